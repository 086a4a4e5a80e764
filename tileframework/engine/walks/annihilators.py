"""A large network's generating function, proved in steps that follow its own order.

Feed a polynomial Q to the finishes in place of 1, and each node gets the coefficients of Q times
its own generating function. If all are 0 once Q has ended, they stay 0. So the starts have got
a polynomial P, exactly, and the counts are P/Q. How Q was guessed does not matter.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, count, islice
from random import Random

import numpy as np
from flint import fmpz_poly

from tileframework.engine.costs import check_cost
from tileframework.engine.series.fitting import fit_modulo, primes_below, proposals
from tileframework.engine.series.rational import Series
from tileframework.engine.walks import arrays
from tileframework.engine.walks.arrays import Array, Plan
from tileframework.engine.walks.network import Network
from tileframework.model.limits import Limits

# A fit is worth pursuing once this many more terms than it needs agree with it.
_SPARE_TERMS = 16
_NODES_WATCHED = 8
_WEIGHTS = range(1, 2**12)
_MOST_PRIMES_AT_ONCE = 16
_WORDS_TO_A_STEP = 30
# The search for the order, modulo one prime, is a small share of a whole derivation.
_SEARCH_SHARE = 30


def annihilated_series(network: Network, limits: Limits) -> Series:
    """Q is fitted to a random sum over a few nodes. Any that it then fails on join them."""
    plan, random = arrays.plan_of(network), Random(0)
    nodes = [
        network.lanes[0].starts[0],
        *random.choices(range(network.node_count), k=_NODES_WATCHED),
    ]
    watched, least = plan.row_of[nodes].tolist(), 0
    for attempt in count():
        probe = _Probe(network, plan, watched, random)
        length = least
        with suppress(ArithmeticError):
            first, length = probe.search(least, limits)
            guess = next(islice(proposals(chain([first], probe.fits(length))), attempt, None))
            numerator, survivors = fed(network, plan, guess.denominator, length)
            if not survivors:
                return Series.of(fmpz_poly(numerator), guess.bottom)
            watched += random.choices(survivors, k=_NODES_WATCHED)
        least = 2 * length
    raise AssertionError


class _Probe:
    """One sequence, modulo any primes: a weighted sum over some rows, and over the lanes."""

    def __init__(self, network: Network, plan: Plan, rows: list[int], random: Random) -> None:
        self._network, self._plan, self._rows = network, plan, np.array(rows)
        self._lane_weights = np.array(random.choices(_WEIGHTS, k=plan.lanes))[:, None]
        self._row_weights = np.array(random.choices(_WEIGHTS, k=len(rows)))[:, None]
        self._primes = primes_below(2**plan.bits)

    def _samples(self, primes: list[int]) -> Iterator[Array]:
        swept = arrays.residues(self._plan, primes, self._lane_weights)
        return (values.take(self._rows, 0) for values in swept)

    def _terms(self, samples: list[Array], primes: list[int]) -> list[list[int]]:
        moduli = np.array(primes)
        weighted = np.array(samples)[:, :, 0] % moduli * self._row_weights % moduli
        terms: list[list[int]] = (weighted.sum(axis=1) % moduli).T.tolist()
        return terms

    def search(self, least: int, limits: Limits) -> tuple[tuple[int, list[int]], int]:
        """The fit modulo one prime, and how many terms it takes, by trying ever more."""
        network, prime = self._network, next(self._primes)
        enough = 2 * (network.order_bound + network.longest + 1) + _SPARE_TERMS
        allowed = 2 * limits.max_derive_states + _SPARE_TERMS
        affordable = (
            limits.max_work * _WORDS_TO_A_STEP // (_SEARCH_SHARE * (network.step_count + 1))
        )
        longest = min(enough, allowed, affordable)
        source, samples = self._samples([prime]), list[Array]()
        # Where a fit costs more than the terms do, fewer are tried.
        growth = 2 if network.step_count > 8 * network.order_bound else 4
        lengths = (longest // growth**power for power in range(longest.bit_length(), -1, -1))
        for length in (n for n in lengths if n >= min(longest, max(least, 4 * _SPARE_TERMS))):
            samples += islice(source, length - len(samples))
            fit = fit_modulo(prime, self._terms(samples, [prime])[0]) if samples else None
            if fit and len(fit) + _SPARE_TERMS <= length + 1 and least <= 4 * allowed:
                self._check_order(len(fit) // 2, limits)
                return (prime, fit), max(min(least, length), len(fit) - 1 + _SPARE_TERMS)
        if longest == enough:
            raise ArithmeticError("this prime hides the recurrence")
        order = f"the recurrence's order is over {max(0, longest - _SPARE_TERMS) // 2:,}"
        if longest == allowed:
            raise limits.refusal("max_derive_states", order)
        raise limits.refusal("max_work", f"{order}, so the derivation takes too many steps")

    def _check_order(self, order: int, limits: Limits) -> None:
        """The coefficients' length is a guess, from how fast the values can grow."""
        plan = self._plan
        words = int(order * plan.gain / 6 / plan.bits) + 2
        steps = words * order * (self._network.step_count * (2 + plan.lanes) // _WORDS_TO_A_STEP)
        memory = 32 * plan.rows * max(plan.lanes * words, _MOST_PRIMES_AT_ONCE)
        check_cost("the derivation", limits, steps=steps, memory=memory)

    def fits(self, length: int) -> Iterator[tuple[int, list[int] | None]]:
        for batch in count(4):
            primes = list(islice(self._primes, min(batch, _MOST_PRIMES_AT_ONCE)))
            samples = list(islice(self._samples(primes), length))
            for prime, terms in zip(primes, self._terms(samples, primes), strict=True):
                yield prime, fit_modulo(prime, terms)


def fed(
    network: Network, plan: Plan, signal: tuple[int, ...], length: int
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
