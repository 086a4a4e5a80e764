"""The counts at one small n of thousands of tile sets at once, with no digraph.

Each tile goes on the leftmost empty slot, as in the engine. A partial tiling remembers how often it
has used each shape, so one sweep serves every choice of colours. Counts wrap at 2^64.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from tileframework.engine.boards.layout import lay_out
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.search.budget import Budget
from tileframework.search.holes import Array, fillable, masks_of, shares
from tileframework.search.spaces import COLORS, Space

_USES_BITS = 24
_MOST_ROWS = 100_000
_STEPS_PER_ROW, _STEPS_PER_ROUND = 2, 2_000


@cache
def colorings(size: int) -> Array:
    """A row for each way to choose the numbers of colours of so many shapes."""
    return np.array(list(product(range(1, COLORS + 1), repeat=size)), np.uint64)


class Shapes:
    """A space's shapes as arrays, in which 0 is padding."""

    def __init__(self, space: Space) -> None:
        tiles = [tile for shape in space.shapes for tile in shape.tiles]
        shape_of = [index for index, shape in enumerate(space.shapes) for _ in shape.tiles]
        self.by = space.by
        self.layout = layout = lay_out(TileSet(tiles=tiles, board=space.board), Limits())
        own = [[p for p in layout.pieces if shape_of[p.tile] == i] for i in range(shape_of[-1] + 1)]
        rows = range(layout.rows)
        lying = [[p.mask for p in pieces if p.may_start(row)] for pieces in own for row in rows]
        self.masks = _padded(lying).reshape(len(own), layout.rows, -1)
        self.shares = _padded([list({s for p in pieces for s in shares(p.mask)}) for pieces in own])


def _padded(lists: Sequence[list[int]]) -> Array:
    longest = max(map(len, lists))
    return np.array([some + [0] * (longest - len(some)) for some in lists], np.int32)


class _Partial(NamedTuple):
    """Partial tilings with equally many tiles, a row for each, in order of their sets."""

    owner: Array
    seam: Array
    """The slots that are covered across the join of a circle. The tiling must end so too."""
    at: Array
    filled: Array
    uses: Array
    ways: Array

    def only(self, rows: Array) -> "_Partial":
        return _Partial(*(column.take(rows) for column in self))


class Counter:
    """Counts for sets of one size, each a row of indices of shapes."""

    def __init__(self, shapes: Shapes, sets: Array, budget: Budget) -> None:
        self.sets, self._by, self._layout, self._budget = sets, shapes.by, shapes.layout, budget
        count, size = sets.shape
        self._use_bits = _USES_BITS // size
        self._facts = masks_of(self._layout.longest)
        self._masks = shapes.masks[sets].swapaxes(1, 2).reshape(count * self._layout.rows, -1)
        one_use = 1 << self._use_bits * np.arange(size, dtype=np.int32)
        self._one_use = one_use.repeat(shapes.masks.shape[2])
        offered = shapes.shares[sets].reshape(count, -1)
        self._areas = offered.max(axis=1)
        self._fillable = fillable(offered, self._layout.longest)

    @property
    def reach(self) -> int:
        """The greatest n at which there is room to remember the uses."""
        return int((1 << self._use_bits) - 1) // self._layout.scale

    def counts(self, chosen: Array, n: int) -> tuple[Array, Array]:
        """The chosen sets that have a tiling, and a count for each of their `colorings`."""
        found = list(self._tilings(chosen, n))
        tilings = _Partial(*map(np.concatenate, zip(*found, strict=True)))
        tilings = self._merged(tilings._replace(seam=0 * tilings.seam, filled=0 * tilings.filled))
        colors = colorings(self.sets.shape[1])
        self._budget.spend(len(chosen) + len(tilings.at) * len(colors) // 4)
        kinds, kind = np.unique(tilings.uses, return_inverse=True)
        shifts = self._use_bits * np.arange(colors.shape[1])
        uses = (kinds[:, None] >> shifts & (1 << self._use_bits) - 1).astype(np.uint64)
        weights = (colors[:, None] ** uses).prod(axis=2).take(kind, axis=1) * tilings.ways
        firsts = _firsts(tilings.owner)
        return tilings.owner[firsts], np.add.reduceat(weights, firsts, axis=1).T

    def _tilings(self, chosen: Array, n: int) -> Iterator[_Partial]:
        scale, waiting = self._layout.scale, [(0, self._starts(chosen))]
        while waiting:
            placed, rows = waiting.pop()
            is_done = rows.at >= n * scale if self._by == "board" else np.array(placed == n)
            is_done = np.broadcast_to(is_done, rows.at.shape)
            done = rows.only(np.flatnonzero(is_done))
            beyond = done.at - n * scale if self._by == "board" else done.at % scale
            yield done.only(np.flatnonzero((done.filled + 1 << beyond) - 1 == done.seam))
            if len(done.at):
                rows = rows.only(np.flatnonzero(~is_done))
            if len(rows.at) > 3 * len(chosen):
                rows = self._merged(rows)
            for start in range(0, len(rows.at), _MOST_ROWS):
                some = _Partial(*(column[start : start + _MOST_ROWS] for column in rows))
                waiting.append((placed + 1, self._extended(some, n, n - placed - 1)))

    def _starts(self, chosen: Array) -> _Partial:
        """On a circle, every seam. One that no tiling has is never met again."""
        bits = int(self._masks.max()).bit_length() - 1 if self._layout.is_closed else 0
        seam = np.tile(np.arange(1 << bits, dtype=np.int32), len(chosen))
        at, ways = self._facts.full[seam].astype(np.int32), np.ones(len(seam), np.uint64)
        return _Partial(chosen.repeat(1 << bits), seam, at, seam >> at, 0 * seam, ways)

    def _extended(self, rows: _Partial, n: int, tiles_left: int) -> _Partial:
        """With one more tile, in every way that may yet lead to a tiling."""
        layout, facts = self._layout, self._facts
        place = rows.owner * layout.rows + rows.at % layout.rows if layout.rows > 1 else rows.owner
        masks, barred = self._masks.take(place, axis=0), rows.filled
        if self._by == "board" and not layout.is_closed:
            barred = barred | -1 << np.minimum(n * layout.scale - rows.at, layout.longest)
        fitting = np.flatnonzero((masks & barred[:, None] == 0) & (masks > 0))
        self._budget.spend(_STEPS_PER_ROUND + masks.size // 8 + _STEPS_PER_ROW * len(fitting))
        row = fitting // masks.shape[1]
        owner, filled = rows.owner.take(row), rows.filled.take(row) | masks.take(fitting)
        most = layout.longest if self._by == "board" else min(tiles_left, layout.longest)
        is_open = facts.widths.take(filled) & ~self._fillable[most].take(owner) == 0
        if self._by == "tiles":
            is_open &= facts.empty.take(filled) <= tiles_left * self._areas.take(owner)
        kept = np.flatnonzero(is_open)
        row, filled = row.take(kept), filled.take(kept)
        rows, gained = rows.only(row), facts.full.take(filled)
        uses = rows.uses + self._one_use.take(fitting.take(kept) - row * masks.shape[1])
        return rows._replace(at=rows.at + gained, filled=filled >> gained, uses=uses)

    def _merged(self, rows: _Partial) -> _Partial:
        """Rows with the same future become one. Their uses and slots ahead fix where they are."""
        bits = self._layout.longest
        lane = rows.owner << bits | rows.seam if self._layout.is_closed else rows.owner
        keys = (lane << _USES_BITS | rows.uses) << bits | rows.filled
        order = np.argsort(keys, kind="stable")
        firsts = _firsts(keys[order])
        return rows.only(order[firsts])._replace(ways=np.add.reduceat(rows.ways[order], firsts))


def _firsts(values: Array) -> Array:
    """Where each run of equal values begins."""
    return np.flatnonzero(np.diff(values, prepend=-1))
