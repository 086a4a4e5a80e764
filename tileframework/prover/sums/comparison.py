"""Decides a claim by comparing the generating functions of its sides."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise

from tileframework.model.errors import InvalidInputError, LimitExceededError
from tileframework.prover.grids import Axis, Case, Grid, grid_of
from tileframework.prover.linear import Linear
from tileframework.prover.meter import Meter, OutOfReach
from tileframework.prover.outcomes import Piece, Proved, Refuted, Shared
from tileframework.prover.regions import Region
from tileframework.prover.sums.expansion import Expansion
from tileframework.prover.sums.integrands import generating_function, variables_needed
from tileframework.prover.sums.quotients import Exponents, Ring
from tileframework.prover.sums.series import Series
from tileframework.prover.sums.terms import where
from tileframework.prover.trials import Trial

# How many coefficients of a generating function are compared with direct evaluation.
_FEWEST_COMPARED = 3
_COMPARED_AN_AXIS = 20
_DISAGREES = "a generating function disagrees with direct evaluation"


def decide(trial: Trial, meter: Meter) -> Proved | Refuted:
    """On the regions that the conditions allow, or failing that, without the conditions.

    A part of a rational series need not be rational, so conditions can make a claim harder.
    """
    domain = trial.domain
    try:
        with meter.at_most(meter.left * 2 // 3):
            return _on_regions(trial, meter)
    except (OutOfReach, LimitExceededError):
        tried = [domain.regions]
        for hull in domain.hulls:
            if [hull] not in tried:
                tried.append([hull])
                with suppress(OutOfReach, LimitExceededError):
                    sides = _sides(trial, hull, meter)
                    if not any(difference.quotient.top for difference in _differences(sides)):
                        shared = _compared(trial, grid_of(hull), sides)
                        return Proved([shared], shared.cases)
        raise


def _on_regions(trial: Trial, meter: Meter) -> Proved | Refuted:
    domain = trial.domain
    pieces: list[Piece | Shared] = []
    suspects: list[Case] = []
    for region in sorted(domain.regions, key=lambda region: domain.rank(grid_of(region).start)):
        grid = grid_of(region)
        if grid.size and grid.size <= _COMPARED_AN_AXIS:
            pieces.append(Piece.whole(grid))
            suspects += grid.cases(domain.rank)
            continue
        sides = _sides(trial, region, meter)
        pieces.append(_compared(trial, grid, sides))
        for difference in _differences(sides):
            # The first term of a series that is not 0 is the first of its numerator.
            if cases := list(map(grid.at, difference.numerator)):
                suspects.append(case := min(cases, key=domain.rank))
                _confirm(trial, case)
    refutation = trial.first_failure(sorted(suspects, key=domain.rank))
    return refutation or Proved(pieces, sum(piece.cases for piece in pieces))


def _confirm(trial: Trial, case: Case) -> None:
    try:
        if not trial.failure(case):
            raise OutOfReach(_DISAGREES)
    except LimitExceededError as error:
        problem = "the sides' generating functions differ, but that could not be confirmed"
        raise OutOfReach(f"{problem} {error.message}") from None


def _sides(trial: Trial, region: Region, meter: Meter) -> list[Series]:
    identity, expansion = trial.identity, Expansion(trial.evaluator, meter, region.free)
    scope = dict(zip(identity.variables, region.point, strict=True))
    ends = (last - Linear.variable(axis) for axis in region.axes if (last := region.lasts[axis]))
    within = dict.fromkeys(where(*ends), 1)
    try:
        sides = [expansion.times(within, expansion.of(s, scope)) for s in identity.equation.sides]
    except InvalidInputError:
        raise OutOfReach from None  # Evaluation will say in which case, if it is an allowed one.
    ring = Ring(len(region.axes) + max(map(variables_needed, sides)), meter)
    functions = (generating_function(ring, s, region.axes, expansion.sources) for s in sides)
    return [Series(ring, function, len(region.axes)) for function in functions]


def _differences(sides: Sequence[Series]) -> Iterator[Series]:
    for left, right in pairwise(sides):
        negated = right.quotient._replace(top=-right.quotient.top)
        yield Series(left.ring, left.ring.total([left.quotient, negated]), left.count)


def _compared(trial: Trial, grid: Grid, sides: Sequence[Series]) -> Shared:
    """The first side's function, once every side's first coefficients have been evaluated too."""
    count, compared = len(grid.axes), 0
    if not all(side.is_power_series for side in sides):
        raise OutOfReach("a generating function is no power series")
    share = trial.evaluator.meter.left // (2 * len(trial.domain.regions))
    is_affordable = trial.allowance(trial.evaluator.limits.max_cases, share // 8)
    with trial.trying(share):
        for steps in _first_steps(grid, sides):
            if compared >= _FEWEST_COMPARED and not is_affordable():
                break
            if trial.values(grid.at(steps)) != [side.next_coefficient(steps) for side in sides]:
                raise OutOfReach(_DISAGREES)
            compared += 1
    if compared < _FEWEST_COMPARED:
        raise OutOfReach("it costs too much to compare a generating function with the values")
    marks = tuple("xyz"[:count]) if count <= 3 else tuple(f"x{i + 1}" for i in range(count))
    return Shared(grid, marks, sides[0].written(marks), compared)


def _first_steps(grid: Grid, sides: Sequence[Series]) -> Iterator[Exponents]:
    """The lowest exponents; and if they are all before the first term of any side, that term's."""

    def rank(steps: Exponents) -> tuple[int, Exponents]:
        return sum(steps), steps

    count = len(grid.axes)
    units = (tuple(int(i == j) for j in range(count)) for i in range(count))
    axes = tuple(Axis(unit, axis.length) for unit, axis in zip(units, grid.axes, strict=True))
    near = list(islice(Grid((0,) * count, axes).cases(rank), _COMPARED_AN_AXIS * count**2))
    yield from near
    first = min((steps for side in sides for steps in side.numerator), key=rank, default=near[0])
    if first not in near:
        yield first
