"""Work for callers who wait. It is done in children, which are killed if the caller goes.

Brief work has children of its own, so that it never waits behind heavy work.
"""

import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, nullcontext
from typing import Any, Protocol, TypeVar

from tileframework.jobs.children.calls import call_for, read_reply
from tileframework.jobs.children.places import Places
from tileframework.jobs.children.pool import POLL_SECONDS, AbandonedError, Child, Children, Wanted
from tileframework.jobs.children.protocol import IDLE, PART, Allowance
from tileframework.model.limits import Limits
from tileframework.registry.registry import Registry

T = TypeVar("T")

_BRIEF_SECONDS = 1
# With no heavy place free, it may take this much longer before it is refused: a child may be cold.
_GRACE_SECONDS = 4
_BRIEF_WORKERS = 2
_BRIEF_QUEUE = 254


class Run(Protocol):
    """Gives `function(registry, limits, *arguments)`, from this process or from a child."""

    def __call__(self, function: Callable[..., T], /, *arguments: Any) -> T: ...


class _Lane:
    """Children, of which `workers` run at once, and places for `queue` more calls to wait in."""

    def __init__(self, allowance: Allowance, workers: int, queue: int, what: str) -> None:
        self.children = Children(allowance, keep=workers)
        self.places = Places(workers + queue, what, limit="queue")
        self._processors = threading.Semaphore(workers)

    @contextmanager
    def turn(self, wanted: Wanted) -> Iterator[None]:
        while not self._processors.acquire(timeout=POLL_SECONDS):
            if not wanted():
                raise AbandonedError
        try:
            yield
        finally:
            self._processors.release()


class Answerer:
    """Runs `workers` heavy calls at once, and lets `queue` more wait."""

    def __init__(self, allowance: Allowance, workers: int, queue: int) -> None:
        self._heavy = _Lane(allowance, workers, queue, "heavy calls")
        self._brief = _Lane(allowance, _BRIEF_WORKERS, _BRIEF_QUEUE, "brief calls")
        self._brief.children.start_one()
        self.places = self._heavy.places.size + self._brief.places.size
        """The most calls that can be waiting here."""

    def runner(self, registry: Registry, wanted: Wanted) -> Run:
        """For work that is nearly always brief. Any that proves long becomes a heavy call."""

        def run(function: Callable[..., T], /, *arguments: Any) -> T:
            value: T = self._briefly(call_for(_once, registry, function, *arguments), wanted)
            return value

        return run

    def _briefly(self, request: bytes, wanted: Wanted) -> Any:
        with ExitStack() as stack:
            with self._brief.places, self._brief.turn(wanted):
                child = stack.enter_context(self._brief.children.borrowed())
                child.ask(request, wanted)
                if child.has_replied(_BRIEF_SECONDS) or (
                    self._heavy.places.are_full and child.has_replied(_GRACE_SECONDS)
                ):
                    return _last_reply(child, child.reply(wanted), wanted)
            with self._heavy.places:
                return _last_reply(child, child.reply(wanted), wanted)

    def parts(
        self,
        registry: Registry,
        wanted: Wanted,
        function: Callable[..., Iterable[T]],
        *arguments: Any,
    ) -> Iterator[T]:
        """What `function(registry, limits, *arguments)` yields, as a heavy call."""
        lane = self._heavy
        with lane.places, ExitStack() as stack:
            with lane.turn(wanted):
                child = stack.enter_context(lane.children.borrowed())
                child.ask(call_for(function, registry, *arguments), wanted)
                reply = child.reply(wanted)
            # A slow reader stalls its child at a full pipe, and others use the processor meanwhile.
            while reply.startswith(PART):
                yield read_reply(reply)
                with nullcontext() if child.has_replied() else lane.turn(wanted):
                    reply = child.reply(wanted)
            if reply != IDLE:
                _last_reply(child, reply, wanted)

    def close(self) -> None:
        self._heavy.children.close()
        self._brief.children.close()


def _last_reply(child: Child, reply: bytes, wanted: Wanted) -> Any:
    child.reply(wanted)  # IDLE, which saves the child from being killed.
    return read_reply(reply)


def _once(
    registry: Registry, limits: Limits, function: Callable[..., T], *arguments: Any
) -> Iterator[T]:
    yield function(registry, limits, *arguments)
