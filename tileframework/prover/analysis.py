"""The spectrum of an expression in a region, found from its syntax."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

from gmpy2 import mpq

from tileframework.model.errors import LimitExceededError
from tileframework.prover import spectra
from tileframework.prover.evaluation import Evaluator, whole
from tileframework.prover.linear import ONE, ZERO, Linear, entry
from tileframework.prover.regions import Region, refine
from tileframework.prover.spectra import Spectrum, added, exponential, polynomial
from tileframework.prover.syntax import (
    Call,
    Factors,
    Formula,
    Node,
    Number,
    Power,
    Sum,
    Terms,
    Variable,
)
from tileframework.prover.tables import Array, Counts, Parametric, Recurrence, Tail

Known = Linear | Spectrum
"""An expression's exact value if that is linear, and otherwise its spectrum."""


def spectrum_of(known: Known) -> Spectrum:
    if isinstance(known, Linear):
        return {} if known == ZERO else polynomial(known, 1)
    return known


@dataclass(frozen=True)
class Analysis:
    """Expressions in one region. Where their form changes within it, Split is raised.

    No part of an expression is skipped, not even a multiple of 0. So if there are no `doubts`,
    the expression has a value at every point, and what is returned is true of it. With doubts,
    what is returned is only a guide to where a counterexample may lie.
    """

    evaluator: Evaluator
    region: Region
    variables: Mapping[str, Known]
    doubts: list[str] = field(default_factory=list)

    def of(self, node: Node) -> Known:
        self.region.meter.spend(1)
        match node:
            case Number():
                return Linear(node.value)
            case Variable():
                return self.variables[node.name]
            case Terms():
                return reduce(self._add, (self._term(*part) for part in node.parts))
            case Factors():
                factors = (self.of(n) if sign == "*" else self._over(n) for sign, n in node.parts)
                return reduce(self._multiply, factors)
            case Power():
                return self._power(self.of(node.base), self.of(node.exponent))
            case Sum():
                return self._sum(node)
            case Call():
                return self._call(node.name, [self.of(argument) for argument in node.arguments])

    def _doubt(self, what: str, *parts: Known) -> Spectrum:
        for part in parts:
            if isinstance(part, Linear):
                self.region.settle(part)
        self.doubts.append(f"no recurrence is known for {what}")
        return added(spectrum_of(ONE), *map(spectrum_of, parts))

    def _whole(self, form: Linear) -> Linear:
        self.region.floor(form)
        whole(form.constant, "an index or exponent")
        return form

    def _term(self, sign: str, node: Node) -> Known:
        return self.of(node) if sign == "+" else self._multiply(-ONE, self.of(node))

    def _over(self, node: Node) -> Known:
        """1/node. Turning the parts over one by one keeps 1/2^n and 1/(3*2^n) exponential."""
        if isinstance(node, Power) and isinstance(base := self.of(node.base), Linear):
            if base.constant and not base.slopes:
                return self._power(base, self._term("-", node.exponent))
        elif isinstance(node, Factors) and all(sign == "*" for sign, _ in node.parts):
            return reduce(self._multiply, (self._over(part) for _, part in node.parts))
        return self._power(self.of(node), -ONE)

    def _add(self, a: Known, b: Known) -> Known:
        if isinstance(a, Linear) and isinstance(b, Linear):
            return self._paid(a + b)
        self.region.meter.spend(len(spectrum_of(a)) + len(spectrum_of(b)))
        return added(spectrum_of(a), spectrum_of(b))

    def _multiply(self, a: Known, b: Known) -> Known:
        if isinstance(a, Linear) and isinstance(b, Linear) and (product := a.times(b)):
            return self._paid(product)
        a, b = spectrum_of(a), spectrum_of(b)
        self.region.meter.spend(len(a) * len(b) + len(a) * sum(map(len, b)))
        self.region.meter.spend(len(b) * sum(map(len, a)))
        return spectra.multiplied(a, b)

    def _paid(self, form: Linear) -> Linear:
        for number in (form.constant, *form.slopes):
            self.evaluator.paid(number)
        return form

    def _power(self, base: Known, exponent: Known) -> Known:
        if not isinstance(exponent, Linear):
            return self._doubt("an exponent that is not linear", base, exponent)
        self._whole(exponent)
        if isinstance(base, Linear) and not base.slopes:
            if base == ZERO and self.region.holds(exponent - 1):
                return ZERO
            if not exponent.slopes:
                return Linear(self.evaluator.power(base.constant, exponent.constant))
            if base != ZERO:
                return ONE if base == ONE else exponential(base.constant, 1, exponent)
        if exponent.slopes:
            return self._doubt("a power whose base and exponent both vary", base, exponent)
        if (times := int(exponent.constant)) < 0:
            return self._doubt("a division by something that varies", base)
        self.evaluator.limits.check("max_exponent", times, "an exponent is {}")
        result: Known = ONE
        for bit in f"{times:b}":
            result = self._multiply(result, result)
            result = self._multiply(result, base) if bit == "1" else result
        return result

    def _sum(self, node: Sum) -> Known:
        first, last = self.of(node.first), self.of(node.last)
        if not (isinstance(first, Linear) and isinstance(last, Linear)):
            return self._doubt("a sum whose bounds are not linear", first, last)
        if not self.region.holds(self._whole(last) - self._whole(first)):
            return ZERO

        def summand(run: Region) -> tuple[Known, list[str]]:
            variables = {**self.variables, node.variable: run.point[0]}
            inner = Analysis(self.evaluator, run, variables)
            return inner.of(node.body), inner.doubts

        total: Known = ZERO
        index = len(self.region.lasts)
        for run, (known, doubts) in refine(self.region.summing(first, last), summand, index):
            self.doubts.extend(doubts[:1])
            if (end := run.lasts[index]) and end != ZERO:
                known = spectra.summed(spectrum_of(known), index, end)
            total = self._add(total, known)
        return total

    def _call(self, name: str, arguments: Sequence[Known]) -> Known:
        bound = self.evaluator.names.get(name)
        if isinstance(bound, Formula):
            variables = dict(zip(bound.parameters, arguments, strict=True))
            return replace(self, variables=variables).of(bound.body)
        forms = [argument for argument in arguments if isinstance(argument, Linear)]
        if len(forms) < len(arguments):
            return self._doubt(f"{name} of something that is not linear", *arguments)
        if not any(form.slopes for form in forms):
            return Linear(self.evaluator.call(name, [form.constant for form in forms]))
        if isinstance(bound, Recurrence):
            tail = bound.tail
            return exponential(tail.source, tail.roots, self._whole(forms[0]), tail.degree)
        if isinstance(bound, Parametric):
            if any(form.slopes for form in forms[1:]):
                return self._doubt(f"{name}, whose tiles vary", *forms[1:], *forms[:1])
            values = tuple(whole(form.constant, "a parameter") for form in forms[1:])
            bound, forms = bound.instance(self.evaluator.meter, values), forms[:1]
        if bound or name == "binomial":
            if not all(map(self.region.holds, list(map(self._whole, forms)))):
                return ZERO
            if isinstance(bound, Counts):
                return self._counts(name, bound, *forms)
            return self._entry(name, bound, *forms) if bound else self._binomial(*forms)
        holds = self.region.holds
        match name, *forms:
            case "floor", Linear() as x:
                return self.region.floor(x)
            case "ceil", Linear() as x:
                return -self.region.floor(-x)
            case "delta", Linear() as i, Linear() as j:
                return ONE if holds(i - j) and holds(j - i) else ZERO
        sign = 1 if name == "max" else -1
        return reduce(lambda a, b: a if holds((a - b) * sign) else b, forms)

    def _binomial(self, n: Linear, k: Linear) -> Known:
        if not self.region.holds(n - k):
            return ZERO
        for fixed, varying in ((k, n), (n - k, n), (n, k)):
            if not fixed.slopes:
                return polynomial(varying, int(fixed.constant))
        return self._doubt("this binomial(n,k), in which n, k and n-k all vary", n, k, n - k)

    def _counts(self, name: str, counts: Counts, n: Linear) -> Known:
        try:
            tail = counts.tail
        except LimitExceededError as error:
            self.doubts.append(f"{name} has no known recurrence: {error.message}")
            return polynomial(n, counts.warm_up())
        return self._along(tail, n, n)

    def _entry(self, name: str, array: Array, n: Linear, k: Linear) -> Known:
        if not n.slopes:
            width = array.width(int(n.constant))
            return ZERO if self.region.holds(k - width) else polynomial(k, width - 1)
        slope = mpq(entry(k.slopes, n.variables[-1])) / n.slopes[-1]
        a, b = int(slope.denominator), int(slope.numerator)
        offset = k * a - n * b
        try:
            array.fraction()
        except LimitExceededError as error:
            self.doubts.append(f"{name} has no known recurrence: {error.message}")
            return polynomial(n, array.warm_up())
        if not offset.slopes and (tail := array.tail(a, b, int(offset.constant))):
            return self._along(tail, n, n * mpq(1, a))
        what = f"this {name}(n,k), which keeps to no row, column or edge of its triangle"
        return self._doubt(what, k, n, offset, polynomial(n, array.warm_up()))

    def _along(self, tail: Tail, index: Linear, exponent: Linear) -> Spectrum:
        """A sequence at an index >= 0. Its terms before the tail lie on some polynomial."""
        if self.region.holds(index - tail.start):
            return exponential(tail.source, tail.roots, exponent, tail.degree)
        return polynomial(index, tail.start - 1)
