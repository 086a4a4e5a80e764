"""Rational generating functions, and the linear recurrences that they stand for."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from flint import fmpz_poly

Coefficients = tuple[int, ...]


def integer_coefficients(polynomial: Any, length: int = 0) -> list[int]:
    """A FLINT polynomial's ascending coefficients, padded with zeros to at least `length`."""
    found = list(map(int, polynomial.coeffs()))
    return found + [0] * (length - len(found))


@dataclass(frozen=True)
class Series:
    """numerator / denominator in lowest terms: ascending coefficients, and denominator[0] = 1."""

    numerator: Coefficients
    denominator: Coefficients

    @classmethod
    def of(cls, numerator: fmpz_poly, denominator: fmpz_poly) -> Self:
        """Put a fraction in lowest terms. Its expansion must have integer coefficients."""
        common = numerator.gcd(denominator)
        if (denominator // common)[0] < 0:
            common = -common
        top, bottom = (tuple(integer_coefficients(p // common)) for p in (numerator, denominator))
        if bottom[0] != 1:
            raise ValueError("the fraction is not a power series with integer coefficients")
        return cls(top, bottom)

    @cached_property
    def top(self) -> fmpz_poly:
        return fmpz_poly(list(self.numerator))

    @cached_property
    def bottom(self) -> fmpz_poly:
        return fmpz_poly(list(self.denominator))

    @property
    def order(self) -> int:
        return len(self.denominator) - 1

    @property
    def coefficients(self) -> Coefficients:
        """c1 to cd of a(n) = c1 a(n-1) + ... + cd a(n-d)."""
        return tuple(-c for c in self.denominator[1:])

    @property
    def valid_from(self) -> int:
        """The least n >= d from which the recurrence holds. It fails at the numerator's terms."""
        return max(self.order, len(self.numerator))

    @property
    def size_in_bytes(self) -> int:
        both = self.numerator + self.denominator
        return 80 * len(both) + sum(map(int.bit_length, both)) // 3

    def terms(self) -> Iterator[int]:
        """a(0), a(1) and so on, without end.

        >>> from itertools import islice
        >>> list(islice(Series((1,), (1, -1, -1)).terms(), 7))
        [1, 1, 2, 3, 5, 8, 13]
        """
        return expand(self.numerator, self.denominator)

    def first_terms(self, count: int) -> list[int]:
        """a(0) to a(count - 1), by Newton's iteration. 1/denominator is needed to half as far."""
        inverse, known, half = fmpz_poly([1]), 1, (count + 1) // 2
        while known < half:
            known = min(2 * known, half)
            inverse = inverse.mul_low(2 - self.bottom.mul_low(inverse, known), known)
        early = self.top.mul_low(inverse, half)
        owed = (self.top - self.bottom.mul_low(early, count)).right_shift(half)
        late = owed.mul_low(inverse, count - half)
        return integer_coefficients(early, half) + integer_coefficients(late, count - half)


def expand(
    numerator: Coefficients, denominator: Coefficients, mod: int | None = None
) -> Iterator[int]:
    """The coefficients of a fraction, keeping only as many as the recurrence looks back."""
    lags = [(-lag, -c) for lag, c in enumerate(denominator) if lag and c]
    order = len(denominator) - 1
    recent, inputs = [0] * order, iter(numerator)
    while True:
        term = next(inputs, 0)
        for back, c in lags:
            term += recent[back] if c == 1 else c * recent[back]
        if mod:
            term %= mod
        yield term
        recent.append(term)
        if len(recent) > 2 * order:
            del recent[: len(recent) - order]
