"""Items' results in the database. Each is stored once, in pieces that fit in a message."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import closing
from typing import NamedTuple

from tileframework.jobs import batches
from tileframework.jobs.database import Database
from tileframework.jobs.records import CancelledError
from tileframework.jobs.work import Work
from tileframework.model.errors import TileframeworkError, error_from_json, shorten
from tileframework.queries.base import PART_BYTES, Json
from tileframework.queries.paging import page_position, page_token

_PAGE = 5_000
# With up to four bytes to a character, and one piece more, a page stays under 4 MiB.
_PAGE_CHARACTERS = 2 * PART_BYTES
_MOST_PIECES = 2**32
_CHUNK_CHARACTERS = 2**21

_CANCELLED = CancelledError("the batch was cancelled before this item was answered")


class Outcome(NamedTuple):
    """A value, or an error as JSON."""

    failed: bool
    text: str


def failure(error: TileframeworkError) -> Outcome:
    return Outcome(True, json.dumps(error.to_json()))


def unanswered(database: Database, number: int, span: range, most: int) -> dict[int, Work]:
    """The first few items in a span of positions that have no result, by position."""
    select = """
        SELECT position, query, tiles, fields FROM items
        JOIN tile_sets ON tile_sets.batch = items.batch AND digest = tile_set
        WHERE items.batch = ? AND position >= ? AND position < ? AND NOT EXISTS (
            SELECT 1 FROM results WHERE batch = items.batch AND position = items.position)
        ORDER BY position LIMIT ?"""
    found, size = {}, 0
    with (
        database.transaction() as db,
        closing(db.execute(select, (number, span.start, span.stop, most))) as rows,
    ):
        for position, query, tiles, fields in rows:
            found[position] = Work(query, tiles, fields)
            if (size := size + len(tiles) + len(fields)) > _CHUNK_CHARACTERS:
                break
    return found


def record(database: Database, number: int, outcomes: Mapping[int, Outcome]) -> None:
    """Store outcomes by position, unless the batch has stopped meanwhile."""
    with database.transaction() as db:
        is_running = "number = ? AND state = 'running'"
        if db.execute(f"SELECT 1 FROM batches WHERE {is_running}", (number,)).fetchone():
            insert(db, number, outcomes)
            finish = "UPDATE batches SET state = 'done' WHERE succeeded + failed = total"
            db.execute(f"{finish} AND {is_running}", (number,))


def insert(db: sqlite3.Connection, number: int, outcomes: Mapping[int, Outcome]) -> None:
    """The table's key refuses a second result for an item, so the batch's counts stay true."""

    def pieces() -> Iterator[tuple[object, ...]]:
        for position, (failed, text) in outcomes.items():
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
    item = "batch = ? AND position = ?"
    with database.transaction() as db:
        db.execute(f"UPDATE items SET crashes = crashes + 1 WHERE {item}", (number, position))
        rows = db.execute(f"SELECT crashes FROM items WHERE {item}", (number, position))
        return sum(crashes for (crashes,) in rows)


def page(database: Database, id: str, size: int, token: str) -> tuple[list[Json], str]:
    """Results in order, up to the first that is not ready, and the token of what follows."""
    start, first_piece = divmod(page_position(token, id), _MOST_PIECES)
    select = """
        SELECT items.position, coalesce(piece, 0), label, place, query, continues, failed, text
        FROM items LEFT JOIN results ON results.batch = items.batch
            AND results.position = items.position
            AND piece >= iif(items.position = :start, :piece, 0)
        WHERE items.batch = :number AND items.position >= :start ORDER BY items.position, piece"""
    found: list[Json] = []
    characters, most = 0, min(size or _PAGE, _PAGE)
    with database.transaction() as db:
        number, batch = batches.find(db, id)
        parameters = {"number": number, "start": start, "piece": first_piece}
        with closing(db.execute(select, parameters)) as rows:
            for position, piece, label, place, query, continues, failed, text in rows:
                is_awaited = text is None and batch.state == "running"
                if is_awaited or len(found) == most or characters > _PAGE_CHARACTERS:
                    return found, page_token(position * _MOST_PIECES + piece, id)
                if text is None:
                    failed, text = failure(_CANCELLED)
                result = {"index": position, "label": label, "query": query}
                if failed:
                    result["error"] = _error(text, place)
                else:
                    result |= {"value": text, "continues": bool(continues)}
                found.append(result)
                characters += len(label) + len(place) + len(text)
    return found, ""


def _error(text: str, place: str) -> Json:
    error = error_from_json(json.loads(text)).within(place)
    return error.to_json() | {"field": shorten(error.field, 120)}
