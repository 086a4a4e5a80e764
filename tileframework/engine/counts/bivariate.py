"""A triangle's generating function in two variables: x for the row and y for the column."""

from collections.abc import Sequence
from dataclasses import dataclass

from flint import fmpz_poly

from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import Problem, most_bits, most_marks
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_cost
from tileframework.engine.counts.products import split_order_bound
from tileframework.engine.counts.triangles import rows
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.series.rational import Coefficients
from tileframework.model.limits import Limits

Table = tuple[Coefficients, ...]
"""A polynomial in x and y: entry [i][j] is the coefficient of x^i y^j."""


@dataclass(frozen=True)
class BivariateSeries:
    """numerator / denominator in lowest terms, with denominator[0] = (1,)."""

    numerator: Table
    denominator: Table

    @property
    def size_in_bytes(self) -> int:
        return sum(
            40 + c.bit_length() // 7 for row in self.numerator + self.denominator for c in row
        )


@cached(lambda series: series.size_in_bytes)
def derive_triangle(problem: Problem, limits: Limits) -> BivariateSeries:
    """The generating function of the triangle, proved from the order bound.

    With y a large power of 2, the series in x alone has coefficients whose digits are those of
    the polynomials in y. That is only a proposal; as in one variable, agreement on twice as many
    rows as the order bound is the proof.
    """
    bound = order_bound(problem, limits)
    limits.check("max_triangle_states", bound, "the triangle's recurrence may have order {}")
    size = most_marks(problem, 2 * bound) * most_bits(problem, 2 * bound)
    check_cost(
        "the derivation", limits, steps=bound * bound * size // 2000, memory=bound * size // 4
    )
    table = [fmpz_poly(row) for row in rows(problem, 0, 2 * bound - 1, limits)]
    digit_bits = 16
    while True:
        packed = prove_series([int(row(1 << digit_bits)) for row in table])
        top, bottom = (
            tuple(_balanced_digits(c, digit_bits) for c in polynomial)
            for polynomial in (packed.numerator, packed.denominator)
        )
        if _expands_to(top, bottom, table):
            return BivariateSeries(top, bottom)
        digit_bits *= 2


def order_bound(problem: Problem, limits: Limits) -> int:
    if split := problem.board_split:
        component = derive_triangle(Problem(split.component), limits)
        order = max(len(component.denominator) - 1, len(component.numerator))
        return split_order_bound(split, order)
    return network_of(problem, limits).order_bound


def _balanced_digits(value: int, bits: int) -> Coefficients:
    digits, half = [], 1 << (bits - 1)
    while value:
        value, digit = divmod(value + half, 2 * half)
        digits.append(digit - half)
    return tuple(digits)


def _expands_to(top: Table, bottom: Table, table: Sequence[fmpz_poly]) -> bool:
    lags = [(lag, fmpz_poly(list(row))) for lag, row in enumerate(bottom) if row]
    return all(
        sum((weight * table[n - lag] for lag, weight in lags if lag <= n), fmpz_poly())
        == fmpz_poly(list(top[n]) if n < len(top) else [])
        for n in range(len(table))
    )
