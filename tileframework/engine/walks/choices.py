"""A large network's walks, each once for every way to choose some of its steps."""

import numpy as np

from tileframework.engine.costs import check_cost
from tileframework.engine.walks.network import Lane, Network, Steps
from tileframework.model.limits import Limits


def with_choices(network: Network, k: int, limits: Limits) -> Network:
    """Choose k of the steps whose marks are odd, and halve the marks.

    Copy j of a node has j choices left, and a chosen step leads down to the copy below.
    """
    check_cost("the digraph", limits, steps=0, memory=2 * (2 * k + 1) * network.size_in_bytes)
    sources, targets, sizes, ways, marks = map(np.asarray, network.steps)
    nodes, chosen = network.node_count, np.flatnonzero(marks % 2)
    copies = [(slice(None), j, j) for j in range(k + 1)] + [(chosen, j + 1, j) for j in range(k)]
    parts = (
        (sources[s] + i * nodes, targets[s] + j * nodes, sizes[s], ways[s], marks[s] // 2)
        for s, i, j in copies
    )
    return Network(
        Steps(*map(np.concatenate, zip(*parts, strict=True))),
        np.tile(network.levels, k + 1),
        tuple(
            Lane([s + k * nodes for s in starts], finishes) for starts, finishes in network.lanes
        ),
        (k + 1) * network.order_bound,
        network.longest,
    )
