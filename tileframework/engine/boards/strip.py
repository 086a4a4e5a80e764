"""A strip, read column by column: a cell is a slot, and a polyomino is a mask for certain rows."""

from collections.abc import Iterable
from typing import Any

from tileframework.model.boards import Cell
from tileframework.model.tiles import Tile

Cells = frozenset[Cell]


def from_origin(cells: Iterable[Cell]) -> Cells:
    rows, columns = zip(*cells, strict=True)
    top, left = min(rows), min(columns)
    return frozenset((row - top, column - left) for row, column in zip(rows, columns, strict=True))


def ways_to_lie(tile: Tile) -> list[Cells]:
    """The tile as given and then turned clockwise, and the same upside down. Each counts once."""
    ways = [from_origin(tile.cells())]
    if tile.turning != "fixed":
        for _ in range(3):
            ways.append(from_origin((column, -row) for row, column in ways[-1]))
    if tile.turning == "free":
        ways += [upside_down(way) for way in ways]
    return list(dict.fromkeys(ways))


def upside_down(cells: Cells) -> Cells:
    return from_origin((-row, column) for row, column in cells)


def as_mask(cells: Cells, rows: int) -> tuple[int, range]:
    """The slots that the cells cover from their first one, and the rows in which that may lie."""
    first = min(row for row, column in cells if column == 0)
    mask = sum(1 << column * rows + row - first for row, column in cells)
    return mask, range(first, first + rows - max(row for row, _ in cells))


def cells_at(mask: int, slot: int, rows: int) -> list[Cell]:
    """The (row, column) of each cell of a mask that starts at this slot, both from 0."""
    return [((slot + i) % rows, (slot + i) // rows) for i in set_bits(mask)]


def set_bits(mask: int) -> list[int]:
    return [index for index, bit in enumerate(reversed(f"{mask:b}")) if bit == "1"]


def mirrored(masks: Any, rows: int, columns: int) -> Any:
    """Masks of whole columns, upside down: one integer, or an array of them."""
    top_row = sum(1 << column * rows for column in range(columns))
    return sum((masks >> row & top_row) << rows - 1 - row for row in range(rows))
