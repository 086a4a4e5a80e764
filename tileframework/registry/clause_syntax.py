"""The grammar of what follows an expression's terms, such as `on strip(3) missing (1,1)`."""

from dataclasses import dataclass, field

from tileframework.model.arithmetic import Arithmetic, ArithmeticParser
from tileframework.model.boards import BOARDS
from tileframework.model.errors import shorten, suggestion
from tileframework.model.scanner import Scanner
from tileframework.registry.avoided import NO_COLORS

FLAGS = ("overlapping", "overhanging")
KEYWORDS = ("on", "missing", "avoiding", *FLAGS)


@dataclass
class WrittenClauses:
    """Clauses whose numbers may be arithmetic on parameters."""

    board: str = ""
    rows: Arithmetic | None = None
    missing: list[tuple[Arithmetic, Arithmetic]] = field(default_factory=list)
    avoiding: list[str] = field(default_factory=list)
    flags: set[str] = field(default_factory=set)

    @property
    def numbers(self) -> list[Arithmetic]:
        return [*filter(None, [self.rows]), *(number for cell in self.missing for number in cell)]


def word_at(scanner: Scanner, ahead: int = 0) -> str:
    """The name that lies ahead, in lower case, or '' if something else does."""
    token = scanner.peek(ahead)
    return token.text.lower() if token.kind == "name" else ""


def separator_length(scanner: Scanner, *marks: str) -> int:
    """How many of the next tokens separate a list's entries: a mark, `and`, or both."""
    length = int(scanner.at(*marks))
    return length + (word_at(scanner, length) == "and")


class ClauseParser:
    """Reads clauses, in any order, to the end of the text."""

    def __init__(self, numbers: ArithmeticParser) -> None:
        self.numbers = numbers
        self.scanner = numbers.scanner
        self.found = WrittenClauses()

    def clauses(self) -> WrittenClauses:
        scanner = self.scanner
        while scanner.peek().kind != "end":
            if scanner.at("+"):
                raise scanner.error("all the tiles come first, and then the clauses")
            scanner.position += separator_length(scanner, ",")
            keyword = word_at(scanner)
            if keyword not in KEYWORDS:
                raise scanner.expected(f"the end, or a clause ({', '.join(KEYWORDS)})")
            if keyword == "on" and self.found.board:
                raise scanner.error("the board is given twice")
            scanner.take()
            match keyword:
                case "on":
                    self._board()
                case "missing":
                    self._cells()
                case "avoiding":
                    self._words()
                case _:
                    self.found.flags.add(keyword)
        return self.found

    def _board(self) -> None:
        scanner, name = self.scanner, word_at(self.scanner)
        if not name:
            raise scanner.expected("a board: line, circle, strip(k) or circle(k)")
        if name not in BOARDS:
            raise scanner.error(f"unknown board '{shorten(name)}'{suggestion(name, BOARDS)}")
        scanner.take()
        self.found.board = name
        if scanner.accept("("):
            self.found.rows = self.numbers.sum()
            scanner.expect(")")
        elif BOARDS[name].model_fields["rows"].is_required():
            raise scanner.expected(f"the number of rows, as in {name}(3)")

    def _cells(self) -> None:
        scanner = self.scanner
        while True:
            if not scanner.accept("("):
                raise scanner.expected("a cell, written (row, column)")
            row = self.numbers.sum()
            if not scanner.accept(","):
                raise scanner.expected("',', since a cell is written (row, column)")
            self.found.missing.append((row, self.numbers.sum()))
            scanner.expect(")")
            length = separator_length(scanner, ",")
            if not scanner.at("(", ahead=length):
                return
            scanner.position += length

    def _words(self) -> None:
        scanner = self.scanner
        self.found.avoiding.append(self._word())
        while (length := separator_length(scanner, ",")) and not self._begins_clause(length):
            scanner.position += length
            self.found.avoiding.append(self._word())

    def _begins_clause(self, ahead: int = 0) -> bool:
        """`ON` may also be a word in the symbols O and N."""
        keyword = word_at(self.scanner, ahead)
        if keyword == "on" and self.scanner.peek(ahead).text != "on":
            return word_at(self.scanner, ahead + 1) in BOARDS
        return keyword in KEYWORDS

    def _word(self) -> str:
        scanner, word = self.scanner, ""
        if not word_at(scanner) or self._begins_clause():
            raise scanner.expected("a word to avoid, such as DD")
        while not word or (word_at(scanner) not in ("", "and") and not self._begins_clause()):
            is_apart = scanner.peek().start > scanner.peek(-1).end
            word += " " * is_apart + scanner.take().text
        if scanner.at("["):
            raise scanner.error(NO_COLORS)
        return word.lstrip()
