"""What a word says about its tiling, and the word that its residue classes splice into."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import Any

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.residues import find_split
from tileframework.engine.tilings.bijection import (
    class_layout,
    class_tiles,
    splice_tilings,
    split_tiling,
)
from tileframework.engine.tilings.partial import prepare_board
from tileframework.engine.tilings.permutations import permutation_of, stands_for_permutations
from tileframework.engine.tilings.ranks import rank
from tileframework.engine.tilings.words import (
    Placement,
    board_length,
    cut_into_metatiles,
    read_word,
    spell,
)
from tileframework.model.base import Frozen
from tileframework.model.errors import InvalidInputError, LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Rational, decimal, fraction_text
from tileframework.model.sources import PlainTiles
from tileframework.queries.base import Result, TileQuery
from tileframework.queries.selection import CountedBy
from tileframework.render.names import legend


def word_of(tiling: Iterable[Placement], symbols: Sequence[str]) -> str:
    return spell(((tile.piece, tile.color) for tile in tiling), symbols)


def tiling_of(
    word: str, layout: Layout, symbols: Sequence[str], field: str = "word", place: str = ""
) -> list[Placement]:
    """The tiling in a field of a query. A tile's only colour is never stated."""
    try:
        tiling = read_word(word, layout, symbols)
    except InvalidInputError as error:
        raise error.within(place, field=field) from None
    return [t if layout.pieces[t.piece].colors > 1 else t._replace(color=0) for t in tiling]


class PlacedTile(Frozen):
    symbol: str
    color: Exact | None = None
    """From 1, if the tile has several and the word states one."""
    left: Rational
    """The distance of its left end from that of the board, in cells."""
    captured: bool
    """Whether it lies between the ends of another tile."""

    def __str__(self) -> str:
        letter = spell([(0, self.color or 0)], [self.symbol])
        return f"{letter} at {fraction_text(self.left)}{' (captured)' * self.captured}"


class Inspection(Result):
    """A tiling, taken apart."""

    tile_set: PlainTiles
    word: str
    length: int
    tiles: tuple[PlacedTile, ...]
    metatiles: tuple[str, ...]
    free_squares: int
    captured_squares: int
    rank: Exact | None = None
    """The number of tilings of the same index that come before it, unless `notes` says why not."""
    permutation: tuple[int, ...] = ()
    """π(1), …, π(n), if the tiles stand for restricted permutations."""
    boards: tuple[str, ...] = ()
    """The word of each residue class, if the tiles fall into classes."""
    board_tile_set: PlainTiles | None = None
    """The tiles that those words spell."""
    notes: tuple[str, ...] = ()

    def __str__(self) -> str:
        squares = f"{self.free_squares} free, {self.captured_squares} captured"
        rows = {
            "word": self.word,
            "length": str(self.length),
            "rank": "" if self.rank is None else decimal(self.rank),
            "tiles": ", ".join(map(str, self.tiles)),
            "metatiles": " | ".join(self.metatiles),
            "squares": squares if self.free_squares or self.captured_squares else "",
            "permutation": " ".join(map(str, self.permutation)),
        }
        if small := self.board_tile_set:
            rows["boards"] = " | ".join(word or "''" for word in self.boards)
            rows["their tiles"] = legend(small)
        lines = [f"{name:<12} {value}" for name, value in rows.items() if value]
        return "\n".join([*lines, *(f"Note: {note}" for note in self.notes)])

    def _repr_svg_(self) -> str | None:
        from tileframework.render.svg import words_svg

        return words_svg(self.tile_set, [self.word])


class InspectQuery(TileQuery):
    """All about one tiling. A rank that cannot be had is left out, unless it is required."""

    name = "inspect"
    result = Inspection

    word: str
    by: CountedBy = "board"
    require_rank: bool = False

    def answer(self, limits: Limits) -> Iterator[Inspection]:
        layout, symbols = self.layout(limits), self.tiles.symbols
        tiling = tiling_of(self.word, layout, symbols)
        found: dict[str, Any] = {}
        try:
            found["rank"] = self._rank(tiling, layout, limits)
        except (InvalidInputError, LimitExceededError) as error:
            if self.require_rank:
                raise
            found["notes"] = [f"the rank is left out: {error.message}"]
        if stands_for_permutations(layout):
            found["permutation"] = permutation_of(tiling, layout)
        if find_split(layout):
            found["boards"] = [word_of(board, symbols) for board in split_tiling(tiling, layout)]
            found["board_tile_set"] = class_tiles(self.tiles, layout)
        tiles, square = list(_placed(tiling, layout, symbols)), (1 << layout.scale) - 1
        masks = (layout.pieces[tile.piece].mask for tile in tiling)
        captured = [t.captured for t, mask in zip(tiles, masks, strict=True) if mask == square]
        yield Inspection(
            tile_set=self.tiles,
            word=word_of(tiling, symbols),
            length=board_length(tiling, layout),
            tiles=tuple(tiles),
            metatiles=tuple(word_of(m, symbols) for m in cut_into_metatiles(tiling, layout)),
            free_squares=captured.count(False),
            captured_squares=captured.count(True),
            **found,
        )

    def _rank(self, tiling: list[Placement], layout: Layout, limits: Limits) -> int:
        for number, (piece, _, color) in enumerate(tiling, 1):
            if layout.pieces[piece].colors > 1 and not color:
                symbol = self.tiles.symbols[piece]
                problem = f"tile {number} of the word needs a colour, as in {symbol}[1]"
                raise InvalidInputError(problem, field="word")
        n = board_length(tiling, layout) if self.by == "board" else len(tiling)
        return rank(prepare_board(layout, n, self.by, limits, exact=True), tiling)


def _placed(
    tiling: Iterable[Placement], layout: Layout, symbols: Sequence[str]
) -> Iterator[PlacedTile]:
    """Earlier tiles start further left, so one of them captures a tile if it also ends later."""
    reach = 0
    for piece, slot, color in tiling:
        right = slot + layout.pieces[piece].mask.bit_length()
        left = Fraction(slot, layout.scale)
        yield PlacedTile(
            symbol=symbols[piece], color=color or None, left=left, captured=right < reach
        )
        reach = max(reach, right)


class Spliced(Result):
    word: str

    def __str__(self) -> str:
        return self.word


class SpliceQuery(TileQuery):
    """The tiling whose residue classes have these words: the inverse of `Inspection.boards`."""

    name = "splice"
    result = Spliced

    boards: tuple[str, ...] = ()

    def answer(self, limits: Limits) -> Iterator[Spliced]:
        layout, symbols = self.layout(limits), self.tiles.symbols
        small = class_layout(layout)
        boards = [
            tiling_of(word, small, symbols, f"boards[{index}]", f"board {index + 1}")
            for index, word in enumerate(self.boards)
        ]
        yield Spliced(word=word_of(splice_tilings(boards, layout), symbols))
