"""The generating function of a sequence whose order is bounded: a proof, not a guess."""

from collections.abc import Iterator, Sequence

from flint import fmpz_mod_poly_ctx, fmpz_poly
from gmpy2 import next_prime

from tileframework.engine.series import Series, integer_coefficients

# Once the lifted coefficients are this many bits short of the modulus, they are worth checking.
_SETTLED_BITS = 16


def _primes() -> Iterator[int]:
    prime = 2**61
    while True:
        prime = int(next_prime(prime))
        yield prime


def prove_series(terms: Sequence[int]) -> Series:
    """The series with these first 2N terms, given that one exists with `valid_from` <= N.

    Berlekamp-Massey modulo primes proposes a recurrence, which is then checked on all the terms
    exactly. Two such series that agree on 2N terms are equal, since the numerator of their
    difference has degree below 2N. No recurrence is shorter over the integers than modulo a
    prime, so the result is in lowest terms.
    """
    sequence = fmpz_poly(list(terms))
    lifted: list[int] = []
    modulus = 1
    for prime in _primes():
        minimal = fmpz_mod_poly_ctx(prime).minpoly([term % prime for term in terms])
        residues = integer_coefficients(minimal)[::-1]
        if len(residues) < len(lifted):
            continue  # This prime hides part of the recurrence.
        if len(residues) > len(lifted):
            lifted, modulus = [0] * len(residues), 1
        lifted, modulus = _lift(lifted, modulus, residues, prime), modulus * prime
        if max(map(abs, lifted)).bit_length() + _SETTLED_BITS > modulus.bit_length():
            continue
        denominator = fmpz_poly(lifted)
        numerator = denominator.mul_low(sequence, len(terms))
        if numerator.length() < len(lifted) <= len(terms) // 2 + 1:
            top, bottom = map(integer_coefficients, (numerator, denominator))
            return Series(tuple(top), tuple(bottom))
        if 2 * (len(lifted) - 1) > len(terms):
            break
    raise ArithmeticError("the terms obey no recurrence within their order bound")


def _lift(known: list[int], modulus: int, residues: list[int], prime: int) -> list[int]:
    """Chinese remaindering, to the values nearest 0."""
    inverse, half = pow(modulus, -1, prime), prime // 2
    return [
        value + modulus * (((residue - value) * inverse + half) % prime - half)
        for value, residue in zip(known, residues, strict=True)
    ]
