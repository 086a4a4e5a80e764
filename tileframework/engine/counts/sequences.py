"""Counts and their generating functions, each by the cheapest route."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

from flint import fmpz_poly
from gmpy2 import mpz

from tileframework.engine.boards.problem import Problem, most_bits, network_of
from tileframework.engine.boards.residues import Split
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_cost, check_digits, check_power
from tileframework.engine.counts.products import (
    by_tiles_from_classes,
    class_counts,
    split_order_bound,
)
from tileframework.engine.series.far_terms import early_terms, far_term, section, terms_from
from tileframework.engine.series.fitting import prove_from_residues, prove_series
from tileframework.engine.series.growth import growth_bits
from tileframework.engine.series.rational import Series
from tileframework.engine.walks.merging import merged
from tileframework.engine.walks.modular_sweep import fits_in_words, height_bits, residue_sweeps
from tileframework.engine.walks.network import Network
from tileframework.engine.walks.sweep import check_sweep, integers, sweep
from tileframework.model.limits import Limits

# An answer this short is not worth estimating closely.
_SHORT_BITS = 100_000
# Below this many additions, importing NumPy takes longer than it saves.
_WORTH_NUMPY = 1_000_000


def order_bound(problem: Problem, limits: Limits) -> int:
    """A number N such that the counts obey a recurrence of order at most N from index N on."""
    if split := problem.board_split:
        return split_order_bound(split, derive(Problem(split.component), limits).valid_from)
    return _smallest_network(problem, limits).order_bound


def _smallest_network(problem: Problem, limits: Limits) -> Network:
    network = network_of(problem, limits)
    return merged(network) if network.order_bound <= 2 * limits.max_derive_states else network


@cached(lambda series: series.size_in_bytes)
def derive(problem: Problem, limits: Limits) -> Series:
    """The generating function of the counts, proved from the order bound."""
    split, bound = problem.board_split, order_bound(problem, limits)
    if not split and len((network := network_of(problem, limits)).steps) == 1:
        return _from_loops(network)
    hint = "Its counts and terms need no recurrence." if split else ""
    limits.check("max_derive_states", bound, "the recurrence may have order {}", hint)
    bits = most_bits(problem, 2 * bound)
    check_cost("the derivation", limits, steps=bound * bits**2 // 100_000, memory=bound * bits // 4)
    if split:
        early = _terms_by_classes(split, 0, 2 * bound, None, limits)
        return prove_series([int(term) for term in islice(early, 2 * bound)])
    network = _smallest_network(problem, limits)
    check_sweep(network, 2 * bound, bits, limits)
    if bound * network.arc_count > _WORTH_NUMPY and fits_in_words(network):
        height = height_bits(network)
        return prove_from_residues(residue_sweeps(network, 2 * bound, height * 9 // 7), height)
    return prove_series(list(islice(sweep(network, integers()), 2 * bound)))


def _from_loops(network: Network) -> Series:
    """With one node, each step is a whole metatile, and G = 1/(1 - M) needs no fitting."""
    denominator = fmpz_poly([1])
    for step in network.steps[0]:
        denominator[step.size] -= step.ways
    return Series.of(fmpz_poly([1]), denominator)


def count(problem: Problem, n: int, mod: int | None, limits: Limits) -> int:
    """a(n), exactly or modulo `mod`."""
    if mod == 1:
        return 0
    if not mod:
        bits = estimated_bits(problem, n, limits)
        if bits > _SHORT_BITS and _vanishes(problem, n, limits):
            return 0
        check_digits(bits, limits)
    return int(_count(problem, n, mod, limits))


def terms(
    problem: Problem, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[int]:
    """a(start) to a(last), computed as they are read. Any refusal comes before the first."""
    indices = range(start, last + 1)
    if mod == 1:
        return (0 for _ in indices)
    if not mod:
        check_digits(estimated_bits(problem, last, limits), limits)
    stream = _terms(problem, start, last, mod, limits)
    return (int(term) for _, term in zip(indices, stream, strict=False))


def estimated_bits(problem: Problem, n: int, limits: Limits) -> int:
    """About the length of the terms near a(n). Lengths well within the limit may be overstated."""
    bits = most_bits(problem, n)
    if bits < min(_SHORT_BITS, limits.max_digits):
        return bits
    classes = 1
    while split := problem.board_split:
        n, classes = split.blocks(n) // split.classes, classes * split.classes
        problem = Problem(split.component)
    if bits < limits.max_digits and not _is_far(problem, n, limits):
        return bits
    return int(classes * n * growth_bits(derive(problem, limits))) + 1


def _vanishes(problem: Problem, n: int, limits: Limits) -> bool:
    """Whether a(n) is plainly 0, however long its neighbours are."""
    if split := problem.board_split:
        if not (boards := split.boards(n)):
            return True
        q, r = boards
        return any(_vanishes(Problem(split.component), k, limits) for k in {q, q + (r > 0)})
    return _is_far(problem, n, limits) and not section(derive(problem, limits), n)[0].numerator


def _is_far(problem: Problem, n: int, limits: Limits) -> bool:
    """Whether to derive the recurrence, whose proof itself sweeps to twice the order bound."""
    if problem.is_short(n) or problem.wide_split(n):
        return False
    network = network_of(problem, limits)
    if network.order_bound > limits.max_derive_states and len(network.steps) > 1:
        return n * network.arc_count > limits.max_work and n > 2 * network.order_bound
    return n > 2 * network.order_bound


def _count(problem: Problem, n: int, mod: int | None, limits: Limits) -> Any:
    if split := problem.board_split:
        if not (boards := split.boards(n)):
            return 0
        _check_power(1, problem, n, mod, limits)
        (q, r), component = boards, Problem(split.component)
        if r == 0:
            return pow(mpz(_count(component, q, mod, limits)), split.classes, mod)
        a, b = islice(_terms(component, q, q + 1, mod, limits), 2)
        return _class_product(split, a, b, r, mod)
    if not _is_far(problem, n, limits):
        return next(_terms(problem, n, n, mod, limits))
    series = derive(problem, limits)
    if n < len(early := early_terms(series)):
        return early[n] % mod if mod else early[n]
    series, index = section(series, n)
    _check_power(series.order, problem, n, mod, limits)
    return far_term(series, index, mod)


def _terms(
    problem: Problem, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[Any]:
    if split := problem.board_split:
        return _terms_by_classes(split, start, last, mod, limits)
    if split := problem.wide_split(last):
        found = by_tiles_from_classes(split, last, limits)[start:]
        return (term % mod if mod else term for term in found)
    if not _is_far(problem, last, limits):
        return islice(_swept(problem, last, mod, limits), start, None)
    series = derive(problem, limits)
    if last < len(early := early_terms(series)):
        return (term % mod if mod else term for term in early[start : last + 1])
    _check_power(series.order, problem, start, mod, limits)
    return terms_from(series, start, mod)


def _check_power(order: int, problem: Problem, n: int, mod: int | None, limits: Limits) -> None:
    check_power(order, n, 0 if mod else estimated_bits(problem, n, limits), mod, limits)


def _swept(problem: Problem, last: int, mod: int | None, limits: Limits) -> Iterator[int]:
    network = network_of(problem, limits, last)
    check_sweep(network, last, mod.bit_length() if mod else most_bits(problem, last), limits)
    return sweep(network, integers(mod))


def _terms_by_classes(
    split: Split, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[Any]:
    def component(first: int, final: int) -> Iterator[Any]:
        return _terms(Problem(split.component), first, final, mod, limits)

    found = class_counts(split, start, last, component)
    return (_class_product(split, *factors, mod) if factors else 0 for factors in found)


def _class_product(split: Split, a: Any, b: Any, r: int, mod: int | None) -> Any:
    value = pow(mpz(a), split.classes - r, mod) * pow(mpz(b), r, mod)
    return value % mod if mod else value
