"""Proves an identity, refutes it, or failing both, checks it."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from tileframework.model.errors import LimitExceededError, TileframeworkError
from tileframework.model.limits import Limits
from tileframework.prover.classes import reduction
from tileframework.prover.domain import domain_of
from tileframework.prover.evaluation import Evaluator
from tileframework.prover.meter import Meter, OutOfReach
from tileframework.prover.outcomes import Outcome, Proved, Refuted
from tileframework.prover.sums import comparison
from tileframework.prover.survey import Survey
from tileframework.prover.syntax import Identity
from tileframework.prover.tables import Names, Parametric
from tileframework.prover.trials import Trial, check

# Algebra cannot tell its cost beforehand either. It gets one part in so many of max_work.
_ALGEBRA_SHARE = 50


class Finding(NamedTuple):
    outcome: Outcome
    natural: list[str]
    """The variables that start at 0 because the conditions do not bound them below."""


def judge(identity: Identity, names: Names, limits: Limits, effort: int) -> Finding:
    """The verdict. If there is no proof, about `effort` cases are checked, or fewer costly ones."""
    evaluator = Evaluator(names, limits)
    patience = Meter(limits, "max_cases", 4 * limits.max_cases, "there are too many regions")
    patience.allowed += 4 * sum(len(c.text) for c in (identity.equation, *identity.conditions))
    complaint = "its generating functions take more than their share of work"
    algebra = Meter(limits, "max_work", limits.max_work // _ALGEBRA_SHARE, complaint)
    try:
        domain = domain_of(identity, evaluator, patience)
    except TileframeworkError as error:
        raise error.within("where", field="where") from None
    trial = Trial(identity, evaluator, domain)
    found = _decide(algebra, trial)
    if isinstance(found, _Undecided):
        return Finding(check(trial, found.survey.finished(), found.reason, effort), domain.natural)
    return Finding(found, domain.natural)


@dataclass
class _Undecided:
    survey: Survey
    reason: str


def _decide(algebra: Meter, trial: Trial) -> Proved | Refuted | _Undecided:
    """By recurrences if that is quick; else by a theorem or generating functions; else slowly."""
    survey, evaluator = Survey(trial), trial.evaluator
    if found := survey.decision(evaluator.meter.left // 16):
        return found
    try:
        if any(isinstance(evaluator.names[name], Parametric) for name in trial.identity.uses):
            return reduction.prove(trial, partial(_proof, algebra))
        return comparison.decide(trial, algebra)
    except (OutOfReach, LimitExceededError) as error:
        obstacle = str(error)
    if found := survey.decision(evaluator.meter.left * 3 // 4):
        return found
    doubt = survey.doubt or evaluator.meter.refusal().message
    if obstacle not in ("", doubt):
        doubt = f"{doubt.removesuffix('.')}; {obstacle}"
    return _Undecided(survey, doubt)


def _proof(algebra: Meter, trial: Trial) -> Proved | None:
    found = _decide(algebra, trial)
    return found if isinstance(found, Proved) else None
