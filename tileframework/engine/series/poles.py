"""The poles of a generating function that lie nearest 0, and so rule its far terms.

A number there is kept exact, as a polynomial that is yet to be evaluated at the pole. Whether it
is 0 can then be decided, and its digits come from interval arithmetic.
"""

from collections.abc import Collection, Iterator
from fractions import Fraction
from itertools import count
from math import gcd, lcm

from flint import acb, arb, ctx, fmpz_poly

from tileframework.engine.costs import check_cost
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.series.growth import growth_bits, isolated_rate, midpoint
from tileframework.engine.series.rational import Series
from tileframework.model.limits import Limits

_SURE_BITS = 96
_FIRST_BITS = 256
_ZEROS = Series((), (1,))


def derivative(polynomial: fmpz_poly) -> fmpz_poly:
    """That of p(x e^-t) with respect to t, at 0. A term n^k x^n has the pole k!/t^(k+1)."""
    return -polynomial.derivative().left_shift(1)


def stride(series: Series) -> int:
    """The greatest p such that the denominator is a polynomial in x^p."""
    return int(series.bottom.deflation()[1]) or 1


class Pole:
    """One over the growth rate of a series that has no negative terms, and does not end in 0s."""

    def __init__(self, series: Series) -> None:
        self._rate = isolated_rate(series)
        self._balls: dict[int, arb] = {}

    def _ball(self, bits: int) -> arb:
        if bits not in self._balls:
            self._balls[bits] = 1 / self._rate.ball(bits)
        return self._balls[bits]

    def _bits_for(self, polynomial: fmpz_poly) -> int:
        """Enough that a value which still looks like 0 nearly always is."""
        return _FIRST_BITS << (int(polynomial.height_bits()) // _FIRST_BITS + 1).bit_length()

    def is_root_of(self, polynomial: fmpz_poly) -> bool:
        for bits in (_FIRST_BITS, self._bits_for(polynomial)):
            with ctx.workprec(bits):
                if polynomial(self._ball(bits)) != 0:
                    return False
        rate = self._rate
        rest = fmpz_poly(polynomial.coeffs()[::-1]) % rate.polynomial
        if not rest:
            return True
        # No other root of a factor lies above `low`, so its sign there tells.
        factor = rate.polynomial.gcd(rest)
        factor //= factor.gcd(fmpz_poly([-rate.low.p, rate.low.q]))
        return bool(factor(rate.low) < 0)

    def order_in(self, polynomial: fmpz_poly) -> tuple[int, fmpz_poly]:
        """How many times it is a root, and the first `derivative` that does not vanish there."""
        order = 0
        while self.is_root_of(polynomial):
            order, polynomial = order + 1, derivative(polynomial)
        return order, polynomial

    def ratio(self, top: fmpz_poly, bottom: fmpz_poly) -> Fraction:
        """The value of top/bottom: exactly if it is 0, and otherwise to well past 15 digits."""
        if self.is_root_of(top):
            return Fraction(0)
        for bits in (_FIRST_BITS << doublings for doublings in count()):
            with ctx.workprec(bits):
                value = top(self._ball(bits)) / bottom(self._ball(bits))
                if value.rel_accuracy_bits() > _SURE_BITS:
                    break
        return midpoint(value)

    def period(self, series: Series, order: int, cycles: Collection[int]) -> int:
        """A period of the terms that come from a series' poles of this size and at least `order`.

        Each is this pole times a k-th root of unity, for some k in `cycles`. Those roots that
        cannot be ruled out are kept.
        """
        found, bits = 1, self._bits_for(series.bottom)
        for k in cycles:
            if stride(series) % k == 0:
                found = lcm(found, k if self.order_in(series.bottom)[0] >= max(1, order) else 1)
                continue
            turns, polynomial = set(range(k)), series.bottom
            for _ in range(max(1, order)):
                with ctx.workprec(bits):
                    values = self._round_the_circle(polynomial, k, bits)
                    turns = {turn for turn in turns if values[turn].contains(0)}
                polynomial = derivative(polynomial)
            found = lcm(found, k // gcd(k, *turns))
        return found

    def _round_the_circle(self, polynomial: fmpz_poly, k: int, bits: int) -> list[acb]:
        point, coefficients = self._ball(bits), polynomial.coeffs()
        power = point**k
        parts = [fmpz_poly(coefficients[r::k])(power) * point**r for r in range(k)]
        return list(acb.dft(parts))


def sections(series: Series, period: int, limits: Limits) -> Iterator[Series]:
    """For each r below the period, the series of a(period q + r). None has a higher order."""
    if period == 1:
        return iter([series])
    if stride(series) % period == 0:
        bottom = fmpz_poly(list(series.denominator[::period]))
        tops = (list(series.numerator[r::period]) for r in range(period))
        return (Series.of(fmpz_poly(top), bottom) if any(top) else _ZEROS for top in tops)
    length = 2 * period * max(1, series.valid_from)
    bits = 64 + int(length * growth_bits(series, signed=True))
    steps = 10_000 * period + length * (100 + bits**2 // 100_000)
    check_cost("parting the residue classes", limits, steps=steps, memory=length * bits // 2)
    terms = series.first_terms(length)
    return (prove_series(terms[r::period]) for r in range(period))
