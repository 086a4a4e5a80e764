"""Names that a user defines: by a formula, or by a linear recurrence and its first values."""

import re
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from typing import Any

from gmpy2 import mpz

from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.scanner import Scanner, tokens
from tileframework.prover.evaluation import Evaluator, whole
from tileframework.prover.reading.parser import EQUALS, RESERVED, SEQUENCES, Parser
from tileframework.prover.reading.tex import parser_for
from tileframework.prover.syntax import (
    Call,
    Chain,
    Factors,
    Formula,
    Node,
    Number,
    Terms,
    Value,
    Variable,
    descendants,
    variables_in,
)
from tileframework.prover.tables import Names, Recurrence
from tileframework.prover.writing import written, written_chain

_EXAMPLE = "L(n) = L(n-1) + L(n-2); L(0) = 2; L(1) = 1"
# It takes any number of arguments.
_BEING_DEFINED = Formula("", (), Number(mpz(0)), 0, frozenset())

_Multiples = dict[Any, Value]
"""A multiplier for each unknown. That of None is the constant."""


def built_in_sequences(claim: str) -> dict[str, Recurrence]:
    """`F` is one only in a claim that calls it, since elsewhere `F_1` may be a variable."""

    def sequence(f: str, a: int, b: int) -> Recurrence:
        text = f"{f}(n) = {f}(n-1) + {f}(n-2); {f}(0) = {a}; {f}(1) = {b}"
        return Recurrence(text, [mpz(1), mpz(1)], 0, [mpz(a), mpz(b)])

    short = {"F": SEQUENCES["fibonacci"]} if re.search(r"\bF\(", claim) else {}
    return {name: sequence(name, *first) for name, first in (SEQUENCES | short).items()}


def new_name(text: str, names: Names) -> str:
    """The name as a claim would spell it, if it is free to be bound."""
    token, *rest = Scanner(text[:100], indexed=False).tokens
    if token.kind != "name" or len(rest) != 1 or len(text) > 100:
        raise InvalidInputError(f"'{shorten(text)}' must be a name, such as f or A2")
    if token.text in RESERVED:
        raise InvalidInputError(f"{token.text} is built in; choose another name")
    if token.text in names:
        raise InvalidInputError(f"{token.text} is bound twice")
    return token.text


def defined_name(text: str) -> str:
    """The F of `F(n) = …` or of `F_n = …`."""
    first, second, *_ = *tokens(text[:200], indexed=False), None
    if second and second.text == "(" and not first.text.endswith("_"):
        return first.text
    first = next(token for token in tokens(text[:200]) if token.text != "$")
    return first.text.rpartition("_")[0] or first.text


def read_definition(text: str, evaluator: Evaluator) -> tuple[str, Formula | Recurrence]:
    """A formula can use only the evaluator's names. A recurrence uses its own name as well."""
    name = new_name(defined_name(text), evaluator.names)
    parser = parser_for(text, {**evaluator.names, name: _BEING_DEFINED}, evaluator.limits)
    first, head = parser.scanner.peek(), parser.terms(0)
    if not (isinstance(head, Call) and head.name == name):
        raise parser.scanner.error(f"a definition must begin like {shorten(name)}(n) =", first)
    parser.scanner.expect("=")
    parser.allowed, parser.uses, parser.depth = list(parser.free), set(), 0
    rule = Chain("", (head, parser.terms(0)), ("=",))
    if name in parser.uses:
        starts = []
        while parser.goes_on(";", ",", "and") and parser.scanner.peek().kind != "end":
            starts.append(parser.chain(EQUALS, "'='"))
        parser.finish()
        return name, _recurrence(_shown(parser, rule, *starts), head, rule, starts, evaluator)
    parser.finish()
    parameters = [part.name for part in head.arguments if isinstance(part, Variable)]
    if len(parameters) < len(head.arguments):
        raise parser.scanner.error("a formula's arguments must be variables", first)
    if twice := [parameter for parameter, count in Counter(parameters).items() if count > 1]:
        raise parser.scanner.error(f"{shorten(twice[0])} is a parameter twice", first)
    shown, uses = _shown(parser, rule), frozenset(parser.uses)
    return name, Formula(shown, tuple(parameters), rule.sides[1], parser.depth, uses)


def _shown(parser: Parser, *chains: Chain) -> str:
    if parser.is_plain:
        return " ".join(parser.scanner.text.split())
    return "; ".join(map(written_chain, chains))


def _recurrence(
    text: str, head: Call, rule: Chain, starts: Sequence[Chain], evaluator: Evaluator
) -> Recurrence:
    name, reader = head.name, _LinearReader(head.name, evaluator)
    multiples = reader.multiples(rule.sides[1], reader.shift)
    constant, here = multiples.pop(None, 0), reader.shift(head)
    lags = {here - shift: c for shift, c in multiples.items()}
    if min(lags, default=0) < 1:
        raise InvalidInputError(
            f"a recurrence must give a term from earlier ones, as in {_EXAMPLE}"
        )
    given, order = _first_values(starts, reader), max(lags)
    start = min(given, default=0)
    if missing := next((str(mpz(n)) for n in range(start, start + order) if n not in given), ""):
        raise InvalidInputError(
            f"{shorten(name)}({shorten(missing)}) is missing: this recurrence needs "
            f"{shorten(str(mpz(order)))} first value{'s in a row' * (order > 1)}, as in {_EXAMPLE}"
        )
    coefficients = [lags.get(lag, mpz(0)) for lag in range(1, order + 1)]
    values = [given[n] for n in range(start, start + order)]
    if constant:
        # The difference of two neighbouring instances of the rule has no constant.
        values.append(constant + sum(c * values[-lag] for lag, c in lags.items()))
        coefficients = [a - b for a, b in zip([*coefficients, 0], [-1, *coefficients], strict=True)]
    found = Recurrence(text, coefficients, start, values)
    for n, value in given.items():
        if (due := found.at(evaluator.meter, n)) != value:
            term, shown = shorten(f"{name}({mpz(n)})"), shorten(str(due))
            raise InvalidInputError(f"the recurrence holds everywhere, so {term} must be {shown}")
    return found


def _first_values(starts: Sequence[Chain], reader: "_LinearReader") -> dict[int, Value]:
    given: dict[int, Value] = {}
    for chain in starts:
        *terms, value = chain.sides
        for term in terms:
            match term:
                case Call(reader.name, (index,)) if all(map(reader.is_constant, (index, value))):
                    n, number = whole(reader.value(index), "an index"), reader.value(value)
                    if given.setdefault(n, number) != number:
                        raise InvalidInputError(f"{shorten(written(term))} has two values")
                case _:
                    example = f"{shorten(reader.name)}(0) = 1"
                    raise InvalidInputError(f"{shorten(chain.text)} must be like {example}")
    return given


class _LinearReader:
    """Reads the parts of a recurrence for `name`."""

    def __init__(self, name: str, evaluator: Evaluator) -> None:
        self.name, self.evaluator = name, evaluator

    def is_constant(self, node: Node) -> bool:
        calls = (part.name for part in descendants(node) if isinstance(part, Call))
        return not variables_in(node) and self.name not in calls

    def value(self, node: Node) -> Value:
        return self.evaluator.value(node, {})

    def shift(self, node: Node) -> int:
        """The c of a term name(n + c)."""
        match node:
            case Call(self.name, (index,)):
                multiples = self.multiples(index, lambda part: part)
                constant = multiples.pop(None, 0)
                match list(multiples.items()):
                    case [(Variable(), 1)] if constant.denominator == 1:
                        return int(constant)
        raise self._not_linear(node)

    def multiples(self, node: Node, unknown: Callable[[Node], Hashable]) -> _Multiples:
        total: Counter[Hashable] = Counter()
        if self.is_constant(node):
            total[None] = self.value(node)
        elif isinstance(node, Terms):
            for sign, part in node.parts:
                (total.update if sign == "+" else total.subtract)(self.multiples(part, unknown))
        elif isinstance(node, Factors):
            fixed = [pair for pair in node.parts if self.is_constant(pair[1])]
            match [pair for pair in node.parts if pair not in fixed]:
                case [("*", part)]:
                    scale = self.value(Factors(tuple(fixed)))
                    total.update({k: c * scale for k, c in self.multiples(part, unknown).items()})
                case _:
                    raise self._not_linear(node)
        else:
            total[unknown(node)] = mpz(1)
        return {key: multiplier for key, multiplier in total.items() if multiplier}

    def _not_linear(self, node: Node) -> InvalidInputError:
        return InvalidInputError(
            f"{shorten(written(node))} cannot be in a recurrence, which may only add a constant "
            f"and constant multiples of earlier terms, as in {_EXAMPLE}"
        )
