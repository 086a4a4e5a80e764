"""Early terms, by counting the walks of a weighted digraph one size at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import repeat
from operator import add, itemgetter, mod, mul
from typing import Any, NamedTuple

from tileframework.engine.costs import check_cost
from tileframework.engine.walks.network import Network, Step
from tileframework.model.limits import Limits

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


def check_sweep(network: Network, last: int, bits: int, limits: Limits, entries: int = 1) -> None:
    """For a sweep to index `last`, whose values each hold `entries` numbers of `bits` bits."""
    steps = last * (network.arc_count * entries * (1 + bits // 8000) + 20)
    held = network.window + network.window // 4
    check_cost(
        "sweeping the digraph", limits, steps=steps, memory=held * entries * (32 + bits // 8)
    )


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


def alike_nodes(network: Network) -> list[dict[int, list[Step]]]:
    """Groups of nodes whose steps have the same weights, in an order fit for computing them."""
    groups: dict[Any, dict[int, list[Step]]] = defaultdict(dict)
    for node, steps in enumerate(network.steps):
        by_weight = sorted(steps, key=itemgetter(2, 3))
        groups[network.levels[node], tuple([step[2:] for step in by_weight])][node] = by_weight
    return [groups[key] for key in sorted(groups)]


def _plan(network: Network, ring: Ring) -> tuple[list[list[_Column]], int]:
    """Each group's columns, and the place of node 0 in the order of the groups."""
    groups = alike_nodes(network)
    place = {node: i for i, node in enumerate(node for group in groups for node in group)}

    def column(steps: Sequence[Step], done: int) -> _Column:
        back = [place[step.target] - done - step.size * len(place) for step in steps]
        weight = steps[0].ways, steps[0].marks
        return _Column(_gather(back), None if weight == (1, 0) else ring.times(*weight))

    plan = [
        [column(steps, place[min(group)]) for steps in zip(*group.values(), strict=True)]
        for group in groups
    ]
    return plan, place[0]


def _gather(indices: list[int]) -> Callable[[list[Any]], Sequence[Any]]:
    if len(indices) > 1:
        return itemgetter(*indices)
    return itemgetter(slice(indices[0], indices[0] + 1 or None))
