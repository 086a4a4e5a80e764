"""What is known of a function without computing it: the exponentials that it is made of.

A function has a spectrum if, throughout a region, it is a sum of terms p(t) r1^e1(t) r2^e2(t)...
Each r is one of a known set of roots, each e is linear, and the polynomial p has bounded degree in
each variable. In any one variable, such a function obeys a linear recurrence of known order.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from itertools import zip_longest
from math import comb, prod
from typing import NamedTuple

from tileframework.prover.linear import Linear, Vector, entry, plus, vector, without


class Exponential(NamedTuple):
    """r^(slopes . t), where r is any of the `roots` non-zero numbers that `source` stands for."""

    source: Hashable
    roots: int
    slopes: Vector


Product = frozenset[tuple[Exponential, int]]
"""Exponentials, each with the number of times that it is a factor."""

Spectrum = Mapping[Product, Vector]
"""For each kind of term, its polynomial's degree in each variable. That of 0 is empty."""


def _product(factors: Iterable[tuple[Exponential, int]]) -> Product:
    times: Counter[Exponential] = Counter()
    for exponential, count in factors:
        if exponential.slopes:
            times[exponential] += count
    return frozenset(times.items())


def _gathered(terms: Iterable[tuple[Product, Vector]]) -> Spectrum:
    found: dict[Product, Vector] = {}
    for product, degrees in terms:
        found[product] = tuple(map(max, zip_longest(found.get(product, ()), degrees, fillvalue=0)))
    return found


def _degrees(form: Linear, degree: int) -> Vector:
    return vector(degree if slope else 0 for slope in form.slopes)


def polynomial(form: Linear, degree: int) -> Spectrum:
    """Of a polynomial in a linear form."""
    return {frozenset(): _degrees(form, degree)}


def exponential(source: Hashable, roots: int, exponent: Linear, degree: int = 0) -> Spectrum:
    """Of a sum of terms p(e) r^e. The exponent e must have whole slopes."""
    product = _product([(Exponential(source, roots, exponent.slopes), 1)])
    return {product: _degrees(exponent, degree)} if roots else {}


def added(*spectra: Spectrum) -> Spectrum:
    return _gathered(term for spectrum in spectra for term in spectrum.items())


def multiplied(first: Spectrum, second: Spectrum) -> Spectrum:
    return _gathered((_product([*a, *b]), plus(first[a], second[b])) for a in first for b in second)


def summed(spectrum: Spectrum, variable: int, last: Linear) -> Spectrum:
    """Of the sum as a variable u runs from 0 to `last`.

    The sum of p(u) r^u is q(last) r^last - q(-1) / r, where q has at most one degree more than p.
    """

    def at(end: Linear, product: Product, degrees: Vector) -> tuple[Product, Vector]:
        def moved(slopes: Vector) -> Vector:
            return plus(without(slopes, variable), end.slopes, entry(slopes, variable))

        return (
            _product((e._replace(slopes=moved(e.slopes)), times) for e, times in product),
            plus(without(degrees, variable), _degrees(end, entry(degrees, variable) + 1)),
        )

    return _gathered(at(end, *term) for term in spectrum.items() for end in (Linear(-1), last))


def order(spectrum: Spectrum, variable: int) -> int:
    """The order of a recurrence in one variable that holds whatever the others are.

    Each base b of a term p(t) b^t adds one more than the degree of p.
    """

    def along(e: Exponential) -> Exponential:
        return e._replace(slopes=vector([entry(e.slopes, variable)]))

    terms = _gathered(
        (_product((along(e), times) for e, times in product), (entry(degrees, variable),))
        for product, degrees in spectrum.items()
    )
    return sum(int(degree + 1) * choices(product) for product, (degree,) in terms.items())


def choices(product: Product) -> int:
    """A product of e numbers, each one of d roots, has at most C(d + e - 1, e) values."""
    return prod(comb(e.roots + times - 1, times) for e, times in product)
