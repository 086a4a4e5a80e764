"""x^n modulo a monic integer polynomial, in O(log n) multiplications."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from math import factorial, prod
from typing import Any

from flint import fmpz, fmpz_mod_poly_ctx, fmpz_poly, nmod_poly
from gmpy2 import divexact, mpz, xmpz

from tileframework.engine.series.rational import Coefficients, integer_coefficients
from tileframework.engine.series.threads import squares

# FLINT pads a polynomial into one long number. With few, long coefficients it is quicker to
# square its values at 2d - 1 points.
_POINTWISE_DEGREE = 32
_POINTWISE_BITS = 30_000
_LONG_DIVISION_TERMS = 300
# FLINT tests a modulus for primality, which takes cubic time and cannot be interrupted.
_LONGEST_FLINT_MODULUS = 1024


def dot(small: Iterable[int], large: Iterable[Any]) -> Any:
    """The sum of products, for small weights. It is added up in place, to spare memory."""
    total = xmpz(0)
    for weight, value in zip(small, large, strict=False):
        if weight:
            total += value if weight == 1 else value * weight
    return total.make_mpz()


def power_of_x(n: int, monic: Coefficients) -> list[Any]:
    """The d coefficients of x^n modulo a polynomial of degree d, as GMP integers."""
    degree, divisor = len(monic) - 1, fmpz_poly(list(monic))
    bits = [int(bit) for bit in reversed(f"{n:b}")]
    power, tail = fmpz_poly([1]), _tail(monic)
    while bits and (degree > _POINTWISE_DEGREE or power.height_bits() < _POINTWISE_BITS):
        power = _reduced((power * power).left_shift(bits.pop()), divisor, tail)
    coefficients = [mpz(c) for c in integer_coefficients(power, degree)]
    while bits:
        coefficients = _square_pointwise(coefficients, monic, bits.pop())
    return coefficients


def _tail(monic: Coefficients) -> list[tuple[int, int]]:
    """The lower terms, each with its distance from the leading one."""
    return [(k + 1 - len(monic), c) for k, c in enumerate(monic[:-1]) if c]


def _reduced(polynomial: fmpz_poly, divisor: fmpz_poly, tail: list[tuple[int, int]]) -> fmpz_poly:
    """The remainder. FLINT would pad the divisor's short coefficients to the others' length."""
    if len(tail) > _LONG_DIVISION_TERMS or polynomial.height_bits() < 64 * (len(tail) + 16):
        return polynomial % divisor
    coefficients = polynomial.coeffs()
    while len(coefficients) > divisor.degree():
        leading = coefficients.pop()
        for back, weight in tail:
            coefficients[back] -= leading * weight
    return fmpz_poly(coefficients)


def _square_pointwise(coefficients: list[Any], monic: Coefficients, shift: int) -> list[Any]:
    """The square times x^shift, reduced. Each value's square is added in as soon as it is known."""
    degree = len(coefficients)
    weights, divisor = _interpolation(monic, shift)

    values = (dot((point**k for k in range(degree)), coefficients) for point in weights)
    found, totals = squares(values), [xmpz(0) for _ in range(degree)]
    for row in weights.values():
        square = next(found)
        for k, weight in enumerate(row):
            totals[k] += square * weight
        del square
    coefficients.clear()
    return [divexact(totals.pop(0), divisor) for _ in range(degree)]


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
    if modulus.bit_length() > _LONGEST_FLINT_MODULUS:
        return _power_over_the_integers(n, monic, fmpz(modulus))
    divisor = polynomial_modulo(monic, modulus)
    power = polynomial_modulo([1], modulus)
    for bit in f"{n:b}":
        power = (power * power).left_shift(int(bit)) % divisor
    return integer_coefficients(power, len(monic) - 1)


def _power_over_the_integers(n: int, monic: Coefficients, modulus: fmpz) -> list[int]:
    divisor, power, tail = fmpz_poly(list(monic)), fmpz_poly([1]), _tail(monic)
    for bit in f"{n:b}":
        power = _reduced((power * power).left_shift(int(bit)), divisor, tail)
        power = fmpz_poly([c % modulus for c in power.coeffs()])
    return integer_coefficients(power, len(monic) - 1)
