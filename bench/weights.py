"""Totals and statistics beside a count, and statistics at the usual size and at ten times it."""

from statistics import median

from bench import report
from bench.cases import WITH_ARRAYS
from bench.measure import Script, run

_WORK = [
    ("square + domino", 10**6, "D"),
    ("square_fence_m(5)", 10**6, "F"),
    ("square + fence(1/2,1) on circle", 10**5, "F"),
    ("square + domino on strip(12)", 20, "D"),
]
"""Tiles, the usual n, and the tile to total."""


def _script(call: str) -> Script:
    return Script("python", f"a = tf.{call}", "", f"{WITH_ARRAYS}\ntf.stats('square', 1)")


def _seconds(call: str) -> float:
    return median(run(_script(call), with_answer=False).seconds for _ in range(report.ROUNDS))


def _beside_a_count(only: str) -> None:
    report.heading("Totals and statistics", "Tiles", "n", "`count`", "`--total`", "`stats`")
    for tiles, n, symbol in _WORK:
        if only in f"stats {tiles}":
            count = _seconds(f"count({tiles!r}, {n})")
            others = f"count({tiles!r}, {n}, total={symbol!r})", f"stats({tiles!r}, {n})"
            cells = (f"{report.seconds(s)}, {s / count:.2g}×" for s in map(_seconds, others))
            report.row(f"`{tiles}`", f"{n:,}", report.seconds(count), *cells)


def _at_ten_times(only: str) -> None:
    report.heading("Statistics as n grows", "Tiles", "n", "Time", "Peak")
    for tiles, usual, _ in _WORK:
        for n in (usual, 10 * usual) if only in f"stats {tiles}" else ():
            measured = run(_script(f"stats({tiles!r}, {n})"), with_answer=False)
            figures = report.seconds(measured.seconds), report.megabytes(measured.peak_bytes)
            report.row(f"`{tiles}`", f"{n:,}", *figures)


def main(only: str) -> None:
    _beside_a_count(only)
    _at_ten_times(only)
