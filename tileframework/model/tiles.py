"""Tiles: posts separated by gaps, all of exact rational width."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import count, pairwise
from operator import not_
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    SerializeAsAny,
    SerializerFunctionWrapHandler,
    field_serializer,
    model_validator,
)

from tileframework.model.base import Frozen, kind_of, validated
from tileframework.model.boards import Board, Cell, Line, read_board
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.grids import filled_cells, read_picture, runs
from tileframework.model.numbers import Gap, Positive, Rational, Width
from tileframework.model.symbols import Symbol, Words, number_symbols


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


def read_turning(written: Any) -> Any:
    is_text = isinstance(written, str)
    return "_".join(written.lower().replace("-", " ").split()) if is_text else written


Segments = Annotated[tuple[Rational, ...], AfterValidator(_check_segments)]
Turning = Literal["free", "one_sided", "fixed"]


class Tile(Frozen):
    """What all tiles share. On a board of one row a tile is only moved, never mirrored."""

    default_symbol: ClassVar[str]

    kind: str
    symbol: Symbol | None = None
    """How words spell the tile."""
    colors: Positive = 1
    """The number of distinguishable copies."""
    starts: Annotated[tuple[Rational, ...], AfterValidator(_check_starts)] | None = None
    """The offsets within a cell at which the tile may begin. By default, any."""
    turning: Annotated[Turning, BeforeValidator(read_turning)] = Field(
        "free", exclude_if=lambda turning: turning == "free"
    )
    """On several rows, whether the tile may be turned and flipped, only turned, or neither."""

    @property
    def height(self) -> int:
        """The number of rows that the tile spans before it is turned."""
        return 1

    @property
    def is_whole(self) -> bool:
        """Whether every width and gap is a whole number of cells."""
        return all(length.denominator == 1 for length in self.pattern)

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

    def cells(self) -> tuple[Cell, ...]:
        """The (row, column) of each cell of a tile with whole widths, from (0, 0) at top left."""
        if not self.is_whole:
            raise InvalidInputError("only a tile with whole widths and gaps is made of cells")
        return tuple((0, int(left) + i) for left, width in self.posts() for i in range(int(width)))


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


class Polyomino(Tile):
    """Any cells, connected or not. `picture` gives the rows from the top, as in `XX/X.`."""

    default_symbol = "P"
    kind: Literal["polyomino"] = "polyomino"
    picture: Annotated[str, AfterValidator(read_picture)]

    @property
    def height(self) -> int:
        return self.picture.count("/") + 1

    @property
    def is_whole(self) -> bool:
        return True

    @property
    def pattern(self) -> Sequence[Fraction]:
        if self.height > 1:
            raise InvalidInputError("a tile of several rows has cells, but no posts and gaps")
        return tuple(map(Fraction, runs(self.picture)))

    @property
    def span(self) -> Fraction:
        return Fraction(len(self.picture.partition("/")[0]))

    def cells(self) -> tuple[Cell, ...]:
        return filled_cells(self.picture)


KINDS: dict[str, type[Tile]] = {
    kind.__name__.lower(): kind for kind in (Square, Domino, Omino, Fence, Comb, Shape, Polyomino)
}


def tile_kind(data: Any) -> type[Tile]:
    """The model that the `kind` key of a tile's description names."""
    if not isinstance(data, Mapping):
        raise InvalidInputError('must be a table such as {"kind": "square"}', field="kind")
    return kind_of(data, KINDS)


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


def check_symbols_differ(tiles: Sequence[Tile]) -> None:
    first_use: dict[str, int] = {}
    for index, tile in enumerate(tiles):
        if tile.symbol and first_use.setdefault(tile.symbol, index) != index:
            raise InvalidInputError(
                f"tiles {first_use[tile.symbol] + 1} and {index + 1} both have the symbol "
                f"{tile.symbol}",
                field=f"tiles[{index}].symbol",
            )


def _plain(tile: Tile, symbol: str) -> Tile:
    """A tile of one of the kinds themselves, for one that may be of a subclass."""
    kind, fields = KINDS[tile.kind], dict(tile) | {"symbol": symbol}
    geometry = "pattern", "span", "posts"
    if any(getattr(type(tile), name) is not getattr(kind, name) for name in geometry):
        edges = [edge for left, width in tile.posts() for edge in (left, left + width)]
        kind, fields["kind"] = Shape, "shape"
        fields["segments"] = [right - left for left, right in pairwise(edges)]
    return validated(kind, {name: fields[name] for name in kind.model_fields})


class TileSet(Frozen):
    """A whole problem: the tiles, their board, and any rules. Two entries are two tiles."""

    tiles: Annotated[tuple[SerializeAsAny[Tile], ...], BeforeValidator(_read_tiles)]
    board: Annotated[SerializeAsAny[Board], BeforeValidator(read_board)] = Field(
        default_factory=Line, exclude_if=lambda board: not board.clauses
    )
    avoiding: Words = Field((), exclude_if=not_)
    """Words that a tiling's word must not have as consecutive symbols."""
    overlapping: bool = Field(False, exclude_if=not_)
    """Whether any number of tiles may share a slot, unless it is the first slot of one."""
    overhanging: bool = Field(False, exclude_if=not_)
    """Whether a tile that begins on the board may hang over its right end."""

    @model_validator(mode="after")
    def _symbols_differ(self) -> Self:
        check_symbols_differ(self.tiles)
        return self

    @model_validator(mode="after")
    def _suits_its_board(self) -> Self:
        for rule in RULES:
            if self.board.rows > 1 and getattr(self, rule):
                problem = f"{rule} is for boards of one row, not for {shorten(self.board.name)}"
                raise InvalidInputError(problem, field=rule)
        for index, tile in enumerate(self.tiles):
            if problem := _misfit(tile, self.board):
                problem = f"tile {index + 1} ({self.symbols[index]}) {problem}"
                raise InvalidInputError(problem, field=f"tiles[{index}]")
        return self

    @field_serializer("tiles", mode="wrap")
    def _write_plain_tiles(self, tiles: Any, write: SerializerFunctionWrapHandler) -> Any:
        """Whoever reads this back has none of a plugin's own classes."""
        if any(type(tile) is not KINDS[tile.kind] for tile in tiles):
            tiles = tuple(map(_plain, tiles, self.symbols))
        return write(tiles)

    @property
    def symbols(self) -> tuple[str, ...]:
        """Each tile's symbol. Tiles that would share a default one are numbered in order."""
        defaults = [tile.default_symbol for tile in self.tiles if not tile.symbol]
        numbered = iter(number_symbols(defaults, (t.symbol for t in self.tiles if t.symbol)))
        return tuple(tile.symbol or next(numbered) for tile in self.tiles)

    @property
    def clauses(self) -> str:
        """What an expression would say after the tiles. For a plain line, nothing.

        >>> TileSet(tiles=[Square(), Domino()], board="circle", avoiding=["DD", "SSS"]).clauses
        'on circle avoiding DD, SSS'
        """
        words = ", ".join(self.avoiding)
        said = (
            "overlapping" * self.overlapping,
            "overhanging" * self.overhanging,
            self.board.clauses,
            words and f"avoiding {words}",
        )
        return " ".join(filter(None, said))

    @cached_property
    def _hash(self) -> int:
        return super().__hash__()

    def __hash__(self) -> int:
        """Tile sets are cache keys, and fractions hash slowly."""
        return self._hash

    def __getstate__(self) -> dict[Any, Any]:
        """Text hashes differently in each process, so the hash stays behind."""
        return super().__getstate__() | {"__dict__": dict(self)}


RULES = ("avoiding", "overlapping", "overhanging")
"""The fields of a tile set that speak of the order of tiles, which only one row gives them."""


def _misfit(tile: Tile, board: Board) -> str:
    """Why it makes no sense to put this tile on this board, if it does not."""
    if isinstance(board, Line) and tile.height > 1:
        return f"has {tile.height} rows, but a line has one; add 'on strip({tile.height})' or wider"
    if board.rows > 1 and not tile.is_whole:
        return f"needs whole widths and gaps to lie on {shorten(board.name)}"
    if board.rows > 1 and tile.starts is not None:
        return f"has starts, which are for boards of one row, not for {shorten(board.name)}"
    return ""
