"""Regions of whole points, cut until each linear question has one answer throughout."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from math import lcm
from typing import NamedTuple, TypeVar

from gmpy2 import mpq

from tileframework.prover.linear import ZERO, Linear
from tileframework.prover.meter import Meter

T = TypeVar("T")

# A variable with at most this many values may be given each in turn.
_FEW = 64


class Part(NamedTuple):
    """Put `value` for a variable, which then runs from 0 to `last`, or without end."""

    variable: int
    value: Linear
    last: Linear | None


class Split(Exception):
    """A question has no one answer in a region. The parts cover it, each point once."""

    def __init__(self, variable: int, parts: Iterable[Part]) -> None:
        self.variable, self.parts = variable, parts


@dataclass(frozen=True)
class Region:
    """The values of `point` as each variable ti runs from 0 to `lasts[i]`, or without end.

    The first `free` variables form a box. Each later one belongs to a sum, and its last value,
    which is never negative, may depend on those before it.
    """

    point: tuple[Linear, ...]
    lasts: tuple[Linear | None, ...]
    free: int
    meter: Meter

    @property
    def axes(self) -> list[int]:
        """The free variables that have more than one value."""
        return [variable for variable in range(self.free) if self.lasts[variable] != ZERO]

    def holds(self, form: Linear) -> bool:
        """Whether form >= 0. The answer is true of the whole region, or else Split is raised."""
        self.meter.spend(1)
        if not form.slopes:
            return bool(form.constant >= 0)
        form *= lcm(*(number.denominator for number in (form.constant, *form.slopes)))
        variable = form.variables[-1]
        if variable < self.free:
            return self._holds_in_box(form)
        # A linear form takes its extremes at the two ends of a range.
        first, last = (form.substitute(variable, end) for end in (ZERO, self._last(variable)))
        if (answer := self.holds(first)) == self.holds(last):
            return answer
        raise self._cut_at_root(variable, form)

    def _holds_in_box(self, form: Linear) -> bool:
        for answer, bound in ((True, form), (False, -form - 1)):
            falling = [(self.lasts[i], s) for i, s in enumerate(bound.slopes) if s < 0]
            drops = [slope * last.constant for last, slope in falling if last]
            if len(drops) == len(falling) and bound.constant + sum(drops) >= 0:
                return answer
        variables, slopes = form.variables, form.slopes
        bounded = [i for i in variables if self.lasts[i]]
        if bounded and len(variables) > 1:
            raise self._halve(bounded[0])
        if min(slopes) < 0 < max(slopes):
            # Elliott's reduction: where ti >= tj and where tj > ti, one slope is nearer to 0.
            i, j = slopes.index(max(slopes)), slopes.index(min(slopes))
            both = Linear.variable(i) + Linear.variable(j)
            raise Split(i, [Part(i, both, None), Part(j, both + 1, None)])
        raise self._cut_at_root(variables[0], Linear(form.constant, slopes[: variables[0] + 1]))

    def floor(self, form: Linear) -> Linear:
        """Rounded down, which is linear once the variables are split into residue classes."""
        for variable, slope in enumerate(form.slopes):
            if slope.denominator != 1:
                raise Split(variable, self._classes(variable, int(slope.denominator)))
        return form.rounded_down()

    def settle(self, form: Linear) -> None:
        """If the form takes a few values, split towards each. A finite region has no need."""
        if all(self.lasts):
            return
        lasts = [self.lasts[variable] for variable in form.variables]
        if lasts and all(last and not last.slopes and last.constant < _FEW for last in lasts):
            raise self._halve(form.variables[-1])

    def _last(self, variable: int) -> Linear:
        last = self.lasts[variable]
        assert last is not None
        return last

    def _cut(self, variable: int, after: Linear) -> Split:
        t, last = Linear.variable(variable), self.lasts[variable]
        rest = Part(variable, t + after + 1, last - after - 1 if last else None)
        return Split(variable, [Part(variable, t, after), rest])

    def _halve(self, variable: int) -> Split:
        return self._cut(variable, Linear(self._last(variable).constant // 2))

    def _cut_at_root(self, variable: int, form: Linear) -> Split:
        """Cut where a form with whole coefficients changes sign."""
        falling = form if form.slopes[variable] < 0 else -form - 1
        root = falling.substitute(variable, ZERO) * (-1 / mpq(falling.slopes[variable]))
        return self._cut(variable, self.floor(root))

    def _classes(self, variable: int, modulus: int) -> Iterator[Part]:
        t, last = Linear.variable(variable), self.lasts[variable]
        for residue in range(modulus):
            if last and not self.holds(last - residue):
                return
            end = self.floor((last - residue) * mpq(1, modulus)) if last else None
            yield Part(variable, t * modulus + residue, end)

    def part(self, part: Part) -> "Region":
        variable, value, last = part
        if last == ZERO:
            value = value.substitute(variable, ZERO)
        point = tuple(form.substitute(variable, value) for form in self.point)
        lasts = (*self.lasts[:variable], last, *self.lasts[variable + 1 :])
        return replace(self, point=point, lasts=lasts)

    def summing(self, first: Linear, last: Linear) -> "Region":
        """This region with one more variable, whose point runs from `first` to `last` >= first."""
        index = first if first == last else first + Linear.variable(len(self.lasts))
        return replace(self, point=(index,), lasts=(*self.lasts, last - first))


def refine(region: Region, ask: Callable[[Region], T], own: int = 0) -> Iterator[tuple[Region, T]]:
    """Parts that cover the region, each with its answer. Only variables from `own` on are split."""
    pending = [iter([region])]
    while pending:
        if (part := next(pending[-1], None)) is None:
            pending.pop()
            continue
        region.meter.spend(10)
        try:
            answer = ask(part)
        except Split as split:
            if split.variable < own:
                raise
            pending.append(map(part.part, split.parts))
        else:
            yield part, answer
