"""Early terms, by counting the walks of a weighted digraph one size at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import repeat
from operator import add, itemgetter, mod, mul
from typing import Any, NamedTuple

from tileframework.engine.counting import Network

Scaling = Callable[[Any], Any]


class Ring(NamedTuple):
    """The values that a sweep adds up: numbers, or polynomials in the mark y."""

    zero: Any
    one: Any
    times: Callable[[int, int], Scaling]
    """Gives the function that multiplies by ways * y^marks."""
    modulus: int | None = None


def integers(modulus: int | None = None) -> Ring:
    """Plain counts, which ignore marks."""
    return Ring(0, 1 % modulus if modulus else 1, lambda ways, _: partial(mul, ways), modulus)


class _Column(NamedTuple):
    """One arc from each node of a group, all of one weight."""

    gather: Callable[[list[Any]], Sequence[Any]]
    scaling: Scaling | None


def sweep(network: Network, ring: Ring) -> Iterator[Any]:
    """The weight of the walks from node 0 to itself, of size 0, 1, 2 and so on.

    For each size, every node gets the weight of the walks from it to node 0. Those values go on
    the end of one list, so what an arc needs is always at the same distance from the end, and
    nodes whose arcs have the same weights are computed together without a Python loop.
    """
    groups, home = _plan(network, ring)
    nodes, window = len(network.steps), network.window
    if not network.steps[0]:
        yield ring.one
        yield from repeat(ring.zero)
    # Arcs into node 0 have a size, so at size 0 no other node has a walk.
    history = [ring.zero] * (window + nodes)
    history[home - nodes] = ring.one
    while True:
        yield history[home - nodes]
        for columns in groups:
            total: Iterable[Any] | None = None
            for gather, scaling in columns:
                values = gather(history) if scaling is None else map(scaling, gather(history))
                total = values if total is None else map(add, total, values)
            assert total is not None
            history.extend(map(mod, total, repeat(ring.modulus)) if ring.modulus else total)
        if len(history) > window + max(nodes, window // 4):
            del history[:-window]


def _plan(network: Network, ring: Ring) -> tuple[list[list[_Column]], int]:
    """Groups of nodes in the order to compute them, and the place of node 0 in that order."""
    ordered = [sorted(steps, key=itemgetter(2, 3)) for steps in network.steps]
    members = defaultdict(list)
    for node, steps in enumerate(ordered):
        members[network.levels[node], tuple([step[2:] for step in steps])].append(node)
    keys = sorted(members)
    place = {node: i for i, node in enumerate(node for key in keys for node in members[key])}
    groups = []
    for key in keys:
        group, columns = members[key], []
        for column, weight in enumerate(key[1]):
            steps = [ordered[node][column] for node in group]
            back = [place[s.target] - place[group[0]] - s.size * len(place) for s in steps]
            columns.append(
                _Column(_gather(back), None if weight == (1, 0) else ring.times(*weight))
            )
        groups.append(columns)
    return groups, place[0]


def _gather(indices: list[int]) -> Callable[[list[Any]], Sequence[Any]]:
    if len(indices) > 1:
        return itemgetter(*indices)
    return itemgetter(slice(indices[0], indices[0] + 1 or None))
