"""The cases that a claim's conditions allow, and the order in which they are taken."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from heapq import merge
from itertools import pairwise
from typing import NamedTuple

from tileframework.model.errors import InvalidInputError, shorten
from tileframework.prover.analysis import Analysis
from tileframework.prover.evaluation import Evaluator
from tileframework.prover.grids import Case, Grid, grid_of
from tileframework.prover.linear import Linear, vector
from tileframework.prover.meter import Meter
from tileframework.prover.regions import Part, Region, Split, refine
from tileframework.prover.syntax import Chain, Identity, at_least_zero, variables_in

# For each relation, the signs of left - right that satisfy it.
_SIGNS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, ">=": {0, 1}, ">": {1}, "!=": {-1, 1}}
# A start far out is costly, and a claim that holds from there often holds from one of these.
_NEAR = 10, 0


class Domain(NamedTuple):
    regions: list[Region]
    """They hold exactly the allowed cases, each once."""
    natural: list[str]
    """The variables that start at 0 because the conditions do not bound them below."""
    signed: frozenset[int]
    """The variables that have no least value, such as k in -n <= k <= n."""
    hulls: list[Region]
    """Regions with no upper bounds, any one of which holds every allowed case."""

    def rank(self, case: Case) -> tuple[int, Case]:
        """Cases are ordered by the sum of their variables, and then by each variable in turn.

        A variable with no least value counts by its distance from 0.
        """
        return sum(abs(v) if i in self.signed else v for i, v in enumerate(case)), case

    def in_order(self, grids: Iterable[Grid]) -> Iterator[Case]:
        return merge(*(grid.cases(self.rank) for grid in grids), key=self.rank)


def domain_of(identity: Identity, evaluator: Evaluator, meter: Meter) -> Domain:
    """The allowed cases, of which there must be at least one."""
    names = identity.variables
    mentioned = variables_in(*(side for c in identity.conditions for side in c.sides))
    natural = set(names) - mentioned
    while True:
        conditions = (*identity.conditions, *map(at_least_zero, sorted(natural)))
        stated = identity._replace(conditions=conditions)
        bounds = _linear_bounds(stated, evaluator, meter)
        starts = _stated_starts(bounds, len(names), meter)
        if not (regions := _allowed(stated, starts, evaluator, meter)):
            shown = ", ".join(sorted(natural))
            hint = f"; with no lower bound, {shown} starts at 0" if natural else ""
            raise InvalidInputError(f"the conditions leave no cases{hint}")
        grids = list(map(grid_of, regions))
        rays = {axis.step for grid in grids for axis in grid.axes if not axis.length}
        if not (more := _needing_a_start(identity, rays, meter)):
            break
        natural |= more

    signed = frozenset(i for ray in rays for i, size in enumerate(ray) if size < 0)
    if implied := set(range(len(names))) - signed - starts.keys():
        starts |= {i: min(grid.least(i) for grid in grids) for i in implied}
        regions = _allowed(stated, starts, evaluator, meter)
    choices = [starts, *({i: min(low, start) for i, start in starts.items()} for low in _NEAR)]
    hulls = (_hull(choice, bounds, len(names), meter) for choice in choices)
    return Domain(regions, sorted(natural), signed, list(filter(None, hulls)))


def _allowed(
    identity: Identity, starts: Mapping[int, int], evaluator: Evaluator, meter: Meter
) -> list[Region]:
    """A variable with no start runs up from 0 in some regions, and down from -1 in the others."""
    names = identity.variables
    point = tuple(Linear.variable(i) + starts.get(i, 0) for i in range(len(names)))
    regions = [Region(point, (None,) * len(names), len(names), meter)]
    unsplit = {name for i, name in enumerate(names) if i not in starts}

    def holds(condition: Chain, region: Region) -> bool:
        analysis = Analysis(evaluator, region, dict(zip(names, region.point, strict=True)))
        return all(_satisfies(region, *pair) for pair in _comparisons(condition, analysis))

    for link in _links(identity.conditions):
        for name in sorted(unsplit & variables_in(*link.sides)):
            unsplit.remove(name)
            meter.spend(10 * len(regions))
            i = names.index(name)
            regions += [r.part(Part(i, -Linear.variable(i) - 1, None)) for r in regions]
        parts = (pair for region in regions for pair in refine(region, partial(holds, link)))
        regions = [part for part, is_allowed in parts if is_allowed]
    return regions


def _links(conditions: Sequence[Chain]) -> Iterator[Chain]:
    """Each single comparison."""
    for condition in conditions:
        for sides, relation in zip(pairwise(condition.sides), condition.relations, strict=True):
            yield Chain(condition.text, sides, (relation,))


def _needing_a_start(identity: Identity, rays: Collection[Case], meter: Meter) -> set[str]:
    """The next variables to start at 0, given each direction in which the cases have no end.

    They are as few as can be told apart, since the conditions may then bound the others by them.
    """
    everything = set(range(len(identity.variables)))

    def bounded_by(known: set[int]) -> set[int]:
        """A variable is bounded below by others if it cannot fall for ever while they stay."""
        meter.spend(len(rays))
        still = (ray for ray in rays if not any(ray[i] for i in known))
        found = everything - {i for ray in still for i, size in enumerate(ray) if size < 0}
        return bounded_by(found) if found != known else found

    bounded = bounded_by(set())
    loose = everything - bounded
    chosen = {i for i in loose if i not in bounded_by(everything - {i})}
    if not chosen:
        # They bound each other. Pass over any that only follows the rest, or is a bound's subject.
        reach = {i: bounded_by(bounded | {i}) for i in loose}
        chosen = {i for i in loose if all(j in reach[i] for j in loose if i in reach[j])}
        for subjects in _subjects(identity.conditions):
            chosen = {i for i in chosen if identity.variables[i] not in subjects} or chosen
    return {identity.variables[i] for i in chosen}


def _subjects(conditions: Sequence[Chain]) -> Iterator[set[str]]:
    """Variables such as the k of `k = -n` or `n - 3 <= k <= n`, and then the k of `k >= -n`."""
    ranged = [s for c in conditions for s in (c.sides[:1] if "=" in c.relations else c.sides[1:-1])]
    greater = [
        link.sides[link.relations[0].startswith("<")]
        for link in _links(conditions)
        if link.relations != ("!=",)
    ]
    for sides in (ranged, greater):
        yield set().union(*(names for side in sides if len(names := variables_in(side)) == 1))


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


def _linear_bounds(identity: Identity, evaluator: Evaluator, meter: Meter) -> list[Linear]:
    """Whole forms in the variables that are never negative, from each linear comparison."""
    count = len(identity.variables)
    # The difference of two variables takes every whole value, so no sign is assumed.
    point = tuple(Linear.variable(i) - Linear.variable(count + i) for i in range(count))
    region = Region(point, (None,) * 2 * count, 2 * count, meter)
    variables = dict(zip(identity.variables, point, strict=True))
    bounds = []
    for link in _links(identity.conditions):
        try:
            ((form, signs),) = _comparisons(link, Analysis(evaluator, region, variables))
        except (Split, InvalidInputError):
            continue
        form = Linear(form.constant, vector(form.slopes[:count]))
        if -1 not in signs:
            bounds.append(form.primitive() if 0 in signs else -(-form).primitive() - 1)
        if 1 not in signs:
            bounds.append((-form).primitive() if 0 in signs else -form.primitive() - 1)
    return bounds


def _stated_starts(bounds: Sequence[Linear], count: int, meter: Meter) -> dict[int, int]:
    """Lower bounds that plainly follow: `n >= k >= -2` gives one for k, and then one for n."""
    starts: dict[int, int] = {}
    for _ in range(count):
        meter.spend(len(bounds))
        for form in bounds:
            rising = [i for i in form.variables if form.slopes[i] > 0]
            others = [i for i in form.variables if form.slopes[i] < 0]
            if len(rising) == 1 and all(i in starts for i in others):
                rest = form.constant + sum(form.slopes[i] * starts[i] for i in others)
                least = -int(rest // form.slopes[rising[0]])
                starts[rising[0]] = max(least, starts.get(rising[0], least))
    return starts


def _hull(
    starts: Mapping[int, int], bounds: Sequence[Linear], count: int, meter: Meter
) -> Region | None:
    """Each variable runs up from its start, or else from a bound such as the -n of k >= -n."""
    point = {i: Linear.variable(i) + start for i, start in starts.items()}
    for form in bounds:
        match [i for i in form.variables if i not in point]:
            case [i] if form.slopes[i] == 1:
                others = (point[j] * form.slopes[j] for j in form.variables if j != i)
                point[i] = Linear.variable(i) - sum(others, Linear(form.constant))
    if len(point) < count:
        return None
    return Region(tuple(point[i] for i in range(count)), (None,) * count, count, meter)
