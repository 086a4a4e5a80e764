"""Generating functions and recurrences, written as in a paper or as input for another system."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from tileframework.model.numbers import decimal

Monomial = tuple[tuple[str, int], ...]
"""Variables with their exponents: (("p", 2), ("q", 1)) is p^2 q, and () is 1."""

Coefficient = int | Fraction | Mapping[Monomial, int | Fraction]
"""A number, or a polynomial in the variables of weights, whose terms are written in its order."""

Table = Sequence[Sequence[Coefficient]]
"""A polynomial in x and y: entry [i][j] is the coefficient of x^i y^j."""

Term = tuple[int | Fraction, Sequence[str]]
"""A number, and the other factors."""


_LONGEST_CHAIN = 50


def _chained(terms: Sequence[str]) -> str:
    later = (f" - {term[1:]}" if term[0] == "-" else f" + {term}" for term in terms[1:])
    return "".join([*terms[:1], *later]) or "0"


def _grouped(terms: Sequence[str]) -> str:
    """A parser recurses once for each term of a chain, so a long one is bracketed in groups."""
    while len(terms) > _LONGEST_CHAIN:
        starts = range(0, len(terms), _LONGEST_CHAIN)
        terms = [f"({_chained(terms[i : i + _LONGEST_CHAIN])})" for i in starts]
    return _chained(terms)


@dataclass(frozen=True)
class Notation:
    """How the parts of a formula are written."""

    times: str = "*"
    power: str = "{}^{}"
    call: str = "{}({})"
    delta: str = "delta({},{})"
    ratio: str = "{}/{}"
    integer: Callable[[int], str] = decimal
    long_sum: Callable[[Sequence[str]], str] = _chained


def _python_integer(value: int) -> str:
    """Python refuses to read over 4,300 decimal digits."""
    return decimal(value) if value.bit_length() < 14_000 else hex(value)


TEXT = Notation()
OEIS = Notation(delta="[{}={}]")
LATEX = Notation(
    times=" ",
    power="{}^{{{}}}",
    call="{}_{{{}}}",
    delta=r"\delta_{{{},{}}}",
    ratio=r"\tfrac{{{}}}{{{}}}",
)
PARI = Notation(long_sum=_grouped)
MAPLE = Notation(long_sum=_grouped)
MATHEMATICA = Notation(call="{}[{}]", delta="KroneckerDelta[{}, {}]")
SYMPY = Notation(
    power="{}**{}",
    delta="KroneckerDelta({}, {})",
    ratio="Rational({}, {})",
    integer=_python_integer,
    long_sum=lambda terms: f"Add({', '.join(terms)})",
)


def in_x(coefficients: Iterable[Coefficient]) -> Table:
    """A polynomial in x alone, as a table."""
    return [(coefficient,) for coefficient in coefficients]


def _entries(table: Table) -> Iterator[tuple[Coefficient, int, int]]:
    return ((c, i, j) for i, row in enumerate(table) for j, c in enumerate(row) if c)


def _powers(monomial: Iterable[tuple[str, int]], notation: Notation) -> list[str]:
    return [v if e == 1 else notation.power.format(v, e) for v, e in monomial if e]


def _terms(coefficient: Coefficient, notation: Notation, sign: int = 1) -> list[Term]:
    polynomial = coefficient if isinstance(coefficient, Mapping) else {(): coefficient}
    return [(sign * c, _powers(monomial, notation)) for monomial, c in polynomial.items() if c]


def _times(terms: Sequence[Term], factors: Sequence[str], notation: Notation) -> list[Term]:
    """A sum is bracketed, with the sign of its first term outside."""
    if len(terms) < 2 or not factors:
        return [(number, [*own, *factors]) for number, own in terms]
    sign = -1 if terms[0][0] < 0 else 1
    inside = signed_sum([(sign * number, own) for number, own in terms], notation)
    return [(sign, [f"({inside})", *factors])]


def signed_sum(terms: Sequence[Term], notation: Notation = TEXT) -> str:
    written = []
    for number, factors in terms:
        size = notation.integer(abs(number.numerator))
        if number.denominator != 1:
            size = notation.ratio.format(size, notation.integer(number.denominator))
        shown = factors if factors and size == "1" else [size, *factors]
        written.append("-" * (number < 0) + notation.times.join(shown))
    return notation.long_sum(written) if len(written) > _LONGEST_CHAIN else _chained(written)


def polynomial(table: Table, notation: Notation = TEXT, variables: Sequence[str] = "xy") -> str:
    """
    >>> polynomial([[1], [-1], [0, 2, -1]])
    '1 - x + 2*x^2*y - x^2*y^2'
    >>> polynomial(in_x([1, {(("x", 2),): -2, (): Fraction(1, 3)}]), variables="z")
    '1 - (2*x^2 - 1/3)*z'
    """
    terms = []
    for c, *exponents in _entries(table):
        powers = _powers(zip(variables, exponents, strict=False), notation)
        terms += _times(_terms(c, notation), powers, notation)
    return signed_sum(terms, notation)


def fraction(
    numerator: Table, denominator: Table, notation: Notation = TEXT, variables: Sequence[str] = "xy"
) -> str:
    """
    >>> fraction(in_x([1, -1]), in_x([1, 0, -2])), fraction(in_x([1]), in_x([1]))
    ('(1 - x)/(1 - 2*x^2)', '1')
    """
    top, bottom = (polynomial(table, notation, variables) for table in (numerator, denominator))
    if bottom == "1":
        return top
    if notation is LATEX:
        return rf"\frac{{{top}}}{{{bottom}}}"
    return f"({top})/({bottom})" if " " in top else f"{top}/({bottom})"


def recurrence(
    numerator: Table, denominator: Table, name: str, indices: str, notation: Notation = TEXT
) -> str:
    """The right side of the recurrence that holds at every index, with 0 at negative ones.

    >>> recurrence([[1]], [[1], [-1], [0, -1]], "T", "nk")
    'delta(n,0)*delta(k,0) + T(n-1,k) + T(n-2,k-1)'
    """
    terms = []
    for c, *place in _entries(numerator):
        deltas = [notation.delta.format(v, at) for v, at in zip(indices, place, strict=False)]
        terms += _times(_terms(c, notation), deltas, notation)
    for c, *lags in list(_entries(denominator))[1:]:
        shifted = (f"{v}-{lag}" if lag else v for v, lag in zip(indices, lags, strict=False))
        earlier = notation.call.format(name, ",".join(shifted))
        terms += _times(_terms(c, notation, -1), [earlier], notation)
    return signed_sum(terms, notation)


def printed_width(latex: str) -> int:
    """About how many digits would fill the room that a formula takes."""
    latex = re.sub(r"(?:^| )[-+=] ", "mmm", latex)
    return len(re.sub(r"\\[a-z]+", "mm", re.sub(r"\\left|\\right|\\,|[{}_^ ]", "", latex)))


def broken(latex: str, width: int) -> list[str]:
    """A sum as lines of about this width, broken before signs outside braces and short brackets.

    >>> broken("a_{n - 1} + b + c - d", 8)
    ['a_{n - 1}', '+ b + c', '- d']
    >>> broken("a + (2j + 1) b", 0)
    ['a', '+ (2j + 1) b']
    """
    terms, start, depth = [], 0, 0
    for found in re.finditer(r"(\{|\\left)|(\}|\\right)|\([\w +-]{,20}\)| (?=[-+=] )", latex):
        depth += bool(found[1]) - bool(found[2])
        if found[0] == " " and depth == 0:
            terms.append(latex[start : found.start()])
            start = found.end()
    lines: list[str] = []
    for term in [*terms, latex[start:]]:
        if lines and printed_width(f"{lines[-1]} {term}") <= width:
            lines[-1] += f" {term}"
        else:
            lines.append(term)
    return lines
