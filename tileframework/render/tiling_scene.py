"""Tilings as scenes. A closed board is bent into a ring, and a long board is folded into rows."""

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil, pi, tau

from tileframework.model.errors import shorten
from tileframework.render.board_marks import ROW, RULER, Frame, board, ruler
from tileframework.render.plans import Gallery, Plan
from tileframework.render.scene import (
    FAINT,
    INK,
    Label,
    Line,
    Mark,
    Pill,
    Polygon,
    Scene,
    moved,
    text_width,
)

_WIDEST_CELL = 216
_CAPTION = 24
_LONGEST_CAPTION = 80
_MARGIN = 12
_GUTTER = 32
_FEWEST_TO_A_FOLD = 12
_LONGEST_RING = 60 * ROW
_LEAST_HOLLOW = 8


def gallery_scene(gallery: Gallery, page: float = 800, *, ruled: bool = True) -> Scene:
    """The tilings in reading order, as many to a row as fit a page of this width."""
    plans = gallery.plans
    frame = Frame.of(plans, _slot_width(plans))
    heading = _CAPTION if any(map(gallery.caption, plans)) else 0
    marks: list[Mark] = []
    x, y, right, bottom = float(_MARGIN), float(_MARGIN), 0.0, float(_MARGIN)
    for plan in plans:
        caption = shorten(gallery.caption(plan), _LONGEST_CAPTION)
        size, drawn = _tiling(plan, frame, page, ruled)
        width = max(size.real, text_width(caption))
        if x > _MARGIN and x + width > page:
            x, y = _MARGIN, bottom + _GUTTER // 2
        if caption:
            marks.append(Label(complex(x + width / 2, y + 8), caption))
        corner = complex(x + (width - size.real) / 2, y + heading)
        marks += (moved(mark, corner.__add__) for mark in drawn)
        x, right = x + width + _GUTTER, max(right, x + width)
        bottom = max(bottom, corner.imag + size.imag)
    if gallery.remark:
        right = max(right, _MARGIN + text_width(gallery.remark, 11))
        marks.append(Label(complex((_MARGIN + right) / 2, bottom + 12), gallery.remark, 13, FAINT))
        bottom += _CAPTION
    title = shorten(", ".join(plan.figure.caption for plan in plans), 200) or gallery.remark
    return Scene(title, complex(right + _MARGIN, bottom + _MARGIN / 2), marks)


def _slot_width(plans: Sequence[Plan]) -> float:
    """Cells are square, or wider if that lets labels fit their posts."""
    scale = plans[0].figure.scale if plans else 1
    firsts = {
        (tile.label, tile.posts[0].right - tile.posts[0].left if plan.figure.rows == 1 else 1)
        for plan in plans
        for tile in plan.tiles
    }
    fitting = ((text_width(label) + 8) / slots for label, slots in firsts)
    return min(max([ROW / scale, *fitting]), _WIDEST_CELL / scale)


def _tiling(plan: Plan, frame: Frame, page: float, ruled: bool) -> tuple[complex, Sequence[Mark]]:
    """The size and the marks of one tiling."""
    figure, height = plan.figure, frame.bottom + (RULER if ruled else _MARGIN // 2)
    if not figure.length:
        return height * 1j, []
    width, cell = plan.reach * frame.slot, figure.scale * frame.slot
    if figure.is_closed and width <= _LONGEST_RING:
        return _ring(plan, frame)
    marks = [*(ruler(plan, frame) if ruled else ()), *board(plan, frame)]
    fold = cell * max(_FEWEST_TO_A_FOLD, (page - 2 * _MARGIN) // cell)
    if width <= fold and not figure.is_closed:
        return complex(width, height), marks
    folded = [part for mark in marks for part in _folded(mark, width, fold, height + _MARGIN)]
    folds = ceil(width / fold - 1e-9)
    size = complex(min(fold, width), folds * (height + _MARGIN) - _MARGIN)
    if figure.is_closed:
        folded.append(
            Label(complex(size.real / 2, size.imag + 8), "The ends are joined.", 11, FAINT)
        )
        size += _CAPTION * 1j
    return size, folded


def _ring(plan: Plan, frame: Frame) -> tuple[complex, list[Mark]]:
    """The board runs clockwise from the top, with its first row outermost."""
    radius = max(plan.reach * frame.slot / tau, _LEAST_HOLLOW + RULER) + frame.bottom
    # A flat board as long as the ring's middle is stretched least by the bending.
    width = tau * (radius - frame.bottom / 2)
    frame = frame._replace(slot=width / plan.reach)
    marks = [*ruler(plan, frame), *board(plan, frame)]

    def bent(point: complex) -> complex:
        return radius * (1 + 1j) + rect(radius - point.imag, tau * point.real / width - pi / 2)

    def in_short_steps(points: Sequence[complex]) -> list[complex]:
        found = [points[0]]
        for start, end in pairwise(points):
            steps = ceil(abs((end - start).real) / width * 72) or 1
            found += (start + (end - start) * step / steps for step in range(1, steps + 1))
        return found

    def bendable(mark: Mark) -> Mark:
        if isinstance(mark, Polygon):
            return mark._replace(points=in_short_steps([*mark.points, mark.points[0]])[:-1])
        return mark._replace(points=in_short_steps(mark.points)) if isinstance(mark, Line) else mark

    return complex(2 * radius, 2 * radius + _MARGIN / 2), [moved(bendable(m), bent) for m in marks]


def _folded(mark: Mark, width: float, fold: float, pitch: float) -> Iterator[Mark]:
    """A mark's share of each fold. What passes the board's end comes round to its start."""
    points = [mark.centre] if isinstance(mark, Label | Pill) else mark.points
    low, high = min(point.real for point in points), max(point.real for point in points)
    for turn in range(int(low // width), int(high // width) + 1):
        first, last = (int(min(max(x - turn * width, 0), width) // fold) for x in (low, high))
        for row in range(first, last + 1):
            left = turn * width + row * fold
            right = min(left + fold, (turn + 1) * width)
            if left < right:
                shift = complex(-left, row * pitch)
                yield from (moved(part, shift.__add__) for part in _cut(mark, left, right))


def _cut(mark: Mark, left: float, right: float) -> Iterator[Mark]:
    """What lies between two verticals. An outline stays open where it is cut."""
    if isinstance(mark, Label):
        half = min(text_width(mark.text, mark.size) + 4, right - left) / 2
        left, right = left + half, right - half

    def clamped(point: complex) -> complex:
        return complex(min(max(point.real, left), right), point.imag)

    if isinstance(mark, Label | Pill) or all(left <= p.real <= right for p in mark.points):
        yield moved(mark, clamped)
        return
    points = [*mark.points]
    if isinstance(mark, Polygon):
        yield Polygon(list(map(clamped, points)), mark.fill, 0)
        mark, points = Line([], INK, mark.outline), [*points, points[0]]
    for start, end in pairwise(points):
        if min(start.real, end.real) < right and max(start.real, end.real) > left:
            yield mark._replace(points=[clamped(start), clamped(end)])
