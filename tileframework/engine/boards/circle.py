"""A board with its ends joined. Its tilings are closed walks, each with one cell boundary chosen.

A node depends only on the last few tiles, so a tiling that repeats is a walk that repeats.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence

from tileframework.engine.boards.digraph import (
    Graph,
    Machine,
    Move,
    Node,
    explore,
    leading_to,
    sources_in,
)
from tileframework.engine.boards.ends import cell_by_cell
from tileframework.engine.boards.layout import Layout, Piece
from tileframework.engine.boards.line import line
from tileframework.engine.boards.rules import Rule, obeying
from tileframework.model.limits import Limits

_NO_CELLS: Node = (0, -1)


def circle(layout: Layout, rules: Sequence[Rule], limits: Limits) -> Machine:
    """A walk starts after the move that passes the join, and ends with a twin of that move.

    The twin has a copy for each cell boundary that could be the join.
    """
    graph, parts = _cycles(line, layout, rules, limits)
    entered = {target for moves in graph.values() for _, target, cells, _, _ in moves if cells}
    starts = _in_lanes(parts, entered.__contains__)
    finishes = {(*_NO_CELLS, start): lane for start, lane in starts.items()}

    def moves(node: Node, _done: int) -> list[Move]:
        found = graph.get(node, [])
        return found + [(p, (*_NO_CELLS, to), c, c * w, m) for p, to, c, w, m in found if c]

    return Machine({_NO_CELLS: 0} | starts, moves, ({_NO_CELLS: 0} | finishes).get)


def circle_by_seams(layout: Layout, rules: Sequence[Rule], limits: Limits) -> Machine:
    """A walk starts and ends at the join itself, so its first node says what crosses that.

    This is for boards of at least one cell.
    """
    graph, parts = _cycles(cell_by_cell, layout, rules, limits)
    seams = _in_lanes(parts, lambda node: node[0] == 0)
    return Machine(seams, lambda node, _: graph[node], seams.get)


def is_twin(node: Node) -> bool:
    """Whether a node of `circle` is there only to end a walk."""
    return node[:2] == _NO_CELLS


def _in_lanes(parts: Iterable[list[Node]], is_start: Callable[[Node], bool]) -> dict[Node, int]:
    """No walk leaves its strong component, so each lane can serve one start of every one."""
    return {node: lane for part in parts for lane, node in enumerate(filter(is_start, part))}


def _cycles(
    board: Callable[[Layout], Machine], layout: Layout, rules: Sequence[Rule], limits: Limits
) -> tuple[Graph, list[list[Node]]]:
    """Some cycles never meet the empty node. With an extra tile of one slot, all are reached."""
    filler = len(layout.pieces)
    padded = board(layout._replace(pieces=(*layout.pieces, Piece(1, None, 1))))
    reached = explore(padded, layout, limits)
    graph = {node: [m for m in moves if m[0] != filler] for node, moves in reached.items()}
    graph, parts = strong_components(graph)
    if rules:
        machine = Machine(dict.fromkeys(graph, 0), lambda node, _: graph[node], lambda _: None)
        for rule in rules:
            machine = obeying(machine, rule._replace(first=rule.midway))
        return strong_components(explore(machine, layout, limits))
    return graph, parts


def strong_components(graph: Graph) -> tuple[Graph, list[list[Node]]]:
    """The moves that lie on cycles, and the sets of nodes that they join, after Kosaraju."""
    sources, seen = sources_in(graph), set[Node]()
    leader = {
        node: root
        for root in reversed(_by_finishing_time(graph))
        if root not in seen
        for node in leading_to([root], sources, seen)
    }
    cyclic, parts = Graph(), defaultdict(list)
    for node, moves in graph.items():
        if kept := [move for move in moves if leader[move[1]] == leader[node]]:
            cyclic[node] = kept
            parts[leader[node]].append(node)
    return cyclic, list(parts.values())


def _by_finishing_time(graph: Graph) -> list[Node]:
    finished, seen = list[Node](), set[Node]()
    stack = [(node, False) for node in graph]
    while stack:
        node, is_finished = stack.pop()
        if is_finished:
            finished.append(node)
        elif node not in seen:
            seen.add(node)
            stack += [(node, True), *((move[1], False) for move in graph[node])]
    return finished
