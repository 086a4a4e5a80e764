"""What an operator sees: a line of JSON for each call, and Prometheus metrics if asked for."""

import json
import logging
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

from tileframework.model.errors import PreconditionError, shorten
from tileframework.service.addresses import Address

Report = Callable[[str, str, float, str], None]
"""Takes note of a call's method, status code, duration in seconds, and peer."""


def log_call(method: str, code: str, seconds: float, peer: str) -> None:
    """Nothing that a caller wrote is logged. For speed, this goes around `logging`."""
    with suppress(OSError):  # A full disk under the log must not fail the call.
        sys.stderr.write(
            f'{{"time": {time.time():.3f}, "event": "call", "method": "{method}", '
            f'"code": "{code}", "ms": {seconds * 1000:.2f}, "peer": {json.dumps(peer)}}}\n'
        )


class _JsonLines(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        line = {
            "time": round(record.created, 3),
            "event": record.levelname.lower(),
            "source": record.name,
            "message": shorten(record.getMessage(), 1000),
        }
        if record.exc_info:
            line["traceback"] = self.formatException(record.exc_info)[-4000:]
        return json.dumps(line)


def log_as_json() -> None:
    """Write all other log records, those of libraries too, in the same form."""
    handler = logging.StreamHandler()
    handler.setFormatter(_JsonLines())
    logging.basicConfig(handlers=[handler], level=logging.WARNING)
    logging.getLogger("tileframework").setLevel(logging.INFO)
    logging.captureWarnings(True)


@contextmanager
def reporting(metrics: Address | None) -> Iterator[Report]:
    """Log calls and, given an address, serve metrics about them there."""
    if metrics is None:
        yield log_call
        return
    from prometheus_client import Counter, Histogram, start_http_server

    calls = Counter("tileframework_calls", "Finished calls", ["method", "code"])
    durations = Histogram("tileframework_call_seconds", "How long calls took", ["method"])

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
