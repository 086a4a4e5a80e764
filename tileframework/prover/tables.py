"""The sequences and triangles that names stand for. Every count comes from the engine."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, partial
from itertools import islice
from math import prod
from typing import ClassVar, NamedTuple, TypeVar

from flint import fmpz_poly
from gmpy2 import mpq, mpz

from tileframework.engine.boards.problem import Problem, most_marks
from tileframework.engine.counts import sequences, triangles
from tileframework.engine.counts.bivariate import derive_triangle
from tileframework.engine.counts.riordan import RationalFunction, riordan_rows
from tileframework.engine.series.rational import Series, integer_coefficients
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.prover.meter import Meter
from tileframework.prover.runs import Run, rational_polynomial
from tileframework.prover.spacings import Outline
from tileframework.prover.syntax import Formula, Value

T = TypeVar("T")

Monomials = Mapping[tuple[int, ...], int]
"""A polynomial in x, or in x and y: its coefficients that are not 0, by their exponents."""

# How much a table keeps.
_MOST_TERMS = 2**20
_MOST_BITS = 2**28

_BLOCK_ROWS = 128
_INSTANCE_STEPS = 50_000
_STEPS_A_NODE = 1_000


def _far_steps(n: int) -> int:
    """A far term takes a squaring for each bit of its index."""
    return 250 * n.bit_length()


def _once(work: Callable[[], T], after: Callable[[], object] = int) -> Callable[[], T]:
    """The work's result, or its refusal, which may be as slow to come. `after` may refuse first."""

    @cache
    def outcome() -> T | LimitExceededError:
        try:
            after()
            return work()
        except LimitExceededError as refusal:
            return refusal.with_traceback(None)

    def result() -> T:
        if isinstance(found := outcome(), LimitExceededError):
            raise found.within()
        return found

    return result


class Tail(NamedTuple):
    """From index `start` on, a sequence is a sum of terms p(i) r^i.

    There are `roots` values of r, none of them 0, and each polynomial p has at most this `degree`.
    """

    start: int
    roots: int
    degree: int
    source: Hashable
    """Tails with one source have the same values of r."""


def _tail(numerator_degree: int, denominator: fmpz_poly, power: int = 1, stride: int = 1) -> Tail:
    """By partial fractions, for a series over denominator(x^stride)^power."""
    factors = denominator.factor_squarefree()[1]
    return Tail(
        start=numerator_degree - stride * power * denominator.degree() + 1,
        roots=sum(factor.degree() for factor, _ in factors),
        degree=power * max((times for _, times in factors), default=1) - 1,
        source=str(prod(factor for factor, _ in factors)),
    )


@dataclass
class Counts:
    """A tile set's counts."""

    arity: ClassVar[int] = 1

    problem: Problem
    limits: Limits
    _near: list[Value] = field(default_factory=list)

    def at(self, meter: Meter, n: int) -> Value:
        known = len(self._near)
        if n < known:
            return self._near[n] if n >= 0 else mpz(0)
        bits = known * max((term.bit_length() for term in self._near[-64:]), default=0)
        if n > 2 * known + 64 or known > _MOST_TERMS or bits > _MOST_BITS:
            meter.spend(_far_steps(n))
            return mpz(sequences.count(self.problem, n, None, self.limits))
        last = max(n, known * 3 // 2 + 16)
        self._near += map(mpz, sequences.terms(self.problem, known, last, None, self.limits))
        return self._near[n]

    @cached_property
    def warm_up(self) -> Callable[[], int]:
        """By about this index, every tile has had its effect."""
        return _once(partial(sequences.order_bound, self.problem, self.limits))

    @cached_property
    def _series(self) -> Callable[[], Series]:
        return _once(partial(sequences.derive, self.problem, self.limits), after=self.warm_up)

    def fraction(self) -> tuple[Monomials, Monomials]:
        return _in_x(self._series().numerator), _in_x(self._series().denominator)

    @cached_property
    def tail(self) -> Tail:
        return _tail(len(self._series().numerator) - 1, self._series().bottom)


@dataclass
class Recurrence:
    """A sequence that obeys one linear recurrence at every index, negative ones too."""

    arity: ClassVar[int] = 1

    text: str
    coefficients: Sequence[Value]
    """Of the term before, of the one before that, and so on. The last is not 0."""
    start: int
    first_values: Sequence[Value]
    """One for each coefficient, from index `start` on."""

    def at(self, meter: Meter, n: int) -> Value:
        forwards, backwards = self._runs
        if n >= self.start:
            return forwards.at(meter, n - self.start)
        return backwards.at(meter, self.start + len(self.first_values) - 1 - n)

    @cached_property
    def _runs(self) -> tuple[Run, Run]:
        run = Run(self.coefficients, list(self.first_values))
        return run, run.reversed()

    def fraction(self) -> tuple[Monomials, Monomials]:
        """The generating function of the terms from `start` on."""
        bottom = rational_polynomial([1, *(-c for c in self.coefficients)])
        top = (rational_polynomial(self.first_values) * bottom).truncate(len(self.first_values))
        whole = top.numer() * bottom.denom(), bottom.numer() * top.denom()
        return _in_x(integer_coefficients(whole[0])), _in_x(integer_coefficients(whole[1]))

    @cached_property
    def tail(self) -> Tail:
        """It holds before its start too."""
        return _tail(0, rational_polynomial([1, *(-c for c in self.coefficients)]).numer())


@dataclass
class Parametric:
    """The counts of a tile set whose numbers depend on variables. Their values follow the index."""

    arity: ClassVar[int] = 1

    parameters: tuple[str, ...]
    problem: Callable[[Mapping[str, int]], Problem]
    outlines: Callable[[], Sequence[Outline]]
    """The tiles for all values at once. If they cannot be put so, it raises OutOfReach."""
    limits: Limits
    _instances: dict[tuple[int, ...], Callable[[], Counts]] = field(default_factory=dict)

    def at(self, meter: Meter, n: int, *values: int) -> Value:
        return self.instance(meter, values).at(meter, n)

    def instance(self, meter: Meter, values: tuple[int, ...]) -> Counts:
        if values not in self._instances:
            self._instances[values] = _once(partial(self._made, meter, values))
        return self._instances[values]()

    def _made(self, meter: Meter, values: tuple[int, ...]) -> Counts:
        """Digraphs may double with each value, so trying one value after another is not free."""
        meter.spend(_INSTANCE_STEPS)
        problem = swept = self.problem(dict(zip(self.parameters, values, strict=True)))
        while split := swept.board_split:
            swept = Problem(split.component)
        meter.spend(_STEPS_A_NODE * sequences.order_bound(swept, self.limits))
        return Counts(problem, self.limits)


@dataclass
class Array:
    """A triangle whose generating function is rational in x, for the row, and y."""

    arity: ClassVar[int] = 2

    rows: Callable[[int, int], Iterable[Sequence[Value]]]
    """The rows from one index to another."""
    width: Callable[[int], int]
    """A bound on the length of a row."""
    fraction: Callable[[], tuple[Monomials, Monomials]]
    """The generating function. Only the constant term of its denominator is free of x."""
    warm_up: Callable[[], int]
    """By about this row, every tile has had its effect."""
    far_entry: Callable[[int, int], int] | None = None
    """One entry, from its column's recurrence."""
    _blocks: dict[int, list[Sequence[Value]]] = field(default_factory=dict)

    def at(self, meter: Meter, n: int, k: int) -> Value:
        if n < 0 or not 0 <= k < self.width(n):
            return mpz(0)
        first = n - n % _BLOCK_ROWS
        if first not in self._blocks:
            if self.far_entry and n > max(2 * _BLOCK_ROWS, k * k):
                meter.spend(_far_steps(n) * (k + 1))
                return mpz(self.far_entry(n, k))
            last = first + _BLOCK_ROWS - 1
            meter.spend(last * self.width(last) * (3 + last // 300))
            if sum(self._blocks) * _BLOCK_ROWS > _MOST_TERMS:
                self._blocks.clear()
            self._blocks[first] = list(self.rows(first, last))
        row = self._blocks[first][n - first]
        entry = row[k] if k < len(row) else 0
        return mpz(entry) if isinstance(entry, int) else mpq(entry)

    def tail(self, a: int, b: int, offset: int) -> Tail | None:
        """The entries on the line a k - b n = offset, if they are known to be rational.

        The tail starts at a row, and its roots are raised to the power n/a. Weigh x^i y^j by
        ±(a j - b i), and suppose that the denominator is E - R, where E has weight 0 and R more.
        The fraction P/(E - R) is the sum of all P R^m / E^(m+1), and only finitely many of these
        are light enough to reach the line. That covers columns, and diagonals along the edge.
        """
        top, bottom = self.fraction()
        for sign in (1, -1):
            if all(sign * (a * j - b * i) >= 0 for i, j in bottom):
                lightest = min((sign * (a * j - b * i) for i, j in top), default=0)
                most = max(0, sign * offset - lightest)
                top_degree, degree = max(top, default=(0, 0))[0], max(bottom)[0]
                edge = fmpz_poly([bottom.get((a * t, b * t), 0) for t in range(degree // a + 1)])
                return _tail(top_degree + most * degree, edge, most + 1, a)
        return None


def _in_x(coefficients: Sequence[int]) -> Monomials:
    return {(i,): c for i, c in enumerate(coefficients) if c}


def _monomials(table: Sequence[Sequence[int]]) -> Monomials:
    return {(i, j): c for i, row in enumerate(table) for j, c in enumerate(row) if c}


def triangle_of(problem: Problem, limits: Limits) -> Array:
    """Tilings by their number of marks."""

    def fraction() -> tuple[Monomials, Monomials]:
        series = derive_triangle(problem, limits)
        return _monomials(series.numerator), _monomials(series.denominator)

    warm_up = _once(partial(sequences.order_bound, problem, limits))
    return Array(
        rows=lambda first, last: triangles.rows(problem, first, last, limits),
        width=cache(lambda n: most_marks(problem, n) + 1),
        fraction=_once(fraction, after=warm_up),
        warm_up=warm_up,
        far_entry=lambda n, k: triangles.entry(problem, n, k, None, limits),
    )


def riordan_array(p: RationalFunction, q: RationalFunction, limits: Limits) -> Array:
    """The (p,q) Riordan array, whose generating function is p / (1 - y q)."""

    def by_power_of_y(*parts: fmpz_poly) -> Monomials:
        transposed = _monomials([integer_coefficients(part) for part in parts])
        return {(i, j): c for (j, i), c in transposed.items()}

    top = by_power_of_y(p.top * q.bottom)
    bottom = by_power_of_y(p.bottom * q.bottom, -p.bottom * q.top)
    return Array(
        rows=lambda first, last: islice(riordan_rows(p, q, last, limits), first, None),
        width=lambda n: n + 1,
        fraction=lambda: (top, bottom),
        warm_up=lambda: p.degree + q.degree,
    )


Bound = Counts | Recurrence | Parametric | Array | Formula
Names = Mapping[str, Bound]
