"""The tilings themselves, in order of rank."""

from collections.abc import Iterator, Sequence

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import By
from tileframework.engine.tilings.partial import Board, PartialTiling, prepare_board
from tileframework.engine.tilings.ranks import unrank
from tileframework.engine.tilings.words import Placement
from tileframework.model.limits import Limits


def list_tilings(
    layout: Layout, n: int, by: By, limits: Limits, start: int = 0
) -> Iterator[list[Placement]]:
    """The tilings from rank `start` on, one for each colouring, found as they are read.

    Any refusal comes before the first.
    """
    board = prepare_board(layout, n, by, limits, exact=start > 0)
    if start >= board.total():
        return iter(())
    return _onwards(board, unrank(board, [start])[0] if start else [])


def _onwards(board: Board, beginning: Sequence[Placement]) -> Iterator[list[Placement]]:
    """Like an odometer: change the last letter that can grow, and finish in the least way."""
    partial = PartialTiling(board)
    for tile in beginning:
        partial.place(next(m for m in partial.moves() if m.piece == tile.piece), tile.color)
    while True:
        while moves := partial.moves():
            partial.place(moves[0], 1)
        yield partial.tiles.copy()
        if not _advance(partial):
            return


def _advance(partial: PartialTiling) -> bool:
    while partial.tiles:
        last = partial.take_back()
        for move in partial.moves():
            if move.piece > last.piece:
                partial.place(move, 1)
                return True
            if move.piece == last.piece and 0 < last.color < move.colors:
                partial.place(move, last.color + 1)
                return True
    return False
