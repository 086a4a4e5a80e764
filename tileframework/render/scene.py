"""What SVG and TikZ both draw. A point is x + yj in pixels, with y running down the page."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from rich.cells import cell_len

INK = "1f2328"
FAINT = "6e7781"
PAPER = "ffffff"


class Polygon(NamedTuple):
    """Filled, and outlined in ink."""

    points: Sequence[complex]
    fill: str
    outline: float = 1.2


class Line(NamedTuple):
    """Straight from each point to the next."""

    points: Sequence[complex]
    color: str = INK
    thickness: float = 1.2


class Curve(NamedTuple):
    """A start, and three more points for each cubic Bézier curve."""

    points: Sequence[complex]
    color: str = INK
    thickness: float = 1.2


class Pill(NamedTuple):
    """A box with round ends. `size` is its width + its height j."""

    centre: complex
    size: complex
    fill: str
    outline: float = 1.2


class Label(NamedTuple):
    """Plain text, never markup, centred on a point."""

    centre: complex
    text: str
    size: float = 14
    color: str = INK


Mark = Polygon | Line | Curve | Pill | Label


class Scene(NamedTuple):
    """Marks from back to front, between 0 and `size`. The title is for those who cannot see it."""

    title: str
    size: complex
    marks: Sequence[Mark]


def moved(mark: Mark, to: Callable[[complex], complex]) -> Mark:
    if isinstance(mark, Pill | Label):
        return mark._replace(centre=to(mark.centre))
    return mark._replace(points=[to(point) for point in mark.points])


def text_width(text: str, size: float = 14) -> float:
    """An estimate that is wide enough for the usual fonts."""
    return size * sum(0.95 if c in "MWmw" else 0.7 * cell_len(c) for c in text)


def number(value: float) -> str:
    """
    >>> number(2.0), number(1 / 3), number(-0.001)
    ('2', '0.33', '0')
    """
    return f"{round(value, 2) + 0.0:.2f}".rstrip("0").rstrip(".")
