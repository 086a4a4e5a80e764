"""Answers for callers who wait: small ones in this process, and the rest in children."""

import json
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress

from tileframework.jobs.children import POLL_SECONDS, AbandonedError, Children, Wanted, request_for
from tileframework.jobs.work import ERROR, PART, Allowance, Work
from tileframework.model.errors import LimitExceededError, error_from_json
from tileframework.queries.base import Json, Query
from tileframework.queries.counts import CountQuery, TermsQuery

# Whatever passes these limits takes some milliseconds at most.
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


def _is_bounded_by_limits(query: Query) -> bool:
    if isinstance(query, TermsQuery):
        return query.to - query.start <= _FEW_TERMS
    return isinstance(query, CountQuery) and query.k is None


class Places:
    """Room for so many calls of one kind. Any more are refused, not kept waiting."""

    def __init__(self, size: int, what: str, *, limit: str) -> None:
        self._free = threading.Semaphore(size)
        self._problem = f"the service is busy with {size} {what}; try again later"
        self._limit = limit

    @contextmanager
    def taken(self) -> Iterator[None]:
        if not self._free.acquire(blocking=False):
            raise LimitExceededError(self._problem, limit=self._limit)
        try:
            yield
        finally:
            self._free.release()


class Answerer:
    """Runs `workers` heavy queries at once, and lets `queue` more wait."""

    def __init__(self, allowance: Allowance, workers: int, queue: int) -> None:
        limits = allowance.limits
        small = {name: min(most, getattr(limits, name)) for name, most in _SMALL.items()}
        self._small_limits = limits.model_copy(update=small)
        self._children = Children(allowance, keep=workers)
        self._admitted = Places(workers + queue, "heavy calls", limit="queue")
        self._processors = threading.Semaphore(workers)

    def answer(self, query: Query, wanted: Wanted) -> Iterator[Json]:
        """The parts of a resolved query's answer. The work stops when it is no longer wanted."""
        if _is_bounded_by_limits(query):
            with suppress(LimitExceededError):
                return iter([part.to_json() for part in query.answer(self._small_limits)])
        return self._answer_in_child(request_for([Work.of(query)], in_parts=True), wanted)

    def _answer_in_child(self, request: bytes, wanted: Wanted) -> Iterator[Json]:
        with self._admitted.taken(), ExitStack() as stack:
            with self._turn(wanted):
                child = stack.enter_context(self._children.borrowed())
                child.ask(request, wanted)
                reply = child.reply(wanted)
            # A slow reader stalls its child at a full pipe, and others use the processor meanwhile.
            while reply.startswith(PART):
                yield json.loads(reply[1:])
                with nullcontext() if child.has_replied() else self._turn(wanted):
                    reply = child.reply(wanted)
            if reply.startswith(ERROR):
                child.reply(wanted)  # IDLE, which saves the child from being killed.
                raise error_from_json(json.loads(reply[1:]))

    @contextmanager
    def _turn(self, wanted: Wanted) -> Iterator[None]:
        while not self._processors.acquire(timeout=POLL_SECONDS):
            if not wanted():
                raise AbandonedError
        try:
            yield
        finally:
            self._processors.release()

    def close(self) -> None:
        self._children.close()
