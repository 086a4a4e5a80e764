"""Batches in the database: finding, stopping and removing them."""

import logging
import sqlite3
from datetime import UTC, datetime
from typing import Any

from tileframework.jobs.disk import space
from tileframework.jobs.disk.database import Database
from tileframework.jobs.records import Batch
from tileframework.model.errors import NotFoundError, shorten
from tileframework.queries.paging import page_position, page_token

_PAGE = 1_000
_COLUMNS = ("id", "state", "total", "succeeded", "failed", "created", "request_id", "finished")
_SELECT = f"SELECT number, {', '.join(_COLUMNS)} FROM batches"

log = logging.getLogger(__name__)


def _batch(row: tuple[Any, ...]) -> Batch:
    fields = zip(_COLUMNS, row[1:], strict=True)
    return Batch.model_validate({name: value for name, value in fields if value is not None})


def now() -> str:
    return f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"


def find(db: sqlite3.Connection, id: str) -> tuple[int, Batch]:
    """The batch with this id or else request id, and the number by which other tables know it."""
    for column in ("id", "request_id"):
        if row := db.execute(f"{_SELECT} WHERE {column} = ?", (id,)).fetchone():
            return row[0], _batch(row)
    raise NotFoundError(f"no batch has the id or request id '{shorten(id)}'", field="id")


def get(database: Database, id: str) -> Batch:
    with database.transaction() as db:
        return find(db, id)[1]


def page(database: Database, size: int, token: str, state: str = "") -> tuple[list[Batch], str]:
    """Some batches, in any state or in one, oldest first; and the token of the next page."""
    scope = f"batches{state}"
    first, size = page_position(token, scope), min(size or _PAGE, _PAGE)
    chosen = "id NOT NULL AND number >= ? AND ? IN ('', state)"
    with database.transaction() as db:
        select = f"{_SELECT} WHERE {chosen} ORDER BY number LIMIT ?"
        rows = db.execute(select, (first, state, size + 1)).fetchall()
    next_token = page_token(rows.pop()[0], scope) if len(rows) > size else ""
    return list(map(_batch, rows)), next_token


def running(database: Database) -> list[int]:
    """The numbers of the running batches."""
    with database.transaction() as db:
        return [n for (n,) in db.execute("SELECT number FROM batches WHERE state = 'running'")]


def waiting(database: Database) -> int:
    """How many items of running batches have no result yet."""
    select = "SELECT total - succeeded - failed FROM batches WHERE state = 'running'"
    with database.transaction() as db:
        return sum(left for (left,) in db.execute(select))


def end_if_answered(db: sqlite3.Connection, number: int) -> Batch | None:
    """The batch, if this is what ends it."""
    return _end(db, number, "done", "succeeded + failed = total")


def _end(db: sqlite3.Connection, number: int, state: str, when: str = "TRUE") -> Batch | None:
    update = "UPDATE batches SET state = ?, finished = ? WHERE number = ? AND state = 'running'"
    if not db.execute(f"{update} AND {when}", (state, now(), number)).rowcount:
        return None
    return _batch(db.execute(f"{_SELECT} WHERE number = ?", (number,)).fetchone())


def log_end(batch: Batch | None) -> None:
    """Call it once the end is on the disk. The request id is the caller's text, and stays out."""
    if batch:
        taken = datetime.fromisoformat(batch.finished) - datetime.fromisoformat(batch.created)
        counts = batch.model_dump(include={"id", "state", "total", "succeeded", "failed"})
        fields = {"event": "batch", **counts, "seconds": int(taken.total_seconds())}
        log.info("batch %s is %s", batch.id, batch.state, extra={"fields": fields})


def cancel(database: Database, id: str) -> Batch:
    with database.transaction() as db:
        number, batch = find(db, id)
        ended = _end(db, number, "cancelled")
    log_end(ended)
    return ended or batch


def delete(database: Database, id: str) -> None:
    """Its rows stay, unseen, until they are cleared away."""
    with database.transaction() as db:
        number, batch = find(db, id)
    space.hide(database, "number = ?", number)
    if batch.state == "running":
        log_end(batch.model_copy(update={"state": "cancelled", "finished": now()}))


def discard_unfinished_submissions(database: Database) -> None:
    """Remove what a server left behind when it died in a submission or a deletion."""
    space.hide(database, "state = ?", "arriving")
    space.clear_away(database)
