"""The constant term of a rational function, one variable after another.

Functions are expanded as if each variable were far smaller than the next. The constant term of G
in z is then the sum of the residues of G/z at 0 and at its small poles. It is also the constant
term of G(1/z), whose small poles are the large ones of G.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Sequence
from functools import reduce
from math import comb
from typing import NamedTuple

from tileframework.prover.meter import OutOfReach
from tileframework.prover.sums.quotients import TERM_STEPS, Factor, Polynomial, Quotient, Ring

InZ = dict[int, Polynomial]
"""A polynomial in the variable that is being removed: its coefficients that are not 0."""


class _Route(NamedTuple):
    """One way to remove a variable."""

    cost: int
    variable: int
    is_inverted: bool
    poles: list[Factor]
    with_zero: bool = True


def constant_term(
    ring: Ring, quotient: Quotient, variables: Collection[int], two_sided: Sequence[int]
) -> Quotient:
    """The constant term in `variables`, and in those of sequences that run both ways.

    A term of such a sequence is the share of its coefficient that comes from the poles of its own
    generating function. Those are all that involve its variable alone, once the others are gone.
    """
    quotient, left = ring.total([quotient]), list(variables)
    while left and quotient.top:
        routes = [route for z in left for route in _routes(quotient, z)]
        if not routes:
            raise OutOfReach("no rational generating function was found")
        route = min(routes, key=lambda route: route.cost)
        quotient = _removed(ring, quotient, route)
        left.remove(route.variable)
    for z in two_sided:
        own = [f for f in quotient.bottom if f.degrees[z] == sum(f.degrees) and not f.least[z]]
        quotient = _removed(ring, quotient, _Route(0, z, True, own, with_zero=False))
    return quotient


def _routes(quotient: Quotient, z: int) -> list[_Route]:
    """By the small poles, and by the large. There is neither if a factor has roots of both kinds.

    Its roots are all large if its least term lacks z, and all small if that has its full degree.
    """
    factors = {f: f.degrees[z] * times for f, times in quotient.bottom.items() if f.degrees[z]}
    small = [f for f in factors if f.least[z] == f.degrees[z]]
    large = [f for f in factors if not f.least[z]]
    if len(small) + len(large) < len(factors):
        return []
    at_zero = 1 - int(quotient.top.term_content().degrees()[z])
    at_infinity = 1 + int(quotient.top.degrees()[z]) - sum(factors.values())
    return [
        _Route(max(0, order) + sum(map(factors.__getitem__, poles)), z, is_inverted, poles)
        for order, is_inverted, poles in ((at_zero, False, small), (at_infinity, True, large))
    ]


def _removed(ring: Ring, quotient: Quotient, route: _Route) -> Quotient:
    """The sum of the residues of the quotient over z, on one side."""
    if not quotient.top:
        return quotient
    z, sign = route.variable, -1 if route.is_inverted else 1

    def split(polynomial: Polynomial) -> tuple[InZ, int]:
        """As a polynomial in z or 1/z that has a constant term, and the power that it lacks."""
        ring.meter.spend(TERM_STEPS * len(polynomial))
        parts: dict[int, dict[tuple[int, ...], int]] = defaultdict(dict)
        for exponents, coefficient in polynomial.terms():
            parts[sign * int(exponents[z])][(*exponents[:z], 0, *exponents[z + 1 :])] = coefficient
        low = min(parts)
        return {i - low: ring.context.from_dict(terms) for i, terms in parts.items()}, low

    top, shift = split(quotient.top)
    poles: list[tuple[InZ, int]] = []
    others: list[tuple[InZ, int]] = []
    for factor, times in quotient.bottom.items():
        if factor.degrees[z]:
            part, low = split(factor.polynomial)
            shift -= low * times
            if max(part):
                (poles if factor in route.poles else others).append((part, times))
    if shift > 0:
        top = {i + shift - 1: c for i, c in top.items()}
    else:
        (poles if route.with_zero else others).append(({1: ring.one}, 1 - shift))

    outside = Counter({f: times for f, times in quotient.bottom.items() if not f.degrees[z]})
    residues = (
        _residue(ring, top, pole, [*poles[:i], *poles[i + 1 :], *others])
        for i, pole in enumerate(poles)
    )
    inside = ring.total(residues)
    divisor = inside.divisor * quotient.divisor
    return ring.total([Quotient(inside.top, inside.bottom + outside, divisor)])


def _residue(
    ring: Ring, top: InZ, pole: tuple[InZ, int], others: Sequence[tuple[InZ, int]]
) -> Quotient:
    """The residues at all the roots of f, of top over f^m and the other factors.

    If f is monic, they add up to the highest coefficient of top/others modulo f^m. So z is first
    divided by f's leading coefficient.
    """
    f, m = pole
    lead = f[max(f)]

    def scaled(p: InZ) -> InZ:
        """p(z/lead), times lead to the degree of p."""
        if lead.is_one():
            return p
        degree = max(p)
        return {i: ring.times(c, ring.power(lead, degree - i)) for i, c in p.items()}

    monic = {i: c / lead for i, c in scaled(f).items()}
    modulo = _Modulo(ring, monic, m)
    numerator, found = modulo.reduced(scaled(top)), Quotient(ring.one, Counter())
    for other, times in others:
        inverse, norm = modulo.inverse(scaled(other), times)
        numerator = modulo.times(numerator, inverse)
        found = ring.over(found, norm, times + m - 1)
    leads = (max(f) - 1) * m + sum(max(other) * times for other, times in others) - max(top) - 1
    highest = numerator.get(max(f) * m - 1, ring.zero)
    found = found._replace(top=ring.times(highest, ring.power(lead, max(0, leads))))
    return ring.over(found, lead, max(0, -leads))


class _Modulo:
    """Polynomials in z, modulo the power m of a monic, irreducible f."""

    def __init__(self, ring: Ring, f: InZ, m: int) -> None:
        ring.meter.foresee(TERM_STEPS * m)
        self.ring, self.f, self.m = ring, f, m
        self.modulus = reduce(self._product, [f] * m)

    def times(self, a: InZ, b: InZ) -> InZ:
        return self.reduced(self._product(a, b))

    def reduced(self, p: InZ, modulus: InZ | None = None) -> InZ:
        modulus = modulus or self.modulus
        degree, rest = max(modulus), dict(p)
        lower = {i: -c for i, c in modulus.items() if i < degree}
        self.ring.meter.spend(max(p, default=0))
        for i in range(max(p, default=0), degree - 1, -1):
            if i in rest:
                self._add_product(rest, {i - degree: rest.pop(i)}, lower)
        return rest

    def inverse(self, g: InZ, n: int) -> tuple[InZ, Polynomial]:
        """A polynomial that is r^(n+m-1) / g^n, and the r, which is free of z.

        If u g = r - e, where f divides e, the binomial series of (r - e)^-n ends after m terms.
        """
        ring, g = self.ring, self.reduced(g)
        u, r = self._bezout(self.reduced(g, self.f))
        series, r_power = {0: ring.one * comb(n + self.m - 2, self.m - 1)}, ring.one
        if self.m > 1:
            e = self.reduced(self._add_product({0: r}, u, {i: -c for i, c in g.items()}))
            for i in reversed(range(self.m - 1)):
                r_power = ring.times(r_power, r)
                series = self.times(series, e)
                self._add_product(series, {0: r_power}, {0: ring.one * comb(n + i - 1, i)})
        u_power = {0: ring.one}
        for bit in f"{n:b}":
            u_power = self.times(u_power, u_power)
            u_power = self.times(u_power, u) if bit == "1" else u_power
        return self.times(series, u_power), r

    def _bezout(self, g: InZ) -> tuple[InZ, Polynomial]:
        """u and r, with u g = r modulo f and r free of z, by Euclid's algorithm."""
        a, a_times = self.f, dict[int, Polynomial]()
        b, b_times = g, {0: self.ring.one}
        while degree := max(b):
            while (high := max(a)) >= degree:
                keep, cancel = {0: b[degree]}, {high - degree: -a[high]}
                a = self._add_product(self._product(a, keep), b, cancel)
                a_times = self._add_product(self._product(a_times, keep), b_times, cancel)
            common = reduce(self.ring.gcd, sorted([*a.values(), *a_times.values()], key=len))
            rest, rest_times = ({i: c / common for i, c in p.items()} for p in (a, a_times))
            a, a_times, b, b_times = b, b_times, rest, rest_times
        return b_times, b[0]

    def _product(self, a: InZ, b: InZ) -> InZ:
        return self._add_product({}, a, b)

    def _add_product(self, total: InZ, a: InZ, b: InZ) -> InZ:
        """Add a b to the total, in place."""
        ring = self.ring
        for i, first in a.items():
            for j, second in b.items():
                if found := ring.plus(total.pop(i + j, ring.zero), ring.times(first, second)):
                    total[i + j] = found
        return total
