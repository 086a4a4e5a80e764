"""A generating function as a power series: its coefficients, and how it is written."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import sub

from gmpy2 import mpq, mpz

from tileframework.prover.sums.quotients import TERM_STEPS, Exponents, Polynomial, Quotient, Ring
from tileframework.prover.syntax import Value


@dataclass
class Series:
    """A quotient in lowest terms, in the ring's first `count` variables."""

    ring: Ring
    quotient: Quotient
    count: int
    _known: dict[Exponents, Value] = field(default_factory=dict)

    def _terms(self, polynomial: Polynomial) -> dict[Exponents, Value]:
        self.ring.meter.spend(TERM_STEPS * len(polynomial))
        return {tuple(map(int, e[: self.count])): mpz(int(c)) for e, c in polynomial.terms()}

    @cached_property
    def numerator(self) -> dict[Exponents, Value]:
        return self._terms(self.quotient.top)

    @cached_property
    def _bottom(self) -> dict[Exponents, Value]:
        return self._terms(self.ring.product(self.quotient.bottom) * self.quotient.divisor)

    @property
    def is_power_series(self) -> bool:
        return not any(any(factor.least) for factor in self.quotient.bottom)

    def next_coefficient(self, exponents: Exponents) -> Value:
        """Every coefficient at lower exponents must be 0, or have been asked for already."""
        self.ring.meter.spend(10 * len(self._bottom))
        earlier = (
            c * self._known.get(tuple(map(sub, exponents, lag)), 0)
            for lag, c in self._bottom.items()
            if any(lag)
        )
        found = (
            mpq(self.numerator.get(exponents, 0) - sum(earlier)) / self._bottom[(0,) * self.count]
        )
        self._known[exponents] = found
        return found

    def written(self, marks: Sequence[str]) -> str:
        """With the denominator in factors, each of which has a positive constant term."""
        sign, below = 1, []
        for factor, times in self.quotient.bottom.items():
            terms = self._terms(factor.polynomial)
            flip = 1 if terms[(0,) * self.count] > 0 else -1
            sign *= flip**times
            below.append(f"({_written(terms, flip, marks)})" + f"^{times}" * (times > 1))
        below.sort(key=lambda text: (len(text), text))
        if self.quotient.divisor != 1:
            below.insert(0, str(mpz(self.quotient.divisor)))
        above = _written(self.numerator, sign, marks)
        if not below:
            return above
        above = f"({above})" if len(self.numerator) > 1 else above
        return f"{above}/({'*'.join(below)})" if len(below) > 1 else f"{above}/{below[0]}"


def _written(terms: dict[Exponents, Value], sign: int, marks: Sequence[str]) -> str:
    text = ""
    for exponents in sorted(terms, key=lambda e: (sum(e), e[::-1])):
        c = sign * terms[exponents]
        powers = [m + f"^{e}" * (e > 1) for m, e in zip(marks, exponents, strict=True) if e]
        product = "*".join(powers if abs(c) == 1 and powers else [str(abs(c)), *powers])
        text += (" - " if c < 0 else " + ") + product if text else "-" * (c < 0) + product
    return text or "0"
