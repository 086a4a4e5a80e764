"""Disk space: batches never take the last of it, and give it back in steps that need little."""

import errno
import logging
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

from tileframework.jobs.disk.database import Database
from tileframework.jobs.disk.reserve import RESERVE_BYTES, keep_reserve, spend_reserve
from tileframework.model.errors import StorageError

# Rows or pages in one transaction, which the log must hold.
_LONG_STEP, _SHORT_STEP = 4_096, 64
_ROOMY_BYTES = 64 * RESERVE_BYTES
_INCREMENTAL = 2

# The newest rows go first: they lie at the end of the file, which can then be cut off.
_DELETIONS = [
    f"""DELETE FROM {table} WHERE batch = :number AND ({key}) IN (
        SELECT {key} FROM {table} WHERE batch = :number ORDER BY {order} LIMIT :step)"""
    for table, key, order in [
        ("results", "position, piece", "position DESC, piece DESC"),
        ("items", "position", "position DESC"),
        ("tile_sets", "digest", "digest"),
    ]
]

log = logging.getLogger(__name__)


@contextmanager
def growing(database: Database, size: int) -> Iterator[sqlite3.Connection]:
    """A transaction that adds about `size` bytes, which lie first in the log and then in the file.

    A log that the file has no room to take in could only grow, even to delete. So it is drained
    before each addition, and never holds more than one.
    """
    with database.connection() as db:
        db.execute("PRAGMA wal_checkpoint(PASSIVE)")
        keep_reserve(database.folder)
        if shutil.disk_usage(database.folder).free < 2 * size:
            raise OSError(errno.ENOSPC, "the disk is full")
    with database.transaction() as db:
        yield db


def hide(database: Database, condition: str, value: int | str) -> None:
    """Delete some batches as far as any caller can see. Their rows wait for `clear_away`."""
    update = "UPDATE batches SET id = NULL, request_id = NULL, state = 'deleted'"
    _in_steps(database, partial(_once, f"{update} WHERE {condition}", value))


def clear_away(database: Database) -> None:
    """Remove the deleted batches' rows, and give the space back. Any that stay go the next time."""
    try:
        _clear_away(database)
    except StorageError as error:
        log.warning("deleted batches still take up space: %s", error.message)


def _clear_away(database: Database) -> None:
    while number := _next_deleted(database):
        for deletion in _DELETIONS:
            _in_steps(database, partial(_delete_some, deletion, number))
        _in_steps(database, partial(_once, "DELETE FROM batches WHERE number = ?", number))
    _in_steps(database, _cut_off_free_pages)
    with database.connection() as db:
        _make_shrinkable(db, shutil.disk_usage(database.folder).free)
        db.execute("PRAGMA wal_checkpoint(TRUNCATE)")
    with suppress(OSError):
        keep_reserve(database.folder)


def _next_deleted(database: Database) -> int:
    """The newest, or 0."""
    select = "SELECT max(number) FROM batches WHERE state = 'deleted'"
    with database.connection() as db:
        return db.execute(select).fetchone()[0] or 0


def _in_steps(database: Database, step: Callable[[sqlite3.Connection, int], bool]) -> None:
    """Take steps while they find work. Without room they shorten, and use up the reserve."""
    is_roomy = shutil.disk_usage(database.folder).free > _ROOMY_BYTES
    size = _LONG_STEP if is_roomy else _SHORT_STEP
    while True:
        try:
            with database.connection() as db:
                db.execute("PRAGMA secure_delete = FAST")  # Or each freed page may go to the log.
                with suppress(sqlite3.OperationalError):  # The log then starts again, if it can.
                    db.execute("PRAGMA wal_checkpoint(PASSIVE)")
                if not step(db, size):
                    return
        except StorageError:
            if size == 1:
                raise
            spend_reserve(database.folder)
            size //= 2


def _once(statement: str, value: int | str, db: sqlite3.Connection, _size: int) -> bool:
    db.execute(statement, (value,))
    return False


def _delete_some(deletion: str, number: int, db: sqlite3.Connection, size: int) -> bool:
    is_cutting = _cut_off_free_pages(db, size)
    return is_cutting or db.execute(deletion, {"number": number, "step": size}).rowcount > 0


def _cut_off_free_pages(db: sqlite3.Connection, size: int) -> bool:
    if _pragma(db, "auto_vacuum") != _INCREMENTAL or not _pragma(db, "freelist_count"):
        return False
    db.executescript(f"PRAGMA incremental_vacuum({size})")
    return True


def _make_shrinkable(db: sqlite3.Connection, room: int) -> None:
    """That takes a copy of all that the file holds, so it waits until it is quick or worthwhile."""
    page = _pragma(db, "page_size")
    spare = page * _pragma(db, "freelist_count")
    used = page * _pragma(db, "page_count") - spare
    is_due = used < max(spare, _ROOMY_BYTES) and 2 * used < room
    if is_due and _pragma(db, "auto_vacuum") != _INCREMENTAL:
        db.executescript(f"PRAGMA auto_vacuum = {_INCREMENTAL}; VACUUM")


def _pragma(db: sqlite3.Connection, name: str) -> int:
    value: int = db.execute(f"PRAGMA {name}").fetchone()[0]
    return value
