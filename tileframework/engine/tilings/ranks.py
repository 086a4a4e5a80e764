"""A tiling's rank is the number of tilings whose words come before its own.

Words are compared letter by letter: by the order of the tiles in their set, and then by colour.
"""

from collections.abc import Iterable, Iterator, Sequence
from heapq import merge

from gmpy2 import mpz

from tileframework.engine.tilings.partial import Board, Move, PartialTiling
from tileframework.engine.tilings.words import Placement


def _weight(moves: Iterable[Move]) -> int:
    return sum(move.colors * move.ways for move in moves)


def rank(board: Board, tiling: Iterable[Placement]) -> int:
    """The rank, from 0, of a tiling of an exact board. Its colours must be stated."""
    partial, total, before = PartialTiling(board), mpz(board.total()), mpz(0)
    for tile in tiling:
        moves = partial.moves()
        others = total // _weight(moves)
        index = [move.piece for move in moves].index(tile.piece)
        move, color = moves[index], tile.color or 1
        before += others * (_weight(moves[:index]) + (color - 1) * move.ways)
        total = others * move.ways
        partial.place(move, color)
    return int(before)


def _unranking(board: Board, position: int) -> Iterator[Placement]:
    """`others` counts the completions of the other classes, which every move here shares."""
    partial, total, before = PartialTiling(board), mpz(board.total()), mpz(position)
    while moves := partial.moves():
        others = total // _weight(moves)
        for move in moves:
            total = others * move.ways
            if before < total * move.colors:
                break
            before -= total * move.colors
        color, before = divmod(before, total)
        partial.place(move, int(color) + 1)
        yield partial.tiles[-1]


def unrank(board: Board, positions: Sequence[int]) -> list[list[Placement]]:
    """The tilings of an exact board that have these ranks, each less than the board's count.

    They grow side by side, so that one pass through the table of completions serves them all.
    """
    tilings: list[list[Placement]] = [[] for _ in positions]

    def growing(tiling: list[Placement], position: int) -> Iterator[int]:
        for tile in _unranking(board, position):
            tiling.append(tile)
            yield tile.slot if board.by == "board" else len(tiling)

    for _ in merge(*map(growing, tilings, positions)):
        pass
    return tilings
