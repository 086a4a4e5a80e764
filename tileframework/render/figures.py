"""A tiling as plain data: all that a picture needs to know."""

import re
from collections.abc import Collection, Iterable, Iterator
from math import ceil
from typing import NamedTuple

from tileframework.model.boards import Cell
from tileframework.model.limits import Limits
from tileframework.model.tiles import Tile, TileSet

TOO_LARGE = "the picture has too many posts and cells"


class Post(NamedTuple):
    """The slots of one row from `left` up to, but not including, `right`. All count from 0."""

    row: int
    left: int
    right: int


class FigureTile(NamedTuple):
    """Tile number `kind` of its set, in a `color` from 1, or 0 if none is stated.

    Its first post bears its symbol. Posts may pass the board's right end: they hang over it or,
    if the board is closed, go on round.
    """

    symbol: str
    kind: int
    color: int
    posts: tuple[Post, ...]


class Figure(NamedTuple):
    """Tiles on a board of `length` columns, each `scale` slots wide."""

    tiles: tuple[FigureTile, ...]
    length: int
    rows: int = 1
    scale: int = 1
    is_closed: bool = False
    missing: frozenset[tuple[int, int]] = frozenset()
    """The row and column of each hole."""
    caption: str = ""

    @property
    def slots(self) -> int:
        return self.length * self.scale

    @property
    def size(self) -> int:
        return self.rows * self.length + sum(len(tile.posts) for tile in self.tiles)


class Placed(NamedTuple):
    """Bit j of `mask` covers `slot` + j. Several rows are read column by column."""

    kind: int
    color: int
    slot: int
    mask: int


def figure_of(
    tile_set: TileSet,
    placed: Iterable[Placed],
    length: int,
    scale: int,
    caption: str,
    limits: Limits,
) -> Figure:
    """These tiles on the tile set's board, which has `scale` slots to a column of all its rows."""
    board, symbols, tiles = tile_set.board, tile_set.symbols, []
    size = board.rows * length
    for kind, color, slot, mask in placed:
        if size > limits.max_drawn:
            raise limits.refusal("max_drawn", TOO_LARGE)
        if board.rows == 1:
            posts = tuple(_along_one_row(tile_set.tiles[kind], slot, scale))
        else:
            posts = _across_rows(slot, mask, board.rows)
        tiles.append(FigureTile(symbols[kind], kind, color, posts))
        size += len(posts)
    named = ((r - 1, c - 1 if c > 0 else length + c) for r, c in board.missing)
    missing = frozenset((row, column) for row, column in named if 0 <= column < length)
    across = scale // board.rows
    return Figure(tuple(tiles), length, board.rows, across, board.is_closed, missing, caption)


def tile_figure(tile: Tile, symbol: str, kind: int, scale: int) -> Figure:
    """A tile of one row, alone."""
    posts = tuple(_along_one_row(tile, 0, scale))
    return Figure((FigureTile(symbol, kind, 0, posts),), ceil(tile.span), scale=scale)


def piece_figure(cells: Collection[Cell], symbol: str, kind: int, caption: str) -> Figure:
    """One way for a tile to lie on a strip, alone."""
    rows, columns = (max(axis) + 1 for axis in zip(*cells, strict=True))
    posts = _across_rows(0, sum(1 << column * rows + row for row, column in cells), rows)
    return Figure((FigureTile(symbol, kind, 0, posts),), columns, max(2, rows), caption=caption)


def _along_one_row(tile: Tile, slot: int, scale: int) -> Iterator[Post]:
    """The tile's own posts, since a mask would not show where two of them touch."""
    for left, width in tile.posts():
        yield Post(0, slot + int(left * scale), slot + int((left + width) * scale))


def _across_rows(slot: int, mask: int, rows: int) -> tuple[Post, ...]:
    """
    >>> _across_rows(3, 0b111, 2)
    (Post(row=1, left=1, right=3), Post(row=0, left=2, right=3))
    """
    column, row = divmod(slot, rows)
    bits = f"{mask << row:b}"[::-1]
    runs = (
        (r, run) for r in range(min(rows, len(bits))) for run in re.finditer("1+", bits[r::rows])
    )
    posts = (Post(r, column + run.start(), column + run.end()) for r, run in runs)
    return tuple(sorted(posts, key=lambda post: (post.left, post.row)))
