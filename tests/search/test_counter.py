"""The search's own counts, against exact covers that share no code with it."""

import random

import numpy as np
import pytest
from support import brute_force, exact_cover

import tileframework as tf
from tileframework.queries.matches import FindQuery
from tileframework.registry.registry import Registry
from tileframework.search.budget import Budget
from tileframework.search.counter import Counter, Shapes, colorings
from tileframework.search.spaces import spaces

PICTURES = FindQuery(terms=[1], effort=2).resolved(Registry(), tf.Limits()).gathered
KINDS = {(s.board, s.by, s.named, s.sizes[-1]): s for s in spaces(2, PICTURES)}


def in_halves(shapes):
    return not all(tile.is_whole for shape in shapes for tile in shape.tiles)


def count(tile_set, n, by):
    if by == "tiles":
        return brute_force.count(tile_set, n, by)
    return sum(exact_cover.colorings(tile_set, t) for t in exact_cover.tilings(tile_set, n))


@pytest.mark.parametrize("space", KINDS.values(), ids=str)
def test_sets_counted_together_have_their_own_counts(space):
    rng, size = random.Random(1), space.sizes[-1]
    short = range(min(len(space.shapes), 14))
    sets = [sorted(rng.sample(short, size)) for _ in range(6)]
    if space.board.is_closed and in_halves(space.shapes):
        sets = [s for s in sets if in_halves(space.shapes[i] for i in s)]
    counter, tilings = Counter(Shapes(space), np.array(sets), Budget(10**9)), 0
    for n in range(1, 4 if "thirds" in space.named or space.board.rows > 2 else 5):
        found = dict(zip(*counter.counts(np.arange(len(sets)), n), strict=True))
        for row, indices in enumerate(sets):
            column = rng.randrange(len(colorings(size)))
            tiles = [
                tile.model_copy(update={"colors": int(colors)})
                for index, colors in zip(indices, colorings(size)[column], strict=True)
                for tile in space.shapes[index].tiles
            ]
            expected = count(tf.TileSet(tiles=tiles, board=space.board), n, space.by)
            assert (found[row][column] if row in found else 0) == expected, (indices, n)
            tilings += expected
    assert tilings
