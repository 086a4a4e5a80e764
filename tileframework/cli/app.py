"""The commands put together, and how the process ends."""

import io
import os
import sys
import warnings
from typing import Annotated

from typer import Exit, Option, Typer

from tileframework import __version__
from tileframework.cli import batch, counting, identities, plugins, serve, tilings, triangles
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

app = Typer(
    help="Metatiles, proved recurrences and exact counts for tilings of a board.",
    epilog="Example: tileframework derive 'square + fence(1,1)'",
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for module in (counting, triangles, tilings, identities, plugins, batch, serve):
    app.add_typer(module.app)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"tileframework {__version__}")
        raise Exit


@app.callback()
def _root(
    version: Annotated[
        bool, Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def run() -> None:
    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        try:
            app(prog_name="tileframework")
        finally:
            sys.stdout.flush()
    except errors.TileframeworkError as error:
        say(f"error: {error.message}")
        kinds = (status for kind, status in _EXIT_STATUS.items() if isinstance(error, kind))
        sys.exit(next(kinds, _OTHER_FAILURE))
    except (BrokenPipeError, SystemExit) as ending:
        # Typer would report a closed pipe with status 1, which means that a statement is refuted.
        if isinstance(ending, BrokenPipeError) or isinstance(ending.__context__, BrokenPipeError):
            os._exit(_CLOSED_PIPE)
        raise
    except (OSError, MemoryError) as error:
        say(f"error: {errors.shorten(str(error), 300) or 'out of memory'}")
        os._exit(_OTHER_FAILURE)
