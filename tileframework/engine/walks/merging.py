"""A smaller digraph with the same counts, from merging nodes that have the same future."""

from tileframework.engine.cache import cached
from tileframework.engine.walks.network import Network, Step

# Merging is a saving, not a need, so it gives up where it would itself be slow.
_MOST_ROUNDS = 24
_MOST_EXITS_PER_ARC = 16

_Exits = dict[tuple[int, int], int]
"""For each (target, size), the ways to leave a node by steps of size 0 and one more."""


@cached(lambda network: network.size_in_bytes)
def merged(network: Network) -> Network:
    """Nodes whose exits lead alike into the same classes have equal counts, by induction on size.

    So every step may as well lead to the first node of its target's class. Marks are ignored.
    """
    order = sorted(range(len(network.steps)), key=network.levels.__getitem__)
    first = _likely_classes(network, order)
    if all(node == leader for node, leader in first.items()):
        return network
    exits = _exits(network, order)
    futures = {node: _future(exits[node], first) for node in first} if exits else {}
    if futures and all(futures[node] == futures[leader] for node, leader in first.items()):
        return _redirected(network, first)
    return network


def _likely_classes(network: Network, order: list[int]) -> dict[int, int]:
    """A guess at each node's class, by refining on hashes of the futures. Node 0 is alone.

    Steps of size 0 are never redirected, so only the targets of the others are classed.
    """
    targets = {step.target for steps in network.steps for step in steps if step.size} - {0}
    first, future = dict.fromkeys(targets, -1) | {0: 0}, [0] * len(order)
    for _ in range(_MOST_ROUNDS):
        for node in order:
            total = 0
            for target, size, ways, _marks in network.steps[node]:
                total += ways * (hash((first[target], size)) ** 2 if size else future[target])
            future[node] = total
        seen: dict[tuple[int, int], int] = {}
        refined = {v: seen.setdefault((first[v], future[v]), v) for v in targets} | {0: 0}
        if refined == first or len(seen) == len(targets):
            return refined
        first = refined
    return first


def _exits(network: Network, order: list[int]) -> dict[int, _Exits]:
    """Each node's exits, or nothing if there are too many."""
    exits: dict[int, _Exits] = {}
    allowance = _MOST_EXITS_PER_ARC * network.arc_count
    for node in order:
        found = exits.setdefault(node, {})
        for target, size, ways, _ in network.steps[node]:
            onward = {(target, size): 1} if size else exits[target]
            for key, onward_ways in onward.items():
                found[key] = found.get(key, 0) + ways * onward_ways
            allowance -= len(onward)
        if allowance < 0:
            return {}
    return exits


def _future(exits: _Exits, first: dict[int, int]) -> _Exits:
    by_class: _Exits = {}
    for (target, size), ways in exits.items():
        key = (first[target], size)
        by_class[key] = by_class.get(key, 0) + ways
    return by_class


def _redirected(network: Network, first: dict[int, int]) -> Network:
    kept, number, steps = [0], {0: 0}, []
    for node in kept:
        leaving = []
        for target, size, ways, marks in network.steps[node]:
            end = first[target] if size else target
            if end not in number:
                number[end] = len(kept)
                kept.append(end)
            leaving.append(Step(number[end], size, ways, marks))
        steps.append(tuple(leaving))
    return Network(tuple(steps), tuple(network.levels[node] for node in kept))
