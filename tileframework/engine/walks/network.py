"""A weighted digraph, whose walks stand for tilings."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple


class Step(NamedTuple):
    """An arc to node `target`, with the weight `ways` * x^`size` * y^`marks`."""

    target: int
    size: int
    ways: int
    marks: int


@dataclass(frozen=True, eq=False)
class Network:
    """A weighted digraph. A step of size 0 leads to a node of lower `levels` entry."""

    steps: tuple[tuple[Step, ...], ...]
    levels: tuple[int, ...]

    @cached_property
    def arc_count(self) -> int:
        return sum(map(len, self.steps))

    @cached_property
    def longest_in(self) -> list[int]:
        """For each node, the greatest size of a step into it."""
        longest = [1] + [0] * (len(self.steps) - 1)
        for steps in self.steps:
            for target, size, _, _ in steps:
                if size > longest[target]:
                    longest[target] = size
        return longest

    @cached_property
    def window(self) -> int:
        """How many values a sweep keeps: one for each node, as far back as any step reaches."""
        return len(self.steps) * (max(self.longest_in) + 1)

    @cached_property
    def order_bound(self) -> int:
        """A bound on the order of the counts' recurrence, and on the index where it starts.

        With A the matrix of weights, the counts' generating function is a cofactor of I - A over
        det(I - A), and a determinant's degree is at most the sum of its columns' degrees.
        """
        return sum(self.longest_in)

    @property
    def size_in_bytes(self) -> int:
        return 100 * len(self.steps) + 120 * self.arc_count
