"""Counts on a board that falls into residue classes, from the counts on one class."""

from collections.abc import Callable, Iterator
from itertools import islice, pairwise
from math import comb, gcd
from typing import TypeVar

from flint import fmpz_poly

from tileframework.engine.boards.problem import Problem, most_bits, most_tiles, network_of
from tileframework.engine.boards.residues import Split
from tileframework.engine.costs import check_cost
from tileframework.engine.series.rational import integer_coefficients
from tileframework.engine.walks.sweep import Ring, check_sweep, sweep
from tileframework.model.limits import Limits

T = TypeVar("T")


def class_counts(
    split: Split, start: int, last: int, component: Callable[[int, int], Iterator[T]]
) -> Iterator[tuple[T, T, int] | None]:
    """For boards of `start` to `last` cells: (a, b, r) such that the count is a^(m-r) b^r.

    None stands for a board without tilings. `component` gives one class's counts over a range.
    """
    first = split.blocks(start) // split.classes
    neighbours = pairwise(component(first, split.blocks(last) // split.classes + 1))

    def counts() -> Iterator[tuple[T, T, int] | None]:
        q, pair = first, next(neighbours)
        for cells in range(start, last + 1):
            boards = split.boards(cells)
            while boards and q < boards[0]:
                q, pair = q + 1, next(neighbours)
            yield boards and (*pair, boards[1])

    return counts()


def split_order_bound(split: Split, component_order: int) -> int:
    """An order bound for the whole board, from one for a class.

    For each r, the count on mq + r blocks is a form of degree m in the d numbers that determine
    the component's terms from q on, and a step of q acts linearly on such forms. Boards of whole
    cells reach only some r, and boards that are not whole blocks add zeros between the terms.
    """
    common = gcd(split.scale, split.block)
    blocks, cells = split.scale // common, split.block // common
    forms = comb(split.classes + component_order - 1, split.classes)
    return forms * cells * split.classes // gcd(split.classes, blocks)


def by_tiles_from_classes(split: Split, last: int, limits: Limits) -> list[int]:
    """The counts by number of tiles, up to `last` tiles.

    With y marking every tile, they are the coefficients of the sum of all boards' polynomials.
    The boards between one q and the next form a geometric series.
    """
    layout, classes = split.component, split.classes
    component = Problem(layout.marking(range(len(layout.pieces))))
    largest = max(piece.mask.bit_count() for piece in layout.pieces)
    longest = last * largest // (layout.scale * classes) + 1
    degree, bits = most_tiles(component, longest), most_bits(component, longest)
    size = classes * degree * (8 + classes * bits // 8)
    check_cost("counting by tiles", limits, steps=longest * size * 4, memory=8 * size)
    network = network_of(component, limits, longest)
    check_sweep(network, longest, bits, limits, degree)
    ring = Ring(
        fmpz_poly(), fmpz_poly([1]), lambda ways, marks: fmpz_poly([0] * marks + [ways]).__mul__
    )

    stride = split.scale // gcd(split.scale, split.block)
    total = fmpz_poly()
    for q, (shorter, longer) in enumerate(pairwise(islice(sweep(network, ring), longest + 1))):
        if residues := range(-q * classes % stride, classes, stride):
            a, b, length = shorter**stride, longer**stride, len(residues)
            series = length * a ** (length - 1) if a == b else (a**length - b**length) // (a - b)
            ends = shorter ** (classes - residues[-1]) * longer ** residues[0]
            total += series.mul_low(ends, last + 1)
    return integer_coefficients(total, last + 1)
