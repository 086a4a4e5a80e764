"""What the paper works out for a tile set: metatiles, recurrence and generating function."""

from collections.abc import Iterator
from itertools import islice

from tileframework.engine.boards.problem import By, problem_of
from tileframework.engine.series.asymptotics import Leading
from tileframework.model.base import Frozen
from tileframework.model.limits import Limits
from tileframework.queries.metatiles import (
    SAMPLE_SIZE,
    Metatiles,
    MetatileSummary,
    metatile_lines,
)
from tileframework.queries.selection import WeightedQuery
from tileframework.queries.values import Polynomial, Value, fifteen_digits, value_text
from tileframework.render import formulas
from tileframework.render.names import legend, tilings_name
from tileframework.render.programs import program

_MOST_ZEROS_SHOWN = 12


class Recurrence(Frozen):
    """a(n) = c1 a(n-1) + ... + cd a(n-d) for n >= `valid_from`, and the terms before that."""

    coefficients: tuple[Value, ...]
    valid_from: int
    initial: tuple[Value, ...]

    def __str__(self) -> str:
        denominator = formulas.in_x([1, *(-c for c in self.coefficients)])
        return f"a(n) = {formulas.recurrence([], denominator, 'a', 'n')}"


class Asymptotics(Frozen):
    """a(n) / (n^`power` growth_rate^n) tends to `constants`[n mod `period`]."""

    period: int
    power: int
    constants: tuple[str, ...]

    @classmethod
    def of(cls, leading: Leading) -> "Asymptotics":
        constants = tuple(map(fifteen_digits, leading.constants))
        return cls(period=len(constants), power=leading.power, constants=constants)

    def formula(self, growth_rate: str) -> str:
        """
        >>> Asymptotics(period=2, power=1, constants=["0.5", "0"]).formula("1.5")
        'a(n) ~ c*n*1.5^n, where c is 0.5, 0 as n mod 2 runs from 0'
        """
        power = ["n" if self.power == 1 else f"n^{self.power}"] * bool(self.power)
        factors = [*power, *[f"{growth_rate}^n"] * (growth_rate != "1")]
        if self.period == 1:
            return f"a(n) ~ {'*'.join([*self.constants, *factors])}"
        cases = f"{', '.join(self.constants)} as n mod {self.period} runs from 0"
        if self.period > _MOST_ZEROS_SHOWN and "0" in self.constants:
            nonzero = (f"{c} at {r}" for r, c in enumerate(self.constants) if c != "0")
            cases = f"0 but for {', '.join(nonzero)}, by n mod {self.period}"
        return f"a(n) ~ {'*'.join(['c', *factors])}, where c is {cases}"


class Derivation(MetatileSummary):
    """The generating function in lowest terms, and the shortest recurrence."""

    more_metatiles: bool
    by: By
    without: tuple[str, ...] = ()
    numerator: tuple[Value, ...]
    denominator: tuple[Value, ...]
    recurrence: Recurrence
    order_bound: int
    """The digraph's bound on the order."""
    growth_rate: str
    """Empty if it depends on the variables of weights."""
    counted: str = "tilings"
    """What a(n) counts, in words."""
    asymptotics: Asymptotics | None = None
    variable: str = "x"
    """That of the generating function, which no weight uses."""

    def __str__(self) -> str:
        recurrence = self.recurrence
        listed = [*metatile_lines(self.metatiles), *["…"] * self.more_metatiles] or ["none"]
        top, bottom = formulas.in_x(self.numerator), formulas.in_x(self.denominator)
        gf = formulas.fraction(top, bottom, variables=[self.variable])
        is_weighted = any(isinstance(c, Polynomial) for c in self.numerator + self.denominator)
        variable = f", in {self.variable}" * (is_weighted or self.variable != "x")
        initial = ", ".join(map(value_text, recurrence.initial))
        growth = [f"Growth rate: {self.growth_rate}"] * bool(self.growth_rate)
        if self.asymptotics:
            growth.append(f"Asymptotics: {self.asymptotics.formula(self.growth_rate)}")
        lines = [
            f"Tiles: {legend(self.tile_set)}",
            f"Recurrence, for the {self.counted}:",
            f"  {recurrence}",
            f"  for n >= {recurrence.valid_from}{initial and f', after {initial}'}",
            f"  (proved from the digraph, which bounds the order by {self.order_bound})",
            f"Generating function{variable}: {gf}",
            *growth,
            *self.remarks(),
            "Metatiles:",
            *(f"  {line}" for line in listed),
        ]
        return "\n".join(lines)

    def _repr_latex_(self) -> str:
        top, bottom = formulas.in_x(self.numerator), formulas.in_x(self.denominator)
        return f"$${program('latex', top, bottom, triangle=False, variables=[self.variable])}$$"


class DeriveQuery(WeightedQuery):
    """The metatiles, the proved recurrence, the generating function and how the counts grow."""

    name = "derive"
    result = Derivation

    def answer(self, limits: Limits) -> Iterator[Derivation]:
        sums, metatiles = self.sums(limits), Metatiles(self.tiles, limits)
        top, bottom, initial, order_bound, rate, leading = sums.derive()
        is_plain = not self.is_weighted and self.problem(limits) == problem_of(metatiles.layout)
        known = metatiles.facts(is_derived=is_plain)
        listed = list(islice(metatiles.listed(), SAMPLE_SIZE + 1))
        yield Derivation(
            **known,
            tile_set=self.tiles,
            metatiles=tuple(listed[:SAMPLE_SIZE]),
            more_metatiles=len(listed) > SAMPLE_SIZE,
            by=self.by,
            counted=self.summed(tilings_name(self.tiles, self.by) + self.restrictions()),
            without=self.without,
            numerator=tuple(top),
            denominator=tuple(bottom),
            recurrence=Recurrence(
                coefficients=tuple(-c for c in bottom[1:]),
                valid_from=len(initial),
                initial=tuple(initial),
            ),
            order_bound=order_bound,
            growth_rate="" if rate is None else fifteen_digits(rate),
            asymptotics=leading and Asymptotics.of(leading),
            variable=sums.variable,
        )
