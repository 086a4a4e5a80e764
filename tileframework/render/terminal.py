"""Tilings in box-drawing characters."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, count, pairwise
from math import ceil

from rich.cells import cell_len

from tileframework.render import outlines
from tileframework.render.figures import Post
from tileframework.render.plans import DrawnTile, Gallery, Plan

_LEFT, _RIGHT, _UP, _DOWN = 1, 2, 4, 8
_JOINTS = " ╴╶─╵┘└┴╷┐┌┬│┤├┼"
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_WIDEST_CELL = 16
_WIDEST_LINE = 100


class _Grid:
    """Lines that join up where they meet, and text."""

    def __init__(self) -> None:
        self.joints: dict[tuple[int, int], int] = defaultdict(int)
        self.text: dict[tuple[int, int], str] = {}

    def across(self, line: int, left: int, right: int) -> None:
        for column in range(left, right):
            self.joints[line, column] |= _RIGHT
            self.joints[line, column + 1] |= _LEFT

    def down(self, column: int, *ends: int) -> None:
        for line in range(min(ends), max(ends)):
            self.joints[line, column] |= _DOWN
            self.joints[line + 1, column] |= _UP

    def centre(self, line: int, left: int, right: int, text: str) -> None:
        first = (left + right + 1 - cell_len(text)) // 2
        for column in range(first, first + cell_len(text)):
            self.text[line, column] = text if column == first else ""

    def line(self, line: int, left: int, right: int) -> str:
        places = ((line, column) for column in range(left, right + 1))
        return "".join(self.text.get(p, _JOINTS[self.joints.get(p, 0)]) for p in places).rstrip()


def gallery_text(gallery: Gallery) -> str:
    blocks = [
        "\n".join(filter(None, [gallery.caption(plan), _Drawing(plan).folded()]))
        for plan in gallery.plans
    ]
    return "\n\n".join(filter(None, [*blocks, gallery.remark]))


class _Drawing:
    """One tiling. A closed board is cut open, and what crosses the join runs off both ends."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.figure, self.grid = plan, plan.figure, _Grid()
        self.labels = list(self._labels())
        self.at = self._columns()
        # Rows of a strip share a line. Levels do not, and have their rails between them.
        between = 2 if self.figure.rows > 1 else 3
        steps = (below + between + above for (_, below), (above, _) in pairwise(plan.lanes))
        self.middles = list(accumulate(steps, initial=plan.lanes[0][0] + 1))
        self.ruler = self.middles[-1] + plan.lanes[-1][1] + 2

    def _cut(self, left: int, right: int) -> list[tuple[int, int]]:
        """A stretch of slots, cut wherever it crosses the join."""
        if not self.figure.is_closed:
            return [(left, right)]
        turn = self.figure.slots
        shifts = range(left // turn * turn, right, turn)
        return [(max(left - shift, 0), min(right - shift, turn)) for shift in shifts]

    def _labels(self) -> Iterator[tuple[Post, str]]:
        """With no room for rails, the parts of a piece on several rows share a raised number."""
        numbers = count(1)
        for tile in self.plan.tiles:
            if self.figure.rows == 1:
                places, text = [tile.posts[0]], tile.label
            else:
                firsts = [part[0] for part in outlines.parts(tile.posts)]
                places = [Post(int(c.imag), int(c.real), int(c.real) + 1) for c in firsts]
                text = tile.label + (str(next(numbers)).translate(_RAISED) if firsts[1:] else "")
            for row, left, right in places:
                yield Post(row, *self._cut(left, right)[0]), text

    def _columns(self) -> dict[int, int]:
        """The column of each edge of a post or cell: to scale, unless a label needs more room."""
        scale, length = self.figure.scale, self.figure.length
        needs = [(i * scale, (i + 1) * scale, len(str(length)) + 1) for i in range(length)]
        for tile in self.plan.tiles:
            needs += [(*ends, 4) for _, *post in tile.posts for ends in self._cut(*post)]
        needs += [(p.left, p.right, (cell_len(text) + 4) // 2 * 2) for p, text in self.labels]
        cell = max([4, *(ceil(room * scale / (right - left)) for left, right, room in needs)])
        ending = defaultdict[int, list[tuple[int, int]]](list)
        for left, right, room in needs:
            ending[right].append((left, room))
        columns = {0: 0}
        for before, edge in pairwise(sorted({0, *ending, *(left for left, _, _ in needs)})):
            to_scale = columns[before] + ceil((edge - before) * min(cell, _WIDEST_CELL) / scale)
            columns[edge] = max([to_scale, *(columns[left] + room for left, room in ending[edge])])
        return columns

    def _unrolled(self, slot: int) -> int:
        """The column of an edge, were a closed board repeated to the right."""
        if not self.figure.is_closed:
            return self.at[slot]
        turns, slot = divmod(slot, self.figure.slots)
        return turns * self.at[self.figure.slots] + self.at[slot]

    def _shifts(self, left: int, right: int) -> range:
        """What brings each copy of the board that these columns touch back to the first."""
        if not self.figure.is_closed:
            return range(1)
        width = self.at[self.figure.slots]
        return range((left - 1) // width * width, right + 1, width)

    def _across(self, line: int, left: int, right: int) -> None:
        last = self.at[self.plan.reach]
        for shift in self._shifts(left, right):
            self.grid.across(line, max(left - shift, -1), min(right - shift, last + 1))

    def _down(self, column: int, *ends: int) -> None:
        for shift in self._shifts(column, column):
            self.grid.down(column - shift, *ends)

    def _draw_posts(self, tile: DrawnTile) -> None:
        middle, stems = self.middles[tile.posts[0].row], []
        for _, *ends in tile.posts:
            left, right = map(self._unrolled, ends)
            self._across(middle - 1, left, right)
            self._across(middle + 1, left, right)
            self._down(left, middle - 1, middle + 1)
            self._down(right, middle - 1, middle + 1)
            stems.append((left + right) // 2)
        if tile.lane:
            edge = middle - 1 if tile.lane > 0 else middle + 1
            self._across(edge - tile.lane, stems[0], stems[-1])
            for stem in stems:
                self._down(stem, edge, edge - tile.lane)

    def _draw_outline(self, tile: DrawnTile) -> None:
        for corner, way in outlines.boundary(tile.posts):
            left, right = sorted(self._unrolled(int(end.real)) for end in (corner, corner + way))
            if way.real:
                self._across(2 * int(corner.imag), left, right)
            else:
                self._down(left, 2 * int(corner.imag), 2 * int((corner + way).imag))

    def _draw(self) -> None:
        grid, at, figure = self.grid, self.at, self.figure
        for tile in self.plan.tiles:
            (self._draw_posts if figure.rows == 1 else self._draw_outline)(tile)
        for (row, left, right), text in self.labels:
            grid.centre(self.middles[row], at[left], at[right], text)
        edges = [at[cell * figure.scale] for cell in range(figure.length + 1)]
        for row, column in figure.missing:
            inside = range(edges[column] + 1, edges[column + 1])
            grid.text.update({(self.middles[row], place): "░" for place in inside})
        for number, (left, right) in enumerate(pairwise(edges), 1):
            grid.centre(self.ruler, left, right, str(number))
        if figure.scale > 1 or self.plan.reach > figure.slots:
            grid.joints.update({(self.ruler, edge): _UP for edge in edges})
        if figure.is_closed:
            stubs = [place for place in grid.joints if not 0 <= place[1] <= edges[-1]]
            grid.text |= dict.fromkeys(stubs, "┄") | {(self.ruler, edges[-1] + 1): "↻"}

    def folded(self) -> str:
        """The picture, cut at edges of posts or cells into parts that fit a terminal."""
        if not self.figure.length:
            return ""
        self._draw()
        written = {column for _, column in self.grid.text}
        clear = [column for column in self.at.values() if column not in written]
        margin = int(self.figure.is_closed)
        cuts = [-margin]
        for column, following in pairwise(clear[1:]):
            if following + margin - cuts[-1] >= _WIDEST_LINE:
                cuts.append(column)
        lines = range(self.ruler + 1)
        return "\n\n".join(
            "\n".join(filter(None, (self.grid.line(line, left, right) for line in lines)))
            for left, right in pairwise([*cuts, clear[-1] + margin])
        )
