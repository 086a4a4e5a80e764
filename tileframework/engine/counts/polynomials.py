"""Counts in which tiles weigh polynomials. A piece's `marks` says which weight is its own."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, count, islice, repeat
from math import log2, prod
from operator import mul
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly_ctx

from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import Problem
from tileframework.engine.boards.residues import Split
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_cost, check_digits
from tileframework.engine.counts import sequences
from tileframework.engine.counts.products import Factors, class_factors, split_order_bound
from tileframework.engine.series.interpolation import bits_to_hold, interpolate
from tileframework.engine.series.polynomials import (
    SETTLED_STEPS,
    Poly,
    PolySeries,
    far_term,
    forecast,
    integer_ring,
    reduced,
    size_in_bits,
)
from tileframework.engine.walks.network import Network
from tileframework.engine.walks.sweep import Ring, Scaling, check_sweep, sweep
from tileframework.model.limits import Limits

Weight = tuple[tuple[tuple[int, ...], fmpq], ...]
"""Each monomial's exponents, and its coefficient."""

# A product of two long polynomials costs as much as sweeping about this many indices.
_WORTH_POWERING = 64
_BITS_TO_A_STEP = 400
_STEPS_TO_AN_OPERATION = 30
_FEWEST_WATCHED = 8
_SPARE_BITS = 64


class Weighted(NamedTuple):
    """A problem, and the weights that its marks pick. The first is 1."""

    problem: Problem
    weights: tuple[Weight, ...]

    @property
    def size_in_bytes(self) -> int:
        return self.problem.size_in_bytes + 200 * sum(map(len, self.weights))

    @property
    def variables(self) -> int:
        return len(self.weights[0][0][0])

    def on(self, split: Split) -> "Weighted":
        return self._replace(problem=Problem(split.component))

    def ring(self, mod: int | None = None) -> Any:
        """The integers where they will do, since they are quicker."""
        if mod or all(c.q == 1 for weight in self.weights for _, c in weight):
            return integer_ring(self.variables)
        return fmpq_mpoly_ctx.get(("v", self.variables), "deglex")

    def at(self, point: Sequence[int], prime: int) -> Problem:
        """The problem whose counts are this one's at a point, modulo a prime."""
        values = [
            sum(residue(c, prime) * prod(map(pow, point, e, repeat(prime))) for e, c in weight)
            for weight in self.weights
        ]
        layout = self.problem.layout
        pieces = (
            p._replace(colors=p.colors * values[p.marks] % prime, marks=0) for p in layout.pieces
        )
        return self.problem._replace(layout=layout._replace(pieces=tuple(pieces)))


def residue(number: Any, mod: int) -> int:
    return int(number.numerator) * pow(int(number.denominator), -1, mod) % mod


def _in_ring(ring: Any, terms: Any, mod: int | None = None) -> Poly:
    """A polynomial's terms, as one of a ring's."""
    if mod:
        return ring.from_dict({exponents: residue(c, mod) for exponents, c in terms})
    is_rational = isinstance(ring, fmpq_mpoly_ctx)
    return ring.from_dict({exponents: c if is_rational else c.numerator for exponents, c in terms})


def terms(
    weighted: Weighted, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[Poly]:
    """a(start) to a(last), computed as they are read."""
    problem, indices = weighted.problem, range(start, last + 1)
    if problem.is_hopeless(last):
        return (weighted.ring(mod).constant(0) for _ in indices)
    if split := problem.board_split:
        component = partial(terms, weighted.on(split), mod=mod, limits=limits)
        products = class_factors(split, start, last, component)
        return (_product(factors, weighted.ring(mod), mod, limits) for factors in products)
    if (start == last or last < problem.layout.rows) and problem.turned(last):
        turned = (problem.turned(n) or (problem, n) for n in reversed(indices))
        found = [next(_swept(weighted._replace(problem=p), n, n, mod, limits)) for p, n in turned]
        return iter(found[::-1])
    bound = network_of(problem, limits, last).order_bound
    if start <= _WORTH_POWERING * bound or bound > limits.max_triangle_states:
        return _swept(weighted, start, last, mod, limits)
    ring, exact = weighted.ring(mod), derive(weighted, limits)
    series = PolySeries(*([_in_ring(ring, c.terms(), mod) for c in side] for side in exact))
    first = [far_term(series, n, mod, limits) for n in indices[: max(1, series.valid_from)]]
    return (_checked(t, limits) for _, t in zip(indices, series.terms(mod, first), strict=False))


def _checked(term: Poly, limits: Limits) -> Poly:
    check_digits(size_in_bits(term), limits, has_mod=False)
    return term


def _product(factors: Factors[Poly], ring: Any, mod: int | None, limits: Limits) -> Poly:
    """A power is a far term of a geometric series."""
    one, product = ring.constant(1), ring.constant(factors[0])
    for base, power in factors[1]:
        product = far_term(PolySeries([product], [one, -base]), power, mod, limits)
    return reduced(product, mod)


def _swept(
    weighted: Weighted, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[Poly]:
    network, ring = network_of(weighted.problem, limits, last), weighted.ring(mod)
    weights = [_in_ring(ring, weight, mod) for weight in weighted.weights]
    check_sweep(network, last, 0, limits, _STEPS_TO_AN_OPERATION)

    def times(ways: int, marks: int) -> Scaling:
        return partial(mul, ways * weights[marks])

    swept = sweep(network, Ring(ring.constant(0), ring.constant(1), times, mod))
    return islice(_watched(swept, network, max(map(len, weights)), last, limits), start, last + 1)


def _watched(
    swept: Iterator[Poly], network: Network, monomials: int, last: int, limits: Limits
) -> Iterator[Poly]:
    """The terms, of which the first few are held back until they show what the last will cost."""
    operations, longest = network.step_count * len(network.lanes) * monomials, [0]
    held, spent = [], 0
    for n, term in enumerate(islice(swept, last + 1)):
        held.append(term)
        longest.append(max(longest[-1], size_in_bits(term)))
        spent += operations * (_STEPS_TO_AN_OPERATION + longest[-1] // _BITS_TO_A_STEP)
        if n >= _FEWEST_WATCHED and spent >= SETTLED_STEPS:
            steepest = len(term.degrees()) + 1
            bits = forecast(longest[len(longest) // 2], longest[-1], log2(last / n), steepest)
            kept = len(network.lanes) * network.node_count * (network.longest + 1)
            steps = last * operations * bits // _BITS_TO_A_STEP // (steepest + 1)
            check_digits(bits, limits, has_mod=False)
            check_cost("sweeping the digraph", limits, steps=steps, memory=kept * bits // 8)
            break
    return chain(held, swept)


def order_bound(weighted: Weighted, limits: Limits) -> int:
    """As `sequences.order_bound`. The digraph's holds whatever its arcs weigh."""
    if split := weighted.problem.board_split:
        return split_order_bound(split, derive(weighted.on(split), limits).valid_from)
    return network_of(weighted.problem, limits).order_bound


@cached(lambda series: series.size_in_bytes)
def derive(weighted: Weighted, limits: Limits) -> PolySeries:
    """The generating function in lowest terms, proved.

    Its denominator is interpolated from those of numeric weights, whose recurrences are no longer.
    That is only a proposal: agreement on twice as many terms as the order bound is the proof.
    """
    if not weighted.problem.board_split:
        network = network_of(weighted.problem, limits)
        if network.node_count == 1 and network.lanes[0].finishes:
            return _from_loops(weighted, network)
    bound, ring = order_bound(weighted, limits), weighted.ring()
    limits.check("max_triangle_states", bound, "the weighted recurrence may have order {}")
    known = list(terms(weighted, 0, 2 * bound - 1, None, limits))

    def sample(point: Sequence[int], residues: Any) -> list[int]:
        prime = int(residues.modulus())
        values = list(sequences.terms(weighted.at(point, prime), 0, 2 * bound - 1, prime, limits))
        return list(map(int, residues.minpoly(values).coeffs()[::-1]))

    least = _SPARE_BITS + max(map(bits_to_hold, known[: bound + 1]))
    for bits in (least << doublings for doublings in count()):
        steps = 5_000 + 10 * bound * bound * (1 + bits // 500)
        with suppress(ArithmeticError):
            guess = interpolate(sample, weighted.variables, bits, steps, limits)
            bottom = [_in_ring(ring, c.items()) for c in guess]
            order = len(bottom) - 1
            products = _times(bottom, known, limits)
            top = list(islice(products, order))
            if order <= bound and bottom[0] == 1 and not any(products):
                return PolySeries(_trimmed(top), _trimmed(bottom))
    raise AssertionError


def _times(bottom: Sequence[Poly], known: Sequence[Poly], limits: Limits) -> Iterator[Poly]:
    """The first coefficients of a polynomial times a series."""
    steps = sum(map(len, bottom)) * sum(map(size_in_bits, known)) // _BITS_TO_A_STEP
    check_cost("the derivation", limits, steps=steps)
    for n in range(len(known)):
        yield sum((c * known[n - lag] for lag, c in enumerate(bottom[: n + 1])), 0 * bottom[0])


def _from_loops(weighted: Weighted, network: Network) -> PolySeries:
    """With one node, each step is a whole metatile, and G = 1/(1 - M)."""
    ring = weighted.ring()
    bottom = [ring.constant(1), *repeat(ring.constant(0), network.longest)]
    for _, _, size, ways, marks in network.by_level()[0][2]:
        bottom[size] = bottom[size] - ways * _in_ring(ring, weighted.weights[marks])
    return PolySeries(bottom[:1], _trimmed(bottom))


def _trimmed(coefficients: list[Poly]) -> list[Poly]:
    while coefficients and not coefficients[-1]:
        coefficients.pop()
    return coefficients
