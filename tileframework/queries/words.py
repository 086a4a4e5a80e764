"""What a word says about its tiling, and the word that its residue classes splice into."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import Problem
from tileframework.engine.boards.residues import find_split
from tileframework.engine.boards.strip import cells_at
from tileframework.engine.tilings.bijection import (
    class_layout,
    class_tiles,
    splice_tilings,
    split_tiling,
)
from tileframework.engine.tilings.partial import sheets_of
from tileframework.engine.tilings.permutations import permutation_of, stands_for_permutations
from tileframework.engine.tilings.ranks import rank
from tileframework.engine.tilings.words import (
    Tiling,
    cut_into_metatiles,
    line_of,
    spell,
    tiling_of,
    word_of,
)
from tileframework.model.base import Frozen
from tileframework.model.boards import cell_text
from tileframework.model.errors import InvalidInputError, LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Rational, decimal, fraction_text
from tileframework.model.sources import PlainTiles
from tileframework.queries.base import Result, TileQuery
from tileframework.queries.selection import SelectedQuery
from tileframework.render.names import legend

# A rank that was not asked for gets this share of the work: about a second's.
_SHARE_FOR_A_RANK = 100


class PlacedTile(Frozen):
    symbol: str
    color: Exact | None = None
    """From 1, if the tile has several and the word states one."""
    left: Rational
    """The distance of its left end from that of the board, in cells."""
    captured: bool
    """Whether it lies between the ends of another tile, on a board of one row."""
    cells: tuple[tuple[Exact, Exact], ...] = ()
    """On a board of several rows, the row and column of each of its cells, both from 1."""

    def __str__(self) -> str:
        letter = spell([(0, self.color or 0)], [self.symbol])
        where = "".join(map(cell_text, self.cells)) or fraction_text(self.left)
        return f"{letter} at {where}{' (captured)' * self.captured}"


def placed_tiles(tiling: Tiling, layout: Layout, symbols: Sequence[str]) -> Iterator[PlacedTile]:
    """Earlier tiles start further left, so one of them captures a tile if it also ends later."""
    reach, rows = tiling.seam.bit_length(), layout.rows
    for index, slot, color in tiling.tiles:
        piece = layout.pieces[index]
        right, cells = (
            slot + piece.mask.bit_length(),
            cells_at(piece.mask, slot, rows) if rows > 1 else (),
        )
        yield PlacedTile.model_construct(
            symbol=symbols[piece.tile],
            color=color or None,
            left=Fraction(slot // rows, layout.scale // rows),
            captured=rows == 1 and right < reach,
            cells=tuple(sorted((row + 1, column % tiling.length + 1) for row, column in cells)),
        )
        reach = max(reach, right)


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
        from tileframework.queries.figures import words_svg

        return words_svg(self.tile_set, [self.word])


class InspectQuery(SelectedQuery):
    """All about one tiling. A rank that is not soon had is left out, unless it is required."""

    name = "inspect"
    result = Inspection

    word: str
    require_rank: bool = False

    def answer(self, limits: Limits) -> Iterator[Inspection]:
        problem, symbols = self.ordered_problem(limits), self.tiles.symbols
        layout = self.layout(limits)
        names = layout.names(symbols)
        tiling = tiling_of(self.word, layout, names)
        found = self._rank_or_note(problem, tiling, limits)
        if stands_for_permutations(layout):
            found["permutation"] = permutation_of(tiling.tiles, layout)
        if layout.is_plain_line and find_split(layout):
            found["boards"] = [word_of(part, names) for part in split_tiling(tiling.tiles, layout)]
            found["board_tile_set"] = class_tiles(self.tiles, layout)
        tiles, square = tuple(placed_tiles(tiling, layout, symbols)), layout.slots_of({(0, 0)})
        masks = (layout.pieces[tile.piece].mask for tile in tiling.tiles)
        captured = [t.captured for t, mask in zip(tiles, masks, strict=True) if mask == square]
        yield Inspection(
            tile_set=self.tiles,
            word=line_of(tiling, layout, names),
            length=tiling.length,
            tiles=tiles,
            metatiles=tuple(word_of(m, names) for m in cut_into_metatiles(tiling, layout)),
            free_squares=captured.count(False),
            captured_squares=captured.count(True),
            **found,
        )

    def _rank_or_note(self, problem: Problem, tiling: Tiling, limits: Limits) -> dict[str, Any]:
        if self.require_rank:
            return {"rank": self._rank(problem, tiling, limits)}
        brief = limits.model_copy(update={"max_work": limits.max_work // _SHARE_FOR_A_RANK + 1})
        try:
            return {"rank": self._rank(problem, tiling, brief)}
        except (InvalidInputError, LimitExceededError) as error:
            is_slow = error.metadata.get("limit") == "max_work"
            why = (
                "it would pass its share of max_work; ask for it, with --rank"
                if is_slow
                else error.message
            )
            return {"notes": [f"the rank is left out: {why}"]}

    def _rank(self, problem: Problem, tiling: Tiling, limits: Limits) -> int:
        layout = problem.layout
        for number, (piece, _, color) in enumerate(tiling.tiles, 1):
            if layout.pieces[piece].colors > 1 and not color:
                name = layout.names(self.tiles.symbols)[piece]
                why = f"tile {number} of the word needs a colour, as in {name}[1]"
                raise InvalidInputError(why, field="word")
        n = tiling.length if self.by == "board" else len(tiling.tiles)
        found = rank(sheets_of(problem, n, limits, exact=True), tiling)
        if found is None:
            why = f"the word is not one of the tilings{self.restrictions().removeprefix(',')}"
            raise InvalidInputError(why, field="word")
        return found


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
        layout = self.layout(limits)
        small, symbols = class_layout(layout), layout.names(self.tiles.symbols)
        boards = [
            tiling_of(word, small, symbols, f"boards[{index}]", f"board {index + 1}").tiles
            for index, word in enumerate(self.boards)
        ]
        yield Spliced(word=word_of(splice_tilings(boards, layout), symbols))
