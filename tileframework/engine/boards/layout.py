"""Tiles in whole slots: each cell is cut into `scale` slots, so that a tile is a bit mask."""

from collections import Counter
from collections.abc import Collection
from fractions import Fraction
from math import ceil, lcm
from typing import NamedTuple

from tileframework.engine.cache import cached
from tileframework.model.errors import shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import fraction_text
from tileframework.model.tiles import Tile, TileSet


class Piece(NamedTuple):
    """A tile in slots. Bit i of `mask` is set when the tile covers the i-th slot from its left."""

    mask: int
    starts: frozenset[int] | None
    colors: int
    marked: bool = False

    def may_start(self, offset: int) -> bool:
        return self.starts is None or offset in self.starts

    @property
    def sort_key(self) -> tuple[int, bool, bool, list[int]]:
        return self.mask, self.marked, self.starts is None, sorted(self.starts or ())


class Layout(NamedTuple):
    """A tile set in slots, with its pieces in the order of the tiles."""

    scale: int
    pieces: tuple[Piece, ...]

    @property
    def longest(self) -> int:
        """The greatest span, in slots."""
        return max((piece.mask.bit_length() for piece in self.pieces), default=1)

    @property
    def size_in_bytes(self) -> int:
        return len(self.pieces) * (1000 + self.longest // 7)

    def marking(self, marked: Collection[int]) -> "Layout":
        """The same layout, with the pieces at these indices marked."""
        pieces = (piece._replace(marked=i in marked) for i, piece in enumerate(self.pieces))
        return Layout(self.scale, tuple(pieces))

    def canonical(self) -> "Layout":
        """A layout with the same counts that ignores the spelling and order of the tiles."""
        colors: Counter[Piece] = Counter()
        for piece in self.pieces:
            colors[piece._replace(colors=0)] += piece.colors
        merged = [piece._replace(colors=total) for piece, total in colors.items()]
        return Layout(self.scale, tuple(sorted(merged, key=lambda piece: piece.sort_key)))


@cached(lambda layout: 3 * layout.size_in_bytes)
def lay_out(tile_set: TileSet, limits: Limits) -> Layout:
    """Scale a tile set by the common denominator of its widths and gaps."""
    limits.check("max_tiles", len(tile_set.tiles), "the tile set has {} tiles")
    named = list(zip(tile_set.symbols, tile_set.tiles, strict=True))
    scale = 1
    for symbol, tile in named:
        for length in tile.pattern:
            scale = lcm(scale, length.denominator)
            if scale > limits.max_span:
                shown = shorten(fraction_text(length))
                what = f"tile {symbol}: the length {shown} cuts each cell into {{}} slots"
                limits.check("max_span", scale, what, _simpler(length))
    for symbol, tile in named:
        limits.check("max_span", ceil(tile.span * scale), f"tile {symbol} spans {{}} slots")
    limits.check(
        "max_states", sum(t.span // sum(t.pattern) for _, t in named), "there are {} posts"
    )
    return Layout(scale, tuple(_piece(tile, scale) for _, tile in named))


def _simpler(length: Fraction) -> str:
    near = length.limit_denominator(1000)
    is_rounded = near != length and abs(near - length) < length / 10**4
    return f"Did you mean {fraction_text(near)}?" if is_rounded else ""


def _piece(tile: Tile, scale: int) -> Piece:
    mask = 0
    for left, width in tile.posts():
        mask |= ((1 << int(width * scale)) - 1) << int(left * scale)
    if tile.starts is None:
        return Piece(mask, None, tile.colors)
    # No tile can begin between slots, since the board to its left could not be covered.
    starts = frozenset(int(s * scale) for s in tile.starts if (s * scale).denominator == 1)
    return Piece(mask, None if len(starts) == scale else starts, tile.colors)
