"""Reads identities, their conditions and formulas. Nothing is ever executed."""

import unicodedata
from collections.abc import Mapping, Sequence

from gmpy2 import mpq, mpz

from tileframework.model.arithmetic import literal
from tileframework.model.errors import InvalidInputError, TileframeworkError, shorten, suggestion
from tileframework.model.limits import Limits
from tileframework.model.scanner import Scanner, Token
from tileframework.prover.syntax import (
    Call,
    Chain,
    Factors,
    Formula,
    Identity,
    Node,
    Number,
    Power,
    Sum,
    Terms,
    Variable,
)
from tileframework.prover.tables import Names

# The number of arguments that each takes; None is two or more.
_BUILT_IN = {"floor": 1, "ceil": 1, "min": None, "max": None, "binomial": 2, "delta": 2}
_RESERVED = {*_BUILT_IN, "sum", "and"}
_EQUALS = {"=": "=", "==": "="}
_RELATIONS = _EQUALS | {s: s for s in ("<", "<=", ">", ">=", "!=")}
_RELATIONS |= {"≤": "<=", "≥": ">=", "≠": "!="}
# Deeper than this, Python's own stack would give way, whatever the limits say.
_DEEPEST = 100


def read_identity(text: str, where: Sequence[str], names: Names, limits: Limits) -> Identity:
    """An equation, and conditions on its variables. An error names the field at fault."""
    field = "claim"
    try:
        parser = _Parser(text, names, limits)
        equation = parser.chain(_EQUALS, "'='")
        parser.finish()
        variables, uses, conditions = tuple(sorted(parser.free)), parser.uses, []
        limits.check("max_nesting", len(variables), "the claim has {} variables")
        field = "where"
        limits.check("max_expression_length", sum(map(len, where)), "where has {} characters")
        for clause in filter(str.strip, where):
            parser = _Parser(clause, names, limits, variables)
            conditions.append(parser.chain(_RELATIONS, "a comparison such as '>='"))
            while parser.scanner.accept(",", "and"):
                conditions.append(parser.chain(_RELATIONS, "a comparison such as '>='"))
            parser.finish()
            uses |= parser.uses
    except TileframeworkError as error:
        raise error.within(field=field) from None
    return Identity(equation, tuple(conditions), variables, frozenset(uses))


def read_formula(text: str, names: Names, limits: Limits) -> tuple[str, Formula]:
    """A definition such as `F(n) = f(n-1)`. It can use only earlier names, so never itself."""
    parser = _Parser(text, names, limits, ())
    scanner, name = parser.scanner, parser.name("a name to define")
    scanner.expect("(")
    parameters = [parser.new_variable()]
    while scanner.accept(","):
        token = scanner.peek()
        if parser.new_variable() in parameters:
            raise scanner.error(f"{shorten(token.text)} is a parameter twice", token)
        parameters.append(token.text)
    scanner.expect(")")
    scanner.expect("=")
    parser.local += parameters
    body = parser.terms(0)
    parser.finish()
    return name, Formula(_tidy(text), tuple(parameters), body, parser.depth, frozenset(parser.uses))


def new_name(text: str, names: Names) -> str:
    """The name as a claim would spell it, if it is free to be bound."""
    token, *rest = Scanner(text[:100]).tokens
    if token.kind != "name" or len(rest) != 1 or len(text) > 100:
        raise InvalidInputError(f"'{shorten(text)}' must be a name, such as f or A2")
    if token.text in _RESERVED:
        raise InvalidInputError(f"{token.text} is built in; choose another name")
    if token.text in names:
        raise InvalidInputError(f"{token.text} is bound twice")
    return token.text


def _tidy(text: str) -> str:
    return " ".join(text.split())


class _Parser:
    """Recursive descent. Any name may be a variable, unless `allowed` lists them."""

    def __init__(
        self, text: str, names: Names, limits: Limits, allowed: Sequence[str] | None = None
    ) -> None:
        limits.check("max_expression_length", len(text), "the text has {} characters")
        self.scanner = Scanner(text)
        self.names, self.limits, self.allowed = names, limits, allowed
        self.local: list[str] = []
        self.free: set[str] = set()
        self.uses: set[str] = set()
        self.depth = 0

    def finish(self) -> None:
        if self.scanner.peek().kind != "end":
            raise self.scanner.expected("an operator or the end")

    def name(self, what: str) -> str:
        if self.scanner.peek().kind != "name":
            raise self.scanner.expected(what)
        return self.scanner.take().text

    def new_variable(self) -> str:
        token = self.scanner.peek()
        if token.text in self.names or token.text in _RESERVED:
            raise self.scanner.error(f"{shorten(token.text)} is a function, not a variable")
        return self.name("a variable")

    def chain(self, spellings: Mapping[str, str], what: str) -> Chain:
        first = self.scanner.peek()
        sides, relations = [self.terms(0)], []
        while spelling := self.scanner.accept(*spellings):
            relations.append(spellings[spelling])
            sides.append(self.terms(0))
        if not relations:
            raise self.scanner.expected(what)
        return Chain(_tidy(self.scanner.since(first)), tuple(sides), tuple(relations))

    def terms(self, depth: int) -> Node:
        parts = [(self.scanner.accept("+", "-") or "+", self._factors(depth))]
        while sign := self.scanner.accept("+", "-"):
            parts.append((sign, self._factors(depth)))
        return parts[0][1] if len(parts) == 1 and parts[0][0] == "+" else Terms(tuple(parts))

    def _factors(self, depth: int) -> Node:
        parts = [("*", self._power(depth))]
        while sign := self.scanner.accept("*", "/") or self._implied_product(*parts[-1]):
            parts.append((sign, self._power(depth)))
        return parts[0][1] if len(parts) == 1 else Factors(tuple(parts))

    def _implied_product(self, last_sign: str, last: Node) -> str:
        """`2n` and `f(n)f(n+1)` are products, but `1/2n` and `2^2n` could be read two ways."""
        before, token = self.scanner.peek(-1), self.scanner.peek()
        opens = token.text == "(" or (token.kind == "name" and token.text != "and")
        if not opens or before.kind == "name":
            return ""
        if last_sign == "/" or (isinstance(last, Power) and before.kind != "superscript"):
            part = "denominator" if last_sign == "/" else "exponent"
            raise self.scanner.error(f"is this part of the {part}? Add brackets, or a '*'")
        return "*"

    def _reach(self, depth: int) -> None:
        self.depth = max(self.depth, depth)
        self.limits.check("max_nesting", depth, "the text nests at least {} deep")
        if depth > _DEEPEST:
            raise self.scanner.error(f"an identity can never nest more than {_DEEPEST} deep")

    def _power(self, depth: int) -> Node:
        self._reach(depth)
        if sign := self.scanner.accept("+", "-"):
            return Terms(((sign, self._power(depth + 1)),))
        base = self._atom(depth)
        if self.scanner.accept("^", "**"):
            return Power(base, self._power(depth + 1))
        if self.scanner.peek().kind == "superscript":
            return Power(base, _number(unicodedata.normalize("NFKC", self.scanner.take().text)))
        return base

    def _atom(self, depth: int) -> Node:
        scanner, token = self.scanner, self.scanner.peek()
        if token.kind == "number":
            return _number(scanner.take().text)
        if scanner.accept("("):
            inner = self.terms(depth + 1)
            scanner.expect(")")
            return inner
        name = self.name("a number, a name or '('")
        if not scanner.accept("("):
            return self._variable(token)
        return self._sum(depth + 1) if name == "sum" else self._call(token, depth + 1)

    def _variable(self, token: Token) -> Variable:
        name = token.text
        if name in self.names or name in _RESERVED:
            raise self.scanner.error(f"{shorten(name)} is not a variable", token)
        if name not in self.local:
            if self.allowed is not None and name not in self.allowed:
                hint = suggestion(name, [*self.allowed, *self.local])
                raise self.scanner.error(f"there is no variable {shorten(name)}{hint}", token)
            self.free.add(name)
        return Variable(name)

    def _sum(self, depth: int) -> Sum:
        variable = self.new_variable()
        self.scanner.expect("=")
        first = self.terms(depth)
        self.scanner.expect("..")
        last = self.terms(depth)
        self.scanner.expect(",")
        self.local.append(variable)
        body = self.terms(depth)
        self.local.pop()
        self.scanner.expect(")")
        return Sum(variable, first, last, body)

    def _call(self, token: Token, depth: int) -> Call:
        name, shown = token.text, shorten(token.text)
        if name not in self.names and name not in _BUILT_IN:
            hint = suggestion(name, [*self.names, *_BUILT_IN, "sum"])
            problem = f"{shown} is not bound (bind it with --let, or write a product with '*')"
            raise self.scanner.error(problem + hint, token)
        arguments = [self.terms(depth)]
        while self.scanner.accept(","):
            arguments.append(self.terms(depth))
        self.scanner.expect(")")
        arity = _BUILT_IN[name] if name in _BUILT_IN else self.names[name].arity
        if len(arguments) != (arity or max(2, len(arguments))):
            wanted = "1 argument" if arity == 1 else f"{arity or '2 or more'} arguments"
            raise self.scanner.error(f"{shown} takes {wanted}, not {len(arguments)}", token)
        if name in self.names:
            self.uses.add(name)
        if isinstance(formula := self.names.get(name), Formula):
            self._reach(depth + formula.depth)
            self.uses |= formula.uses
        return Call(name, tuple(arguments))


def _number(text: str) -> Number:
    value = literal(text)
    return Number(mpz(value.numerator) if value.denominator == 1 else mpq(value))
