"""x^n modulo a monic integer polynomial, in O(log n) multiplications."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import factorial, prod
from typing import Any

from flint import fmpz_mod_poly_ctx, fmpz_poly, nmod_poly
from gmpy2 import divexact, mpz

from tileframework.engine.series import Coefficients, integer_coefficients
from tileframework.engine.threads import map_large

# FLINT pads a polynomial into one long number. With few, long coefficients it is quicker to
# square its values at 2d - 1 points.
_POINTWISE_DEGREE = 32
_POINTWISE_BITS = 30_000


def dot(small: Iterable[int], large: Iterable[Any]) -> Any:
    """The sum of products, for small weights."""
    total = mpz(0)
    for weight, value in zip(small, large, strict=False):
        if weight:
            total += value if weight == 1 else value * weight
    return total


def power_of_x(n: int, monic: Coefficients) -> list[Any]:
    """The d coefficients of x^n modulo a polynomial of degree d, as GMP integers."""
    degree, divisor = len(monic) - 1, fmpz_poly(list(monic))
    bits = [int(bit) for bit in reversed(f"{n:b}")]
    power = fmpz_poly([1])
    while bits and (degree > _POINTWISE_DEGREE or power.height_bits() < _POINTWISE_BITS):
        power = (power * power).left_shift(bits.pop()) % divisor
    coefficients = [mpz(c) for c in integer_coefficients(power, degree)]
    while bits:
        coefficients = _square_pointwise(coefficients, monic, bits.pop())
    return coefficients


def _square_pointwise(coefficients: list[Any], monic: Coefficients, shift: int) -> list[Any]:
    """The square times x^shift, reduced. Each value's square is added in as soon as it is known."""
    degree = len(coefficients)
    weights, divisor = _interpolation(monic, shift)

    def squared_value(point: int) -> Any:
        value = dot((point**k for k in range(degree)), coefficients)
        return value * value

    totals = [mpz(0)] * degree
    squares = map_large(squared_value, weights, max(c.bit_length() for c in coefficients))
    for row, square in zip(weights.values(), squares, strict=True):
        for k, weight in enumerate(row):
            if weight:
                totals[k] += square * weight
    coefficients.clear()
    for k in range(degree):
        totals[k] = divexact(totals[k], divisor)
    return totals


@lru_cache(maxsize=8)
def _interpolation(monic: Coefficients, shift: int) -> tuple[dict[int, list[int]], int]:
    """For each point, x^shift times its Lagrange polynomial, reduced; and their denominator."""
    degree = len(monic) - 1
    points = range(1 - degree, degree)
    denominator = factorial(len(points) - 1)
    vanishing = prod((fmpz_poly([-point, 1]) for point in points), start=fmpz_poly([1]))
    weights = {}
    for point in points:
        basis = vanishing // fmpz_poly([-point, 1])
        scaled = (basis * (denominator // basis(point))).left_shift(shift)
        weights[point] = integer_coefficients(scaled % fmpz_poly(list(monic)))
    return weights, denominator


def polynomial_modulo(coefficients: Sequence[int], modulus: int) -> Any:
    """A polynomial over the integers modulo any `modulus` >= 2, prime or not."""
    if modulus < 2**64:
        return nmod_poly([c % modulus for c in coefficients], modulus)
    return _context(modulus)(list(coefficients))


@lru_cache(maxsize=8)
def _context(modulus: int) -> Any:
    return fmpz_mod_poly_ctx(modulus)


def power_of_x_modulo(n: int, monic: Coefficients, modulus: int) -> list[int]:
    """Like `power_of_x`, modulo a number too. Division by a monic polynomial inverts nothing."""
    divisor = polynomial_modulo(monic, modulus)
    power = polynomial_modulo([1], modulus)
    for bit in f"{n:b}":
        power = (power * power).left_shift(int(bit)) % divisor
    return integer_coefficients(power, len(monic) - 1)
