"""What an identity is made of."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from gmpy2 import mpz

Value = Any
"""An exact number: GMP's `mpz`, or its `mpq`."""


@dataclass(frozen=True)
class Number:
    value: Value


@dataclass(frozen=True)
class Variable:
    name: str


@dataclass(frozen=True)
class Terms:
    """Terms, each with the sign + or - before it."""

    parts: tuple[tuple[str, "Node"], ...]


@dataclass(frozen=True)
class Factors:
    """Factors, each with the sign * or / before it. The first has *."""

    parts: tuple[tuple[str, "Node"], ...]


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Call:
    """A built-in function or a bound name, applied."""

    name: str
    arguments: tuple["Node", ...]
    hidden: int = 0
    """How many of the last arguments are not written, since they are parameters of its tiles."""

    @property
    def indices(self) -> tuple["Node", ...]:
        return self.arguments[: len(self.arguments) - self.hidden]


@dataclass(frozen=True)
class Sum:
    variable: str
    first: "Node"
    last: "Node"
    body: "Node"

    @cached_property
    def body_size(self) -> int:
        return size_of(self.body)

    @cached_property
    def outer(self) -> list[str]:
        """The variables of the body, other than the sum's own."""
        return sorted(variables_in(self.body) - {self.variable})


Node = Number | Variable | Terms | Factors | Power | Call | Sum


def _children(node: Node) -> tuple[Node, ...]:
    match node:
        case Terms(parts) | Factors(parts):
            return tuple(part for _, part in parts)
        case Power(base, exponent):
            return base, exponent
        case Call(_, arguments):
            return arguments
        case Sum(_, first, last, body):
            return first, last, body
    return ()


def descendants(node: Node) -> Iterator[Node]:
    """The node itself is the first."""
    yield node
    for child in _children(node):
        yield from descendants(child)


def size_of(node: Node) -> int:
    """The number of its nodes, other than those in the bodies of sums."""
    parts = (node.first, node.last) if isinstance(node, Sum) else _children(node)
    return 1 + sum(map(size_of, parts))


def variables_in(*nodes: Node) -> set[str]:
    """Those that no sum within the nodes binds."""
    found = set()
    for node in nodes:
        if isinstance(node, Sum):
            found |= {*node.outer, *variables_in(node.first, node.last)}
        else:
            found |= {node.name} if isinstance(node, Variable) else variables_in(*_children(node))
    return found


class Chain(NamedTuple):
    """Sides with a relation between neighbours, as in `a = b = c` or `n >= k > 0`."""

    text: str
    sides: tuple[Node, ...]
    relations: tuple[str, ...]


def at_least_zero(variable: str) -> Chain:
    return Chain(f"{variable} >= 0", (Variable(variable), Number(mpz(0))), (">=",))


class Formula(NamedTuple):
    """A name's definition, as in `F(n) = f(n-1)`."""

    text: str
    parameters: tuple[str, ...]
    body: Node
    depth: int
    uses: frozenset[str]

    @property
    def arity(self) -> int:
        return len(self.parameters)


class Identity(NamedTuple):
    """An equation in `variables`, which are in alphabetical order, and where it should hold."""

    equation: Chain
    conditions: tuple[Chain, ...]
    variables: tuple[str, ...]
    uses: frozenset[str]
    """The bound names that it calls, directly or through formulas."""
