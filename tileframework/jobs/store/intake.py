"""Taking a batch in. Its items are resolved now, so no later change of plugins can alter them."""

import hashlib
import json
import secrets
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from tileframework.files.items import Item, Notes
from tileframework.jobs.children.answerer import Run
from tileframework.jobs.disk import space
from tileframework.jobs.disk.database import Database
from tileframework.jobs.items.expansion import Entry, entries_of
from tileframework.jobs.records import Batch
from tileframework.jobs.store import batches, results
from tileframework.jobs.tables.header import Header, Headings
from tileframework.model.errors import (
    AlreadyExistsError,
    InvalidInputError,
    PreconditionError,
    StorageError,
)

_LONGEST_REQUEST_ID = 200
# Entries are stored a few at a time, since the log must hold them all.
_STORED_AT_ONCE = 2_000
_ROW_BYTES = 60

_EARLIER = "SELECT id, digest FROM batches WHERE request_id = ?"


class Submitted(NamedTuple):
    batch: Batch
    existed: bool
    """Whether the request id was known, so that nothing new was made."""


class _Digest:
    """Of the items as sent. Version 1 had no notes, so its digests are the first half of one."""

    def __init__(self) -> None:
        self._questions, self._notes = hashlib.sha256(), hashlib.sha256()

    def add(self, item: Item) -> None:
        self._questions.update(ascii((item.label, item.json, item.problem)).encode())
        self._notes.update(ascii(item.notes).encode())

    def value(self) -> bytes:
        return self._questions.digest() + self._notes.digest()


def submit(
    database: Database, groups: Iterable[Sequence[Item]], request_id: str, run: Run
) -> Submitted:
    """Store the items a group at a time. The batch exists only once the last is on the disk."""
    if len(request_id) > _LONGEST_REQUEST_ID:
        problem = f"request_id has more than {_LONGEST_REQUEST_ID} characters"
        raise InvalidInputError(problem, field="request_id")
    digest = _Digest()
    with database.transaction() as db:
        is_known = db.execute(_EARLIER, (request_id,)).fetchone()
    if is_known:
        for item in (item for group in groups for item in group):
            digest.add(item)
        return Submitted(_earlier(database, request_id, digest.value()), True)
    with space.growing(database, 0) as db:
        (number,) = db.execute("INSERT INTO batches DEFAULT VALUES RETURNING number").fetchone()
    is_acknowledged = False
    try:
        total, header = _store_all(database, number, groups, digest, run)
        batch = _acknowledge(database, number, total, header, request_id, digest.value())
        is_acknowledged = batch is not None
        return Submitted(batch or _earlier(database, request_id, digest.value()), not batch)
    finally:
        if not is_acknowledged:
            with suppress(StorageError):
                space.hide(database, "number = ?", number)
            space.clear_away(database)


def _earlier(database: Database, request_id: str, digest: bytes) -> Batch:
    with database.transaction() as db:
        if not (earlier := db.execute(_EARLIER, (request_id,)).fetchone()):
            raise PreconditionError("the batch with that request_id has just gone; submit again")
        if not digest.startswith(earlier[1]):
            problem = f"batch {earlier[0]} has that request_id, and other items"
            raise AlreadyExistsError(problem, field="request_id")
        return batches.find(db, earlier[0])[1]


def _store_all(
    database: Database, number: int, groups: Iterable[Sequence[Item]], digest: _Digest, run: Run
) -> tuple[int, Header]:
    total, headings = 0, Headings()
    for group in groups:
        for item in group:
            digest.add(item)
        for entries in entries_of(group, run, total):
            for entry in entries:
                headings.add(entry.label, entry.work.query, entry.headings)
            for first in range(0, len(entries), _STORED_AT_ONCE):
                _store(database, number, total + first, entries[first : first + _STORED_AT_ONCE])
            total += len(entries)
    if not total:
        raise InvalidInputError("the batch has no items", field="items")
    return total, headings.header()


@lru_cache(maxsize=256)
def _digest(tiles: str) -> bytes:
    return hashlib.sha256(tiles.encode()).digest()[:16]


def _notes(notes: Notes) -> str | None:
    return json.dumps(notes, ensure_ascii=False) if notes else None


def _store(database: Database, number: int, first: int, entries: Sequence[Entry]) -> None:
    tile_sets = [(number, _digest(tiles), tiles) for tiles in {e.work.tiles for e in entries}]
    numbered = list(enumerate(entries, first))
    items = [
        (number, position, label, place, query, _digest(tiles), fields, inputs, _notes(notes))
        for position, (label, place, inputs, notes, _, (query, tiles, fields), _) in numbered
    ]
    refused = {position: e.refused for position, e in numbered if e.refused}
    with space.growing(database, sum(entry.size + _ROW_BYTES for entry in entries)) as db:
        db.executemany("INSERT OR IGNORE INTO tile_sets VALUES (?, ?, ?)", tile_sets)
        db.executemany("INSERT INTO items VALUES (?, ?, ?, ?, ?, ?, ?, 0, ?, ?)", items)
        results.insert(db, number, refused)


def _acknowledge(
    database: Database, number: int, total: int, header: Header, request_id: str, digest: bytes
) -> Batch | None:
    """None if another submission has taken the request id meanwhile."""
    with space.growing(database, 0) as db:
        if db.execute(_EARLIER, (request_id,)).fetchone():
            return None
        id = f"b{secrets.token_hex(8)}"
        db.execute(
            """UPDATE batches SET id = ?, state = 'running', total = ?, created = ?, digest = ?,
                request_id = nullif(?, ''), header = ?
            WHERE number = ?""",
            (id, total, batches.now(), digest, request_id, json.dumps(header), number),
        )
        ended = batches.end_if_answered(db, number)
        batch = batches.find(db, id)[1]
    batches.log_end(ended)
    return batch
