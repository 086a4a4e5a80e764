"""Counts and their generating functions, each by the cheapest route."""

from collections.abc import Iterator
from itertools import islice, repeat
from typing import Any

from flint import fmpz_poly
from gmpy2 import mpz

from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import Problem, most_bits
from tileframework.engine.boards.residues import Split
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_cost, check_digits, check_power
from tileframework.engine.counts.products import (
    Factors,
    class_factors,
    product_of,
    rows_by_tiles,
    split_order_bound,
)
from tileframework.engine.series.far_terms import early_terms, far_term, section, terms_from
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.series.growth import growth_bits
from tileframework.engine.series.rational import Series
from tileframework.engine.walks.routes import (
    check_derivation,
    walk_counts,
    walk_series,
)
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits

# An answer this short is not worth estimating closely.
_SHORT_BITS = 100_000


def split_of(problem: Problem) -> Split | None:
    """The residue classes. With one condition they are worth having only if they are many."""
    if len(problem.conditions) != 1:
        return problem.board_split
    split = problem._replace(conditions=()).board_split
    return split if split and split.is_wide else None


def shares_of(problem: Problem, split: Split, limits: Limits) -> list[Problem]:
    """One class's problem, or with a condition, one for each share of k that a class may take."""
    if not problem.conditions:
        return [Problem(split.component)]
    (condition,) = problem.conditions
    check_cost("sharing k between the classes", limits, steps=1000 * condition.k**2)
    shares = (condition._replace(k=k) for k in range(condition.k + 1))
    return [Problem(split.component, conditions=(share,)) for share in shares]


def order_bound(problem: Problem, limits: Limits) -> int:
    """A number N such that the counts obey a recurrence of order at most N from index N on."""
    if split := split_of(problem):
        shares = shares_of(problem, split, limits)
        return split_order_bound(split, sum(derive(one, limits).valid_from for one in shares))
    return network_of(problem, limits).order_bound


@cached(lambda series: series.size_in_bytes)
def derive(problem: Problem, limits: Limits) -> Series:
    """The generating function of the counts, proved."""
    bound = order_bound(problem, limits)
    bits = most_bits(problem, 2 * bound)
    if not split_of(problem):
        return walk_series(network_of(problem, limits), bits, limits)
    check_derivation(bound, bits, limits, "Its counts and terms need no recurrence.")
    early = _terms(problem, 0, 2 * bound, None, limits)
    return prove_series([int(term) for term in islice(early, 2 * bound)])


def count(problem: Problem, n: int, mod: int | None, limits: Limits) -> int:
    """a(n), exactly or modulo `mod`."""
    if mod == 1 or problem.is_hopeless(n):
        return 0
    problem, n = problem.turned(n) or (problem, n)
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
    if mod == 1 or problem.is_hopeless(last):
        return (0 for _ in indices)
    if last < problem.layout.rows and problem.turned(last):
        return reversed([count(problem, n, mod, limits) for n in reversed(indices)])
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
    while split := split_of(problem):
        n, classes = split.blocks(n) // split.classes, classes * split.classes
        problem = Problem(split.component, conditions=problem.conditions)
    if bits < limits.max_digits and not _is_far(problem, n, limits):
        return bits
    return int(classes * n * growth_bits(derive(problem, limits), signed=problem.is_signed)) + 1


def _vanishes(problem: Problem, n: int, limits: Limits) -> bool:
    """Whether a(n) is plainly 0, however long its neighbours are."""
    if split := split_of(problem):
        factor, parts = split.parts(n)
        return not factor or any(_vanishes(Problem(split.component), q, limits) for q in parts)
    return _is_far(problem, n, limits) and not section(derive(problem, limits), n)[0].numerator


def _is_far(problem: Problem, n: int, limits: Limits) -> bool:
    """Whether to derive the recurrence, which may itself sweep to twice the order bound."""
    if problem.is_short(n) or problem.wide_split(n) or split_of(problem):
        return False
    network = network_of(problem, limits)
    is_derivable = network.order_bound <= limits.max_derive_states or network.node_count == 1
    return is_derivable and n > 2 * network.order_bound


def _count(problem: Problem, n: int, mod: int | None, limits: Limits) -> Any:
    if split := problem.board_split:
        factor, parts = split.parts(n)
        if not factor:
            return 0
        _check_power(1, problem, n, mod, limits)
        q, component = min(parts), Problem(split.component)
        if len(parts) == 1:
            values = [_count(component, q, mod, limits)]
        else:
            values = list(islice(_terms(component, q, q + 1, mod, limits), 2))
        return _product((factor, list(zip(values, parts.values(), strict=True))), mod)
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
    if problem.is_hopeless(last):
        return repeat(0)
    if split := split_of(problem):
        return _terms_by_classes(problem, split, start, last, mod, limits)
    if split := problem.wide_split(last):
        found = map(sum, rows_by_tiles(split, last, limits)[start:])
        return (term % mod if mod else term for term in found)
    if _is_far(problem, last, limits):
        series = derive(problem, limits)
    else:
        network = network_of(problem, limits, last)
        bits = mod.bit_length() if mod else most_bits(problem, last)
        try:
            return islice(walk_counts(network, last, bits, mod, limits), start, None)
        except LimitExceededError as too_long:
            series = _last_resort(problem, last, limits, too_long)
    if last < len(early := early_terms(series)):
        return (term % mod if mod else term for term in early[start : last + 1])
    _check_power(series.order, problem, start, mod, limits)
    return terms_from(series, start, mod)


def _last_resort(problem: Problem, n: int, limits: Limits, refusal: LimitExceededError) -> Series:
    """Where a sweep is too long, the recurrence may still be far shorter than its bound."""
    try:
        return derive(problem, limits)
    except LimitExceededError:
        if n > 2 * limits.max_derive_states:
            raise
    raise refusal


def _check_power(order: int, problem: Problem, n: int, mod: int | None, limits: Limits) -> None:
    check_power(order, n, 0 if mod else estimated_bits(problem, n, limits), mod, limits)


def _terms_by_classes(
    problem: Problem, split: Split, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[Any]:
    shares = shares_of(problem, split, limits)

    def counts(first: int, final: int) -> Iterator[Any]:
        return _terms(shares[0], first, final, mod, limits)

    def by_share(first: int, final: int) -> Iterator[fmpz_poly]:
        streams = [_terms(share, first, final, mod, limits) for share in shares]
        return (fmpz_poly(list(map(int, each))) for each in zip(*streams, strict=False))

    if not problem.conditions:
        return (_product(factors, mod) for factors in class_factors(split, start, last, counts))
    products = class_factors(split, start, last, by_share)
    found = (int(product_of(each, len(shares), limits)[len(shares) - 1]) for each in products)
    return (term % mod if mod else term for term in found)


def _product(factors: Factors[Any], mod: int | None) -> Any:
    value = factors[0]
    for base, power in factors[1]:
        factor = pow(mpz(base), power, mod)
        value = factor if value == 1 else value * factor
    return value % mod if mod else value
