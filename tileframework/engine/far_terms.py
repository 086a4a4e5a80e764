"""Terms of a series far from its start.

From `valid_from - order` on, a(n + k) is a fixed linear function of x^k modulo the characteristic
polynomial, so a term is one modular power away.
"""

from collections.abc import Iterator
from itertools import islice, repeat
from math import gcd
from typing import Any

from flint import fmpz_poly
from gmpy2 import mpz

from tileframework.engine.cache import cached
from tileframework.engine.powering import dot, power_of_x, power_of_x_modulo
from tileframework.engine.series import Series, expand, integer_coefficients
from tileframework.engine.threads import map_large

# Up to this order, d^2 small multiples are cheaper than one product of polynomials.
_SMALL_ORDER = 32


def section(series: Series, n: int) -> tuple[Series, int]:
    """A series of lower order and an index with the same term, if the denominator is in x^p."""
    period = gcd(*(lag for lag, c in enumerate(series.denominator) if c))
    if period < 2:
        return series, n
    top, bottom = series.numerator[n % period :: period], series.denominator[::period]
    return Series.of(fmpz_poly(list(top)), fmpz_poly(list(bottom))), n // period


@cached(lambda terms: sum(40 + term.bit_length() // 7 for term in terms))
def _regular_terms(series: Series) -> list[int]:
    """The first 2d terms of the part of the sequence that obeys the recurrence throughout."""
    skipped = series.valid_from - series.order
    return series.first_terms(skipped + 2 * series.order)[skipped:]


def far_term(series: Series, n: int, mod: int | None = None) -> Any:
    """a(n), exactly or modulo `mod` >= 2."""
    if n < 2 * series.valid_from or series.order == 0:
        return next(terms_from(series, n, mod))
    n -= series.valid_from - series.order
    monic, initial = series.denominator[::-1], _regular_terms(series)
    if mod:
        return dot(power_of_x_modulo(n, monic, mod), initial) % mod
    if series.order > _SMALL_ORDER:
        return dot(initial, power_of_x(n, monic))
    # The last squaring is most of the work. Only one linear function of its result is wanted,
    # and that takes d products and not 2d - 1.
    half = power_of_x(n // 2, monic)

    def product(i: int) -> Any:
        return half[i] * dot(initial[n % 2 + i :], half)

    return sum(map_large(product, range(series.order), max(c.bit_length() for c in half)))


def terms_from(series: Series, n: int, mod: int | None = None) -> Iterator[Any]:
    """a(n), a(n + 1) and so on, without end."""
    order = series.order
    if order == 0 and n >= series.valid_from:
        return repeat(0)
    if n < 2 * series.valid_from:
        return islice(expand(series.numerator, series.denominator, mod), n, None)
    n -= series.valid_from - order
    monic, initial = series.denominator[::-1], _regular_terms(series)
    power = power_of_x_modulo(n, monic, mod) if mod else power_of_x(n, monic)
    if order <= _SMALL_ORDER:
        window = [dot(initial[k:], power) for k in range(order)]
        numerator = [dot(series.denominator, window[k::-1]) for k in range(order)]
    else:
        products = fmpz_poly([int(c) for c in reversed(power)]) * fmpz_poly(initial)
        top = series.bottom.mul_low(products.right_shift(order - 1), order)
        numerator = [mpz(c) for c in integer_coefficients(top)]
    return expand(tuple(numerator), series.denominator, mod)
