"""Tokens of text as people type it or paste it from a PDF."""

import re
import unicodedata
from typing import NamedTuple

from tileframework.model.errors import InvalidInputError, shorten

VULGAR_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"

# One character for one, so that an error points into the text as it was given.
_PLAIN = str.maketrans(
    dict.fromkeys("\u00ad‐‑‒–—―−﹣－", "-")
    | dict.fromkeys("\u200b\u2060\ufeff", " ")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("×·⋅∗", "*")
    | dict(zip("（）＋，′’", "()+,''", strict=True))
)
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_NOT_LETTERS = rf"\W{VULGAR_FRACTIONS}{SUPERSCRIPTS}"
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<number>[0-9]*[{VULGAR_FRACTIONS}]
        | (?:{_DIGITS}(?:\.(?!\.)(?:{_DIGITS})?)? | \.{_DIGITS}) (?:[eE][-+]?[0-9]+)?)
    | (?P<superscript>[{SUPERSCRIPTS}]+)
    | (?P<name>[^{_NOT_LETTERS}\d][^{_NOT_LETTERS}]*'*)
    | (?P<mark>\*\*|\.\.|<=|>=|!=|==|\S)
    )""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str  # number, superscript, name, mark or end
    text: str
    start: int
    end: int


def _tokens(text: str) -> list[Token]:
    found = []
    for match in _TOKEN.finditer(text.translate(_PLAIN).rstrip()):
        kind = str(match.lastgroup)
        spelling = unicodedata.normalize("NFKC", match[kind]) if kind == "name" else match[kind]
        found.append(Token(kind, spelling, *match.span(kind)))
    return [*found, Token("end", "", len(text), len(text))]


def pointing_at(text: str, index: int, problem: str) -> InvalidInputError:
    """An error that shows the text around `index`, with a caret under it."""
    line = re.sub(r"\s", " ", text[max(0, index - 40) : index + 30])
    before = shorten(line[: min(index, 40)], 200)
    after = shorten(line[min(index, 40) :], 200)
    lead = "…" if index > 40 else ""
    return InvalidInputError(f"{problem}\n  {lead}{before}{after}\n  {' ' * len(lead + before)}^")


class Scanner:
    """A cursor over the tokens of a text, for recursive descent."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _tokens(text)
        self.position = 0

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def take(self) -> Token:
        token = self.peek()
        self.position += 1
        return token

    def accept(self, *spellings: str) -> str:
        """Take the next token if it is one of these, and return it; otherwise return ''."""
        return self.take().text if self.peek().text in spellings else ""

    def expect(self, spelling: str) -> None:
        if not self.accept(spelling):
            raise self.expected(f"'{spelling}'")

    def since(self, first: Token) -> str:
        """The text from `first` to the last token taken."""
        return self.text[first.start : self.peek(-1).end]

    def error(self, problem: str, at: Token | None = None) -> InvalidInputError:
        return pointing_at(self.text, (at or self.peek()).start, problem)

    def expected(self, what: str) -> InvalidInputError:
        token = self.peek()
        found = "the end" if token.kind == "end" else f"'{shorten(token.text, 30)}'"
        return self.error(f"expected {what}, but found {found}")
