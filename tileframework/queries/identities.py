"""Verdicts on the statements that plugins contribute."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Self

from tileframework.model.base import Frozen
from tileframework.model.errors import (
    InvalidInputError,
    LimitExceededError,
    PreconditionError,
    shorten,
)
from tileframework.model.limits import Limits
from tileframework.model.statements import Statement
from tileframework.prover.reading.claims import read_identity
from tileframework.prover.reports import VERDICTS
from tileframework.queries.base import Query
from tileframework.queries.bijections import judge_bijection, resolved_bijection
from tileframework.queries.bindings import bound_names, resolved_claim, said_of
from tileframework.queries.claims import judge_claim
from tileframework.queries.judgements import StatementList, StatementVerdict

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

# About how many cases of each claim are checked where there is no proof.
_EFFORT = 400


class _Gathered(Frozen):
    statements: tuple[tuple[str, Statement], ...] = ()
    skipped: tuple[str, ...] = ()


class IdentitiesQuery(Query):
    """The verdict on each statement of one plugin, or of all."""

    name = "identities"
    result = StatementList

    plugin: str | None = None
    gathered: _Gathered | None = None
    """What the plugins said. Resolving fills it in, since a worker has no plugins to ask."""

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        found, skipped = [], list[str]()
        for plugin in [self.plugin] if self.plugin else registry.names:
            try:
                stated = registry.statements(plugin)
            except PreconditionError as error:
                if self.plugin:
                    raise
                skipped.append(f"Skipped: {error.message}")
                continue
            for statement in stated:
                with _noting_a_fault(plugin, skipped):
                    found.append((plugin, _resolved_statement(statement, registry, limits)))
        gathered = _Gathered(statements=tuple(found), skipped=tuple(skipped))
        return self.model_copy(update={"gathered": gathered})

    def answer(self, limits: Limits) -> Iterator[StatementList]:
        if self.gathered is None:
            raise TypeError("the query has not been resolved")
        found, skipped = [], list(self.gathered.skipped)
        for plugin, statement in self.gathered.statements:
            with _noting_a_fault(plugin, skipped):
                found.append(_judge_statement(plugin, statement, limits))
        yield StatementList(statements=tuple(found), skipped=tuple(skipped))


@contextmanager
def _noting_a_fault(plugin: str, skipped: list[str]) -> Iterator[None]:
    """One statement that cannot be judged must not hide the others."""
    try:
        yield
    except (InvalidInputError, LimitExceededError) as error:
        skipped.append(f"Skipped, in the plugin {plugin}: {error.message}")


def check_statement(statement: Statement, registry: "Registry", limits: Limits) -> None:
    """Raise whatever keeps a statement from being read. This proves nothing."""
    claims = _resolved_statement(statement, registry, limits).claims
    with said_of(shorten(statement.name), "plugin"):
        for claim in claims:
            read_identity(claim.claim, claim.where, bound_names(claim, limits)[0], limits)


def _resolved_statement(statement: Statement, registry: "Registry", limits: Limits) -> Statement:
    with said_of(shorten(statement.name), "plugin"):
        claims = tuple(resolved_claim(claim, registry, limits) for claim in statement.claims)
        bijections = tuple(resolved_bijection(b, registry, limits) for b in statement.bijections)
    return statement.model_copy(update={"claims": claims, "bijections": bijections})


def _judge_statement(plugin: str, statement: Statement, limits: Limits) -> StatementVerdict:
    with said_of(shorten(statement.name), "plugin"):
        parts = [judge_claim(claim, limits, _EFFORT) for claim in statement.claims]
        parts += [judge_bijection(bijection, limits) for bijection in statement.bijections]
    verdicts = [part.verdict for part in parts]
    if statement.only_for:
        verdicts.append("checked")
    return StatementVerdict(
        name=statement.name,
        verdict=min(verdicts, key=VERDICTS.index),
        plugin=plugin,
        summary=statement.summary,
        only_for=statement.only_for,
        parts=tuple(parts),
    )
