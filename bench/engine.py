"""Far terms, derivations and triangles, beside PARI/GP, GMP and SymPy."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from statistics import median

import tileframework as tf
from bench import report
from bench.measure import Script, run

# A first question loads the plugins and builds the models. Its derivation is then forgotten.
WARM_START = """
import tileframework as tf
from tileframework.engine.cache import CACHE
tf.derive("square + omino(3)"), tf.count("2*square", 10**6), tf.triangle("square", 1, mark="S")
CACHE.clear()
"""

FAR_TERMS = [
    ("square_fence", 10**8, "10^8", 4),
    ("square_fence_m(5)", 10**7, "10^7", 25),
    ("square + fence(1/2,1)", 3 * 10**7, "3·10^7", 1.3),
    ("2*square + domino + fence(1,1) + fence(1,2)", 10**7, "10^7", 1.6),
]
"""Tiles, n, n as it is shown, and the speed-up over PARI to aim for."""

# A state is the mask of filled cells ahead. `moves` lists the states one cell later.
_MOVES = (
    "moves(s, g) = if(s % 2, [s \\ 2], "
    "[bitor(s, t) \\ 2 | t <- [1, 1 + 2^g, 1 + 2^(g+1)], !bitand(s, t)]);"
)
_FENCE_MATRIX = (
    "N = 256; M = matrix(N, N); for(s = 0, N-1, foreach(moves(s, 7), t, M[s+1, t+1]++));"
)
# A state is the set of values within reach that are taken: five of ten.
_PERMUTATION_MATRIX = (
    "S = [s | s <- [0..1023], hammingweight(s) == 5]; N = #S; M = matrix(N, N);\n"
    "for(i = 1, N, for(d = 0, 10, my(t = S[i] + 2^d); "
    "if(!bittest(S[i], d) && t % 2, M[i, vecsearch(S, t \\ 2)]++)));"
)
_LOWEST_TERMS = (
    "my(Q = polrecip(P), v = vectorv(N, i, i == 1), a = vector(N, i, my(t = v[1]); v = M*v; t), "
    "G = (Q * Polrev(a) % x^N) / Q, c = polcoef(denominator(G), 0)); "
    "concat(Vecrev(numerator(G) / c), Vecrev(denominator(G) / c))"
)
# Far past the terms that any of the proofs here uses.
_CHECKED_TERM = 4500
_BY_RECURRENCE = f"""
def term(recurrence):
    a = list(recurrence.initial)
    while len(a) <= {_CHECKED_TERM}:
        a.append(sum(c * t for c, t in zip(recurrence.coefficients, reversed(a))))
    return a[-1]
"""


@dataclass(frozen=True)
class Case:
    work: str
    beside: str
    target: float | None
    ours: Script
    peer: Script


def _count(tiles: str, n: int, options: str = "", setup: str = "") -> Script:
    return Script("python", f"a = tf.count({tiles!r}, {n}{options})", "[a]", WARM_START + setup)


def _pari_power(tiles: str, n: int, one: str = "1") -> Script:
    """PARI is handed the recurrence, and the terms that start it."""
    found = tf.derive(tiles)
    setup = f"P = {one} * Pol({list(found.denominator)}); A = {list(found.recurrence.initial)};"
    timed = f"r = lift(Mod({one} * x, P)^{n}); a = sum(i = 1, #A, polcoef(r, i-1) * A[i])"
    return Script("gp", timed, "[lift(a)]", setup)


def _sympy_linrec(tiles: str, n: int) -> Script:
    recurrence = tf.derive(tiles).recurrence
    timed = f"a = linrec({list(recurrence.coefficients)}, {list(recurrence.initial)}, {n})"
    return Script("python", timed, "[int(a)]", "from sympy.discrete.recurrences import linrec")


def _derive(tiles: str, answer: str) -> Script:
    return Script("python", f"d = tf.derive({tiles!r})", answer, WARM_START + _BY_RECURRENCE)


def _far_terms() -> Iterator[Case]:
    for tiles, n, shown, target in FAR_TERMS:
        work = f"`{tiles}`, n = {shown}"
        yield Case(work, "PARI `Mod(x,P)^n`", target, _count(tiles, n), _pari_power(tiles, n))
    gmp = Script("python", "a = fib(10**8 // 2 + 1) ** 2", "[int(a)]", "from gmpy2 import fib")
    ours = _count("square_fence", 10**8)
    yield Case("`square_fence`, n = 10^8", "gmpy2 `fib(n/2+1)**2`", 1 / 1.5, ours, gmp)
    tiles = "square + fence(1,8) + fence(1,9)"
    yield Case(
        f"`{tiles}`, n = 10^18 mod 998244353, recurrence cached",
        "PARI `Mod(x,P)^n`",
        1.2,
        _count(tiles, 10**18, ", mod=998244353", f"tf.derive({tiles!r})"),
        _pari_power(tiles, 10**18, "Mod(1, 998244353)"),
    )
    for tiles in ("square_fence", "2*square + domino + fence(1,1) + fence(1,2)"):
        ours, peer = _count(tiles, 10**6), _sympy_linrec(tiles, 10**6)
        yield Case(f"`{tiles}`, n = 10^6", "SymPy `linrec`", None, ours, peer)


def _derivations() -> Iterator[Case]:
    small = f"{_MOVES}\n{_FENCE_MATRIX}"
    for tiles, matrix in [
        ("square + fence(1,6) + fence(1,7)", small),
        ("permutations(-5..5)", _PERMUTATION_MATRIX),
    ]:
        peer = Script("gp", "P = charpoly(M)", "gf()", f"{matrix}\ngf() = {_LOWEST_TERMS};")
        ours = _derive(tiles, "d.numerator + d.denominator")
        yield Case(f"Derive `{tiles}`", "PARI `charpoly`", 20, ours, peer)

    # PARI cannot finish these. It gives its time on 256 states, and the answer by other means.
    yardstick, beside = Script("gp", "charpoly(M)", "", small), "PARI `charpoly`, 256 states"
    swept = (
        "swept() = my(T = vector(2048, s, moves(s-1, 10)), v = vector(2048, s, s == 1)); "
        f"for(n = 1, {_CHECKED_TERM}, v = [sum(i = 1, #t, v[t[i]+1]) | t <- T]); v[1];"
    )
    tiles, term = "square + fence(1,9) + fence(1,10)", "[term(d.recurrence)]"
    peer = replace(yardstick, answer="[swept()]", setup=f"{small}\n{swept}")
    yield Case(f"Derive `{tiles}`", beside, 1, _derive(tiles, term), peer)
    peer = replace(yardstick, answer=f"[fibonacci({_CHECKED_TERM // 30 + 1})^30]")
    yield Case("Derive `square_fence_m(30)`", beside, 1, _derive("square_fence_m(30)", term), peer)
    peer = replace(yardstick, answer="[fibonacci(1001)^1000]")
    ours = _count("square_fence_m(1000)", 10**6)
    yield Case("`square_fence_m(1000)`, n = 10^6", beside, 1, ours, peer)


def _triangles() -> Iterator[Case]:
    ours = Script(
        "python",
        "rows = tf.triangle('square_fence', 1999, mark='F')",
        "(entry for row in rows for entry in row)",
        WARM_START,
    )
    entries = Script(
        "gp",
        "T = vector(2004, n, vector(2002)); T[5][3] = 1; for(n = 6, 2004, for(k = 3, (n+1) \\ 2, "
        "T[n][k] = T[n-1][k] + T[n-3][k-1] + T[n-4][k-2]))",
        "concat(vector(2000, n, T[n+4][3..n+2]))",
    )
    polynomials = Script(
        "gp",
        "T = vector(2004); T[5] = 1; for(n = 6, 2004, T[n] = T[n-1] + y * (T[n-3] + y * T[n-4]))",
        "concat(vector(2000, n, Vecrev(T[n+4], n)))",
    )
    work = "2,000 triangle rows of `square_fence`"
    yield Case(work, "PARI loop, an entry at a time", 1, ours, entries)
    yield Case(work, "PARI loop, a row as a polynomial", 1, ours, polynomials)


def main(only: str) -> None:
    columns = ["Work", "Beside", "Ours", "Peer", "Speed-up", "Target", "Our peak", "Peer's peak"]
    report.heading("The engine", *columns)
    for case in (*_far_terms(), *_derivations(), *_triangles()):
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
