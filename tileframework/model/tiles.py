"""Tiles: posts separated by gaps, all of exact rational width."""

import re
from abc import abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import count
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import AfterValidator, BeforeValidator, SerializeAsAny, model_validator

from tileframework.model.base import Frozen, validated
from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.numbers import Gap, Positive, Rational, Width

_SYMBOL = re.compile(r"[^\W\d_]\w{0,15}'{0,3}")


def _check_symbol(symbol: str) -> str:
    if not (_SYMBOL.fullmatch(symbol) and symbol[0].isalpha()):
        raise InvalidInputError(
            f"'{shorten(symbol, 20)}' must be a letter, then at most 15 letters, digits or "
            "underscores, then any primes"
        )
    return symbol


def _check_starts(starts: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    if not starts:
        raise InvalidInputError("must hold an offset; leave it out to allow every offset")
    if not all(0 <= start < 1 for start in starts):
        raise InvalidInputError("an offset within a cell must be 0 or more, and less than 1")
    return tuple(sorted(set(starts)))


def _check_segments(segments: tuple[Fraction, ...]) -> tuple[Fraction, ...]:
    if len(segments) % 2 == 0:
        raise InvalidInputError("must alternate posts and gaps, and begin and end with a post")
    if min(segments[::2]) <= 0:
        raise InvalidInputError("a post's width must be more than 0")
    if min(segments) < 0:
        raise InvalidInputError("a gap must be 0 or more")
    return segments


Symbol = Annotated[str, AfterValidator(_check_symbol)]
Segments = Annotated[tuple[Rational, ...], AfterValidator(_check_segments)]


class Tile(Frozen):
    """What all tiles share. A tile is moved along the board, never mirrored."""

    default_symbol: ClassVar[str]

    kind: str
    symbol: Symbol | None = None
    """How words spell the tile."""
    colors: Positive = 1
    """The number of distinguishable copies."""
    starts: Annotated[tuple[Rational, ...], AfterValidator(_check_starts)] | None = None
    """The offsets within a cell at which the tile may begin. By default, any."""

    @property
    @abstractmethod
    def pattern(self) -> Sequence[Fraction]:
        """Widths that, repeated in turn, give the posts and gaps from left to right."""

    @property
    def span(self) -> Fraction:
        """The distance from the tile's left end to its right end."""
        return sum(self.pattern, Fraction(0))

    def posts(self) -> Iterator[tuple[Fraction, Fraction]]:
        """Each post's distance from the tile's left end, and its width."""
        pattern, span, left = self.pattern, self.span, Fraction(0)
        for index in count():
            if left >= span:
                return
            width = pattern[index % len(pattern)]
            if index % 2 == 0:
                yield left, width
            left += width


class Square(Tile):
    """The unit square."""

    default_symbol = "S"
    kind: Literal["square"] = "square"

    @property
    def pattern(self) -> Sequence[Fraction]:
        return (Fraction(1),)


class Domino(Tile):
    """One post of width 2."""

    default_symbol = "D"
    kind: Literal["domino"] = "domino"

    @property
    def pattern(self) -> Sequence[Fraction]:
        return (Fraction(2),)


class Omino(Tile):
    """One post of any width."""

    default_symbol = "R"
    kind: Literal["omino"] = "omino"
    width: Width

    @property
    def pattern(self) -> Sequence[Fraction]:
        return (self.width,)


class Fence(Tile):
    """The (w,g)-fence: two posts of width w, with a gap g for other tiles to fill."""

    default_symbol = "F"
    kind: Literal["fence"] = "fence"
    width: Width
    gap: Gap

    @property
    def pattern(self) -> Sequence[Fraction]:
        return (self.width, self.gap, self.width)


class Comb(Tile):
    """The (w,g;t)-comb: t teeth of width w, with a gap g between neighbours."""

    default_symbol = "C"
    kind: Literal["comb"] = "comb"
    width: Width
    gap: Gap
    teeth: Positive

    @property
    def pattern(self) -> Sequence[Fraction]:
        return (self.width, self.gap)

    @property
    def span(self) -> Fraction:
        return self.teeth * (self.width + self.gap) - self.gap


class Shape(Tile):
    """Any posts and gaps: `segments` lists a post, a gap, a post and so on."""

    default_symbol = "T"
    kind: Literal["shape"] = "shape"
    segments: Segments

    @property
    def pattern(self) -> Sequence[Fraction]:
        return self.segments


KINDS: dict[str, type[Tile]] = {
    kind.__name__.lower(): kind for kind in (Square, Domino, Omino, Fence, Comb, Shape)
}


def tile_kind(data: Any) -> type[Tile]:
    """The model that the `kind` key of a tile's description names."""
    if not isinstance(data, Mapping):
        raise InvalidInputError('must be a table such as {"kind": "square"}', field="kind")
    name = data.get("kind")
    if not isinstance(name, str):
        raise InvalidInputError(f"kind is missing{suggestion('', KINDS)}", field="kind")
    name = name.strip().lower()
    if name not in KINDS:
        hint = suggestion(name, KINDS)
        raise InvalidInputError(f"unknown kind '{shorten(name)}'{hint}", field="kind")
    return KINDS[name]


def read_tile(index: int, data: Any) -> Tile:
    """The tile at `index` of a list, from its description. An error names the tile and field."""
    if isinstance(data, Tile) and data.kind in KINDS:
        return data
    place = f"tile {index + 1}"
    try:
        kind = tile_kind(data)
        name = kind.__name__.lower()
        place += f" ({name})"
        return validated(kind, {**data, "kind": name})
    except InvalidInputError as error:
        raise error.within(place, field=f"[{index}].{error.field}") from None


def _read_tiles(data: Any) -> tuple[Tile, ...]:
    if not isinstance(data, list | tuple) or not data:
        raise InvalidInputError("must be a list of at least one tile")
    return tuple(read_tile(index, entry) for index, entry in enumerate(data))


def number_symbols(wanted: Sequence[str], taken: Iterable[str] = ()) -> list[str]:
    """Make symbols distinct from each other and from those taken, by numbering them in order.

    >>> number_symbols(["S", "F", "F"], taken=["F1"])
    ['S', 'F2', 'F3']
    """
    used, uses = set(taken), Counter(wanted)
    shared = {symbol for symbol in uses if uses[symbol] > 1 or symbol in used}
    used |= uses.keys()
    numbers = {symbol: count(1) for symbol in shared}
    result = []
    for symbol in wanted:
        if symbol in shared:
            stem = symbol.rstrip("'")[:11]
            stem += "_" * stem[-1].isdigit()
            symbol = next(s for n in numbers[symbol] if (s := f"{stem}{n}") not in used)
            used.add(symbol)
        result.append(symbol)
    return result


class TileSet(Frozen):
    """The tiles that a board may be tiled with. Two entries of one shape are two tiles."""

    tiles: Annotated[tuple[SerializeAsAny[Tile], ...], BeforeValidator(_read_tiles)]

    @model_validator(mode="after")
    def _symbols_differ(self) -> Self:
        first_use: dict[str, int] = {}
        for index, tile in enumerate(self.tiles):
            if tile.symbol and first_use.setdefault(tile.symbol, index) != index:
                raise InvalidInputError(
                    f"tiles {first_use[tile.symbol] + 1} and {index + 1} both have the symbol "
                    f"{tile.symbol}",
                    field=f"tiles[{index}].symbol",
                )
        return self

    @property
    def symbols(self) -> tuple[str, ...]:
        """Each tile's symbol. Tiles that would share a default one are numbered in order."""
        defaults = [tile.default_symbol for tile in self.tiles if not tile.symbol]
        numbered = iter(number_symbols(defaults, (t.symbol for t in self.tiles if t.symbol)))
        return tuple(tile.symbol or next(numbered) for tile in self.tiles)

    @cached_property
    def _hashed(self) -> tuple[tuple[Tile, ...], int]:
        # Numbers hash alike in every process, so this survives pickling.
        return self.tiles, hash(tuple((*tile.pattern, tile.colors) for tile in self.tiles))

    def __hash__(self) -> int:
        """Tile sets are cache keys, and fractions hash slowly."""
        if self._hashed[0] is not self.tiles:
            del self.__dict__["_hashed"]  # It came with a copy that has other tiles.
        return self._hashed[1]
