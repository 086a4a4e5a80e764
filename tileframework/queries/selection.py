"""Which tilings a query counts, and which of their tiles or metatiles are marked."""

import re
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import By, Problem, problem_of
from tileframework.engine.tilings.words import cut_into_metatiles, read_word
from tileframework.model.base import Frozen
from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.limits import Limits
from tileframework.queries.base import TileQuery


def _split(value: Any) -> Any:
    entries = [value] if isinstance(value, str) else value
    if not (isinstance(entries, list | tuple) and all(isinstance(e, str) for e in entries)):
        return value
    return [name.strip() for entry in entries for name in re.split("[,+]", entry)]


def lower_case(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


Names = Annotated[tuple[str, ...], BeforeValidator(_split)]
"""Symbols or words: a list, or one text with commas or plus signs between them."""

CountedBy = Annotated[By, BeforeValidator(lower_case)]


class Flag(NamedTuple):
    """How the command line spells a field, and its value."""

    name: str
    value: str | None = None


class Selection(Frozen):
    """Which tilings a question is about. Every door takes its options from here."""

    by: Annotated[By, BeforeValidator(lower_case), Flag("--by")] = Field(
        "board", description="What n is: the board's length, or the number of tiles."
    )
    without: Annotated[Names, Flag("--without", "WORD")] = Field(
        (), description="Leave out this metatile."
    )


class Marks(Frozen):
    """What k counts, in a triangle."""

    mark: Annotated[Names, Flag("--mark", "SYMBOL")] = Field(
        (), description="Let k count this tile."
    )
    mark_metatiles: Annotated[Names, Flag("--mark-metatile", "WORD")] = Field(
        (), description="Let k count this metatile."
    )


OPTIONS = Selection.model_fields | Marks.model_fields


class SelectedQuery(Selection, TileQuery):
    """A question about some of a tile set's tilings."""

    def problem(
        self, limits: Limits, mark: Sequence[str] = (), mark_metatiles: Sequence[str] = ()
    ) -> Problem:
        layout = self.layout(limits)
        if not (mark or mark_metatiles or self.without):
            return problem_of(layout, self.by)
        symbols = self.tiles.symbols
        for symbol in mark:
            if symbol not in symbols:
                problem = f"no tile has the symbol '{shorten(symbol)}'{suggestion(symbol, symbols)}"
                raise InvalidInputError(f"mark: {problem}", field="mark")
        layout = layout.marking({symbols.index(symbol) for symbol in mark})
        without = read_metatiles(self.without, layout, symbols, "without", limits)
        marked = read_metatiles(mark_metatiles, layout, symbols, "mark_metatiles", limits)
        return problem_of(layout, self.by, list(without), list(marked - without))


class MarkedQuery(Marks, SelectedQuery):
    """A question in which k counts the tiles in `mark` and the metatiles in `mark_metatiles`."""

    @property
    def is_marked(self) -> bool:
        return bool(self.mark or self.mark_metatiles)

    def marked_problem(self, limits: Limits) -> Problem:
        if not self.is_marked:
            raise InvalidInputError("mark is missing: say which tiles k counts", field="mark")
        return self.problem(limits, self.mark, self.mark_metatiles)


def read_metatiles(
    words: Sequence[str], layout: Layout, symbols: Sequence[str], field: str, limits: Limits
) -> set[tuple[int, ...]]:
    limits.check("max_tiles", len(words), f"{field} lists {{}} metatiles")
    limits.check("max_span", sum(map(len, words)), f"{field} has {{}} characters")
    found = set()
    for word in words:
        try:
            tiling = read_word(word, layout, symbols)
            if (parts := len(cut_into_metatiles(tiling, layout))) != 1:
                raise InvalidInputError(f"'{shorten(word)}' is {parts} metatiles, not one")
            if any(tile.color for tile in tiling):
                raise InvalidInputError("name a metatile without colours; all are meant")
        except InvalidInputError as error:
            raise error.within(field, field=field) from None
        found.add(tuple(tile.piece for tile in tiling))
    return found
