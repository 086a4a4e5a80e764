"""A short paper as plain data. Only a `Math` holds markup; everything else is text."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tileframework.render.scene import Scene


class Math(NamedTuple):
    """LaTeX for math mode, which must hold no user's text."""

    latex: str


class Code(NamedTuple):
    text: str


class Prose(NamedTuple):
    spans: tuple[str | Math | Code, ...]

    def __str__(self) -> str:
        return "".join(span if isinstance(span, str) else span[0] for span in self.spans)


def prose(template: str, *values: str | Math | Code | Prose) -> Prose:
    """The template has mathematics between dollar signs, and <> for each value.

    >>> prose("Let $n = 1$ and <>.", "$5").spans
    ('Let ', Math(latex='n = 1'), ' and ', '$5', '.')
    """
    remaining, spans = iter(values), list[str | Math | Code]()
    for piece in filter(None, re.split(r"(\$[^$]+\$|<>)", template)):
        if piece == "<>":
            value = next(remaining)
            spans += value.spans if isinstance(value, Prose) else [value]
        else:
            spans.append(Math(piece[1:-1]) if piece[0] == "$" else piece)
    return Prose(tuple(spans))


def phrase(text: str) -> Prose:
    """Plain words, in which a lone n is the index."""
    pieces = filter(None, re.split(r"((?:\b\d+×)?\bn\b)", text))
    is_math = re.compile(r"(\d+×)?n").fullmatch
    return Prose(tuple(Math(p.replace("×", r" \times ")) if is_math(p) else p for p in pieces))


class Heading(NamedTuple):
    text: str


class Display(NamedTuple):
    """A formula on lines of its own, and any conditions."""

    latex: str
    conditions: str = ""


class Statement(NamedTuple):
    """A numbered result, and why it is true."""

    name: str
    lead: Prose
    formulas: Sequence[Display]
    reason_name: str
    reason: Prose


class Illustration(NamedTuple):
    scene: Scene
    caption: Prose


class NumberTable(NamedTuple):
    """The head of each column, and then the rows. The first column names the rows."""

    head: Sequence[str | Math]
    rows: Sequence[Sequence[str | Math]]


class Omission(NamedTuple):
    """Why something is left out."""

    text: str


Block = Prose | Heading | Display | Statement | Illustration | NumberTable | Omission


class Document(NamedTuple):
    title: Prose
    subtitle: Code
    abstract: Prose
    blocks: Sequence[Block]
    colophon: Prose
