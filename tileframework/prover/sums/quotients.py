"""Rational functions of several variables, whose denominators are kept in irreducible factors."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from math import gcd, lcm
from typing import Any, NamedTuple

from flint import fmpq_mpoly, fmpq_mpoly_ctx, fmpz_mpoly_ctx
from flint.utils.flint_exceptions import DomainError

from tileframework.prover.meter import Meter

Polynomial = Any
"""FLINT's `fmpz_mpoly`."""

Exponents = tuple[int, ...]

_CALL_STEPS = 60
TERM_STEPS = 80
"""What it costs to handle one term of a polynomial in Python."""


@dataclass(frozen=True)
class Factor:
    """An irreducible polynomial, which may be a single variable."""

    text: str
    polynomial: Polynomial = field(compare=False)
    degrees: Exponents = field(compare=False)
    least: Exponents = field(compare=False)
    """The term that dominates, when each variable is far smaller than the next."""


class Quotient(NamedTuple):
    """top / (divisor times the factors of bottom)."""

    top: Polynomial
    bottom: Counter[Factor]
    divisor: int = 1


def _words(polynomial: Polynomial) -> int:
    """About the length of a coefficient."""
    count = len(polynomial)
    if count < 3:
        return 1 + int(polynomial.leading_coefficient().bit_length()) // 64
    samples = (polynomial.coefficient(i) for i in (0, count // 2, count - 1))
    return 1 + max(int(sample.bit_length()) for sample in samples) // 64


class Ring:
    """Arithmetic in so many variables. Each operation is paid for before it is done."""

    def __init__(self, variables: int, meter: Meter) -> None:
        meter.spend(TERM_STEPS * variables**2)
        self.context = fmpz_mpoly_ctx.get(("z", variables), "lex")
        self.variables, self.meter = variables, meter
        self.zero, self.one = self.context.constant(0), self.context.constant(1)
        self._factored: dict[str, tuple[int, Counter[Factor]]] = {}

    def polynomial(self, terms: Mapping[Exponents, int], places: Sequence[int]) -> Polynomial:
        """The polynomial with these terms, whose variables are the ring's at `places`."""
        self.meter.spend(TERM_STEPS * len(terms))
        spread = {}
        for exponents, coefficient in terms.items():
            self.meter.foresee(TERM_STEPS * sum(exponents))
            everywhere = [0] * self.variables
            for place, exponent in zip(places, exponents, strict=True):
                everywhere[place] = exponent
            spread[tuple(everywhere)] = int(coefficient)
        return self.context.from_dict(spread)

    def times(self, a: Polynomial, b: Polynomial) -> Polynomial:
        pairs = len(a) * len(b) * (_words(a) + _words(b))
        self.meter.foresee(4 * pairs)  # Each pair might become a term, and take memory.
        self.meter.spend(_CALL_STEPS + pairs // 2)
        return a * b

    def plus(self, a: Polynomial, b: Polynomial) -> Polynomial:
        self.meter.spend(_CALL_STEPS // 4 + len(a) + len(b))
        return a + b

    def power(self, base: Polynomial, exponent: int) -> Polynomial:
        result = self.one
        for bit in f"{exponent:b}":
            result = self.times(result, result)
            result = self.times(result, base) if bit == "1" else result
        return result

    def gcd(self, a: Polynomial, b: Polynomial) -> Polynomial:
        degree = int(max(a.total_degree(), b.total_degree(), 0))
        self.meter.spend(_CALL_STEPS + (len(a) + len(b)) * (20 + degree) * (_words(a) + _words(b)))
        return a.gcd(b)

    def over(self, quotient: Quotient, polynomial: Polynomial, times: int = 1) -> Quotient:
        """The quotient, divided by a power of a polynomial."""
        if not times or polynomial.is_one():
            return quotient
        content, factors = self._factor(polynomial)
        self.meter.spend(_CALL_STEPS + times * (abs(content).bit_length() - 1))
        bottom = quotient.bottom + Counter({f: count * times for f, count in factors.items()})
        return Quotient(quotient.top, bottom, quotient.divisor * content**times)

    def _factor(self, polynomial: Polynomial) -> tuple[int, Counter[Factor]]:
        self.meter.spend(TERM_STEPS * len(polynomial))
        if (text := str(polynomial)) not in self._factored:
            degree = int((polynomial / polynomial.term_content()).total_degree())
            size = len(polynomial) * _words(polynomial)
            self.meter.spend(2000 + 30 * size * degree + degree**3 // 8)
            # Over the integers, python-flint 0.9 overflows as it sorts factors with long numbers.
            rational = fmpq_mpoly(polynomial, fmpq_mpoly_ctx.from_context(self.context))
            content, factors = rational.factor()
            found = Counter({self._as_factor(factor): times for factor, times in factors})
            self._factored[text] = int(content), found
        return self._factored[text]

    def _as_factor(self, rational: Any) -> Factor:
        """FLINT gives each factor whole coefficients, with no common divisor."""
        terms = {tuple(map(int, exponents)): int(c) for exponents, c in rational.terms()}
        polynomial = self.context.from_dict(terms)
        return Factor(str(polynomial), polynomial, tuple(map(int, rational.degrees())), min(terms))

    def product(self, factors: Counter[Factor]) -> Polynomial:
        result = self.one
        for factor, times in factors.items():
            result = self.times(result, self.power(factor.polynomial, times))
        return result

    def total(self, quotients: Iterable[Quotient]) -> Quotient:
        """The sum, in lowest terms."""
        total = Quotient(self.zero, Counter())
        for quotient in quotients:
            total = self._added(total, self._lowest(quotient))
        return total

    def _added(self, a: Quotient, b: Quotient) -> Quotient:
        if not (a.top and b.top):
            return a if a.top else b
        bottom, divisor = a.bottom | b.bottom, lcm(a.divisor, b.divisor)
        first, second = (
            self.times(q.top, self.product(bottom - q.bottom) * (divisor // q.divisor))
            for q in (a, b)
        )
        return self._lowest(Quotient(self.plus(first, second), bottom, divisor))

    def _lowest(self, quotient: Quotient) -> Quotient:
        top, bottom, divisor = quotient.top, quotient.bottom.copy(), quotient.divisor
        if not top:
            return Quotient(top, Counter())
        for factor in bottom:
            while bottom[factor] and (part := self._divided(top, factor)) is not None:
                top = part
                bottom[factor] -= 1
        common = gcd(int(top.content()), divisor) * (1 if divisor > 0 else -1)
        return Quotient(top / common, +bottom, divisor // common)

    def _divided(self, top: Polynomial, factor: Factor) -> Polynomial | None:
        size = len(top) * len(factor.polynomial) * _words(top)
        # A quotient can be far longer than its dividend, as that of 1 - x^n by 1 - x is.
        self.meter.foresee(size * int(top.total_degree()) // 50)
        self.meter.spend(_CALL_STEPS + size // 2 + int(top.total_degree()))
        try:
            return top / factor.polynomial
        except DomainError:
            return None
