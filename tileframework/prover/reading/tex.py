"""Formulas as they stand in a paper's source. Calls in the plain language may be mixed in."""

from collections.abc import Sequence

from gmpy2 import mpz

from tileframework.model.errors import shorten
from tileframework.model.limits import Limits
from tileframework.model.scanner import Scanner, Token, tokens
from tileframework.prover.reading.parser import EQUALS, RELATIONS, RESERVED, Parser
from tileframework.prover.reading.tex_tokens import tex_tokens
from tileframework.prover.syntax import (
    Call,
    Chain,
    Factors,
    Node,
    Number,
    Power,
    Sum,
    Terms,
    Variable,
    descendants,
)
from tileframework.prover.tables import Names, Parametric

_OPENINGS = ("{", "[", r"\sum", r"\frac", r"\binom", r"\floor", r"\ceil")
_BOTH_ENDS = r"both ends of the sum, as in _{j=0}^n or _{0 \le j \le n}"


def parser_for(
    text: str, names: Names, limits: Limits, allowed: Sequence[str] | None = None
) -> Parser:
    """A text is LaTeX if it has a backslash, brace or dollar, or a subscript on a bound name."""
    limits.check("max_expression_length", len(text), "the text has {} characters")
    scanner = Scanner(text)
    if not (_has_markup(text) or any(_is_indexed(token, names) for token in tokens(text))):
        return Parser(scanner, names, limits, allowed)
    scanner.tokens = list(tex_tokens(text, {*names, *RESERVED}))
    return _TexParser(scanner, names, limits, allowed)


def _has_markup(text: str) -> bool:
    return any(mark in text for mark in "\\{$")


def _is_indexed(token: Token, names: Names) -> bool:
    """Such as `f_n`, `f_nf_n` or `jf_j`."""
    word = token.text
    if token.kind != "name" or word in names or "_" not in word:
        return False
    return any(word.startswith(f"{name}_", at) for name in names for at in (0, 1))


class _TexParser(Parser):
    def __init__(
        self, scanner: Scanner, names: Names, limits: Limits, allowed: Sequence[str] | None
    ) -> None:
        super().__init__(scanner, names, limits, allowed)
        self._before_bracket: list[Token] = []
        self._elsewhere = set(allowed or ())
        """The letters that are variables for certain, since no bracket follows them."""

    @property
    def is_plain(self) -> bool:
        return False

    def finish(self) -> None:
        self.scanner.accept(".", ",", ";")
        super().finish()
        for token in self._before_bracket:
            if token.text not in self._elsewhere | self.declared:
                raise self._not_bound(token)

    def goes_on(self, *separators: str) -> bool:
        """A separator with nothing after it is only punctuation."""
        found = False
        while self.scanner.accept(*separators):
            found = True
        return found and self.scanner.peek().kind != "end"

    def trailing_conditions(self) -> list[Chain]:
        if not self.goes_on(","):
            return []
        token, allowed, self.allowed = self.scanner.peek(), self.allowed, list(self.free)
        found = self.conditions()
        if any(set(chain.relations) <= set(EQUALS) for chain in found):
            problem = "is an equation here a claim or a condition? Give a condition in --where"
            raise self.scanner.error(problem, token)
        self.allowed = allowed
        return found

    def _implied_product(self, last_sign: str, last: Node) -> str:
        scanner = self.scanner
        is_number = scanner.peek().kind == "number"
        if not (self._at_operand() or scanner.at(*_OPENINGS) or is_number):
            return ""
        if last_sign == "/":
            raise self._reaches_how_far("denominator")
        is_fraction = (
            scanner.at(r"\frac") and scanner.peek(1 + scanner.at("{", ahead=1)).kind == "number"
        )
        if isinstance(last, Number) and (is_number or is_fraction):
            raise scanner.error("is this one number or a product? Join it, or add a '*' or a '+'")
        return "*"

    def _exponent(self, base: Node, depth: int) -> Node:
        if self.scanner.at("**"):
            return super()._exponent(base, depth)
        self.scanner.take()
        is_term = isinstance(base, Call) and base.name in self.names
        if is_term and self._at_label():
            raise self._label_or_power(self.scanner.peek())
        return self._script(depth)[0]

    def _at_label(self) -> bool:
        """Whether a group follows that is all in round brackets, such as `{(r)}`."""
        scanner, ahead, level = self.scanner, 2, 1
        if not (scanner.at("{") and scanner.at("(", ahead=1)):
            return False
        while level and scanner.peek(ahead).kind != "end":
            level += scanner.at("(", ahead=ahead) - scanner.at(")", ahead=ahead)
            ahead += 1
        return scanner.at("}", ahead=ahead)

    def _script(self, depth: int, is_listed: bool = False) -> list[Node]:
        """What follows `^` or `_`: a group, or one character."""
        scanner, token = self.scanner, self.scanner.peek()
        self._reach(depth)
        if opening := scanner.accept("{", "("):
            inner = self._listed(depth) if is_listed else [self._chosen(self.terms(depth), depth)]
            return self._closed(inner, "}" if opening == "{" else ")")
        if token.kind == "name" and self._is_function(token.text) and scanner.at("(", ahead=1):
            return [self._atom(depth)]
        found, after = self._character(depth), scanner.peek()
        # Only in a text that is surely LaTeX does f_2n mean f_2 n. Nowhere does 2^10 mean 2^1 0.
        is_letter = after.kind == "name" and not self._is_function(after.text)
        runs_on = after.kind == token.kind == "number" or (
            (is_letter or after.kind == "number") and not _has_markup(scanner.text)
        )
        if runs_on and after.start == token.start + 1:
            both = shorten(scanner.text[token.start : after.end], 30)
            problem = f"this could be {{{both}}}, or {{{both[0]}}} times {both[1:]}; add braces"
            raise scanner.error(problem, token)
        return [found]

    def _character(self, depth: int) -> Node:
        scanner, token = self.scanner, self.scanner.peek()
        if token.kind == "name":
            self._elsewhere.add(token.text)
            return self._variable(scanner.take())
        if token.kind != "number" or not token.text.isdigit():
            raise scanner.expected("a letter, a digit or a group in braces")
        if len(token.text) > 1:
            first = token._replace(text=token.text[0], end=token.start + 1)
            rest = token._replace(text=token.text[1:], start=first.end)
            scanner.tokens[scanner.position : scanner.position + 1] = [first, rest]
        return super()._atom(depth)

    def _group(self, depth: int) -> Node:
        """An argument of a command."""
        if not self.scanner.accept("{"):
            return self._character(depth)
        return self._closed(self._chosen(self.terms(depth), depth), "}")

    def _chosen(self, top: Node, depth: int) -> Node:
        return (
            Call("binomial", (top, self.terms(depth))) if self.scanner.accept(r"\choose") else top
        )

    def _atom(self, depth: int) -> Node:
        scanner, token, deeper = self.scanner, self.scanner.peek(), depth + 1
        if scanner.at("{"):
            inner = self._group(deeper)
            if isinstance(inner, Terms | Factors | Sum):
                raise scanner.error(
                    "these braces print nothing; use round brackets, or none", token
                )
            return inner
        match scanner.accept(*_OPENINGS):
            case "[":
                inner = self._closed(self.terms(deeper), "]")
                if any(map(_may_be_a_fraction, descendants(inner))):
                    raise scanner.error("is this a floor? Use \\lfloor, or round brackets", token)
                return inner
            case r"\sum":
                return self._sigma(deeper)
            case r"\frac":
                return Factors((("*", self._group(deeper)), ("/", self._group(deeper))))
            case r"\binom":
                return Call("binomial", (self._group(deeper), self._group(deeper)))
            case r"\floor" | r"\ceil" as command:
                scanner.accept("*")
                return Call(command[1:], (self._group(deeper),))
        if token.kind != "name" or scanner.peek(1).kind == "subscript":
            return super()._atom(depth)
        if token.text in ("min", "max") and scanner.at(r"\{", ahead=1):
            scanner.position += 2
            return self._call(token, depth, lambda: self._closed(self._listed(deeper), r"\}"))
        if token.text not in {*self.names, *RESERVED}:
            return self._letter()
        return self._term(depth) if scanner.at("_", "^", ahead=1) else super()._atom(depth)

    def _letter(self) -> Variable:
        """A variable, which may be numbered as `n_1` is."""
        scanner, token = self.scanner, self.scanner.peek()
        token = token._replace(text=self._new_variable())
        if scanner.at("("):
            self._before_bracket.append(token)
        else:
            self._elsewhere.add(token.text)
        return self._variable(token)

    def _new_variable(self) -> str:
        scanner, token = self.scanner, self.scanner.peek()
        name = super()._new_variable()
        if not scanner.accept("_"):
            return name
        if scanner.peek(scanner.at("{")).kind == "number":
            match self._script(1):
                case [Number(value)]:
                    return f"{name}_{value}"
        raise self._not_bound(token)

    def _term(self, depth: int) -> Node:
        """A bound name with its index below. A power may come first, as in `f^2_n`."""
        scanner, token = self.scanner, self.scanner.take()
        exponent = None
        if scanner.at("^") and not self._skip_parameters(token.text):
            exponent = self._exponent(Call(token.text, ()), depth + 1)
        scanner.expect("_")
        term = self._call(token, depth, lambda: self._script(depth + 1, is_listed=True))
        self._skip_parameters(token.text)
        if exponent and scanner.at("^"):
            raise scanner.error("this is a second power; add brackets")
        return Power(term, exponent) if exponent else term

    def _skip_parameters(self, name: str) -> bool:
        """Pass over the label in `A^{(m)}_n`, if m is the parameter of A's tiles."""
        if not isinstance(bound := self.names.get(name), Parametric):
            return False
        label = ["^", "{", "(", *" , ".join(bound.parameters).split(), ")", "}"]
        if found := all(self.scanner.at(part, ahead=i) for i, part in enumerate(label)):
            self.scanner.position += len(label)
        return found

    def _sigma(self, depth: int) -> Sum:
        """It reaches to the end of its term."""
        scanner = self.scanner
        last = self._script(depth)[0] if scanner.accept("^") else None
        if not (scanner.accept("_") and scanner.accept("{")):
            raise scanner.expected(_BOTH_ENDS)
        if self._is_assignment():
            variable, first = self._closed(self._new_variable(), "="), self.terms(depth)
            scanner.expect("}")
            if not last:
                scanner.expect("^")
                last = self._script(depth)[0]
        elif not last:
            first = _moved(self.terms(depth), "+", self._order())
            variable, sign = self._new_variable(), self._order()
            last = self._closed(_moved(self.terms(depth), "-", sign), "}")
        else:
            raise scanner.expected("a first value, as in j=0")
        return self._summing(variable, first, last, lambda: self._factors(depth))

    def _is_assignment(self) -> bool:
        scanner, ahead = self.scanner, 1
        while scanner.at("_", "{", "}", ahead=ahead) or scanner.peek(ahead).kind == "number":
            ahead += 1
        return scanner.at("=", ahead=ahead)

    def _order(self) -> str:
        if RELATIONS.get(self.scanner.peek().text) not in ("<", "<="):
            raise self.scanner.expected(_BOTH_ENDS)
        return RELATIONS[self.scanner.take().text]


def _moved(end: Node, inwards: str, relation: str) -> Node:
    """The end of a range, which a strict inequality leaves out."""
    return end if relation == "<=" else Terms((("+", end), (inwards, Number(mpz(1)))))


def _may_be_a_fraction(node: Node) -> bool:
    if isinstance(node, Number):
        return bool(node.value.denominator != 1)
    return isinstance(node, Factors) and any(sign == "/" for sign, _ in node.parts)
