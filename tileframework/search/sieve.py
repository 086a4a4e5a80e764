"""Dropping tile sets at the first term that they miss."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, takewhile
from operator import not_
from typing import NamedTuple

import numpy as np

from tileframework.search.counter import Counter, colorings
from tileframework.search.holes import Array
from tileframework.search.spaces import COLORS, Indices, Space

# A tile that no tiling has used by this n is taken to be idle.
_FARTHEST = 32
# Few sets agree by chance with terms of so many bits, and the engine is quicker at the rest.
_TELLING_BITS = 30


class Alignment(NamedTuple):
    """Term i is the count at first + step·i, for each i from `skipped` on."""

    first: int
    step: int
    skipped: int = 0


class Survivor(NamedTuple):
    shapes: Indices
    colors: tuple[int, ...]
    alignment: Alignment


def alignments(space: Space, terms: Sequence[int]) -> Iterator[Alignment]:
    """Those that the terms allow, since every count is 1 at n = 0, and 0 before that.

    The first term is skipped where it alone stands in the way, as in 2, 1, 3, 4, 7.
    """
    zeros = len(list(takewhile(not_, terms[1:])))
    for step in space.steps:
        earliest = -1 - zeros if step == 1 and any(terms[zeros + 2 :]) else 0
        for first in (earliest,) * (earliest < 0) + tuple(range(space.last_first + 1)):
            wrong = [i for i in range(1 - first) if terms[i] != (first + i == 0)]
            if wrong in ([], [0]):
                yield Alignment(first, step, skipped=len(wrong))


class Sieve:
    """Which of a counter's sets agree with the terms so far: how aligned, and in what colours."""

    def __init__(self, counter: Counter, terms: Sequence[int], aligned: Sequence[Alignment]):
        self._counter, self._aligned = counter, aligned
        self._last = min(_FARTHEST, counter.reach)
        self._targets = [_targets(terms, alignment, self._last) for alignment in aligned]
        count, self._size = counter.sets.shape
        self._is_alive = np.ones((len(aligned), count), bool)
        self._is_ruled_out = np.zeros((len(aligned), count, COLORS**self._size), bool)

    def agreeing_below(self, bound: int) -> Array:
        """For each set, whether it has the terms at every n below this."""
        for n in range(1, bound):
            self._sift(n)
        return np.asarray(self._is_alive.any(axis=0))

    def survivors(self) -> Iterator[Survivor]:
        """The coloured sets that have the early terms, and no idle tile beside others."""
        for n in range(1, self._last + 1):
            for a in self._sift(n):
                if self._targets[a][n].is_telling:
                    yield from self._taken(a, with_idle=False)
        for a in range(len(self._aligned)):
            yield from self._taken(a, with_idle=self._size == 1)

    def _sift(self, n: int) -> list[int]:
        """Check the count at n, and give the alignments that asked for it."""
        is_alive = self._is_alive
        asking = [a for a, some in enumerate(self._targets) if n in some and is_alive[a].any()]
        if not asking:
            return []
        tiled, counts = self._counter.counts(np.flatnonzero(is_alive[asking].any(axis=0)), n)
        for a in asking:
            if term := self._targets[a][n].term:
                own = np.flatnonzero(is_alive[a, tiled])
                rows = tiled[own]
                missed = self._is_ruled_out[a, rows] | (counts[own] != np.uint64(term % 2**64))
                is_alive[a] = False
                is_alive[a, rows], self._is_ruled_out[a, rows] = ~missed.all(axis=1), missed
            else:
                is_alive[a, tiled] = False
        return asking

    def _taken(self, a: int, *, with_idle: bool) -> Iterator[Survivor]:
        """Take an alignment's survivors out of the sieve."""
        rows = np.flatnonzero(self._is_alive[a])
        left = ~self._is_ruled_out[a, rows]
        taken = left if with_idle else left & ~_has_idle_tile(left, self._size)
        self._is_ruled_out[a, rows] |= taken
        self._is_alive[a, rows] = (left & ~taken).any(axis=1)
        for row, column in np.argwhere(taken):
            shapes, colors = self._counter.sets[rows[row]], colorings(self._size)[column]
            yield Survivor(tuple(shapes.tolist()), tuple(colors.tolist()), self._aligned[a])


class _Target(NamedTuple):
    term: int
    is_telling: bool


def _targets(terms: Sequence[int], aligned: Alignment, last: int) -> dict[int, _Target]:
    indices = range(aligned.first, last + 1, aligned.step)
    pairs = [(n, term) for n, term in zip(indices, terms, strict=False) if n > 0]
    seen = accumulate(term.bit_length() for _, term in pairs)
    return {n: _Target(t, bits >= _TELLING_BITS) for (n, t), bits in zip(pairs, seen, strict=True)}


def _has_idle_tile(agrees: Array, size: int) -> Array:
    """A count rises with the colours of each tile that it uses, so all agree only if it is idle."""
    cube = agrees.reshape(len(agrees), *[COLORS] * size)
    idle = np.zeros_like(cube)
    for axis in range(1, size + 1):
        idle |= cube.all(axis=axis, keepdims=True)
    return idle.reshape(agrees.shape)
