"""Series whose coefficients are polynomials in the variables of weights, and their far terms.

How long such a term is depends on how its monomials coincide, so the cost of a far one is
forecast from that of nearer ones.
"""

from collections.abc import Iterator, Sequence
from itertools import chain, repeat
from math import log2, prod
from operator import methodcaller
from typing import Any, NamedTuple

from flint import fmpq_mat, fmpz_mpoly_ctx

from tileframework.engine.costs import check_cost, check_digits
from tileframework.model.limits import Limits

Poly = Any
"""One of FLINT's polynomials in several variables: over the integers, or else the rationals."""

SETTLED_STEPS = 2_000_000
"""Work that is over in a moment, and after which the growth of the terms has shown itself."""

_BITS_TO_A_MONOMIAL = 32


def size_in_bits(polynomial: Poly) -> int:
    heights = map(methodcaller("height_bits"), polynomial.coeffs())
    return _BITS_TO_A_MONOMIAL * len(polynomial) + int(sum(heights))


def forecast(before: int, now: int, doublings: float, steepest: int) -> int:
    """A size that went from `before` to `now` as n doubled, after some more doublings."""
    slope = min(steepest, max(0, log2(max(1, now)) - log2(max(1, before))))
    whole, part = divmod(slope * max(0, doublings), 1)
    return now * int(2 ** (part + 8)) << int(whole) >> 8


def reduced(polynomial: Poly, mod: int | None) -> Poly:
    """With coefficients that are smaller than `mod`, though they may be negative."""
    return polynomial % mod if mod else polynomial


class PolySeries(NamedTuple):
    """numerator / denominator: ascending coefficients, and denominator[0] = 1."""

    numerator: Sequence[Poly]
    denominator: Sequence[Poly]

    @property
    def valid_from(self) -> int:
        return max(len(self.denominator) - 1, len(self.numerator))

    @property
    def size_in_bytes(self) -> int:
        return sum(200 + size_in_bits(c) // 4 for c in (*self.numerator, *self.denominator))

    def terms(self, mod: int | None = None, first: Sequence[Poly] = ()) -> Iterator[Poly]:
        """From index 0; or from wherever these `first` terms lie, if they are `valid_from` many."""
        yield from first
        zero, recent = 0 * self.denominator[0], list(first)
        for given in chain(() if first else self.numerator, repeat(zero)):
            pairs = zip(self.denominator[1:], reversed(recent), strict=False)
            term = reduced(given - sum((c * earlier for c, earlier in pairs if c), zero), mod)
            yield term
            recent = [*recent[-len(self.denominator) :], term]


def far_term(series: PolySeries, n: int, mod: int | None, limits: Limits) -> Poly:
    """a(n). FLINT is quick only on dense polynomials, so a variable that others fix is left out."""
    fixed = _fixed_exponents(series)
    if not fixed:
        return _bostan_mori(series, n, mod, limits)
    ones = dict.fromkeys(fixed, 1)
    term = _bostan_mori(PolySeries(*([c.subs(ones) for c in p] for p in series)), n, mod, limits)

    def restored(exponents: Sequence[int]) -> tuple[int, ...]:
        known = [1, n, *exponents]
        return tuple(
            int(sum(c * known[at] for at, c in fixed[v])) if v in fixed else e
            for v, e in enumerate(exponents)
        )

    return term.context().from_dict({restored(e): c for e, c in term.terms()})


def _fixed_exponents(series: PolySeries) -> dict[int, list[tuple[int, Any]]]:
    """The exponents that are one linear function of 1, n and the others, in every term.

    A monomial of a(n) is one of the numerator times some of the denominator.
    """
    rows = [
        [is_top, index, *exponents]
        for is_top, side in zip((1, 0), series, strict=True)
        for index, coefficient in enumerate(side)
        for exponents in coefficient.monoms()
    ]
    echelon, rank = fmpq_mat(rows).rref()
    pivots = [next(j for j in range(echelon.ncols()) if echelon[i, j]) for i in range(rank)]
    return {
        j - 2: [(pivot, echelon[i, j]) for i, pivot in enumerate(pivots)]
        for j in range(2, echelon.ncols())
        if j not in pivots
    }


def _bostan_mori(series: PolySeries, n: int, mod: int | None, limits: Limits) -> Poly:
    """P(x)/Q(x) = P(x)Q(-x) / Q(x)Q(-x) has an even denominator, so each round halves n."""
    top, bottom = series
    zero, before, doublings = 0 * bottom[0], (0, 0), log2(n or 1)
    while n and any(top):
        top, bottom = top[: n + 1], bottom[: n + 1]
        before = _check_round(PolySeries(top, bottom), doublings, before, limits)
        mirror = [-c if i % 2 else c for i, c in enumerate(bottom)]
        top = _half_product(top, mirror, n % 2, n, mod)
        bottom = _half_product(bottom, mirror, 0, n, mod) if n > 1 else bottom
        n, doublings = n // 2, doublings - 1
    return top[0] if top else zero


def _half_product(
    left: Sequence[Poly], right: Sequence[Poly], parity: int, last: int, mod: int | None
) -> list[Poly]:
    """Every other coefficient of a product, up to index `last`."""
    found = []
    for index in range(parity, min(last + 1, len(left) + len(right) - 1), 2):
        pairs = ((c, right[index - i]) for i, c in enumerate(left) if 0 <= index - i < len(right))
        found.append(reduced(sum((a * b for a, b in pairs), 0 * right[0]), mod))
    return found


def _check_round(
    series: PolySeries, doublings: float, before: tuple[int, int], limits: Limits
) -> tuple[int, int]:
    """Refuse a round that is too dear, or is on the way to one. Gives its length and its steps.

    The denominator's first coefficient past the 1 is about as long as the term at its index.
    """
    coefficients = [*series.numerator, *series.denominator]
    longest, variables = max(coefficients, key=len), len(coefficients[0].degrees())
    most = max(map(size_in_bits, coefficients))
    dense = prod(int(degree) + 1 for degree in longest.degrees()) * most // len(longest) // 16
    steps = len(coefficients) ** 2 // 8 * min(dense, len(longest) * most // 200)
    index = next((i for i, c in enumerate(series.denominator) if i and c), 0)
    bits = size_in_bits(series.denominator[index])
    now = bits, steps
    if index and max(steps, most) > SETTLED_STEPS:
        bits = forecast(before[0], bits, doublings - log2(index), variables + 1)
        # The last rounds have ever fewer coefficients to multiply.
        doublings -= log2(len(series.denominator))
        steps = forecast(before[1], steps, doublings, 2 * variables + 1)
    check_digits(bits, limits, has_mod=False)
    check_cost("that term", limits, steps=steps, memory=len(coefficients) * max(bits, most) // 8)
    return now


def integer_ring(variables: int) -> Any:
    return fmpz_mpoly_ctx.get(("v", max(1, variables)), "deglex")
