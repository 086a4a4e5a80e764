"""What a batch keeps of its items as they were asked, for its table and for a retry.

Schema version 1 kept only the work: plain tiles and the other fields. Those stand in for the
inputs. Of an item that it refused, it kept nothing but the label, place and error.
"""

import json
from contextlib import suppress
from functools import lru_cache

from tileframework.files.items import Notes
from tileframework.files.keys import fields_of
from tileframework.jobs.disk.database import Database
from tileframework.jobs.store import batches
from tileframework.jobs.tables.header import Header, Heading, Headings, Kind
from tileframework.model.base import validated
from tileframework.model.errors import StorageError
from tileframework.model.tiles import TileSet
from tileframework.queries.base import Json
from tileframework.render.names import tile_name

COLUMNS = """inputs, notes, iif(inputs IS NULL, fields, ''), iif(inputs IS NULL, (
    SELECT tiles FROM tile_sets WHERE batch = items.batch AND digest = tile_set), '')"""
"""Those of `items` that the functions below take."""

_STEP = 5_000


def asked(query: str, inputs: str | None, fields: str, tiles: str) -> Json:
    """The keys of an item that asks the same again. There are none if that is not known."""
    if inputs is not None:
        found: Json = json.loads(inputs or "{}")
        return found
    known = fields_of(query) if fields else {}
    given = json.loads(fields or "{}").items()
    others = {known[name]: value for name, value in given if name != "gathered"}
    return {"tiles": json.loads(tiles), **others} if tiles else others


def notes_in(notes: str | None) -> Notes:
    return tuple(map(tuple, json.loads(notes))) if notes else ()


def inputs_of(
    query: str, inputs: str | None, notes: str | None, fields: str, tiles: str
) -> tuple[Json, Notes]:
    """As the table shows them."""
    named = {"tiles": _names(tiles)} if tiles else {}
    return named | asked(query, inputs, fields, ""), notes_in(notes)


@lru_cache(maxsize=256)
def _names(tiles: str) -> str:
    return " + ".join(map(tile_name, validated(TileSet, json.loads(tiles)).tiles))


def header_of(database: Database, id: str) -> Header:
    """That of a batch of version 1 is worked out when it is first needed."""
    with database.transaction() as db:
        number, batch = batches.find(db, id)
        (stored,) = db.execute("SELECT header FROM batches WHERE number = ?", (number,)).fetchone()
    if stored:
        return Header(*json.loads(stored))
    select = f"SELECT label, query, {COLUMNS} FROM items WHERE batch = ? AND position >= ? LIMIT ?"
    headings = Headings()
    for start in range(0, batch.total, _STEP):
        with database.transaction() as db:
            for label, query, *source in db.execute(select, (number, start, _STEP)):
                names = inputs_of(query, *source)[0]
                given = (Heading(Kind.TILES if n == "tiles" else Kind.FIELD, n) for n in names)
                headings.add(label, query, tuple(given))
    header = headings.header()
    with suppress(StorageError), database.transaction() as db:
        db.execute("UPDATE batches SET header = ? WHERE number = ?", (json.dumps(header), number))
    return header
