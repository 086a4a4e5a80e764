"""The grammar of tile expressions, such as `2*half_square + G=(1/2,1/2)-fence on circle`."""

import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from tileframework.model.arithmetic import Arithmetic, ArithmeticParser
from tileframework.model.boards import BOARDS
from tileframework.model.errors import InvalidInputError, nearest, shorten, suggestion
from tileframework.model.scanner import SOFT_HYPHEN, Scanner
from tileframework.model.tiles import Turning
from tileframework.registry.clause_syntax import (
    KEYWORDS,
    ClauseParser,
    WrittenClauses,
    separator_length,
    word_at,
)
from tileframework.registry.family import Family, takes_text
from tileframework.registry.shapes import CombByLengths, CombFamily
from tileframework.registry.vocabulary import Vocabulary

_HYPHENS = "-", SOFT_HYPHEN
_TURNINGS: dict[str, Turning] = {"fixed": "fixed", "one_sided": "one_sided"}


@dataclass(frozen=True)
class Argument:
    """`value`, `name=value`, or the range `value..last`. The value is a number or plain text."""

    name: str | None
    value: Arithmetic | str
    last: Arithmetic | None = None

    @property
    def numbers(self) -> list[Arithmetic]:
        return [part for part in (self.value, self.last) if isinstance(part, Arithmetic)]

    @property
    def is_constant(self) -> bool:
        return all(number.is_constant for number in self.numbers)


@dataclass(frozen=True)
class Term:
    """`[SYMBOL=][COLORS*][fixed|one_sided] family[(arguments)]`."""

    text: str
    symbol: str | None
    colors: tuple[Arithmetic, ...]
    turning: Turning
    family: type[Family]
    arguments: tuple[Argument, ...]


@dataclass(frozen=True)
class Expression:
    terms: tuple[Term, ...]
    clauses: WrittenClauses

    @property
    def parameters(self) -> set[str]:
        """The names that its numbers use."""
        numbers = [number for term in self.terms for number in term.colors]
        numbers += [number for term in self.terms for a in term.arguments for number in a.numbers]
        return {name for number in numbers + self.clauses.numbers for name in number.names}


def parse_expression(
    text: str, vocabulary: Vocabulary, parameters: Collection[str] = ()
) -> Expression:
    """An expression over these families, whose numbers may be arithmetic on `parameters`."""
    return _Parser(Scanner(text, indexed=False), vocabulary, parameters).expression()


class _Name(NamedTuple):
    """Words joined by hyphens or spaces are one name, so `half-square` is `half_square`."""

    text: str
    end: int
    """How far ahead the token after it lies."""


class _Parser:
    def __init__(
        self, scanner: Scanner, vocabulary: Vocabulary, parameters: Collection[str]
    ) -> None:
        self.scanner = scanner
        self.vocabulary = vocabulary
        self.parameters = parameters
        self.numbers = ArithmeticParser(scanner, parameters)

    def expression(self) -> Expression:
        scanner, terms = self.scanner, [self.term()]
        while scanner.peek().kind != "end" and not self._clauses_begin():
            if not (length := separator_length(scanner, "+", ",")):
                raise self._misspelt_keyword() or scanner.expected("'+' between tiles")
            scanner.position += length
            terms.append(self.term())
        return Expression(tuple(terms), ClauseParser(self.numbers).clauses())

    def _clauses_begin(self) -> bool:
        """After a comma a keyword may also begin a term, since a plugin may have any name."""
        scanner = self.scanner
        ahead = separator_length(scanner, ",")
        if word_at(scanner, ahead) not in KEYWORDS:
            return False
        is_in_term = scanner.peek(ahead).text in self.parameters or scanner.at("=", ahead=ahead + 1)
        return not ahead or not (is_in_term or self._known_family(ahead))

    def term(self) -> Term:
        scanner, first = self.scanner, self.scanner.peek()
        symbol, colors = self._label(), list(iter(self._colors, None))
        if (turning := self._turning()) != "free":
            colors += iter(self._colors, None)
        start = scanner.position
        leading = self._leading_arguments()
        separators = {token.text for token in scanner.tokens[start : scanner.position]}
        family = self._family()
        if family is CombFamily and separators & {",", ";", "="} == {","}:
            family = CombByLengths
        arguments = leading or self._arguments(family)
        text = shorten(scanner.since(first))
        return Term(text, symbol, tuple(colors), turning, family, arguments)

    def _label(self) -> str | None:
        if self.scanner.peek().kind != "name" or not self.scanner.at("=", ahead=1):
            return None
        label = self.scanner.take().text
        self.scanner.take()
        return label

    def _colors(self) -> Arithmetic | None:
        """A factor or a fraction that is followed by `*`. Anything else is for the next rule."""
        scanner, start = self.scanner, self.scanner.position
        if word_at(scanner) and scanner.peek().text not in self.parameters:
            return None
        try:
            factor = self.numbers.factor()
            if scanner.accept("*"):
                return factor
            if scanner.accept("/"):
                fraction = Arithmetic(factor, (("/", self.numbers.factor()),))
                is_name = scanner.accept("*") and word_at(scanner)
                if is_name and scanner.peek().text not in self.parameters:
                    return fraction
        except InvalidInputError:
            pass
        scanner.position = start
        return None

    def _turning(self) -> Turning:
        for name, _ in zip(self._names(), range(2), strict=False):
            if name.text in _TURNINGS and not (self._at_parameter() or self._known_family()):
                self.scanner.position += name.end
                self.scanner.accept(*_HYPHENS)
                return _TURNINGS[name.text]
        return "free"

    def _at_parameter(self) -> bool:
        return self.scanner.peek().text in self.parameters and self.scanner.at(*_HYPHENS, ahead=1)

    def _leading_arguments(self) -> tuple[Argument, ...]:
        """The spellings in papers: `(1,1)-fence`, `3-omino` and `L-tromino`."""
        scanner, first = self.scanner, self.scanner.peek()
        if scanner.at("("):
            arguments = self._arguments(None)
            scanner.accept(*_HYPHENS)
            return arguments
        if first.kind == "number" or self._at_parameter():
            value = self.numbers.product()
            if not scanner.accept(*_HYPHENS):
                raise scanner.expected("'*' after a number of colours, or '-' as in 3-omino")
            return (Argument(None, value),)
        if len(word_at(scanner)) == 1 and not self._known_family():
            ahead = 1 + scanner.at(*_HYPHENS, ahead=1)
            if (known := self._known_family(ahead)) and takes_text(known[0], 0):
                scanner.position += ahead
                return (Argument(None, first.text),)
        return ()

    def _names(self, ahead: int = 0) -> Iterator[_Name]:
        """The names that begin there, shortest first."""
        text = ""
        while (word := word_at(self.scanner, ahead)) not in ("", "and"):
            text, ahead = f"{text}_{word}" if text else word, ahead + 1
            yield _Name(text, ahead)
            ahead += self.scanner.at(*_HYPHENS, ahead=ahead)

    def _whole_names(self, ahead: int = 0) -> list[_Name]:
        """Those that leave no words over, unless a clause begins with them."""
        names = list(self._names(ahead))
        return [n for n in names[:-1] if word_at(self.scanner, n.end) in KEYWORDS] + names[-1:]

    def _known_family(self, ahead: int = 0) -> tuple[type[Family], int] | None:
        """The longest name wins, so a plugin called `square_on_circle` keeps its spellings."""
        for name in reversed(self._whole_names(ahead)):
            if family := self.vocabulary.find(name.text):
                return family, name.end
        return None

    def _family(self) -> type[Family]:
        if not (known := self._known_family()):
            raise self._unknown_family()
        self.scanner.position += known[1]
        return known[0]

    def _unknown_family(self) -> InvalidInputError:
        scanner, names = self.scanner, self._whole_names()
        if not names:
            return scanner.expected("the name of a family, such as square")
        for name in self._names():
            if self.vocabulary.find(name.text):
                after = name.end + scanner.at(*_HYPHENS, ahead=name.end)
                if any(self.vocabulary.find(other.text) for other in self._names(after)):
                    return scanner.error("tiles are joined by '+'", scanner.peek(name.end))
                if error := self._misspelt_keyword(name.end):
                    return error
        unknown = names[0].text
        hint = suggestion(unknown, self.vocabulary)
        if unknown.partition("_")[0] in KEYWORDS:
            hint = "; a clause comes after the tiles, with no '+'"
        return scanner.error(f"unknown family '{shorten(unknown)}'{hint}")

    def _misspelt_keyword(self, ahead: int = 0) -> InvalidInputError | None:
        word = word_at(self.scanner, ahead)
        meant = f"on {word}" if word in BOARDS else nearest(word, KEYWORDS)
        problem = f"'{shorten(word)}' begins no clause; did you mean {meant}?"
        return self.scanner.error(problem, self.scanner.peek(ahead)) if meant else None

    def _arguments(self, family: type[Family] | None) -> tuple[Argument, ...]:
        scanner, arguments = self.scanner, list[Argument]()
        if not scanner.accept("("):
            return ()
        while not scanner.accept(")"):
            if arguments and not scanner.accept(",", ";"):
                raise scanner.expected("',' or ')'")
            at, name = scanner.peek(), self._label()
            if name is None and arguments and arguments[-1].name:
                raise scanner.error("an argument without a name cannot follow one with a name", at)
            is_text = family is not None and takes_text(family, name or len(arguments))
            arguments.append(self._text(name) if is_text else self._number_or_range(name))
        return tuple(arguments)

    def _text(self, name: str | None) -> Argument:
        scanner, first = self.scanner, self.scanner.peek()
        while not (scanner.at(",", ";", ")") or scanner.peek().kind == "end"):
            scanner.take()
        return Argument(name, scanner.since(first))

    def _number_or_range(self, name: str | None) -> Argument:
        scanner, first = self.scanner, self.scanner.peek()
        value = self.numbers.sum()
        if ends := re.fullmatch("([0-9]{1,20})–([0-9]{1,20})", scanner.since(first)):
            readings = ends.expand(r"\g<0> could be the range \1..\2 or the difference \1-\2")
            raise scanner.error(f"{readings}; write one of those", first)
        return Argument(name, value, self.numbers.sum() if scanner.accept("..", "…") else None)
