"""The generating function of a sequence whose order is bounded: a proof, not a guess.

Berlekamp-Massey modulo primes proposes a fraction P/Q. If the true one, P0/Q0, has `valid_from`
at most N, then Q P0 - P Q0 has degree below 2N, so agreement on 2N terms makes the two equal. No
recurrence is shorter over the integers than modulo a prime, so P/Q is in lowest terms.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from itertools import tee

from flint import fmpz_mod_poly_ctx, fmpz_poly, nmod_poly
from gmpy2 import is_prime

from tileframework.engine.series.rational import Series, integer_coefficients

Residues = tuple[int, list[int]]
"""A prime, and the first 2N terms modulo it."""

# Once the lifted coefficients are this many bits short of the modulus, they are worth checking.
_SETTLED_BITS = 12


def primes_below(bound: int) -> Iterator[int]:
    """Descending. The test is exact below 2^64."""
    return (n for n in range(bound - 1, 2, -1) if is_prime(n))


def prove_series(terms: Sequence[int]) -> Series:
    """The series with these first 2N terms, given that one exists with `valid_from` <= N."""
    sequence = fmpz_poly(list(terms))
    samples = ((prime, [term % prime for term in terms]) for prime in primes_below(2**62))
    return next(s for s in _proposals(samples) if s.bottom.mul_low(sequence, len(terms)) == s.top)


def prove_from_residues(samples: Iterable[Residues], height_bits: int) -> Series:
    """The same from residues alone, given that |P0| and |Q0| < 2^`height_bits` on the unit circle.

    That bounds the coefficients of Q P0 - P Q0, so they are 0 once enough primes divide them.
    """

    def is_proved(series: Series, evidence: Iterator[Residues]) -> bool:
        largest = sum(map(abs, series.numerator + series.denominator)) << height_bits
        modulus = 1
        while modulus <= largest:
            prime, terms = next(evidence)
            product = nmod_poly(series.bottom, prime).mul_low(nmod_poly(terms, prime), len(terms))
            if product != nmod_poly(series.top, prime):
                return False
            modulus *= prime
        return True

    for_proposals, kept = tee(samples)
    return next(series for series in _proposals(for_proposals) if is_proved(series, copy(kept)))


def _proposals(samples: Iterable[Residues]) -> Iterator[Series]:
    """Ever better guesses, by Chinese remaindering."""
    lifted: list[int] = []
    modulus = 1
    for prime, terms in samples:
        bottom = integer_coefficients(fmpz_mod_poly_ctx(prime).minpoly(terms))[::-1]
        order = len(bottom) - 1
        top = nmod_poly(bottom, prime).mul_low(nmod_poly(terms, prime), len(terms))
        if 2 * order > len(terms) or top.length() > order:
            raise ArithmeticError("the terms obey no recurrence within their order bound")
        residues = integer_coefficients(top, order) + bottom
        if len(residues) < len(lifted):
            continue  # This prime hides part of the recurrence.
        if len(residues) > len(lifted):
            lifted, modulus = [0] * len(residues), 1
        lifted, modulus = _lift(lifted, modulus, residues, prime), modulus * prime
        if max(map(abs, lifted)).bit_length() + _SETTLED_BITS <= modulus.bit_length():
            yield Series(_trimmed(lifted[:order]), _trimmed(lifted[order:]))


def _lift(known: list[int], modulus: int, residues: list[int], prime: int) -> list[int]:
    """The values nearest 0 that agree with both."""
    inverse, half = pow(modulus, -1, prime), prime // 2
    return [
        value + modulus * (((residue - value) * inverse + half) % prime - half)
        for value, residue in zip(known, residues, strict=True)
    ]


def _trimmed(coefficients: list[int]) -> tuple[int, ...]:
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return tuple(coefficients)
