"""The digraph as a scene: nodes placed by their distances apart, and arcs bent clear of them."""

from cmath import phase, rect
from collections import defaultdict
from collections.abc import Sequence
from math import pi, tau

import numpy as np
from numpy.typing import NDArray

from tileframework.render.digraphs import Diagram
from tileframework.render.scene import (
    INK,
    PAPER,
    Label,
    Line,
    Mark,
    Pill,
    Polygon,
    Scene,
    text_width,
)

_Points = NDArray[np.complex128]

_NODE_HEIGHT = 30
_LABEL_SIZE = 13
_HOME_FILL = "fff4d1"
_MARGIN = 12
_BENDS = [0, 0.14, -0.14, 0.28, -0.28, 0.45, -0.45]
_LABEL_PLACES = np.array([0.5, 0.44, 0.56, 0.38, 0.62, 0.32, 0.68, 0.26])
_ALONG = np.linspace(0, 1, 401)


def diagram_scene(diagram: Diagram) -> Scene:
    """Parallel arcs are drawn as one. Labels, and then loops, go where the arcs leave room."""
    parallel = defaultdict(list)
    for source, target, label in diagram.arcs:
        parallel[source, target].append(label)
    labels = {ends: ", ".join(names) for ends, names in parallel.items()}
    sizes = [complex(max(_NODE_HEIGHT, text_width(n) + 12), _NODE_HEIGHT) for n in diagram.nodes]
    between = [text_width(text) for (v, w), text in labels.items() if v != w]
    room = max(size.real for size in sizes) + max(between, default=0) + 50
    places = _placed(len(sizes), list(labels)) * room
    nodes = [Pill(complex(place), size, PAPER) for place, size in zip(places, sizes, strict=True)]
    nodes[0] = nodes[0]._replace(fill=_HOME_FILL, outline=2.4)

    curves = {(v, w): _bent(places, v, w, (w, v) in labels, room) for v, w in labels if v != w}
    dots = np.linspace(0.05, 0.95, 30 if len(curves) < 300 else 2)
    traces = np.array([_on(curve, dots) for curve in curves.values()], complex)
    spots: dict[tuple[int, int], complex] = {}
    for index, (ends, curve) in enumerate(curves.items()):
        taken = np.concatenate([places, [*spots.values()], np.delete(traces, index, 0).ravel()])
        choices = _on(curve, _LABEL_PLACES)
        spots[ends] = complex(choices[np.minimum(_clearance(choices, taken), 20).argmax()])
    for v, w in sorted(labels.keys() - curves.keys()):
        taken = np.concatenate([places, [*spots.values()], traces.ravel()])
        curves[v, w], spots[v, w] = _loop(nodes[v], _label_size(labels[v, w]), taken)

    return _framed(
        [
            *(Line(curve) for curve in curves.values()),
            *(Pill(spot, _label_size(labels[e]), PAPER, outline=0) for e, spot in spots.items()),
            *(_head(curve, nodes[w]) for (_, w), curve in curves.items()),
            *nodes,
            *(Label(node.centre, name) for node, name in zip(nodes, diagram.nodes, strict=True)),
            *(Label(spot, labels[ends], _LABEL_SIZE) for ends, spot in spots.items()),
        ]
    )


def _label_size(text: str) -> complex:
    return complex(text_width(text, _LABEL_SIZE) + 4, _LABEL_SIZE + 3)


def _placed(count: int, arcs: Sequence[tuple[int, int]]) -> _Points:
    """Stress majorization: distances on the page approach those in the graph.

    The nearest nodes end about 1 apart, and node 0 lies due left of the centre.
    """
    if count == 1:
        return np.zeros(1, complex)
    apart = _distances(count, arcs)
    weights = np.divide(1, apart**2, out=np.zeros_like(apart), where=apart > 0)
    solve = np.linalg.inv(np.diag(weights.sum(1)) - weights + 1 / count)
    pulls = weights * apart

    def settled(turn: float) -> tuple[float, _Points]:
        places = (apart[0] + 0.5) * np.exp(1j * turn * np.arange(count))
        for _ in range(min(200, 40_000_000 // count**2 + 5)):
            forces = pulls / np.maximum(abs(places[:, None] - places), 1e-9)
            places = solve @ (forces.sum(1) * places - forces @ places)
        return round((weights * (abs(places[:, None] - places) - apart) ** 2).sum(), 3), places

    turns = [2.4, 1.0, 0.4, 1.7, 2.9] if count <= 60 else [2.4]
    _, places = min(map(settled, turns), key=lambda attempt: attempt[0])
    nearest = (abs(places[:, None] - places) + np.diag([np.inf] * count)).min()
    turned: _Points = places * rect(1, pi - phase(places[0])) / max(nearest, 0.4)
    return turned


def _distances(count: int, arcs: Sequence[tuple[int, int]]) -> NDArray[np.float64]:
    neighbours = defaultdict(list)
    for v, w in arcs:
        neighbours[v].append(w)
        neighbours[w].append(v)
    apart = np.zeros((count, count))
    for source in range(count):
        found, queue = {source: 0}, [source]
        for v in queue:
            for w in neighbours[v]:
                if w not in found:
                    found[w] = found[v] + 1
                    queue.append(w)
        apart[source, queue] = list(found.values())
    return apart


def _on(curve: Sequence[complex], t: NDArray[np.float64]) -> _Points:
    a, b, c, d = curve
    return np.asarray((1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d)


def _clearance(points: _Points, obstacles: _Points) -> NDArray[np.float64]:
    """Each point's distance from the nearest obstacle, rounded so that ties stay ties."""
    return np.asarray(abs(points[:, None] - obstacles).min(1, initial=np.inf).round())


def _bent(places: _Points, v: int, w: int, is_mutual: bool, room: float) -> list[complex]:
    """The straightest curve that misses the other nodes. Opposite arcs each keep to their left."""
    start, end, others = complex(places[v]), complex(places[w]), np.delete(places, [v, w])
    bends = [bend for bend in _BENDS if bend > 0 or not is_mutual]
    curves = [
        [start, *(start + (end - start) * complex(t, -bend) for t in (0.3, 0.7)), end]
        for bend in bends
    ]
    return max(curves, key=lambda c: min(room / 3, _clearance(_on(c, _ALONG[::25]), others).min()))


def _loop(node: Pill, label: complex, taken: _Points) -> tuple[list[complex], complex]:
    """A loop on a node's emptiest side, and the place for its label."""
    ways = np.exp(1j * tau * np.array([6, 2, 4, 0, 5, 3, 7, 1]) / 8)
    reaches = 30 + abs(ways.real) * (node.size.real - _NODE_HEIGHT) / 2
    best = np.minimum(_clearance(node.centre + ways * (reaches + 10), taken), 36).argmax()
    way, reach = complex(ways[best]), float(reaches[best]) + 12
    controls = [node.centre + way * complex(reach * 4 / 3, side) for side in (-36, 36)]
    beyond = complex(way.real * (label.real / 2 + 3), way.imag * (label.imag / 2 + 3))
    return [node.centre, *controls, node.centre], node.centre + way * reach + beyond


def _head(curve: Sequence[complex], target: Pill) -> Polygon:
    """An arrowhead where a curve passes under the node that it ends on."""
    points, straight = _on(curve, _ALONG), (target.size.real - target.size.imag) / 2
    offsets = points - target.centre
    outside = abs(offsets - offsets.real.clip(-straight, straight)) - target.size.imag / 2
    tip, base = (complex(points[::-1][(outside[::-1] > gap).argmax()]) for gap in (0.5, 9))
    way = rect(1, phase(tip - base))
    return Polygon([tip, tip - way * (9 + 3.2j), tip - way * (9 - 3.2j)], INK, 0.6)


def _framed(marks: Sequence[Mark]) -> Scene:
    """The marks, moved to lie just within a scene."""
    extremes: list[complex] = []
    for mark in marks:
        if isinstance(mark, Pill):
            extremes += [mark.centre - mark.size / 2, mark.centre + mark.size / 2]
        elif isinstance(mark, Line):
            extremes += list(_on(mark.points, _ALONG[::50]))
    points = np.array(extremes)
    shift = complex(_MARGIN - points.real.min(), _MARGIN - points.imag.min())
    size = complex(points.real.max() + _MARGIN, points.imag.max() + _MARGIN) + shift
    moved = [
        mark._replace(centre=mark.centre + shift)
        if isinstance(mark, Pill | Label)
        else mark._replace(points=[point + shift for point in mark.points])
        for mark in marks
    ]
    return Scene("The metatile digraph", size, moved)
