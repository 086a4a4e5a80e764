"""The cases that a claim's conditions allow, and the order in which they are taken."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heappop, heappush, merge
from itertools import pairwise
from math import prod
from operator import add
from typing import NamedTuple

from gmpy2 import mpq

from tileframework.model.errors import InvalidInputError, shorten
from tileframework.prover.analysis import Analysis
from tileframework.prover.evaluation import Evaluator
from tileframework.prover.linear import Linear, entry
from tileframework.prover.meter import Meter
from tileframework.prover.regions import Region, Split, refine
from tileframework.prover.syntax import Chain, Identity

Case = tuple[int, ...]
"""A value for each variable."""

# For each relation, the signs of left - right that satisfy it.
_SIGNS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, ">=": {0, 1}, ">": {1}, "!=": {-1, 1}}


class Domain(NamedTuple):
    regions: list[Region]
    natural: list[str]
    """The variables that start at 0 because no condition bounds them below."""


def domain_of(identity: Identity, evaluator: Evaluator, meter: Meter) -> Domain:
    """Regions that hold exactly the allowed cases, of which there must be at least one."""
    names = identity.variables
    starts = _stated_starts(identity, evaluator, meter)
    point = tuple(Linear.variable(i) + starts.get(i, 0) for i in range(len(names)))
    natural = [name for i, name in enumerate(names) if i not in starts]

    def is_allowed(region: Region) -> bool:
        analysis = Analysis(evaluator, region, dict(zip(names, region.point, strict=True)))
        return all(
            _satisfies(region, difference, signs)
            for condition in identity.conditions
            for difference, signs in _comparisons(condition, analysis)
        )

    everything = Region(point, (None,) * len(names), len(names), meter)
    regions = [region for region, allowed in refine(everything, is_allowed) if allowed]
    if not regions:
        hint = f"; with no lower bound, {', '.join(natural)} starts at 0" if natural else ""
        raise InvalidInputError(f"the conditions leave no cases{hint}")
    return Domain(regions, natural)


def _comparisons(condition: Chain, analysis: Analysis) -> Iterator[tuple[Linear, set[int]]]:
    sides = pairwise(map(analysis.of, condition.sides))
    for (left, right), relation in zip(sides, condition.relations, strict=True):
        if analysis.doubts or not (isinstance(left, Linear) and isinstance(right, Linear)):
            raise InvalidInputError(
                f"{shorten(condition.text)} must be linear, apart from floor, ceil, min and max"
            )
        yield left - right, _SIGNS[relation]


def _satisfies(region: Region, difference: Linear, signs: set[int]) -> bool:
    """Asks no more than it must, since each question may split the region."""
    if 0 in signs:
        return all(region.holds(difference * -sign) for sign in (-1, 1) if sign not in signs)
    return any(not region.holds(difference * -sign) for sign in sorted(signs))


def _stated_starts(identity: Identity, evaluator: Evaluator, meter: Meter) -> dict[int, int]:
    """Lower bounds that follow from the conditions: `n >= k >= -2` gives one for k, then for n."""
    count = len(identity.variables)
    # The difference of two variables takes every whole value, so no sign is assumed.
    point = tuple(Linear.variable(i) - Linear.variable(count + i) for i in range(count))
    region = Region(point, (None,) * 2 * count, 2 * count, meter)
    variables = dict(zip(identity.variables, point, strict=True))
    forms: list[tuple[Linear, bool]] = []
    for condition in identity.conditions:
        for sides, relation in zip(pairwise(condition.sides), condition.relations, strict=True):
            link = Chain(condition.text, sides, (relation,))
            try:
                ((form, signs),) = _comparisons(link, Analysis(evaluator, region, variables))
            except (Split, InvalidInputError):
                continue
            form = Linear(form.constant, form.slopes[:count])
            forms += [(form * -sign, 0 not in signs) for sign in (-1, 1) if sign not in signs]

    starts: dict[int, int] = {}
    for _ in range(count):
        meter.spend(len(forms))
        for form, is_strict in forms:
            rising = [i for i in form.variables if form.slopes[i] > 0]
            others = [i for i in form.variables if form.slopes[i] < 0]
            if len(rising) == 1 and all(i in starts for i in others):
                rest = form.constant + sum(form.slopes[i] * starts[i] for i in others)
                root = -mpq(rest) / form.slopes[rising[0]]
                least = int(root // 1) + (is_strict or root.denominator != 1)
                starts[rising[0]] = max(least, starts.get(rising[0], least))
    return starts


class Axis(NamedTuple):
    """A direction in a grid, with `length` points along it, or no end."""

    step: Case
    length: int | None


class Grid(NamedTuple):
    """The cases reached from `start` by steps along the axes. No step lowers a variable."""

    start: Case
    axes: tuple[Axis, ...]

    @property
    def size(self) -> int | None:
        return prod(axis.length or 0 for axis in self.axes) or None

    def corner(self, lengths: Sequence[int]) -> "Grid":
        """At most so many points along each axis."""
        pairs = zip(self.axes, lengths, strict=True)
        return Grid(self.start, tuple(Axis(a.step, min(n, a.length or n)) for a, n in pairs))

    def cases(self) -> Iterator[Case]:
        """Smallest first. Each is reached once, by taking the axes in order."""
        pending = [(rank(self.start), 0, 1)]
        while pending:
            (_, case), latest, run = heappop(pending)
            yield case
            for index, (step, length) in enumerate(self.axes[latest:], latest):
                reached = run + 1 if index == latest else 2
                if length is None or reached <= length:
                    heappush(pending, (rank(tuple(map(add, case, step))), index, reached))


def grid_of(region: Region) -> Grid:
    def axis(variable: int) -> Axis:
        step = tuple(int(entry(form.slopes, variable)) for form in region.point)
        last = region.lasts[variable]
        return Axis(step, int(last.constant) + 1 if last else None)

    start = tuple(int(form.constant) for form in region.point)
    return Grid(start, tuple(map(axis, region.axes)))


def rank(case: Case) -> tuple[int, Case]:
    """Cases are ordered by the sum of their variables, and then by each variable in turn."""
    return sum(case), case


def in_order(grids: Iterable[Grid]) -> Iterator[Case]:
    return merge(*(grid.cases() for grid in grids), key=rank)
