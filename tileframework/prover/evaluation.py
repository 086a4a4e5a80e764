"""The exact value of an expression."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from operator import add, itemgetter, mul, sub

from gmpy2 import comb, mpq, mpz

from tileframework.model.errors import InvalidInputError, LimitExceededError, shorten
from tileframework.model.limits import Limits
from tileframework.prover.meter import Meter, bits_of, product_steps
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
    size_of,
)
from tileframework.prover.tables import Names

_Values = Mapping[str, Value]
_Function = Callable[[_Values], Value]
_Operation = Callable[[Value, Value], Value]

NODE_STEPS = 16
_SUM_STEPS = 100
_SMALL_BITS = 256
_MOST_PARTIAL_SUMS = 10_000
# A claim's cost is known only once it is spent, so a refusal must not wait for all of max_work.
_SHARE = 25


def whole(value: Value, what: str) -> int:
    if value.denominator != 1:
        raise InvalidInputError(f"{what} is {shorten(str(value))}, not a whole number")
    return int(value)


class Evaluator:
    """Computes within the limits. Where there is no value, it raises InvalidInputError."""

    def __init__(self, names: Names, limits: Limits) -> None:
        self.names, self.limits = names, limits
        complaint = "evaluating the claim takes more than its share of work"
        self.meter = Meter(limits, "max_work", limits.max_work // _SHARE, complaint)
        self._operations: dict[str, _Operation] = {"+": add, "-": sub, "*": mul, "/": self._over}
        self._compiled: dict[int, tuple[Node, int, _Function]] = {}
        self._partial_sums: dict[tuple[Value, ...], tuple[int, Value]] = {}
        """The next case often only adds a term to a sum."""

    def with_names(self, names: Names) -> "Evaluator":
        """One that knows more names, and shares this one's meter."""
        other = Evaluator(names, self.limits)
        other.meter = self.meter
        return other

    def value(self, node: Node, at: _Values) -> Value:
        if id(node) not in self._compiled:
            # Keeping the node keeps its id its own.
            self._compiled[id(node)] = node, NODE_STEPS * size_of(node), self._compile(node)
        _, steps, compute = self._compiled[id(node)]
        self.meter.spend(steps)
        return compute(at)

    def _compile(self, node: Node) -> _Function:
        match node:
            case Variable(name):
                return itemgetter(name)
            case Number(value):
                return lambda _: value
            case Call(name, arguments):
                parts = list(map(self._compile, arguments))
                return lambda at: self.call(name, [part(at) for part in parts])
            case Terms(signed) | Factors(signed):
                steps = [(self._operations[sign], self._compile(part)) for sign, part in signed]
                return partial(self._fold, mpz(isinstance(node, Factors)), steps)
            case Power():
                base, exponent = self._compile(node.base), self._compile(node.exponent)
                return lambda at: self.power(base(at), exponent(at))
            case Sum():
                low, high, body = map(self._compile, (node.first, node.last, node.body))
                return partial(self._sum, node, low, high, body)

    def _fold(
        self, total: Value, steps: Sequence[tuple[_Operation, _Function]], at: _Values
    ) -> Value:
        for operation, part in steps:
            total = self.paid(operation(total, part(at)))
        return total

    def _sum(
        self, node: Sum, low: _Function, high: _Function, body: _Function, at: _Values
    ) -> Value:
        """A sum whose bounds cross is empty, and so 0."""
        first, last = (whole(bound(at), "a sum's bound") for bound in (low, high))
        key = body, first, *(at[name] for name in node.outer)
        end, total = self._partial_sums.get(key, (first, mpz(0)))
        if end > last + 1:
            end, total = first, mpz(0)
        self.meter.spend(_SUM_STEPS + max(0, last + 1 - end) * NODE_STEPS * (node.body_size + 1))
        inner = dict(at)
        for index in range(end, last + 1):
            inner[node.variable] = mpz(index)
            total = self.paid(total + body(inner))
        if len(self._partial_sums) > _MOST_PARTIAL_SUMS:
            self._partial_sums.clear()
        self._partial_sums[key] = max(end, last + 1), total
        return total

    def call(self, name: str, arguments: Sequence[Value]) -> Value:
        if isinstance(bound := self.names.get(name), Formula):
            return self.value(bound.body, dict(zip(bound.parameters, arguments, strict=True)))
        if bound:
            indices = [whole(argument, "an index") for argument in arguments]
            try:
                return self.paid(bound.at(self.meter, *indices))
            except LimitExceededError as error:
                if error.metadata["limit"] != "max_digits":
                    raise
                # The engine would advise a modulus, which no claim can have.
                problem = f"this value of {shorten(name)} has too many digits"
                raise self.limits.refusal("max_digits", problem) from None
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

    def _over(self, top: Value, bottom: Value) -> Value:
        return top * self.power(bottom, -1)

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
        self._afford(bits_of(base) * times)
        return base**times

    def paid(self, value: Value) -> Value:
        """The value, once the work on a number of its length is paid for."""
        bits = value.bit_length() if type(value) is mpz else bits_of(value)
        if bits > _SMALL_BITS:
            self._afford(bits, 1 if value.denominator == 1 else 20)
        return value

    def _afford(self, bits: int, weight: int = 1) -> None:
        self.limits.check("max_digits", bits * 3 // 10, "a value has about {} digits")
        self.meter.spend(weight * product_steps(bits))
