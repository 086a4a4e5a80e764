"""Early terms in any ring, by counting the walks of a network one size at a time."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial, reduce
from itertools import repeat
from operator import add, itemgetter, mod, mul
from typing import Any, NamedTuple

from tileframework.engine.costs import Cost, check_cost
from tileframework.engine.walks.network import Lane, Network, Step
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


def sweep_cost(network: Network, last: int, bits: int, entries: int = 1) -> Cost:
    """For a sweep to index `last`, whose values each hold `entries` numbers of `bits` bits."""
    lanes, held = len(network.lanes), network.node_count * (network.longest + 1) * 5 // 4
    each = 1 + bits * (1 + network.weight_bits // 128) // 8000
    steps = last * lanes * (network.step_count * entries * each + 20)
    return Cost(steps, lanes * held * entries * (32 + bits // 8))


def check_sweep(network: Network, last: int, bits: int, limits: Limits, entries: int = 1) -> None:
    steps, memory = sweep_cost(network, last, bits, entries)
    check_cost("sweeping the digraph", limits, steps=steps, memory=memory)


def sweep(network: Network, ring: Ring) -> Iterator[Any]:
    """The weight of the walks of size 0, 1, 2 and so on."""
    plan = _Plan(network, ring)
    if len(network.lanes) == 1 and len(network.lanes[0].starts) == 1:
        return map(itemgetter(0), plan.run(network.lanes[0]))
    rounds = zip(repeat([ring.zero]), *map(plan.run, network.lanes), strict=False)
    totals = (reduce(add, (value for lane in lanes for value in lane)) for lanes in rounds)
    return map(mod, totals, repeat(ring.modulus)) if ring.modulus else totals


class _Column(NamedTuple):
    """One step from each node of a group, all of one weight."""

    gather: Callable[[list[Any]], Sequence[Any]]
    scaling: Scaling | None


class _Plan:
    """For each size, every node gets the weight of the walks from it to a finish.

    Those values go on the end of one list, so what a step needs is always at the same distance
    from the end, and nodes whose steps have the same weights are computed without a Python loop.
    """

    def __init__(self, network: Network, ring: Ring) -> None:
        alike: dict[Any, dict[int, list[Step]]] = defaultdict(dict)
        for level, node, steps in network.by_level():
            steps.sort(key=itemgetter(3, 4))
            alike[level, tuple([step[3:] for step in steps])][node] = steps
        self._ring = ring
        self._steps = {node: steps for group in alike.values() for node, steps in group.items()}
        self._place = {node: i for i, node in enumerate(self._steps)}
        self._window = network.node_count * (network.longest + 1)
        self._groups = [(len(group), self._columns(group)) for group in alike.values()]

    def _columns(self, group: dict[int, list[Step]]) -> list[_Column]:
        place, done = self._place, self._place[next(iter(group))]
        return [
            _Column(
                _gather([place[step.target] - done - step.size * len(place) for step in steps]),
                None if steps[0][3:] == (1, 0) else self._ring.times(*steps[0][3:]),
            )
            for steps in zip(*group.values(), strict=True)
        ]

    def _at_size_zero(self, finishes: set[int]) -> Iterable[Any]:
        ring, values = self._ring, dict[int, Any]()
        for node, steps in self._steps.items():
            total = ring.one if node in finishes else ring.zero
            for _, target, size, ways, marks in steps:
                if not size and values[target] is not ring.zero:
                    total = total + ring.times(ways, marks)(values[target])
                    total = total % ring.modulus if ring.modulus else total
            values[node] = total
        return values.values()

    def run(self, lane: Lane) -> Iterator[Sequence[Any]]:
        """The values of a lane's starts, for each size."""
        ring, nodes, window = self._ring, len(self._place), self._window
        at_starts = _gather([self._place[start] - nodes for start in lane.starts])
        history = [*repeat(ring.zero, window), *self._at_size_zero(set(lane.finishes))]
        while True:
            yield at_starts(history)
            for size, columns in self._groups:
                total: Iterable[Any] | None = None
                for gather, scaling in columns:
                    values = gather(history) if scaling is None else map(scaling, gather(history))
                    total = values if total is None else map(add, total, values)
                if total is None:
                    total = repeat(ring.zero, size)
                history.extend(map(mod, total, repeat(ring.modulus)) if ring.modulus else total)
            if len(history) > window + max(nodes, window // 4):
                del history[:-window]


def _gather(indices: list[int]) -> Callable[[list[Any]], Sequence[Any]]:
    if len(indices) > 1:
        return itemgetter(*indices)
    return itemgetter(slice(indices[0], indices[0] + 1 or None))
