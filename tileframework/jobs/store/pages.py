"""Reading a batch's results from the database, a page at a time."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from tileframework.jobs.disk.database import Database, reading
from tileframework.jobs.records import CancelledError, Only
from tileframework.jobs.store import batches, originals
from tileframework.jobs.tables.header import Header
from tileframework.jobs.tables.pieces import Piece
from tileframework.jobs.tables.table import Table
from tileframework.model.errors import TileframeworkError, error_from_json, shorten
from tileframework.queries.base import PART_BYTES, text_in_parts
from tileframework.queries.paging import page_position, page_token

_PAGE = 5_000
_PAGE_BYTES = 4 * PART_BYTES
_MOST_PIECES = 2**32
# The database is not held for longer than it takes to pass over so many items.
_MOST_PASSED = 50_000

_CANCELLED = CancelledError("the batch was cancelled before this item was answered")

_SELECT = """
    SELECT items.position, coalesce(piece, 0), label, place, query, continues, failed, text, {}
    FROM items LEFT JOIN results ON results.batch = items.batch
        AND results.position = items.position
        AND piece >= iif(items.position = :start, :piece, 0)
    WHERE items.batch = :number AND items.position >= :start AND items.position < :stop AND {}
    ORDER BY items.position, piece"""


class Filter(NamedTuple):
    """Either of these passes over the items that are still to be answered."""

    only: Only | None = None
    ready: bool = False

    def condition(self, state: str) -> str:
        """In SQL. What a cancellation left unanswered has failed, but is not ready."""
        if self.only == "succeeded":
            return "failed IS 0"
        if self.only == "failed":
            return "failed IS 1" if self.ready or state == "running" else "failed IS NOT 0"
        return "failed NOT NULL" if self.ready else "TRUE"


def page(
    database: Database, id: str, size: int, token: str, wanted: Filter, header: Header | None = None
) -> tuple[list[Piece], str]:
    """Results in order, up to the first that is not ready, and the token of what follows.

    Given the batch's header, they have their inputs.
    """
    found: list[Piece] = []
    held, most = 0, min(size or _PAGE, _PAGE)
    with database.transaction() as db:
        number, batch = batches.find(db, id)
        scope = f"{batch.id} {wanted}"
        start, first_piece = divmod(page_position(token, scope), _MOST_PIECES)
        select = _SELECT.format(
            originals.COLUMNS if header else "NULL", wanted.condition(batch.state)
        )
        span = {"number": number, "start": start, "piece": first_piece}
        with closing(db.execute(select, span | {"stop": start + _MOST_PASSED})) as rows:
            for position, at, label, place, query, continues, failed, text, *source in rows:
                if failed and at:
                    continue
                error = _error(db, number, position, place) if failed else None
                if text is None:
                    error = _CANCELLED.within(place)
                piece = Piece(position, label, query, "" if error else text, False, error, {}, {})
                if continues and not error:
                    piece = piece._replace(continues=True)
                if header and not at:
                    piece = piece.with_inputs(*originals.inputs_of(query, *source), header)
                is_awaited = text is None and batch.state == "running"
                held += piece.size
                if is_awaited or len(found) == most or (found and held > _PAGE_BYTES):
                    return found, page_token(position * _MOST_PIECES + at, scope)
                found.append(piece)
    stop = start + _MOST_PASSED
    return found, page_token(stop * _MOST_PIECES, scope) if stop < batch.total else ""


def pieces(database: Database, id: str, wanted: Filter, header: Header) -> Iterator[Piece]:
    """Those of every page."""
    found, token = page(database, id, 0, "", wanted, header)
    yield from found
    while token and (found or any(wanted)):
        found, token = page(database, id, 0, token, wanted, header)
        yield from found


def table_text(
    _registry: object, _limits: object, folder: Path, id: str, wanted: Filter, header: Header
) -> Iterator[str]:
    """A batch's table in parts. It is a task for a child, since one answer can be very long."""
    return text_in_parts(Table(header.columns, pieces(_Shared(folder), id, wanted, header)).lines())


class _Shared(Database):
    """The database of another process, to read from."""

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        with reading(self.folder) as db:
            yield db


def stored_error(db: sqlite3.Connection, number: int, position: int) -> TileframeworkError:
    select = "SELECT text FROM results WHERE batch = ? AND position = ? ORDER BY piece"
    return error_from_json(
        json.loads("".join(t for (t,) in db.execute(select, (number, position))))
    )


def _error(db: sqlite3.Connection, number: int, position: int, place: str) -> TileframeworkError:
    error = stored_error(db, number, position)
    return error.within(place, field=shorten(error.field, 120))
