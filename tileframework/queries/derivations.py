"""What the paper works out for a tile set: metatiles, recurrence and generating function."""

from collections.abc import Iterator
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from itertools import islice

from tileframework.engine.boards.problem import By, problem_of
from tileframework.engine.counts import sequences
from tileframework.engine.series.growth import growth_rate
from tileframework.model.base import Frozen
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, decimal
from tileframework.queries.metatiles import (
    SAMPLE_SIZE,
    Metatiles,
    MetatileSummary,
    metatile_lines,
)
from tileframework.queries.selection import SelectedQuery
from tileframework.render import formulas
from tileframework.render.names import legend, tilings_name
from tileframework.render.programs import program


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
    """The digraph's bound on the order."""
    growth_rate: str
    counted: str = "tilings"
    """What a(n) counts, in words."""

    def __str__(self) -> str:
        recurrence = self.recurrence
        listed = [*metatile_lines(self.metatiles), *["…"] * self.more_metatiles] or ["none"]
        gf = formulas.fraction(formulas.in_x(self.numerator), formulas.in_x(self.denominator))
        initial = f", after {', '.join(map(decimal, recurrence.initial))}" * bool(
            recurrence.initial
        )
        lines = [
            f"Tiles: {legend(self.tile_set)}",
            f"Recurrence, for the {self.counted}:",
            f"  {recurrence}",
            f"  for n >= {recurrence.valid_from}{initial}",
            f"  (proved from the digraph, which bounds the order by {self.order_bound})",
            f"Generating function: {gf}",
            f"Growth rate: {self.growth_rate}",
            *self.remarks(),
            "Metatiles:",
            *(f"  {line}" for line in listed),
        ]
        return "\n".join(lines)

    def _repr_latex_(self) -> str:
        top, bottom = formulas.in_x(self.numerator), formulas.in_x(self.denominator)
        return f"$${program('latex', top, bottom, triangle=False)}$$"


def _fifteen_digits(value: Fraction) -> str:
    """Whatever the caller's own decimal context is."""
    context = Context(15, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, 1, 0, [], [])
    quotient = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    return (
        f"{quotient.normalize(context):f}" if quotient < 10**15 else context.to_sci_string(quotient)
    )


class DeriveQuery(SelectedQuery):
    """The metatiles, the proved recurrence, the generating function and the growth rate."""

    name = "derive"
    result = Derivation

    def answer(self, limits: Limits) -> Iterator[Derivation]:
        problem, metatiles = self.problem(limits), Metatiles(self.tiles, limits)
        series = sequences.derive(problem, limits)
        known = metatiles.facts(is_derived=problem == problem_of(metatiles.layout))
        listed = list(islice(metatiles.listed(), SAMPLE_SIZE + 1))
        yield Derivation(
            **known,
            tile_set=self.tiles,
            metatiles=tuple(listed[:SAMPLE_SIZE]),
            more_metatiles=len(listed) > SAMPLE_SIZE,
            by=self.by,
            counted=tilings_name(self.tiles, self.by) + self.restrictions(),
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
