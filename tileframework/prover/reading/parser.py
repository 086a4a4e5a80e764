"""The plain language of identities."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from gmpy2 import mpq, mpz

from tileframework.model.arithmetic import literal
from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.limits import Limits
from tileframework.model.scanner import Scanner, Token, as_product
from tileframework.prover.syntax import (
    Call,
    Chain,
    Factors,
    Formula,
    Node,
    Number,
    Power,
    Sum,
    Terms,
    Variable,
)
from tileframework.prover.tables import Names, Parametric
from tileframework.prover.writing import written_chain

T = TypeVar("T")

FUNCTIONS = {"floor": 1, "ceil": 1, "min": None, "max": None, "binomial": 2, "delta": 2}
"""The number of arguments that each takes; None is two or more."""
RESERVED = {*FUNCTIONS, "sum", "and"}
SEQUENCES = {"fibonacci": (0, 1), "lucas": (2, 1)}
"""Their terms at 0 and 1. These names are not reserved."""

EQUALS = {"=": "=", "==": "="}
RELATIONS = EQUALS | {s: s for s in ("<", "<=", ">", ">=", "!=")}
RELATIONS |= {"≤": "<=", "≥": ">=", "≠": "!="}
ROUNDINGS = {"⌊": ("⌋", "floor"), "⌈": ("⌉", "ceil")}
# Deeper than this, Python's own stack would give way, whatever the limits say.
_DEEPEST = 100


class Parser:
    """Recursive descent. Any name may be a variable, unless `allowed` lists them."""

    def __init__(
        self, scanner: Scanner, names: Names, limits: Limits, allowed: Sequence[str] | None = None
    ) -> None:
        scanner.tokens = list(_with_numbered_names(scanner.tokens, names))
        self.scanner, self.names, self.limits, self.allowed = scanner, names, limits, allowed
        self.local: list[str] = []
        self.declared: set[str] = set()
        """Every variable that a sum or a formula has bound."""
        self.free: dict[str, Token] = {}
        """Each other variable, and where it first stands."""
        self._beside: dict[str, set[str]] = defaultdict(set)
        """For each of those, the variables of the sums that it stands in."""
        self.uses: set[str] = set()
        self.depth = 0

    @property
    def is_plain(self) -> bool:
        """Whether the text already says how it is read."""
        return self.scanner.text.isascii()

    def finish(self) -> None:
        self._expect_end()
        variables = {*self.free, *self.declared, *(self.allowed or ())}
        self.scanner.refuse_two_readings({*variables, *self.names})
        for name, token in self.free.items() if self.allowed is None else ():
            others = {*self.free, *self._beside[name]} - {name}
            if problem := _other_meaning(name, others, self.names):
                raise self.scanner.error(problem, token)

    def _expect_end(self) -> None:
        if self.scanner.peek().kind != "end":
            raise self.scanner.expected("an operator or the end")

    def conditions(self) -> list[Chain]:
        found = [self.chain(RELATIONS, "a comparison such as '>='")]
        while self.goes_on(",", "and"):
            found.append(self.chain(RELATIONS, "a comparison such as '>='"))
        return found

    def goes_on(self, *separators: str) -> bool:
        return bool(self.scanner.accept(*separators))

    def trailing_conditions(self) -> list[Chain]:
        """Those that follow an equation in the same text."""
        return []

    def chain(self, spellings: Mapping[str, str], what: str) -> Chain:
        first = self.scanner.peek()
        sides, relations = [self.terms(0)], []
        while spelling := self.scanner.accept(*spellings):
            relations.append(spellings[spelling])
            sides.append(self.terms(0))
        if not relations:
            raise self.scanner.expected(what)
        found = Chain(" ".join(self.scanner.since(first).split()), tuple(sides), tuple(relations))
        return found if self.is_plain else found._replace(text=written_chain(found))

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
        before = self.scanner.peek(-1)
        if not self._at_operand() or before.kind == "name":
            return ""
        if last_sign == "/" or (isinstance(last, Power) and before.kind != "superscript"):
            raise self._reaches_how_far("denominator" if last_sign == "/" else "exponent")
        return "*"

    def _at_operand(self) -> bool:
        scanner = self.scanner
        return scanner.at("(", *ROUNDINGS) or (
            scanner.peek().kind == "name" and not scanner.at("and")
        )

    def _reaches_how_far(self, part: str) -> InvalidInputError:
        return self.scanner.error(f"is this part of the {part}? Add brackets, or a '*'")

    def _reach(self, depth: int) -> None:
        self.depth = max(self.depth, depth)
        self.limits.check("max_nesting", depth, "the text nests at least {} deep")
        if depth > _DEEPEST:
            raise self.scanner.error(f"an identity can never nest more than {_DEEPEST} deep")

    def _power(self, depth: int) -> Node:
        self._reach(depth)
        if sign := self.scanner.accept("+", "-"):
            return Terms(((sign, self._power(depth + 1)),))
        base, token = self._atom(depth), self.scanner.peek()
        if token.kind == "superscript":
            if isinstance(base, Call) and token.text.startswith("("):
                raise self._label_or_power(token)
            return Power(base, self._inside(lambda: self.terms(depth + 1)))
        return Power(base, self._exponent(base, depth + 1)) if self.scanner.at("^", "**") else base

    def _exponent(self, base: Node, depth: int) -> Node:
        self.scanner.take()
        return self._power(depth)

    def _label_or_power(self, token: Token) -> InvalidInputError:
        advice = "Write a second index as in C(n,r), and a power without brackets"
        return self.scanner.error(f"is this a label or a power? {advice}", token)

    def _inside(self, read: Callable[[], T]) -> T:
        """What the next token says, which is a run of raised or lowered characters."""
        outer = self.scanner
        self.scanner = outer.inside(outer.take())
        for token in self.scanner.tokens:
            if token.kind == "number" and not token.text.isdigit():
                raise outer.error("is this e a variable? Write it on the line, with a '*'", token)
        found = read()
        self._expect_end()
        self.scanner = outer
        return found

    def _atom(self, depth: int) -> Node:
        scanner, token = self.scanner, self.scanner.peek()
        if token.kind == "number":
            value = literal(scanner.take().text)
            return Number(mpz(value.numerator) if value.denominator == 1 else mpq(value))
        if scanner.accept("("):
            return self._closed(self.terms(depth + 1), ")")
        if opening := scanner.accept(*ROUNDINGS):
            closing, name = ROUNDINGS[opening]
            return Call(name, (self._closed(self.terms(depth + 1), closing),))
        name = self._name("a number, a name or '('")
        if scanner.peek().kind == "subscript":
            return self._call(token, depth, lambda: self._inside(lambda: self._listed(depth + 1)))
        if not scanner.accept("("):
            return self._variable(token)
        if name == "sum":
            return self._sum(depth + 1)
        return self._call(token, depth, lambda: self._closed(self._listed(depth + 1), ")"))

    def _closed(self, inner: T, closing: str) -> T:
        self.scanner.expect(closing)
        return inner

    def _listed(self, depth: int) -> list[Node]:
        found = [self.terms(depth)]
        while self.scanner.accept(","):
            found.append(self.terms(depth))
        return found

    def _name(self, what: str) -> str:
        if self.scanner.peek().kind != "name":
            raise self.scanner.expected(what)
        return self.scanner.take().text

    def _is_function(self, name: str) -> bool:
        return name in RESERVED or (name in self.names and name not in SEQUENCES)

    def _variable(self, token: Token) -> Variable:
        name = token.text
        if self._is_function(name):
            raise self.scanner.error(f"{shorten(name)} is not a variable", token)
        if name not in self.local:
            if self.allowed is not None and name not in self.allowed:
                known = {*self.allowed, *self.local}
                hint = (
                    f"; write {'*'.join(name)}" if set(name) <= known else suggestion(name, known)
                )
                raise self.scanner.error(f"there is no variable {shorten(name)}{hint}", token)
            self.free.setdefault(name, token)
            self._beside[name].update(self.local)
        return Variable(name)

    def _new_variable(self) -> str:
        if self._is_function(name := self.scanner.peek().text):
            raise self.scanner.error(f"{shorten(name)} is a function, not a variable")
        return self._name("a variable")

    def _sum(self, depth: int) -> Sum:
        variable = self._closed(self._new_variable(), "=")
        first = self._closed(self.terms(depth), "..")
        last = self._closed(self.terms(depth), ",")
        return self._summing(variable, first, last, lambda: self._closed(self.terms(depth), ")"))

    def _summing(self, variable: str, first: Node, last: Node, body: Callable[[], Node]) -> Sum:
        self.local.append(variable)
        self.declared.add(variable)
        found = Sum(variable, first, last, body())
        self.local.pop()
        return found

    def _call(self, token: Token, depth: int, read: Callable[[], list[Node]]) -> Call:
        name, bound = token.text, self.names.get(token.text)
        if not bound and name not in FUNCTIONS:
            raise self._not_bound(token)
        arguments, arity = read(), bound.arity if bound else FUNCTIONS[name]
        if arity != 0 and len(arguments) != (arity or max(2, len(arguments))):
            wanted = "1 argument" if arity == 1 else f"{arity or '2 or more'} arguments"
            raise self.scanner.error(f"{shorten(name)} takes {wanted}, not {len(arguments)}", token)
        if bound:
            self.uses.add(name)
        if isinstance(bound, Formula):
            self._reach(depth + 1 + bound.depth)
            self.uses |= bound.uses
        parameters = bound.parameters if isinstance(bound, Parametric) else ()
        hidden = [self._variable(token._replace(text=parameter)) for parameter in parameters]
        return Call(name, (*arguments, *hidden), len(hidden))

    def _not_bound(self, token: Token) -> InvalidInputError:
        hint = suggestion(token.text, [*self.names, *FUNCTIONS, "sum"])
        advice = "bind it with --let or --define, or write a product with '*'"
        return self.scanner.error(f"{shorten(token.text)} is not bound ({advice}){hint}", token)


def _with_numbered_names(tokens: Iterable[Token], names: Names) -> Iterator[Token]:
    """`n₁` is the name n1. But `f₁` is f(1) if f is bound, and f1 is not."""
    name = None
    for token in tokens:
        if name and token.kind == "subscript":
            joined = name.text + token.text
            if joined in names or (token.text.isdigit() and name.text not in names):
                name = name._replace(text=joined, end=token.end)
                continue
        if name:
            yield name
        if not (name := token if token.kind == "name" else None):
            yield token


def _other_meaning(name: str, variables: set[str], names: Names) -> str:
    """What else the name of a variable could be meant as, given the other variables."""
    shown, (stem, _, index) = shorten(name, 30), name.rpartition("_")
    if stem and index and (index in variables or set(index) <= variables):
        return f"{shorten(stem, 30)} is not bound; bind it, or rename the variable {shown}"
    if len(name) == 2 and name[0] in names and name[1] in variables:
        return f"{shown} could be a variable or {name[0]}({name[1]}); write that, or rename it"
    return as_product(name, variables)
