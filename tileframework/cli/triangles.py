"""triangle and riordan."""

from collections.abc import Iterable
from typing import Annotated, Any

from typer import Argument, Typer

from tileframework.api.session import Session
from tileframework.cli.counting import Offset, TableFormat, print_table
from tileframework.cli.options import (
    FORMAT,
    Format,
    FormatOption,
    From,
    Mod,
    TilesArgument,
    To,
    command,
    read_tiles,
)
from tileframework.cli.output import ask, print_answer_json
from tileframework.model.errors import InvalidInputError
from tileframework.queries.base import Json
from tileframework.queries.selection import Marks, Selection

app = Typer()


def _row_lines(part: Json) -> Iterable[str]:
    return map(" ".join, part["rows"])


@command(app, "triangle square_fence --mark F --to 12", takes=[Selection, Marks])
def triangle(
    session: Session,
    tiles: TilesArgument,
    to: To,
    start: From = "0",
    mod: Mod = None,
    format: Annotated[TableFormat, FORMAT] = TableFormat.text,
    offset: Offset = None,
    **selection: Any,
) -> None:
    """Count the tilings by n and by the number k of marked tiles, a row to a line."""
    if not any(map(selection.get, Marks.model_fields)):
        raise InvalidInputError("say what k counts, with --mark or --mark-metatile")
    fields = {"tile_set": read_tiles(tiles), "start": start, "to": to, "mod": mod}
    print_table(session, "triangle", format, offset, _row_lines, **fields, **selection)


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
        for part in ask(session, "riordan", p=p, q=q, to=to):
            print("\n".join(_row_lines(part)))
