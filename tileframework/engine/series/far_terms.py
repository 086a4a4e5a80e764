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
from tileframework.engine.series.powering import (
    dot,
    polynomial_modulo,
    power_of_x,
    power_of_x_modulo,
)
from tileframework.engine.series.quadratic_forms import quadratic_form
from tileframework.engine.series.rational import Series, expand, integer_coefficients

# Up to this order, d^2 small multiples are cheaper than one product of polynomials.
_SMALL_ORDER = 32
_WORTH_HALVING = 10_000
# With few and small coefficients, this many terms cost no more than a few powers, and are kept.
_TABLE_LENGTH = 512
_LIGHT_COEFFICIENTS = 32


def section(series: Series, n: int) -> tuple[Series, int]:
    """A series of lower order and an index with the same term, if the denominator is in x^p."""
    period = gcd(*(lag for lag, c in enumerate(series.denominator) if c))
    if period < 2:
        return series, n
    top, bottom = series.numerator[n % period :: period], series.denominator[::period]
    return Series.of(fmpz_poly(list(top)), fmpz_poly(list(bottom))), n // period


def _size_in_bytes(terms: list[int]) -> int:
    return sum(40 + term.bit_length() // 7 for term in terms)


@cached(_size_in_bytes)
def early_terms(series: Series) -> list[int]:
    """The first few hundred terms, or none if they would be slow to find."""
    is_light = sum(map(abs, series.denominator)) <= _LIGHT_COEFFICIENTS
    return list(islice(series.terms(), _TABLE_LENGTH * is_light))


@cached(_size_in_bytes)
def _regular_terms(series: Series) -> list[int]:
    """The first 2d terms of the part of the sequence that obeys the recurrence throughout."""
    skipped = series.valid_from - series.order
    return series.first_terms(skipped + 2 * series.order)[skipped:]


def far_term(series: Series, n: int, mod: int | None = None) -> Any:
    """a(n), exactly or modulo `mod` >= 2."""
    if n < 2 * series.valid_from or series.order == 0:
        return next(terms_from(series, n, mod))
    if mod and mod % 2 and mod < 2**64:
        return _bostan_mori(series, n, mod)
    n -= series.valid_from - series.order
    monic, initial = series.denominator[::-1], _regular_terms(series)
    if mod:
        return dot(power_of_x_modulo(n, monic, mod), initial) % mod
    if n < _WORTH_HALVING:
        return dot(initial, power_of_x(n, monic))
    # The last squaring is most of the work, and only one linear function of its result is wanted.
    half = power_of_x(n // 2, monic)
    if series.order > _SMALL_ORDER:
        return dot(half, _window(half, initial[n % 2 :]))
    return quadratic_form(half, initial[n % 2 :])


def _window(power: list[Any], initial: list[int]) -> list[Any]:
    """The d terms from index n on, given x^n."""
    order = len(power)
    if order <= _SMALL_ORDER:
        return [dot(initial[k:], power) for k in range(order)]
    products = fmpz_poly([int(c) for c in reversed(power)]) * fmpz_poly(initial)
    return [mpz(int(products[order - 1 + k])) for k in range(order)]


def _bostan_mori(series: Series, n: int, mod: int) -> int:
    """P(x)/Q(x) = P(x)Q(-x) / Q(x)Q(-x) has an even denominator, so each round halves n.

    It needs no division of polynomials, but taking the even part divides by 2.
    """
    top, bottom = (polynomial_modulo(p, mod) for p in (series.numerator, series.denominator))
    minus_x = polynomial_modulo([0, -1], mod)

    def halve_exponents(even: Any) -> Any:
        deflated, stride = even.deflation()
        return (
            deflated(polynomial_modulo([0] * (stride // 2) + [1], mod)) if stride > 2 else deflated
        )

    for bit in reversed(f"{n:b}"):
        mirrored = bottom(minus_x)
        wanted = (top * mirrored).right_shift(int(bit))
        top = halve_exponents(wanted + wanted(minus_x)) * ((mod + 1) // 2)
        bottom = halve_exponents(bottom * mirrored)
    return int(top[0])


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
    window = _window(power, initial)
    if order <= _SMALL_ORDER:
        numerator = [dot(series.denominator, window[k::-1]) for k in range(order)]
    else:
        top = series.bottom.mul_low(fmpz_poly([int(term) for term in window]), order)
        numerator = [mpz(c) for c in integer_coefficients(top)]
    return expand(tuple(numerator), series.denominator, mod)
