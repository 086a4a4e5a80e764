"""The digraph as a scene, laid out by Graphviz.

Graphviz is given only the sizes of the names, so a layout does not depend on a machine's fonts.
"""

from cmath import phase, rect
from collections import defaultdict
from collections.abc import Iterator
from threading import Lock
from typing import Any

from pygraphviz import AGraph

from tileframework.render.digraphs import Diagram
from tileframework.render.scene import (
    INK,
    PAPER,
    Curve,
    Label,
    Mark,
    Pill,
    Polygon,
    Scene,
    text_width,
)

_NODE_HEIGHT = 30
_LABEL_SIZE = 13
_HOME_FILL = "fff4d1"
_MARGIN = 12
_POINTS_PER_INCH = 72
# Ranks keep arcs and labels apart, but take minutes for a few hundred nodes. Springs stay quick.
_MOST_NODES_TIMES_ARCS = 25_000
_RANKS = "rankdir=LR; nodesep=0.3; ranksep=0.45; nslimit=20; nslimit1=20"
_SPRINGS = "mode=sgd; maxiter=10; start=1; overlap=vpsc; edge [len=4]"

# Graphviz keeps its state in globals.
_ONE_AT_A_TIME = Lock()


def diagram_scene(diagram: Diagram) -> Scene:
    """Parallel arcs are drawn as one."""
    parallel = defaultdict(list)
    for source, target, label in diagram.arcs:
        parallel[source, target].append(label)
    labels = {ends: ", ".join(dict.fromkeys(names)) for ends, names in parallel.items()}
    sizes = [complex(max(_NODE_HEIGHT, text_width(n) + 14), _NODE_HEIGHT) for n in diagram.nodes]
    box, places, routes = _laid_out(sizes, labels)
    left, bottom, right, top = map(float, box.split(","))

    def point(text: str) -> complex:
        x, y = map(float, text.split(",")[-2:])
        return complex(x - left + _MARGIN, top - y + _MARGIN)

    def marks() -> Iterator[Mark]:
        # A path is its arrow's tip, and then its curve.
        paths = [list(map(point, path.split())) for path, _ in routes]
        yield from (Curve(path[1:]) for path in paths)
        for node, (place, size) in enumerate(zip(places, sizes, strict=True)):
            style = (_HOME_FILL, 2.4) if node == diagram.home else (PAPER, 1.2)
            yield Pill(point(place), size, *style)
        for tip, *_, base in paths:
            across = rect(3.2, phase(tip - base)) * 1j
            yield Polygon([tip, base + across, base - across], INK, 0.6)
        yield from map(Label, map(point, places), diagram.nodes)
        for (_, place), text in zip(routes, labels.values(), strict=True):
            yield Label(point(place), text, _LABEL_SIZE)

    size = complex(right - left, top - bottom) + 2 * _MARGIN * (1 + 1j)
    return Scene("The metatile digraph", size, list(marks()))


def _laid_out(
    sizes: list[complex], labels: dict[tuple[int, int], str]
) -> tuple[str, list[str], list[tuple[str, str]]]:
    """In Graphviz's notation: the bounding box, each node's centre, and each arc and its label."""
    is_ranked = len(sizes) * len(labels) <= _MOST_NODES_TIMES_ARCS
    lines = [_RANKS if is_ranked else _SPRINGS, 'node [label="", fixedsize=true]']
    for node, size in enumerate(size / _POINTS_PER_INCH for size in sizes):
        shape = "box" if size.real > 1.5 * size.imag else "ellipse"
        lines.append(f"{node} [shape={shape}, width={size.real:.3f}, height={size.imag:.3f}]")
    for (source, target), text in labels.items():
        room = f'WIDTH="{text_width(text, _LABEL_SIZE) + 4:.0f}" HEIGHT="{_LABEL_SIZE + 4}"'
        blank = f'<TABLE BORDER="0" CELLSPACING="0"><TR><TD {room}></TD></TR></TABLE>'
        # The first node stands on the left, and only that side of it is free of arcs.
        ports = "tailport=w, headport=w, " * (source == target == 0)
        lines.append(f"{source} -> {target} [{ports}arrowsize=0.8, label=<{blank}>]")
    with _ONE_AT_A_TIME:
        graph: Any = AGraph(string=f"digraph {{ {'; '.join(lines)} }}")
        try:
            graph.layout("dot" if is_ranked else "neato")
            places = [graph.get_node(node).attr["pos"] for node in range(len(sizes))]
            arcs = (graph.get_edge(*ends).attr for ends in labels)
            return graph.graph_attr["bb"], places, [(arc["pos"], arc["lp"]) for arc in arcs]
        finally:
            graph.close()
