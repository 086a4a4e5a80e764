"""Phrases and formulas that several sections of a report share."""

from collections.abc import Sequence

from tileframework.render import formulas
from tileframework.render.documents import Code, Display, Omission, Prose, prose
from tileframework.render.formulas import LATEX, Table
from tileframework.render.names import listed

# In the measure of `formulas.printed_width`, by which a line holds about 74.
_LONGEST_POLYNOMIAL = 480
_WIDEST_FRACTION = 60


def too_large(what: str) -> Omission:
    return Omission(f"{what} is left out, since it is too large for a short paper.")


def is_printable(latex: str, longest: int) -> bool:
    """Whether a sum is no longer than this, and has no term too wide for a line."""
    widths = list(map(formulas.printed_width, formulas.broken(latex, 0)))
    return sum(widths) <= longest and max(widths) <= _WIDEST_FRACTION


def listing(items: Sequence[Prose | Code]) -> Prose:
    """
    >>> str(listing([Code("a"), Code("b"), Code("c")]))
    'a, b and c'
    """
    return prose(listed(["<>"] * len(items)), *items)


def fraction_displays(left: str, top: Table, bottom: Table, variables: str = "x") -> list[Display]:
    """A fraction, in parts if it is too wide for a line. Nothing if it is too long to print."""
    parts = [formulas.polynomial(table, LATEX) for table in (top, bottom)]
    width = max(map(formulas.printed_width, parts))
    if not all(is_printable(part, _LONGEST_POLYNOMIAL) for part in parts):
        return []
    if width <= _WIDEST_FRACTION or parts[1] == "1":
        return [Display(f"{left} = {formulas.fraction(top, bottom, LATEX)}")]
    p, q = (f"{name}({variables})" for name in "PQ")
    sides = zip((left, p, q), (rf"\frac{{{p}}}{{{q}}}", *parts), strict=True)
    return [Display(" = ".join(equation)) for equation in sides]
