"""Tilings in box-drawing characters."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import ceil

from rich.cells import cell_len

from tileframework.render.strips import Gallery, Strip

_LEFT, _RIGHT, _UP, _DOWN = 1, 2, 4, 8
_JOINTS = " ╴╶─╵┘└┴╷┐┌┬│┤├┼"
_WIDEST_CELL = 16
_WIDEST_LINE = 100


class _Grid:
    """Lines that join up where they meet, and text. Row 0 runs through the posts."""

    def __init__(self) -> None:
        self.joints: dict[tuple[int, int], int] = defaultdict(int)
        self.text: dict[tuple[int, int], str] = {}

    def across(self, row: int, left: int, right: int) -> None:
        for column in range(left, right):
            self.joints[row, column] |= _RIGHT
            self.joints[row, column + 1] |= _LEFT

    def down(self, column: int, *ends: int) -> None:
        for row in range(min(ends), max(ends)):
            self.joints[row, column] |= _DOWN
            self.joints[row + 1, column] |= _UP

    def centre(self, row: int, left: int, right: int, text: str) -> None:
        first = (left + right + 1 - cell_len(text)) // 2
        for column in range(first, first + cell_len(text)):
            self.text[row, column] = text if column == first else ""

    def line(self, row: int, left: int, right: int) -> str:
        places = ((row, column) for column in range(left, right + 1))
        return "".join(self.text.get(p, _JOINTS[self.joints.get(p, 0)]) for p in places).rstrip()


def gallery_text(gallery: Gallery) -> str:
    blocks = [
        "\n".join(filter(None, [gallery.caption(strip), "\n\n".join(_folds(strip))]))
        for strip in gallery.strips
    ]
    return "\n\n".join(filter(None, [*blocks, gallery.remark]))


def _columns(strip: Strip) -> dict[int, int]:
    """The column of each edge of a post or cell: to scale, unless a label needs more room."""
    scale = strip.scale
    needs = [(i * scale, (i + 1) * scale, len(str(strip.cells)) + 1) for i in range(strip.cells)]
    for tile in strip.tiles:
        needs += [(*post, 4) for post in tile.posts[1:]]
        needs.append((*tile.posts[0], (cell_len(tile.label) + 4) // 2 * 2))
    cell = max(4, *(ceil(room * scale / (right - left)) for left, right, room in needs))
    ending = defaultdict(list)
    for left, right, room in needs:
        ending[right].append((left, room))
    columns = {0: 0}
    for before, edge in pairwise([0, *sorted(ending)]):
        to_scale = columns[before] + ceil((edge - before) * min(cell, _WIDEST_CELL) / scale)
        columns[edge] = max(to_scale, *(columns[left] + room for left, room in ending[edge]))
    return columns


def _folds(strip: Strip) -> Iterator[str]:
    """A strip, cut at edges of posts or cells into parts that fit a terminal."""
    if not strip.tiles:
        return
    at, ruler = _columns(strip), strip.lanes_below + 2
    grid, rows = _drawn(strip, at, ruler), range(-strip.lanes_above - 1, ruler + 1)
    clear = [c for c in at.values() if (0, c) not in grid.text and (ruler, c) not in grid.text]
    cuts = [0]
    for column, following in pairwise(clear[1:]):
        if following - cuts[-1] >= _WIDEST_LINE:
            cuts.append(column)
    for left, right in pairwise([*cuts, clear[-1]]):
        yield "\n".join(filter(None, (grid.line(row, left, right) for row in rows)))


def _drawn(strip: Strip, at: dict[int, int], ruler: int) -> _Grid:
    grid = _Grid()
    for label, _, posts, lane in strip.tiles:
        for left, right in posts:
            grid.across(-1, at[left], at[right])
            grid.across(1, at[left], at[right])
            grid.down(at[left], -1, 1)
            grid.down(at[right], -1, 1)
        grid.centre(0, at[posts[0][0]], at[posts[0][1]], label)
        if lane:
            side = -1 if lane > 0 else 1
            stems = [(at[left] + at[right]) // 2 for left, right in posts]
            grid.across(side - lane, stems[0], stems[-1])
            for stem in stems:
                grid.down(stem, side, side - lane)
    edges = [at[cell * strip.scale] for cell in range(strip.cells + 1)]
    for number, (left, right) in enumerate(pairwise(edges), 1):
        grid.centre(ruler, left, right, str(number))
    if strip.scale > 1:
        grid.joints.update({(ruler, edge): _UP for edge in edges})
    return grid
