"""A resolved query as text, which can be stored, and answered where there are no plugins."""

import json
from functools import lru_cache
from typing import NamedTuple

from tileframework.model.base import validated
from tileframework.model.errors import TileframeworkError
from tileframework.model.tiles import TileSet
from tileframework.queries.base import Query, TileQuery
from tileframework.queries.catalog import read_query


class Outcome(NamedTuple):
    """A value, or an error as JSON."""

    failed: bool
    text: str


def failure(error: TileframeworkError) -> Outcome:
    return Outcome(True, json.dumps(error.to_json()))


class Work(NamedTuple):
    """The tiles stand apart, so that items which share them are stored and read but once."""

    query: str
    tiles: str
    fields: str

    @classmethod
    def of(cls, query: Query) -> "Work":
        if isinstance(query, TileQuery):
            fields = query.model_dump_json(exclude_defaults=True, exclude={"tile_set"})
            return cls(query.name, _write_tiles(query.tiles), fields)
        return cls(query.name, "", query.model_dump_json(exclude_defaults=True))

    def to_query(self) -> Query:
        tiles = {"tile_set": _read_tiles(self.tiles)} if self.tiles else {}
        return read_query(self.query, json.loads(self.fields) | tiles)


@lru_cache(maxsize=256)
def _write_tiles(tiles: TileSet) -> str:
    return tiles.model_dump_json(exclude_none=True)


@lru_cache(maxsize=256)
def _read_tiles(text: str) -> TileSet:
    return validated(TileSet, json.loads(text))
