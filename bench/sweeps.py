"""Sweeps: beside the one pass that they should cost, and at ten times their usual size."""

from collections.abc import Sequence
from statistics import median
from typing import NamedTuple

from bench import report
from bench.measure import memory, reset_peak, run_command
from bench.servers import COMMAND, our_server

_WIDE = "square + fence(1,12) + fence(1,13)"
_BESIDE_TERMS = f"A sweep of n = 1..200 for `{_WIDE}`"
_TARGET = 0.5


class _Run(NamedTuple):
    seconds: float
    peak_bytes: int
    values: list[str]


def _run(*arguments: str) -> _Run:
    seconds, peak, printed = run_command(COMMAND, *arguments)
    return _Run(seconds, peak, [row.rstrip(",").rpartition(",")[2] for row in printed.splitlines()])


def _beside_terms() -> None:
    report.heading("A sweep beside `terms`", "Work", "Ours", "Peer", "Speed-up", "Target")
    ours, theirs = [], []
    for _ in range(report.ROUNDS):
        sweep = _run("sweep", _WIDE, "--for", "n=1..200")
        terms = _run("terms", _WIDE, "--from", "1", "--to", "200")
        if sweep.values[1:] != terms.values:
            raise SystemExit("the answers differ")
        ours.append(sweep.seconds)
        theirs.append(terms.seconds)
    times = (report.seconds(median(side)) for side in (ours, theirs))
    report.row(_BESIDE_TERMS, *times, *report.speedup(ours, theirs, _TARGET))


class _Case(NamedTuple):
    """`arguments` end with one that takes the size, and each unit of that gives so many rows."""

    work: str
    arguments: Sequence[str]
    usual: int
    rows: int


_THEOREM_3 = "square + fence(1, m-1)", "--for", "m=2..40", "--mod", "10^9+7"
_CASES = [
    _Case("A sweep of counts, m = 2..40", [*_THEOREM_3, "--for=n=1..{}"], 200, 39),
    _Case(
        "A sweep of terms, m = 2..40",
        [*_THEOREM_3, "--query=terms", "--from=1", "--to={}"],
        2000,
        39,
    ),
]


def _growth(only: str) -> None:
    columns = ["Rows", "Time", "Peak", "With `--server`", "Client's peak", "Server's, above idle"]
    report.heading("Sweeps, modulo 10^9+7", "Work", *columns)
    for work, arguments, usual, rows in _CASES:
        for size in (usual, 10 * usual) if only in work else ():
            sweep = "sweep", *(argument.format(size) for argument in arguments)
            local = _run(*sweep)
            with our_server() as server:
                _run("sweep", "square", "--for=n=1", "--server", server.address)
                idle = reset_peak(server.pid)
                served = _run(*sweep, "--server", server.address)
                above = memory("VmHWM", server.pid) - idle
            if served.values != local.values or len(local.values) != 1 + size * rows:
                raise SystemExit(f"the tables differ: {work}")
            figures = [
                text
                for run in (local, served)
                for text in (report.seconds(run.seconds), report.megabytes(run.peak_bytes))
            ]
            report.row(work, f"{size * rows:,}", *figures, report.megabytes(above))


def main(only: str) -> None:
    if only in _BESIDE_TERMS:
        _beside_terms()
    _growth(only)
