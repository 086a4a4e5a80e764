"""triangle and riordan."""

from collections.abc import Iterable
from typing import Annotated, Any

from typer import Argument, Typer

from tileframework.api.session import Session
from tileframework.cli.counting import From, Mark, MarkMetatile, TableFormat, To, Without
from tileframework.cli.options import (
    FORMAT,
    By,
    ByOption,
    Format,
    FormatOption,
    TilesArgument,
    command,
    read_tiles,
)
from tileframework.cli.output import ask, print_answer_json, print_answer_text
from tileframework.model.errors import InvalidInputError
from tileframework.queries.base import Json

app = Typer()


def _print_rows(parts: Iterable[Json]) -> None:
    for part in parts:
        for row in part["rows"]:
            print(" ".join(row))


@command(app, "triangle square_fence --mark F --to 12")
def triangle(
    session: Session,
    tiles: TilesArgument,
    to: To,
    mark: Mark = None,
    mark_metatile: MarkMetatile = None,
    start: From = "0",
    by: ByOption = By.board,
    without: Without = None,
    format: Annotated[TableFormat, FORMAT] = TableFormat.text,
) -> None:
    """Count the tilings by n and by the number k of marked tiles, a row to a line."""
    if not (mark or mark_metatile):
        raise InvalidInputError("say what k counts, with --mark or --mark-metatile")
    fields: dict[str, Any] = {"tile_set": read_tiles(tiles), "start": start, "to": to, "by": by}
    fields |= {"without": without, "mark": mark, "mark_metatiles": mark_metatile}
    if format is TableFormat.json:
        print_answer_json(session, "triangle", **fields)
    elif format is TableFormat.text:
        _print_rows(ask(session, "triangle", **fields))
    else:
        print_answer_text(session, "export", format=format, **fields)


@command(app, "riordan '1/(1-x^2)' 'x/(1-x)' --to 8")
def riordan(
    session: Session,
    p: Annotated[str, Argument(help="A rational function of x.")],
    q: Annotated[str, Argument(help="Another, which is 0 at x = 0.")],
    to: To,
    format: FormatOption = Format.text,
) -> None:
    """List the rows of the (p,q) Riordan array."""
    if format is Format.json:
        print_answer_json(session, "riordan", p=p, q=q, to=to)
    else:
        _print_rows(ask(session, "riordan", p=p, q=q, to=to))
