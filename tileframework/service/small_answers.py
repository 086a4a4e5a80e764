"""Counts and short runs of terms that take next to no work, and so wait behind no heavy call.

A child tries each under small limits. Only the plainest are answered in the server's own process,
and what is plain is listed here, so that a new field, board, clause or tile never is by default.
"""

import re
import threading
from collections.abc import Hashable
from typing import Any

from tileframework.engine.boards.problem import Problem
from tileframework.engine.counts import sequences
from tileframework.jobs.children.answerer import Run
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal
from tileframework.model.tiles import Comb, Domino, Fence, Omino, Shape, Square, TileSet
from tileframework.queries.counts import CountQuery, TermsQuery
from tileframework.registry.registry import Registry
from tileframework.service.answers import QUERY_OF_RPC, query_in, responses
from tileframework.v1.counts_pb2 import CountRequest, CountResponse

# On plain tiles, whatever passes these limits takes a fraction of a second at worst.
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
_PLAIN_NUMBERS = re.compile("[0-9]{1,20} ([1-9][0-9]{0,19})?")  # n, and any modulus.
_PLAIN_TILES = (Square, Domino, Omino, Fence, Comb, Shape)
_PLAIN_COLORS = 10**9
_MOST_REMEMBERED = 256


class SmallAnswers:
    def __init__(self, limits: Limits) -> None:
        small = {name: min(most, getattr(limits, name)) for name, most in _SMALL.items()}
        self._limits = limits.model_copy(update=small)
        self._plain: dict[Hashable, Problem] = {}
        """The plain problems that children have found requests to be about, under `_registry`."""
        self._registry: Registry | None = None
        # Only one thread runs at a time anyway, and each rival would delay a health check.
        self._turn = threading.Lock()

    def here(self, request: CountRequest, registry: Registry) -> bytes | None:
        """The response to a plain count of a known problem, if it proves small."""
        with self._turn:
            problem = registry is self._registry and self._plain.get(_plain_key(request))
            if not problem:
                return None
            n, mod = int(request.n), int(request.mod) if request.mod else None
            try:
                value = sequences.count(problem, n, mod, self._limits)
            except LimitExceededError:
                return None
        return CountResponse(value=decimal(value)).SerializeToString()

    def in_child(self, rpc: str, request: Any, registry: Registry, run: Run) -> list[bytes]:
        """The responses to a request, or none unless it proves small."""
        if QUERY_OF_RPC[rpc] not in (CountQuery.name, TermsQuery.name):
            return []
        key = _plain_key(request) if rpc == "Count" else None
        found, plain = run(_attempt, rpc, request.SerializeToString(), self._limits)
        if key and plain:
            with self._turn:
                if registry is not self._registry or len(self._plain) >= _MOST_REMEMBERED:
                    self._registry, self._plain = registry, {}
                self._plain[key] = plain.problem(self._limits)
        return found


def _plain_key(request: CountRequest) -> Hashable:
    """What says which problem a request is about, or None unless the request is plain."""
    tile_set = request.tile_set
    is_plain = (
        _PLAIN_FIELDS.issuperset([field.name for field, _ in request.ListFields()])
        and len(tile_set.ListFields()) == 1
        and _PLAIN_NUMBERS.fullmatch(f"{request.n} {request.mod}")
    )
    return (tile_set.expression, request.by) if is_plain and tile_set.expression else None


def _is_plain(tiles: TileSet) -> bool:
    is_on_a_bare_line = tiles == TileSet.model_construct(tiles=tiles.tiles)
    return is_on_a_bare_line and all(
        type(tile) in _PLAIN_TILES and tile.colors <= _PLAIN_COLORS for tile in tiles.tiles
    )


def _attempt(
    registry: Registry, limits: Limits, rpc: str, request: bytes, small: Limits
) -> tuple[list[bytes], CountQuery | None]:
    """The responses, if they are small; and the resolved query, if it is a count of plain tiles."""
    query = query_in(rpc, request).resolved(registry, limits)
    if isinstance(query, TermsQuery) and query.to - query.start > _FEW_TERMS:
        return [], None
    try:
        found = list(responses(rpc, query, small))
    except LimitExceededError:
        return [], None
    return found, query if isinstance(query, CountQuery) and _is_plain(query.tiles) else None
