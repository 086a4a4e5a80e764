"""A space's sets, through the sieve a few thousand at a time."""

from collections.abc import Iterator, Sequence

import numpy as np

from tileframework.model.boards import Line
from tileframework.search.budget import Budget
from tileframework.search.counter import Counter, Shapes
from tileframework.search.holes import Array
from tileframework.search.sieve import Sieve, Survivor, alignments
from tileframework.search.spaces import Indices, Space

_SETS_AT_ONCE = 4096


class Scan:
    def __init__(self, space: Space, terms: Sequence[int], budget: Budget) -> None:
        self._space, self._terms, self._budget = space, terms, budget
        self._shapes, self._aligned = Shapes(space), list(alignments(space, terms))

    def survivors(self, listed: Sequence[Indices], span: int) -> Iterator[Iterator[Survivor]]:
        """Those of each sieveful, for sets of one size whose spans round up to `span`."""
        sets = np.array(listed)
        if self._space.by == "board" and self._space.board == Line() and sets.shape[1] > 2:
            sets = sets[self._agree_without_last(sets, span)]
        return (sieve.survivors() for sieve in self._sieves(sets))

    def _agree_without_last(self, sets: Array, span: int) -> Array:
        """The last tile fits on no line shorter than itself, so there the others must agree."""
        others = sets[:, :-1]
        keys = others @ len(self._space.shapes) ** np.arange(others.shape[1])
        _, distinct, kind = np.unique(keys, return_index=True, return_inverse=True)
        agree = [sieve.agreeing_below(span) for sieve in self._sieves(others[distinct])]
        return np.concatenate(agree)[kind]

    def _sieves(self, sets: Array) -> Iterator[Sieve]:
        for start in range(0, len(sets), _SETS_AT_ONCE):
            counter = Counter(self._shapes, sets[start : start + _SETS_AT_ONCE], self._budget)
            yield Sieve(counter, self._terms, self._aligned)
