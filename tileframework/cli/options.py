"""Arguments and options that several commands share."""

import inspect
from collections.abc import Callable, Sequence
from enum import StrEnum
from functools import wraps
from pathlib import Path
from typing import Annotated, Any, get_args

from pydantic import BaseModel
from pydantic.fields import FieldInfo
from typer import Argument, Option, Typer

from tileframework.api.session import Session
from tileframework.cli.parsing import PlainCommand
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.queries.selection import Flag

DEFAULT_ADDRESS = "127.0.0.1:50051"

Command = Callable[..., None]


class Format(StrEnum):
    text = "text"
    json = "json"


def choice(*names: str, help: str) -> Any:
    """An option whose value is one of an enumeration's, in any letter case."""
    return Option(*names, help=help, case_sensitive=False)


def repeatable(name: str, metavar: str | None, help: str) -> Any:
    return Option(name, metavar=metavar, help=f"{help} May be repeated.")


FORMAT = choice("--format", help="How to write the result.")

TilesArgument = Annotated[
    str,
    Argument(
        metavar="TILES", help="An expression such as 'square + fence(1,1)', or a JSON or TOML file."
    ),
]
Mod = Annotated[str | None, Option("--mod", metavar="M", help="Give the remainder modulo M.")]
From = Annotated[str, Option("--from", metavar="A", help="The first index.")]
To = Annotated[str, Option("--to", metavar="B", help="The last index.")]
Index = Annotated[str, Argument(metavar="N", help="The board's length, or the number of tiles.")]
FormatOption = Annotated[Format, FORMAT]
LimitOption = Annotated[
    list[str] | None,
    Option(
        "--limit", metavar="NAME=N", help="Change a limit, as in max_digits=1e9. May be repeated."
    ),
]


def read_tiles(text: str) -> str | TileSet:
    """A TILES argument: the tiles in the file that it names, or else the expression as it is."""
    from tileframework.files.documents import load_tiles, names_a_file

    return load_tiles(text) if names_a_file(text) else text


def assignments(settings: list[str] | None, option: str, example: str) -> dict[str, str]:
    """The values of a repeated NAME=VALUE option."""
    found: dict[str, str] = {}
    for setting in settings or ():
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals:
            raise InvalidInputError(f"{option} {shorten(setting)}: must be like {example}")
        if found.setdefault(name, value) != value:
            raise InvalidInputError(f"{option}: {shorten(name)} is given twice")
    return found


def read_limits(settings: list[str] | None) -> Limits:
    chosen = assignments(settings, "--limit", "max_digits=1e9")
    return Limits.from_environment({k.lower().replace("-", "_"): v for k, v in chosen.items()})


def open_session(
    server: Annotated[
        str | None,
        Option(metavar="HOST:PORT", envvar="TILEFRAMEWORK_SERVER", help="Ask this service."),
    ] = None,
    token: Annotated[
        str | None,
        Option(envvar="TILEFRAMEWORK_TOKEN", help="The service's bearer token."),
    ] = None,
    tls_ca: Annotated[
        Path | None,
        Option(envvar="TILEFRAMEWORK_TLS_CA", help="Use TLS, and trust this certificate."),
    ] = None,
    data_dir: Annotated[
        Path | None, Option(help="Where registered plugins are kept, without --server.")
    ] = None,
    limit: LimitOption = None,
) -> Session:
    if not server:
        from tileframework.api.local import Local

        return Local(limits=read_limits(limit), data_dir=data_dir)
    if limit or data_dir:
        raise InvalidInputError("a service has its own --limit and --data-dir: give them to serve")
    from tileframework.service.client import Client

    return Client(server, token=token, tls_ca=tls_ca)


def _option(name: str, field: FieldInfo) -> inspect.Parameter:
    """The option for a field of a query: a switch, a choice, or text that may be repeated."""
    flag = next(item for item in field.metadata if isinstance(item, Flag))
    default, help = field.default, field.description or ""
    annotation: Any
    if isinstance(default, bool):
        annotation = Annotated[bool, Option(flag.name, help=help)]
    elif isinstance(default, str):
        choices = StrEnum(name, get_args(field.annotation))  # type: ignore[misc]
        annotation, default = Annotated[choices, choice(flag.name, help=help)], choices(default)
    else:
        annotation, default = Annotated[list[str] | None, repeatable(*flag, help)], None
    return inspect.Parameter(
        name, inspect.Parameter.KEYWORD_ONLY, default=default, annotation=annotation
    )


def command(
    app: Typer,
    example: str,
    name: str | None = None,
    *,
    needs_service: bool = False,
    takes: Sequence[type[BaseModel]] = (),
    parser: type[PlainCommand] = PlainCommand,
) -> Callable[[Command], Command]:
    """Add a command whose first parameter is a Session, opened from the options above.

    It gets an option for each field of the models that it `takes`, and gathers those with `**`.
    """
    shared = inspect.signature(open_session).parameters
    taken = [_option(*field) for model in takes for field in model.model_fields.items()]

    def decorate(function: Command) -> Command:
        @wraps(function)
        def run(**arguments: Any) -> None:
            chosen = {option: arguments.pop(option) for option in shared}
            if needs_service:
                chosen["server"] = chosen["server"] or DEFAULT_ADDRESS
            function(open_session(**chosen), **arguments)

        _, *own = inspect.signature(function).parameters.values()
        named = (p for p in (*own, *taken, *shared.values()) if p.kind is not p.VAR_KEYWORD)
        parameters = [p.replace(kind=p.KEYWORD_ONLY) for p in named]
        run.__dict__["__signature__"] = inspect.Signature(parameters)
        run.__annotations__ = {p.name: p.annotation for p in parameters}
        epilog = f"Example: tileframework {example}"
        return app.command(name, cls=parser, epilog=epilog)(run)

    return decorate
