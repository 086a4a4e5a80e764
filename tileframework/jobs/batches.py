"""Batches in the database: finding, stopping and removing them."""

import sqlite3
from typing import Any

from tileframework.jobs.database import Database
from tileframework.jobs.records import Batch
from tileframework.model.errors import NotFoundError, shorten
from tileframework.queries.paging import page_position, page_token

_PAGE = 1_000
_COLUMNS = ("id", "state", "total", "succeeded", "failed", "created", "request_id")
_SELECT = f"SELECT number, {', '.join(_COLUMNS)} FROM batches"


def _batch(row: tuple[Any, ...]) -> Batch:
    fields = zip(_COLUMNS, row[1:], strict=True)
    return Batch.model_validate({name: value for name, value in fields if value is not None})


def find(db: sqlite3.Connection, id: str) -> tuple[int, Batch]:
    """A batch, and the number by which the other tables know it."""
    if row := db.execute(f"{_SELECT} WHERE id = ?", (id,)).fetchone():
        return row[0], _batch(row)
    raise NotFoundError(f"no batch has the id '{shorten(id)}'", field="id")


def get(database: Database, id: str) -> Batch:
    with database.transaction() as db:
        return find(db, id)[1]


def page(database: Database, size: int, token: str) -> tuple[list[Batch], str]:
    """Some batches, oldest first, and the token of the next page."""
    first, size = page_position(token, "batches"), min(size or _PAGE, _PAGE)
    with database.transaction() as db:
        select = f"{_SELECT} WHERE id NOT NULL AND number >= ? ORDER BY number LIMIT ?"
        rows = db.execute(select, (first, size + 1)).fetchall()
    next_token = page_token(rows.pop()[0], "batches") if len(rows) > size else ""
    return list(map(_batch, rows)), next_token


def running(database: Database) -> dict[int, int]:
    """The total of each running batch, by its number."""
    with database.transaction() as db:
        return dict(db.execute("SELECT number, total FROM batches WHERE state = 'running'"))


def waiting(database: Database) -> int:
    """How many items of running batches have no result yet."""
    select = "SELECT total - succeeded - failed FROM batches WHERE state = 'running'"
    with database.transaction() as db:
        return sum(left for (left,) in db.execute(select))


def cancel(database: Database, id: str) -> Batch:
    with database.transaction() as db:
        db.execute(
            "UPDATE batches SET state = 'cancelled' WHERE id = ? AND state = 'running'", (id,)
        )
        return find(db, id)[1]


def delete(database: Database, id: str) -> None:
    with database.transaction() as db:
        db.execute("DELETE FROM batches WHERE number = ?", (find(db, id)[0],))


def discard_unfinished_submissions(database: Database) -> None:
    """Remove what a server that died in the middle of a submission left behind."""
    with database.transaction() as db:
        db.execute("DELETE FROM batches WHERE id IS NULL")
