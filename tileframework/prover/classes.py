"""Proves a claim for every value of its tiles' parameters, by the residue-class theorem.

With s classes, a board of s q + r blocks has a(q)^(s-r) a(q+1)^r tilings, where 0 <= r <= s and a
counts those of one class. If each side is then a product of powers with linear exponents, it is a
constant part times a ratio for each step in a region. The sides agree if all of those do, and each
is a claim in which no tile varies.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any

from flint import fmpq, fmpq_mpoly_ctx
from gmpy2 import mpq, mpz

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.problem import problem_of
from tileframework.model.errors import InvalidInputError
from tileframework.prover.analysis import Analysis
from tileframework.prover.grids import grid_of
from tileframework.prover.linear import ONE, ZERO, Linear, entry, vector
from tileframework.prover.meter import OutOfReach
from tileframework.prover.outcomes import Proved
from tileframework.prover.regions import Region, refine
from tileframework.prover.spacings import Spacing, spacings
from tileframework.prover.syntax import (
    Call,
    Chain,
    Factors,
    Formula,
    Node,
    Number,
    Power,
    Terms,
    Variable,
    descendants,
)
from tileframework.prover.tables import Counts, Parametric
from tileframework.prover.trials import Trial
from tileframework.prover.writing import written, written_chain

_Powers = list[tuple[Node, Linear]]
"""A product: each base, and its exponent."""

_NO_PRODUCT = "the residue-class theorem leaves no plain products of powers"
_MOST_SHIFTS = 4
_COMPARED = 40


def prove(trial: Trial, proof: Callable[[Trial], Proved | None]) -> Proved:
    """`proof` proves a claim in which no tile varies, if it can."""
    reduction, domain = _Reduction(trial), trial.domain
    proved: dict[str, None] = {}
    try:
        for region in domain.regions:
            for part, claims in refine(region, reduction.claims):
                within = domain._replace(regions=[part])
                for claim in claims:
                    identity = trial.identity._replace(equation=claim, uses=frozenset())
                    if not proof(Trial(identity, reduction.evaluator, within)):
                        raise OutOfReach(f"the residue-class theorem would need {claim.text}")
                    proved[f"{claim.text} is proved"] = None
    except InvalidInputError:
        raise OutOfReach from None  # Evaluation will say in which case.
    first = list(islice(domain.in_order(map(grid_of, domain.regions)), _COMPARED))
    with trial.trying(trial.evaluator.meter.left // 2):
        if trial.first_failure(first):
            raise OutOfReach("the residue-class theorem disagrees with direct evaluation")
    return Proved((), len(trial.agreed), [*reduction.premises, *proved])


class _Reduction:
    def __init__(self, trial: Trial) -> None:
        self.variables, self.sides = trial.identity.variables, trial.identity.equation.sides
        self.names = dict(trial.evaluator.names)
        self.evaluator = trial.evaluator.with_names(self.names)
        self.premises: dict[str, None] = {}
        self._class_names: dict[str, str] = {}
        self._context: Any = fmpq_mpoly_ctx.get(("v", len(self.variables)), "lex")

    def claims(self, region: Region) -> list[Chain]:
        """Claims that between them imply this one, throughout the region."""
        sides = [list(self._powers(side, ONE, region)) for side in self.sides]
        for _, exponent in (pair for side in sides for pair in side):
            for axis in (v for v in exponent.variables if exponent.slopes[v] < 0):
                region.settle(Linear.variable(axis))
            if not exponent.is_whole or min(exponent.constant, *exponent.slopes, 0) < 0:
                raise OutOfReach(_NO_PRODUCT)
        # A base whose exponent is always 0 stays, since it must still have a value.
        parts = [[[(b, e.constant) for b, e in side if e.constant or e == ZERO] for side in sides]]
        for axis in region.axes:
            parts.append(
                [[(b, s) for b, e in side if (s := entry(e.slopes, axis))] for side in sides]
            )
        chains = (
            Chain("", tuple(map(_product, p)), ("=",) * (len(p) - 1)) for p in parts if any(p)
        )
        return [chain._replace(text=written_chain(chain)) for chain in chains]

    def _varies(self, node: Node) -> bool:
        """Whether it uses a tile set that has parameters."""
        used = {part.name for part in descendants(node) if isinstance(part, Call)}
        formulas = (f for name in used if isinstance(f := self.names.get(name), Formula))
        used = used.union(*(formula.uses for formula in formulas))
        return any(isinstance(self.names.get(name), Parametric) for name in used)

    def _powers(self, node: Node, times: Linear, region: Region) -> Iterator[tuple[Node, Linear]]:
        match node:
            case Factors(parts) if all(sign == "*" for sign, _ in parts):
                for _, part in parts:
                    yield from self._powers(part, times, region)
            case Power(base, exponent) if not self._varies(exponent):
                scope = dict(zip(self.variables, region.point, strict=True))
                analysis = Analysis(self.evaluator, region, scope)
                found = analysis.of(exponent)
                if analysis.doubts or not (isinstance(found, Linear) and found.is_whole):
                    raise OutOfReach(_NO_PRODUCT)
                if region.holds(found):
                    yield from self._powers(base, _times(times, found), region)
                elif self._varies(base):
                    raise OutOfReach(_NO_PRODUCT)
                else:
                    yield node, times
            case Call(name) if isinstance(table := self.names.get(name), Parametric):
                for count, boards in self._by_classes(node, table, region):
                    if boards != ZERO:
                        yield count, _times(times, boards)
            case _ if self._varies(node):
                raise OutOfReach(_NO_PRODUCT)
            case _:
                yield node, times

    def _by_classes(self, call: Call, table: Parametric, region: Region) -> _Powers:
        """The theorem, for the first number of classes that divides the board's length evenly."""
        own = [Linear.variable(self.variables.index(name)) for name in table.parameters]
        for spacing in spacings(table.outlines()):
            blocks, classes = _at(spacing.blocks, own), _at(spacing.classes, own)
            if not all(region.holds(_at(form, region.point) - 1) for form in (blocks, classes)):
                continue
            length = self._polynomial(call.arguments[0])
            if any(coefficient.q != 1 for coefficient in length.coeffs()):
                break
            parts = divmod(length * self._from_linear(blocks), self._from_linear(classes))
            if max(part.total_degree() for part in parts) > 1:
                continue
            exact, rest = map(self._to_linear, parts)
            if not (exact - exact.rounded_down()).slopes:
                q = exact.rounded_down()
                r = rest + classes * (exact - q).constant
                for _ in range(_MOST_SHIFTS):
                    longer, shorter = _at(r, region.point), _at(classes - r, region.point)
                    shift = -1 if not region.holds(longer) else int(not region.holds(shorter))
                    if not shift:
                        a = partial(self._class_count, self._class_name(call.name, spacing, own))
                        return [(a(q), shorter), (a(q + 1), longer)]
                    q, r = q + shift, r - classes * shift
        raise OutOfReach(f"the residue-class theorem does not say what {written(call)} is")

    def _class_name(self, whole: str, spacing: Spacing, own: Sequence[Linear]) -> str:
        """A name for the counts on the board of one class."""
        if spacing.expression not in self._class_names:
            name, limits = "a", self.evaluator.limits
            while name in self.names or name in self.variables:
                name += "'"
            self.names[name] = Counts(
                problem_of(lay_out(spacing.tile_set, limits), "board"), limits
            )
            self._class_names[spacing.expression] = name
        a = self._class_names[spacing.expression]
        blocks, s = (self._text(_at(form, own)) for form in (spacing.blocks, spacing.classes))
        unit = "cells" if blocks == "1" else "post widths"
        self.premises[f"in each tile of {whole}, the posts lie multiples of {s} {unit} apart"] = (
            None
        )
        counted = f"{a}(n): tilings of an n-board, by {spacing.expression}"
        self.premises[f"so a board falls into {s} classes, each counted by {counted}"] = None
        return a

    def _class_count(self, name: str, index: Linear) -> Node:
        return Call(name, (self._node(index),))

    def _node(self, form: Linear) -> Node:
        parts: list[tuple[str, Node]] = []
        for i in form.variables:
            size, variable = abs(form.slopes[i]), Variable(self.variables[i])
            term = variable if size == 1 else Factors((("*", Number(size)), ("*", variable)))
            parts.append(("+" if form.slopes[i] > 0 else "-", term))
        if form.constant or not parts:
            parts.append(("-" if form.constant < 0 else "+", Number(abs(form.constant))))
        return parts[0][1] if len(parts) == 1 and parts[0][0] == "+" else Terms(tuple(parts))

    def _text(self, form: Linear) -> str:
        return written(self._node(form))

    def _polynomial(self, node: Node) -> Any:
        """An index of degree 2 at most, as a polynomial in the variables."""
        match node:
            case Number(value):
                return self._from_linear(Linear(value))
            case Variable(name):
                return self._context.gen(self.variables.index(name))
            case Terms(parts):
                return sum(self._polynomial(p) * (1 if sign == "+" else -1) for sign, p in parts)
            case Factors(parts) if len(parts) <= 3 and all(sign == "*" for sign, _ in parts):
                found = self._context.constant(1)
                for _, part in parts:
                    found *= self._polynomial(part)
                if found.total_degree() <= 2:
                    return found
        raise OutOfReach(f"the residue-class theorem cannot divide {written(node)} into classes")

    def _from_linear(self, form: Linear) -> Any:
        terms = zip((form.constant, *form.slopes), (1, *self._context.gens()), strict=False)
        zero = self._context.constant(0)
        return sum((fmpq(int(c.numerator), int(c.denominator)) * v for c, v in terms), zero)

    def _to_linear(self, polynomial: Any) -> Linear:
        terms = {(*e, 1).index(1): mpq(int(c.p), int(c.q)) for e, c in polynomial.terms()}
        *slopes, constant = (terms.get(i, mpz(0)) for i in range(len(self.variables) + 1))
        return Linear(constant, vector(slopes))


def _at(form: Linear, point: Sequence[Linear]) -> Linear:
    return sum((point[i] * form.slopes[i] for i in form.variables), Linear(form.constant))


def _times(a: Linear, b: Linear) -> Linear:
    if a.slopes and b.slopes:
        raise OutOfReach(_NO_PRODUCT)
    found: Linear = a * b.constant if a.slopes else b * a.constant
    return found


def _product(powers: Sequence[tuple[Node, Any]]) -> Node:
    exponents: Counter[Node] = Counter()
    for base, exponent in powers:
        exponents[base] += exponent
    factors = [base if e == 1 else Power(base, Number(mpz(e))) for base, e in exponents.items()]
    if len(factors) < 2:
        return factors[0] if factors else Number(mpz(1))
    return Factors(tuple(("*", factor) for factor in factors))
