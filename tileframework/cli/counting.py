"""count, terms, derive, stats and metatiles."""

from collections.abc import Callable, Iterable
from enum import StrEnum
from itertools import chain
from operator import itemgetter
from typing import Annotated, Any

from typer import Argument, Option, Typer

from tileframework.api.session import Session
from tileframework.cli.options import (
    FORMAT,
    Format,
    FormatOption,
    From,
    Index,
    Mod,
    TilesArgument,
    To,
    command,
    read_tiles,
)
from tileframework.cli.output import (
    ask,
    print_answer_json,
    print_answer_text,
    print_json,
    say,
    with_progress,
)
from tileframework.model.errors import InvalidInputError
from tileframework.queries.base import Json
from tileframework.queries.selection import MARKS_OR_WEIGHTS, Marks, Selection, Weighting

app = Typer()


class TableFormat(StrEnum):
    text = "text"
    json = "json"
    bfile = "bfile"
    csv = "csv"
    oeis = "oeis"


class FormulaFormat(StrEnum):
    text = "text"
    json = "json"
    latex = "latex"
    pari = "pari"
    mathematica = "mathematica"
    sympy = "sympy"
    maple = "maple"
    oeis = "oeis"


Offset = Annotated[str | None, Option(metavar="K", help="Number a b-file's lines from K.")]


def print_table(
    session: Session,
    name: str,
    format: TableFormat,
    offset: str | None,
    lines: Callable[[Json], Iterable[str]],
    **fields: Any,
) -> None:
    """Print the answer to a query for a range of n. `lines` gives the plain text of one part."""
    if offset is not None and format is not TableFormat.bfile:
        raise InvalidInputError("--offset is only for --format bfile")
    if format is TableFormat.json:
        print_answer_json(session, name, **fields)
    elif format is TableFormat.text:
        for part in ask(session, name, **fields):
            print("\n".join(lines(part)))
    else:
        print_answer_text(session, "export", format=format, offset=offset, **fields)


@command(app, "count 'square + fence(1,1)' 10^18 --mod 10^9+7", takes=[Selection, Weighting])
def count(
    session: Session,
    tiles: TilesArgument,
    n: Index,
    mod: Mod = None,
    format: FormatOption = Format.text,
    **selection: Any,
) -> None:
    """Count the tilings."""
    (answer,) = ask(session, "count", tile_set=read_tiles(tiles), n=n, mod=mod, **selection)
    if format is Format.json:
        print_json([answer])
    else:
        print(answer["value"])


@command(app, "terms square_fence --to 20 --format bfile", takes=[Selection, Weighting])
def terms(
    session: Session,
    tiles: TilesArgument,
    to: To,
    start: From = "0",
    mod: Mod = None,
    format: Annotated[TableFormat, FORMAT] = TableFormat.text,
    offset: Offset = None,
    **selection: Any,
) -> None:
    """List the counts for a range of n, one to a line."""
    fields = {"tile_set": read_tiles(tiles), "start": start, "to": to, "mod": mod}
    print_table(session, "terms", format, offset, itemgetter("terms"), **fields, **selection)


@command(app, "derive square_fence --by tiles --mark S", takes=[Selection, Marks, Weighting])
def derive(
    session: Session,
    tiles: TilesArgument,
    format: Annotated[FormulaFormat, FORMAT] = FormulaFormat.text,
    **selection: Any,
) -> None:
    """Find the metatiles, recurrence and generating function; with marks, a triangle's."""
    fields = {"tile_set": read_tiles(tiles)} | {key: v for key, v in selection.items() if v}
    name = "derive_triangle" if fields.keys() & Marks.model_fields else "derive"
    if name == "derive_triangle" and fields.keys() & Weighting.model_fields:
        raise InvalidInputError(MARKS_OR_WEIGHTS)
    if format is FormulaFormat.json:
        print_answer_json(session, name, **fields)
    elif format is FormulaFormat.text:
        print_answer_text(session, name, **fields)
    else:
        print_answer_text(session, "export", format=format, **fields)


@command(app, "stats 'square + domino' 10", takes=[Selection])
def stats(
    session: Session,
    tiles: TilesArgument,
    n: Annotated[
        str | None, Argument(metavar="N", help="The index. Without it, the limits as n grows.")
    ] = None,
    format: FormatOption = Format.text,
    **selection: Any,
) -> None:
    """Give the total, mean and variance of the number of each tile."""
    show = print_answer_json if format is Format.json else print_answer_text
    show(session, "stats", tile_set=read_tiles(tiles), n=n, **selection)


@command(app, "metatiles half_square_fence --max-length 3")
def metatiles(
    session: Session,
    tiles: TilesArgument,
    max_length: Annotated[
        str | None, Option(metavar="L", help="List all up to this length.")
    ] = None,
    format: FormatOption = Format.text,
) -> None:
    """List the metatiles, shortest first."""
    from tileframework.queries.metatiles import metatile_lines

    pages = with_progress(session.metatile_pages(read_tiles(tiles), max_length=max_length))
    first = next(pages)
    if format is Format.json:
        parts = (page.to_json() for page in chain([first], pages))
        print_json(
            ({k: v for k, v in p.items() if k != "next_page_token"} for p in parts), "metatiles"
        )
        return
    for page in chain([first], pages):
        for line in metatile_lines(page.metatiles):
            print(line)
    for remark in first.remarks():
        print(remark)
    if max_length is None and not first.finite:
        say("These are the shortest; --max-length lists more.")
