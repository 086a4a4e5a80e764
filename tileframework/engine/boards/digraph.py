"""The metatile digraph: the states met when every tile goes on the leftmost empty slot."""

from collections import defaultdict
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import NamedTuple

from tileframework.engine.boards.layout import Layout
from tileframework.engine.cache import cached
from tileframework.model.limits import Limits

Node = tuple[int, int]
"""The leftmost empty slot's offset within its cell, and the mask of filled slots from there on."""

EMPTY: Node = (0, 0)


class Arc(NamedTuple):
    """Placing one piece, which leads to node number `target` and completes `cells` cells."""

    piece: int
    target: int
    cells: int


@dataclass(frozen=True, eq=False)
class Digraph:
    """Tilings of an n-board are the walks from node 0, the empty one, back to it in n cells.

    Every node lies on such a walk. `arcs[v]` leave node v, in the order of the pieces. An arc
    that completes no cell leads to a greater offset, so such arcs form no cycle.
    """

    layout: Layout
    nodes: tuple[Node, ...]
    arcs: tuple[tuple[Arc, ...], ...]

    @property
    def size_in_bytes(self) -> int:
        return len(self.nodes) * (250 + self.layout.longest // 7) + 110 * sum(map(len, self.arcs))

    def used_pieces(self) -> set[int]:
        """The pieces that occur in some tiling."""
        return {arc.piece for arcs in self.arcs for arc in arcs}


def place(node: Node, mask: int, scale: int) -> tuple[Node, int]:
    """The node after a piece that fits goes on the leftmost empty slot, and the slots gained."""
    offset, filled = node
    filled |= mask
    gained = (filled ^ (filled + 1)).bit_length() - 1
    return ((offset + gained) % scale, filled >> gained), gained


@cached(lambda digraph: digraph.size_in_bytes)
def build_digraph(layout: Layout, limits: Limits, horizon: int | None = None) -> Digraph:
    """The digraph, or with a `horizon`, a part that holds every tiling of up to that many cells."""
    scale = layout.scale
    room = None if horizon is None else horizon * scale
    pieces = [(i, p.mask, p.starts, p.mask.bit_length()) for i, p in enumerate(layout.pieces)]
    # Wide masks and many tiles cost time and memory too, so such nodes count as several.
    node_size = (1 + len(pieces) // 16) * (1 + layout.longest // 2048)
    size = 0
    moves: dict[Node, list[tuple[int, Node, int]]] = {}
    # Nodes are met in order of position, so each is expanded where it has the most room.
    positions, waiting = [0], {0: [EMPTY]}
    while positions:
        position = heappop(positions)
        for node in waiting.pop(position):
            if node in moves:
                continue
            moves[node] = found = []
            offset, filled = node
            for index, mask, starts, span in pieces:
                if filled & mask or not (starts is None or offset in starts):
                    continue
                if room is not None and position + span > room:
                    continue
                target, gained = place(node, mask, scale)
                found.append((index, target, (offset + gained) // scale))
                if position + gained not in waiting:
                    waiting[position + gained] = []
                    heappush(positions, position + gained)
                waiting[position + gained].append(target)
            size += node_size + len(found) // 4
            if size > limits.max_states:
                raise limits.refusal("max_states", "the tile set's digraph is too large")
    return _without_dead_ends(layout, moves)


def _without_dead_ends(layout: Layout, moves: dict[Node, list[tuple[int, Node, int]]]) -> Digraph:
    sources = defaultdict(list)
    for node, found in moves.items():
        for _, target, _ in found:
            sources[target].append(node)
    alive, frontier = {EMPTY}, [EMPTY]
    for node in frontier:
        for source in sources[node]:
            if source not in alive:
                alive.add(source)
                frontier.append(source)
    number = {node: i for i, node in enumerate(node for node in moves if node in alive)}
    arcs = tuple(
        tuple([Arc(piece, number[to], cells) for piece, to, cells in moves[node] if to in alive])
        for node in number
    )
    return Digraph(layout, tuple(number), arcs)
