"""The sweep of a large network in machine words, as products of sparse matrices.

Each node holds, for each lane, either residues modulo several numbers or the limbs of one integer.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain, pairwise, repeat
from math import ceil, log2

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from tileframework.engine.cache import cached
from tileframework.engine.walks.network import Network

Array = NDArray[np.int64]
Settle = Callable[[Array, slice], Array]
"""Brings some rows back to their usual size, and gives the whole array, which may have grown."""

WORD_BITS = 62
_LEAST_HEADROOM_BITS = 12
_MOST_HEADROOM_BITS = 28
_WORTH_HALVING = 20_000
_WORTH_A_THREAD = 300_000


@dataclass(frozen=True)
class Plan:
    """The rows are an input for each lane, the earlier values that steps need, and the nodes."""

    lanes: int
    ageing: Array
    """For each earlier value, the row that it had one size before."""
    row_of: Array
    levels: list[list[tuple[slice, csr_array]]]
    """For each level, its rows and the matrix that gives them: whole, or in two halves."""
    gain: float
    """The most bits by which the values can grow from one size to the next."""
    level_gain: float
    """The same from one level to the next."""

    @property
    def rows(self) -> int:
        return self.lanes + len(self.ageing) + len(self.row_of)

    @property
    def bits(self) -> int:
        """How long a limb or a prime may be."""
        gain = self.gain if self.gain <= _MOST_HEADROOM_BITS else self.level_gain
        return WORD_BITS - 1 - max(_LEAST_HEADROOM_BITS, ceil(gain))

    def can_hold(self, modulus: int | None) -> bool:
        if modulus:
            return _residue_bits(modulus) + self.level_gain <= WORD_BITS
        return self.level_gain <= _MOST_HEADROOM_BITS


@cached(lambda plan: 60 * plan.rows)
def plan_of(network: Network) -> Plan:
    """Every step must have fewer than 2^62 ways."""
    sources, targets, sizes, ways = (np.asarray(c, np.int64) for c in network.steps[:4])
    lanes, levels = len(network.lanes), np.asarray(network.levels, np.int64)
    ages = np.zeros(len(levels), np.int64)
    np.maximum.at(ages, targets, sizes)
    youngest = lanes + np.cumsum(ages) - ages
    first = lanes + int(ages.sum())
    row_of = np.empty_like(levels)
    row_of[np.argsort(levels, kind="stable")] = np.arange(first, first + len(levels))
    ageing = np.arange(lanes - 1, first - 1)
    ageing[youngest[ages > 0] - lanes] = row_of[ages > 0]

    inputs = [(node, i) for i, lane in enumerate(network.lanes) for node in lane.finishes]
    finishes, fed_by = np.array(inputs, np.int64).reshape(-1, 2).T
    rows = row_of[np.append(sources, finishes)].astype(np.int32)
    columns = np.append(np.where(sizes, youngest[targets] + sizes - 1, row_of[targets]), fed_by)
    weights, size = np.append(ways, np.ones_like(fed_by)), first + len(levels)
    matrix = csr_array((weights, (rows, columns.astype(np.int32))), shape=(size, size))
    magnitudes = csr_array((np.abs(weights, dtype=float), (rows, columns)), shape=(size, size))

    edges = first + np.append(0, np.cumsum(np.unique(levels, return_counts=True)[1]))
    growth, blocks = np.ones(size), []
    for low, high in pairwise(edges.tolist()):
        growth[low:high] = np.minimum(magnitudes[low:high] @ growth, 2.0**500)
        is_large = matrix.indptr[high] - matrix.indptr[low] > _WORTH_HALVING
        cuts = [low, (low + high) // 2, high] if is_large else [low, high]
        blocks.append([(slice(a, b), matrix[a:b]) for a, b in pairwise(cuts)])
    gain, level_gain = (log2(max(2, g.max())) for g in (growth, magnitudes.sum(axis=1)))
    return Plan(lanes, ageing, row_of, blocks, gain, level_gain)


def _sweep(
    plan: Plan, values: Array, inputs: Iterable[Array], settle: Settle, bits: int
) -> Iterator[Array]:
    """The values for each size. They are settled to `bits` bits only as often as they must be."""
    earlier = slice(plan.lanes, plan.lanes + len(plan.ageing))
    period = int((WORD_BITS - bits) / plan.gain)
    with ThreadPoolExecutor(1) as pool:
        for size, given in enumerate(chain(inputs, [np.zeros(1, np.int64)], repeat(None))):
            values[earlier] = values.take(plan.ageing, 0)
            if given is not None:
                values[: plan.lanes] = 0
                values[: plan.lanes, :, : given.shape[-1]] = given
            if period and size % period == 0:
                values = settle(values, earlier)
            for halves in plan.levels:
                flat = values.reshape(len(values), -1)
                if len(halves) == 2 and halves[0][1].nnz * flat.shape[1] > _WORTH_A_THREAD:
                    other = pool.submit(halves[1][1].dot, flat)
                    flat[halves[0][0]], flat[halves[1][0]] = halves[0][1] @ flat, other.result()
                else:
                    for rows, matrix in halves:
                        flat[rows] = matrix @ flat
                if not period:
                    values = settle(values, slice(halves[0][0].start, halves[-1][0].stop))
            yield values


def _residue_bits(modulus: int) -> int:
    """A quotient from floats may be a little out, which only leaves more to reduce later."""
    return max(modulus.bit_length(), 12) + 1


def residues(plan: Plan, moduli: Sequence[int], first: Array) -> Iterator[Array]:
    """Values by row, lane and modulus, not fully reduced. `first` is the input, by row and lane."""
    divisors = np.array(moduli, np.int64)
    reciprocals = 1 / divisors

    def reduce(values: Array, rows: slice) -> Array:
        values[rows] -= (values[rows] * reciprocals).astype(np.int64) * divisors
        return values

    values = np.zeros((plan.rows, first.shape[1], len(moduli)), np.int64)
    inputs = [np.repeat(first[:, :, None], len(moduli), 2)]
    return _sweep(plan, values, inputs, reduce, _residue_bits(max(moduli)))


def limbs(plan: Plan, signal: Sequence[int]) -> Iterator[Array]:
    """Exact values by row, lane and limb, when each finish is fed these coefficients in turn.

    The top limb is kept at 0, so that no carry is lost.
    """
    bits, lanes = plan.bits, np.eye(plan.lanes, dtype=np.int64)[:, :, None]
    depth = max(abs(c).bit_length() for c in signal) // bits + 2

    def limbs_of(number: int) -> list[int]:
        sign = -1 if number < 0 else 1
        return [sign * (abs(number) >> bits * i & (1 << bits) - 1) for i in range(depth)]

    def carry(values: Array, rows: slice) -> Array:
        _carry(values[rows], bits)
        return np.pad(values, [(0, 0), (0, 0), (0, 1)]) if values[rows, :, -1].any() else values

    values = np.zeros((plan.rows, plan.lanes, depth), np.int64)
    return _sweep(plan, values, (lanes * limbs_of(c) for c in signal), carry, bits)


def _carry(values: Array, bits: int) -> Array:
    """Bring each limb but the top one near 0, and give what was carried."""
    carried = values + (1 << bits - 1) >> bits
    carried[:, :, -1] = 0
    values -= carried << bits
    values.reshape(-1)[1:] += carried.reshape(-1)[:-1]
    return carried


def nonzero_rows(plan: Plan, values: Array) -> Array:
    """The rows whose limbs make a number other than 0 in some lane."""
    values = values.copy()
    while _carry(values, plan.bits).any():
        pass
    return np.flatnonzero(values.any(axis=(1, 2)))


def total_at_starts(network: Network, plan: Plan) -> Callable[[Array], int]:
    """Gives the function that reads a count off the values, with limbs or one modulus."""
    pairs = [(node, i) for i, lane in enumerate(network.lanes) for node in lane.starts]
    nodes, lanes = np.array(pairs, np.int64).reshape(-1, 2).T
    rows, bits = plan.row_of[nodes], plan.bits

    def total(values: Array) -> int:
        columns = values[rows, lanes].T.tolist()
        return sum(sum(column) << bits * i for i, column in enumerate(columns))

    return total


def counts(network: Network, modulus: int | None) -> Iterator[int]:
    """The weight of the walks of size 0, 1, 2 and so on."""
    plan = plan_of(network)
    total = total_at_starts(network, plan)
    if modulus is None:
        return map(total, limbs(plan, [1]))
    swept = residues(plan, [modulus], np.eye(plan.lanes, dtype=np.int64))
    return (total(values) % modulus for values in swept)
