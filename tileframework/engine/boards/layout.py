"""A tile set in whole slots: each cell is cut into `scale` slots, so that a tile is a bit mask."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from math import ceil, lcm
from typing import NamedTuple

from tileframework.engine.boards import strip
from tileframework.engine.cache import cached
from tileframework.model.boards import Cell
from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.limits import Limits
from tileframework.model.numbers import fraction_text
from tileframework.model.symbols import letters
from tileframework.model.tiles import Tile, TileSet

Word = tuple[int, ...]
"""Pieces, by their indices."""


class Piece(NamedTuple):
    """One way for a tile to lie. Bit i of `mask` is set when it covers its i-th slot."""

    mask: int
    starts: frozenset[int] | range | None
    colors: int
    tile: int = 0
    """The tile's index in its set."""
    way: int = 0
    """Which way it lies, from 1, if it has several."""
    marks: int = 0
    """What it adds to k."""
    tallies: int = 0
    """Bit i is set when condition i counts it."""

    def may_start(self, offset: int) -> bool:
        return self.starts is None or offset in self.starts

    @property
    def sort_key(self) -> tuple[int, int, int, bool, list[int]]:
        return self.mask, self.marks, self.tallies, self.starts is None, sorted(self.starts or ())


class Layout(NamedTuple):
    """Pieces in the order of their tiles, and their board. A strip's column is a cell of slots."""

    scale: int
    pieces: tuple[Piece, ...]
    rows: int = 1
    is_closed: bool = False
    missing: frozenset[Cell] = frozenset()
    overlapping: bool = False
    overhanging: bool = False
    avoided: frozenset[Word] = frozenset()
    is_transposed: bool = False

    @property
    def longest(self) -> int:
        """The greatest span, in slots."""
        return max([piece.mask for piece in self.pieces], default=1).bit_length()

    @property
    def has_special_ends(self) -> bool:
        return bool(self.missing) or self.overhanging

    @property
    def is_plain_line(self) -> bool:
        return self == Layout(self.scale, self.pieces)

    @property
    def size_in_bytes(self) -> int:
        extras = len(self.missing) + sum(map(len, self.avoided))
        return len(self.pieces) * (1000 + self.longest // 7) + 100 * extras

    def with_plain_ends(self) -> "Layout":
        return self._replace(is_closed=False, missing=frozenset(), overhanging=False)

    def names(self, symbols: Sequence[str]) -> tuple[str, ...]:
        """How words spell each piece: its tile's symbol, and the way it lies, as in `D:2`."""
        return tuple(symbols[p.tile] + (f":{p.way}" if p.way else "") for p in self.pieces)

    def canonical(self) -> "Layout":
        """A layout with the same counts that ignores the spelling and order of the tiles."""
        if self.avoided:
            return self
        colors: Counter[Piece] = Counter()
        for piece in self.pieces:
            colors[piece._replace(colors=0, tile=0, way=0)] += piece.colors
        merged = [piece._replace(colors=total) for piece, total in colors.items()]
        return self._replace(pieces=tuple(sorted(merged, key=lambda piece: piece.sort_key)))

    def missing_from(self, length: int) -> set[Cell]:
        """The (row, column), both from 0, of the cells that a board of this length lacks."""
        cells = ((row - 1, at - 1 if at > 0 else length + at) for row, at in self.missing)
        return {(row, column) for row, column in cells if 0 <= column < length}

    def slots_of(self, cells: set[Cell]) -> int:
        one = (1 << self.scale // self.rows) - 1
        return sum(one << column * self.scale + row for row, column in cells)

    def cells_of(self, piece: Piece) -> strip.Cells:
        first_row = next(row for row in range(self.rows) if piece.may_start(row))
        return strip.from_origin(strip.cells_at(piece.mask, first_row, self.rows))

    def transposed(self, length: int) -> "Layout":
        """This strip or ring at one length, with its rows as columns."""
        lay = _round_ring if self.is_closed else _on_strip
        flipped = ((p, frozenset((c, r) for r, c in self.cells_of(p))) for p in self.pieces)
        pieces = tuple(lying for p, cells in flipped for lying in lay(p, cells, length))
        missing = frozenset((column + 1, row + 1) for row, column in self.missing_from(length))
        return Layout(length, pieces, length, missing=missing, is_transposed=True)

    @property
    def is_symmetric(self) -> bool:
        """Whether turning a strip upside down changes nothing that is counted."""
        rows = self.rows
        placed, flipped = Counter[object](), Counter[object]()
        for piece in self.pieces:
            for row in filter(piece.may_start, range(rows)):
                mask, tags = piece.mask << row, (piece.marks, piece.tallies)
                placed[mask, tags] += piece.colors
                flipped[strip.mirrored(mask, rows, mask.bit_length()), tags] += piece.colors
        holes = {(rows + 1 - row, column) for row, column in self.missing}
        return placed == flipped and holes == self.missing


@cached(lambda layout: 3 * layout.size_in_bytes)
def lay_out(tile_set: TileSet, limits: Limits) -> Layout:
    limits.check("max_tiles", len(tile_set.tiles), "the tile set has {} tiles")
    board = tile_set.board
    scale, pieces = (_in_one_row if board.rows == 1 else _in_several_rows)(tile_set, limits)
    farthest = max((abs(column) for _, column in board.missing), default=0)
    limits.check("max_span", farthest * scale, "a missing cell is {} slots from its end")
    limits.check("max_span", sum(map(len, tile_set.avoiding)), "avoiding has {} characters")
    return Layout(
        scale,
        tuple(pieces),
        rows=board.rows,
        is_closed=board.is_closed,
        missing=frozenset(board.missing),
        overlapping=tile_set.overlapping,
        overhanging=tile_set.overhanging and not board.is_closed,
        avoided=frozenset(_avoided(tile_set, pieces)),
    )


def _in_one_row(tile_set: TileSet, limits: Limits) -> tuple[int, list[Piece]]:
    """Scale by the common denominator of the widths and gaps, and on a circle of the starts too.

    On a line no tile can begin between those slots, since the board to its left could not be
    covered. A tile of several rows fits nowhere.
    """
    flat = {i: tile for i, tile in enumerate(tile_set.tiles) if tile.height == 1}
    symbols, scale = tile_set.symbols, 1
    for index, tile in flat.items():
        starts = tile.starts if tile.starts and tile_set.board.is_closed else ()
        for length in (*tile.pattern, *starts):
            scale = lcm(scale, length.denominator)
            if scale > limits.max_span:
                shown = shorten(fraction_text(length))
                what = f"tile {symbols[index]}: the length {shown} cuts each cell into {{}} slots"
                limits.check("max_span", scale, what, _simpler(length))
    for index, tile in flat.items():
        limits.check("max_span", ceil(tile.span * scale), f"tile {symbols[index]} spans {{}} slots")
    posts = sum(tile.span // sum(tile.pattern) for tile in flat.values())
    limits.check("max_states", posts, "there are {} posts")
    return scale, [_piece(index, tile, scale) for index, tile in flat.items()]


def _simpler(length: Fraction) -> str:
    near = length.limit_denominator(1000)
    is_rounded = near != length and abs(near - length) < length / 10**4
    return f"Did you mean {fraction_text(near)}?" if is_rounded else ""


def _piece(index: int, tile: Tile, scale: int) -> Piece:
    mask = 0
    for left, width in tile.posts():
        mask |= ((1 << int(width * scale)) - 1) << int(left * scale)
    if tile.starts is None:
        return Piece(mask, None, tile.colors, index)
    starts = frozenset(int(s * scale) for s in tile.starts if (s * scale).denominator == 1)
    return Piece(mask, None if len(starts) == scale else starts, tile.colors, index)


def _in_several_rows(tile_set: TileSet, limits: Limits) -> tuple[int, list[Piece]]:
    rows, pieces, area = tile_set.board.rows, list[Piece](), 0
    for index, (symbol, tile) in enumerate(zip(tile_set.symbols, tile_set.tiles, strict=True)):
        columns = int(tile.span) if tile.turning == "fixed" else max(int(tile.span), tile.height)
        limits.check("max_span", columns * rows, f"tile {symbol} spans {{}} slots")
        area += int(tile.span) * tile.height
        limits.check("max_states", area, "the tiles span {} cells")
        ways = strip.ways_to_lie(tile)
        for way, cells in enumerate(ways, 1 if len(ways) > 1 else 0):
            pieces += _on_strip(Piece(0, None, tile.colors, index, way), cells, rows)
    return rows, pieces


def _on_strip(piece: Piece, cells: strip.Cells, rows: int) -> Iterator[Piece]:
    """The piece with these cells, unless they are too tall."""
    if all(row < rows for row, _ in cells):
        mask, starts = strip.as_mask(cells, rows)
        yield piece._replace(mask=mask, starts=None if len(starts) == rows else starts)


def _round_ring(piece: Piece, cells: strip.Cells, rows: int) -> Iterator[Piece]:
    """The same with the top and bottom joined: one for each row, unless it meets itself."""
    for shift in range(rows):
        slots = {column * rows + (row + shift) % rows for row, column in cells}
        if len(slots) == len(cells):
            first = min(slots)
            mask = sum(1 << slot - first for slot in slots)
            yield piece._replace(mask=mask, starts=frozenset([first]))


def _avoided(tile_set: TileSet, pieces: Sequence[Piece]) -> Iterator[Word]:
    symbols = tile_set.symbols
    piece_of = {symbols[piece.tile]: index for index, piece in enumerate(pieces)}
    for text in tile_set.avoiding:
        word = list(letters(text, symbols))
        for _, symbol, color in word:
            if symbol not in symbols:
                why = f"no tile has the symbol '{shorten(symbol)}'{suggestion(symbol, symbols)}"
            elif color:
                why = "name a word without colours; all are meant"
            else:
                continue
            raise InvalidInputError(f"avoiding {shorten(text)}: {why}", field="tile_set.avoiding")
        if all(symbol in piece_of for _, symbol, _ in word):
            yield tuple(piece_of[symbol] for _, symbol, _ in word)
