"""What a weighted count may be: a whole number, a fraction or a polynomial. In JSON it is text."""

import numbers
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from math import prod
from typing import Annotated, Any, NamedTuple

from pydantic import PlainSerializer, PlainValidator

from tileframework.model.numbers import decimal, fraction_text, from_decimal

Monomial = tuple[tuple[str, int], ...]


class Polynomial(Mapping[Monomial, int | Fraction]):
    """A count in the variables of weights: a table from monomials to their coefficients.

    >>> p = Polynomial({(("x", 2), ("y", 1)): 3, (): Fraction(-1, 2)})
    >>> p, p(x=2, y=1)
    (3*x^2*y - 1/2, Fraction(23, 2))
    """

    def __init__(self, terms: Mapping[Monomial, int | Fraction]) -> None:
        self._terms = dict(terms)

    def __getitem__(self, monomial: Monomial) -> int | Fraction:
        return self._terms[monomial]

    def __iter__(self) -> Iterator[Monomial]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def __hash__(self) -> int:
        return hash(frozenset(self._terms.items()))

    def __sizeof__(self) -> int:
        return sum(300 + (c.numerator * c.denominator).bit_length() // 7 for c in self.values())

    def __neg__(self) -> "Polynomial":
        return Polynomial({monomial: -c for monomial, c in self._terms.items()})

    def __repr__(self) -> str:
        from tileframework.render.formulas import polynomial

        return polynomial([[self._terms]])

    def __call__(self, /, **values: Any) -> Any:
        """Its value where each variable has the one given: a number, or a symbol of SymPy's."""
        return sum(c * prod(values[v] ** e for v, e in m) for m, c in self._terms.items())

    def _sympy_(self) -> Any:
        from sympy import Add, Mul, Symbol  # type: ignore[import-untyped]

        return Add(*(Mul(c, *(Symbol(v) ** e for v, e in m)) for m, c in self._terms.items()))


@numbers.Rational.register
class _InLowestTerms(NamedTuple):
    """`Fraction` takes such a number on trust, where its own gcd would take quadratic time."""

    numerator: int
    denominator: int


def number(top: int, bottom: int) -> int | Fraction:
    """A fraction that is known to be in lowest terms."""
    return top if bottom == 1 else Fraction(_InLowestTerms(top, bottom))  # type: ignore[call-overload]


def _simplest(terms: dict[Monomial, int | Fraction]) -> int | Fraction | Polynomial:
    return Polynomial(terms) if any(terms) else terms.get((), 0)


def value_of(found: Any, names: Sequence[str] = (), mod: int | None = None) -> Any:
    """One of the engine's sums, as the simplest type that holds it."""
    if isinstance(found, int):
        return found % mod if mod else found
    if not hasattr(found, "terms"):
        return value_of(int(found.numerator), (), mod) if mod else _number_of(found)
    terms = (
        (
            tuple((v, int(e)) for v, e in zip(names, exponents, strict=False) if e),
            value_of(c, (), mod),
        )
        for exponents, c in found.terms()
    )
    return _simplest({monomial: c for monomial, c in terms if c})


def _number_of(found: Any) -> int | Fraction:
    return number(int(found.numerator), int(found.denominator))


def value_text(value: int | Fraction | Polynomial) -> str:
    if isinstance(value, int):
        return decimal(value)
    return fraction_text(value) if isinstance(value, Fraction) else str(value)


def read_value(value: Any) -> Any:
    """The inverse of `value_text`.

    >>> read_value("-12"), read_value("3/4"), dict(read_value("-x^2*y + 1/2*x"))
    (-12, Fraction(3, 4), {(('x', 2), ('y', 1)): -1, (('x', 1),): Fraction(1, 2)})
    """
    if not isinstance(value, str):
        return value
    if value.isascii() and value.encode().isdigit():
        return from_decimal(value)
    terms: dict[Monomial, int | Fraction] = {}
    for sign, term in re.findall(r"(-?) ?([^-+ ]+)", value):
        factors = term.split("*")
        top, _, bottom = (factors.pop(0) if term[0] in "0123456789" else "1").partition("/")
        powers = (factor.partition("^") for factor in factors)
        monomial = tuple((name, from_decimal(e or "1")) for name, _, e in powers)
        terms[monomial] = number(from_decimal(sign + top), from_decimal(bottom or "1"))
    return _simplest(terms)


Value = Annotated[
    Any, PlainValidator(read_value), PlainSerializer(value_text, return_type=str, when_used="json")
]
"""An `int`; or with weights, a `Fraction` or a `Polynomial` where it must be."""


def fifteen_digits(value: Fraction) -> str:
    """Whatever the caller's own decimal context is."""
    if not value:
        return "0"
    context = Context(15, ROUND_HALF_EVEN, MIN_EMIN, MAX_EMAX, 1, 0, [], [])
    quotient = context.divide(Decimal(value.numerator), Decimal(value.denominator))
    if not -15 < quotient.adjusted() < 15:
        return context.to_sci_string(quotient)
    return f"{quotient.normalize(context):f}"
