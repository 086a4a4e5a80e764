"""Evaluates a claim case by case: to finish a proof, to find a counterexample, or to check it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import chain, islice, pairwise, takewhile

from gmpy2 import mpz

from tileframework.model.errors import (
    InvalidInputError,
    LimitExceededError,
    TileframeworkError,
    shorten,
)
from tileframework.model.numbers import decimal
from tileframework.prover.domain import Domain
from tileframework.prover.evaluation import NODE_STEPS, Evaluator
from tileframework.prover.grids import Case, grid_of
from tileframework.prover.outcomes import Checked, Outcome, Piece, Proved, Refuted
from tileframework.prover.syntax import Identity, Value

# Fewer cases than this are too few to report as a check.
_FEWEST = 10
_STEPS_A_CASE = 100 * NODE_STEPS


@dataclass
class Trial:
    identity: Identity
    evaluator: Evaluator
    domain: Domain
    agreed: set[Case] = field(default_factory=set)
    """The cases in which the sides were found equal."""

    def values(self, case: Case) -> list[Value]:
        at = {name: mpz(v) for name, v in zip(self.identity.variables, case, strict=True)}
        try:
            return [self.evaluator.value(side, at) for side in self.identity.equation.sides]
        except TileframeworkError as error:
            place = ", ".join(f"{name} = {shorten(decimal(int(v)))}" for name, v in at.items())
            if at and isinstance(error, InvalidInputError):
                error = InvalidInputError(f"{error.message}; leave that case out with --where")
            raise error.within(place and f"at {place}", field="claim") from None

    def failure(self, case: Case) -> Refuted | None:
        if case not in self.agreed:
            for left, right in pairwise(self.values(case)):
                if left != right:
                    return Refuted(case, left, right)
            self.agreed.add(case)
        return None

    def first_failure(self, cases: Iterable[Case]) -> Refuted | None:
        return next(filter(None, map(self.failure, cases)), None)

    @contextmanager
    def trying(self, steps: int) -> Iterator[None]:
        """Leave the block quietly if it takes more than so many steps."""
        try:
            with self.evaluator.meter.at_most(steps):
                yield
        except LimitExceededError as error:
            if error.metadata["limit"] != "max_work":
                raise

    def allowance(self, cases: int, steps: int) -> Callable[..., bool]:
        """A test of whether fewer than so many new cases and steps have been used from now on."""
        meter = self.evaluator.meter
        most_cases, most_steps = len(self.agreed) + cases, meter.spent + steps
        return lambda *_: len(self.agreed) < most_cases and meter.spent < most_steps


def check(trial: Trial, pieces: Sequence[Piece], doubt: str, effort: int) -> Outcome:
    """Sweep the smallest cases. Then try the corner of each piece, however far away it is."""
    limits, meter, domain = trial.evaluator.limits, trial.evaluator.meter, trial.domain
    grids = list(map(grid_of, domain.regions))
    cases, steps = domain.in_order(grids), min(effort * _STEPS_A_CASE, meter.left // 2)
    is_affordable = trial.allowance(min(effort, limits.max_cases), steps)
    for swept, case in enumerate(cases):
        if swept >= _FEWEST and not is_affordable():
            break
        try:
            if refutation := trial.failure(case):
                return refutation
        except LimitExceededError:
            if swept < _FEWEST:
                raise
            break
    else:
        return Proved(list(map(Piece.whole, grids)), len(trial.agreed))

    share = min(4 * steps, meter.left) // max(1, len(pieces))
    for piece in sorted(pieces, key=lambda piece: domain.rank(piece.grid.start)):
        corner = islice(domain.in_order([piece.corner]), limits.max_cases // len(pieces) + 1)
        is_affordable = trial.allowance(limits.max_cases, share + 1)
        with trial.trying(meter.left):
            if refutation := trial.first_failure(takewhile(is_affordable, corner)):
                return _smallest(trial, chain([case], cases), refutation)
    return Checked(domain.rank(case)[0] - 1, len(trial.agreed), doubt, domain.signed)


def _smallest(trial: Trial, cases: Iterator[Case], known: Refuted) -> Refuted:
    """Carry the sweep on to a known counterexample, if that is within the limits."""
    with suppress(LimitExceededError):
        if earlier := trial.first_failure(islice(cases, trial.evaluator.limits.max_cases)):
            return earlier
    return known._replace(is_smallest=False)
