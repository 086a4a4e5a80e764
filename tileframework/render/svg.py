"""Scenes as SVG. Each lies on a white card, so that it reads on a dark page too."""

from collections.abc import Sequence
from html import escape

from tileframework.render.scene import (
    INK,
    PAPER,
    Curve,
    Label,
    Line,
    Mark,
    Pill,
    Polygon,
    Scene,
    number,
)


def svg(scene: Scene) -> str:
    width, height = number(scene.size.real), number(scene.size.imag)
    lines = [
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" '
        'text-anchor="middle" stroke-linejoin="round">',
        f"<title>{escape(scene.title)}</title>",
        f'<rect width="{width}" height="{height}" rx="6" fill="#{PAPER}"/>',
        *map(_element, scene.marks),
        "</svg>",
    ]
    return "\n".join(lines)


def _points(points: Sequence[complex]) -> str:
    return " ".join(f"{number(point.real)},{number(point.imag)}" for point in points)


def _painted(fill: str, color: str, thickness: float) -> str:
    return f'fill="{fill}" stroke="#{color}" stroke-width="{number(thickness)}"'


def _element(mark: Mark) -> str:
    match mark:
        case Polygon(points, fill, outline):
            return f'<polygon points="{_points(points)}" {_painted(f"#{fill}", INK, outline)}/>'
        case Line(points, color, thickness) | Curve(points, color, thickness):
            command = "L" if isinstance(mark, Line) else "C"
            path = f"M{_points(points[:1])} {command}{_points(points[1:])}"
            return f'<path d="{path}" {_painted("none", color, thickness)}/>'
        case Pill(centre, size, fill, outline):
            corner = centre - size / 2
            return (
                f'<rect x="{number(corner.real)}" y="{number(corner.imag)}" '
                f'width="{number(size.real)}" height="{number(size.imag)}" '
                f'rx="{number(size.imag / 2)}" {_painted(f"#{fill}", INK, outline)}/>'
            )
        case Label(centre, text, height, color):
            # Not every viewer honours dominant-baseline.
            return (
                f'<text x="{number(centre.real)}" y="{number(centre.imag + 0.35 * height)}" '
                f'font-size="{number(height)}" fill="#{color}">{escape(text)}</text>'
            )
