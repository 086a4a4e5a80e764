"""Time and memory at the usual size, and at ten times it."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from math import log2

import psutil

import tileframework as tf
from bench import report
from bench.cases import WARM_START, WITH_ARRAYS
from bench.engine import FAR_TERMS
from bench.measure import Script, memory, reset_peak, run
from bench.servers import our_server
from bench.service import small_items

_MOST_TIMES_THE_ANSWER = 12

Stream = Callable[[tf.Client, int], Iterable[object]]


def _far_terms(only: str) -> None:
    columns = ["n", "Time", "Answer", "Peak", "Peak / answer", "Target"]
    report.heading("One far term", "Tiles", *columns)
    setup = f"{WARM_START}roomy = tf.Local(limits=tf.Limits(max_digits=10**9, max_work=10**12))"
    for tiles, usual, *_ in FAR_TERMS:
        for n in (usual, 10 * usual) if only in tiles else ():
            script = Script("python", f"a = roomy.count({tiles!r}, {n})", "", setup)
            measured = run(script, with_answer=False)
            size = n * log2(float(tf.derive(tiles).growth_rate)) / 8
            ratio = measured.peak_bytes / size
            report.row(
                f"`{tiles}`",
                f"{n:,}",
                report.seconds(measured.seconds),
                report.megabytes(size),
                report.megabytes(measured.peak_bytes),
                f"{ratio:.1f}×",
                f"{_MOST_TIMES_THE_ANSWER}×{', missed' * (ratio > _MOST_TIMES_THE_ANSWER)}",
            )


_FEATURES = [
    ("A circle", "tf.count('square + fence(1,2) + fence(1,3) on circle', {})", 10**5),
    ("A circle of 1,000 classes", "tf.count('square_fence_m(1000) on circle', {})", 10**6),
    ("A sample on a circle", "tf.sample('square_fence on circle', {}, seed=1)", 10**3),
    ("Strip terms mod 10^9+7", "tf.terms('domino on strip(16)', {}, mod=10**9 + 7)", 400),
    ("A far term on a strip", "tf.count('domino on strip(8)', {})", 10**5),
    ("A sample on a strip", "tf.sample('domino on strip(6)', {}, seed=1)", 300),
    ("A report, by its order", "tf.report('square + omino({})')", 3),
]
"""Work, a call with a place for its size, and the usual size."""


def _features(only: str) -> None:
    report.heading("Circles, strips and reports", "Work", "Size", "Time", "Peak")
    for work, call, usual in _FEATURES:
        for size in (usual, 10 * usual) if only in work else ():
            measured = run(Script("python", call.format(size), "", WITH_ARRAYS), with_answer=False)
            peak = report.megabytes(measured.peak_bytes)
            report.row(work, f"{size:,}", report.seconds(measured.seconds), peak)


def _terms(client: tf.Client, count: int) -> Iterable[object]:
    return client.iter_terms("square_fence", count - 1, mod=10**9 + 7)


def _rows(client: tf.Client, count: int) -> Iterable[object]:
    return client.iter_triangle("square_fence", count - 1, mark="F")


def _results(client: tf.Client, count: int) -> Iterable[object]:
    return client.batch_results(client.wait_batch(client.submit_batch(small_items(count)).id).id)


_STREAMS: list[tuple[str, Stream, int]] = [
    ("Terms mod 10^9+7", _terms, 1_000_000),
    ("Triangle rows", _rows, 300),
    ("Batch items in, and results out", _results, 100_000),
]


def _peaks_above(idle: dict[int, int]) -> Iterator[tuple[int, int]]:
    """For the processes that are left. A batch's workers end while its results are still read."""
    for pid, held in idle.items():
        with suppress(OSError, StopIteration):
            yield pid, max(0, memory("VmHWM", pid) - held)


def _streams(only: str) -> None:
    columns = ["Count", "Time", "Server's peak", "Its children's", "Client's peak"]
    report.heading("Streams", "Work", *columns)
    for work, stream, usual in _STREAMS:
        for count in (usual, 10 * usual) if only in work else ():
            with our_server() as server, tf.Client(server.address) as client:
                deque(stream(client, 200), maxlen=0)
                children = [p.pid for p in psutil.Process(server.pid).children(recursive=True)]
                groups: list[list[int]] = [[server.pid], children, [psutil.Process().pid]]
                idle = {pid: reset_peak(pid) for group in groups for pid in group}
                above, read, began = dict.fromkeys(idle, 0), 0, time.perf_counter()
                for read, _ in enumerate(stream(client, count), 1):
                    if read in (1, count):
                        above |= _peaks_above(idle)
                seconds = time.perf_counter() - began
            if read != count:
                raise SystemExit(f"the stream has the wrong length: {work}")
            peaks = (report.megabytes(sum(above[pid] for pid in group)) for group in groups)
            report.row(work, f"{count:,}", report.seconds(seconds), *peaks)


def main(only: str) -> None:
    _far_terms(only)
    _features(only)
    _streams(only)
