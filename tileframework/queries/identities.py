"""Verdicts on the statements that plugins contribute."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Self

from tileframework.engine.boards.layout import lay_out
from tileframework.model.base import Frozen
from tileframework.model.errors import PreconditionError, shorten
from tileframework.model.limits import Limits
from tileframework.model.sources import resolved_tiles
from tileframework.model.statements import Bijection, Statement
from tileframework.prover.bijections import run_bijection
from tileframework.prover.reports import VERDICTS, bijection_evidence
from tileframework.queries.base import Query, resolve_source
from tileframework.queries.claims import described, judge_claim, resolved_claim, said_of
from tileframework.queries.judgements import Judgement, StatementList, StatementVerdict
from tileframework.render import statements as typeset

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
        found, skipped = [], []
        for plugin in [self.plugin] if self.plugin else [p.name for p in registry.plugins()]:
            try:
                stated = registry.statements(plugin)
            except PreconditionError as error:
                if self.plugin:
                    raise
                skipped.append(f"Skipped: {error.message}")
            else:
                found += [(plugin, _resolved_statement(s, registry, limits)) for s in stated]
        gathered = _Gathered(statements=tuple(found), skipped=tuple(skipped))
        return self.model_copy(update={"gathered": gathered})

    def answer(self, limits: Limits) -> Iterator[StatementList]:
        if self.gathered is None:
            raise TypeError("the query has not been resolved")
        found = (_judge_statement(*stated, limits) for stated in self.gathered.statements)
        yield StatementList(statements=tuple(found), skipped=self.gathered.skipped)


def _resolved_statement(statement: Statement, registry: "Registry", limits: Limits) -> Statement:
    def plain(bijection: Bijection) -> Bijection:
        sides = {"tile_set": bijection.tile_set, "onto": bijection.onto}
        update = {side: resolve_source(s, registry, limits, side) for side, s in sides.items()}
        return bijection.model_copy(update=update)

    with said_of(shorten(statement.name), "plugin"):
        claims = tuple(resolved_claim(claim, registry, limits) for claim in statement.claims)
        bijections = tuple(map(plain, statement.bijections))
    return statement.model_copy(update={"claims": claims, "bijections": bijections})


def _judge_bijection(bijection: Bijection, limits: Limits) -> Judgement:
    whole, onto = (lay_out(resolved_tiles(s), limits) for s in (bijection.tile_set, bijection.onto))
    runs = run_bijection(whole, onto, bijection.boards, bijection.to, limits)
    words = (
        f"an n-board of {described(bijection.tile_set)} splits one to one into "
        f"{bijection.boards} boards of {described(bijection.onto)}"
    )
    latex = rf"\text{{{typeset.text(words)}}}"
    return Judgement(claim=words, where=(), names={}, latex=latex, **dict(bijection_evidence(runs)))


def _judge_statement(plugin: str, statement: Statement, limits: Limits) -> StatementVerdict:
    with said_of(shorten(statement.name), "plugin"):
        parts = [judge_claim(claim, limits, _EFFORT) for claim in statement.claims]
        parts += [_judge_bijection(bijection, limits) for bijection in statement.bijections]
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
