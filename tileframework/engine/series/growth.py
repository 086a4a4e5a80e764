"""How fast a sequence of counts grows."""

from fractions import Fraction
from functools import partial
from itertools import pairwise
from math import log2

from flint import arb, arb_poly, ctx, fmpq, fmpz_poly

from tileframework.engine.cache import cached
from tileframework.engine.series.rational import Series, integer_coefficients

_PRECISION_BITS = 64


@cached(lambda _: 0)
def growth_rate(series: Series) -> Fraction:
    """The limit superior of a(n)^(1/n), to 64 bits, for a series without negative terms.

    It is the greatest real root of the characteristic polynomial (Pringsheim's theorem), and no
    complex root is larger in size. So Descartes' rule finds no root above a point exactly when
    the point is at or above the rate, and bisection isolates the root.
    """
    if series.order == 0:
        return Fraction(0)
    polynomial = fmpz_poly(list(series.denominator[::-1]))
    polynomial //= polynomial.gcd(polynomial.derivative())
    high = fmpq(2 ** _root_bits(polynomial))
    with ctx.workprec(2 * _PRECISION_BITS):
        is_negative = partial(_is_negative, polynomial, arb_poly(polynomial))
        # A sign costs far less than the rule, and usually lands close enough to isolate the root.
        low = next(filter(is_negative, (high * k / 32 for k in range(31, 0, -1))), fmpq(0))
        roots_above_low = _sign_changes(polynomial)
        if roots_above_low > 1 and low > 0:
            roots_above_low = _sign_changes(_shifted(polynomial, low))
        while (high - low) * 2**_PRECISION_BITS > high:
            middle = (low + high) / 2
            roots = (
                _sign_changes(_shifted(polynomial, middle))
                if roots_above_low > 1
                else is_negative(middle)
            )
            if roots:
                low, roots_above_low = middle, roots
            else:
                high = middle
    return Fraction(int(high.p), int(high.q))


def growth_bits(series: Series) -> Fraction:
    """The bits that each step of n adds to a(n), in the long run."""
    rate = growth_rate(series)
    if rate - 1 < Fraction(1, 2**60):
        return Fraction(0)
    return Fraction(log2(rate.numerator) - log2(rate.denominator))


def _root_bits(monic: fmpz_poly) -> int:
    """Every root is below 2 to this power, by Fujiwara's bound."""
    descending = integer_coefficients(monic)[::-1]
    return 1 + max(-(-c.bit_length() // k) for k, c in enumerate(descending) if k)


def _sign_changes(polynomial: fmpz_poly) -> int:
    signs = [c > 0 for c in polynomial.coeffs() if c != 0]
    return sum(a != b for a, b in pairwise(signs))


def _shifted(polynomial: fmpz_poly, point: fmpq) -> fmpz_poly:
    """A polynomial whose positive roots stand for those of `polynomial` above a dyadic point."""
    shift, degree = point.q.bit_length() - 1, polynomial.degree()
    scaled = [c << shift * (degree - k) for k, c in enumerate(integer_coefficients(polynomial))]
    return fmpz_poly(scaled)(fmpz_poly([point.p, 1]))


def _is_negative(polynomial: fmpz_poly, balls: arb_poly, point: fmpq) -> bool:
    """The sign at a point: by interval arithmetic, or exactly where that leaves it in doubt."""
    value = balls(arb(point))
    return bool(value < 0 or (not value > 0 and polynomial(point) < 0))
