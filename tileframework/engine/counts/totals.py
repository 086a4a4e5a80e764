"""How many of some tiles all the tilings have together, and how many pairs of them.

Such a problem's last condition is a chosen one: each way to choose k of the tiles counts. Its
digraph is k + 1 copies of the plain one. On residue classes, the choices are shared out.
"""

from collections.abc import Collection, Iterator
from itertools import islice
from math import comb

from flint import fmpz_poly

from tileframework.engine.boards.problem import Problem, most_bits
from tileframework.engine.boards.residues import Split
from tileframework.engine.boards.rules import Condition
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_digits
from tileframework.engine.counts import bivariate, sequences, triangles
from tileframework.engine.counts.products import class_factors, product_of
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.series.rational import Series
from tileframework.engine.walks.routes import check_derivation
from tileframework.model.limits import Limits


def choosing(problem: Problem, tiles: Collection[int], k: int = 1) -> Problem:
    """The ways to choose k of these tiles in a tiling. The pieces must still know their tiles."""
    if not k:
        return problem
    bit = 1 << len(problem.conditions)
    pieces = (
        p._replace(tallies=p.tallies | bit * (p.tile in tiles)) for p in problem.layout.pieces
    )
    return problem._replace(
        layout=problem.layout._replace(pieces=tuple(pieces)),
        conditions=(*problem.conditions, Condition(k, chosen=True)),
    )


def without_choices(problem: Problem) -> Problem:
    """The tilings from which the tiles are chosen."""
    if not (problem.conditions and problem.conditions[-1].chosen):
        return problem
    conditions = problem.conditions[:-1]
    kept = (1 << len(conditions)) - 1
    pieces = tuple(p._replace(tallies=p.tallies & kept) for p in problem.layout.pieces)
    layout = problem.layout._replace(pieces=pieces)
    return problem._replace(layout=layout, conditions=conditions).canonical()


def _free(problem: Problem) -> Problem | None:
    """If the choice is the only condition, the problem without it."""
    is_only = len(problem.conditions) == 1 and problem.conditions[0].chosen
    return problem._replace(conditions=()) if is_only else None


def _split_of(problem: Problem) -> Split | None:
    return free.board_split if (free := _free(problem)) else None


def _marked(problem: Problem) -> Problem:
    pieces = tuple(p._replace(marks=p.tallies, tallies=0) for p in problem.layout.pieces)
    return Problem(problem.layout._replace(pieces=pieces), problem.by)


def count(problem: Problem, n: int, mod: int | None, limits: Limits) -> int:
    """As `sequences.count`."""
    if column := problem.as_triangle():
        return triangles.entry(column[0], n, column[1], mod, limits)
    if (free := _free(problem)) and (free.board_split or free.wide_split(n)):
        return next(terms(problem, n, n, mod, limits))
    return sequences.count(problem, n, mod, limits)


def terms(
    problem: Problem, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[int]:
    """As `sequences.terms`."""
    if not (free := _free(problem)) or mod == 1:
        return sequences.terms(problem, start, last, mod, limits)
    k = problem.conditions[0].k
    if split := free.board_split:
        if not mod:
            check_digits(sequences.estimated_bits(without_choices(problem), last, limits), limits)
        found = _by_classes(split, k, start, last, mod, limits)
    elif free.wide_split(last):
        rows = triangles.rows(_marked(problem), start, last, limits)
        found = (sum(comb(marks, k) * ways for marks, ways in enumerate(row)) for row in rows)
    else:
        return sequences.terms(problem, start, last, mod, limits)
    return (term % mod if mod else term for term in found)


def _by_classes(
    split: Split, k: int, start: int, last: int, mod: int | None, limits: Limits
) -> Iterator[int]:
    shares = [Problem(split.component, conditions=(Condition(j, True),)) for j in range(k + 1)]
    shares[0] = without_choices(shares[0])

    def by_share(first: int, final: int) -> Iterator[fmpz_poly]:
        streams = [terms(share, first, final, mod, limits) for share in shares]
        return map(fmpz_poly, map(list, zip(*streams, strict=True)))

    products = class_factors(split, start, last, by_share)
    return (int(product_of(factors, k + 1, limits)[k]) for factors in products)


def order_bound(problem: Problem, limits: Limits) -> int:
    """As `sequences.order_bound`. The k-th derivative of P/Q is a fraction over Q^(k+1)."""
    if not _split_of(problem):
        return sequences.order_bound(problem, limits)
    return (problem.conditions[0].k + 1) * bivariate.order_bound(_marked(problem), limits)


@cached(lambda series: series.size_in_bytes)
def derive(problem: Problem, limits: Limits) -> Series:
    """As `sequences.derive`."""
    if not _split_of(problem):
        return sequences.derive(problem, limits)
    bound = order_bound(problem, limits)
    check_derivation(bound, most_bits(problem, 2 * bound), limits)
    return prove_series(list(islice(terms(problem, 0, 2 * bound, None, limits), 2 * bound)))
