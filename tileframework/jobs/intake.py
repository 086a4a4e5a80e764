"""Taking a batch in. Its items are resolved now, so no later change of plugins can alter them."""

import hashlib
import secrets
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import lru_cache
from typing import NamedTuple

from tileframework.files.batches import Item, read_item
from tileframework.jobs import batches, results
from tileframework.jobs.database import Database
from tileframework.jobs.records import Batch
from tileframework.jobs.work import Work, as_our_error
from tileframework.model.errors import (
    AlreadyExistsError,
    InvalidInputError,
    LimitExceededError,
    StorageError,
    TileframeworkError,
    shorten,
)
from tileframework.model.limits import Limits
from tileframework.queries.catalog import QUERIES, read_query
from tileframework.registry.registry import Registry

MOST_ITEMS = 1_000_000
_LONGEST_LABEL = 1_000
_LONGEST_REQUEST_ID = 200


class _Entry(NamedTuple):
    label: str
    place: str
    work: Work
    error: TileframeworkError | None = None


def submit(
    database: Database,
    groups: Iterable[Sequence[Item]],
    request_id: str,
    registry: Registry,
    limits: Limits,
) -> Batch:
    """Store the items a group at a time. The batch exists only once the last is on the disk."""
    if len(request_id) > _LONGEST_REQUEST_ID:
        problem = f"request_id has more than {_LONGEST_REQUEST_ID} characters"
        raise InvalidInputError(problem, field="request_id")
    with database.transaction() as db:
        number = db.execute("INSERT INTO batches DEFAULT VALUES").lastrowid or 0
    try:
        total, digest = 0, hashlib.sha256()
        for group in groups:
            if total + len(group) > MOST_ITEMS:
                problem = f"a batch holds at most {MOST_ITEMS:,} items; split this one"
                raise LimitExceededError(problem, limit="batch_items")
            for item in group:
                digest.update(ascii((item.label, item.json, item.problem)).encode())
            _store(database, number, total, [_entry(item, registry, limits) for item in group])
            total += len(group)
        if not total:
            raise InvalidInputError("the batch has no items", field="items")
        return _acknowledge(database, number, total, request_id, digest.digest())
    finally:
        with suppress(StorageError), database.transaction() as db:
            db.execute("DELETE FROM batches WHERE number = ? AND id IS NULL", (number,))


def _entry(item: Item, registry: Registry, limits: Limits) -> _Entry:
    label, name, place = item.label, "", shorten(item.place, 200)
    try:
        own_label, name, fields = read_item(item)
        label = own_label or label
        if len(label) > _LONGEST_LABEL:
            problem = f"the label has more than {_LONGEST_LABEL:,} characters"
            raise InvalidInputError(problem, field="label")
        return _Entry(label, place, Work.of(read_query(name, fields).resolved(registry, limits)))
    except Exception as error:
        work = Work(name if name in QUERIES else "", "", "")
        return _Entry(label[:_LONGEST_LABEL], place, work, as_our_error(error))


@lru_cache(maxsize=256)
def _digest(tiles: str) -> bytes:
    return hashlib.sha256(tiles.encode()).digest()[:16]


def _store(database: Database, number: int, first: int, entries: Sequence[_Entry]) -> None:
    tile_sets = [(number, _digest(tiles), tiles) for tiles in {e.work.tiles for e in entries}]
    items = [
        (number, position, label, place, work.query, _digest(work.tiles), work.fields)
        for position, (label, place, work, _) in enumerate(entries, first)
    ]
    refused = {p: results.failure(e.error) for p, e in enumerate(entries, first) if e.error}
    with database.transaction() as db:
        db.executemany("INSERT OR IGNORE INTO tile_sets VALUES (?, ?, ?)", tile_sets)
        db.executemany("INSERT INTO items VALUES (?, ?, ?, ?, ?, ?, ?, 0)", items)
        results.insert(db, number, refused)


def _acknowledge(
    database: Database, number: int, total: int, request_id: str, digest: bytes
) -> Batch:
    with database.transaction() as db:
        select = "SELECT id, digest FROM batches WHERE request_id = ?"
        if earlier := db.execute(select, (request_id,)).fetchone():
            if earlier[1] != digest:
                problem = f"batch {earlier[0]} has that request_id, and other items"
                raise AlreadyExistsError(problem, field="request_id")
            return batches.find(db, earlier[0])[1]
        id, created = f"b{secrets.token_hex(8)}", f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ}"
        db.execute(
            """UPDATE batches SET id = :id, total = :total, created = :created, digest = :digest,
                request_id = nullif(:request_id, ''),
                state = iif(failed = :total, 'done', 'running')
            WHERE number = :number""",
            {"id": id, "total": total, "created": created, "digest": digest}
            | {"request_id": request_id, "number": number},
        )
        return batches.find(db, id)[1]
