"""A large network, built a whole frontier at a time in arrays of masks.

The moves are those of `ends.cell_by_cell`. At a column boundary of a strip, mirror images have the
same future if the flip changes nothing that is counted, and only the lesser is kept.
"""

from collections import defaultdict
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order

from tileframework.engine.boards.digraph import NO_PIECE
from tileframework.engine.boards.ends import Ends, View
from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.line import pieces_by_offset
from tileframework.engine.boards.problem import Problem
from tileframework.engine.boards.strip import mirrored
from tileframework.engine.walks.network import Lane, Network, Steps
from tileframework.model.limits import Limits

Array = NDArray[np.int64]
Place = tuple[int, View]
"""What the nodes of one frontier share: their offset, and their view."""

_WORD = 2**62 - 1
# So many nodes or arcs in arrays cost about as much as one node in Python.
_TO_A_NODE = 24
_NODES_TO_A_FRONTIER = 20
_NOTHING = np.empty(0, np.int64)


class _Arcs(NamedTuple):
    """Arcs that all lead to one place, with their targets still as masks."""

    sources: Array
    pieces: Array
    masks: Array
    place: Place


class _Explorer:
    def __init__(self, layout: Layout, horizon: int | None) -> None:
        self.ends = Ends(layout)
        self.offsets: list[Array] = []
        self.arcs: list[_Arcs] = []
        self._layout, self._horizon = layout, horizon
        self._starting_at = pieces_by_offset(layout)
        self._is_symmetric = (
            layout.rows > 1 and layout.longest > layout.rows and layout.is_symmetric
        )
        self._count = 0
        self.known: dict[Place, tuple[Array, Array]] = defaultdict(lambda: (_NOTHING, _NOTHING))
        """The masks met at each place, in order, and their nodes' numbers."""

    def explore(self, limits: Limits) -> None:
        """Frontiers are met in order of position, so each node is expanded with the most room."""
        scale, size = self._layout.scale, 0
        waiting = defaultdict(list, {(0, v): [np.zeros(1, np.int64)] for v in self.ends.first()})
        queue = sorted(waiting)
        while queue:
            position, view = heappop(queue)
            done, offset = divmod(position, scale)
            masks, numbers = self._admit((offset, view), waiting.pop((position, view)))
            size += _TO_A_NODE * _NODES_TO_A_FRONTIER + len(masks)
            for arcs in self._leaving(position, view, masks, numbers):
                self.arcs.append(arcs)
                key = done * scale + (arcs.place[0] or scale), arcs.place[1]
                if key not in waiting:
                    heappush(queue, key)
                waiting[key].append(arcs.masks)
                size += len(arcs.masks)
            if size > _TO_A_NODE * limits.max_states:
                raise limits.refusal("max_states", "the tile set's digraph is too large")

    def _admit(self, place: Place, arrivals: list[Array]) -> tuple[Array, Array]:
        """Number the masks that are new here."""
        masks, (known, numbers) = np.sort(np.concatenate(arrivals)), self.known[place]
        masks = masks[np.diff(masks, prepend=-1) != 0]
        at = np.searchsorted(known, masks)
        is_new = np.append(known, -1)[at] != masks
        masks, at = masks[is_new], at[is_new]
        fresh = np.arange(self._count, self._count + len(masks))
        self._count += len(masks)
        self.known[place] = np.insert(known, at, masks), np.insert(numbers, at, fresh)
        self.offsets.append(np.full(len(masks), place[0]))
        return masks, fresh

    def _leaving(self, position: int, view: View, masks: Array, numbers: Array) -> Iterator[_Arcs]:
        layout, offset = self._layout, position % self._layout.scale
        if view.left == 0 or not len(masks):
            return
        holes = view.holes >> offset & _WORD
        passing = np.flatnonzero((masks | holes) & 1)
        chosen, pieces, added = [passing], [NO_PIECE], [0]
        for index, mask, needed in [] if holes & 1 else self._starting_at(offset):
            end = position + mask.bit_length()
            has_room = self._horizon is None or end <= self._horizon * layout.scale
            if has_room and (layout.overhanging or not mask & holes):
                chosen.append(np.flatnonzero(masks & (needed | 1) == 0))
                pieces.append(index)
                added.append(mask)
        rows, counts = np.concatenate(chosen), list(map(len, chosen))
        filled, placed = masks[rows] | np.repeat(added, counts), np.repeat(pieces, counts)
        blocked = filled | holes
        gains = np.minimum(np.frexp(~blocked & (blocked + 1))[1] - 1, layout.scale - offset)
        for gained in np.flatnonzero(np.bincount(gains)).tolist():
            some = np.flatnonzero(gains == gained)
            place = (offset + gained) % layout.scale, view
            arcs = _Arcs(numbers[rows[some]], placed[some], filled[some] >> gained, place)
            yield from [arcs] if place[0] else self._into_next_cell(arcs, view)

    def _into_next_cell(self, arcs: _Arcs, view: View) -> Iterator[_Arcs]:
        layout, masks = self._layout, arcs.masks
        if self._is_symmetric:
            columns = -(-(layout.longest - 1) // layout.rows)
            masks = np.minimum(masks, mirrored(masks, layout.rows, columns))
        for later in self.ends.after(view):
            fit = slice(None) if layout.overhanging else masks & (later.holes & _WORD) == 0
            ahead = masks[fit] * 0 if layout.overhanging and later.left == 0 else masks[fit]
            yield _Arcs(arcs.sources[fit], arcs.pieces[fit], ahead, (0, later))

    def numbers(self, place: Place, masks: Array) -> Array:
        known, numbers = self.known[place]
        return numbers[np.searchsorted(known, masks)]


def network_in_arrays(problem: Problem, limits: Limits, horizon: int | None) -> Network:
    found = _Explorer(problem.layout, horizon)
    found.explore(limits)
    offsets = np.concatenate(found.offsets)
    sources = np.concatenate([_NOTHING, *(arcs.sources for arcs in found.arcs)])
    pieces = np.concatenate([_NOTHING, *(arcs.pieces for arcs in found.arcs)])
    targets = np.concatenate([_NOTHING, *(found.numbers(a.place, a.masks) for a in found.arcs)])
    empty = {
        view: int(numbers[0])
        for (offset, view), (masks, numbers) in found.known.items()
        if offset == 0 and len(masks) and masks[0] == 0
    }
    starts = [empty[view] for view in found.ends.first()]
    finishes = [node for view, node in empty.items() if found.ends.may_end(view)]

    is_kept = _leading_to(finishes, sources, targets, len(offsets))
    used = is_kept[targets]
    is_kept[starts] = True
    number = np.cumsum(is_kept) - 1
    sources, targets, pieces = number[sources[used]], number[targets[used]], pieces[used]
    offsets = offsets[is_kept]
    sizes = offsets[targets] == 0 if problem.by == "board" else pieces != NO_PIECE
    weights = np.array([*((p.colors, p.marks) for p in problem.layout.pieces), (1, 0)])
    return Network(
        Steps(sources, targets, sizes.astype(np.int8), weights[pieces, 0], weights[pieces, 1]),
        -offsets if problem.by == "board" else _depths(sources[~sizes], targets[~sizes], offsets),
        (Lane(number[starts].tolist(), number[finishes].tolist()),),
        order_bound=int(np.count_nonzero(np.bincount(targets[sizes]))) + 1,
        longest=1,
    )


def _leading_to(ends: list[int], sources: Array, targets: Array, nodes: int) -> NDArray[np.bool_]:
    """Which nodes have a path to one of the ends."""
    heads = np.append(targets, np.full(len(ends), nodes))
    tails = np.append(sources, np.array(ends, np.int64))
    backwards = csr_array((np.ones(len(heads)), (heads, tails)), shape=(nodes + 1, nodes + 1))
    reached = np.zeros(nodes + 1, bool)
    reached[breadth_first_order(backwards, nodes, return_predecessors=False)] = True
    return reached[:nodes]


def _depths(sources: Array, targets: Array, nodes: Array) -> Array:
    """For each node, the length of the longest path from it along these arcs."""
    depths = np.zeros_like(nodes)
    while (too_low := depths[sources] <= depths[targets]).any():
        np.maximum.at(depths, sources[too_low], depths[targets[too_low]] + 1)
    return depths
