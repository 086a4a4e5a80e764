"""A quadratic form in long numbers, as a sum of few squares."""

from collections.abc import Iterator
from itertools import combinations
from math import lcm
from typing import Any

from flint import fmpq, fmpq_mat
from gmpy2 import divexact, xmpz

from tileframework.engine.series.powering import dot
from tileframework.engine.series.threads import squares


def quadratic_form(half: list[Any], terms: list[int]) -> Any:
    """sum(terms[i+j] half[i] half[j]), in at most d squarings. It uses `half` up."""
    forms, weights, divisor = _as_squares(terms, len(half))

    def values() -> Iterator[Any]:
        for index, form in enumerate(forms):
            value = [dot(form, half)]
            # The forms are mostly triangular, so coefficients can be let go one by one.
            half[:] = (
                c if any(f[k] for f in forms[index + 1 :]) else 0 for k, c in enumerate(half)
            )
            yield value.pop()

    found, total = squares(values()), xmpz(0)
    for weight in weights:
        total += next(found) * weight
    return divexact(total, divisor)


def _as_squares(terms: list[int], size: int) -> tuple[list[list[int]], list[int], int]:
    """Linear forms L, weights w and a divisor, such that the form is sum(w L^2) / divisor.

    Lagrange's reduction: if u'Hu is not 0, taking away (Hu)(Hu)'/u'Hu lowers the rank of H.
    """
    matrix = fmpq_mat([terms[i : i + size] for i in range(size)])
    places = [{i} for i in range(size)] + [set(pair) for pair in combinations(range(size), 2)]
    forms, weights = [], []
    while any(matrix.entries()):
        place = next(p for p in places if sum(matrix[i, j] for i in p for j in p))
        column = fmpq_mat([[sum(matrix[i, j] for j in place)] for i in range(size)])
        pivot = sum(column[i, 0] for i in place)
        matrix -= column * column.transpose() / pivot
        whole, denominator = column.numer_denom()
        forms.append([int(entry) for entry in whole.entries()])
        weights.append(fmpq(1) / (pivot * denominator**2))
    divisor = lcm(*(int(weight.q) for weight in weights))
    return forms, [int(weight * divisor) for weight in weights], divisor
