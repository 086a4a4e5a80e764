"""Small plots as scenes, so that SVG and TikZ show the same."""

from collections.abc import Callable, Iterator, Sequence
from math import ceil, floor, log10

from tileframework.render.scene import FAINT, INK, Label, Line, Mark, Pill, Polygon, Scene, moved

_SIZE = 440 + 230j
_LEFT, _RIGHT, _TOP, _BOTTOM = 46, 30, 16, 30
_GRID = "e3e6ea"
_ACCENT = "3b76b4"
_BAR = "86b3e0"


def dot_plot(title: str, across: str, points: Sequence[complex], line: Sequence[complex]) -> Scene:
    """Points, and a line to compare them with."""
    place, marks = _axes([*points, *line], across)
    if line:
        marks.append(moved(Line(line, _ACCENT, 1.4), place))
    return Scene(title, _SIZE, [*marks, *(Pill(place(p), 5 + 5j, INK, 0) for p in points)])


def bar_plot(title: str, across: str, tops: Sequence[complex]) -> Scene:
    """A bar one unit wide under each point."""
    bars = [[t.real - 0.42, t - 0.42, t + 0.42, t.real + 0.42] for t in tops]
    place, marks = _axes([corner for bar in bars for corner in bar], across)
    return Scene(title, _SIZE, [*marks, *(moved(Polygon(b, _BAR, 0.6), place) for b in bars)])


def _ticks(low: float, high: float, least: float) -> list[float]:
    """Round numbers, about five of them.

    >>> _ticks(0, 23, 1), _ticks(-0.4, 2.4, 1)
    ([0, 5, 10, 15, 20], [0, 1, 2])
    """
    rough = max((high - low) / 6, least)
    unit = 10 ** floor(log10(rough))
    step = next(unit * factor for factor in (1, 2, 5, 10) if unit * factor >= rough)
    return [step * i for i in range(ceil(low / step), floor(high / step) + 1)]


def _axes(
    points: Sequence[complex], across: str
) -> tuple[Callable[[complex], complex], list[Mark]]:
    """Where a point goes, and axes that hold all of these. The values across are whole."""
    xs, ys = [p.real for p in points], [0, *(p.imag for p in points)]
    left, right = min(xs), max(*xs, min(xs) + 1)
    low, high = min(ys), max(*ys, min(ys) + 1)

    def place(point: complex) -> complex:
        x = _LEFT + (point.real - left) / (right - left) * (_SIZE.real - _LEFT - _RIGHT)
        y = _TOP + (high - point.imag) / (high - low) * (_SIZE.imag - _TOP - _BOTTOM)
        return complex(x, y)

    def marks() -> Iterator[Mark]:
        for y in _ticks(low, high, 0.1):
            start, end = place(complex(left, y)), place(complex(right, y))
            yield Line([start - 6, end], _GRID, 0.8)
            yield Label(start - 22, f"{y:g}", 11, FAINT)
        start, end = place(complex(left, low)), place(complex(right, low))
        yield Line([start - 6, end + 6], FAINT, 0.8)
        yield Label(end + 17, across, 12)
        for x in _ticks(left, right, 1):
            foot = place(complex(x, low))
            yield Line([foot, foot + 4j], FAINT, 0.8)
            yield Label(foot + 14j, f"{x:g}", 11, FAINT)

    return place, list(marks())
