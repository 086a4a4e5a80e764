"""Tilings as scenes. A tile is one outline that takes in its posts and the rail between them."""

from collections.abc import Iterator
from typing import NamedTuple

from tileframework.model.errors import shorten
from tileframework.render.scene import FAINT, Label, Line, Mark, Polygon, Scene, text_width
from tileframework.render.strips import DrawnTile, Gallery, Strip

# Neighbours in this list differ in lightness as well as in hue, for printing in grey.
_FILLS = ["fff4d1", "86b3e0", "cfe8c4", "e08e79", "ece4f7", "62b8a7", "f7cf8a", "b59ad6"]

_HEIGHT = 36
_WIDEST_CELL = 216
_LANE = 10
_RAIL = 5
_CLEARANCE = 1.5
_CAPTION = 24
_RULER = 24
_MARGIN = 12
_GUTTER = 32
_PAGE = 800


class _Frame(NamedTuple):
    """What the strips of a gallery share, so that their boards are to one scale and in line."""

    slot: float
    above: int
    below: int


def gallery_scene(gallery: Gallery) -> Scene:
    """The strips in reading order, as many to a row as fit the page."""
    strips = gallery.strips
    frame = _Frame(
        _slot_width(gallery),
        _LANE * max((strip.lanes_above for strip in strips), default=0),
        _LANE * max((strip.lanes_below for strip in strips), default=0),
    )
    heading = _CAPTION if any(map(gallery.caption, strips)) else 0
    height = heading + frame.above + _HEIGHT + frame.below + _RULER
    marks: list[Mark] = []
    x, y, right = float(_MARGIN), _MARGIN, 0.0
    for strip in strips:
        caption, board = gallery.caption(strip), strip.cells * strip.scale * frame.slot
        width = max(board, text_width(caption))
        if x > _MARGIN and x + width > _PAGE:
            x, y = _MARGIN, y + height + _GUTTER // 2
        if caption:
            marks.append(Label(complex(x + width / 2, y + 8), caption))
        marks += _strip(strip, complex(x + (width - board) / 2, y + heading + frame.above), frame)
        x, right = x + width + _GUTTER, max(right, x + width)
    y += height if strips else 0
    if gallery.remark:
        width = text_width(gallery.remark, 11)
        right = max(right, _MARGIN + width)
        marks.append(Label(complex((_MARGIN + right) / 2, y + 12), gallery.remark, 13, FAINT))
        y += _CAPTION
    title = shorten(", ".join(strip.word for strip in strips), 200) or gallery.remark
    return Scene(title, complex(right + _MARGIN, y + _MARGIN / 2), marks)


def _slot_width(gallery: Gallery) -> float:
    """Cells are square, or wider if that lets labels fit their posts."""
    scale = gallery.strips[0].scale if gallery.strips else 1
    firsts = {(t.label, t.posts[0][1] - t.posts[0][0]) for s in gallery.strips for t in s.tiles}
    fitting = ((text_width(label) + 8) / slots for label, slots in firsts)
    return min(max([_HEIGHT / scale, *fitting]), _WIDEST_CELL / scale)


def _strip(strip: Strip, corner: complex, frame: _Frame) -> Iterator[Mark]:
    if not strip.tiles:
        return
    cell, ruler = strip.scale * frame.slot, corner + (_HEIGHT + frame.below + 5) * 1j
    yield Line([ruler, ruler + strip.cells * cell], FAINT, 0.8)
    for edge in range(strip.cells + 1):
        yield Line([ruler + edge * cell - 3j, ruler + edge * cell + 5j], FAINT, 0.8)
        if edge:
            yield Label(ruler + (edge - 0.5) * cell + 10j, str(edge), 11, FAINT)
    # Outer rails come first, so their stems pass behind the inner ones.
    for tile in sorted(strip.tiles, key=lambda tile: -abs(tile.lane)):
        outline = [corner + point for point in _outline(tile, frame.slot)]
        yield Polygon(outline, _FILLS[tile.shade % len(_FILLS)])
    for tile in strip.tiles:
        left, right = (edge * frame.slot for edge in tile.posts[0])
        size = min(14, 14 * (right - left) / (text_width(tile.label) + 4))
        yield Label(corner + complex((left + right) / 2, _HEIGHT / 2), tile.label, size)


def _outline(tile: DrawnTile, slot: float) -> list[complex]:
    """Along the rail's inner side, round each post in turn, and back along its outer side."""
    near, far = _CLEARANCE, _HEIGHT - _CLEARANCE
    outer = near - abs(tile.lane) * _LANE
    points: list[tuple[float, float]] = []
    for index, (first, last) in enumerate(tile.posts):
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
    return [complex(x, _HEIGHT - y if tile.lane < 0 else y) for x, y in points]
