"""Counts in which a tiling is worth the product of its tiles' weights.

A whole number is just more colours, or fewer than none. Fractions are made whole if every tiling
of index n then gains the same factor. Anything else is a polynomial.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm
from typing import Any, NamedTuple

from flint import fmpq, fmpz_poly

from tileframework.engine.boards.layout import Piece
from tileframework.engine.boards.problem import Problem
from tileframework.engine.costs import check_digits
from tileframework.engine.counts import polynomials, totals
from tileframework.engine.counts.long_run import cycles
from tileframework.engine.counts.polynomials import Weight, Weighted, residue
from tileframework.engine.series.asymptotics import Leading, leading_term, signed_leading_term
from tileframework.engine.series.growth import growth_rate
from tileframework.engine.series.rational import Series
from tileframework.model.limits import Limits

Sum = Any
"""An `int`, or one of FLINT's fractions or polynomials."""


class Derived(NamedTuple):
    """A proved generating function in lowest terms. With variables, it has no one growth rate."""

    numerator: Sequence[Sum]
    denominator: Sequence[Sum]
    initial: Sequence[Sum]
    order_bound: int
    growth_rate: Fraction | None = None
    leading: Leading | None = None


@dataclass(frozen=True)
class Numbers:
    """a(n) is the problem's count over `unit`^n."""

    problem: Problem
    mod: int | None
    limits: Limits
    unit: int = 1

    def _divided(self, value: int, n: int) -> Sum:
        if self.unit == 1 or not value:
            return value
        check_digits(n * (self.unit.bit_length() - 1), self.limits)
        return fmpq(value) / fmpq(self.unit) ** n

    def _each_divided(self, values: Any, start: int = 0) -> Iterator[Sum]:
        return (self._divided(value, n) for n, value in enumerate(values, start))

    def count(self, n: int) -> Sum:
        return self._divided(totals.count(self.problem, n, self.mod, self.limits), n)

    def terms(self, start: int, last: int) -> Iterator[Sum]:
        check_digits(last * (self.unit.bit_length() - 1), self.limits)
        found = totals.terms(self.problem, start, last, self.mod, self.limits)
        return self._each_divided(found, start)

    def derive(self, *, with_growth: bool = True) -> Derived:
        problem, limits = self.problem, self.limits
        series = totals.derive(problem, limits)
        sides = series.numerator, series.denominator, series.first_terms(series.valid_from)
        top, bottom, initial = (list(self._each_divided(side)) for side in sides)
        found = Derived(top, bottom, initial, totals.order_bound(problem, limits))
        if not with_growth:
            return found
        is_signed = any(piece.colors < 0 for piece in problem.layout.pieces)
        rate, leading = _growth(series, None if is_signed else problem, limits)
        return found._replace(growth_rate=rate / self.unit, leading=leading)


def _growth(
    series: Series, problem: Problem | None, limits: Limits
) -> tuple[Fraction, Leading | None]:
    """A problem vouches that no term is negative, and its digraph tells the period."""
    if problem is None:
        return growth_rate(series, signed=True), signed_leading_term(series, limits)
    return growth_rate(series), leading_term(series, cycles(problem, limits), limits)


@dataclass(frozen=True)
class Polynomials:
    weighted: Weighted
    mod: int | None
    limits: Limits

    def count(self, n: int) -> Sum:
        return next(self.terms(n, n))

    def terms(self, start: int, last: int) -> Iterator[Sum]:
        return polynomials.terms(self.weighted, start, last, self.mod, self.limits)

    def derive(self, *, with_growth: bool = True) -> Derived:
        (problem, weights), limits = self.weighted, self.limits
        series = polynomials.derive(self.weighted, limits)
        initial = [term for _, term in zip(range(series.valid_from), series.terms(), strict=False)]
        found = Derived(*series, initial, polynomials.order_bound(self.weighted, limits))
        if not (with_growth and all(c.is_constant() for side in series for c in side)):
            return found
        top, bottom = ([fmpq(c.leading_coefficient()) for c in side] for side in series)
        unit, factor = (lcm(*(int(c.q) for c in side)) for side in (bottom, top))
        whole = Series.of(_stretched(top, factor, unit), _stretched(bottom, 1, unit))
        is_signed = any(piece.colors < 0 for piece in problem.layout.pieces) or any(
            (_constant(weight) or -1) < 0 for weight in weights
        )
        rate, leading = _growth(whole, None if is_signed else problem, limits)
        if leading:
            leading = leading._replace(constants=tuple(c / factor for c in leading.constants))
        return found._replace(growth_rate=rate / unit, leading=leading)


def _stretched(coefficients: Sequence[fmpq], factor: int, unit: int) -> fmpz_poly:
    return fmpz_poly([(c * factor * unit**i).p for i, c in enumerate(coefficients)])


def _constant(weight: Weight) -> fmpq | None:
    return None if any(any(e) for e, _ in weight) else sum((c for _, c in weight), fmpq())


def weigh(
    problem: Problem, weights: Mapping[int, Weight], mod: int | None, limits: Limits
) -> Numbers | Polynomials:
    """The sums when some tiles have weights. The pieces must still know their tiles."""
    layout = problem.layout
    numbers = {tile: c for tile, w in weights.items() if (c := _constant(w)) is not None}
    if mod:
        # The residue nearest 0 keeps a weight such as -1 short.
        numbers = {
            t: fmpq((residue(c, mod) + mod // 2) % mod - mod // 2) for t, c in numbers.items()
        }
    common = lcm(*(int(c.q) for c in numbers.values()))
    by_area = problem.by == "board"
    if len(numbers) < len(weights) or (by_area and (layout.overlapping or layout.has_special_ends)):
        numbers, common = {tile: c for tile, c in numbers.items() if c.q == 1}, 1
    others = {tile: weight for tile, weight in weights.items() if tile not in numbers}
    distinct = list(dict.fromkeys(others.values()))
    check_digits((common.bit_length() - 1) * max(layout.scale, layout.longest), limits)

    def weighed(piece: Piece) -> Piece:
        gain = common ** (piece.mask.bit_count() if by_area else 1)
        colors = int(piece.colors * gain * numbers.get(piece.tile, 1))
        marks = distinct.index(others[piece.tile]) + 1 if piece.tile in others else 0
        return piece._replace(colors=colors, marks=marks)

    layout = layout._replace(pieces=tuple(map(weighed, layout.pieces)))
    problem = problem._replace(layout=layout).canonical()
    if not others:
        return Numbers(problem, mod, limits, common ** (layout.scale if by_area else 1))
    one = (((0,) * len(distinct[0][0][0]), fmpq(1)),)
    return Polynomials(Weighted(problem, (one, *distinct)), mod, limits)
