"""How fast a sequence of counts grows."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import comb, log2
from typing import Any

from flint import arb, arb_poly, ctx, fmpq, fmpz_poly

from tileframework.engine.cache import cached
from tileframework.engine.series.rational import Series, integer_coefficients

_PRECISION_BITS = 64


@dataclass(frozen=True, eq=False)
class Rate:
    """The one root above `low` of a monic polynomial without repeated roots. None is larger."""

    polynomial: fmpz_poly
    low: fmpq
    high: fmpq

    @property
    def size_in_bytes(self) -> int:
        return self.polynomial.length() * (40 + int(self.polynomial.height_bits()) // 8)

    def ball(self, bits: int) -> arb:
        """Newton's method from above cannot overshoot, and a change of sign certifies its end."""
        polynomial, slope, spare = self.polynomial, self.polynomial.derivative(), _PRECISION_BITS
        while True:
            with ctx.workprec(bits + spare):
                point, radius = arb(self.high), arb(self.high) * arb(2) ** -bits
                while (step := polynomial(point) / slope(point)) > radius / 4:
                    point = (point - step).mid()
                below, above = (point - radius).mid(), (point + radius).mid()
                if below > self.low and polynomial(below) < 0 < polynomial(above):
                    return below.union(above)
                bits, spare = bits + spare // 2 * (not below > self.low), 2 * spare


@cached(lambda rate: rate.size_in_bytes)
def isolated_rate(series: Series) -> Rate:
    """The growth rate of a series without negative terms, which must not end in zeros.

    It is the greatest real root of the characteristic polynomial (Pringsheim's theorem), and no
    complex root is larger in size. So Descartes' rule finds no root above a point exactly when
    the point is at or above the rate, and bisection isolates the root.
    """
    polynomial = _without_repeats(series)
    high = fmpq(2 ** _root_bits(polynomial))
    with ctx.workprec(2 * _PRECISION_BITS):
        balls = arb_poly(polynomial)
        is_negative = partial(_is_negative, polynomial, balls)
        roots_above = partial(_roots_above, polynomial, balls)
        # A sign costs far less than the rule, and usually lands close enough to isolate the root.
        low = next(filter(is_negative, (high * k / 32 for k in range(31, 0, -1))), fmpq(0))
        roots_above_low = _sign_changes(polynomial.coeffs())
        if roots_above_low > 1 and low > 0:
            roots_above_low = roots_above(low)
        while roots_above_low > 1 or (high - low) * 2**_PRECISION_BITS > high:
            middle = (low + high) / 2
            roots = roots_above(middle) if roots_above_low > 1 else is_negative(middle)
            if roots:
                low, roots_above_low = middle, roots
            else:
                high = middle
    return Rate(polynomial, low, high)


def growth_rate(series: Series, *, signed: bool = False) -> Fraction:
    """The limit superior of |a(n)|^(1/n), to 64 bits. Only a `signed` series has negative terms."""
    if series.order == 0:
        return Fraction(0)
    if signed:
        return _largest_root(series)
    high = isolated_rate(series).high
    return Fraction(int(high.p), int(high.q))


def growth_bits(series: Series, *, signed: bool = False) -> Fraction:
    """The bits that each step of n adds to a(n), in the long run."""
    rate = growth_rate(series, signed=signed)
    if rate - 1 < Fraction(1, 2**60):
        return Fraction(0)
    return Fraction(log2(rate.numerator) - log2(rate.denominator))


def midpoint(ball: arb) -> Fraction:
    mantissa, exponent = ball.mid().man_exp()
    return int(mantissa) * Fraction(2) ** int(exponent)


@cached(lambda _: 0)
def _largest_root(series: Series) -> Fraction:
    """Its size, wherever it lies. Graeffe's step squares every root, and so sharpens any bound.

    With roots of sizes up to R, coefficient k from the top is at most C(d, k) R^k, and Fujiwara's
    bound holds R within a factor of 2d of what that gives.
    """
    polynomial = _without_repeats(series)
    degree, bits = polynomial.degree(), 4 * _PRECISION_BITS
    squarings = _PRECISION_BITS + 2 + degree.bit_length().bit_length()
    while True:
        with ctx.workprec(bits):
            coefficients = list(map(arb, polynomial.coeffs()[::-1]))
            for _ in range(squarings):
                even, odd = arb_poly(coefficients[::2]), arb_poly(coefficients[1::2])
                coefficients = (even * even - (odd * odd).left_shift(1)).coeffs()
            sizes = [(k, c) for k, c in enumerate(coefficients) if k and not c.is_zero()]
            most = max((2 * c.abs_upper().root(k)).log().upper() for k, c in sizes)
            known = [(k, c.abs_lower() / comb(degree, k)) for k, c in sizes if c != 0]
            if any(most - c.log() / k < arb(2) ** (squarings - _PRECISION_BITS) for k, c in known):
                return midpoint((most / 2**squarings).exp())
        bits *= 2


def _without_repeats(series: Series) -> fmpz_poly:
    """The characteristic polynomial, with each root once."""
    polynomial = fmpz_poly(list(series.denominator[::-1]))
    return polynomial // polynomial.gcd(polynomial.derivative())


def _root_bits(monic: fmpz_poly) -> int:
    """Every root is below 2 to this power, by Fujiwara's bound."""
    descending = integer_coefficients(monic)[::-1]
    return 1 + max(-(-c.bit_length() // k) for k, c in enumerate(descending) if k)


def _sign_changes(coefficients: Iterable[Any]) -> int:
    signs = [c > 0 for c in coefficients if c != 0]
    return sum(a != b for a, b in pairwise(signs))


def _roots_above(polynomial: fmpz_poly, balls: arb_poly, point: fmpq) -> int:
    """Descartes' bound for a dyadic point: by interval arithmetic, or exactly if that is unsure."""
    shifted = balls(arb_poly([point, 1])).coeffs()
    if all(c != 0 for c in shifted):
        return _sign_changes(shifted)
    shift, degree = point.q.bit_length() - 1, polynomial.degree()
    scaled = [c << shift * (degree - k) for k, c in enumerate(integer_coefficients(polynomial))]
    return _sign_changes(fmpz_poly(scaled)(fmpz_poly([point.p, 1])).coeffs())


def _is_negative(polynomial: fmpz_poly, balls: arb_poly, point: fmpq) -> bool:
    """The sign at a point: by interval arithmetic, or exactly where that leaves it in doubt."""
    value = balls(arb(point))
    return bool(value < 0 or (not value > 0 and polynomial(point) < 0))
