"""prove and identities."""

from enum import StrEnum
from typing import Annotated, Any

from typer import Argument, Exit, Typer

from tileframework.api.session import Session
from tileframework.cli.options import (
    FORMAT,
    Format,
    FormatOption,
    assignments,
    command,
    read_tiles,
    repeatable,
)
from tileframework.cli.output import ask, print_json
from tileframework.model.errors import InvalidInputError, shorten

app = Typer()

_REFUTED = 1


class ListFormat(StrEnum):
    text = "text"
    json = "json"
    latex = "latex"


Repeated = list[str] | None
Let = Annotated[Repeated, repeatable("--let", "NAME=TILES", "Name the counts by board length.")]
LetTiles = Annotated[
    Repeated, repeatable("--let-tiles", "NAME=TILES", "Name the counts by number of tiles.")
]
LetTriangle = Annotated[
    Repeated,
    repeatable("--let-triangle", "NAME=TILES:MARK", "Name the triangle by board length."),
]
LetTriangleTiles = Annotated[
    Repeated,
    repeatable("--let-triangle-tiles", "NAME=TILES:MARK", "Name the triangle by number of tiles."),
]
LetRiordan = Annotated[Repeated, repeatable("--let-riordan", "NAME=P,Q", "Name a Riordan array.")]
Define = Annotated[
    Repeated,
    repeatable(
        "--define",
        "FORMULA",
        "Name a formula, 'F(n) = f(n-1)', or a recurrence, 'M(n) = 2*M(n-1) + 1; M(0) = 0'.",
    ),
]
Where = Annotated[Repeated, repeatable("--where", "CONDITION", "Limit the cases, as in 'n>=k>0'.")]


def _tile_sets(settings: Repeated, option: str) -> dict[str, Any]:
    named = assignments(settings, option, "'f=square + domino'")
    return {name: read_tiles(tiles) for name, tiles in named.items()}


def _pairs(settings: Repeated, option: str, between: str, example: str) -> dict[str, list[str]]:
    """The values of an option like NAME=A:B."""
    found = {}
    for name, value in assignments(settings, option, example).items():
        found[name] = [part.strip() for part in value.rsplit(between, 1)]
        if len(found[name]) != 2:
            raise InvalidInputError(f"{option} {shorten(name)}: must be like {example}")
    return found


def _triangles(by_board: Repeated, by_tiles: Repeated) -> dict[str, Any]:
    found: dict[str, Any] = {}
    options = {"board": (by_board, "--let-triangle"), "tiles": (by_tiles, "--let-triangle-tiles")}
    for by, option in options.items():
        for name, (tiles, mark) in _pairs(*option, ":", "T=square_fence:F").items():
            if name in found:
                raise InvalidInputError(f"{shorten(name)} is bound twice")
            found[name] = {"tile_set": read_tiles(tiles), "mark": mark, "by": by}
    return found


@command(app, "prove 'sum(j=0..n, f(j)^2) = f(n)*f(n+1)' --let 'f=square + domino'")
def prove(
    session: Session,
    claim: Annotated[str, Argument(metavar="'LEFT = RIGHT'", help="The identity, plain or LaTeX.")],
    where: Where = None,
    let: Let = None,
    let_tiles: LetTiles = None,
    let_triangle: LetTriangle = None,
    let_triangle_tiles: LetTriangleTiles = None,
    let_riordan: LetRiordan = None,
    define: Define = None,
    format: FormatOption = Format.text,
) -> None:
    """Prove an identity, refute it, or failing both, check it on a range."""
    from tileframework.queries.judgements import Judgement

    arrays = _pairs(let_riordan, "--let-riordan", ",", "'R=1/(1-x), x/(1-x)'")
    (answer,) = ask(
        session,
        "prove",
        claim=claim,
        where=where,
        let=_tile_sets(let, "--let"),
        let_tiles=_tile_sets(let_tiles, "--let-tiles"),
        triangles=_triangles(let_triangle, let_triangle_tiles),
        riordan={name: {"p": p, "q": q} for name, (p, q) in arrays.items()},
        define=define,
    )
    if format is Format.json:
        print_json([answer])
    else:
        print(Judgement.model_validate(answer))
    if answer["verdict"] == "refuted":
        raise Exit(_REFUTED)


@command(app, "identities half_square")
def identities(
    session: Session,
    plugin: Annotated[str | None, Argument(help="One plugin. By default, all.")] = None,
    format: Annotated[ListFormat, FORMAT] = ListFormat.text,
) -> None:
    """List the statements that plugins contribute, each with its verdict."""
    from tileframework.queries.judgements import StatementList

    (answer,) = ask(session, "identities", plugin=plugin)
    found = StatementList.model_validate(answer)
    if format is ListFormat.json:
        print_json([answer])
    else:
        print(found.latex() if format is ListFormat.latex else found)
    if any(statement.verdict == "refuted" for statement in found.statements):
        raise Exit(_REFUTED)
