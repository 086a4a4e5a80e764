"""The verdict on one identity, with its names bound to the engine's counts."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, Self, TypeVar

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.problem import By, problem_of
from tileframework.engine.counts.riordan import read_array
from tileframework.model.base import validated
from tileframework.model.errors import TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.sources import resolved_tiles
from tileframework.model.statements import Claim
from tileframework.model.tiles import TileSet
from tileframework.prover.parser import new_name, read_formula, read_identity
from tileframework.prover.reports import claim_evidence
from tileframework.prover.syntax import Formula, at_least_zero
from tileframework.prover.tables import Array, Counts, Names, riordan_array, triangle_of
from tileframework.prover.verdicts import judge
from tileframework.queries.base import Query, resolve_source
from tileframework.queries.judgements import Judgement
from tileframework.queries.triangles import DeriveTriangleQuery
from tileframework.render import statements as typeset
from tileframework.render.names import tile_name

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

C = TypeVar("C", bound=Claim)

# About how many cases are checked where there is no proof.
_EFFORT = 5_000

COUNTED = {"board": "tilings of an n-board", "tiles": "tilings that use n tiles"}
_LETS: dict[str, By] = {"let": "board", "let_tiles": "tiles"}


class ProveQuery(Claim, Query):
    """The verdict on one identity."""

    name = "prove"
    result = Judgement

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        return resolved_claim(self, registry, limits)

    def answer(self, limits: Limits) -> Iterator[Judgement]:
        yield judge_claim(self, limits, _EFFORT)


def resolved_claim(claim: C, registry: "Registry", limits: Limits) -> C:
    def plain(source: str | TileSet, field: str) -> TileSet:
        with said_of(field):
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


@contextmanager
def said_of(place: str, field: str = "") -> Iterator[None]:
    try:
        yield
    except TileframeworkError as error:
        raise error.within(place, field=field or place) from None


def described(source: str | TileSet) -> str:
    return shorten(" + ".join(map(tile_name, resolved_tiles(source).tiles)), 200)


def _bound_names(claim: Claim, limits: Limits) -> tuple[Names, dict[str, str]]:
    """What each name stands for: to the prover, and in words."""
    names: dict[str, Counts | Array | Formula] = {}
    meanings = {}
    for kind, by in _LETS.items():
        for given, source in getattr(claim, kind).items():
            with said_of(f"{kind}.{shorten(given)}"):
                name, layout = new_name(given, names), lay_out(resolved_tiles(source), limits)
                names[name] = Counts(problem_of(layout, by), limits)
            meanings[name] = f"{name}(n): {COUNTED[by]}, by {described(source)}"
    for given, triangle in claim.triangles.items():
        with said_of(f"triangles.{shorten(given)}"):
            name, marked = new_name(given, names), validated(DeriveTriangleQuery, dict(triangle))
            names[name] = triangle_of(marked.marked_problem(limits), limits)
        tiles, marks = described(triangle.tile_set), " or ".join(marked.mark)
        meanings[name] = f"{name}(n,k): {COUNTED[triangle.by]}, by {tiles}, with k of {marks}"
    for given, array in claim.riordan.items():
        with said_of(f"riordan.{shorten(given)}"):
            name, length = new_name(given, names), len(array.p + array.q)
            limits.check("max_expression_length", length, "p and q have {} characters")
            names[name] = riordan_array(*read_array(array.p, array.q), limits)
        meanings[name] = f"{name}(n,k): the ({array.p}, {array.q}) Riordan array"
    for text in claim.define:
        with said_of("define"):
            given, formula = read_formula(text, names, limits)
            names[new_name(given, names)] = formula
        meanings[given] = formula.text
    return names, meanings


def judge_claim(claim: Claim, limits: Limits, effort: int) -> Judgement:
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
