"""Counts and short runs of terms that take next to no work, and so wait behind no heavy call.

A child tries each under small limits. Only the plainest are answered in the server's own process,
and what is plain is listed here, so that a new field, board, clause or tile never is by default.
"""

import re
import threading
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from tileframework.jobs.answering import Run
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.tiles import Comb, Domino, Fence, Omino, Shape, Square, TileSet
from tileframework.queries.base import Query, TileQuery
from tileframework.queries.catalog import read_query
from tileframework.queries.counts import CountQuery, TermsQuery
from tileframework.registry.registry import Registry
from tileframework.service.answers import QUERY_OF_RPC, query_in, responses
from tileframework.service.messages import given_fields

# On plain tiles, whatever passes these limits takes some milliseconds at most.
_SMALL = {
    "max_tiles": 32,
    "max_span": 4_000,
    "max_states": 1_000,
    "max_derive_states": 64,
    "max_digits": 20_000,
    "max_work": 200_000,
    "max_table_bytes": 10_000_000,
}
_FEW_TERMS = 100

_PLAIN_FIELDS = frozenset({"tile_set", "n", "by", "mod"})
_PLAIN_NUMBER = re.compile("[0-9]{0,20}")
_PLAIN_TILES = (Square, Domino, Omino, Fence, Comb, Shape)
_MOST_REMEMBERED = 256


class _Attempt(NamedTuple):
    responses: list[bytes] | None = None
    plain_tiles: TileSet | None = None


class SmallAnswers:
    def __init__(self, limits: Limits) -> None:
        small = {name: min(most, getattr(limits, name)) for name, most in _SMALL.items()}
        self._limits = limits.model_copy(update=small)
        self._plain: WeakKeyDictionary[Registry, dict[str, TileSet]] = WeakKeyDictionary()
        """The plain tile sets that children have found expressions to stand for."""
        # Only one thread runs at a time anyway, and each rival would delay a health check.
        self._turn = threading.Lock()

    def responses(self, rpc: str, request: Any, registry: Registry, run: Run) -> list[bytes] | None:
        """The responses to a request, or None unless it is small."""
        if QUERY_OF_RPC[rpc] not in (CountQuery.name, TermsQuery.name):
            return None
        known, expression = self._plain.setdefault(registry, {}), request.tile_set.expression
        if rpc == "Count" and (tiles := known.get(expression)) and _is_plain_request(request):
            with self._turn:
                query = read_query("count", given_fields(request) | {"tile_set": tiles})
                return _within(self._limits, rpc, query)
        found, tiles = run(_attempt, rpc, request.SerializeToString(), self._limits)
        if tiles and expression:
            if len(known) >= _MOST_REMEMBERED:
                known.clear()
            known[expression] = tiles
        return found


def _is_plain_request(request: Any) -> bool:
    return (
        all(field.name in _PLAIN_FIELDS for field, _ in request.ListFields())
        and len(request.tile_set.ListFields()) == 1
        and all(map(_PLAIN_NUMBER.fullmatch, (request.n, request.mod)))
    )


def _is_plain(tiles: TileSet) -> bool:
    is_on_a_bare_line = tiles == TileSet(tiles=tiles.tiles)
    return is_on_a_bare_line and all(type(tile) in _PLAIN_TILES for tile in tiles.tiles)


def _attempt(
    registry: Registry, limits: Limits, rpc: str, request: bytes, small: Limits
) -> _Attempt:
    query = query_in(rpc, request).resolved(registry, limits)
    assert isinstance(query, TileQuery)
    if isinstance(query, TermsQuery) and query.to - query.start > _FEW_TERMS:
        return _Attempt()
    found = _within(small, rpc, query)
    return _Attempt(found, query.tiles if found and _is_plain(query.tiles) else None)


def _within(small: Limits, rpc: str, query: Query) -> list[bytes] | None:
    try:
        return list(responses(rpc, query, small))
    except LimitExceededError:
        return None
