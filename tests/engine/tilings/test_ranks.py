"""Listing, ranking and unranking, against brute force."""

from fractions import Fraction
from itertools import islice, product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import brute_force
from support.strategies import longest_board, split_tile_sets, tile_sets

import tileframework as tf
from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.problem import Problem
from tileframework.engine.tilings.listing import list_tilings
from tileframework.engine.tilings.partial import sheets_of
from tileframework.engine.tilings.ranks import rank, unrank
from tileframework.engine.walks import completions

LIMITS = tf.Limits()


def colored_tilings(tile_set, n, by):
    """Brute force's tilings in every colouring, sorted as words of (tile, left end, colour)."""
    plain = brute_force.tilings(tile_set, n, by)
    assume(sum(brute_force.colorings(tile_set, tiling) for tiling in plain) <= 1500)
    shades = [range(1, tile.colors + 1) if tile.colors > 1 else [0] for tile in tile_set.tiles]
    return sorted(
        [(index, left, color) for (index, left), color in zip(tiling, colors, strict=True)]
        for tiling in plain
        for colors in product(*(shades[index] for index, _ in tiling))
    )


def check_everything(tile_set, n, by, data):
    layout, expected = lay_out(tile_set, LIMITS), colored_tilings(tile_set, n, by)
    problem = Problem(layout, by)
    listed = list(list_tilings(problem, n, LIMITS))
    in_cells = [[(i, Fraction(slot, layout.scale), c) for i, slot, c in t.tiles] for t in listed]
    assert in_cells == expected

    sheets = sheets_of(problem, n, LIMITS, exact=True)
    assert sum(sheet.total() for sheet in sheets) == len(expected)
    positions = range(0, len(listed), len(listed) // 40 + 1)
    unranked = [partial.completed() for sheet in sheets for partial in unrank(sheet, positions)]
    assert unranked == [listed[i] for i in positions]
    assert [rank(sheets, listed[i]) for i in positions] == list(positions)

    start = data.draw(st.integers(0, len(listed) + 1))
    assert list(islice(list_tilings(problem, n, LIMITS, start), 30)) == listed[start:][:30]


@given(tile_sets(), st.data())
def test_by_board(tile_set, data):
    longest = longest_board(tile_set)
    check_everything(tile_set, longest - data.draw(st.integers(0, longest)), "board", data)


@given(tile_sets(), st.integers(0, 5), st.data())
def test_by_tiles(tile_set, n, data):
    check_everything(tile_set, n, "tiles", data)


@given(split_tile_sets(classes=(2, 4, 4, 5)), st.data())
def test_residue_classes_keep_the_order_of_the_whole_board(tile_set, data):
    narrowest = min(width for tile in tile_set.tiles for _, width in tile.posts())
    longest = int((16 if tile_set.tiles[0].starts else 10) * narrowest)
    check_everything(tile_set, longest - data.draw(st.integers(0, longest)), "board", data)


@given(tile_sets() | split_tile_sets(classes=(4,)), st.sampled_from(["board", "tiles"]), st.data())
def test_a_table_kept_in_stretches_gives_the_same(tile_set, by, data):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(completions, "_ROOMY_BYTES", 0)
        check_everything(tile_set, longest_board(tile_set) if by == "board" else 4, by, data)
