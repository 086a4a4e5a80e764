"""What the paper works out for a tile set: metatiles, recurrence and generating function."""

from collections.abc import Iterator
from decimal import Context, Decimal
from fractions import Fraction
from itertools import islice

from tileframework.engine.boards.problem import By, problem_of
from tileframework.engine.counts import sequences
from tileframework.engine.series.growth import growth_rate
from tileframework.engine.tilings.metatiles import metatiles
from tileframework.model.base import Frozen
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, decimal
from tileframework.queries.metatiles import (
    SAMPLE_SIZE,
    MetatileSummary,
    alphabetical_ranks,
    describe,
    facts,
    in_canonical_order,
    metatile_lines,
    series_if_quick,
)
from tileframework.queries.selection import SelectedQuery
from tileframework.render import formulas
from tileframework.render.names import legend
from tileframework.render.programs import program

COUNTED: dict[By, str] = {"board": "tilings of an n-board", "tiles": "tilings that use n tiles"}


class Recurrence(Frozen):
    """a(n) = c1 a(n-1) + ... + cd a(n-d) for n >= `valid_from`, and the terms before that."""

    coefficients: tuple[Exact, ...]
    valid_from: int
    initial: tuple[Exact, ...]

    def __str__(self) -> str:
        denominator = formulas.in_x([1, *(-c for c in self.coefficients)])
        return f"a(n) = {formulas.recurrence([], denominator, 'a', 'n')}"


class Derivation(MetatileSummary):
    """The generating function in lowest terms, and the shortest recurrence."""

    more_metatiles: bool
    by: By
    without: tuple[str, ...] = ()
    numerator: tuple[Exact, ...]
    denominator: tuple[Exact, ...]
    recurrence: Recurrence
    order_bound: int
    """The digraph's bound on the order. Agreement on twice this many terms is a proof."""
    growth_rate: str

    def __str__(self) -> str:
        recurrence = self.recurrence
        listed = [*metatile_lines(self.metatiles), *["…"] * self.more_metatiles] or ["none"]
        left_out = f" without {', '.join(self.without)}" if self.without else ""
        gf = formulas.fraction(formulas.in_x(self.numerator), formulas.in_x(self.denominator))
        initial = ", ".join(map(decimal, recurrence.initial))
        lines = [
            f"Tiles: {legend(self.tile_set)}",
            "Metatiles:",
            *(f"  {line}" for line in listed),
            *self.remarks(),
            f"Recurrence, for the {COUNTED[self.by]}{left_out}:",
            f"  {recurrence}",
            f"  for n >= {recurrence.valid_from}, after {initial}",
            f"  (proved from the digraph, which bounds the order by {self.order_bound})",
            f"Generating function: {gf}",
            f"Growth rate: {self.growth_rate}",
        ]
        return "\n".join(lines)

    def _repr_latex_(self) -> str:
        top, bottom = formulas.in_x(self.numerator), formulas.in_x(self.denominator)
        return f"$${program('latex', top, bottom, triangle=False)}$$"


def _fifteen_digits(value: Fraction) -> str:
    quotient = Context(prec=15).divide(Decimal(value.numerator), Decimal(value.denominator))
    return f"{quotient.normalize():f}" if quotient < 10**15 else str(quotient)


class DeriveQuery(SelectedQuery):
    """The metatiles, the proved recurrence, the generating function and the growth rate."""

    name = "derive"
    result = Derivation

    def answer(self, limits: Limits) -> Iterator[Derivation]:
        layout, symbols = in_canonical_order(self.layout(limits), self.tiles.symbols)
        problem = self.problem(limits)
        series = sequences.derive(problem, limits)
        if self.by == "board" and not self.without:
            known = facts(layout, symbols, series, limits)
        else:
            known = facts(layout, symbols, series_if_quick(problem_of(layout), limits), limits)
        shortest = metatiles(layout, alphabetical_ranks(symbols), 0, None, limits)
        listed = [describe(found, layout, symbols) for found in islice(shortest, SAMPLE_SIZE + 1)]
        yield Derivation(
            **known,
            tile_set=self.tiles,
            metatiles=tuple(listed[:SAMPLE_SIZE]),
            more_metatiles=len(listed) > SAMPLE_SIZE,
            by=self.by,
            without=self.without,
            numerator=series.numerator,
            denominator=series.denominator,
            recurrence=Recurrence(
                coefficients=series.coefficients,
                valid_from=series.valid_from,
                initial=tuple(series.first_terms(series.valid_from)),
            ),
            order_bound=sequences.order_bound(problem, limits),
            growth_rate=_fifteen_digits(growth_rate(series)),
        )
