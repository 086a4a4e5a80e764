"""Proves a claim for every value of its tiles' parameters, by the residue-class theorem.

With s classes, a board of s q + r blocks has a(q)^(s-r) a(q+1)^r tilings, where 0 <= r <= s and a
counts those of one class. If each side is then a product of powers with linear exponents, it is a
constant part times a ratio for each step in a region. The sides agree if all of those do, and each
is a claim in which no tile varies.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from gmpy2 import mpz

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.problem import problem_of
from tileframework.model.errors import InvalidInputError
from tileframework.prover.analysis import Analysis
from tileframework.prover.classes.division import divided
from tileframework.prover.grids import grid_of
from tileframework.prover.linear import ONE, ZERO, Linear, entry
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
    Value,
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
    proved = []
    try:
        for region in domain.regions:
            for part, claims in refine(region, reduction.claims):
                within = domain._replace(regions=[part])
                for claim in claims:
                    identity = trial.identity._replace(equation=claim, uses=frozenset())
                    if not proof(Trial(identity, reduction.evaluator, within)):
                        raise OutOfReach(f"the residue-class theorem would need {claim.text}")
                    proved.append(f"{claim.text} is proved")
    except InvalidInputError:
        raise OutOfReach from None  # Evaluation will say in which case.
    first = list(islice(domain.in_order(map(grid_of, domain.regions)), _COMPARED))
    with trial.trying(trial.evaluator.meter.left // 2):
        if trial.first_failure(first):
            raise OutOfReach("the residue-class theorem disagrees with direct evaluation")
    return Proved((), len(trial.agreed), list(dict.fromkeys(reduction.premises + proved)))


class _Reduction:
    def __init__(self, trial: Trial) -> None:
        self.variables, self.sides = trial.identity.variables, trial.identity.equation.sides
        self.names = dict(trial.evaluator.names)
        self.evaluator = trial.evaluator.with_names(self.names)
        self.premises: list[str] = []
        self._class_names: dict[str, str] = {}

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
        """The theorem, for the first number of classes that the board's length can be dealt to."""
        own = [Linear.variable(self.variables.index(name)) for name in table.parameters]
        for found in spacings(table.outlines()):
            spacing = found._replace(blocks=found.blocks.at(own), classes=found.classes.at(own))
            blocks, classes, _ = spacing
            is_sound = all(region.holds(form.at(region.point) - 1) for form in (blocks, classes))
            if is_sound and (parts := divided(call.arguments[0], blocks, classes, self.variables)):
                q, r = parts
                for _ in range(_MOST_SHIFTS):
                    longer, shorter = r.at(region.point), (classes - r).at(region.point)
                    shift = -1 if not region.holds(longer) else int(not region.holds(shorter))
                    if not shift:
                        name = self._class_name(call.name, spacing)
                        counts = (Call(name, (self._node(length),)) for length in (q, q + 1))
                        return list(zip(counts, (shorter, longer), strict=True))
                    q, r = q + shift, r - classes * shift
        raise OutOfReach(f"the residue-class theorem does not say what {written(call)} is")

    def _class_name(self, whole: str, spacing: Spacing) -> str:
        """A name for the counts on the board of one class. This notes the premise too."""
        tiles, limits = spacing.expression, self.evaluator.limits
        if tiles not in self._class_names:
            name = "a"
            while name in self.names or name in self.variables:
                name += "'"
            self.names[name] = Counts(problem_of(lay_out(spacing.tile_set, limits)), limits)
            self._class_names[tiles] = name
        name, classes = self._class_names[tiles], written(self._node(spacing.classes))
        unit = "cells" if spacing.blocks == ONE else "post widths"
        self.premises += [
            f"in each tile of {whole}, the posts lie multiples of {classes} {unit} apart",
            f"so a board falls into {classes} classes, each counted by {name}(n): "
            f"tilings of an n-board, by {tiles}",
        ]
        return name

    def _node(self, form: Linear) -> Node:
        parts: list[tuple[str, Node]] = []
        for i in form.variables:
            size, variable = abs(form.slopes[i]), Variable(self.variables[i])
            term = variable if size == 1 else Factors((("*", Number(size)), ("*", variable)))
            parts.append(("+" if form.slopes[i] > 0 else "-", term))
        if form.constant or not parts:
            parts.append(("-" if form.constant < 0 else "+", Number(abs(form.constant))))
        return parts[0][1] if len(parts) == 1 and parts[0][0] == "+" else Terms(tuple(parts))


def _times(a: Linear, b: Linear) -> Linear:
    if not (product := a.times(b)):
        raise OutOfReach(_NO_PRODUCT)
    return product


def _product(powers: Sequence[tuple[Node, Value]]) -> Node:
    exponents: Counter[Node] = Counter()
    for base, exponent in powers:
        exponents[base] += exponent
    factors = [base if e == 1 else Power(base, Number(mpz(e))) for base, e in exponents.items()]
    if len(factors) < 2:
        return factors[0] if factors else Number(mpz(1))
    return Factors(tuple(("*", factor) for factor in factors))
