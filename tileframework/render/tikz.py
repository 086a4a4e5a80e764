"""Scenes as a `tikzpicture` that needs no TikZ library and fits the width of a page."""

import re
import unicodedata
from collections.abc import Sequence

from tileframework.render.scene import INK, Curve, Label, Line, Mark, Pill, Polygon, Scene, number

_POINTS_PER_PIXEL = 0.65
_WIDEST = 345
# TeX has no length past 16,383 points.
_TALLEST = 16_000

_SPECIAL = {c: f"\\{c}" for c in "#$%&_{}"} | {c: f"${c}$" for c in "'<>|"}
_SPECIAL |= {"\\": r"$\backslash$", "^": r"\^{}", "~": r"\~{}", "…": r"\dots{}"}
_SPECIAL |= {"×": r"$\times$", "−": "$-$", "’": "'"}
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"
_PLAIN = re.compile("[A-Za-z][\u0300-\u0304\u0306-\u0308\u030a-\u030c\u0327]|[ -~ßæÆœŒøØłŁ]")


def tikz(scene: Scene, widest: float = _WIDEST, tallest: float = _TALLEST) -> str:
    scale = min(_POINTS_PER_PIXEL, widest / scene.size.real, tallest / scene.size.imag)
    colors = {m.fill if isinstance(m, Polygon | Pill) else m.color for m in scene.marks} | {INK}
    lines = [
        r"\begin{tikzpicture}[x=1pt, y=-1pt, line join=round, inner sep=0pt, font=\normalsize]",
        *(rf"\definecolor{{tf{color}}}{{HTML}}{{{color.upper()}}}" for color in sorted(colors)),
        *(_command(mark, scale) for mark in scene.marks),
        r"\end{tikzpicture}",
    ]
    return "\n".join(lines)


def latex_text(text: str) -> str:
    r"""
    >>> print(latex_text("50% of a_1"))
    50\% of a\_1
    """
    return "".join(map(_letter, text))


def _letter(letter: str) -> str:
    """A character of a label. pdfLaTeX stops at one that it lacks, so there its code is shown."""
    if letter in _SPECIAL:
        return _SPECIAL[letter]
    if letter in _GREEK:
        name = unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
        return f"$\\{name.title() if letter.isupper() else name}$"
    if letter < "\u0180" and _PLAIN.fullmatch(unicodedata.normalize("NFD", letter)):
        return letter
    return rf"\ifdefined\Umathcode {letter}\else{{\tiny U+{ord(letter):04X}}}\fi{{}}"


def _command(mark: Mark, scale: float) -> str:
    def at(points: Sequence[complex]) -> list[str]:
        return [f"({number(p.real * scale)},{number(p.imag * scale)})" for p in points]

    def pen(color: str, thickness: float) -> str:
        width = number(thickness * scale)
        return f"draw=tf{color}, line width={width}pt" if thickness else "draw=none"

    match mark:
        case Polygon(points, fill, outline):
            return rf"\path[{pen(INK, outline)}, fill=tf{fill}] {'--'.join(at(points))}--cycle;"
        case Line(points, color, thickness):
            return rf"\path[{pen(color, thickness)}] {'--'.join(at(points))};"
        case Curve(points, color, thickness):
            path = "{}" + "..controls {} and {}..{}" * (len(points) // 3)
            return rf"\path[{pen(color, thickness)}] {path.format(*at(points))};"
        case Pill(centre, size, fill, outline):
            box = " rectangle ".join(at([centre - size / 2, centre + size / 2]))
            rounded = f"rounded corners={number(size.imag * scale / 2)}pt"
            return rf"\path[{pen(INK, outline)}, fill=tf{fill}, {rounded}] {box};"
        case Label(centre, text, height, color):
            style = f"text=tf{color}, anchor=base, scale={max(0.01, height * scale / 11):.2f}"
            (baseline,) = at([centre + 0.32j * height])
            return rf"\node[{style}] at {baseline} {{{latex_text(text)}}};"
