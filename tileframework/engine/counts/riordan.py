"""Riordan arrays: entry (n,k) of the (p,q) array is the coefficient of x^n in p q^k."""

import operator
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from flint import fmpq, fmpq_poly, fmpz_poly

from tileframework.engine.costs import check_cost, check_digits
from tileframework.engine.counts.bivariate import BivariateSeries, Table
from tileframework.engine.counts.triangles import padded
from tileframework.engine.series.rational import Series
from tileframework.model.arithmetic import Algebra, parse_arithmetic
from tileframework.model.errors import InvalidInputError, invalid_within
from tileframework.model.limits import Limits

_HIGHEST_DEGREE = 2_000
_MOST_BITS = 20_000


@dataclass(frozen=True)
class RationalFunction:
    """top / bottom in lowest terms."""

    top: fmpz_poly
    bottom: fmpz_poly

    @property
    def degree(self) -> int:
        return max(self.top.degree(), self.bottom.degree())

    @property
    def bits(self) -> int:
        return int(max(self.top.height_bits(), self.bottom.height_bits()))


def _check_size(degree: int, bits: int) -> None:
    if degree > _HIGHEST_DEGREE or bits > _MOST_BITS:
        raise InvalidInputError(
            f"a rational function may have degree {_HIGHEST_DEGREE:,} and coefficients of "
            f"{_MOST_BITS:,} bits at most"
        )


def _fraction(top: Any, bottom: Any) -> RationalFunction:
    if bottom == 0:
        raise ZeroDivisionError
    common = top.gcd(bottom) * (1 if bottom.leading_coefficient() > 0 else -1)
    result = RationalFunction(top // common, bottom // common)
    _check_size(result.degree, result.bits)
    return result


def _power(base: RationalFunction, exponent: RationalFunction) -> RationalFunction:
    if exponent.degree > 0 or not exponent.bottom.is_one():
        raise InvalidInputError("an exponent must be a whole number")
    n = int(exponent.top[0])
    _check_size(abs(n) * base.degree, abs(n) * base.bits)
    top, bottom = (base.top, base.bottom) if n >= 0 else (base.bottom, base.top)
    return _fraction(top ** abs(n), bottom ** abs(n))


def _additive(sign: Callable[[Any, Any], Any]) -> Callable[[Any, Any], RationalFunction]:
    return lambda a, b: _fraction(sign(a.top * b.bottom, b.top * a.bottom), a.bottom * b.bottom)


_FUNCTIONS: Algebra[RationalFunction] = Algebra(
    lambda number: _fraction(fmpz_poly([number.numerator]), fmpz_poly([number.denominator])),
    {
        "+": _additive(operator.add),
        "-": _additive(operator.sub),
        "*": lambda a, b: _fraction(a.top * b.top, a.bottom * b.bottom),
        "/": lambda a, b: _fraction(a.top * b.bottom, a.bottom * b.top),
        "^": _power,
    },
)


def read_rational_function(text: str) -> RationalFunction:
    """A function of x such as `x/(1-x)^2` or `1/[(1-x)(1-2x)]`."""
    x = RationalFunction(fmpz_poly([0, 1]), fmpz_poly([1]))
    formula = parse_arithmetic(text.replace("[", "(").replace("]", ")"), ["x"], juxtaposition=True)
    return formula.evaluate({"x": x}, _FUNCTIONS)


def read_array(p: str, q: str) -> tuple[RationalFunction, RationalFunction]:
    """The two functions of a lower triangular array. An error names the one at fault."""
    functions = []
    for name, text in (("p", p), ("q", q)):
        with invalid_within(name, field=name):
            function = read_rational_function(text)
            if function.bottom[0] == 0:
                raise InvalidInputError("has a pole at x = 0, and so no power series")
            if name == "q" and function.top[0] != 0:
                raise InvalidInputError("must be 0 at x = 0, or the rows would have no end")
        functions.append(function)
    return functions[0], functions[1]


def riordan_rows(
    p: RationalFunction, q: RationalFunction, last: int, limits: Limits
) -> Iterator[list[int | Fraction]]:
    """Rows 0 to `last`, from the generating function p / (1 - y q)."""
    order, bits = p.degree + q.degree + 1, last * (p.bits + q.bits + 1)
    check_digits(bits, limits, has_mod=False)
    steps = last * last * (order + 20) * (1 + bits // 8000) // 4
    check_cost("the array", limits, steps=steps, memory=order * last * (8 + bits // 8))
    top, free, marked = p.top * q.bottom, p.bottom * q.bottom, p.bottom * q.top
    lags = [fmpq_poly([-free[lag], marked[lag]]) for lag in range(1, order)]

    def generate() -> Iterator[list[int | Fraction]]:
        recent: deque[fmpq_poly] = deque(maxlen=order)
        for n in range(last + 1):
            row = sum(map(operator.mul, lags, recent), fmpq_poly([top[n]])) / free[0]
            recent.appendleft(row)
            yield padded([_number(c) for c in row.coeffs()], n)

    return generate()


def _number(value: fmpq) -> int | Fraction:
    return int(value.p) if value.q == 1 else Fraction(int(value.p), int(value.q))


def as_riordan(series: BivariateSeries, *, reverse: bool = False) -> tuple[Series, Series] | None:
    """(p, q) if the triangle, or its row reversal, is a Riordan array.

    That is when its generating function is p / (1 - y q): in lowest terms, the numerator is free
    of y and the denominator is linear in y.
    """
    tables = [series.numerator, series.denominator]
    if any(len(row) > i + 1 for table in tables for i, row in enumerate(table)):
        return None
    top, bottom = (_by_power_of_y(table, reverse) for table in tables)
    if set(top) != {0} or set(bottom) != {0, 1}:
        return None
    return Series.of(top[0], bottom[0]), Series.of(-bottom[1], bottom[0])


def _by_power_of_y(table: Table, reverse: bool) -> dict[int, fmpz_poly]:
    parts: dict[int, fmpz_poly] = {}
    for i, row in enumerate(table):
        for j, coefficient in enumerate(row):
            if coefficient:
                parts.setdefault(i - j if reverse else j, fmpz_poly())[i] = coefficient
    return parts
