"""Claims and their values in Python, which share no code with the prover or the engine."""

from fractions import Fraction
from functools import cache
from itertools import product
from math import ceil, comb, floor

import gmpy2
from flint import fmpq, fmpq_mpoly_ctx

NAMES = {
    "let": {
        "f": "square + domino",
        "g": "square + omino(6)",
        "late": "fence(1,1) + shape(1,1,2,1,1)",
    },
    "triangles": {"T": {"tiles": "square_fence", "mark": "F"}},
    "riordan": {"R": {"p": "x^3/(1-x^2)", "q": "x/(1-2x)"}},
    "define": ["W(n) = 4*W(n-1) - 4*W(n-2) + 1; W(1) = 5; W(2) = 13"],
}


def binomial(n, k):
    return comb(n, k) if 0 <= k <= n else 0


@cache
def by_fences(n, k):
    """The paper's Identity 38."""
    return sum(binomial(n - 2 * k + b, k - b) * binomial(k - b, b) for b in range(k // 2 + 1))


@cache
def riordan(n, k):
    rests = range(n - 3 - k, -1, -2) if k >= 0 else ()
    return sum(binomial(m + k - 1, m) * 2**m if k else m == 0 for m in rests)


PYTHON = {
    "f": lambda n: int(gmpy2.fib(n + 1)) if n >= 0 else 0,
    "g": cache(lambda n: sum(binomial(n - 5 * j, j) for j in range(n // 6 + 1))),
    "late": lambda n: 2 ** max(0, n // 4 - 1) if n >= 0 and n % 4 == 0 else 0,
    "lucas": lambda n: int(gmpy2.lucas(abs(n))) * (-1 if n < 0 and n % 2 else 1),
    "W": lambda n: 1 + (n + 1) * Fraction(2) ** n,
    "T": by_fences,
    "R": riordan,
    "delta": lambda i, j: int(i == j),
    "binomial": binomial,
    "floor": floor,
    "ceil": ceil,
    "Q": Fraction,
}


def form(claim, python=None):
    """Fills in a template of the language, and one of Python, from pairs of the same."""
    templates = claim, python or claim
    return lambda *parts: tuple(t.format(*(p[i] for p in parts)) for i, t in enumerate(templates))


def function(python, variables):
    return cache(eval(f"lambda {','.join(variables)}: {python}", dict(PYTHON)))


def moved(region, steps):
    moves = list(zip(region.directions, steps, strict=True))
    return tuple(
        start + sum(direction.step.get(name, 0) * count for direction, count in moves)
        for name, start in region.start.items()
    )


def assert_generates(region, value, reach):
    """The region's generating function has these values, so many steps in each direction."""
    ring = fmpq_mpoly_ctx.get([direction.mark for direction in region.directions], "lex")
    above, _, below = region.generating_function.replace("^", "**").partition("/")
    marks = dict(zip(ring.names(), ring.gens(), strict=True))
    top, bottom = (ring.constant(1) * eval(text or "1", marks) for text in (above, below))
    box = product(*(range(min(reach, d.length or reach)) for d in region.directions))
    values = {steps: Fraction(value(*moved(region, steps))) for steps in box}
    series = ring.from_dict({e: fmpq(v.numerator, v.denominator) for e, v in values.items()})
    assert all(max(e) >= reach for e in (series * bottom - top).monoms()), region
