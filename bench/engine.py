"""Far terms, derivations and triangles, beside PARI/GP, GMP and SymPy."""

from collections.abc import Iterator

import tileframework as tf
from bench.cases import WARM_START, WITH_ARRAYS, Case, compare
from bench.measure import Script

FAR_TERMS = [
    ("square_fence", 10**8, "10^8", 4),
    ("square_fence_m(5)", 10**7, "10^7", 25),
    ("square + fence(1/2,1)", 3 * 10**7, "3·10^7", 1.3),
    ("2*square + domino + fence(1,1) + fence(1,2)", 10**7, "10^7", 1.6),
]
"""Tiles, n, n as it is shown, and the speed-up over PARI to aim for."""

_PRIME = 2**61 - 1
# Column j of `moves` says where each state's j-th move leads, or is N + 1, whose value stays 0.
# It leaves much garbage, which a smaller stack collects while that is still in the cache.
_SWEEP = f"""
default(parisize, 256*10^6);
sweep(moves, N) = my(v = vector(N + 1, i, i == 1)); vector(2 * N, n, my(a = v[1]); \\
    v = sum(j = 2, #moves, vecextract(v, moves[j]), vecextract(v, moves[1])); \\
    if(n % 4 == 0, v %= {_PRIME}); a);
fit(a) = bestapprPade(Ser(a * Mod(1, {_PRIME})), #a / 2);
fraction(G) = my(c = polcoef(denominator(G), 0)); \\
    lift(concat(Vecrev(numerator(G) / c), Vecrev(denominator(G) / c)));
"""
# A state is the mask of filled cells ahead.
_FENCES = """
moves = [Vecsmall(vector(N + 1, i, my(s = i - 1); \\
    if(i > N, i, s % 2, if(t == 1, s \\ 2, N) + 1, bitand(s, t), N + 1, bitor(s, t) \\ 2 + 1))) \\
    | t <- [1, 1 + N / 2, 1 + N]];
"""
# A state is the set of values within reach that are taken: five of ten.
_PERMUTATIONS = """
S = [s | s <- [0..1023], hammingweight(s) == 5]; N = #S;
M = [[vecsearch(S, (s + 2^d) \\ 2) | d <- [0..10], !bittest(s, d) && (s + 2^d) % 2] | s <- S];
moves = vector(6, j, Vecsmall(vector(N + 1, i, if(i <= N && j <= #M[i], M[i][j], N + 1))));
"""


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


def _derive(tiles: str) -> Script:
    answer = f"(c % {_PRIME} for c in d.numerator + d.denominator)"
    return Script("python", f"d = tf.derive({tiles!r})", answer, WITH_ARRAYS)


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
    for tiles, moves, target in [
        ("square + fence(1,6) + fence(1,7)", f"N = 256;{_FENCES}", 5),
        ("square + fence(1,9) + fence(1,10)", f"N = 2048;{_FENCES}", 5),
        ("permutations(-5..5)", _PERMUTATIONS, None),
    ]:
        peer = Script("gp", "G = fit(sweep(moves, N))", "fraction(G)", _SWEEP + moves)
        yield Case(f"Derive `{tiles}`", "PARI sweep and fit", target, _derive(tiles), peer)

    # No sweep can hold 2^30 states, so PARI is handed Theorem 3, and the order bound.
    theorem = f"f = vector(64, q, Mod(fibonacci(q), {_PRIME})); G = fit(vector(1860, i, "
    theorem += "my([q, r] = divrem(i - 1, 30)); lift(f[q + 1]^(30 - r) * f[q + 2]^r)))"
    peer, tiles = Script("gp", theorem, "fraction(G)", _SWEEP), "square_fence_m(30)"
    yield Case(f"Derive `{tiles}`", "PARI closed form and fit", None, _derive(tiles), peer)
    peer = Script("gp", "for(i = 1, 100, a = fibonacci(1001)^1000)", "[a]", repeats=100)
    ours = _count("square_fence_m(1000)", 10**6)
    yield Case("`square_fence_m(1000)`, n = 10^6", "PARI closed form", None, ours, peer)


def _triangles() -> Iterator[Case]:
    ours = Script(
        "python",
        "rows = tf.triangle('square_fence', 1999, mark='F')",
        "(entry for row in rows for entry in row)",
        WARM_START,
    )
    polynomials = Script(
        "gp",
        "T = vector(2004); T[5] = 1; for(n = 6, 2004, T[n] = T[n-1] + y * (T[n-3] + y * T[n-4]))",
        "concat(vector(2000, n, Vecrev(T[n+4], n)))",
    )
    work = "2,000 triangle rows of `square_fence`"
    yield Case(work, "PARI loop, a row as a polynomial", 1, ours, polynomials)


def main(only: str) -> None:
    compare("Far terms", _far_terms(), only)
    compare("Derivations and triangles", (*_derivations(), *_triangles()), only)
