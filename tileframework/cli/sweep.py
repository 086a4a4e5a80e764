"""sweep. Its other options are the fields of whichever query it asks."""

import sys
from collections.abc import Iterator, Mapping
from contextlib import nullcontext
from inspect import Parameter, Signature
from itertools import pairwise
from typing import Annotated, Any

from pydantic.fields import FieldInfo
from typer import Argument, Context, Exit, Option, Typer
from typer.main import get_command

from tileframework.api.session import Session
from tileframework.api.sweeps import swept_table
from tileframework.cli.options import assignments, command, read_tiles, repeatable
from tileframework.cli.output import say, working
from tileframework.cli.parsing import PlainCommand
from tileframework.cli.records import write_csv, write_json
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.queries.catalog import QUERIES, query_type
from tileframework.queries.selection import Flag

app = Typer()

_FORMATS = ("table", "jsonl", "json")
# Options of the command's own stand for the first two, and the service fills in the last.
_NOT_OPTIONS = ("tile_set", "format", "gathered")
_PREFIX = "field_"


def _query_name(text: str) -> str:
    return text.strip().lower().replace("-", "_")


def _fields(query: str) -> dict[str, FieldInfo]:
    fields = query_type(query).model_fields
    return {name: field for name, field in fields.items() if name not in _NOT_OPTIONS}


def _flag(field: FieldInfo) -> Flag | None:
    return next((item for item in field.metadata if isinstance(item, Flag)), None)


def _parameter(name: str, field: FieldInfo) -> Parameter:
    flag = _flag(field) or Flag(f"--{field.alias or name}".replace("_", "-"))
    help, value = field.description or f"The query's {field.alias or name}.", flag.value or "VALUE"
    kind: Any
    if isinstance(field.default, bool):
        kind = Annotated[bool | None, Option(flag.name, help=help)]
    elif isinstance(field.default, tuple | dict):
        kind = Annotated[list[str] | None, repeatable(flag.name, value, help)]
    else:
        kind = Annotated[str | None, Option(flag.name, metavar=value, help=help)]
    return Parameter(_PREFIX + name, Parameter.KEYWORD_ONLY, default=None, annotation=kind)


def _options(query: str) -> list[Any]:
    """Typer makes options only from a function's signature."""

    def signed() -> None:
        pass

    parameters = [_parameter(*field) for field in _fields(query).items()]
    vars(signed)["__signature__"] = Signature(parameters)
    signed.__annotations__ = {p.name: p.annotation for p in parameters}
    (maker := Typer(add_completion=False)).command()(signed)
    return list(get_command(maker).params)


class _SweepCommand(PlainCommand):
    """It gains the options of the query that it is about to ask, and leaves them in the context."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        words = [part for word in args for part in word.split("=", 1)]
        named = [after for word, after in pairwise(words) if word == "--query"]
        own = [p for p in self.params if not str(p.name).startswith(_PREFIX)]
        self.params = own + _options(_query_name(named[-1]) if named else "count")
        rest = super().parse_args(ctx, args)
        ctx.obj = {key: ctx.params.pop(key) for key in list(ctx.params) if key.startswith(_PREFIX)}
        return rest


def _given(query: str, options: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for name, field in _fields(query).items():
        if (value := options[_PREFIX + name]) not in (None, False, (), []):
            is_table = isinstance(field.default, dict) and not _flag(field)
            yield name, assignments(value, f"--{name}", "NAME=VALUE") if is_table else value


@command(
    app,
    "sweep 'square + fence(1, m-1)' --for m=2..40 --for n=1..200 --mod 10^9+7",
    parser=_SweepCommand,
)
def sweep(
    session: Session,
    context: Context,
    tiles: Annotated[
        str | None, Argument(metavar="TILES", help="An expression, whose numbers may use names.")
    ] = None,
    settings: Annotated[
        list[str] | None,
        repeatable(
            "--for",
            "NAME=VALUES",
            "A parameter of the tiles or a field of the query, with values such as 2..40, 2,3,5 "
            "or '0..100 step 10'. The last varies fastest.",
        ),
    ] = None,
    query: Annotated[
        str, Option(metavar="NAME", help=f"What to ask: {', '.join(QUERIES)}.")
    ] = "count",
    format: Annotated[
        str,
        Option(
            "--format",
            metavar="FORMAT",
            help="table, which is CSV; its rows in jsonl or json; or a format of the query's own.",
        ),
    ] = "table",
) -> None:
    """Ask one question for many values, on all cores. The exit status is 1 if any fails.

    It takes the query's options too: --query NAME --help lists them.
    """
    query, format = _query_name(query), format.lower()
    item = {"tiles": tiles and read_tiles(tiles), "for": settings, "query": query}
    item |= _given(query, context.obj)
    if format not in _FORMATS and "format" in query_type(query).model_fields:
        item["format"] = format
    elif format not in (*_FORMATS, "csv"):
        raise InvalidInputError(f"--format '{shorten(format)}' is not one of {', '.join(_FORMATS)}")
    with working():
        table = swept_table(session, item, say)
    # On one terminal, the rows are the sign of progress.
    with nullcontext() if sys.stdout.isatty() else working():
        if format in ("jsonl", "json"):
            write_json(table.texts(), "rows" if format == "json" else "")
        else:
            write_csv(table.lines())
    if table.failed:
        say(f"{table.failed:,} of {table.results:,} failed; the column `error` says why.")
    raise Exit(int(table.failed > 0))
