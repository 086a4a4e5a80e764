"""The grammar of tile expressions, such as `2*half_square + G=(1/2,1/2)-fence`."""

from collections.abc import Collection
from dataclasses import dataclass

from tileframework.model.arithmetic import Arithmetic, ArithmeticParser
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.scanner import Scanner, Token


@dataclass(frozen=True)
class Argument:
    """`value`, `name=value`, or the range `value..last`."""

    name: str | None
    value: Arithmetic
    last: Arithmetic | None = None

    @property
    def is_constant(self) -> bool:
        return self.value.is_constant and (self.last is None or self.last.is_constant)


@dataclass(frozen=True)
class Term:
    """`[SYMBOL=][COLORS*]family[(arguments)]`."""

    text: str
    symbol: str | None
    colors: tuple[Arithmetic, ...]
    family: str
    family_at: int
    arguments: tuple[Argument, ...]


def parse_expression(text: str, parameters: Collection[str] = ()) -> list[Term]:
    """The terms of an expression, whose numbers may be arithmetic on `parameters`."""
    return _Parser(Scanner(text, indexed=False), parameters).expression()


def _is_and(token: Token) -> bool:
    return token.text.lower() == "and"


class _Parser:
    def __init__(self, scanner: Scanner, parameters: Collection[str]) -> None:
        self.scanner = scanner
        self.parameters = parameters
        self.numbers = ArithmeticParser(scanner, parameters)

    def expression(self) -> list[Term]:
        scanner, terms = self.scanner, [self.term()]
        while scanner.peek().kind != "end":
            separated = scanner.accept("+", ",")
            if _is_and(scanner.peek()):
                scanner.take()
            elif not separated:
                raise scanner.expected("'+' between tiles")
            terms.append(self.term())
        return terms

    def term(self) -> Term:
        scanner, first = self.scanner, self.scanner.peek()
        symbol, colors = self._label(), []
        while (factor := self._colors()) is not None:
            colors.append(factor)
        leading = self._leading_arguments()
        family_at = scanner.peek().start
        family = self._name()
        arguments = leading or self._arguments()
        return Term(
            shorten(scanner.since(first)), symbol, tuple(colors), family, family_at, arguments
        )

    def _label(self) -> str | None:
        if self.scanner.peek().kind != "name" or self.scanner.peek(1).text != "=":
            return None
        label = self.scanner.take().text
        self.scanner.take()
        return label

    def _colors(self) -> Arithmetic | None:
        """A factor that is followed by `*`. Anything else is left for the next rule."""
        start = self.scanner.position
        try:
            factor = self.numbers.factor()
        except InvalidInputError:
            factor = None
        if factor and self.scanner.accept("*"):
            return factor
        self.scanner.position = start
        return None

    def _leading_arguments(self) -> tuple[Argument, ...]:
        """The paper's spellings: `(1,1)-fence` and `3-omino`."""
        scanner, first = self.scanner, self.scanner.peek()
        if first.text == "(":
            arguments = self._arguments()
            scanner.accept("-")
            return arguments
        is_parameter = first.text in self.parameters and scanner.peek(1).text == "-"
        if first.kind != "number" and not is_parameter:
            return ()
        value = self.numbers.product()
        if not scanner.accept("-"):
            raise scanner.expected("'*' after a number of colours, or '-' as in 3-omino")
        return (Argument(None, value),)

    def _name(self) -> str:
        """Words joined by hyphens or spaces are one name, so `half-square` is `half_square`."""
        scanner, words = self.scanner, list[str]()
        while not words or scanner.accept("-") or self._name_goes_on():
            if scanner.peek().kind != "name" or _is_and(scanner.peek()):
                raise scanner.expected("the name of a family, such as square")
            words.append(scanner.take().text.lower())
        return "_".join(words)

    def _name_goes_on(self) -> bool:
        return self.scanner.peek().kind == "name" and not _is_and(self.scanner.peek())

    def _arguments(self) -> tuple[Argument, ...]:
        scanner, arguments = self.scanner, list[Argument]()
        if not scanner.accept("("):
            return ()
        while not scanner.accept(")"):
            if arguments and not scanner.accept(",", ";"):
                raise scanner.expected("',' or ')'")
            at, name = scanner.peek(), self._label()
            if name is None and arguments and arguments[-1].name:
                raise scanner.error("an argument without a name cannot follow one with a name", at)
            value = self.numbers.sum()
            last = self.numbers.sum() if scanner.accept("..", "…") else None
            arguments.append(Argument(name, value, last))
        return tuple(arguments)
