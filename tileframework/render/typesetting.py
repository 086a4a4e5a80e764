"""A document as one HTML file that needs no network, or as LaTeX that compiles as it stands."""

import re
from functools import cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from latex2mathml.converter import convert
from markupsafe import Markup

from tileframework.render import formulas
from tileframework.render.documents import Display, Document
from tileframework.render.svg import svg
from tileframework.render.tikz import latex_text, tikz

_PAGE_WIDTH, _PICTURE_HEIGHT = 430, 520
_LINE_WIDTH = 74


def html(document: Document) -> str:
    page = _html_templates().get_template("paper.html").render(document._asdict())
    # A browser would break a line between a formula and the punctuation after it.
    return re.sub(r"<math>(?:(?!</math>).)*</math>[-,.:]", r'<span class="tied">\g<0></span>', page)


def latex(document: Document) -> str:
    return _latex_templates().get_template("paper.tex").render(document._asdict())


def _breakable(latex: str) -> str:
    """No line can break between a \\left and its \\right."""
    return latex.replace(r"\left(", "(").replace(r"\right)", ")")


def _mathml(latex: str, display: str = "inline") -> Markup:
    """A browser sets no space round a sign that begins a formula, unless told that it joins two."""
    start = '<math displaystyle="true">' if display == "block" else "<math>"
    text = re.sub(r"<math[^>]*>", start, convert(latex, display=display))
    if re.match("[-+=] ", latex):
        text = text.replace("<mo>", '<mo form="infix">', 1)
    # The converter takes \sim for a letter.
    return Markup(text.replace("<mi>&#x0007E;</mi>", "<mo>&#x0223C;</mo>"))


def _mathml_terms(display: Display) -> list[Markup]:
    """MathML has no line breaking, so each term is a formula of its own, and they wrap as words."""
    return [_mathml(term, "block") for term in formulas.broken(_breakable(display.latex), 0)]


def _latex_lines(display: Display) -> list[str]:
    conditions = rf" \qquad ({display.conditions})" * bool(display.conditions)
    lines = formulas.broken(_breakable(display.latex), _LINE_WIDTH)
    if formulas.printed_width(lines[-1] + conditions) > _LINE_WIDTH:
        return [*lines, conditions] if conditions else lines
    return [*lines[:-1], lines[-1] + conditions]


def _templates(filters: dict[str, Any], **settings: Any) -> Environment:
    found = Environment(
        loader=PackageLoader(__package__),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        **settings,
    )
    found.filters.update(filters, kind=lambda block: type(block).__name__)
    return found


@cache
def _html_templates() -> Environment:
    filters = {"mathml": _mathml, "terms": _mathml_terms, "svg": lambda scene: Markup(svg(scene))}
    return _templates(filters, autoescape=True)


@cache
def _latex_templates() -> Environment:
    filters = {
        "text": latex_text,
        "lines": _latex_lines,
        "tikz": lambda scene: tikz(scene, _PAGE_WIDTH, _PICTURE_HEIGHT),
    }
    marks = {"block": ("<%", "%>"), "variable": ("<<", ">>"), "comment": ("<#", "#>")}
    ends = {
        f"{kind}_{end}_string": mark
        for kind, pair in marks.items()
        for end, mark in zip(("start", "end"), pair, strict=True)
    }
    return _templates(filters, **ends)
