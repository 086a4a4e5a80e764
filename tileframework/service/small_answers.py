"""Counts and short runs of terms that take next to no work, and so wait behind no heavy call.

A child tries each under small limits. Only the plainest are answered in the server's own process,
and what is plain is listed here, so that a new field, board, clause or tile never is by default.
"""

import re
import threading
from collections.abc import Hashable
from contextlib import suppress
from typing import Any, NamedTuple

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
_REMEMBERED_TERMS = 256
_REMEMBERED_DIGITS = 1_000


class _Plain(NamedTuple):
    problem: Problem
    first_terms: list[int]


class SmallAnswers:
    def __init__(self, limits: Limits) -> None:
        self._limits = _within(limits, _SMALL)
        self._known: tuple[Registry | None, dict[Hashable, _Plain]] = None, {}
        """The plain problems that children have found requests to be about, under a registry."""
        # Only one thread runs at a time anyway, and each rival would delay a health check.
        self._turn = threading.Lock()

    def here(self, request: CountRequest, registry: Registry) -> bytes | None:
        """The response to a plain count of a known problem, if it proves small."""
        valid_under, known = self._known
        if not (plain := registry is valid_under and known.get(_plain_key(request))):
            return None
        n, mod = int(request.n), int(request.mod) if request.mod else None
        if n < len(plain.first_terms):
            value = plain.first_terms[n] % mod if mod else plain.first_terms[n]
        else:
            try:
                with self._turn:
                    value = sequences.count(plain.problem, n, mod, self._limits)
            except LimitExceededError:
                return None
        return CountResponse(value=decimal(value)).SerializeToString()

    def in_child(self, rpc: str, request: Any, registry: Registry, run: Run) -> list[bytes]:
        """The responses to a request, or none unless it proves small."""
        if QUERY_OF_RPC[rpc] not in (CountQuery.name, TermsQuery.name):
            return []
        key = _plain_key(request) if rpc == "Count" else None
        found, plain = run(_attempt, rpc, request.SerializeToString(), self._limits, bool(key))
        if plain:
            valid_under, known = self._known
            is_kept = registry is valid_under and len(known) < _MOST_REMEMBERED
            self._known = registry, (known if is_kept else {}) | {key: plain}
        return found


def _within(limits: Limits, bounds: dict[str, int]) -> Limits:
    lowered = {name: min(most, getattr(limits, name)) for name, most in bounds.items()}
    return limits.model_copy(update=lowered)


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
    registry: Registry, limits: Limits, rpc: str, request: bytes, small: Limits, has_key: bool
) -> tuple[list[bytes], _Plain | None]:
    """The responses, if they are small; and what to remember of a plain count of plain tiles."""
    query = query_in(rpc, request).resolved(registry, limits)
    if isinstance(query, TermsQuery) and query.to - query.start > _FEW_TERMS:
        return [], None
    try:
        found = list(responses(rpc, query, small))
    except LimitExceededError:
        return [], None
    if not (has_key and isinstance(query, CountQuery) and _is_plain(query.tiles)):
        return found, None
    problem, first_terms = query.problem(small), []
    with suppress(LimitExceededError):
        short = _within(small, {"max_digits": _REMEMBERED_DIGITS})
        first_terms = list(sequences.terms(problem, 0, _REMEMBERED_TERMS - 1, None, short))
    return found, _Plain(problem, first_terms)
