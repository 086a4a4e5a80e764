"""Calls, batches and start-up, each beside the least that it could cost."""

import subprocess
import sys
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager
from functools import cache, partial
from itertools import cycle, islice
from multiprocessing import get_context
from statistics import median
from typing import Any, NamedTuple

import gmpy2
import grpc
import psutil

import tileframework as tf
from bench import report
from bench.servers import COMMAND, echo_server, our_server
from tileframework.v1.counts_pb2 import CountRequest, CountResponse

Sides = tuple[Callable[[], float], Callable[[], float]]
"""Ours and the peer's. Each does the work once, checks the answers, and gives the seconds."""

_COUNT = "/tileframework.v1.TilingService/Count"
_SMALL = 200
_CALLING_SECONDS = 0.5
_IN_FLIGHT = 16


def _square_fence(n: int) -> int:
    """Theorem 2."""
    return int(gmpy2.fib(n // 2 + 1) * gmpy2.fib((n + 1) // 2 + 1))


def _check(found: object, expected: object) -> None:
    if found != expected:
        raise SystemExit("the answers differ")


def small_items(count: int) -> Iterator[dict[str, Any]]:
    return ({"tiles": "square_fence", "n": index % _SMALL} for index in range(count))


@cache
def _caller(address: str, is_echo: bool) -> tuple[Any, list[tuple[Any, Any]]]:
    """Count on a plain channel that is already connected, and small requests with their answers."""
    tiles = {"expression": "square_fence"}
    requests = [CountRequest(tile_set=tiles, n=str(n)) for n in range(_SMALL)]
    counts = [CountResponse(value=str(_square_fence(n))) for n in range(_SMALL)]
    expected = requests if is_echo else counts
    channel = grpc.insecure_channel(address, [("grpc.enable_http_proxy", 0)])
    ask = channel.unary_unary(_COUNT, CountRequest.SerializeToString, expected[0].FromString)
    ask(requests[0])
    return ask, list(zip(requests, expected, strict=True))


def _call_from(start: float, address: str, is_echo: bool) -> int:
    """Make one call after another for a while, and give their number."""
    ask, cases = _caller(address, is_echo)
    time.sleep(max(0, start - time.time()))
    calls = 0
    while not calls or time.time() < start + _CALLING_SECONDS:
        request, expected = cases[calls % _SMALL]
        _check(ask(request), expected)
        calls += 1
    return calls


def _pipelined(address: str, count: int) -> None:
    """Make so many calls, with several on their way at once."""
    ask, cases = _caller(address, False)
    flying: deque[tuple[Any, Any]] = deque()
    for request, expected in islice(cycle(cases), count):
        flying.append((ask.future(request), expected))
        if len(flying) == _IN_FLIGHT:
            call, answer = flying.popleft()
            _check(call.result(), answer)
    for call, answer in flying:
        _check(call.result(), answer)


@contextmanager
def _small_counts(clients: int) -> Iterator[Sides]:
    def each_call(address: str, is_echo: bool) -> float:
        start = time.time() + 0.2
        running = [pool.submit(_call_from, start, address, is_echo) for _ in range(clients)]
        return _CALLING_SECONDS / sum(client.result() for client in running)

    with (
        our_server() as ours,
        echo_server() as echo,
        ProcessPoolExecutor(clients, get_context("spawn")) as pool,
    ):
        yield partial(each_call, ours.address, False), partial(each_call, echo.address, True)


def _small_items(count: int) -> tuple[list[dict[str, Any]], list[int]]:
    items = list(small_items(count))
    return items, [_square_fence(item["n"]) for item in items]


def _batch(address: str, items: Sequence[dict[str, Any]], expected: Sequence[int]) -> float:
    """From the first item sent to the last result read."""
    with tf.Client(address) as client:
        began = time.perf_counter()
        batch = client.wait_batch(client.submit_batch(items).id)
        values = [result.value for result in client.batch_results(batch.id)]
        seconds = time.perf_counter() - began
    _check(values, expected)
    return seconds


@contextmanager
def _small_batch(count: int) -> Iterator[Sides]:
    def unary() -> float:
        # The items repeat, so a tenth of them takes a tenth of the time.
        began = time.perf_counter()
        _pipelined(server.address, count // 10)
        return 10 * (time.perf_counter() - began)

    items, expected = _small_items(count)
    with our_server() as server:
        yield partial(_batch, server.address, items, expected), unary


@contextmanager
def _heavy_batch(count: int) -> Iterator[Sides]:
    first, mod = 10**4000, 10**2000 + 1
    items = [{"tiles": "square + domino", "n": first + i, "mod": mod} for i in range(count)]
    expected = [int(gmpy2.lucasu_mod(1, -1, first + i, mod)) for i in (1, 2)]
    while len(expected) < count:
        expected.append((expected[-1] + expected[-2]) % mod)
    with our_server(workers=2) as two, our_server(workers=1) as one:
        yield (
            partial(_batch, two.address, items, expected),
            partial(_batch, one.address, items, expected),
        )


@contextmanager
def _start_up() -> Iterator[Sides]:
    def process(command: list[str], output: str) -> float:
        began = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        _check(done.stdout, output)
        return time.perf_counter() - began

    imports = "from pydantic import BaseModel; import flint, gmpy2"
    yield (
        partial(process, [COMMAND, "count", "square_fence", "100"], f"{_square_fence(100)}\n"),
        partial(process, [sys.executable, "-c", imports], ""),
    )


class Case(NamedTuple):
    work: str
    beside: str
    target: float
    prepared: Callable[[], AbstractContextManager[Sides]]
    rounds: int = report.ROUNDS


_ECHO, _IMPORTS = "a bare grpcio echo server", "importing pydantic, flint and gmpy2"
_CEILING = "One coordinator"
_CASES = [
    Case("A small Count, 1 client", _ECHO, 0.75, partial(_small_counts, 1), rounds=31),
    Case("A small Count, 16 clients", _ECHO, 0.75, partial(_small_counts, 16), rounds=31),
    Case(
        "A batch of 100,000 small items",
        "unary calls, 16 at once",
        4,
        partial(_small_batch, 100_000),
    ),
    Case("A batch of 12 heavy items, 2 workers", "1 worker", 1.7, partial(_heavy_batch, 12)),
    Case("`count square_fence 100`, whole process", _IMPORTS, 0.5, _start_up, rounds=31),
]


def main(only: str) -> None:
    report.heading("The service", "Work", "Beside", "Ours", "Peer", "Speed-up", "Target")
    for case in _CASES:
        if only not in case.work:
            continue
        with case.prepared() as sides:
            _warm_up, *rounds = ([side() for side in sides] for _ in range(case.rounds + 1))
        ours, theirs = map(list, zip(*rounds, strict=True))
        times = (report.seconds(median(side)) for side in (ours, theirs))
        report.row(case.work, case.beside, *times, *report.speedup(ours, theirs, case.target))
    if only in _CEILING:
        _ceiling()


def _ceiling() -> None:
    """However many workers there are, the server's process can use about one core."""
    report.heading(_CEILING, "Batch", "The server's processor time", "Items a second, at most")
    items, expected = _small_items(100_000)
    with our_server() as server:
        _batch(server.address, items[:1], expected[:1])
        process = psutil.Process(server.pid)
        before = sum(process.cpu_times()[:2])
        _batch(server.address, items, expected)
        spent = sum(process.cpu_times()[:2]) - before
    report.row(f"{len(items):,} small items", report.seconds(spent), f"{len(items) / spent:,.0f}")
