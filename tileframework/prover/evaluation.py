"""The exact value of an expression."""

from collections.abc import Mapping, Sequence

from gmpy2 import comb, mpq, mpz

from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.limits import Limits
from tileframework.prover.meter import Meter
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
from tileframework.prover.tables import Names

NODE_STEPS = 25
_SMALL_BITS = 256


def whole(value: Value, what: str) -> int:
    if value.denominator != 1:
        raise InvalidInputError(f"{what} is {shorten(str(value))}, not a whole number")
    return int(value)


def _bits(value: Value) -> int:
    return int(value.numerator.bit_length() + value.denominator.bit_length())


class Evaluator:
    """Computes within the limits. Where there is no value, it raises InvalidInputError."""

    def __init__(self, names: Names, limits: Limits) -> None:
        self.names, self.limits = names, limits
        self.meter = Meter(limits, "max_work", limits.max_work, "the claim takes too much work")

    def value(self, node: Node, at: Mapping[str, Value]) -> Value:
        self.meter.spend(NODE_STEPS)
        match node:
            case Variable():
                return at[node.name]
            case Number():
                return node.value
            case Call():
                return self.call(node.name, [self.value(a, at) for a in node.arguments])
            case Terms():
                total = mpz(0)
                for sign, part in node.parts:
                    term = self.value(part, at)
                    total = self.paid(total + term if sign == "+" else total - term)
                return total
            case Factors():
                total = mpz(1)
                for sign, part in node.parts:
                    factor = self.value(part, at)
                    total = self.paid(total * (factor if sign == "*" else self.power(factor, -1)))
                return total
            case Power():
                return self.power(self.value(node.base, at), self.value(node.exponent, at))
            case Sum():
                return self._sum(node, at)

    def _sum(self, node: Sum, at: Mapping[str, Value]) -> Value:
        """A sum whose bounds cross is empty, and so 0."""
        first, last = (whole(self.value(n, at), "a sum's bound") for n in (node.first, node.last))
        self.meter.foresee((last - first) * NODE_STEPS)
        total, inner = mpz(0), dict(at)
        for index in range(first, last + 1):
            inner[node.variable] = mpz(index)
            total = self.paid(total + self.value(node.body, inner))
        return total

    def call(self, name: str, arguments: Sequence[Value]) -> Value:
        if isinstance(bound := self.names.get(name), Formula):
            return self.value(bound.body, dict(zip(bound.parameters, arguments, strict=True)))
        if bound:
            indices = [whole(argument, "an index") for argument in arguments]
            return self.paid(bound.at(self.meter, *indices))
        match name:
            case "binomial":
                return self._binomial(*(whole(x, "an argument of binomial") for x in arguments))
            case "delta":
                return mpz(arguments[0] == arguments[1])
            case "floor":
                return arguments[0] // 1
            case "ceil":
                return -(-arguments[0] // 1)
        return min(arguments) if name == "min" else max(arguments)

    def _binomial(self, n: int, k: int) -> Value:
        """Pascal's triangle, which like every other is 0 outside 0 <= k <= n."""
        if not 0 <= k <= n:
            return mpz(0)
        k = min(k, n - k)
        self._afford(k * (n.bit_length() - k.bit_length() + 3))
        return comb(n, k)

    def power(self, base: Value, exponent: Value) -> Value:
        """0^0 is 1."""
        times = whole(exponent, "an exponent")
        if times < 0:
            if base == 0:
                raise InvalidInputError("there is a division by zero")
            base, times = 1 / mpq(base), -times
        if base in (-1, 0, 1):
            return base ** min(times, 2 + times % 2)
        self.limits.check("max_exponent", times, "an exponent is {}")
        self._afford(_bits(base) * times)
        return base**times

    def paid(self, value: Value) -> Value:
        """The value, once the work on a number of its length is paid for."""
        if (bits := _bits(value)) > _SMALL_BITS:
            self._afford(bits, 1 if value.denominator == 1 else 20)
        return value

    def _afford(self, bits: int, weight: int = 1) -> None:
        self.limits.check("max_digits", bits * 3 // 10, "a value has about {} digits")
        self.meter.spend(weight * bits * bits.bit_length() ** 2 // 8000)
