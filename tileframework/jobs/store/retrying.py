"""The items of a batch that have no value, as they can be submitted again."""

import json
from collections.abc import Iterator
from contextlib import closing

from tileframework.files.items import Item
from tileframework.jobs.disk.database import Database
from tileframework.jobs.store import batches, originals
from tileframework.jobs.store.pages import Filter, stored_error
from tileframework.model.errors import PreconditionError

_GROUP_ITEMS = 5_000
_GROUP_CHARACTERS = 2**19
_NOT_KEPT = "an earlier release refused this item and did not keep it, so submit it anew: "


def failed_items(database: Database, id: str) -> Iterator[list[Item]]:
    """In groups. Those of a running batch are the ones that have failed so far."""
    batch = batches.get(database, id)
    if not batch.failed and batch.state != "cancelled":
        raise PreconditionError(f"no item of batch {batch.id} has failed or been cancelled")
    start = 0
    while start < batch.total:
        items, start = _group(database, batch.id, start, Filter("failed").condition(batch.state))
        yield items


def _group(database: Database, id: str, start: int, condition: str) -> tuple[list[Item], int]:
    """Some items, and the position to go on from."""
    select = f"""
        SELECT items.position, place, label, query, {originals.COLUMNS}
        FROM items LEFT JOIN results
            ON results.batch = items.batch AND results.position = items.position AND piece = 0
        WHERE items.batch = ? AND items.position >= ? AND items.position < ? AND {condition}
        ORDER BY items.position"""
    items, size = [], 0
    with database.transaction() as db:
        number, _ = batches.find(db, id)  # If it is deleted meanwhile, no part of it is retried.
        with closing(db.execute(select, (number, start, start + _GROUP_ITEMS))) as rows:
            for position, place, label, query, inputs, notes, fields, tiles in rows:
                item = Item(place, label=label, notes=originals.notes_in(notes))
                if inputs or fields:
                    asked = {"query": query} | originals.asked(query, inputs, fields, tiles)
                    items.append(item._replace(json=json.dumps(asked, ensure_ascii=False)))
                else:
                    problem = stored_error(db, number, position).message
                    items.append(item._replace(problem=_NOT_KEPT * (inputs is None) + problem))
                if (size := size + items[-1].size) > _GROUP_CHARACTERS:
                    return items, position + 1
    return items, start + _GROUP_ITEMS
