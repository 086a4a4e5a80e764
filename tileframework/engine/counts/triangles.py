"""Tilings by their number of marks: whole rows of the triangle, and single entries."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from flint import fmpz_poly

from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import Problem, most_bits, most_marks
from tileframework.engine.boards.residues import Split
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_cost, check_digits, check_power
from tileframework.engine.counts.products import class_factors, product_of, rows_by_tiles
from tileframework.engine.series.far_terms import far_term, section
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.series.growth import growth_bits
from tileframework.engine.series.rational import Series, integer_coefficients
from tileframework.engine.walks.rows import row_ring
from tileframework.engine.walks.sweep import check_sweep, sweep
from tileframework.model.limits import Limits


def padded(row: list[Any], n: int) -> list[Any]:
    """Row n runs from k = 0 to n, or further if a later entry is not 0."""
    while len(row) > n + 1 and not row[-1]:
        row.pop()
    row += [0] * (n + 1 - len(row))
    return row


def rows(
    problem: Problem, start: int, last: int, limits: Limits, mod: int | None = None
) -> Iterator[list[int]]:
    """Rows `start` to `last`, computed as they are read. Any refusal comes before the first."""
    check_digits(0 if mod else most_bits(problem, last), limits)
    check_cost("the last row", limits, steps=last, memory=16 * last)
    found = _rows(problem, start, last, mod, limits)
    return (padded(row, n) for n, row in zip(range(start, last + 1), found, strict=False))


def _reduced(row: list[int], mod: int | None) -> list[int]:
    return [entry % mod for entry in row] if mod else row


def _rows(
    problem: Problem, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[list[int]]:
    if problem.is_hopeless(last):
        return ([] for _ in range(start, last + 1))
    if last < problem.layout.rows and problem.turned(last):
        turned = (problem.turned(n) or (problem, n) for n in range(last, start - 1, -1))
        return reversed([next(_swept_rows(p, n, n, None, mod, limits)) for p, n in turned])
    if split := problem.wide_split(last):
        return (_reduced(row, mod) for row in rows_by_tiles(split, last, limits)[start:])
    split = problem.board_split
    if not (split and split.is_wide):
        return _swept_rows(problem, start, last, None, mod, limits)
    length = most_marks(problem, last) + 1
    size = length * (8 + most_bits(problem, last) // 8)
    check_cost("the rows", limits, steps=(last - start + 1) * size // 8, memory=4 * size)

    def component(first: int, final: int) -> Iterator[fmpz_poly]:
        return map(fmpz_poly, _rows(Problem(split.component), first, final, mod, limits))

    products = (product_of(f, length, limits) for f in class_factors(split, start, last, component))
    return (_reduced(integer_coefficients(product), mod) for product in products)


def _swept_rows(
    problem: Problem, start: int, last: int, k: int | None, mod: int | None, limits: Limits
) -> Iterator[list[int]]:
    network, width = network_of(problem, limits, last), most_marks(problem, last)
    bits = mod.bit_length() if mod else most_bits(problem, last)
    # Rows average half their greatest width, and a row's object costs some steps of its own.
    check_sweep(network, last, bits, limits, 20 + (width // 2 if k is None else min(k, width)))
    return (row.coefficients() for row in islice(sweep(network, row_ring(k, mod)), start, None))


def entry(problem: Problem, n: int, k: int, mod: int | None, limits: Limits) -> int:
    """The number of tilings of index n with k marks, exactly or modulo `mod`."""
    if mod == 1 or k > most_marks(problem, n) or problem.is_hopeless(n):
        return 0
    problem, n = problem.turned(n) or (problem, n)
    value = _entries(problem, n, range(k, k + 1), mod, limits)[0]
    check_digits(value.bit_length(), limits)
    return value


def _entries(problem: Problem, n: int, ks: range, mod: int | None, limits: Limits) -> list[int]:
    if split := problem.board_split:
        row = _entries_by_classes(split, n, ks.stop, mod, limits)
    elif problem.wide_split(n):
        row = next(_rows(problem, n, n, mod, limits))
    elif problem.is_short(n) or n <= 2 * _column_bound(problem, ks.stop - 1, limits):
        row = next(_swept_rows(problem, n, n, ks.stop - 1, mod, limits))
    else:
        return [_far_entry(problem, n, k, mod, limits) for k in reversed(ks)][::-1]
    return (row + [0] * ks.stop)[ks.start : ks.stop]


def _entries_by_classes(
    split: Split, n: int, length: int, mod: int | None, limits: Limits
) -> list[int]:
    check_cost("that entry", limits, steps=length, memory=16 * length)
    (factor, parts), component = split.parts(n), Problem(split.component)
    powers = [
        (fmpz_poly(_entries(component, board, range(length), mod, limits)), power)
        for board, power in parts.items()
    ]
    return _reduced(integer_coefficients(product_of((factor, powers), length, limits)), mod)


def _far_entry(problem: Problem, n: int, k: int, mod: int | None, limits: Limits) -> int:
    series, n = section(column(problem, k, limits), n)
    bits = 0 if mod else int(n * growth_bits(series, signed=problem.is_signed))
    check_digits(bits, limits)
    check_power(series.order, n, bits, mod, limits)
    return int(far_term(series, n, mod))


def _column_bound(problem: Problem, k: int, limits: Limits) -> int:
    """The coefficient of y^k in P/Q is a fraction over Q(x, 0)^(k+1)."""
    return (k + 1) * network_of(problem, limits).order_bound


@cached(lambda series: series.size_in_bytes)
def column(problem: Problem, k: int, limits: Limits) -> Series:
    """The generating function of column k, proved from its order bound."""
    bound = _column_bound(problem, k, limits)
    limits.check("max_derive_states", bound, "the column's recurrence may have order {}")
    swept = islice(_swept_rows(problem, 0, 2 * bound, k, None, limits), 2 * bound)
    return prove_series([row[k] if k < len(row) else 0 for row in swept])
