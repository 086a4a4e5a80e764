"""Generating functions and recurrences, written as in a paper or as input for another system."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from tileframework.model.numbers import decimal

Table = Sequence[Sequence[int]]
"""A polynomial in x and y: entry [i][j] is the coefficient of x^i y^j."""


@dataclass(frozen=True)
class Notation:
    """Format strings for the parts of a formula."""

    times: str = "*"
    power: str = "{}^{}"
    call: str = "{}({})"
    delta: str = "delta({},{})"


TEXT = Notation()
LATEX = Notation(times=" ", power="{}^{{{}}}", call="{}_{{{}}}", delta=r"\delta_{{{},{}}}")
PARI = Notation(delta="({} == {})")
MATHEMATICA = Notation(call="{}[{}]", delta="KroneckerDelta[{}, {}]")
SYMPY = Notation(power="{}**{}", delta="KroneckerDelta({}, {})")


def in_x(coefficients: Iterable[int]) -> Table:
    """A polynomial in x alone, as a table."""
    return [(coefficient,) for coefficient in coefficients]


def _entries(table: Table) -> Iterator[tuple[int, int, int]]:
    return ((c, i, j) for i, row in enumerate(table) for j, c in enumerate(row) if c)


def _signed_sum(terms: Iterable[tuple[int, Sequence[str]]], notation: Notation) -> str:
    parts = []
    for coefficient, factors in terms:
        number = [decimal(abs(coefficient))] if abs(coefficient) != 1 or not factors else []
        parts += [" - " if coefficient < 0 else " + ", notation.times.join([*number, *factors])]
    if not parts:
        return "0"
    return ("-" if parts[0] == " - " else "") + "".join(parts[1:])


def polynomial(table: Table, notation: Notation = TEXT) -> str:
    """
    >>> polynomial([[1], [-1], [0, 2, -1]])
    '1 - x + 2*x^2*y - x^2*y^2'
    """

    def powers(*pairs: tuple[str, int]) -> list[str]:
        return [v if e == 1 else notation.power.format(v, e) for v, e in pairs if e]

    return _signed_sum(((c, powers(("x", i), ("y", j))) for c, i, j in _entries(table)), notation)


def fraction(numerator: Table, denominator: Table, notation: Notation = TEXT) -> str:
    """
    >>> fraction(in_x([1, -1]), in_x([1, 0, -2])), fraction(in_x([1]), in_x([1]))
    ('(1 - x)/(1 - 2*x^2)', '1')
    """
    top, bottom = polynomial(numerator, notation), polynomial(denominator, notation)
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
    deltas = [
        (c, [notation.delta.format(v, at) for v, at in zip(indices, place, strict=False)])
        for c, *place in _entries(numerator)
    ]
    earlier = []
    for c, *lags in list(_entries(denominator))[1:]:
        shifted = (f"{v}-{lag}" if lag else v for v, lag in zip(indices, lags, strict=False))
        earlier.append((-c, [notation.call.format(name, ",".join(shifted))]))
    return _signed_sum(deltas + earlier, notation)
