"""Proves an identity, refutes it, or failing both, checks it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice, pairwise, takewhile
from typing import NamedTuple

from gmpy2 import mpz

from tileframework.model.errors import (
    InvalidInputError,
    LimitExceededError,
    TileframeworkError,
    shorten,
)
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal
from tileframework.prover import sheets, spectra
from tileframework.prover.analysis import Analysis, spectrum_of
from tileframework.prover.domain import (
    Case,
    Grid,
    domain_of,
    grid_of,
    in_order,
    rank,
)
from tileframework.prover.evaluation import NODE_STEPS, Evaluator
from tileframework.prover.linear import ZERO
from tileframework.prover.meter import Meter
from tileframework.prover.regions import Region, refine
from tileframework.prover.syntax import Identity, Value
from tileframework.prover.tables import Names

# Fewer cases than this are too few to report as a check.
_FEWEST = 10
_STEPS_A_CASE = 100 * NODE_STEPS


class Piece(NamedTuple):
    """A grid on which the difference of the sides obeys a recurrence along each axis.

    If the difference is 0 on a corner as long as those orders, it is 0 on the whole grid, one
    axis after another. So the smallest counterexample, if there is one, lies in that corner.
    """

    grid: Grid
    orders: tuple[int, ...]
    doubt: str = ""
    """Why the orders are no more than a guess."""
    is_interior: bool = False
    """Whether there is instead one recurrence in both axes, which starts from other pieces."""

    @property
    def corner(self) -> Grid:
        return self.grid.corner([max(1, order) for order in self.orders])

    @property
    def cases(self) -> int:
        return 0 if self.is_interior else self.corner.size or 0


class Proved(NamedTuple):
    pieces: Sequence[Piece]
    cases: int


class Refuted(NamedTuple):
    case: Case
    left: Value
    right: Value
    is_smallest: bool = True


class Checked(NamedTuple):
    """True whenever the variables sum to at most `reach`, and in some cases beyond."""

    reach: int
    cases: int
    doubt: str


class Finding(NamedTuple):
    outcome: Proved | Refuted | Checked
    natural: list[str]
    """The variables that start at 0 because no condition bounds them below."""


def judge(identity: Identity, names: Names, limits: Limits, effort: int) -> Finding:
    """The verdict. If there is no proof, about `effort` cases are checked, or fewer costly ones."""
    evaluator = Evaluator(names, limits)
    patience = Meter(limits, "max_cases", 4 * limits.max_cases, "there are too many regions")
    patience.allowed += 4 * sum(len(c.text) for c in (identity.equation, *identity.conditions))
    try:
        regions, natural = domain_of(identity, evaluator, patience)
    except TileframeworkError as error:
        raise error.within("where", field="where") from None
    pieces, doubt = _survey(identity, evaluator, regions, patience)
    trial = _Trial(identity, evaluator)
    if doubt:
        return Finding(_check(trial, list(map(grid_of, regions)), pieces, doubt, effort), natural)
    refutation = trial.first_failure(in_order(p.corner for p in pieces if not p.is_interior))
    pieces.sort(key=lambda piece: rank(piece.grid.start))
    return Finding(refutation or Proved(pieces, trial.cases), natural)


def _survey(
    identity: Identity, evaluator: Evaluator, regions: Iterable[Region], patience: Meter
) -> tuple[list[Piece], str]:
    """Pieces of the regions, and why they make no proof, if they do not."""
    pieces: list[Piece] = []
    try:
        pending = list(regions)
        for region in pending:
            for part, piece in refine(region, partial(_piece, identity, evaluator)):
                if piece.is_interior:
                    lines, interior = sheets.lines_and_interior(part, piece.orders)
                    pending += lines
                    piece = piece._replace(grid=grid_of(interior))
                pieces.append(piece)
                patience.spend(20)
        if doubt := next((piece.doubt for piece in pieces if piece.doubt), ""):
            return pieces, doubt
        needed = sum(piece.cases for piece in pieces)
        evaluator.limits.check("max_cases", needed, "a proof needs {} cases")
    except LimitExceededError as error:
        return pieces, error.message
    return pieces, ""


def _piece(identity: Identity, evaluator: Evaluator, region: Region) -> Piece:
    analysis = Analysis(evaluator, region, dict(zip(identity.variables, region.point, strict=True)))
    try:
        sides = [analysis.of(side) for side in identity.equation.sides]
    except TileframeworkError as error:
        # Evaluation meets the same fault, unless it finds a counterexample first.
        sides = [ZERO]
        analysis.doubts.insert(0, error.message)
    grid, spectrum = grid_of(region), spectra.added(*map(spectrum_of, sides))
    orders = [max(1, spectra.order(spectrum, variable)) for variable in region.axes]
    if sheets.has_sheets(spectrum) and not analysis.doubts:
        if margins := sheets.margins(spectrum, *region.axes):
            return Piece(grid, margins, is_interior=True)
        analysis.doubts.append("the prover cannot bound a product of triangle entries")
    if not analysis.doubts:
        return Piece(grid, tuple(orders))
    if grid.size and grid.size <= evaluator.limits.max_cases:
        return Piece(grid, tuple(axis.length or 0 for axis in grid.axes))
    return Piece(grid, tuple(order + 2 for order in orders), analysis.doubts[0])


@dataclass
class _Trial:
    """Evaluates the sides, and counts the cases in which they agree."""

    identity: Identity
    evaluator: Evaluator
    cases: int = 0

    def first_failure(self, cases: Iterable[Case]) -> Refuted | None:
        return next(filter(None, map(self.failure, cases)), None)

    def failure(self, case: Case) -> Refuted | None:
        at = {name: mpz(v) for name, v in zip(self.identity.variables, case, strict=True)}
        try:
            values = [self.evaluator.value(side, at) for side in self.identity.equation.sides]
        except TileframeworkError as error:
            place = ", ".join(f"{name} = {shorten(decimal(int(v)))}" for name, v in at.items())
            if at and isinstance(error, InvalidInputError):
                error = InvalidInputError(f"{error.message}; leave that case out with --where")
            raise error.within(place and f"at {place}", field="claim") from None
        for left, right in pairwise(values):
            if left != right:
                return Refuted(case, left, right)
        self.cases += 1
        return None

    def allowance(self, cases: int, steps: int) -> Callable[..., bool]:
        """A test of whether fewer than so many cases and steps have been used from now on."""
        meter = self.evaluator.meter
        most_cases, most_steps = self.cases + cases, meter.spent + steps
        return lambda *_: self.cases < most_cases and meter.spent < most_steps


def _check(
    trial: _Trial, grids: Sequence[Grid], pieces: Sequence[Piece], doubt: str, effort: int
) -> Proved | Refuted | Checked:
    """Sweep the smallest cases. Then try the corner of each piece, however far away it is."""
    limits, cases = trial.evaluator.limits, in_order(grids)
    steps = min(effort * _STEPS_A_CASE, limits.max_work // 20)
    is_affordable = trial.allowance(min(effort, limits.max_cases), steps)
    for case in cases:
        if trial.cases >= _FEWEST and not is_affordable():
            break
        try:
            if refutation := trial.failure(case):
                return refutation
        except LimitExceededError:
            if trial.cases < _FEWEST:
                raise
            break
    else:
        return Proved([Piece(g, tuple(a.length or 0 for a in g.axes)) for g in grids], trial.cases)

    for piece in sorted(pieces, key=lambda piece: rank(piece.grid.start)):
        corner = islice(piece.corner.cases(), limits.max_cases // len(pieces) + 1)
        beyond = (far for far in corner if rank(far) >= rank(case))
        share = trial.allowance(limits.max_cases, 8 * steps // len(pieces) + 1)
        if refutation := trial.first_failure(takewhile(share, beyond)):
            return _smallest(trial, chain([case], cases), refutation)
    return Checked(sum(case) - 1, trial.cases, doubt)


def _smallest(trial: _Trial, cases: Iterator[Case], known: Refuted) -> Refuted:
    """Carry the sweep on to a known counterexample, if that is within the limits."""
    limits = trial.evaluator.limits
    try:
        allowed = trial.allowance(limits.max_cases, limits.max_work // 10)
        earlier = trial.first_failure(takewhile(allowed, cases))
    except LimitExceededError:
        earlier = None
    return earlier or known._replace(is_smallest=False)
