"""The equation t = e + k·s between series, as identities for the terms of t and s.

The terms of k·s are sums over the coefficients of k. Those have a closed form when, in each class
of residues, they are a polynomial times a power. So the identity is stated a class at a time.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import gcd, lcm
from typing import Self

from flint import fmpq_poly, fmpz_poly

from tileframework.engine.series.rational import Series
from tileframework.model.numbers import decimal
from tileframework.render.formulas import Term, signed_sum

_SPARE_STEPS = 60
_HIGHEST_DEGREE = 2
_MOST_IN_A_SUM = 24
# A proof takes about as many cases as the order, and each lies a period beyond the last.
_FARTHEST_TERM = 12_000


def index(times: int, variable: str, plus: int) -> str:
    """
    >>> index(2, "n", -1), index(1, "j", 0)
    ('2*n-1', 'j')
    """
    return signed_sum([(times, [variable]), *[(plus, [])] * bool(plus)]).replace(" ", "")


@dataclass(frozen=True)
class Pattern:
    """A series: its `early` terms, and `weights[r]`(j)·`ratio`^j at each `start` + r + `step`·j."""

    early: Sequence[int]
    step: int
    ratio: int
    weights: Sequence[fmpq_poly]

    @property
    def start(self) -> int:
        return len(self.early)

    @property
    def grows(self) -> bool:
        return self.ratio > 1 or any(weight.degree() > 0 for weight in self.weights)

    @classmethod
    def of(cls, series: Series, *, skip_zeros: bool = False) -> Self | None:
        """There is one if the denominator divides a small power of some 1 - ratio·x^step."""
        repeated = series.bottom.gcd(series.bottom.derivative())
        roots = fmpz_poly((series.bottom // (repeated * repeated[0])).coeffs()[::-1])
        rest = fmpz_poly([1])
        for step in range(1, series.order + _SPARE_STEPS):  # noqa: B007
            rest = rest.left_shift(1) % roots if series.order else rest
            if rest.degree() == 0 and rest[0] > 0:
                break
        else:
            return None
        ratio = int(rest[0])
        if geometric(ratio, step).bottom ** (_HIGHEST_DEGREE + 1) % series.bottom:
            return None
        start = max(0, len(series.numerator) - series.order)
        terms = series.first_terms(start + step * (_HIGHEST_DEGREE + 2))
        if skip_zeros:
            start += next((i for i in range(step) if terms[start + i]), 0)
        weights = [_through(terms[start + r :: step], ratio) for r in range(step)]
        return cls(terms[:start], step, ratio, weights)


def geometric(ratio: int, step: int) -> Series:
    return Series((1,), (1, *[0] * (step - 1), -ratio))


def _through(values: Sequence[int], ratio: int) -> fmpq_poly:
    """The polynomial p with p(j)·ratio^j = values[j], by Newton's formula."""
    found, basis = fmpq_poly(), fmpq_poly([1])
    for j in range(_HIGHEST_DEGREE + 1):
        found += basis * (fmpq_poly([values[j]]) / ratio**j - found(j))
        basis *= fmpq_poly([-j, 1]) / (j + 1)
    return found


def _factors(weight: fmpq_poly, variable: str) -> tuple[Fraction, list[str]]:
    """A polynomial that is not 0, as a number and any other factor."""
    whole = weight.numer()
    content = int(whole.content()) * (1 if whole.leading_coefficient() > 0 else -1)
    terms = [
        (int(c) // content, [f"{variable}^{e}" if e > 1 else variable] * (e > 0))
        for e, c in enumerate(whole.coeffs())
        if c
    ]
    rest = signed_sum(terms[::-1])
    factors = [] if rest == "1" else [f"({rest})" if " " in rest else rest]
    return Fraction(content, int(weight.denom())), factors


def power(ratio: int, exponent: str) -> list[str]:
    exponent = exponent if exponent.isalpha() else f"({exponent})"
    return [] if ratio == 1 else [f"{decimal(ratio)}^{exponent}"]


def _value(e: Pattern, period: int, residue: int) -> list[Term]:
    """Coefficient period·n + residue."""
    turns, place = divmod(residue - e.start, e.step)
    if not e.weights[place]:
        return []
    number, factors = _factors(e.weights[place](fmpq_poly([turns, period // e.step])), "n")
    return [(number, factors + power(e.ratio, index(period // e.step, "n", turns)))]


def shifted(coefficients: Sequence[int], name: str, at: str, period: int, by: int) -> list[Term]:
    """Term period·`at` + `by` of the product of a polynomial and a sequence."""
    lags = ((lag, c) for lag, c in enumerate(coefficients) if c)
    return [(c, [f"{name}({index(period, at, by - lag)})"]) for lag, c in lags]


def summed(last: str, terms: Sequence[Term], factors: Sequence[str] = ()) -> Term:
    """The sum from j = 0 of the factors times the terms, with any common number outside."""
    numbers = [Fraction(number) for number, _ in terms]
    common = Fraction(gcd(*(n.numerator for n in numbers)), lcm(*(n.denominator for n in numbers)))
    common *= 1 if numbers[0] > 0 else -1
    inside = signed_sum([(number / common, own) for number, own in terms])
    body = "*".join([*factors, f"({inside})" if factors and terms[1:] else inside])
    return common, [f"sum(j=0..{last}, {body})"]


def _product(k: Pattern, name: str, period: int, residue: int) -> list[Term]:
    """Term period·n + residue of k times a sequence. With constant weights the sum ascends."""
    turns, place = divmod(residue - k.start, k.step)
    terms: list[Term] = []
    for r, weight in enumerate(k.weights):
        if weight:
            number, factors = _factors(weight, "j")
            downwards = f"{index(period, 'n', residue - k.start - r)}-{index(k.step, 'j', 0)}"
            at = downwards if k.grows else index(k.step, "j", place - r)
            terms.append((number, [*factors, f"{name}({at})"]))
    last = index(period // k.step, "n", turns)
    endless = [summed(last, terms, power(k.ratio, "j"))] if terms else []
    return shifted(k.early, name, "n", period, residue) + endless


def _sparsest(kernel: Pattern, k: Series) -> Pattern:
    """A long run of early terms may be shorter within the sum, since k's numerator is sparse."""
    top, rest = divmod(k.top * geometric(kernel.ratio, kernel.step).bottom, k.bottom)
    lags = [lag for lag, c in enumerate(top.coeffs()) if c]
    if rest or len(lags) >= min(_MOST_IN_A_SUM, sum(map(bool, kernel.early))):
        return kernel
    weights = [fmpq_poly([c]) for c in top.coeffs()[lags[0] :]]
    return replace(kernel, early=[0] * lags[0], weights=weights)


def cases(
    name: str, t: Series, e: Series, k: Series, other: str = ""
) -> Iterator[tuple[str, tuple[str, ...]]]:
    """Claims with their conditions, for the first two classes in which t is not always 0.

    `name` is that of t, and `other` that of s if it is another sequence.
    """
    known, kernel = Pattern.of(e), Pattern.of(k, skip_zeros=True)
    if not (known and kernel and k.top):
        return
    longest = lcm(known.step, kernel.step)
    if longest * t.valid_from > _FARTHEST_TERM:
        return
    kernel = _sparsest(kernel, k)
    terms = t.first_terms(2 * t.valid_from + 4 * longest)
    for residue in [r for r in range(longest) if any(terms[longest + r :: longest])][:2]:
        alike = range(residue % kernel.step, longest, kernel.step)
        is_plain = not any(_value(known, longest, r) for r in alike)
        period = kernel.step if is_plain and residue < kernel.step else longest
        right = _value(known, longest, residue) + _product(kernel, other or name, period, residue)
        least = max(0, -((residue - known.start) // period))
        yield f"{name}({index(period, 'n', residue)}) = {signed_sum(right)}", (f"n >= {least}",)
