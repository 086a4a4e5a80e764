"""Storing items' results. Each is stored once, in pieces that fit in a message."""

import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing

from tileframework.jobs.disk import space
from tileframework.jobs.disk.database import Database
from tileframework.jobs.items.work import Outcome, Work
from tileframework.jobs.store import batches
from tileframework.queries.base import PART_BYTES

_WINDOW_ITEMS = 10_000
_WINDOW_CHARACTERS = 2**21


def unanswered(database: Database, number: int, start: int) -> dict[int, Work]:
    """The next items that have no result, by position: enough to find those that share work."""
    select = """
        SELECT position, query, tile_set, fields FROM items
        WHERE batch = ? AND position >= ? AND NOT EXISTS (
            SELECT 1 FROM results WHERE batch = items.batch AND position = items.position)
        ORDER BY position LIMIT ?"""
    select_tiles = "SELECT tiles FROM tile_sets WHERE batch = ? AND digest = ?"
    found, tiles, size = {}, dict[bytes, str](), 0
    with (
        database.transaction() as db,
        closing(db.execute(select, (number, start, _WINDOW_ITEMS))) as rows,
    ):
        for position, query, digest, fields in rows:
            if digest not in tiles:
                (tiles[digest],) = db.execute(select_tiles, (number, digest)).fetchone()
                size += len(tiles[digest])
            found[position] = Work(query, tiles[digest], fields)
            if (size := size + len(fields)) > _WINDOW_CHARACTERS:
                break
    return found


def record(database: Database, number: int, outcomes: Mapping[int, Outcome]) -> bool:
    """Store outcomes by position, unless the batch has stopped meanwhile; and say which."""
    with space.growing(database, sum(len(text) for _, text in outcomes.values())) as db:
        select = "SELECT 1 FROM batches WHERE number = ? AND state = 'running'"
        if not db.execute(select, (number,)).fetchone():
            return False
        insert(db, number, outcomes)
        ended = batches.end_if_answered(db, number)
    batches.log_end(ended)
    return True


def insert(db: sqlite3.Connection, number: int, outcomes: Mapping[int, Outcome]) -> None:
    """The table's key refuses a second result for an item, so the batch's counts stay true."""

    def pieces() -> Iterator[tuple[object, ...]]:
        for position, (failed, text) in sorted(outcomes.items()):
            for piece, start in enumerate(range(0, len(text), PART_BYTES)):
                end = start + PART_BYTES
                yield number, position, piece, end < len(text), failed, text[start:end]

    db.executemany("INSERT INTO results VALUES (?, ?, ?, ?, ?, ?)", pieces())
    failed = sum(outcome.failed for outcome in outcomes.values())
    db.execute(
        "UPDATE batches SET succeeded = succeeded + ?, failed = failed + ? WHERE number = ?",
        (len(outcomes) - failed, failed, number),
    )


def count_crash(database: Database, number: int, position: int) -> int:
    """Note that an item's process died, and say how often it now has."""
    update = "UPDATE items SET crashes = crashes + 1 WHERE batch = ? AND position = ?"
    with database.transaction() as db:
        rows = db.execute(f"{update} RETURNING crashes", (number, position)).fetchall()
    return sum(crashes for (crashes,) in rows)
