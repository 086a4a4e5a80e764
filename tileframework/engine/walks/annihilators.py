"""A large network's generating function, proved in steps that follow its own order.

Feed a polynomial Q to the finishes in place of 1, and each node gets the coefficients of Q times
its own generating function. If all are 0 once Q has ended, they stay 0. So the starts have got
a polynomial P, exactly, and the counts are P/Q. How Q was guessed does not matter.
"""

from bisect import bisect
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice, repeat
from random import Random

import numpy as np
from flint import fmpz_poly

from tileframework.engine.costs import check_cost
from tileframework.engine.series.fitting import Fit, fit_modulo, primes_below, proposals
from tileframework.engine.series.rational import Series
from tileframework.engine.walks import arrays
from tileframework.engine.walks.arrays import Array, Plan
from tileframework.engine.walks.network import Network
from tileframework.model.limits import Limits

# A fit is worth pursuing once this many more terms than it needs agree with it.
_SPARE_TERMS = 16
_NODES_WATCHED = 8
_WEIGHTS = range(1, 2**12)
_PRIMES_AT_ONCE = 6
_SMALL_NETWORK = 5_000
_WORDS_TO_A_STEP = 30
# The search for the order is charged as this many sweeps, so that a refusal comes within seconds.
_SEARCH_SWEEPS = 60


def annihilated_series(network: Network, limits: Limits) -> Series:
    """Q is fitted to a random sum over a few nodes. Any that it then fails on join them."""
    plan, random = arrays.plan_of(network), Random(0)
    nodes = random.choices(range(network.node_count), k=_NODES_WATCHED)
    watched, least = plan.row_of[[network.lanes[0].starts[0], *nodes]].tolist(), 4 * _SPARE_TERMS
    while True:
        probe = _Probe(network, plan, watched, random)
        length = probe.length_needed(least, limits)
        with suppress(ArithmeticError):
            guess = next(proposals(probe.fits(length)))
            numerator, survivors = fed(network, plan, guess, length)
            if not survivors:
                return Series.of(fmpz_poly(numerator), fmpz_poly(guess))
            watched += random.choices(survivors, k=_NODES_WATCHED)
        least = 2 * max(least, length)
        check_cost("the derivation", limits, steps=least * network.step_count // _WORDS_TO_A_STEP)


class _Probe:
    """One sequence, modulo any primes: a weighted sum over some rows, and over the lanes."""

    def __init__(self, network: Network, plan: Plan, rows: list[int], random: Random) -> None:
        self._network, self._plan, self._rows = network, plan, np.array(rows)
        self._lane_weights = np.array(random.choices(_WEIGHTS, k=plan.lanes))[:, None]
        self._row_weights = np.array(random.choices(_WEIGHTS, k=len(rows)))
        self._unused_primes = primes_below(random.randrange(3 << plan.bits - 2, 1 << plan.bits))
        # In a small network, more primes cost next to nothing.
        self._begin(_PRIMES_AT_ONCE if network.step_count < _SMALL_NETWORK else 1)

    def _begin(self, primes: int) -> None:
        self._primes = list(islice(self._unused_primes, primes))
        self._sweep = arrays.residues(self._plan, self._primes, self._lane_weights)
        self._samples: list[Array] = []

    def _fit(self, index: int, length: int) -> Fit:
        """The fit to so many terms, modulo one of the current primes."""
        more = islice(self._sweep, max(0, length - len(self._samples)))
        self._samples += (values.take(self._rows, 0) for values in more)
        prime, samples = self._primes[index], np.array(self._samples[:length])[:, :, 0, index]
        terms = (samples % prime * self._row_weights % prime).sum(axis=1) % prime
        return prime, fit_modulo(prime, terms.tolist())

    def length_needed(self, least: int, limits: Limits) -> int:
        """How many terms a fit takes, found by trying ever more from `least` on."""
        network = self._network
        enough = max(least, 2 * (network.order_bound + network.longest + 1) + _SPARE_TERMS)
        allowed = 2 * limits.max_derive_states + _SPARE_TERMS
        affordable = (
            2 * bisect(range(min(allowed, enough)), limits.max_work, key=self._steps) + _SPARE_TERMS
        )
        lengths = [max(1, min(enough, allowed, affordable))]
        # Where a fit costs more than its terms do, fewer are tried.
        growth = 1.5 if network.step_count > 3 * network.order_bound else 4
        while lengths[-1] >= least * growth:
            lengths.append(int(lengths[-1] / growth))
        for length in reversed(lengths if least <= 2 * lengths[0] else ()):
            self._first = _, fit = self._fit(0, length)
            if fit and (needed := 2 * (len(fit) - 1) + _SPARE_TERMS) <= length:
                words = max(self._plan.lanes * self._words(len(fit) - 1), 2 * _PRIMES_AT_ONCE)
                check_cost("the derivation", limits, steps=0, memory=32 * self._plan.rows * words)
                return max(needed, min(least, length))
        order = f"the recurrence's order is over {max(0, lengths[0] - _SPARE_TERMS) // 2:,}"
        if lengths[0] == allowed:
            raise limits.refusal("max_derive_states", order)
        limits.check("max_derive_states", network.order_bound, f"{order}, and may be {{}}")
        raise limits.refusal("max_work", f"{order}, so the derivation takes too many steps")

    def _words(self, order: int) -> int:
        """A guess at the coefficients' length, from how fast the values can grow."""
        return int(order * self._plan.gain / 6 / self._plan.bits) + 2

    def _steps(self, order: int) -> int:
        """Those of a whole derivation."""
        sweeps = self._words(order) * (2 + self._plan.lanes) + _SEARCH_SWEEPS
        return order * self._network.step_count * sweeps // _WORDS_TO_A_STEP

    def fits(self, length: int) -> Iterator[Fit]:
        """One for each prime, without end."""
        yield self._first
        yield from (self._fit(index, length) for index in range(1, len(self._primes)))
        for primes in chain([_PRIMES_AT_ONCE] * 2, repeat(2 * _PRIMES_AT_ONCE)):
            self._begin(primes)
            yield from (self._fit(index, length) for index in range(primes))


def fed(
    network: Network, plan: Plan, signal: Sequence[int], length: int
) -> tuple[list[int], list[int]]:
    """What the starts get, and the rows that are still not 0 after `length` sizes."""
    total, found = arrays.total_at_starts(network, plan), []
    for size, values in enumerate(arrays.limbs(plan, signal)):
        found.append(total(values))
        since = size - len(signal)
        if since > 0 and (since.bit_count() == 1 or size >= length):
            survivors = arrays.nonzero_rows(plan, values)
            if size >= length or not len(survivors):
                break
    return found, survivors.tolist()
