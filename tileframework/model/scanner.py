"""Tokens of text as people type it or paste it from a PDF.

A character is folded to a plain one only where that cannot change what the text means. So raised
and lowered characters are tokens of their own, and what has two readings is an error.
"""

import re
import unicodedata
from collections.abc import Collection, Iterator, Set
from copy import copy
from typing import NamedTuple, Self

from tileframework.model.errors import InvalidInputError, shorten

VULGAR_FRACTIONS = "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
SOFT_HYPHEN = "\u00ad"
"""It may be invisible, so it can join words but never subtract."""

# One character for one, so that an error points into the text as it was given.
_PLAIN = str.maketrans(
    dict.fromkeys("‐‑‒–—―−﹣－", "-")
    | dict.fromkeys("\u200b\u2060\ufeff", " ")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("×·⋅∗", "*")
    | dict(zip("（）＋，′’", "()+,''", strict=True))
)
# What the pattern sees in place of any raised character, lowered one, or lowered letter or digit.
_RAISED, _LOWERED, _LOWERED_IN_NAME = "⁺", "₊", "₁"
_DIGITS = r"[0-9]+(?:_[0-9]+)*"
_NOT_LETTERS = rf"\W{VULGAR_FRACTIONS}"
_NAME = rf"[^{_NOT_LETTERS}\d{_LOWERED_IN_NAME}][^{_NOT_LETTERS}]*'*"
_TOKEN = re.compile(
    rf"""\s*(?:
      (?P<number>[0-9]*[{VULGAR_FRACTIONS}]
        | (?:{_DIGITS}(?:\.(?!\.)(?:{_DIGITS})?)? | \.{_DIGITS}) (?:[eE][-+]?[0-9]+)?)
    | (?P<superscript>{_RAISED}+)
    | (?P<subscript>[{_LOWERED}{_LOWERED_IN_NAME}]+)
    | (?P<name>{_NAME})
    | (?P<mark>\*\*|\.\.|<=|>=|!=|==|\S)
    )""",
    re.VERBOSE,
)


class Token(NamedTuple):
    kind: str  # number, superscript, subscript, name, mark or end
    text: str
    """In plain characters: that of the superscript `ⁿ⁺¹` is `n+1`."""
    start: int
    end: int


def _stand_in(character: str, indexed: bool) -> str:
    tag, *parts = unicodedata.decomposition(character).split() or [""]
    if tag == "<super>" and len(parts) == 1:
        return _RAISED
    if tag == "<sub>":
        return _LOWERED_IN_NAME if character.isalnum() and not indexed else _LOWERED
    is_ornament = character.isalnum() and not (character.isalpha() or character.isdecimal())
    return "?" if is_ornament and character not in VULGAR_FRACTIONS else character  # Such as ②.


def _fold(text: str) -> str:
    return unicodedata.normalize("NFKC", text).translate(_PLAIN)


def tokens(text: str, *, indexed: bool = True, offset: int = 0) -> Iterator[Token]:
    """The tokens of a text that begins at `offset`. See `Scanner` for `indexed`."""
    plain = seen = text.translate(_PLAIN).rstrip()
    if not plain.isascii():
        seen = plain.translate({ord(c): _stand_in(c, indexed) for c in set(plain)})
    for match in _TOKEN.finditer(seen):
        kind = str(match.lastgroup)
        start, end = match.span(kind)
        spelling = plain[start:end] if kind in ("number", "mark") else _fold(plain[start:end])
        yield Token(kind, spelling, offset + start, offset + end)
    yield Token("end", "", offset + len(text), offset + len(text))


def other_reading(text: str, number: Token, names: Collection[str]) -> str:
    """The product that a number such as `2e+1` could be, if the name that it holds is in scope."""
    if number.kind != "number" or not (letter := re.search("[eE]", number.text)):
        return ""
    at = letter.start()
    name = next(tokens(text[number.start + at : number.end + 100])).text
    return f"{number.text[:at]}*{name}{number.text[at + len(name) :]}" if name in names else ""


def as_product(name: str, variables: Set[str]) -> str:
    """What to tell the user, if beside these other variables a name may be meant as a product."""
    is_pair = len(name) == 2 and (name[::-1] in variables or not variables.isdisjoint(name))
    if len(name) < 2 or not name.isalpha() or not (is_pair or set(name) <= variables):
        return ""
    shown, product = shorten(name, 30), shorten("*".join(name))
    return f"{shown} could be one variable or the product {product}; write {product}, or rename it"


def _typeface_kept(name: str) -> str:
    """A name folded only as far as no author tells letters apart: 𝑓 is f, but 𝐟 and 𝒻 are not."""
    alike = "MATHEMATICAL ITALIC|PLANCK CONSTANT$|FULLWIDTH|LATIN SMALL LIGATURE|MICRO"
    letters = (
        _fold(c) if re.match(alike, unicodedata.name(c, "")) or _stand_in(c, True) != c else c
        for c in name
    )
    return unicodedata.normalize("NFC", "".join(letters)).translate(_PLAIN)


def pointing_at(text: str, index: int, problem: str) -> InvalidInputError:
    """An error that shows the text around `index`, with a caret under it."""
    line = re.sub(r"\s", " ", text[max(0, index - 40) : index + 30])
    before = shorten(line[: min(index, 40)], 200)
    after = shorten(line[min(index, 40) :], 200)
    lead = "…" if index > 40 else ""
    return InvalidInputError(f"{problem}\n  {lead}{before}{after}\n  {' ' * len(lead + before)}^")


class Scanner:
    """A cursor over the tokens of a text, for recursive descent.

    A language that is not `indexed` has no use for subscripts, so there `F₁` is the name F1.
    """

    def __init__(self, text: str, *, indexed: bool = True) -> None:
        self.text = text
        self.tokens = list(tokens(text, indexed=indexed))
        self.position = 0

    def refuse_two_readings(self, names: Collection[str]) -> None:
        """Raise at a token that could mean two things, given the names that are in scope."""
        spellings: dict[str, str] = {}
        for token in self.tokens:
            shown = shorten(token.text, 30)
            if product := other_reading(self.text, token, names):
                power = re.sub(r"[eE]\+?", "*10^", shown)
                problem = f"{shown} could be {power} or {shorten(product)}; write one of those"
                raise self.error(problem, token)
            if token.kind == "name" and token.text in names and not self.text.isascii():
                written = _typeface_kept(self.text[token.start : token.end])
                earlier = spellings.setdefault(token.text, written)
                if earlier != written:
                    both = f"{shorten(earlier, 30)} and {shorten(written, 30)}"
                    problem = (
                        f"{both} could be one name, {shown}, or two; spell them alike or apart"
                    )
                    raise self.error(problem, token)

    def inside(self, token: Token) -> Self:
        """A scanner of what a superscript or subscript says. Its errors point into this text."""
        inner = copy(self)
        inner.tokens, inner.position = list(tokens(token.text, offset=token.start)), 0
        return inner

    def peek(self, ahead: int = 0) -> Token:
        return self.tokens[min(self.position + ahead, len(self.tokens) - 1)]

    def take(self) -> Token:
        token = self.peek()
        self.position += 1
        return token

    def at(self, *spellings: str, ahead: int = 0) -> bool:
        """Whether the next token is one of these. A raised or lowered one never is."""
        token = self.peek(ahead)
        return token.text in spellings and token.kind not in ("superscript", "subscript")

    def accept(self, *spellings: str) -> str:
        """Take the next token if it is one of these, and return it; otherwise return ''."""
        return self.take().text if self.at(*spellings) else ""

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
        written = shorten(self.text[token.start : token.end], 30)
        found = "the end" if token.kind == "end" else f"'{written}'"
        return self.error(f"expected {what}, but found {found}")
