"""A smaller network with the same counts, from merging nodes that have the same future.

A node's future is the ways to leave it by steps of size 0 and one more, told apart by that step's
size and its target's class. If each class has one future, its nodes have equal counts, by
induction on size. So a step of positive size may as well lead to the first node of its class.
"""

from tileframework.engine.walks.network import Lane, Network, Step

# Merging is a saving, not a need, so it gives up where it would itself be slow.
_MOST_STEPS = 2_000
_MOST_DIGIT_BITS = 64
_MOST_ROUNDS = 24

_Nodes = list[tuple[int, int, list[Step]]]


def merged(network: Network) -> Network:
    """Marks are ignored."""
    if network.step_count > _MOST_STEPS or len(network.lanes) != 1:
        return network
    nodes, (lane,) = network.by_level(), network.lanes
    digit_bits = _most_ways_out(nodes).bit_length() + 1
    if digit_bits > _MOST_DIGIT_BITS:
        return network
    targets = sorted({step.target for *_, steps in nodes for step in steps if step.size})
    first = dict.fromkeys(targets, -1)
    for _ in range(_MOST_ROUNDS):
        futures, seen = _futures(nodes, lane, first, digit_bits), dict[int, int]()
        refined = {node: seen.setdefault(futures[node], node) for node in targets}
        if len(seen) == len(targets):
            break
        if refined == first:
            return _redirected(network, nodes, first)
        first = refined
    return network


def _most_ways_out(nodes: _Nodes) -> int:
    """A bound on every number in a future."""
    most: dict[int, int] = {}
    for _, node, steps in nodes:
        most[node] = 1 + sum(abs(s.ways) * (1 if s.size else most[s.target]) for s in steps)
    return max(most.values())


def _futures(nodes: _Nodes, lane: Lane, first: dict[int, int], digit_bits: int) -> list[int]:
    """Each as one integer, with a digit for finishing, and one for each class and size."""
    places: dict[tuple[int, int], int] = {}
    futures = [0] * len(nodes)
    for node in lane.finishes:
        futures[node] = 1
    for _, node, steps in nodes:
        for _, target, size, ways, _ in steps:
            if size:
                place = places.setdefault((first[target], size), len(places) + 1)
                futures[node] += ways << place * digit_bits
            else:
                futures[node] += ways * futures[target]
    return futures


def _redirected(network: Network, nodes: _Nodes, first: dict[int, int]) -> Network:
    """Only the nodes that the starts still lead to."""
    leaving, (lane,) = {node: steps for _, node, steps in nodes}, network.lanes
    kept, steps = list(dict.fromkeys(lane.starts)), []
    number = {node: index for index, node in enumerate(kept)}
    for node in kept:
        for _, target, size, ways, _ in leaving[node]:
            end = first[target] if size else target
            if end not in number:
                number[end] = len(kept)
                kept.append(end)
            steps.append(Step(number[node], number[end], size, ways, 0))
    ends = ([number[node] for node in side if node in number] for side in lane)
    return Network.of(steps, [network.levels[node] for node in kept], (Lane(*ends),))
