"""Exact arithmetic in text, such as `10^9+7` or `m-1`. It is parsed, never executed."""

import operator
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Generic, TypeVar

from gmpy2 import mpz

from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.scanner import VULGAR_FRACTIONS, Scanner

V = TypeVar("V")
_Operation = Callable[[Fraction, Fraction], Fraction]

MOST_DIGITS = 20_000
_MOST_BITS = MOST_DIGITS * 10 // 3
_DEEPEST = 40


def _too_large() -> InvalidInputError:
    return InvalidInputError(f"a number may have at most {MOST_DIGITS:,} digits")


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def bounded(value: Fraction) -> Fraction:
    """The value, unless it is too long to be anyone's input."""
    if _bits(value) > _MOST_BITS:
        raise _too_large()
    return value


def _power(base: Fraction, exponent: Fraction) -> Fraction:
    if exponent.denominator != 1:
        raise InvalidInputError("an exponent must be a whole number")
    if (_bits(base) - 1) * abs(exponent) > _MOST_BITS:
        raise _too_large()
    return base**exponent.numerator


@dataclass(frozen=True)
class Algebra(Generic[V]):
    """What arithmetic computes with: how a number becomes a value, and the five operations."""

    constant: Callable[[Fraction], V]
    operations: Mapping[str, Callable[[V, V], V]]


def _checked(operation: _Operation) -> _Operation:
    return lambda a, b: bounded(operation(a, b))


_PLAIN = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
_NUMBERS = Algebra(bounded, {s: _checked(op) for s, op in {**_PLAIN, "^": _power}.items()})


def literal(text: str) -> Fraction:
    """The value of a number token.

    >>> [str(literal(text)) for text in ("1_000", ".5", "1e3", "1½")]
    ['1000', '1/2', '1000', '3/2']
    """
    if len(text) > 2 * MOST_DIGITS:
        raise _too_large()
    if text[-1] in VULGAR_FRACTIONS:
        part = Fraction(unicodedata.numeric(text[-1])).limit_denominator(10)
        return int(mpz(text[:-1] or "0")) + part
    mantissa, _, exponent = text.replace("_", "").lower().partition("e")
    whole, _, decimals = mantissa.partition(".")
    shift = int(mpz(exponent.removeprefix("+") or "0")) - len(decimals)
    return bounded(int(mpz(whole + decimals)) * _power(Fraction(10), Fraction(shift)))


@dataclass(frozen=True)
class Arithmetic:
    """A first operand, and the operations applied to it from left to right."""

    first: "Arithmetic | Fraction | str"
    steps: tuple[tuple[str, "Arithmetic"], ...] = ()

    @property
    def names(self) -> set[str]:
        """The parameters that it uses."""
        if isinstance(self.first, str):
            return {self.first}
        parts = [self.first, *(operand for _, operand in self.steps)]
        return {name for part in parts if isinstance(part, Arithmetic) for name in part.names}

    @property
    def is_constant(self) -> bool:
        return not self.names

    def value(self, parameters: Mapping[str, Fraction]) -> Fraction:
        return self.evaluate(parameters, _NUMBERS)

    def evaluate(self, parameters: Mapping[str, V], algebra: Algebra[V]) -> V:
        if isinstance(self.first, Arithmetic):
            result = self.first.evaluate(parameters, algebra)
        elif isinstance(self.first, str):
            result = parameters[self.first]
        else:
            result = algebra.constant(self.first)
        try:
            for sign, operand in self.steps:
                result = algebra.operations[sign](result, operand.evaluate(parameters, algebra))
        except ZeroDivisionError:
            raise InvalidInputError("division by zero") from None
        return result


@dataclass(frozen=True)
class ArithmeticParser:
    """Reads arithmetic on the given parameter names from wherever the scanner stands."""

    scanner: Scanner
    parameters: Collection[str] = ()
    juxtaposition: bool = False
    """Whether `2x` and `(1-x)(1+x)` are products."""

    def __post_init__(self) -> None:
        self.scanner.refuse_two_readings(self.parameters)

    def whole(self) -> Arithmetic:
        """All that is left of the text."""
        result = self.sum()
        if self.scanner.peek().kind != "end":
            raise self.scanner.expected("the end of the number")
        return result

    def sum(self, depth: int = 0) -> Arithmetic:
        first, steps = self.product(depth), []
        while sign := self.scanner.accept("+", "-"):
            steps.append((sign, self.product(depth)))
        return Arithmetic(first, tuple(steps)) if steps else first

    def product(self, depth: int = 0) -> Arithmetic:
        first, steps = self.factor(depth), list[tuple[str, Arithmetic]]()
        while True:
            opens = self.scanner.peek().kind == "name" or self.scanner.at("(")
            implied = self.juxtaposition and opens
            if implied and steps and steps[-1][0] == "/":
                raise self.scanner.error("is this part of the denominator? Add brackets, or a '*'")
            if not (sign := "*" if implied else self.scanner.accept("*", "/")):
                return Arithmetic(first, tuple(steps)) if steps else first
            steps.append((sign, self.factor(depth)))

    def factor(self, depth: int = 0) -> Arithmetic:
        if depth > _DEEPEST:
            raise self.scanner.error(f"arithmetic may nest at most {_DEEPEST} deep")
        if sign := self.scanner.accept("+", "-"):
            return Arithmetic(Fraction(0), ((sign, self.factor(depth + 1)),))
        base = self._atom(depth)
        if self.scanner.accept("^", "**"):
            return Arithmetic(base, (("^", self.factor(depth + 1)),))
        if self.scanner.peek().kind == "superscript":
            raised = self.scanner.inside(self.scanner.take())
            exponent = ArithmeticParser(raised, self.parameters, juxtaposition=True).whole()
            return Arithmetic(base, (("^", exponent),))
        return base

    def _atom(self, depth: int) -> Arithmetic:
        token = self.scanner.peek()
        if token.kind == "number":
            return Arithmetic(literal(self.scanner.take().text))
        if token.kind == "name" and self.parameters:
            if token.text not in self.parameters:
                hint = suggestion(token.text, self.parameters)
                raise self.scanner.error(f"'{shorten(token.text)}' is not a parameter{hint}")
            return Arithmetic(self.scanner.take().text)
        if not self.scanner.accept("("):
            raise self.scanner.expected("a number")
        inner = self.sum(depth + 1)
        self.scanner.expect(")")
        return inner


def parse_arithmetic(
    text: str, parameters: Collection[str] = (), *, juxtaposition: bool = False
) -> Arithmetic:
    """The whole of `text`, as arithmetic."""
    if len(text) > 2 * MOST_DIGITS:
        raise _too_large()
    return ArithmeticParser(Scanner(text, indexed=False), parameters, juxtaposition).whole()
