"""The premise of the residue-class theorem, for tiles whose lengths depend on parameters.

Every post must be one block long, and the posts of a tile a multiple of `classes` blocks apart.
Here that is checked as an identity in the parameters, and so for all their values at once.
"""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import accumulate, groupby, pairwise
from math import gcd
from typing import NamedTuple

from gmpy2 import mpq

from tileframework.model.arithmetic import Algebra, bounded
from tileframework.model.tiles import Shape, Tile, TileSet
from tileframework.prover.linear import ONE, Linear, entry
from tileframework.prover.meter import OutOfReach
from tileframework.prover.syntax import Value

_MOST_DIVISORS = 1000
_NOT_LINEAR = "the tiles' numbers are not linear in their parameters"
_NOT_SPACED = "the posts do not all lie multiples of one distance apart"


class Length(NamedTuple):
    """One linear form in the parameters over another. Nothing is cancelled, so no 0/0 is lost."""

    top: Linear
    bottom: Linear = ONE

    @staticmethod
    def of(number: Fraction | int) -> "Length":
        return Length(Linear(mpq(number)))

    def as_linear(self) -> Linear:
        if self.bottom.slopes:
            raise OutOfReach(_NOT_LINEAR)
        found: Linear = self.top * (1 / mpq(self.bottom.constant))
        return found


def _product(a: Linear, b: Linear) -> Linear:
    if not (found := a.times(b)):
        raise OutOfReach(_NOT_LINEAR)
    for number in (found.constant, *found.slopes):
        bounded(number)
    return found


def _added(a: Length, b: Length) -> Length:
    if a.bottom == b.bottom:
        return Length(a.top + b.top, a.bottom)
    return Length(
        _product(a.top, b.bottom) + _product(b.top, a.bottom), _product(a.bottom, b.bottom)
    )


def _times(a: Length, b: Length) -> Length:
    return Length(_product(a.top, b.top), _product(a.bottom, b.bottom))


def _over(a: Length, b: Length) -> Length:
    if b.bottom.slopes or not (b.top.slopes or b.top.constant):
        raise OutOfReach(_NOT_LINEAR)
    return _times(a, Length(b.bottom, b.top))


def _raised(a: Length, b: Length) -> Length:
    raise OutOfReach("the tiles' numbers have a power in them")


LENGTHS: Algebra[Length] = Algebra(
    Length.of,
    {
        "+": _added,
        "-": lambda a, b: _added(a, Length(-b.top, b.bottom)),
        "*": _times,
        "/": _over,
        "^": _raised,
    },
)


class Outline(NamedTuple):
    """A tile that may begin anywhere on a plain line."""

    colors: int
    segments: Sequence[Length]
    """Its posts and gaps, in turn."""


def outlines_of(tile_set: TileSet) -> list[Outline]:
    """For tiles that have no parameters."""
    if tile_set.clauses or any(tile.starts for tile in tile_set.tiles):
        raise OutOfReach("the residue-class theorem is for tiles that may begin anywhere on a line")

    def segments(tile: Tile) -> list[Length]:
        edges = [edge for left, width in tile.posts() for edge in (left, left + width)]
        return [Length.of(right - left) for left, right in pairwise(edges)]

    return [Outline(tile.colors, segments(tile)) for tile in tile_set.tiles]


class Spacing(NamedTuple):
    """Wherever `blocks` and `classes` are 1 or more, each class of blocks is a board of its own."""

    blocks: Linear
    """In a cell."""
    classes: Linear
    tiles: tuple[tuple[int, tuple[int, ...]], ...]
    """For each tile, its colours and the cells that it covers on the board of its class."""

    @property
    def tile_set(self) -> TileSet:
        """The tiles of those boards."""
        shapes = (Shape(segments=_segments(cells), colors=colors) for colors, cells in self.tiles)
        return TileSet(tiles=tuple(shapes))

    @property
    def expression(self) -> str:
        def term(colors: int, cells: Sequence[int]) -> str:
            segments = _segments(cells)
            name = "omino" if len(segments) == 1 else "shape"
            shape = f"{name}({','.join(map(str, segments))})"
            shape = {"omino(1)": "square", "omino(2)": "domino"}.get(shape, shape)
            return f"{mpq(colors)}*{shape}" if colors > 1 else shape

        return " + ".join(term(*tile) for tile in self.tiles)


def _segments(cells: Sequence[int]) -> tuple[Fraction, ...]:
    runs = [
        [cell for _, cell in run] for _, run in groupby(enumerate(cells), lambda p: p[1] - p[0])
    ]
    edges = [edge for run in runs for edge in (run[0], run[-1] + 1)]
    return tuple(Fraction(right - left) for left, right in pairwise(edges))


def _ratio(a: Linear, b: Linear) -> Value | None:
    """The number c for which a = c b, if there is one."""
    top, bottom = (entry(f.slopes, b.variables[0]) if b.slopes else f.constant for f in (a, b))
    return c if bottom and b * (c := mpq(top) / bottom) == a else None


def _offsets(tiles: Sequence[Outline]) -> tuple[Linear, list[list[Linear]]]:
    """The blocks in a cell, and how many blocks from its tile's left end each post lies."""
    if not tiles:
        raise OutOfReach
    width = tiles[0].segments[0]
    size = 0 if width.top.slopes else mpq(width.top.constant)
    if not size or not (per_cell := width.bottom * (1 / size)).is_whole:
        raise OutOfReach("the posts do not divide a cell evenly")

    def in_blocks(length: Length) -> Linear:
        if not length.bottom.slopes:
            return _product(length.as_linear(), per_cell)
        if (c := _ratio(per_cell, length.bottom)) is None:
            raise OutOfReach("the tiles' numbers have different denominators")
        return _product(length.top, Linear(c))

    lengths = [list(map(in_blocks, tile.segments)) for tile in tiles]
    if any(post != ONE for segments in lengths for post in segments[::2]):
        raise OutOfReach("the posts are not all of one width")
    return per_cell, [list(accumulate(gap + 1 for gap in segments[1::2])) for segments in lengths]


def spacing(tiles: Sequence[Outline], classes: Linear) -> Spacing:
    """The premise for this number of classes, unless it fails."""
    blocks, offsets = _offsets(tiles)
    contracted = []
    for tile, posts in zip(tiles, offsets, strict=True):
        cells = [0, *(_ratio(offset, classes) or 0 for offset in posts)]
        if any(b <= a or b.denominator != 1 for a, b in pairwise(cells)) or not classes.is_whole:
            raise OutOfReach(_NOT_SPACED)
        contracted.append((tile.colors, tuple(map(int, cells))))
    return Spacing(blocks, classes, tuple(contracted))


def spacings(tiles: Sequence[Outline]) -> list[Spacing]:
    """The premise for each number of classes that it holds for, the most first."""
    found = []
    for first in [posts[0] for posts in _offsets(tiles)[1] if posts][:1]:
        content = gcd(*(number.numerator for number in (first.constant, *first.slopes)))
        for divisor in (d for d in range(1, min(content, _MOST_DIVISORS) + 1) if content % d == 0):
            with suppress(OutOfReach):
                found.append(spacing(tiles, first * mpq(1, divisor)))
    if not found:
        raise OutOfReach(_NOT_SPACED)
    return found
