"""From `--total`, `--weight` and `--weighted` to the sums that they ask for."""

import operator
from collections.abc import Collection, Iterator
from contextlib import AbstractContextManager
from fractions import Fraction
from itertools import chain, count, pairwise
from math import gcd
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpq_mpoly_ctx

from tileframework.engine.counts import totals
from tileframework.engine.counts.polynomials import Weight
from tileframework.engine.counts.weights import Derived, weigh
from tileframework.engine.series.polynomials import Poly, size_in_bits
from tileframework.model.arithmetic import MOST_DIGITS, Algebra, Arithmetic, parse_arithmetic
from tileframework.model.errors import InvalidInputError, invalid_within, shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal
from tileframework.model.scanner import Scanner, as_product, tokens
from tileframework.queries.values import value_of

if TYPE_CHECKING:
    from tileframework.queries.selection import WeightedQuery

_MOST_BITS = MOST_DIGITS * 10 // 3
_HIGHEST_EXPONENT = 100_000


class Sums:
    """What a query counts: the tilings or some of their tiles, with any weights."""

    def __init__(self, query: "WeightedQuery", limits: Limits, mod: int | None = None) -> None:
        problem = query.ordered_problem(limits)
        if query.total:
            problem = totals.choosing(problem, query.tiles_named("total", query.total))
        self.names, weights = _read_weights(query, limits)
        if mod and any(gcd(int(c.q), mod) > 1 for w in weights.values() for _, c in w):
            why = f"a weight's denominator has no inverse modulo {shorten(decimal(mod))}"
            raise InvalidInputError(f"mod: {why}", field="mod")
        self.are_whole = not self.names and bool(
            mod or all(c.q == 1 for weight in weights.values() for _, c in weight)
        )
        self._mod, self._sums = mod, weigh(problem, weights, mod, limits)

    @property
    def variable(self) -> str:
        """One for the generating function, which no weight uses."""
        letters = chain("xztuvw", (f"z{number}" for number in count(1)))
        return next(name for name in letters if name not in self.names)

    def _value(self, found: Any) -> Any:
        return value_of(found, self.names, self._mod)

    def count(self, n: int) -> Any:
        return self._value(self._sums.count(n))

    def terms(self, start: int, last: int) -> Iterator[Any]:
        return map(self._value, self._sums.terms(start, last))

    def derive(self, *, with_growth: bool = True) -> Derived:
        found = self._sums.derive(with_growth=with_growth)
        top, bottom, initial = (tuple(map(self._value, side)) for side in found[:3])
        return found._replace(numerator=top, denominator=bottom, initial=initial)


def _read_weights(query: "WeightedQuery", limits: Limits) -> tuple[list[str], dict[int, Weight]]:
    """The variables in alphabetical order, and the weight of each tile that has one."""
    limits.check("max_expression_length", sum(map(len, query.weight)), "weights have {} characters")
    symbols, formulas = query.tiles.symbols, dict[int, Arithmetic]()
    written = (text.partition("=")[2] for text in query.weight)
    scope = {t.text for text in written for t in tokens(text, indexed=False) if t.kind == "name"}
    scope.update(symbols if query.weighted else ())
    for text in query.weight:
        names, _, formula = text.partition("=")
        for tile in query.tiles_named("weight", names.split("+")):
            if tile in formulas:
                raise InvalidInputError(f"weight: {symbols[tile]} is given two", field="weight")
            with _in_weight_of(names):
                formulas[tile] = _parse(formula, scope, symbols)
    if query.weighted:
        formulas = {tile: Arithmetic(symbol) for tile, symbol in enumerate(symbols)} | formulas
    variables = sorted({name for formula in formulas.values() for name in formula.names})
    limits.check("max_tiles", len(variables), "the weights have {} variables")
    ring = fmpq_mpoly_ctx.get(("v", max(1, len(variables))), "deglex")
    generators = dict(zip(variables, ring.gens(), strict=False))

    def constant(value: Fraction) -> Poly:
        return ring.constant(fmpq(value.numerator, value.denominator))

    algebra = Algebra(constant, _OPERATIONS)
    weights = {}
    for tile, parsed in formulas.items():
        with _in_weight_of(symbols[tile]):
            terms = parsed.evaluate(generators, algebra).terms()
        weights[tile] = tuple((tuple(map(int, exponents)), c) for exponents, c in terms)
    return variables, weights


def _in_weight_of(names: str) -> AbstractContextManager[None]:
    return invalid_within(f"the weight of {shorten(names)}", field="weight")


def _parse(text: str, scope: set[str], symbols: Collection[str]) -> Arithmetic:
    """`scope` has the variables of all the weights, since each bears on how the others read."""
    scanner = Scanner(text, indexed=False)
    for token, following in pairwise(scanner.tokens):
        if token.kind == "name" and following.text == "(":
            raise scanner.error(
                "a polynomial has no functions; for a product, add a '*'", following
            )
        is_new_name = token.kind == "name" and token.text not in symbols
        if problem := is_new_name and as_product(token.text, scope - {token.text}):
            raise scanner.error(problem, token)
    return parse_arithmetic(text, scope, juxtaposition=True)


def _product(a: Poly, b: Poly) -> Poly:
    if len(a) * len(b) > _MOST_BITS or size_in_bits(product := a * b) > _MOST_BITS:
        raise InvalidInputError(f"written out, it may have at most {MOST_DIGITS:,} digits")
    if product.total_degree() > _HIGHEST_EXPONENT:
        raise InvalidInputError(f"its degree may be at most {_HIGHEST_EXPONENT:,}")
    return product


def _quotient(a: Poly, b: Poly) -> Poly:
    if not b.is_constant():
        raise InvalidInputError("it must be a polynomial, so it cannot divide by a variable")
    return _product(a, b.context().constant(1 / b.leading_coefficient()))


def _power(base: Poly, exponent: Poly) -> Poly:
    if not exponent.is_constant() or exponent.leading_coefficient().q != 1:
        raise InvalidInputError("an exponent must be a whole number")
    n, result = int(exponent.leading_coefficient()), base.context().constant(1)
    if n < 0:
        base = _quotient(result, base)
    for bit in f"{abs(n):b}":
        result = _product(result, result * base if bit == "1" else result)
    return result


_OPERATIONS = {"+": operator.add, "-": operator.sub, "*": _product, "/": _quotient, "^": _power}
