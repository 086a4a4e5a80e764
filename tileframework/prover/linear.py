"""Linear forms in the variables t0, t1, and so on."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from math import gcd, lcm

from gmpy2 import mpq, mpz

from tileframework.prover.syntax import Value

Vector = tuple[Value, ...]
"""A number for each variable, with no zeros at the end."""


def vector(entries: Iterable[Value]) -> Vector:
    found = list(entries)
    while found and not found[-1]:
        found.pop()
    return tuple(found)


def plus(first: Vector, second: Vector, times: Value = 1) -> Vector:
    return vector(a + times * b for a, b in zip_longest(first, second, fillvalue=0))


def entry(entries: Vector, variable: int) -> Value:
    return entries[variable] if variable < len(entries) else 0


def without(entries: Vector, variable: int) -> Vector:
    return vector(0 if i == variable else value for i, value in enumerate(entries))


@dataclass(frozen=True, order=True)
class Linear:
    """constant + slopes[0] t0 + slopes[1] t1 + ..., with exact rational numbers."""

    constant: Value
    slopes: Vector = ()

    @staticmethod
    def variable(index: int) -> "Linear":
        return Linear(mpz(0), (mpz(0),) * index + (mpz(1),))

    @property
    def variables(self) -> list[int]:
        return [index for index, slope in enumerate(self.slopes) if slope]

    @property
    def is_whole(self) -> bool:
        return all(number.denominator == 1 for number in (self.constant, *self.slopes))

    def rounded_down(self) -> "Linear":
        """With each of its numbers rounded down."""
        constant, *slopes = (n.numerator // n.denominator for n in (self.constant, *self.slopes))
        return Linear(constant, vector(slopes))

    def primitive(self) -> "Linear":
        """The simplest whole form that is 0 or more at the same whole points."""
        if not self.slopes:
            return self.rounded_down()
        tops, bottoms = zip(*((s.numerator, s.denominator) for s in self.slopes), strict=True)
        scaled: Linear = self * mpq(lcm(*bottoms), gcd(*tops))
        return scaled.rounded_down()

    def __add__(self, other: "Linear | int") -> "Linear":
        if isinstance(other, Linear):
            return Linear(self.constant + other.constant, plus(self.slopes, other.slopes))
        return Linear(self.constant + other, self.slopes)

    def __mul__(self, factor: Value) -> "Linear":
        return Linear(self.constant * factor, plus((), self.slopes, factor))

    def __neg__(self) -> "Linear":
        return self * -1

    def __sub__(self, other: "Linear | int") -> "Linear":
        return self + -other

    def times(self, other: "Linear") -> "Linear | None":
        """The product, if it is linear."""
        if self.slopes and other.slopes:
            return None
        product: Linear = self * other.constant if self.slopes else other * self.constant
        return product

    def at(self, point: Sequence["Linear"]) -> "Linear":
        """With a form in place of each variable."""
        return sum((point[i] * self.slopes[i] for i in self.variables), Linear(self.constant))

    def substitute(self, variable: int, value: "Linear") -> "Linear":
        rest = Linear(self.constant, without(self.slopes, variable))
        moved: Linear = value * entry(self.slopes, variable)
        return rest + moved


ZERO = Linear(mpz(0))
ONE = Linear(mpz(1))
