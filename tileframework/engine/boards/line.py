"""A board with two plain ends, on which every tile goes on the leftmost empty slot."""

from collections.abc import Callable
from functools import cache
from math import inf

from tileframework.engine.boards.digraph import EMPTY, NO_METATILE, Machine, Move, Node
from tileframework.engine.boards.layout import Layout


def leading_ones(mask: int) -> int:
    """How many slots are filled before the first empty one."""
    return (mask ^ (mask + 1)).bit_length() - 1


def pieces_by_offset(layout: Layout) -> Callable[[int], list[tuple[int, int, int]]]:
    """Gives each piece that may start at an offset: its index, its mask, and what must be empty."""

    @cache
    def starting_at(offset: int) -> list[tuple[int, int, int]]:
        return [
            (index, piece.mask, 0 if layout.overlapping else piece.mask)
            for index, piece in enumerate(layout.pieces)
            if piece.may_start(offset)
        ]

    return starting_at


def line(layout: Layout, horizon: int | None = None) -> Machine:
    """Tilings are the walks from the empty node back to it. None passes `horizon` cells."""
    scale, starting_at = layout.scale, pieces_by_offset(layout)

    def moves(node: Node, done: int) -> list[Move]:
        offset, filled = node
        room = inf if horizon is None else (horizon - done) * scale - offset
        found: list[Move] = []
        for index, mask, needed in starting_at(offset):
            if not filled & needed and mask.bit_length() <= room:
                gained = leading_ones(after := filled | mask)
                cells, next_offset = divmod(offset + gained, scale)
                found.append((index, (next_offset, after >> gained), cells, 1, NO_METATILE))
        return found

    return Machine({EMPTY: 0}, moves, {EMPTY: 0}.get)
