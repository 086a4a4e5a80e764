"""Searches for a sequence's tiles, from the usual number of terms and from ten times as many."""

import tileframework as tf
from bench import report
from bench.cases import WARM_START
from bench.measure import Script, run

_USUAL_TERMS = 14
_MOST_SECONDS = 10

_PROBLEMS = [
    "square + domino + omino(3)",
    "square + 2*fence(3/2,4) + 3*comb(1,5/2,3)",
    "square + domino on circle",
]


def _sequences(count: int) -> dict[str, list[int]]:
    found = {f"find `{tiles}`": tf.terms(tiles, count - 1) for tiles in _PROBLEMS}
    primes = [n for n in range(2, 10 * count) if all(n % d for d in range(2, n))]
    return found | {"find, from the primes": primes[:count]}


def main(only: str) -> None:
    report.heading("Finding tiles", "Work", "Terms", "Matches", "Time", "Peak", "Target")
    sizes = [_sequences(count) for count in (_USUAL_TERMS, 10 * _USUAL_TERMS)]
    for work in sizes[0]:
        for terms in (size[work] for size in sizes if only in work):
            script = Script("python", f"tf.find({terms})", "", WARM_START)
            measured = run(script, with_answer=False)
            report.row(
                work,
                f"{len(terms):,}",
                str(len(tf.find(terms).matches)),
                report.seconds(measured.seconds),
                report.megabytes(measured.peak_bytes),
                f"{_MOST_SECONDS} s{', missed' * (measured.seconds > _MOST_SECONDS)}",
            )
