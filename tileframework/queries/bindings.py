"""What the names in a claim stand for: to the prover, and in words."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.problem import By, Problem, problem_of
from tileframework.engine.counts.riordan import read_array
from tileframework.model.base import validated
from tileframework.model.errors import InvalidInputError, TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.sources import resolved_tiles
from tileframework.model.statements import Claim
from tileframework.model.tiles import TileSet
from tileframework.prover.evaluation import Evaluator
from tileframework.prover.meter import OutOfReach
from tileframework.prover.reading.definitions import (
    built_in_sequences,
    defined_name,
    new_name,
    read_definition,
)
from tileframework.prover.spacings import Outline
from tileframework.prover.tables import Bound, Counts, Names, Parametric, riordan_array, triangle_of
from tileframework.queries.templates import Template, tiles_or_template
from tileframework.queries.triangles import DeriveTriangleQuery
from tileframework.render.names import tile_name, tilings_name

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

C = TypeVar("C", bound=Claim)

_LETS: dict[str, By] = {"let": "board", "let_tiles": "tiles"}


@contextmanager
def said_of(place: str, field: str = "") -> Iterator[None]:
    try:
        yield
    except TileframeworkError as error:
        raise error.within(place, field=field or place) from None


def resolved_claim(claim: C, registry: "Registry", limits: Limits) -> C:
    def resolved(source: str | TileSet, kind: str, name: str) -> str | TileSet:
        with said_of(field := f"{kind}.{shorten(name)}"):
            found = tiles_or_template(source, registry, limits, field)
            if isinstance(found, str) and kind not in _LETS:
                raise InvalidInputError("a triangle's tiles cannot have a parameter")
            return found

    bound = [*claim.let, *claim.let_tiles, *claim.triangles, *claim.riordan, *claim.define]
    limits.check("max_tiles", len(bound), "the claim binds {} names")
    update: dict[str, Any] = {
        kind: {name: resolved(tiles, kind, name) for name, tiles in getattr(claim, kind).items()}
        for kind in _LETS
    }
    update["triangles"] = {
        name: t.model_copy(update={"tile_set": resolved(t.tile_set, "triangles", name)})
        for name, t in claim.triangles.items()
    }
    return claim.model_copy(update=update)


def described(tile_set: TileSet) -> str:
    return shorten(" + ".join(map(tile_name, tile_set.tiles)), 200)


def _counted(tile_set: TileSet, by: By) -> str:
    return f"{shorten(tilings_name(tile_set, by), 300)}, by {described(tile_set)}"


def bound_names(claim: Claim, limits: Limits) -> tuple[Names, dict[str, str]]:
    names: dict[str, Bound] = {}
    meanings = {}
    for kind, by in _LETS.items():
        for given, source in getattr(claim, kind).items():
            with said_of(f"{kind}.{shorten(given)}"):
                name = new_name(given, names)
                names[name], meaning = _counts(source, by, limits)
            meanings[name] = f"{name}(n): {meaning}"
    for given, triangle in claim.triangles.items():
        with said_of(f"triangles.{shorten(given)}"):
            name, marked = new_name(given, names), validated(DeriveTriangleQuery, dict(triangle))
            names[name] = triangle_of(marked.marked_problem(limits), limits)
        counted = _counted(resolved_tiles(triangle.tile_set), triangle.by)
        meanings[name] = f"{name}(n,k): {counted}, with k of {' or '.join(marked.mark)}"
    for given, array in claim.riordan.items():
        with said_of(f"riordan.{shorten(given)}"):
            name, length = new_name(given, names), len(array.p + array.q)
            limits.check("max_expression_length", length, "p and q have {} characters")
            names[name] = riordan_array(*read_array(array.p, array.q), limits)
        p, q = (shorten(" ".join(text.split()), length) for text in (array.p, array.q))
        meanings[name] = f"{name}(n,k): the ({p}, {q}) Riordan array"

    taken = {*names, *map(defined_name, claim.define)}
    for name, sequence in built_in_sequences(claim.claim).items():
        if name not in taken:
            names[name], meanings[name] = sequence, sequence.text
    evaluator = Evaluator(names, limits)
    with said_of("define"), evaluator.meter.at_most(evaluator.meter.left // 4):
        for text in claim.define:
            name, definition = read_definition(text, evaluator)
            names[name], meanings[name] = definition, definition.text
    return names, meanings


def _counts(source: str | TileSet, by: By, limits: Limits) -> tuple[Counts | Parametric, str]:
    if isinstance(source, TileSet):
        return Counts(problem_of(lay_out(source, limits), by), limits), _counted(source, by)
    template = Template(source, limits)

    def problem(values: Mapping[str, int]) -> Problem:
        return problem_of(lay_out(template.at(values), limits), by)

    def outlines() -> list[Outline]:
        if by != "board":
            raise OutOfReach("the residue-class theorem counts by board length")
        return template.outlines()

    counted = "tilings of an n-board" if by == "board" else "tilings that use n tiles"
    return Parametric(template.parameters, problem, outlines, limits), f"{counted}, by {template}"
