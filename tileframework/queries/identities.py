"""Verdicts on a user's identity, and on the statements that plugins contribute."""

from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from textwrap import indent
from typing import TYPE_CHECKING, Any, Self, TypeVar

from tileframework.engine.counting import By, counting_of
from tileframework.engine.layout import lay_out
from tileframework.engine.riordan import read_array
from tileframework.model.base import Frozen, validated
from tileframework.model.errors import PreconditionError, TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.statements import Bijection, Claim, Statement
from tileframework.model.tiles import TileSet
from tileframework.prover.bijections import run_bijection
from tileframework.prover.parser import new_name, read_formula, read_identity
from tileframework.prover.reports import (
    VERDICTS,
    Evidence,
    Verdict,
    bijection_evidence,
    claim_evidence,
)
from tileframework.prover.syntax import Formula, at_least_zero
from tileframework.prover.tables import Array, Counts, Names, riordan_array, triangle_of
from tileframework.prover.verdicts import judge
from tileframework.queries.base import Query, Result, resolve_source
from tileframework.queries.derivations import COUNTED
from tileframework.queries.triangles import DeriveTriangleQuery
from tileframework.render import statements as typeset
from tileframework.render.names import tile_name

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

C = TypeVar("C", bound=Claim)

# About how many cases are checked where there is no proof: of a lone claim, and of each of many.
_EFFORT_ALONE = 5_000
_EFFORT_AMONG_MANY = 400

_LETS: dict[str, By] = {"let": "board", "let_tiles": "tiles"}


class Judgement(Evidence, Result):
    """The verdict on a claim, with its evidence."""

    claim: str
    where: tuple[str, ...]
    """The conditions, and the lower bound of 0 for each variable that they give none."""
    names: dict[str, str]
    """What each name that the claim uses stands for."""
    latex: str
    """The claim and its conditions, for math mode."""

    @property
    def _heading(self) -> str:
        return f"{self.claim}  for {', '.join(self.where)}" if self.where else self.claim

    def __str__(self) -> str:
        lines = [self._heading, *self.names.values(), *self.details()]
        return f"{self.verdict}: " + "\n  ".join(lines)

    def _repr_latex_(self) -> str:
        return f"$${self.latex}$$\n\n**{self.verdict}**: {self.brief()}"


class StatementVerdict(Frozen):
    """A statement's verdict, which is the weakest of its parts'."""

    name: str
    verdict: Verdict
    plugin: str
    summary: str
    only_for: str
    parts: tuple[Judgement, ...]

    @property
    def _note(self) -> str:
        return f"{self.summary} Only for {self.only_for}." if self.only_for else self.summary

    def __str__(self) -> str:
        parts = (f"{part._heading}\n  {part.verdict}: {part.brief()}" for part in self.parts)
        heading = f"{self.name}: {self.verdict}. {self._note}".rstrip()
        return heading + "\n" + indent("\n".join(parts), "  ")


class StatementList(Result):
    """The plugins' statements, each with its verdict."""

    statements: tuple[StatementVerdict, ...]
    skipped: tuple[str, ...] = ()
    """Why each plugin that could not be asked is left out."""

    @property
    def _names(self) -> list[str]:
        parts = (part for statement in self.statements for part in statement.parts)
        return sorted({meaning for part in parts for meaning in part.names.values()})

    @property
    def _totals(self) -> str:
        found = Counter(statement.verdict for statement in self.statements)
        return ", ".join(f"{found[verdict]} {verdict}" for verdict in reversed(VERDICTS))

    def __str__(self) -> str:
        blocks = ["\n".join(self._names), *map(str, self.statements), *self.skipped, self._totals]
        return "\n\n".join(filter(None, blocks))

    def latex(self) -> str:
        """Paragraphs and displayed formulas for a document that loads amsmath."""
        blocks = [rf"\noindent {typeset.text(meaning)}" for meaning in self._names]
        for statement in self.statements:
            name, note = typeset.text(statement.name), typeset.text(statement._note)
            lines = [rf"\paragraph{{{name} ({statement.verdict}).}} {note}"]
            for part in statement.parts:
                lines += [rf"\[ {part.latex} \]", typeset.text(f"({part.verdict}: {part.brief()})")]
            blocks.append("\n".join(lines))
        return "\n\n".join([*blocks, *map(typeset.text, self.skipped), self._totals + "."])

    def _repr_latex_(self) -> str:
        rows = (
            rf"&\text{{{typeset.text(statement.name)}, {statement.verdict}}} && {part.latex}"
            for statement in self.statements
            for part in statement.parts
        )
        return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"


class ProveQuery(Claim, Query):
    """The verdict on one identity."""

    name = "prove"
    result = Judgement

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        return _resolved_claim(self, registry, limits)

    def answer(self, limits: Limits) -> Iterator[Judgement]:
        yield _judge_claim(self, limits, _EFFORT_ALONE)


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


def _resolved_claim(claim: C, registry: "Registry", limits: Limits) -> C:
    def plain(source: str | TileSet, field: str) -> TileSet:
        with _said_of(field):
            return resolve_source(source, registry, limits, field)

    bound = [*claim.let, *claim.let_tiles, *claim.triangles, *claim.riordan, *claim.define]
    limits.check("max_tiles", len(bound), "the claim binds {} names")
    update: dict[str, Any] = {
        kind: {
            name: plain(s, f"{kind}.{shorten(name)}") for name, s in getattr(claim, kind).items()
        }
        for kind in _LETS
    }
    update["triangles"] = {
        name: t.model_copy(update={"tile_set": plain(t.tile_set, f"triangles.{shorten(name)}")})
        for name, t in claim.triangles.items()
    }
    return claim.model_copy(update=update)


def _resolved_statement(statement: Statement, registry: "Registry", limits: Limits) -> Statement:
    def plain(bijection: Bijection) -> Bijection:
        sides = {"tile_set": bijection.tile_set, "onto": bijection.onto}
        update = {side: resolve_source(s, registry, limits, side) for side, s in sides.items()}
        return bijection.model_copy(update=update)

    with _said_of(shorten(statement.name), "plugin"):
        claims = tuple(_resolved_claim(claim, registry, limits) for claim in statement.claims)
        bijections = tuple(map(plain, statement.bijections))
    return statement.model_copy(update={"claims": claims, "bijections": bijections})


@contextmanager
def _said_of(place: str, field: str = "") -> Iterator[None]:
    try:
        yield
    except TileframeworkError as error:
        raise error.within(place, field=field or place) from None


def _tiles(source: str | TileSet) -> TileSet:
    if isinstance(source, str):
        raise TypeError("the query has not been resolved")
    return source


def _described(source: str | TileSet) -> str:
    return shorten(" + ".join(map(tile_name, _tiles(source).tiles)), 200)


def _bound_names(claim: Claim, limits: Limits) -> tuple[Names, dict[str, str]]:
    """What each name stands for: to the prover, and in words."""
    names: dict[str, Counts | Array | Formula] = {}
    meanings = {}
    for kind, by in _LETS.items():
        for given, source in getattr(claim, kind).items():
            with _said_of(f"{kind}.{shorten(given)}"):
                name = new_name(given, names)
                names[name] = Counts(counting_of(lay_out(_tiles(source), limits), by), limits)
            meanings[name] = f"{name}(n): {COUNTED[by]}, by {_described(source)}"
    for given, triangle in claim.triangles.items():
        with _said_of(f"triangles.{shorten(given)}"):
            name, marked = new_name(given, names), validated(DeriveTriangleQuery, dict(triangle))
            names[name] = triangle_of(marked.marked_counting(limits), limits)
        tiles, marks = _described(triangle.tile_set), " or ".join(marked.mark)
        meanings[name] = f"{name}(n,k): {COUNTED[triangle.by]}, by {tiles}, with k of {marks}"
    for given, array in claim.riordan.items():
        with _said_of(f"riordan.{shorten(given)}"):
            name, length = new_name(given, names), len(array.p + array.q)
            limits.check("max_expression_length", length, "p and q have {} characters")
            names[name] = riordan_array(*read_array(array.p, array.q), limits)
        meanings[name] = f"{name}(n,k): the ({array.p}, {array.q}) Riordan array"
    for text in claim.define:
        with _said_of("define"):
            given, formula = read_formula(text, names, limits)
            names[new_name(given, names)] = formula
        meanings[given] = formula.text
    return names, meanings


def _judge_claim(claim: Claim, limits: Limits, effort: int) -> Judgement:
    names, meanings = _bound_names(claim, limits)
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


def _judge_bijection(bijection: Bijection, limits: Limits) -> Judgement:
    whole, onto = (lay_out(_tiles(s), limits) for s in (bijection.tile_set, bijection.onto))
    runs = run_bijection(whole, onto, bijection.boards, bijection.to, limits)
    words = (
        f"an n-board of {_described(bijection.tile_set)} splits one to one into "
        f"{bijection.boards} boards of {_described(bijection.onto)}"
    )
    latex = rf"\text{{{typeset.text(words)}}}"
    return Judgement(claim=words, where=(), names={}, latex=latex, **dict(bijection_evidence(runs)))


def _judge_statement(plugin: str, statement: Statement, limits: Limits) -> StatementVerdict:
    with _said_of(shorten(statement.name), "plugin"):
        parts = [_judge_claim(claim, limits, _EFFORT_AMONG_MANY) for claim in statement.claims]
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
