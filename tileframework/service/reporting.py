"""What an operator sees: a line of JSON for each call, and Prometheus metrics if asked for."""

import json
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from tileframework.jobs.disk.database import Database
from tileframework.jobs.running.coordinator import Coordinator
from tileframework.jobs.store import batches
from tileframework.model.errors import PreconditionError, StorageError
from tileframework.service.addresses import Address

Report = Callable[[str, str, float, str], None]
"""Takes note of a call's method, status code, duration in seconds, and peer."""


# So many lines are under 4,096 bytes, which a pipe keeps apart from other processes' lines.
_LINES_AT_ONCE = 20
_unwritten: deque[str] = deque()


def log_call(method: str, code: str, seconds: float, peer: str) -> None:
    """Nothing that a caller wrote is logged. A write for each call would cost a tenth of a small
    one, so this goes around `logging`, and lines wait for `write_calls`.
    """
    _unwritten.append(
        f'{{"time": {time.time():.3f}, "event": "call", "method": "{method}", '
        f'"code": "{code}", "ms": {seconds * 1000:.2f}, "peer": {json.dumps(peer)}}}\n'
    )
    if len(_unwritten) >= _LINES_AT_ONCE:
        write_calls()


def write_calls() -> None:
    lines: list[str] = []
    with suppress(IndexError):
        while len(lines) < _LINES_AT_ONCE:
            lines.append(_unwritten.popleft())
    with suppress(OSError):  # A full disk under the log must not fail a call.
        sys.stderr.write("".join(lines))


@dataclass(eq=False)
class _BatchMetrics:
    """Read afresh at each scrape."""

    database: Database
    coordinator: Coordinator

    def collect(self) -> Iterator[Any]:
        from prometheus_client.core import CounterMetricFamily, GaugeMetricFamily

        answered = CounterMetricFamily(
            "tileframework_items_answered", "Batch items answered", labels=["outcome"]
        )
        for outcome in ("succeeded", "failed"):
            answered.add_metric([outcome], self.coordinator.answered[outcome])
        yield answered
        workers = self.coordinator.workers
        yield GaugeMetricFamily("tileframework_workers", "Workers for batch items", workers)
        with suppress(StorageError):  # The other metrics matter most just then.
            waiting = batches.waiting(self.database)
            yield GaugeMetricFamily("tileframework_items_waiting", "Unanswered items", waiting)


@contextmanager
def reporting(
    metrics: Address | None, database: Database, coordinator: Coordinator
) -> Iterator[Report]:
    """Log calls and, given an address, serve metrics there about them and the batches."""
    if metrics is None:
        yield log_call
        return
    from prometheus_client import REGISTRY, Counter, Histogram, start_http_server

    calls = Counter("tileframework_calls", "Finished calls", ["method", "code"])
    durations = Histogram("tileframework_call_seconds", "How long calls took", ["method"])
    REGISTRY.register(_BatchMetrics(database, coordinator))

    def report(method: str, code: str, seconds: float, peer: str) -> None:
        log_call(method, code, seconds, peer)
        calls.labels(method, code).inc()
        durations.labels(method).observe(seconds)

    try:
        server, _ = start_http_server(metrics.port, metrics.host)
    except OSError as error:
        raise PreconditionError(f"cannot serve metrics on {metrics}: {error.strerror}") from None
    with server:
        try:
            yield report
        finally:
            server.shutdown()
