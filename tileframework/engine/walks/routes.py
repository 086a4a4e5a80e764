"""A network's counts and their generating function: in Python or in arrays, whichever is sooner."""

import sys
from collections.abc import Iterator
from itertools import islice

from flint import fmpz_poly

from tileframework.engine.costs import Cost, check_cost
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.series.rational import Series
from tileframework.engine.walks.merging import merged
from tileframework.engine.walks.network import Network
from tileframework.engine.walks.sweep import integers, sweep, sweep_cost
from tileframework.model.limits import Limits

# All in steps. A small count must not pay for importing SciPy.
_IMPORT = 4_000_000
_PLANNING = 40_000
_LEVEL = 150
_WORDS_TO_A_STEP = 25
_LIMB_BITS = 45


def _array_cost(network: Network, last: int, bits: int) -> Cost:
    words = len(network.lanes) * (1 + bits // _LIMB_BITS)
    steps = last * (
        (network.level_count + 1) * _LEVEL + network.step_count * words // _WORDS_TO_A_STEP
    )
    steps += _PLANNING + _IMPORT * ("scipy.sparse" not in sys.modules)
    return Cost(steps, 24 * words * (network.node_count + network.order_bound))


def _fits_in_words(network: Network, mod: int | None) -> bool:
    from tileframework.engine.walks.arrays import WORD_BITS, plan_of

    return network.weight_bits <= WORD_BITS and plan_of(network).can_hold(mod)


def _cheaper_sweep(network: Network, last: int, bits: int, mod: int | None) -> tuple[Cost, bool]:
    """Its cost, and whether it is the one in arrays. Exact values average half their length."""
    plain = sweep_cost(network, last, bits)
    if plain.steps > _PLANNING:
        in_arrays = _array_cost(network, last, 0 if mod else bits // 2)
        is_sooner = in_arrays.steps < plain.steps + plain.steps * min(bits, 8000) // 4000
        if is_sooner and _fits_in_words(network, mod):
            return in_arrays, True
    return plain, False


def walk_counts(
    network: Network, last: int, bits: int, mod: int | None, limits: Limits
) -> Iterator[int]:
    """The counts from index 0, for a reader who stops at `last`, where they have `bits` bits."""
    (steps, memory), in_arrays = _cheaper_sweep(network, last, bits, mod)
    check_cost("sweeping the digraph", limits, steps=steps, memory=memory)
    if not in_arrays:
        return sweep(network, integers(mod))
    from tileframework.engine.walks.arrays import counts

    return counts(network, mod)


def walk_series(network: Network, bits: int, limits: Limits) -> Series:
    """The proved generating function. The count at twice the order bound has `bits` bits."""
    if network.node_count == 1 and network.lanes[0].finishes:
        return _from_loops(network)
    network = merged(network)
    bound = network.order_bound
    plain = sweep_cost(network, 2 * bound, bits).steps + bound * bits**2 // 100_000
    in_arrays = 3 * _array_cost(network, bound, 0).steps // 2
    if in_arrays < plain and limits.max_work > _IMPORT and _fits_in_words(network, None):
        from tileframework.engine.walks.annihilators import annihilated_series

        return annihilated_series(network, limits)
    check_derivation(bound, bits, limits)
    return prove_series(
        list(islice(walk_counts(network, 2 * bound, bits, None, limits), 2 * bound))
    )


def check_derivation(bound: int, bits: int, limits: Limits, hint: str = "") -> None:
    """For fitting twice as many terms as an order bound, of up to `bits` bits."""
    limits.check("max_derive_states", bound, "the recurrence may have order {}", hint)
    check_cost("the derivation", limits, steps=bound * bits**2 // 100_000, memory=bound * bits // 4)


def _from_loops(network: Network) -> Series:
    """With one node, each step is a whole metatile, and G = 1/(1 - M) needs no fitting."""
    denominator = fmpz_poly([1])
    for size, ways in zip(network.steps.sizes, network.steps.ways, strict=True):
        denominator[int(size)] -= int(ways)
    return Series.of(fmpz_poly([1]), denominator)
