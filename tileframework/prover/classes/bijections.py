"""Deals out every tiling of each short board, to see whether that is a bijection."""

from collections.abc import Sequence
from functools import cache
from itertools import product
from math import prod
from typing import NamedTuple

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import Problem, problem_of
from tileframework.engine.boards.residues import find_split
from tileframework.engine.counts import sequences
from tileframework.engine.tilings.listing import list_tilings
from tileframework.engine.tilings.words import Placement
from tileframework.model.limits import Limits

_Tiling = frozenset[tuple[int, int, int]]
"""For each tile: its index, its colour, and a mask of what it covers."""


class Run(NamedTuple):
    """One board's tilings, and the tuples of tilings that they should be matched with."""

    n: int
    tilings: int
    tuples: int
    is_bijection: bool


def run_bijection(whole: Layout, onto: Layout, boards: int, last: int, limits: Limits) -> list[Run]:
    """Each plain line up to `last`, or up to the first on which the map is no bijection.

    Blocks are dealt in turn, and each becomes a cell. Tile i of `whole` must become tile i of
    `onto`. A block is a cell, unless the tiles fall into classes by the width of their posts.
    """
    limits.check("max_cases", last * boards, "the bijection would be run on {} boards")
    block = split.block if (split := find_split(whole)) else whole.scale
    limits.check("max_span", block * onto.scale, "a cell would be cut into {} slots")
    dealt = _Dealer(whole, block, boards, fineness=onto.scale)
    kept = _Dealer(onto, onto.scale, 1, fineness=block)
    runs, total = [], 0
    for n in range(last + 1):
        blocks, left_over = divmod(n * whole.scale, block)
        lengths = [len(range(board, blocks, boards)) for board in range(boards)]
        counts = (sequences.count(problem_of(onto), length, None, limits) for length in lengths)
        tuples = 0 if left_over else prod(counts)
        total += max(tuples, sequences.count(problem_of(whole), n, None, limits))
        limits.check("max_cases", total, "the bijection would be run on {} tilings")

        choices = ([board for (board,) in kept.every_tiling(k, limits)] for k in lengths)
        wanted = set(product(*choices)) if tuples else set()
        images = dealt.every_tiling(n, limits)
        runs.append(Run(n, len(images), tuples, len(images) == tuples and set(images) == wanted))
        if not runs[-1].is_bijection:
            break
    return runs


class _Dealer:
    """Each slot becomes `fineness` bits of a mask, so that two layouts can be compared."""

    def __init__(self, layout: Layout, block: int, boards: int, fineness: int) -> None:
        self.layout, self.block, self.boards, self.fineness = layout, block, boards, fineness
        self._masks = cache(self._shares)

    def every_tiling(self, n: int, limits: Limits) -> list[tuple[_Tiling, ...]]:
        return [self._deal(t.tiles) for t in list_tilings(Problem(self.layout), n, limits)]

    def _deal(self, tiles: Sequence[Placement]) -> tuple[_Tiling, ...]:
        hands: list[set[tuple[int, int, int]]] = [set() for _ in range(self.boards)]
        for piece, slot, color in tiles:
            shares = self._masks(piece, slot)
            for board, mask in shares.items():
                # A tile that is torn between boards is no tile of any.
                hands[board].add((piece if len(shares) == 1 else -1, color, mask))
        return tuple(map(frozenset, hands))

    def _shares(self, piece: int, first: int) -> dict[int, int]:
        """What a tile covers, on each board that it reaches."""
        shares: dict[int, int] = {}
        for index, bit in enumerate(reversed(f"{self.layout.pieces[piece].mask:b}")):
            if bit == "1":
                block, offset = divmod(first + index, self.block)
                cell, board = divmod(block, self.boards)
                slot = (1 << self.fineness) - 1 << (cell * self.block + offset) * self.fineness
                shares[board] = shares.get(board, 0) | slot
        return shares
