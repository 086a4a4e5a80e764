"""Which tilings a query counts, which of their tiles are marked, and what each is worth."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

from pydantic import BeforeValidator, Field

from tileframework.engine.boards.layout import Layout, Word
from tileframework.engine.boards.problem import By, Problem
from tileframework.engine.boards.rules import Condition, NamedMetatile
from tileframework.engine.tilings.words import cut_into_metatiles, read_line
from tileframework.model.base import Frozen
from tileframework.model.errors import InvalidInputError, invalid_within, shorten, suggestion
from tileframework.model.limits import Limits
from tileframework.model.numbers import (
    at_least,
    decimal,
    fraction_text,
    from_decimal,
    to_integer,
    to_rational,
)
from tileframework.queries.base import TileQuery
from tileframework.queries.values import Polynomial

if TYPE_CHECKING:
    from tileframework.queries.weights import Sums

ALL = "all"
"""Stands for every tile, unless it is the symbol of one."""

MARKS_OR_WEIGHTS = (
    "marks do not go with a total or weights, since a weight is itself a mark: "
    "give the tile a weight such as F=y, or fix its number with a condition such as F=3"
)

_WEIGHTS = "must be like S=2*x or S=x,D=-1"
_CONDITIONS = "must be like F=3 or D=2,R=1, or F1+F2=3 for tiles counted together"
_MOST_CONDITIONS = 32


def _split(value: Any) -> Any:
    entries = [value] if isinstance(value, str) else value
    if not (isinstance(entries, list | tuple) and all(isinstance(e, str) for e in entries)):
        return value
    return [name.strip() for entry in entries for name in re.split("[,+]", entry)]


def _assignments(value: Any, form: str) -> Iterator[tuple[str, Any]]:
    """Names joined by plus signs, and what they are given. Before an `=`, a comma joins too."""
    if isinstance(value, Mapping):
        yield from (("+".join(_split(str(names))), given) for names, given in value.items())
        return
    texts = [value] if isinstance(value, str) else value
    if not (isinstance(texts, list | tuple) and all(isinstance(text, str) for text in texts)):
        raise InvalidInputError(form)
    for rest in texts:
        comma = ","
        while comma:
            names, equals, rest = rest.partition("=")
            given, comma, rest = rest.partition(",")
            if not equals:
                raise InvalidInputError(form)
            yield "+".join(_split(names)), given


def _read_conditions(value: Any) -> list[str]:
    """Each condition on its own, in one spelling.

    >>> _read_conditions("D=2, F1,F2 = 1+2"), _read_conditions({"D": 2})
    (['D=2', 'F1+F2=3'], ['D=2'])
    """
    pairs = _assignments(value, _CONDITIONS)
    return [f"{names}={decimal(at_least(0)(to_integer(k)))}" for names, k in pairs]


def _read_weights(value: Any) -> list[str]:
    """Each weight on its own. One of SymPy's expressions is read as it prints.

    >>> _read_weights("S = 2*x, D=-1"), _read_weights({"D": 0.5})
    (['S=2*x', 'D=-1'], ['D=1/2'])
    """

    def text(weight: Any) -> str:
        is_formula = isinstance(weight, str | Polynomial) or hasattr(weight, "free_symbols")
        return str(weight).strip() if is_formula else fraction_text(to_rational(weight))

    return [f"{names}={text(weight)}" for names, weight in _assignments(value, _WEIGHTS)]


def lower_case(value: Any) -> Any:
    return value.strip().lower() if isinstance(value, str) else value


Names = Annotated[tuple[str, ...], BeforeValidator(_split)]
"""Symbols or words: a list, or one text with commas or plus signs between them."""

Conditions = Annotated[tuple[str, ...], BeforeValidator(_read_conditions)]
"""Each like `F=3`: a list, one text with commas between them, or a table."""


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
    with_tiles: Annotated[Conditions, Flag("--with", "F=K")] = Field(
        (), alias="with", description="Only tilings with K of tile F; F1+F2=K adds them up."
    )
    with_metatiles: Annotated[Conditions, Flag("--with-metatile", "WORD=K")] = Field(
        (), description="Only tilings with K of this metatile."
    )

    def restrictions(self) -> str:
        """What follows the name of the tilings, if anything."""
        conditions = [*self.with_tiles, *(f"the metatile {c}" for c in self.with_metatiles)]
        said = {"without": self.without, "with": conditions}
        return "".join(f", {word} {', '.join(some)}" for word, some in said.items() if some)


class Marks(Frozen):
    """What k counts, in a triangle."""

    mark: Annotated[Names, Flag("--mark", "SYMBOL")] = Field(
        (), description="Let k count this tile."
    )
    mark_metatiles: Annotated[Names, Flag("--mark-metatile", "WORD")] = Field(
        (), description="Let k count this metatile."
    )


class Weighting(Frozen):
    """What each tiling adds to a count, if not 1."""

    total: Annotated[Names, Flag("--total", "SYMBOL")] = Field(
        (), description="Count this tile, or all, in all the tilings together."
    )
    weight: Annotated[
        tuple[str, ...], BeforeValidator(_read_weights), Flag("--weight", "S=2*x")
    ] = Field((), description="A tile's weight. A tiling counts as the product of its tiles'.")
    weighted: Annotated[bool, Flag("--weighted")] = Field(
        False, description="Let each tile without a --weight weigh its own symbol."
    )

    @property
    def is_weighted(self) -> bool:
        return bool(self.total or self.weight or self.weighted)

    def summed(self, tilings: str) -> str:
        """What is added up over the tilings of this name."""
        tiles = "tiles" if self.total == (ALL,) else f"tiles {', '.join(self.total)}"
        counted = f"{tiles} in all {tilings}" if self.total else tilings
        if self.weight:
            counted += f", weighted by {', '.join(self.weight)}"
        if self.weighted:
            counted += " and the other symbols" if self.weight else ", weighted by their symbols"
        return counted


OPTIONS = Selection.model_fields | Marks.model_fields | Weighting.model_fields


class SelectedQuery(Selection, TileQuery):
    """A question about some of a tile set's tilings."""

    def problem(self, limits: Limits) -> Problem:
        """For counts, which need not know one spelling of the tiles from another."""
        return self.ordered_problem(limits).canonical()

    def ordered_problem(
        self, limits: Limits, mark: Sequence[str] = (), mark_metatiles: Sequence[str] = ()
    ) -> Problem:
        """The same with the pieces in the order of their tiles."""
        layout = self.layout(limits)
        conditions = [text.split("=") for text in (*self.with_tiles, *self.with_metatiles)]
        if not (mark or mark_metatiles or self.without or conditions):
            return Problem(layout, self.by)
        if len(conditions) > _MOST_CONDITIONS:
            raise InvalidInputError(
                f"with: give {_MOST_CONDITIONS} conditions at most", field="with"
            )

        def words(field: str, texts: Sequence[str]) -> set[Word]:
            return _read_metatiles(texts, layout, self.tiles.symbols, field, limits)

        groups, of_tiles = [names.split("+") for names, _ in conditions], len(self.with_tiles)
        tallied: list[set[Any]] = [self.tiles_named("with", g) for g in groups[:of_tiles]]
        tallied += [words("with_metatiles", group) for group in groups[of_tiles:]]

        def tallies(counted: int | Word) -> int:
            return sum(1 << index for index, group in enumerate(tallied) if counted in group)

        marked = self.tiles_named("mark", mark)
        left_out, marked_words = (
            words("without", self.without),
            words("mark_metatiles", mark_metatiles),
        )
        pieces = (
            p._replace(marks=int(p.tile in marked), tallies=tallies(p.tile)) for p in layout.pieces
        )
        metatiles = (
            NamedMetatile(word, word in left_out, int(word in marked_words), tallies(word))
            for word in sorted(left_out.union(marked_words, *tallied[of_tiles:]))
        )
        wanted = tuple(Condition(from_decimal(k)) for _, k in conditions)
        return Problem(layout._replace(pieces=tuple(pieces)), self.by, tuple(metatiles), wanted)

    def tiles_named(self, field: str, names: Sequence[str]) -> set[int]:
        """The indices of the tiles with these symbols."""
        symbols = self.tiles.symbols
        for name in names:
            if name not in symbols and name != ALL:
                why = f"no tile has the symbol '{shorten(name)}'{suggestion(name, symbols)}"
                raise InvalidInputError(f"{field}: {why}", field=field)
        wanted = symbols if ALL in names and ALL not in symbols else names
        return set(map(symbols.index, wanted))


class MarkedQuery(Marks, SelectedQuery):
    """A question in which k counts the tiles in `mark` and the metatiles in `mark_metatiles`."""

    @property
    def is_marked(self) -> bool:
        return bool(self.mark or self.mark_metatiles)

    def marked_problem(self, limits: Limits) -> Problem:
        if not self.is_marked:
            raise InvalidInputError("mark is missing: say which tiles k counts", field="mark")
        return self.ordered_problem(limits, self.mark, self.mark_metatiles).canonical()


class WeightedQuery(Weighting, SelectedQuery):
    """A question in which a tiling may count for something other than 1."""

    def sums(self, limits: Limits, mod: int | None = None) -> "Sums":
        from tileframework.queries.weights import Sums

        return Sums(self, limits, mod)


def _read_metatiles(
    words: Sequence[str], layout: Layout, symbols: Sequence[str], field: str, limits: Limits
) -> set[Word]:
    limits.check("max_tiles", len(words), f"{field} lists {{}} metatiles")
    limits.check("max_span", sum(map(len, words)), f"{field} has {{}} characters")
    plain, found = layout.with_plain_ends()._replace(avoided=frozenset()), set()
    for word in words:
        with invalid_within(field, field=field):
            if layout.has_special_ends:
                cause = "a missing cell" if layout.missing else "an overhang"
                raise InvalidInputError(f"a tiling with {cause} does not fall into metatiles")
            tiling = read_line(word, plain, layout.names(symbols))
            if (parts := len(cut_into_metatiles(tiling, plain))) != 1:
                raise InvalidInputError(f"'{shorten(word)}' is {parts} metatiles, not one")
            if any(tile.color for tile in tiling.tiles):
                raise InvalidInputError("name a metatile without colours; all are meant")
        found.add(tuple(tile.piece for tile in tiling.tiles))
    return found
