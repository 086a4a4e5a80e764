"""From the moves that a board allows to the digraph of those that some tiling makes."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from heapq import heappop, heappush
from typing import Any, NamedTuple

from tileframework.engine.boards.layout import Layout
from tileframework.engine.walks.network import Lane
from tileframework.model.limits import Limits

Node = tuple[Any, ...]
"""The leftmost empty slot's offset within its cell, the mask of filled slots from there on, and
then whatever else the board and its rules must remember."""

EMPTY: Node = (0, 0)
NO_PIECE = -1
NO_METATILE = -1


class Arc(NamedTuple):
    """Placing one piece, or passing over filled slots, which completes `cells` cells."""

    piece: int
    target: int
    cells: int
    copies: int
    metatile: int
    """Which of the metatiles that a problem names it completes."""


Move = tuple[int, Node, int, int, int]
"""An arc whose target has no number yet."""

Graph = dict[Node, list[Move]]


class Machine(NamedTuple):
    """A board as a rule for what may come next. Tilings lead from a start to its lane's finish."""

    starts: Mapping[Node, int]
    """The lane of each."""
    moves: Callable[[Node, int], list[Move]]
    """Those from a node that is first met after so many cells."""
    finish: Callable[[Node], int | None]
    """The lane, if any, whose walks may end at a node."""


@dataclass(frozen=True, eq=False)
class Digraph:
    """Every node but a start lies on a walk to a finish. Arcs are in the order of the pieces.

    An arc that completes no cell leads to a greater offset, so such arcs form no cycle.
    """

    layout: Layout
    nodes: tuple[Node, ...]
    arcs: tuple[tuple[Arc, ...], ...]
    lanes: tuple[Lane, ...]

    @property
    def size_in_bytes(self) -> int:
        return len(self.nodes) * (250 + self.layout.longest // 7) + 130 * sum(map(len, self.arcs))

    def used_pieces(self) -> set[int]:
        """The pieces that occur in some tiling."""
        return {arc.piece for arcs in self.arcs for arc in arcs} - {NO_PIECE}


def explore(machine: Machine, layout: Layout, limits: Limits) -> Graph:
    """Nodes are met in order of position, so each is expanded where it has the most room."""
    # Wide masks and many tiles cost time and memory too, so such nodes count as several.
    widest = layout.longest + layout.scale * max((abs(c) for _, c in layout.missing), default=0)
    node_size = (1 + len(layout.pieces) // 16) * (1 + widest // 2048)
    scale, size = layout.scale, 0
    graph: Graph = {}
    positions, waiting = [0], {0: list(machine.starts)}
    while positions:
        position = heappop(positions)
        done = position // scale
        for node in waiting.pop(position):
            if node in graph:
                continue
            graph[node] = found = machine.moves(node, done)
            for _, target, cells, _, _ in found:
                reached = (done + cells) * scale + target[0]
                if reached not in waiting:
                    waiting[reached] = []
                    heappush(positions, reached)
                waiting[reached].append(target)
            size += node_size + len(found) // 4
            if size > limits.max_states:
                raise limits.refusal("max_states", "the tile set's digraph is too large")
    return graph


def sources_in(graph: Graph) -> dict[Node, list[Node]]:
    sources = defaultdict(list)
    for node, moves in graph.items():
        for move in moves:
            sources[move[1]].append(node)
    return sources


def leading_to(
    ends: Iterable[Node], sources: dict[Node, list[Node]], seen: set[Node]
) -> list[Node]:
    """The ends, and the nodes not yet seen that have a path to one. All are then `seen`."""
    found = list(ends)
    seen.update(found)
    for node in found:
        for source in sources[node]:
            if source not in seen:
                seen.add(source)
                found.append(source)
    return found


def build(machine: Machine, layout: Layout, limits: Limits) -> Digraph:
    """A machine's digraph, without its dead ends. Node 0 is the first start."""
    graph = explore(machine, layout, limits)
    finishes = {node: lane for node in graph if (lane := machine.finish(node)) is not None}
    alive: set[Node] = set()
    leading_to(finishes, sources_in(graph), alive)
    number = {v: i for i, v in enumerate(v for v in graph if v in alive or v in machine.starts)}
    arcs = tuple(
        tuple([Arc(p, number[to], c, w, m) for p, to, c, w, m in graph[node] if to in alive])
        for node in number
    )
    lanes: dict[int, Lane] = defaultdict(lambda: Lane([], []))
    for node, lane in machine.starts.items():
        lanes[lane].starts.append(number[node])
    for node, lane in finishes.items():
        lanes[lane].finishes.append(number[node])
    return Digraph(layout, tuple(number), arcs, tuple(lanes.values()))
