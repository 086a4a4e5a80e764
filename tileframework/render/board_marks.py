"""One tiling as marks, on a board that lies flat with its top left corner at 0."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, product
from typing import NamedTuple

from tileframework.render import outlines
from tileframework.render.plans import DrawnTile, Plan
from tileframework.render.scene import (
    FAINT,
    INK,
    PAPER,
    Label,
    Line,
    Mark,
    Pill,
    Polygon,
    text_width,
)

ROW = 36
RULER = 24

# Neighbours in this list differ in lightness as well as in hue, for printing in grey.
_FILLS = ["fff4d1", "86b3e0", "cfe8c4", "e08e79", "ece4f7", "62b8a7", "f7cf8a", "b59ad6"]
_HOLE = "57606a"
_LANE = 10
_RAIL = 5
_CLEARANCE = 1.5
_BETWEEN_LEVELS = 4


class Frame(NamedTuple):
    """What the tilings of a gallery share, so that their boards are to one scale and in line."""

    slot: float
    tops: Sequence[int]
    """Of each row or level."""
    bottom: int

    @classmethod
    def of(cls, plans: Sequence[Plan], slot: float) -> "Frame":
        rows = range(max((len(plan.lanes) for plan in plans), default=1))
        lanes = [[plan.lanes[row] for plan in plans if row < len(plan.lanes)] for row in rows]
        above, below = (
            [_LANE * max([0, *(u[side] for u in row)]) for row in lanes] for side in (0, 1)
        )
        pitch = ROW + _BETWEEN_LEVELS * all(plan.figure.rows == 1 for plan in plans)
        steps = (under + pitch + over for under, over in zip(below, above[1:], strict=False))
        tops = list(accumulate(steps, initial=above[0]))
        return cls(slot, tops, tops[-1] + ROW + below[-1])


def ruler(plan: Plan, frame: Frame) -> Iterator[Mark]:
    """The cells' numbers, and a line at the board's end if tiles hang over it."""
    figure, start = plan.figure, (frame.bottom + 5) * 1j
    cell = figure.scale * frame.slot
    end = figure.length * cell
    yield Line([start, start + end], FAINT, 0.8)
    for edge in range(figure.length + 1):
        yield Line([start + edge * cell - 3j, start + edge * cell + 5j], FAINT, 0.8)
        if edge:
            yield Label(start + (edge - 0.5) * cell + 10j, str(edge), 11, FAINT)
    if plan.reach > figure.slots:
        yield Line([end - 4j, start + end + 14j], FAINT, 1.6)


def board(plan: Plan, frame: Frame) -> Iterator[Mark]:
    """The tiles and the holes, from back to front."""
    if plan.figure.rows == 1:
        # Outer rails come first, so their stems pass behind the inner ones.
        for tile in sorted(plan.tiles, key=lambda tile: -abs(tile.lane)):
            yield Polygon(_with_rail(tile, frame), _fill(tile))
    else:
        yield from _pieces(plan.tiles, frame)
    cell = plan.figure.scale * frame.slot
    for row, column in sorted(plan.figure.missing):
        corner = complex(column * cell, frame.tops[row]) + _CLEARANCE * (1 + 1j)
        across, down = cell - 2 * _CLEARANCE, (ROW - 2 * _CLEARANCE) * 1j
        yield Polygon([corner, corner + across, corner + across + down, corner + down], _HOLE, 0)
        yield Line([corner, corner + across + down], PAPER)
        yield Line([corner + across, corner + down], PAPER)
    for tile in plan.tiles:
        row, left, right = tile.posts[0]
        width = frame.slot * (right - left if plan.figure.rows == 1 else 1)
        size = min(14, 14 * width / (text_width(tile.label) + 4))
        centre = complex(left * frame.slot + width / 2, frame.tops[row] + ROW / 2)
        yield Label(centre, tile.label, size)


def _fill(tile: DrawnTile) -> str:
    return _FILLS[tile.shade % len(_FILLS)]


def _with_rail(tile: DrawnTile, frame: Frame) -> list[complex]:
    """Along the rail's inner side, round each post in turn, and back along its outer side."""
    near, far, slot = _CLEARANCE, ROW - _CLEARANCE, frame.slot
    outer = near - abs(tile.lane) * _LANE
    points: list[tuple[float, float]] = []
    for index, (_, first, last) in enumerate(tile.posts):
        inset = min(_CLEARANCE, (last - first) * slot / 6)
        left, right = first * slot + inset, last * slot - inset
        post = [(left, near), (left, far), (right, far), (right, near)]
        if tile.lane:
            middle, half = (left + right) / 2, min(_RAIL, (right - left) / 2) / 2
            arrive = outer + _RAIL * (index > 0)
            leave = outer + _RAIL * (index < len(tile.posts) - 1)
            post = [(middle - half, arrive), (middle - half, near), *post]
            post += [(middle + half, near), (middle + half, leave)]
        points += post
    top = frame.tops[tile.posts[0].row]
    return [complex(x, top + (ROW - y if tile.lane < 0 else y)) for x, y in points]


def _pieces(tiles: Sequence[DrawnTile], frame: Frame) -> Iterator[Mark]:
    """Outlines, the largest first so that what lies in a piece's hole shows, and then links."""

    def scaled(point: complex) -> complex:
        return complex(point.real * frame.slot, frame.tops[0] + point.imag * ROW)

    inset = complex(_CLEARANCE / frame.slot, _CLEARANCE / ROW)
    loops = [(outlines.area(k), k, t) for t in tiles for k in outlines.loops(t.posts, inset)]
    for area, loop, tile in sorted(loops, key=lambda found: -round(abs(found[0]), 6)):
        yield Polygon(list(map(scaled, loop)), _fill(tile) if area > 0 else PAPER)
    for tile in tiles:
        for part, following in pairwise(outlines.parts(tile.posts)):
            nearest = min(product(part, following), key=lambda pair: abs(pair[1] - pair[0]))
            # The ends sit in a corner of their cells, clear of any symbol.
            yield from _link(*(scaled(cell + 0.78 + 0.24j) for cell in nearest))


def _link(start: complex, end: complex) -> Iterator[Mark]:
    """It bows, so that two links along one row can be told apart."""
    bow = (end - start) * -1j * min(0.5, 40 / abs(end - start))
    steps = (step / 12 for step in range(13))
    yield Line([start + (end - start) * t + bow * t * (1 - t) for t in steps], INK, 1.4)
    yield from (Pill(point, 5 + 5j, INK, 0) for point in (start, end))
