"""find."""

import os
import re
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

from typer import Argument, Option, Typer

from tileframework.api.local import Local
from tileframework.api.matches import term_source
from tileframework.api.session import Session
from tileframework.cli.options import Format, FormatOption, command
from tileframework.cli.output import print_json, working
from tileframework.queries.catalog import read_query

app = Typer()

_CLEAR_LINE = "\x1b[K"


@command(app, "find 1,1,2,4,7,13,24,44")
def find(
    session: Session,
    terms: Annotated[
        list[str],
        Argument(metavar="TERMS", help="The terms, or a b-file, or - for standard input."),
    ],
    effort: Annotated[
        str, Option(metavar="N", help="Allow N times the work. From 2, the search is wider.")
    ] = "1",
    max_matches: Annotated[str, Option(metavar="N", help="List at most N matches.")] = "10",
    format: FormatOption = Format.text,
) -> None:
    """Find the simplest problems whose counts run as a sequence does."""
    fields = {"terms": term_source(_source(terms)), "effort": effort, "max_matches": max_matches}
    query = read_query("find", fields)
    with _searching() if isinstance(session, Local) and sys.stderr.isatty() else working():
        (found,) = session.answer(query)
    if format is Format.json:
        print_json([found.to_json()])
    else:
        print(found)


def _source(words: list[str]) -> str | Path:
    """Digits and commas are never a file's name, whatever files exist."""
    text = " ".join(words)
    if text == "-":
        return Path("/dev/stdin")
    is_named = re.fullmatch(r"\S*\.[A-Za-z]\w*", text) or os.access(text, os.F_OK)
    return Path(text) if is_named and not re.fullmatch(r"[\d\s,]*\.{0,3}", text) else text


@contextmanager
def _searching() -> Iterator[None]:
    from tileframework.queries.matches import WATCHER

    began = time.monotonic()

    def show(place: str) -> None:
        seconds = time.monotonic() - began
        sys.stderr.write(f"searching {place}, {seconds:.0f} s (Ctrl-C stops it){_CLEAR_LINE}\r")
        sys.stderr.flush()

    token = WATCHER.set(show)
    try:
        yield
    finally:
        WATCHER.reset(token)
        sys.stderr.write(_CLEAR_LINE)
        sys.stderr.flush()
