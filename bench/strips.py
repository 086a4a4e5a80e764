"""Strips, beside a hand-written sweep in C++."""

from collections.abc import Iterator

from bench.cases import WITH_ARRAYS, Case, by_recurrence, compare
from bench.measure import Script

_PRIME = 10**9 + 7
_BESIDE = "C++ sweep"
_TETROMINOES = "XXXX XX/XX XXX/.X. XXX/X.. .XX/XX."
_PENTOMINOES = (
    ".XX/XX./.X. XXXXX XXXX/X... XXX./..XX XXX/XX. XXX/.X./.X. X.X/XXX XXX/X../X.. X../XX./.XX "
    ".X./XXX/.X. XXXX/.X.. XX./.X./.XX"
)


def _cases() -> Iterator[Case]:
    for tiles, pictures, rows, n, target in [
        ("domino", "XX", 16, 400, 2),
        ("square + domino", "X XX", 14, 120, 2),
        ("tetrominoes", _TETROMINOES, 6, 2000, 2),
        ("pentominoes", _PENTOMINOES, 6, 500, 1),
    ]:
        problem = f"{tiles} on strip({rows})"
        ours = Script("python", f"a = tf.terms({problem!r}, {n}, mod={_PRIME})", "a", WITH_ARRAYS)
        peer = Script("c++", f"{rows} {n} {pictures}", "")
        yield Case(f"`{problem}`, to n = {n:,}", _BESIDE, target, ours, peer)
    setup = WITH_ARRAYS + by_recurrence(256, _PRIME)
    ours = Script("python", "d = tf.derive('domino on strip(14)')", "terms(d.recurrence)", setup)
    peer = Script("c++", "14 256 XX", "")
    yield Case("Derive `domino on strip(14)`", f"{_BESIDE} to n = 256", 0.2, ours, peer)


def main(only: str) -> None:
    compare("Strips", _cases(), only)
