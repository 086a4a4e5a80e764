"""A board whose ends are special: cells are missing near them, or tiles may hang over the right.

A walk stops at every cell boundary, and there it may guess that the right end has come into
sight. Only the one right guess leads to a finish, so walks still match tilings one to one.
"""

from collections.abc import Iterator
from typing import NamedTuple

from tileframework.engine.boards.digraph import NO_METATILE, NO_PIECE, Machine, Move, Node
from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.line import leading_ones, pieces_by_offset

OUT_OF_SIGHT = -1


class View(NamedTuple):
    """What lies ahead of a cell's left edge: the missing slots, and the cells left."""

    holes: int
    left: int = OUT_OF_SIGHT


class Ends:
    """The views along a board, whatever its length."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._sight = max([0, *(-column for _, column in layout.missing)])
        self._must_see_end = self._sight > 0 or layout.overhanging
        near_left = {(row - 1, column - 1) for row, column in layout.missing if column > 0}
        near_right = {(row - 1, self._sight + at) for row, at in layout.missing if at < 0}
        self._left, self._right = map(layout.slots_of, (near_left, near_right))

    def _in_sight(self, holes: int, left: int) -> View:
        scale = self._layout.scale
        on_board = holes & (1 << left * scale) - 1
        return View(on_board | self._right >> (self._sight - left) * scale, left)

    def first(self) -> Iterator[View]:
        if self._must_see_end:
            yield from (self._in_sight(self._left, left) for left in range(self._sight + 1))
        yield View(self._left)

    def after(self, view: View) -> Iterator[View]:
        """Those that are possible one cell later."""
        holes = view.holes >> self._layout.scale
        if view.left != OUT_OF_SIGHT:
            yield View(holes, view.left - 1)
            return
        if self._must_see_end:
            yield self._in_sight(holes, self._sight)
        yield View(holes)

    def may_end(self, view: View) -> bool:
        return view.left == 0 or not self._must_see_end


def cells_left(node: Node) -> int | None:
    """How far a node is from the right end, if that is in sight."""
    views = (part for part in node if isinstance(part, View))
    return next((view.left for view in views if view.left != OUT_OF_SIGHT), None)


def cell_by_cell(layout: Layout) -> Machine:
    """No move completes more than one cell, so one that passes filled slots may have no piece."""
    scale, starting_at, ends = layout.scale, pieces_by_offset(layout), Ends(layout)

    def onward(piece: int, offset: int, filled: int, view: View) -> Iterator[Move]:
        gained = min(leading_ones(filled | view.holes >> offset), scale - offset)
        filled >>= gained
        if offset + gained < scale:
            yield piece, (offset + gained, filled, view), 0, 1, NO_METATILE
            return
        for later in ends.after(view):
            if layout.overhanging:
                yield piece, (0, filled if later.left else 0, later), 1, 1, NO_METATILE
            elif not filled & later.holes:
                yield piece, (0, filled, later), 1, 1, NO_METATILE

    def moves(node: Node, _done: int) -> list[Move]:
        offset, filled, view = node
        holes = view.holes >> offset
        if view.left == 0:
            return []
        if (filled | holes) & 1:
            return list(onward(NO_PIECE, offset, filled, view))
        return [
            move
            for index, mask, needed in starting_at(offset)
            if not filled & needed and (layout.overhanging or not mask & holes)
            for move in onward(index, offset, filled | mask, view)
        ]

    def finish(node: Node) -> int | None:
        offset, filled, view = node
        return 0 if offset == filled == 0 and ends.may_end(view) else None

    return Machine({(0, 0, view): 0 for view in ends.first()}, moves, finish)
