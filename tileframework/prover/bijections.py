"""Checks the residue-class bijection by running it on every tiling of each short board."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import Problem, problem_of
from tileframework.engine.boards.residues import find_split
from tileframework.engine.counts import sequences
from tileframework.engine.tilings.bijection import class_layout, splice_tilings, split_tiling
from tileframework.engine.tilings.listing import list_tilings
from tileframework.engine.tilings.words import Placement
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits

_Shapes = tuple[tuple[int, int, Placement], ...]


class Run(NamedTuple):
    """One board's tilings, and the tuples of tilings that they should be matched with."""

    n: int
    tilings: int
    tuples: int
    is_bijection: bool


def run_bijection(whole: Layout, onto: Layout, boards: int, last: int, limits: Limits) -> list[Run]:
    """Each board up to `last`, or up to the first on which the map is no bijection.

    Tile i of `whole` must become tile i of `onto`. The two sides are listed separately, and
    splicing must undo splitting.
    """
    if not (split := find_split(whole)):
        raise InvalidInputError("the tiles do not fall into residue classes")
    limits.check("max_cases", last * boards, "the bijection would be run on {} boards")
    small, runs, total = class_layout(whole), [], 0
    for n in range(last + 1):
        lengths = [len(range(board, split.blocks(n), boards)) for board in range(boards)]
        tuples = int(split.boards(n) is not None)
        for length in lengths:
            tuples *= sequences.count(problem_of(onto), length, None, limits)
        total += max(tuples, sequences.count(problem_of(whole), n, None, limits))
        limits.check("max_cases", total, "the bijection would be run on {} tilings")

        choices = (_tilings(onto, length, limits) for length in lengths)
        wanted = {_shapes(choice, onto) for choice in product(*choices)} if tuples else set()
        tilings = _tilings(whole, n, limits)
        images = [split_tiling(tiling, whole) for tiling in tilings]
        is_onto = {_shapes(image, small) for image in images} == wanted
        is_undone = [splice_tilings(image, whole) for image in images] == tilings
        runs.append(Run(n, len(tilings), len(wanted), is_onto and is_undone))
        if not runs[-1].is_bijection:
            break
    return runs


def _tilings(layout: Layout, n: int, limits: Limits) -> list[Sequence[Placement]]:
    return [tiling.tiles for tiling in list_tilings(Problem(layout), n, limits)]


def _shapes(boards: Iterable[Iterable[Placement]], layout: Layout) -> tuple[_Shapes, ...]:
    return tuple(
        tuple((layout.scale, layout.pieces[tile.piece].mask, tile) for tile in board)
        for board in boards
    )
