"""The generating function of a sequence whose order is bounded: a proof, not a guess.

Euclid's algorithm modulo primes proposes a fraction P/Q. If the true one, P0/Q0, has `valid_from`
at most N, then Q P0 - P Q0 has degree below 2N, so agreement on 2N terms makes the two equal. No
recurrence is shorter over the integers than modulo a prime, so P/Q is in lowest terms.
"""

from collections.abc import Iterable, Iterator, Sequence

from flint import fmpz_poly, nmod_poly
from gmpy2 import is_prime

from tileframework.engine.series.euclid import half_gcd
from tileframework.engine.series.rational import Series, integer_coefficients

Fit = tuple[int, list[int] | None]
"""A prime, and what `fit_modulo` gives."""

# Once the lifted coefficients are this many bits short of the modulus, they are worth checking.
_SETTLED_BITS = 12


def primes_below(bound: int) -> Iterator[int]:
    """Descending. The test is exact below 2^64."""
    return (n for n in range(bound - 1, 2, -1) if is_prime(n))


def prove_series(terms: Sequence[int]) -> Series:
    """The series with these first 2N terms, given that one exists with `valid_from` <= N."""
    sequence = fmpz_poly(list(terms))
    fits = ((p, fit_modulo(p, [term % p for term in terms])) for p in primes_below(2**62))
    guesses = (_with_denominator(guess, sequence, len(terms)) for guess in proposals(fits))
    return next(filter(None, guesses))


def _with_denominator(guess: list[int], sequence: fmpz_poly, length: int) -> Series | None:
    bottom = fmpz_poly(guess)
    top = bottom.mul_low(sequence, length)
    if top.length() >= len(guess):
        return None
    return Series(tuple(integer_coefficients(top)), tuple(integer_coefficients(bottom)))


def fit_modulo(prime: int, terms: list[int]) -> list[int] | None:
    """The d + 1 coefficients of Q, if 2d terms or more agree with P/Q for a P of degree below d."""
    length, sequence = len(terms), nmod_poly(terms, prime)
    power = nmod_poly([1], prime).left_shift(length)
    characteristic = half_gcd(power, nmod_poly(terms[::-1], prime), length // 2)[3]
    order = characteristic.degree()
    bottom = (characteristic / characteristic.leading_coefficient()).reverse()
    if 2 * order > length or bottom.mul_low(sequence, length).length() > order:
        return None
    return integer_coefficients(bottom, order + 1)


def proposals(fits: Iterable[Fit]) -> Iterator[list[int]]:
    """Ever better guesses at Q, by Chinese remaindering on each prime's fit."""
    lifted: list[int] = []
    modulus = 1
    for prime, residues in fits:
        if residues is None:
            raise ArithmeticError("the terms obey no recurrence within their order bound")
        if len(residues) < len(lifted):
            continue  # This prime hides part of the recurrence.
        if len(residues) > len(lifted):
            lifted, modulus = [0] * len(residues), 1
        lifted, modulus = _lift(lifted, modulus, residues, prime), modulus * prime
        if max(map(abs, lifted)).bit_length() + _SETTLED_BITS <= modulus.bit_length():
            yield lifted


def _lift(known: list[int], modulus: int, residues: list[int], prime: int) -> list[int]:
    """The values nearest 0 that agree with both."""
    inverse, half = pow(modulus, -1, prime), prime // 2
    return [
        value + modulus * (((residue - value) * inverse + half) % prime - half)
        for value, residue in zip(known, residues, strict=True)
    ]
