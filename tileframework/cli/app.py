"""The commands put together, and how the process ends."""

import io
import os
import sys
import warnings
from collections.abc import Iterator
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated, NoReturn

from typer import Exit, Option, Typer

from tileframework import __version__, cli
from tileframework.cli.output import say
from tileframework.model import errors

_EXIT_STATUS: dict[type[Exception], int] = {
    errors.InvalidInputError: 2,
    errors.LimitExceededError: 3,
    errors.UnavailableError: 4,
    errors.UnauthenticatedError: 4,
}
_OTHER_FAILURE = 5
_CLOSED_PIPE = 141

# The help lists these modules' commands first.
_LEADING = ("counting", "triangles", "tilings", "identities")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"tileframework {__version__}")
        raise Exit


def _root(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def _offers() -> Iterator[Typer]:
    """Any module of this package may offer commands, as a Typer called `app`."""
    others = {module.name for module in iter_modules(cli.__path__)} - {"app", *_LEADING}
    for name in (*_LEADING, *sorted(others)):
        if commands := getattr(import_module(f"{cli.__name__}.{name}"), "app", None):
            yield commands


def _names(offer: Typer) -> set[str | None]:
    commands = {c.name or getattr(c.callback, "__name__", None) for c in offer.registered_commands}
    return commands | {group.name for group in offer.registered_groups}


def assemble(wanted: str = "") -> Typer:
    """All the commands, or just enough to run the `wanted` one, which starts a tenth sooner."""
    app = Typer(
        help="Metatiles, proved recurrences and exact counts for tilings of a board.",
        epilog="Example: tileframework derive 'square + fence(1,1)'",
        callback=_root,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    enough = next((offer for offer in _offers() if wanted in _names(offer)), None)
    for offer in [enough] if enough else _offers():
        app.add_typer(offer)
    return app


def _fill_closed_streams() -> None:
    """Otherwise the next files to be opened would take their numbers, and get what is written."""
    for number, name in enumerate(("stdin", "stdout", "stderr")):
        if getattr(sys, name) is None:
            os.dup2(os.open(os.devnull, os.O_RDWR), number)
            os.set_inheritable(number, True)
            setattr(sys, name, os.fdopen(number, "w" if number else "r"))


def _fail(message: str, status: int) -> NoReturn:
    try:
        say(f"error: {message}")
        sys.stdout.flush()
    except OSError:
        os._exit(status)  # A normal exit would try the stream again, and change the status.
    sys.exit(status)


def run() -> None:
    has_output = sys.stdout is not None
    _fill_closed_streams()
    if not has_output:
        _fail("standard output is closed; to discard it, use >/dev/null", _OTHER_FAILURE)
    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        try:
            assemble(*sys.argv[1:2])(prog_name="tileframework")
        finally:
            sys.stdout.flush()
    except errors.TileframeworkError as error:
        kinds = (status for kind, status in _EXIT_STATUS.items() if isinstance(error, kind))
        _fail(error.message, next(kinds, _OTHER_FAILURE))
    except (BrokenPipeError, SystemExit) as ending:
        # Typer would report a closed pipe with status 1, which means that a statement is refuted.
        if isinstance(ending, BrokenPipeError) or isinstance(ending.__context__, BrokenPipeError):
            os._exit(_CLOSED_PIPE)
        raise
    except (OSError, MemoryError) as error:
        _fail(errors.shorten(str(error), 300) or "out of memory", _OTHER_FAILURE)
