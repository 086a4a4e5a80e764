"""Sparse polynomials from their values modulo a prime, after Ben-Or and Tiwari.

Give each variable a small prime of its own, and raise them all to the j-th power. A polynomial's
values then obey a recurrence in j, whose roots are its monomials at the primes themselves.
"""

from collections.abc import Callable, Iterator, Sequence
from itertools import count, islice
from math import ceil, isqrt, log2
from operator import mul
from typing import Any

from flint import fmpq, fmpz_mod_poly_ctx
from gmpy2 import is_prime, next_prime, remove

from tileframework.engine.costs import check_cost
from tileframework.model.limits import Limits

Terms = dict[tuple[int, ...], fmpq]
"""Each monomial's exponents, and its coefficient."""

Sample = Callable[[Sequence[int], Any], list[int]]
"""Gives the values of some polynomials at a point, given FLINT's polynomials modulo a prime."""

# The first few powers are just where polynomials from real life have special values.
_FIRST_POWER = 2**61 - 1
_SPARE_POINTS = 2


def _bases() -> Iterator[int]:
    return filter(is_prime, count())


def bits_to_hold(polynomial: Any) -> int:
    """About how long a prime must be for one of FLINT's polynomials to be found again."""
    monomials = (sum(map(mul, map(int, e), map(log2, _bases()))) for e in polynomial.monoms())
    return ceil(max([0, *monomials, *(int(c.height_bits()) for c in polynomial.coeffs())]))


def interpolate(
    sample: Sample, variables: int, bits: int, steps: int, limits: Limits
) -> list[Terms]:
    """A guess at the polynomials, from a prime of this many bits. A sample takes so many steps.

    ArithmeticError means that the prime was too short, or unlucky.
    """
    check_cost("the derivation", limits, steps=bits**3 // 50)
    prime = int(next_prime(2**bits))
    ring, bases = fmpz_mod_poly_ctx(prime), list(islice(_bases(), variables))
    samples: list[list[int]] = []
    while True:
        wanted = 6 + len(samples) * 3 // 2
        width = len(samples[0]) if samples else 1
        work = wanted * (steps + width * bits * bits // 64)
        check_cost("the derivation", limits, steps=work, memory=wanted * width * (40 + bits // 8))
        for power in range(_FIRST_POWER + len(samples), _FIRST_POWER + wanted):
            samples.append(sample([pow(base, power, prime) for base in bases], ring))
        if len(set(map(len, samples))) > 1:
            raise ArithmeticError("a point is special")
        columns = [list(column) for column in zip(*samples, strict=True)]
        recurrences = list(map(ring.minpoly, columns))
        if all(2 * each.degree() + _SPARE_POINTS <= wanted for each in recurrences):
            pairs = zip(columns, recurrences, strict=True)
            return [_terms(values, recurrence, bases, prime) for values, recurrence in pairs]


def _terms(values: list[int], recurrence: Any, bases: Sequence[int], prime: int) -> Terms:
    """The residues of the values' generating function are the coefficients."""
    size, slope = recurrence.degree(), recurrence.derivative()
    top = (recurrence * recurrence.context()(values[:size][::-1])).right_shift(size)
    return {
        _exponents(int(root), bases): _rational(
            int(top(root) / slope(root) / root**_FIRST_POWER), prime
        )
        for root in recurrence.roots(multiplicities=False)
    }


def _exponents(monomial: int, bases: Sequence[int]) -> tuple[int, ...]:
    found = []
    for base in bases:
        monomial, exponent = remove(monomial, base)
        found.append(exponent)
    if monomial != 1:
        raise ArithmeticError("a monomial is past the prime")
    return tuple(found)


def _rational(residue: int, prime: int) -> fmpq:
    """The simplest fraction with this residue, by half of Euclid's algorithm.

    >>> _rational(34, 101), _rational(100, 101)
    (1/3, -1)
    """
    a, b, u, v, small = prime, residue, 0, 1, isqrt(prime)
    while b > small:
        a, b, u, v = b, a % b, v, u - a // b * v
    return fmpq(b, v)
