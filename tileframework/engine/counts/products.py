"""Counts on a board that falls into residue classes, as products of the counts on one class."""

from collections.abc import Callable, Iterator
from itertools import islice, pairwise
from math import comb, gcd
from typing import Generic, TypeVar

from flint import fmpz_poly

from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import Problem, most_bits, most_marks
from tileframework.engine.boards.residues import Split
from tileframework.engine.costs import check_cost
from tileframework.engine.series.rational import integer_coefficients
from tileframework.engine.walks.sweep import Ring, check_sweep, sweep
from tileframework.model.limits import Limits

T = TypeVar("T")

Factors = tuple[int, list[tuple[T, int]]]
"""A whole number, times some values each to a power."""


class _Reader(Generic[T]):
    """A stream of values from index `first` on, read at indices that go back by one at most."""

    def __init__(self, values: Iterator[T], first: int) -> None:
        self._values, self._next = values, first
        self._recent: list[T] = []

    def at(self, index: int) -> T:
        while self._next <= index:
            self._recent = [*self._recent[-1:], next(self._values)]
            self._next += 1
        return self._recent[index - self._next]


def class_factors(
    split: Split, start: int, last: int, component: Callable[[int, int], Iterator[T]]
) -> Iterator[Factors[T]]:
    """For boards of `start` to `last` cells. `component` gives one class's values over a range."""
    is_line, readers = not split.component.is_closed, dict[int, _Reader[T]]()

    def reader(boards: int) -> _Reader[T]:
        if boards not in readers:
            first, final = split.blocks(start) // boards, split.blocks(last) // boards + is_line
            readers[boards] = _Reader(component(first, final), first)
        return readers[boards]

    def factors(cells: int) -> Factors[T]:
        factor, parts = split.parts(cells)
        boards = sum(parts.values())
        return factor, [(reader(boards).at(length), power) for length, power in parts.items()]

    reader(split.classes if is_line else 1)  # The longest boards, so that any refusal comes now.
    return map(factors, range(start, last + 1))


def product_of(factors: Factors[fmpz_poly], length: int, limits: Limits) -> fmpz_poly:
    """The first `length` coefficients of a product of polynomials."""
    product = fmpz_poly([factors[0]])
    for factor, power in factors[1]:
        bits = power * (factor.height_bits() + length.bit_length())
        terms = min(length, power * factor.length())
        check_cost("that product", limits, steps=terms * bits // 64, memory=terms * bits // 2)
        product = product.mul_low(factor.pow_trunc(power, terms or 1), length)
    return product


def split_order_bound(split: Split, component_order: int) -> int:
    """An order bound for the whole board, from one for a class.

    For each r, the count on mq + r blocks is a form in the d numbers that determine the
    component's terms from some point on, and a step of q acts linearly on such forms. Its degree
    is the number of small boards. Boards of whole cells reach only some r, and boards that are
    not whole blocks add zeros between the terms.
    """
    common, classes = gcd(split.scale, split.block), split.classes
    blocks, cells = split.scale // common, split.block // common

    def forms(degree: int) -> int:
        return comb(degree + component_order - 1, degree)

    if not split.component.is_closed:
        return max(1, forms(classes) * cells * classes // gcd(classes, blocks))
    return 1 + cells * classes * sum(forms(g) for g in range(1, classes + 1) if classes % g == 0)


def rows_by_tiles(split: Split, last: int, limits: Limits) -> list[list[int]]:
    """Rows 0 to `last` of the triangle by number of tiles. Without marks, a row is one count.

    A tile weighs y^width and a mark y, so the rows lie end to end in the sum of all boards'
    polynomials.
    """
    layout, classes = split.component, split.classes
    width = most_marks(Problem(layout, "tiles"), last) + 1
    pieces = tuple(piece._replace(marks=width + piece.marks) for piece in layout.pieces)
    component, length = Problem(layout._replace(pieces=pieces)), (last + 1) * width
    blocks = last * max(piece.mask.bit_count() for piece in pieces) // layout.scale
    longest = blocks if layout.is_closed else blocks // classes + 1
    degree, bits = most_marks(component, longest), most_bits(component, longest)
    size = (
        degree * (8 + bits // 8)
        if layout.is_closed
        else classes * degree * (8 + classes * bits // 8)
    )
    check_cost("counting by tiles", limits, steps=longest * size // 4, memory=8 * size)
    network = network_of(component, limits, longest)
    check_sweep(network, longest, bits, limits, degree // 4 + 1)
    ring = Ring(
        fmpz_poly(), fmpz_poly([1]), lambda ways, marks: lambda p: (p * ways).left_shift(marks)
    )

    def polynomials(first: int, final: int) -> Iterator[fmpz_poly]:
        return islice(sweep(network, ring), first, final + 1)

    products: Iterator[fmpz_poly]
    if layout.is_closed:
        boards = class_factors(split, 0, blocks * split.block // split.scale, polynomials)
        products = (product_of(factors, length, limits) for factors in boards)
    else:
        products = _runs_of_lines(split, polynomials(0, longest), length)
    entries = integer_coefficients(sum(products, fmpz_poly()), length)
    return [entries[first : first + width] for first in range(0, length, width)]


def _runs_of_lines(split: Split, counts: Iterator[fmpz_poly], length: int) -> Iterator[fmpz_poly]:
    """The lines from mq blocks to just short of m(q + 1) form a geometric series."""
    classes, stride = split.classes, split.scale // gcd(split.scale, split.block)
    for q, (shorter, longer) in enumerate(pairwise(counts)):
        if residues := range(-q * classes % stride, classes, stride):
            a, b, terms = shorter**stride, longer**stride, len(residues)
            series = terms * a ** (terms - 1) if a == b else (a**terms - b**terms) // (a - b)
            ends = shorter ** (classes - residues[-1]) * longer ** residues[0]
            yield series.mul_low(ends, length)
