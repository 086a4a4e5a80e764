"""What an identity is made of."""

from dataclasses import dataclass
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


@dataclass(frozen=True)
class Sum:
    variable: str
    first: "Node"
    last: "Node"
    body: "Node"


Node = Number | Variable | Terms | Factors | Power | Call | Sum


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
