"""Sums of products of coefficients, in variables that each run from 0 without end."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from tileframework.prover.linear import Linear, Vector, plus
from tileframework.prover.syntax import Value

NATURAL = ">= 0"
"""The series 1/(1 - z), whose coefficient is 1 just where its index is 0 or more."""


class Coefficient(NamedTuple):
    """A coefficient of the rational series that `source` names, at whole linear indices."""

    source: str
    indices: tuple[Linear, ...]


class Term(NamedTuple):
    """A product, summed over the variables in `summed`."""

    coefficients: tuple[Coefficient, ...] = ()
    summed: frozenset[int] = frozenset()
    ratios: tuple[tuple[int, Value], ...] = ()
    """A factor c^v for each pair (v, c)."""
    powers: Vector = ()
    """The exponent of each variable."""

    def times(self, other: "Term") -> "Term":
        """The two must not be summed over the same variable."""
        ratios = dict(self.ratios)
        for variable, ratio in other.ratios:
            ratios[variable] = ratios.get(variable, 1) * ratio
        return Term(
            tuple(sorted(self.coefficients + other.coefficients)),
            self.summed | other.summed,
            tuple(sorted(pair for pair in ratios.items() if pair[1] != 1)),
            plus(self.powers, other.powers),
        )


UNIT = Term()

Combination = Mapping[Term, Value]
"""Terms, each with a multiplier that is not 0."""


def gathered(multiples: Iterable[tuple[Term, Value]]) -> Combination:
    found: Counter[Term] = Counter()
    for term, multiplier in multiples:
        found[term] += multiplier
    return {term: multiplier for term, multiplier in found.items() if multiplier}


def is_natural(form: Linear) -> bool:
    """Whether it is plain from its signs that the form is never negative."""
    return bool(form.constant >= 0 and min(form.slopes, default=0) >= 0)


def is_negative(form: Linear) -> bool:
    return bool(form.constant < 0 and max(form.slopes, default=0) <= 0)


def where(*forms: Linear) -> list[Term]:
    """The term that is 1 where every form is 0 or more, unless that is plainly nowhere."""
    if any(map(is_negative, forms)):
        return []
    conditions = {Coefficient(NATURAL, (f.primitive(),)) for f in forms if not is_natural(f)}
    return [Term(tuple(sorted(conditions)))]
