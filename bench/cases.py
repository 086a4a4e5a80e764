"""One piece of work, timed beside its peer."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import median

from bench import report
from bench.measure import Script, run

# First questions load the plugins and the libraries. What they derived is then forgotten.
WARM_START = """
import tileframework as tf
from tileframework.engine.cache import CACHE
tf.derive("square + omino(3)"), tf.count("2*square", 10**6), tf.triangle("square", 1, mark="S")
CACHE.clear()
"""
WITH_ARRAYS = f"""{WARM_START}
import tileframework.engine.boards.frontiers, tileframework.engine.walks.annihilators
"""


@dataclass(frozen=True)
class Case:
    work: str
    beside: str
    target: float | None
    ours: Script
    peer: Script


def by_recurrence(last: int, prime: int) -> str:
    """Python that defines `terms(recurrence)`: a(0) to a(last), modulo a prime."""
    return f"""
def terms(recurrence):
    a = [term % {prime} for term in recurrence.initial]
    while len(a) <= {last}:
        a.append(sum(c * t for c, t in zip(recurrence.coefficients, reversed(a))) % {prime})
    return a
"""


def compare(title: str, cases: Iterable[Case], only: str) -> None:
    columns = ["Work", "Beside", "Ours", "Peer", "Speed-up", "Target", "Our peak", "Peer's peak"]
    report.heading(title, *columns)
    for case in cases:
        if only not in case.work:
            continue
        rounds = [
            (run(case.ours, with_answer=i == 0), run(case.peer, with_answer=i == 0))
            for i in range(report.ROUNDS)
        ]
        if rounds[0][0].digest != rounds[0][1].digest:
            raise SystemExit(f"the answers differ: {case.work}")
        sides = list(zip(*rounds, strict=True))
        ours, theirs = ([one.seconds for one in side] for side in sides)
        report.row(
            case.work,
            case.beside,
            report.seconds(median(ours)),
            report.seconds(median(theirs)),
            *report.speedup(ours, theirs, case.target),
            *(report.megabytes(median(one.peak_bytes for one in side)) for side in sides),
        )
