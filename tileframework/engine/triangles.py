"""Tilings by their number of marks: whole rows of the triangle, and single entries."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from flint import fmpz_poly

from tileframework.engine.cache import cached
from tileframework.engine.classes import class_counts
from tileframework.engine.counting import Counting, network_of
from tileframework.engine.estimates import (
    check_cost,
    check_digits,
    check_power,
    check_sweep,
    most_bits,
    most_tiles,
)
from tileframework.engine.far_terms import far_term, section
from tileframework.engine.fitting import prove_series
from tileframework.engine.growth import growth_bits
from tileframework.engine.residues import Split
from tileframework.engine.rows import row_ring
from tileframework.engine.series import Series, integer_coefficients
from tileframework.engine.sweep import sweep
from tileframework.model.limits import Limits


def most_marks(counting: Counting, n: int) -> int:
    """A bound on k in row n. Each tile, and the metatile that it begins, may carry a mark."""
    return most_tiles(counting, n) * (2 if counting.loops else 1)


def padded(row: list[Any], n: int) -> list[Any]:
    """Row n runs from k = 0 to n, or further if a later entry is not 0."""
    while len(row) > n + 1 and not row[-1]:
        row.pop()
    row += [0] * (n + 1 - len(row))
    return row


def rows(counting: Counting, start: int, last: int, limits: Limits) -> Iterator[list[int]]:
    """Rows `start` to `last`, computed as they are read. Any refusal comes before the first."""
    check_digits(most_bits(counting, last), limits, has_mod=False)
    check_cost("the last row", limits, steps=last, memory=16 * last)
    found = _rows(counting, start, last, limits)
    return (padded(row, n) for n, row in zip(range(start, last + 1), found, strict=False))


def _rows(counting: Counting, start: int, last: int, limits: Limits) -> Iterator[list[int]]:
    split = counting.board_split
    if not (split and split.is_wide):
        return islice(_swept_rows(counting, last, None, None, limits), start, None)
    size = most_marks(counting, last) * (8 + most_bits(counting, last) // 8)
    check_cost("the rows", limits, steps=(last - start + 1) * size // 8, memory=4 * size)

    def component(first: int, final: int) -> Iterator[fmpz_poly]:
        return map(fmpz_poly, _rows(Counting(split.component), first, final, limits))

    return (
        integer_coefficients(f[0] ** (split.classes - f[2]) * f[1] ** f[2]) if f else []
        for f in class_counts(split, start, last, component)
    )


def _swept_rows(
    counting: Counting, last: int, k: int | None, mod: int | None, limits: Limits
) -> Iterator[list[int]]:
    network, width = network_of(counting, limits, last), most_marks(counting, last)
    bits = mod.bit_length() if mod else most_bits(counting, last)
    # Rows average half their greatest width, and a row's object costs some steps of its own.
    check_sweep(network, last, bits, limits, 20 + (width // 2 if k is None else min(k, width)))
    return (row.coefficients() for row in sweep(network, row_ring(k, mod)))


def entry(counting: Counting, n: int, k: int, mod: int | None, limits: Limits) -> int:
    """The number of tilings of index n with k marks, exactly or modulo `mod`."""
    if mod == 1 or k > most_marks(counting, n):
        return 0
    value = _entries(counting, n, range(k, k + 1), mod, limits)[0]
    check_digits(value.bit_length(), limits)
    return value


def _entries(counting: Counting, n: int, ks: range, mod: int | None, limits: Limits) -> list[int]:
    if split := counting.board_split:
        return _entries_by_classes(split, n, ks.stop, mod, limits)[ks.start :]
    if counting.is_short(n) or n <= 2 * _column_bound(counting, ks.stop - 1, limits):
        row = next(islice(_swept_rows(counting, n, ks.stop - 1, mod, limits), n, None))
        return (row + [0] * ks.stop)[ks.start : ks.stop]
    return [_far_entry(column(counting, k, limits), n, mod, limits) for k in reversed(ks)][::-1]


def _entries_by_classes(
    split: Split, n: int, length: int, mod: int | None, limits: Limits
) -> list[int]:
    check_cost("that entry", limits, steps=length, memory=16 * length)
    if not (boards := split.boards(n)):
        return [0] * length
    (q, r), product = boards, fmpz_poly([1])
    for board, power in [(q, split.classes - r)] + [(q + 1, r)] * (r > 0):
        factor = fmpz_poly(_entries(Counting(split.component), board, range(length), mod, limits))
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


def _column_bound(counting: Counting, k: int, limits: Limits) -> int:
    """The coefficient of y^k in P/Q is a fraction over Q(x, 0)^(k+1)."""
    return (k + 1) * network_of(counting, limits).order_bound


@cached(lambda series: series.size_in_bytes)
def column(counting: Counting, k: int, limits: Limits) -> Series:
    """The generating function of column k, proved from its order bound."""
    bound = _column_bound(counting, k, limits)
    limits.check("max_derive_states", bound, "the column's recurrence may have order {}")
    swept = islice(_swept_rows(counting, 2 * bound, k, None, limits), 2 * bound)
    return prove_series([row[k] if k < len(row) else 0 for row in swept])
