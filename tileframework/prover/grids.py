"""The cases of a region, in the variables of the claim."""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from math import prod
from operator import add
from typing import NamedTuple

from tileframework.prover.linear import entry
from tileframework.prover.regions import Region

Case = tuple[int, ...]
"""A value for each variable."""


class Axis(NamedTuple):
    """A direction in a grid, with `length` points along it, or no end."""

    step: Case
    length: int | None


class Grid(NamedTuple):
    """The cases reached from `start` by steps along the axes."""

    start: Case
    axes: tuple[Axis, ...]

    @property
    def size(self) -> int | None:
        return prod(axis.length or 0 for axis in self.axes) or None

    def least(self, variable: int) -> int:
        """The least value of a variable that has one."""
        drops = (min(0, step[variable]) * (length - 1) for step, length in self.axes if length)
        return self.start[variable] + sum(drops)

    def at(self, steps: Sequence[int]) -> Case:
        """The case that is so many steps along each axis."""
        moves = [
            [count * size for size in a.step] for a, count in zip(self.axes, steps, strict=True)
        ]
        return tuple(map(sum, zip(self.start, *moves, strict=True)))

    def corner(self, lengths: Sequence[int]) -> "Grid":
        """At most so many points along each axis."""
        pairs = zip(self.axes, lengths, strict=True)
        return Grid(self.start, tuple(Axis(a.step, min(n, a.length or n)) for a, n in pairs))

    def cases(self, rank: Callable[[Case], tuple[int, Case]]) -> Iterator[Case]:
        """Smallest first, if each step raises the rank. Axes taken in order meet each once."""
        pending = [(rank(self.start), 0, 1)]
        while pending:
            (_, case), latest, run = heappop(pending)
            yield case
            for index, (step, length) in enumerate(self.axes[latest:], latest):
                reached = run + 1 if index == latest else 2
                if length is None or reached <= length:
                    heappush(pending, (rank(tuple(map(add, case, step))), index, reached))


def grid_of(region: Region) -> Grid:
    def axis(variable: int) -> Axis:
        step = tuple(int(entry(form.slopes, variable)) for form in region.point)
        last = region.lasts[variable]
        return Axis(step, int(last.constant) + 1 if last else None)

    start = tuple(int(form.constant) for form in region.point)
    return Grid(start, tuple(map(axis, region.axes)))
