"""The verdict on one identity."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Self

from tileframework.model.limits import Limits
from tileframework.model.statements import Claim
from tileframework.prover.reading.claims import read_identity
from tileframework.prover.reports import claim_evidence
from tileframework.prover.syntax import at_least_zero
from tileframework.prover.verdicts import judge
from tileframework.queries.base import Query
from tileframework.queries.bindings import bound_names, resolved_claim
from tileframework.queries.judgements import Judgement
from tileframework.render import statements as typeset

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

# About how many cases are checked where there is no proof.
_EFFORT = 5_000


class ProveQuery(Claim, Query):
    """The verdict on one identity."""

    name = "prove"
    result = Judgement

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        return resolved_claim(self, registry, limits)

    def answer(self, limits: Limits) -> Iterator[Judgement]:
        yield judge_claim(self, limits, _EFFORT)


def judge_claim(claim: Claim, limits: Limits, effort: int) -> Judgement:
    names, meanings = bound_names(claim, limits)
    identity = read_identity(claim.claim, claim.where, names, limits)
    outcome, natural = judge(identity, names, limits, effort)
    conditions = [*identity.conditions, *map(at_least_zero, natural)]
    return Judgement(
        claim=identity.equation.text,
        where=tuple(condition.text for condition in conditions),
        names={name: meanings[name] for name in sorted(identity.uses)},
        latex=typeset.relations([identity.equation, *conditions]),
        **dict(claim_evidence(outcome, identity.variables)),
    )
