"""Results to standard output, and progress and messages to standard error."""

import json
import sys
import threading
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from tileframework.api.session import Session
from tileframework.queries.base import Json
from tileframework.queries.catalog import query_type, read_query

T = TypeVar("T")

_QUIET_SECONDS = 1.0


def say(message: str) -> None:
    print(message, file=sys.stderr)


@contextmanager
def working() -> Iterator[None]:
    """On a terminal, show that work goes on once it has taken a while."""
    if not sys.stderr.isatty():
        yield
        return
    done, began = threading.Event(), time.monotonic()

    def show() -> None:
        if done.wait(_QUIET_SECONDS):
            return
        while not done.is_set():
            seconds = time.monotonic() - began
            sys.stderr.write(f"working, {seconds:.0f} s (Ctrl-C stops it)\r")
            done.wait(0.25)
        sys.stderr.write("\x1b[K")
        sys.stderr.flush()

    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()


def with_progress(items: Iterable[T]) -> Iterator[T]:
    """The items, with `working` shown while any one of them is awaited."""
    remaining = iter(items)
    while True:
        with working():
            found = [item for _, item in zip(range(1), remaining, strict=False)]
        if not found:
            return
        yield found[0]


def ask(session: Session, name: str, /, **fields: Any) -> Iterator[Json]:
    """The parts of a query's answer, as JSON. A field that is None takes its default."""
    query = read_query(name, {key: value for key, value in fields.items() if value is not None})
    with working():
        parts = session.answer_json(query)
    return with_progress(parts)


def print_json(parts: Iterable[Json], streamed: str = "") -> None:
    """One JSON object on one line, written as the parts of its `streamed` field arrive."""
    write, closing = sys.stdout.write, ""
    is_list_open = False
    for part in parts:
        if not streamed:
            print(json.dumps(part, ensure_ascii=False))
            return
        share = json.dumps(part[streamed], ensure_ascii=False)
        if not closing:
            others = {key: value for key, value in part.items() if key != streamed}
            write(json.dumps(others | {streamed: None}, ensure_ascii=False).removesuffix("null}"))
            write(share[0])
            closing = share[-1]
        if share[1:-1]:
            write(", " * is_list_open + share[1:-1])
            is_list_open = closing == "]"
    write(f"{closing}}}\n")


def print_answer_json(session: Session, name: str, /, **fields: Any) -> None:
    print_json(ask(session, name, **fields), query_type(name).result.streamed)


def print_answer_text(session: Session, name: str, /, **fields: Any) -> None:
    """Print a result as it prints itself, or the text that its parts carry."""
    result = query_type(name).result
    for part in ask(session, name, **fields):
        for warning in part.get("warnings", ()):
            say(f"warning: {warning}")
        if result.streamed:
            sys.stdout.write(part[result.streamed])
        else:
            print(result.model_validate(part))
