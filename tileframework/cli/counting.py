"""count, terms, derive and metatiles."""

from enum import StrEnum
from itertools import chain
from typing import Annotated, Any

from typer import Argument, Option, Typer

from tileframework.api.session import Session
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
from tileframework.cli.output import (
    ask,
    print_answer_json,
    print_answer_text,
    print_json,
    say,
    with_progress,
)
from tileframework.model.errors import InvalidInputError

app = Typer()


class TableFormat(StrEnum):
    text = "text"
    json = "json"
    bfile = "bfile"
    csv = "csv"


class FormulaFormat(StrEnum):
    text = "text"
    json = "json"
    latex = "latex"
    pari = "pari"
    mathematica = "mathematica"
    sympy = "sympy"


def _repeatable(name: str, metavar: str, help: str) -> Any:
    return Option(name, metavar=metavar, help=f"{help} May be repeated.")


Mod = Annotated[str | None, Option("--mod", metavar="M", help="Give the remainder modulo M.")]
From = Annotated[str, Option("--from", metavar="A", help="The first index.")]
To = Annotated[str, Option("--to", metavar="B", help="The last index.")]
Without = Annotated[list[str] | None, _repeatable("--without", "WORD", "Leave out this metatile.")]
Mark = Annotated[list[str] | None, _repeatable("--mark", "SYMBOL", "Let k count this tile.")]
MarkMetatile = Annotated[
    list[str] | None, _repeatable("--mark-metatile", "WORD", "Let k count this metatile.")
]


@command(app, "count 'square + fence(1,1)' 10^18 --mod 10^9+7")
def count(
    session: Session,
    tiles: TilesArgument,
    n: Annotated[str, Argument(metavar="N", help="The board's length, or the number of tiles.")],
    by: ByOption = By.board,
    mod: Mod = None,
    with_tiles: Annotated[
        list[str] | None,
        Option(
            "--with", metavar="F=K", help="Only tilings with K of tile F; F1+F2=K adds them up."
        ),
    ] = None,
    with_metatiles: Annotated[
        list[str] | None,
        Option("--with-metatile", metavar="WORD=K", help="Only tilings with K of this metatile."),
    ] = None,
    without: Without = None,
    format: FormatOption = Format.text,
) -> None:
    """Count the tilings."""
    fields: dict[str, Any] = {
        "tile_set": read_tiles(tiles),
        "n": n,
        "by": by,
        "mod": mod,
        "without": without,
    }
    conditions = [("mark", text) for text in with_tiles or ()]
    conditions += [("mark_metatiles", text) for text in with_metatiles or ()]
    for field, text in conditions:
        if len(conditions) > 1 or "=" not in text:
            raise InvalidInputError(
                "give one condition like F=3, or F1+F2=3 to count tiles together"
            )
        fields[field], fields["k"] = text.split("=", 1)
    (answer,) = ask(session, "count", **fields)
    if format is Format.json:
        print_json([answer])
    else:
        print(answer["value"])


@command(app, "terms square_fence --to 20 --format bfile")
def terms(
    session: Session,
    tiles: TilesArgument,
    to: To,
    start: From = "0",
    by: ByOption = By.board,
    mod: Mod = None,
    without: Without = None,
    format: Annotated[TableFormat, FORMAT] = TableFormat.text,
) -> None:
    """List the counts for a range of n, one to a line."""
    fields: dict[str, Any] = {"tile_set": read_tiles(tiles), "start": start, "to": to}
    fields |= {"by": by, "mod": mod, "without": without}
    if format is TableFormat.json:
        print_answer_json(session, "terms", **fields)
    elif format is TableFormat.text:
        for part in ask(session, "terms", **fields):
            print("\n".join(part["terms"]))
    else:
        print_answer_text(session, "export", format=format, **fields)


@command(app, "derive square_fence --by tiles --mark S")
def derive(
    session: Session,
    tiles: TilesArgument,
    by: ByOption = By.board,
    without: Without = None,
    mark: Mark = None,
    mark_metatile: MarkMetatile = None,
    format: Annotated[FormulaFormat, FORMAT] = FormulaFormat.text,
) -> None:
    """Find the metatiles, recurrence and generating function; with marks, a triangle's."""
    fields: dict[str, Any] = {"tile_set": read_tiles(tiles), "by": by, "without": without}
    fields |= {"mark": mark, "mark_metatiles": mark_metatile}
    name = "derive_triangle" if mark or mark_metatile else "derive"
    if format is FormulaFormat.json:
        print_answer_json(session, name, **fields)
    elif format is FormulaFormat.text:
        print_answer_text(session, name, **fields)
    else:
        print_answer_text(session, "export", format=format, **fields)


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
