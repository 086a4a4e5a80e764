"""Exact numbers as fields of models: read from what people write, written as decimal text."""

import operator
from collections.abc import Callable
from contextlib import suppress
from decimal import ROUND_HALF_EVEN, Context, Decimal, localcontext
from fractions import Fraction
from typing import Annotated, Any, TypeVar

from gmpy2 import mpz
from pydantic import AfterValidator, PlainSerializer, PlainValidator

from tileframework.model.arithmetic import bounded, parse_arithmetic
from tileframework.model.errors import InvalidInputError, shorten

N = TypeVar("N", int, Fraction)


def decimal(value: int) -> str:
    """`str(value)`, in quasi-linear time and free of Python's 4,300-digit limit."""
    return str(value) if value.bit_length() < 1000 else str(mpz(value).digits())


def from_decimal(text: str) -> int:
    """The inverse of `decimal`."""
    return int(text) if len(text) < 300 else int(mpz(text))


def fraction_text(value: Fraction) -> str:
    """`str(value)`, however long."""
    top = decimal(value.numerator)
    return top if value.denominator == 1 else f"{top}/{decimal(value.denominator)}"


def roughly(value: int) -> str:
    """A size for a message: in full while it is short, and otherwise as a power of ten.

    >>> roughly(1234567), roughly(2 * 10**40)
    ('1,234,567', '2.0e40')
    """
    if abs(value) < 10**15:
        return f"{value:,}"
    with localcontext(Context(rounding=ROUND_HALF_EVEN)):
        return f"{Decimal(decimal(int(value))):.1e}".replace("+", "")


def to_rational(value: Any) -> Fraction:
    """The exact number that a person means by this text or Python number.

    >>> to_rational(0.1), to_rational("½"), to_rational("10**9+7")
    (Fraction(1, 10), Fraction(1, 2), Fraction(1000000007, 1))
    """
    if isinstance(value, str | Decimal):
        return parse_arithmetic(str(value)).value({})
    if type(value) is Fraction and type(value.numerator) is type(value.denominator) is int:
        return bounded(value)
    if isinstance(value, float) or _descends_from(value, "floating"):
        return _from_float(value)
    if not (is_truth := _descends_from(value, "bool", "bool_")):
        # Other libraries' integers and fractions share no class, but do share these methods.
        with suppress(TypeError, AttributeError):
            is_fraction = hasattr(value, "denominator")
            parts = (value.numerator, value.denominator) if is_fraction else (value,)
            return bounded(Fraction(*map(operator.index, parts)))
    what = str(value).lower() if is_truth else f"a {type(value).__name__}"
    raise InvalidInputError(f"must be a number, not {'empty' if value is None else what}")


def _descends_from(value: Any, *names: str) -> bool:
    """By name, so that NumPy's scalars are known without importing it."""
    return any(kind.__name__ in names for kind in type(value).__mro__)


def _from_float(value: Any) -> Fraction:
    """The shortest decimal that gives this float, unless it is too large to hold all its digits."""
    text = repr(float(value)) if isinstance(value, float) else str(value)
    meant = parse_arithmetic(text).value({})
    top, bottom = value.as_integer_ratio()
    if bottom == 1 and meant != top:
        raise InvalidInputError(f"the float {text} may have been rounded; give an int or text")
    return meant


def to_integer(value: Any) -> int:
    """Like `to_rational`, for a number that must be whole."""
    if type(value) is int and value.bit_length() < 64:
        return value
    if type(value) is str and len(value) < 300 and value.isascii() and value.isdigit():
        return int(value)
    number = to_rational(value)
    if number.denominator != 1:
        raise InvalidInputError(f"must be a whole number, not {shorten(fraction_text(number))}")
    return number.numerator


def at_least(least: int) -> Callable[[N], N]:
    def check(value: N) -> N:
        if value < least:
            raise InvalidInputError(f"must be {least} or more")
        return value

    return check


def _positive(value: Fraction) -> Fraction:
    if value <= 0:
        raise InvalidInputError("must be more than 0")
    return value


def _exact(value: Any) -> int:
    return from_decimal(value) if isinstance(value, str) else operator.index(value)


_AS_DECIMAL = PlainSerializer(decimal, return_type=str, when_used="json")

Rational = Annotated[
    Fraction,
    PlainValidator(to_rational),
    PlainSerializer(fraction_text, return_type=str, when_used="json"),
]
Width = Annotated[Rational, AfterValidator(_positive)]
Gap = Annotated[Rational, AfterValidator(at_least(0))]

Integer = Annotated[int, PlainValidator(to_integer), _AS_DECIMAL]
Natural = Annotated[Integer, AfterValidator(at_least(0))]
Positive = Annotated[Integer, AfterValidator(at_least(1))]

# A number in an answer: of any size, and a decimal string in JSON.
Exact = Annotated[int, PlainValidator(_exact), _AS_DECIMAL]
