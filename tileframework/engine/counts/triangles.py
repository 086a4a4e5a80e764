"""Tilings by their number of marks: whole rows of the triangle, and single entries."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from flint import fmpz_poly

from tileframework.engine.boards.problem import Problem, most_bits, most_tiles, network_of
from tileframework.engine.boards.residues import Split
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_cost, check_digits, check_power
from tileframework.engine.counts.products import class_counts
from tileframework.engine.series.far_terms import far_term, section
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.series.growth import growth_bits
from tileframework.engine.series.rational import Series, integer_coefficients
from tileframework.engine.walks.rows import row_ring
from tileframework.engine.walks.sweep import check_sweep, sweep
from tileframework.model.limits import Limits


def most_marks(problem: Problem, n: int) -> int:
    """A bound on k in row n. Each tile, and the metatile that it begins, may carry a mark."""
    return most_tiles(problem, n) * (2 if problem.loops else 1)


def padded(row: list[Any], n: int) -> list[Any]:
    """Row n runs from k = 0 to n, or further if a later entry is not 0."""
    while len(row) > n + 1 and not row[-1]:
        row.pop()
    row += [0] * (n + 1 - len(row))
    return row


def rows(problem: Problem, start: int, last: int, limits: Limits) -> Iterator[list[int]]:
    """Rows `start` to `last`, computed as they are read. Any refusal comes before the first."""
    check_digits(most_bits(problem, last), limits, has_mod=False)
    check_cost("the last row", limits, steps=last, memory=16 * last)
    found = _rows(problem, start, last, limits)
    return (padded(row, n) for n, row in zip(range(start, last + 1), found, strict=False))


def _rows(problem: Problem, start: int, last: int, limits: Limits) -> Iterator[list[int]]:
    split = problem.board_split
    if not (split and split.is_wide):
        return islice(_swept_rows(problem, last, None, None, limits), start, None)
    size = most_marks(problem, last) * (8 + most_bits(problem, last) // 8)
    check_cost("the rows", limits, steps=(last - start + 1) * size // 8, memory=4 * size)

    def component(first: int, final: int) -> Iterator[fmpz_poly]:
        return map(fmpz_poly, _rows(Problem(split.component), first, final, limits))

    return (
        integer_coefficients(f[0] ** (split.classes - f[2]) * f[1] ** f[2]) if f else []
        for f in class_counts(split, start, last, component)
    )


def _swept_rows(
    problem: Problem, last: int, k: int | None, mod: int | None, limits: Limits
) -> Iterator[list[int]]:
    network, width = network_of(problem, limits, last), most_marks(problem, last)
    bits = mod.bit_length() if mod else most_bits(problem, last)
    # Rows average half their greatest width, and a row's object costs some steps of its own.
    check_sweep(network, last, bits, limits, 20 + (width // 2 if k is None else min(k, width)))
    return (row.coefficients() for row in sweep(network, row_ring(k, mod)))


def entry(problem: Problem, n: int, k: int, mod: int | None, limits: Limits) -> int:
    """The number of tilings of index n with k marks, exactly or modulo `mod`."""
    if mod == 1 or k > most_marks(problem, n):
        return 0
    value = _entries(problem, n, range(k, k + 1), mod, limits)[0]
    check_digits(value.bit_length(), limits)
    return value


def _entries(problem: Problem, n: int, ks: range, mod: int | None, limits: Limits) -> list[int]:
    if split := problem.board_split:
        return _entries_by_classes(split, n, ks.stop, mod, limits)[ks.start :]
    if problem.is_short(n) or n <= 2 * _column_bound(problem, ks.stop - 1, limits):
        row = next(islice(_swept_rows(problem, n, ks.stop - 1, mod, limits), n, None))
        return (row + [0] * ks.stop)[ks.start : ks.stop]
    return [_far_entry(column(problem, k, limits), n, mod, limits) for k in reversed(ks)][::-1]


def _entries_by_classes(
    split: Split, n: int, length: int, mod: int | None, limits: Limits
) -> list[int]:
    check_cost("that entry", limits, steps=length, memory=16 * length)
    if not (boards := split.boards(n)):
        return [0] * length
    (q, r), product = boards, fmpz_poly([1])
    for board, power in [(q, split.classes - r)] + [(q + 1, r)] * (r > 0):
        factor = fmpz_poly(_entries(Problem(split.component), board, range(length), mod, limits))
        bits = power * (factor.height_bits() + length.bit_length())
        check_cost("that entry", limits, steps=length * bits // 8, memory=length * bits // 2)
        product = product.mul_low(factor.pow_trunc(power, length), length)
    return [c % mod if mod else c for c in integer_coefficients(product, length)]


def _far_entry(series: Series, n: int, mod: int | None, limits: Limits) -> int:
    series, n = section(series, n)
    bits = 0 if mod else int(n * growth_bits(series))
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
    swept = islice(_swept_rows(problem, 2 * bound, k, None, limits), 2 * bound)
    return prove_series([row[k] if k < len(row) else 0 for row in swept])
