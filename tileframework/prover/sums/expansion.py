"""An expression as a combination of terms.

No part is skipped, not even a multiple of 0, and whatever might have no value somewhere is out of
reach. So an expression that can be expanded has a value at every point.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import chain, count, product
from math import lcm, prod
from typing import NamedTuple, TypeVar

from gmpy2 import mpq, mpz

from tileframework.prover.evaluation import Evaluator
from tileframework.prover.linear import ONE, ZERO, Linear
from tileframework.prover.meter import Meter, OutOfReach
from tileframework.prover.sums.terms import (
    NATURAL,
    UNIT,
    Coefficient,
    Combination,
    Term,
    gathered,
    is_negative,
    where,
)
from tileframework.prover.syntax import (
    Call,
    Factors,
    Formula,
    Node,
    Number,
    Power,
    Sum,
    Terms,
    Value,
    Variable,
)
from tileframework.prover.tables import Array, Counts, Monomials, Recurrence

T = TypeVar("T")

_TERM_STEPS = 400

Scope = Mapping[str, "Linear | _Argument"]
Cases = list[tuple[Term, Linear]]
"""A piecewise linear function. Each term is 1 where its form is the value, and 0 elsewhere."""


class _Argument(NamedTuple):
    """What a formula's parameter stands for. Each use sums over variables of its own."""

    node: Node
    scope: Scope


class Source(NamedTuple):
    """A rational series. If it is two-sided, its coefficients run on to negative indices."""

    top: Monomials
    bottom: Monomials
    is_two_sided: bool = False


class Expansion:
    """Expands expressions in the variables before `first`. Later ones are summed over."""

    def __init__(self, evaluator: Evaluator, meter: Meter, first: int) -> None:
        self.evaluator, self.meter = evaluator, meter
        self._fresh = count(first)
        self.sources = {
            NATURAL: Source({(0,): 1}, {(0,): 1, (1,): -1}),
            "delta": Source({(0,): 1}, {(0,): 1}),
            "binomial": Source({(0, 0): 1}, {(0, 0): 1, (1, 0): -1, (0, 1): -1}),
        }

    def of(self, node: Node, scope: Scope) -> Combination:
        node, scope = self._unfolded(node, scope)
        match node:
            case Terms():
                parts = (self._signed(sign, self.of(part, scope)) for sign, part in node.parts)
                return gathered(pair for part in parts for pair in part.items())
            case Factors():
                factors = ((sign, self.of(part, scope)) for sign, part in node.parts)
                return reduce(self.times, (f if sign == "*" else _over(f) for sign, f in factors))
            case Power():
                exponents = self._cases(node.exponent, scope)
                return self._each((g, self._power(node.base, scope, e)) for g, e in exponents)
            case Sum():
                return self._each(self._summands(node, scope))
            case Call(name) if name not in ("floor", "ceil", "min", "max"):
                calls = self._together(node.arguments, scope)
                return self._each((guard, self._call(name, forms)) for guard, forms in calls)
        return self._each((guard, _polynomial(form)) for guard, form in self._cases(node, scope))

    def times(self, a: Combination, b: Combination) -> Combination:
        longest = max((len(term.coefficients) + len(term.powers) for term in (*a, *b)), default=0)
        self.meter.spend(len(a) * len(b) * (_TERM_STEPS + 40 * longest))
        return gathered((s.times(t), self.evaluator.paid(a[s] * b[t])) for s in a for t in b)

    def _signed(self, sign: str, combination: Combination) -> Combination:
        return self.times(combination, {UNIT: mpz(1 if sign == "+" else -1)})

    def _each(self, cases: Iterable[tuple[Term, Combination]]) -> Combination:
        parts = (self.times({guard: mpz(1)}, value) for guard, value in cases)
        return gathered(pair for part in parts for pair in part.items())

    def _unfolded(self, node: Node, scope: Scope) -> tuple[Node, Scope]:
        """The node, or what it stands for if it is a formula or a formula's parameter."""
        self.meter.spend(_TERM_STEPS)
        match node:
            case Variable(name) if isinstance(argument := scope[name], _Argument):
                return self._unfolded(*argument)
            case Call(name) if isinstance(formula := self.evaluator.names.get(name), Formula):
                for part in node.arguments:
                    self.of(part, scope)
                arguments = (_Argument(part, scope) for part in node.arguments)
                inner = dict(zip(formula.parameters, arguments, strict=True))
                return self._unfolded(formula.body, inner)
        return node, scope

    def _power(self, base: Node, scope: Scope, exponent: Linear) -> Combination:
        first, power = self.of(base, scope), self.evaluator.power
        _check_whole(exponent)
        if first.keys() == {UNIT}:
            ratios = ((v, power(first[UNIT], exponent.slopes[v])) for v in exponent.variables)
            return {UNIT.times(Term(ratios=tuple(ratios))): power(first[UNIT], exponent.constant)}
        if exponent.slopes:
            if first or where(exponent) != [UNIT]:
                raise OutOfReach
            return self._call("delta", [exponent, ZERO])
        result: Combination = {UNIT: mpz(1)}
        for _ in range(abs(exponent.constant.numerator)):
            result = self.times(result, self.of(base, scope))
        return result if exponent.constant >= 0 else _over(result)

    def _call(self, name: str, forms: Sequence[Linear]) -> Combination:
        if not any(form.slopes for form in forms):
            return gathered([(UNIT, self.evaluator.call(name, [f.constant for f in forms]))])
        if name == "delta":
            gap = forms[0] - forms[1]
            forms = [gap * lcm(*(n.denominator for n in (gap.constant, *gap.slopes)))]
        elif name == "binomial":
            forms = [forms[1], forms[0] - forms[1]]
        elif isinstance(table := self.evaluator.names[name], Recurrence):
            self.sources[name] = Source(*table.fraction(), is_two_sided=True)
            forms = [forms[0] - table.start]
        elif isinstance(table, Counts | Array):
            self.sources[name] = Source(*table.fraction())
        else:
            raise OutOfReach
        _check_whole(*forms)
        if not self.sources[name].is_two_sided and any(map(is_negative, forms)):
            return {}
        return {Term((Coefficient(name, tuple(forms)),)): mpz(1)}

    def _summands(self, node: Sum, scope: Scope) -> Iterator[tuple[Term, Combination]]:
        """The index counts up from a lower bound, and its other bounds become conditions."""
        ends = self._caps(node.first, scope, -1), self._caps(node.last, scope, 1)
        for (low_guard, lows), (high_guard, highs) in product(*ends):
            starts = [-low for low in lows]
            start = max(starts, key=lambda form: (form.is_whole, form.slopes)).rounded_down()
            variable = next(self._fresh)
            index = start + Linear.variable(variable)
            guard = low_guard.times(high_guard).times(Term(summed=frozenset([variable])))
            for bounds in where(*(index - low for low in starts), *(h - index for h in highs)):
                yield guard.times(bounds), self.of(node.body, {**scope, node.variable: index})

    def _caps(self, node: Node, scope: Scope, sign: int) -> list[tuple[Term, list[Linear]]]:
        """Cases in which sign·node is the greatest whole number that is at most each of some forms.

        A split into cases can make a rational sum into parts that are not, so this avoids it.
        """
        node, scope = self._unfolded(node, scope)
        groups: list[list[tuple[Term, list[Linear]]]] = []
        match node:
            case Call("min" | "max" as name, parts) if (name == "min") == (sign > 0):
                groups = [self._caps(part, scope, sign) for part in parts]
                return [(guard, [*chain(*lists)]) for guard, lists in self._combined(groups)]
            case Call("floor" | "ceil" as name, (part,)):
                cases = [(guard, form * sign) for guard, form in self._cases(part, scope)]
                is_floor = (name == "floor") == (sign > 0)
                return [(guard, [form if is_floor else _raised(form)]) for guard, form in cases]
            case Terms(parts):
                groups = [self._caps(p, scope, sign if s == "+" else -sign) for s, p in parts]
                found = list(self._combined(groups))
                # Floors add up only if all but one are of whole numbers.
                if all(sum(not all(f.is_whole for f in fs) for fs in c) < 2 for _, c in found):
                    self.meter.spend(_TERM_STEPS * sum(prod(map(len, c)) for _, c in found))
                    return [(g, [sum(forms, ZERO) for forms in product(*c)]) for g, c in found]
        cases = self._cases(node, scope)
        _check_whole(*(form for _, form in cases))
        return [(guard, [form * sign]) for guard, form in cases]

    def _combined(self, groups: Sequence[Sequence[tuple[Term, T]]]) -> list[tuple[Term, list[T]]]:
        """Each way to choose one case from every group."""
        self.meter.spend(_TERM_STEPS * len(groups) * prod(map(len, groups)))
        return [
            (reduce(Term.times, (guard for guard, _ in choice)), [value for _, value in choice])
            for choice in product(*groups)
        ]

    def _together(self, nodes: Iterable[Node], scope: Scope) -> list[tuple[Term, list[Linear]]]:
        return self._combined([self._cases(node, scope) for node in nodes])

    def _cases(self, node: Node, scope: Scope) -> Cases:
        node, scope = self._unfolded(node, scope)
        match node:
            case Number(value):
                return [(UNIT, Linear(value))]
            case Variable(name) if isinstance(form := scope[name], Linear):
                return [(UNIT, form)]
            case Terms(parts) | Factors(parts):
                signs, nodes = zip(*parts, strict=True)
                cases = self._together(nodes, scope)
                return [(guard, self._arithmetic(signs, forms)) for guard, forms in cases]
            case Call("floor" | "ceil" | "min" | "max" as name, parts):
                # A ceiling is a floor upside down, and so is a maximum a minimum.
                sign = 1 if name in ("floor", "min") else -1
                pieces = self._least if name in ("min", "max") else self._floor
                return [
                    (guard.times(inner), form * sign)
                    for guard, forms in self._together(parts, scope)
                    for inner, form in pieces(*(form * sign for form in forms))
                ]
        if (value := self.of(node, scope)).keys() <= {UNIT}:
            return [(UNIT, Linear(value.get(UNIT, mpz(0))))]
        raise OutOfReach

    def _arithmetic(self, signs: Sequence[str], forms: Sequence[Linear]) -> Linear:
        total = ONE if signs[0] == "*" else ZERO
        for sign, form in zip(signs, forms, strict=True):
            if sign in "+-":
                total = total + form if sign == "+" else total - form
            elif sign == "/" and not form.slopes:
                total *= self.evaluator.power(form.constant, -1)
            elif sign == "*" and (found := total.times(form)):
                total = found
            else:
                raise OutOfReach
            for number in (total.constant, *total.slopes):
                self.evaluator.paid(number)
        return total

    def _least(self, *forms: Linear) -> Cases:
        """Each form, where it is the first that is least."""
        self.meter.spend(_TERM_STEPS * len(forms) ** 2)
        return [
            (guard, form)
            for i, form in enumerate(forms)
            for guard in where(
                *(-(form - other).primitive() - 1 for other in forms[:i]),
                *(other - form for other in forms[i + 1 :]),
            )
        ]

    def _floor(self, *forms: Linear) -> Cases:
        """The floor of L/d is the one q for which L - d q is a remainder."""
        (form,) = forms
        whole = form.rounded_down()
        if not (rest := form - whole).slopes:
            return [(UNIT, whole)]
        d, variable = lcm(*(slope.denominator for slope in rest.slopes)), next(self._fresh)
        q, name = Linear.variable(variable), f"< {d}"
        self.sources[name] = Source({(0,): 1, (d,): -1}, {(0,): 1, (1,): -1})
        remainder = Coefficient(name, (((rest - q) * d).rounded_down(),))
        return [(Term((remainder,), frozenset([variable])), whole + q)]


def _check_whole(*forms: Linear) -> None:
    if not all(form.is_whole for form in forms):
        raise OutOfReach


def _raised(form: Linear) -> Linear:
    """A form whose floor is this one's ceiling."""
    d = lcm(*(number.denominator for number in (form.constant, *form.slopes)))
    return form + Linear(mpq(d - 1, d))


def _polynomial(form: Linear) -> Combination:
    rising = [(Term(powers=Linear.variable(v).slopes), form.slopes[v]) for v in form.variables]
    return gathered([(UNIT, form.constant), *rising])


def _over(combination: Combination) -> Combination:
    """Only a multiple of c^n is sure not to be 0."""
    pairs: list[tuple[Term, Value]] = list(combination.items())
    match pairs:
        case [(term, multiplier)] if term == Term(ratios=term.ratios):
            return {
                Term(ratios=tuple((v, 1 / mpq(c)) for v, c in term.ratios)): 1 / mpq(multiplier)
            }
    raise OutOfReach
