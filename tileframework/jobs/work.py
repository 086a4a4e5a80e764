"""A resolved query as text, which can be stored, and answered where there are no plugins."""

import json
from functools import lru_cache
from typing import NamedTuple

from tileframework.jobs.logs import log_if_internal
from tileframework.model.base import Frozen, validated
from tileframework.model.errors import TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.queries.base import Query, TileQuery
from tileframework.queries.catalog import read_query

# A child's replies begin with one of these. It says IDLE at its start, and when it has done
# with a request.
PART, VALUE, ERROR, IDLE = b"P", b"V", b"E", b"I"


class Allowance(Frozen):
    """What one child process may spend."""

    limits: Limits
    memory: int


def as_our_error(error: Exception) -> TileframeworkError:
    """Even a fault of ours should fail only the one query that meets it."""
    log_if_internal(error)
    if isinstance(error, TileframeworkError):
        return error
    return TileframeworkError(f"internal error: {shorten(repr(error), 300)}")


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
