"""The generating function of a combination of terms.

Give each index L of each coefficient a variable z of its own. A term is then the constant term of
the product of its series and of every z^-L. Summing over a variable v leaves a geometric series,
whose ratio M is the product of each z to minus the slope of v in its L.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations_with_replacement
from math import comb, lcm
from typing import NamedTuple

from tileframework.prover.linear import Linear, Vector, entry
from tileframework.prover.meter import OutOfReach
from tileframework.prover.sums.expansion import Source
from tileframework.prover.sums.quotients import TERM_STEPS, Polynomial, Quotient, Ring
from tileframework.prover.sums.residues import constant_term
from tileframework.prover.sums.terms import (
    NATURAL,
    Coefficient,
    Combination,
    Term,
    is_natural,
    is_negative,
)
from tileframework.prover.syntax import Value


class _Index(NamedTuple):
    """One index of a term's coefficients: which coefficient, and which of its indices."""

    owner: int
    position: int
    form: Linear
    is_two_sided: bool


def variables_needed(combination: Combination) -> int:
    return max((sum(len(c.indices) for c in t.coefficients) for t in combination), default=0)


def generating_function(
    ring: Ring, combination: Combination, axes: Sequence[int], sources: Mapping[str, Source]
) -> Quotient:
    """The ring's first variables mark the free variables `axes`, and no others are left."""
    polynomials: dict[Term, dict[Vector, Value]] = defaultdict(dict)
    for term, multiplier in combination.items():
        polynomials[term._replace(powers=())][term.powers] = multiplier
    return ring.total(_of_term(ring, *pair, axes, sources) for pair in polynomials.items())


def _of_term(
    ring: Ring,
    term: Term,
    polynomial: Mapping[Vector, Value],
    axes: Sequence[int],
    sources: Mapping[str, Source],
) -> Quotient:
    ring.meter.spend(3 * TERM_STEPS * len(term.coefficients) ** 2)
    coefficients = _needed(term.coefficients, sources)
    indices = _indices(coefficients, sources)
    supports = [index.form for index in indices if not index.is_two_sided]
    if any(is_negative(a + b) for a, b in combinations_with_replacement(supports, 2)):
        return Quotient(ring.zero, Counter())
    indices = _ordered(indices, term.summed)
    places = range(len(axes), len(axes) + len(indices))

    def fraction(exponents: Sequence[int], scale: Value) -> tuple[Polynomial, Polynomial]:
        """A monomial with exponents of either sign, as one monomial over another."""
        above, below = (tuple(max(0, sign * int(e)) for e in exponents) for sign in (1, -1))
        return (
            ring.polynomial({above: scale.numerator}, range(places.stop)),
            ring.polynomial({below: scale.denominator}, range(places.stop)),
        )

    ratios = {
        v: fraction(
            [*(v == axis for axis in axes), *(-entry(i.form.slopes, v) for i in indices)],
            dict(term.ratios).get(v, 1),
        )
        for v in (*axes, *sorted(term.summed))
    }
    found = _summed(ring, polynomial, ratios)
    parts = [fraction([0] * len(axes) + [-index.form.constant for index in indices], 1)]
    place_of = {index[:2]: place for index, place in zip(indices, places, strict=True)}
    for owner, (name, forms) in enumerate(coefficients):
        own = [place_of[owner, position] for position in range(len(forms))]
        top, bottom, _ = sources[name]
        parts.append((ring.polynomial(top, own), ring.polynomial(bottom, own)))
    for above, below in parts:
        found = ring.over(found._replace(top=ring.times(found.top, above)), below)
    one_sided = sum(not index.is_two_sided for index in indices)
    return constant_term(ring, found, places[:one_sided], places[one_sided:])


def _indices(coefficients: Sequence[Coefficient], sources: Mapping[str, Source]) -> list[_Index]:
    return [
        _Index(owner, position, form, sources[name].is_two_sided)
        for owner, (name, forms) in enumerate(coefficients)
        for position, form in enumerate(forms)
    ]


def _needed(
    coefficients: Sequence[Coefficient], sources: Mapping[str, Source]
) -> list[Coefficient]:
    """Without each condition that holds wherever another index is not negative."""
    kept = list(coefficients)
    for condition in coefficients:
        if condition.source == NATURAL:
            kept.remove(condition)
            others = (index.form for index in _indices(kept, sources) if not index.is_two_sided)
            if not any(is_natural(condition.indices[0] - other) for other in others):
                kept.append(condition)
    return kept


def _ordered(indices: Sequence[_Index], summed: frozenset[int]) -> list[_Index]:
    """The indices, in an order of size that makes every ratio M small, as its series needs.

    That is when the first index in which a summed variable appears is one that it lowers. Indices
    of two-sided sequences bound nothing, and come last.
    """
    ordered, rest, unbounded = [], [i for i in indices if not i.is_two_sided], set(summed)
    while unbounded:
        for index in reversed(rest):
            slopes = [entry(index.form.slopes, v) for v in unbounded]
            if min(slopes) < 0 and max(slopes) <= 0:
                break
        else:
            raise OutOfReach("no order was found in which to take the sums")
        ordered.append(index)
        rest.remove(index)
        unbounded -= set(index.form.variables)
    return [*ordered, *rest, *(index for index in indices if index.is_two_sided)]


def _summed(
    ring: Ring,
    polynomial: Mapping[Vector, Value],
    ratios: Mapping[int, tuple[Polynomial, Polynomial]],
) -> Quotient:
    """The sum of a polynomial times M^v for each variable v, over all their values."""
    divisor = lcm(*(int(multiplier.denominator) for multiplier in polynomial.values()))
    tops = {powers: ring.one * int(c * divisor) for powers, c in polynomial.items()}
    found = Quotient(ring.zero, Counter(), divisor)
    for v, (above, below) in ratios.items():
        exponents = {int(entry(powers, v)) for powers in polynomial}
        sums = {e: _power_sum(ring, e, max(exponents), above, below) for e in exponents}
        tops = {p: ring.times(top, sums[int(entry(p, v))]) for p, top in tops.items()}
        found = ring.over(found, below - above, max(exponents) + 1)
    for top in tops.values():
        found = found._replace(top=ring.plus(found.top, top))
    return found


def _power_sum(ring: Ring, e: int, most: int, above: Polynomial, below: Polynomial) -> Polynomial:
    """The sum of v^e M^v over all v, for M = above/below, times (below - above)^(most + 1).

    It is the sum over k of M^k / (1 - M)^(k+1), times the number of maps from e things onto k.
    """
    ring.meter.spend(e**3)
    total = ring.zero
    for k in range(e + 1):
        onto = sum((-1) ** (k - i) * comb(k, i) * i**e for i in range(k + 1))
        part = ring.times(ring.power(above, k), ring.power(below - above, most - k))
        total = ring.plus(total, part * onto)
    return ring.times(total, below)
