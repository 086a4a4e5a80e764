"""The sweep of a large digraph, modulo many word-sized primes at once in NumPy."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from math import ceil, log2

from tileframework.engine.series.fitting import Residues, primes_below
from tileframework.engine.walks.network import Network
from tileframework.engine.walks.sweep import alike_nodes

_WORD_BITS = 62
_LEAST_HEADROOM_BITS = 12
_MOST_HEADROOM_BITS = 30
# More lanes than this would push a large digraph's values out of the processor's cache.
_MOST_LANES = 32


def height_bits(network: Network) -> int:
    """On the unit circle, det(I - A) and its cofactors are below 2 to this power (Hadamard)."""
    bits = 0.0
    for node, steps in enumerate(network.steps):
        entries = Counter({node: 1})
        for step in steps:
            entries[step.target] += abs(step.ways)
        bits += log2(sum(entry * entry for entry in entries.values())) / 2
    return ceil(bits) + 1


def _gain_bits(network: Network) -> float:
    """The most bits by which the values can grow from one size to the next."""
    gain = [0] * len(network.steps)
    for node in sorted(range(len(gain)), key=network.levels.__getitem__):
        gain[node] = sum(
            abs(s.ways) * (1 if s.size else gain[s.target]) for s in network.steps[node]
        )
    return log2(max(2, *gain))


def fits_in_words(network: Network) -> bool:
    return _gain_bits(network) <= _MOST_HEADROOM_BITS


def residue_sweeps(network: Network, length: int, expected_bits: int) -> Iterator[Residues]:
    """The first `length` counts modulo one prime after another, without end.

    They are found in batches, sized so that the primes' product just passes `expected_bits`.
    """
    gain = _gain_bits(network)
    headroom = max(_LEAST_HEADROOM_BITS, ceil(gain))
    primes = primes_below(2 ** (_WORD_BITS - headroom))
    wanted = expected_bits // (_WORD_BITS - headroom) + 1
    while True:
        batch = list(islice(primes, min(max(wanted, 4), _MOST_LANES)))
        wanted -= len(batch)
        yield from zip(batch, _sweep(network, length, batch, int(headroom / gain)), strict=True)


def _sweep(network: Network, length: int, primes: list[int], period: int) -> list[list[int]]:
    """Row (v, age) holds node v's value `age` sizes ago. All are reduced every `period` sizes."""
    import numpy as np

    groups = alike_nodes(network)
    row = {(node, 0): i for i, node in enumerate(node for group in groups for node in group)}
    nodes, younger = len(row), []
    for step in (step for steps in network.steps for step in steps):
        for age in range(1, step.size + 1):
            if (step.target, age) not in row:
                row[step.target, age] = len(row)
                younger.append(row[step.target, age - 1])
    plan = [
        (
            slice(row[min(group), 0], row[max(group), 0] + 1),
            [
                (np.array([row[step.target, step.size] for step in column]), column[0].ways)
                for column in zip(*group.values(), strict=True)
            ],
        )
        for group in groups
    ]
    moduli, ageing = np.array(primes, np.int64), np.array(younger)
    reciprocals = 1 / moduli
    values, previous = np.zeros((2, len(row), len(primes)), np.int64)
    values[row[0, 0]] = 1
    counts = np.empty((length, len(primes)), np.int64)
    for size in range(length):
        counts[size] = values[row[0, 0]]
        values, previous = previous, values
        previous.take(ageing, 0, values[nodes:], "clip")
        if size % period == 0:
            # A quotient from floats may be 1 out, which only leaves a little more to reduce later.
            values[nodes:] -= (values[nodes:] * reciprocals).astype(np.int64) * moduli
        for block, columns in plan:
            parts = (
                values.take(rows, 0) * w if w != 1 else values.take(rows, 0) for rows, w in columns
            )
            total = next(parts)
            for part in parts:
                total += part
            values[block] = total
    lanes: list[list[int]] = (counts % moduli).T.tolist()
    return lanes
