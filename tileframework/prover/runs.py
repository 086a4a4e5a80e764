"""The terms of a linear recurrence with rational coefficients, in one direction."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from flint import fmpq, fmpq_poly
from gmpy2 import mpq

from tileframework.prover.meter import Meter, bits_of, product_steps
from tileframework.prover.syntax import Value

_MOST_BITS = 2**28


def rational_polynomial(coefficients: Iterable[Value]) -> Any:
    return fmpq_poly([fmpq(int(c.numerator), int(c.denominator)) for c in coefficients])


def _simplest(value: Value) -> Value:
    return value.numerator if value.denominator == 1 else value


@dataclass
class Run:
    """Each term is the one before times the first coefficient, and so on."""

    coefficients: Sequence[Value]
    known: list[Value]
    """From index 0, and at least one for each coefficient."""

    def reversed(self) -> "Run":
        """The same sequence, from the last of its first values down."""
        *others, last = self.coefficients
        coefficients = [_simplest(mpq(c) / last) for c in (*(-c for c in others[::-1]), 1)]
        return Run(coefficients, self.known[len(others) :: -1])

    def at(self, meter: Meter, n: int) -> Value:
        known = self.known
        if n >= len(known) and (n > 2 * len(known) + 64 or n * bits_of(known[-1]) > _MOST_BITS):
            return self._far(meter, n)
        while len(known) <= n:
            term = sum(c * t for c, t in zip(self.coefficients, reversed(known), strict=False))
            weight = 1 if term.denominator == 1 else 20
            meter.spend(len(self.coefficients) * weight * (8 + product_steps(bits_of(term))))
            known.append(_simplest(term))
        return known[n]

    def _far(self, meter: Meter, n: int) -> Value:
        """x^n, modulo the characteristic polynomial, says how to combine the first terms."""
        order = len(self.coefficients)
        modulus = rational_polynomial([*(-c for c in reversed(self.coefficients)), 1])
        # Terms that outgrow this grow exponentially, and double in length with each squaring.
        gentle = 2 * order * (n.bit_length() + sum(map(bits_of, self.coefficients)) + 64)
        power = fmpq_poly([1])
        for place in reversed(range(n.bit_length())):
            bits = int(power.numer().height_bits() + power.denom().bit_length())
            if bits > gentle:
                digits = (bits << place + 1) * 3 // 10
                meter.limits.check("max_digits", digits, "a value has about {} digits")
            weight = 4 if power.denom() == 1 else 40
            meter.spend(100 + weight * product_steps(2 * order * (bits + 64)))
            power = (power * power).left_shift(n >> place & 1) % modulus
        terms = zip(power.numer().coeffs(), self.known, strict=False)
        return _simplest(mpq(sum(int(c) * term for c, term in terms)) / int(power.denom()))
