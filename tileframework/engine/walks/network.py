"""A weighted digraph, whose walks from a start to a finish stand for tilings."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, Self

Column = Any
"""Whole numbers: a tuple or a list, or in a large network a NumPy array."""


class Step(NamedTuple):
    """An arc with the weight `ways` * x^`size` * y^`marks`."""

    source: int
    target: int
    size: int
    ways: int
    marks: int


class Steps(NamedTuple):
    """Many steps, a column for each field."""

    sources: Column
    targets: Column
    sizes: Column
    ways: Column
    marks: Column


class Lane(NamedTuple):
    """The walks from any of these starts to any of these finishes."""

    starts: list[int]
    finishes: list[int]


def _listed(column: Column) -> Sequence[int]:
    return column if isinstance(column, list | tuple) else column.tolist()


def _longest_in(steps: Steps, nodes: int) -> list[int]:
    longest = [0] * nodes
    for target, size in zip(_listed(steps.targets), _listed(steps.sizes), strict=True):
        if size > longest[target]:
            longest[target] = size
    return longest


@dataclass(frozen=True, eq=False)
class Network:
    """A count adds up the walks of all lanes. A step of size 0 leads to a lower level."""

    steps: Steps
    levels: Column
    lanes: tuple[Lane, ...]
    order_bound: int
    """A bound on the order of the counts' recurrence, and on the index where it starts."""
    longest: int
    """The greatest size of a step, and at least 1."""

    @classmethod
    def of(cls, steps: Sequence[Step], levels: Sequence[int], lanes: tuple[Lane, ...]) -> Self:
        """With A the matrix of weights, the generating function is cofactors over det(I - A).

        A determinant's degree is at most the sum of its columns' degrees. No cycle has a node
        that no step leaves, so those add only to a cofactor, one at a time. And a cofactor lacks
        its start's column.
        """
        columns = Steps(*zip(*steps, strict=True)) if steps else Steps((), (), (), (), ())
        longest_in = _longest_in(columns, len(levels))
        inner = {node: longest_in[node] for node in set(columns.sources)}
        last = max((size for node, size in enumerate(longest_in) if node not in inner), default=0)
        is_spared = all(inner.get(start) for lane in lanes for start in lane.starts)
        bound = sum(inner.values()) + last + (not is_spared)
        return cls(columns, levels, lanes, max(1, bound), max([1, *longest_in]))

    @property
    def node_count(self) -> int:
        return len(self.levels)

    @cached_property
    def level_count(self) -> int:
        return len(set(_listed(self.levels)))

    @cached_property
    def weight_bits(self) -> int:
        """The length of the greatest number of ways."""
        return max(map(abs, set(_listed(self.steps.ways))), default=0).bit_length()

    @property
    def step_count(self) -> int:
        return len(self.steps.sources)

    @property
    def size_in_bytes(self) -> int:
        return 40 * self.node_count + 70 * self.step_count

    def longest_in(self) -> list[int]:
        """For each node, the greatest size of a step into it."""
        return _longest_in(self.steps, self.node_count)

    def by_level(self) -> list[tuple[int, int, list[Step]]]:
        """Each node's level, number and steps, in an order fit for computing them."""
        leaving: list[list[Step]] = [[] for _ in range(self.node_count)]
        for step in map(Step, *map(_listed, self.steps)):
            leaving[step.source].append(step)
        return sorted(zip(_listed(self.levels), range(self.node_count), leaving, strict=True))
