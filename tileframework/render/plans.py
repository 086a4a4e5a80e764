"""Where everything in a figure goes, whatever it is drawn with.

On one row, a rail joins the posts of a tile, and tiles that overlap lie on separate levels.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal
from tileframework.render.figures import TOO_LARGE, Figure, FigureTile, Post

# A lane of rails takes about a tenth of the room of a row of cells.
_LANES_TO_A_ROW = 10


class DrawnTile(NamedTuple):
    """Tiles of one kind and colour share a `shade`.

    The rail runs in `lane` 1, 2, … above the tile's row or -1, -2, … below it. With none, 0.
    """

    label: str
    shade: int
    posts: tuple[Post, ...]
    lane: int

    @property
    def right(self) -> int:
        return max(post.right for post in self.posts)


class Plan(NamedTuple):
    """`lanes` says how many each row or level has above it, and how many below."""

    figure: Figure
    tiles: tuple[DrawnTile, ...]
    lanes: tuple[tuple[int, int], ...]

    @property
    def reach(self) -> int:
        """The slots across the picture: those of the board, and any that tiles hang over."""
        ends = () if self.figure.is_closed else (tile.right for tile in self.tiles)
        return max([self.figure.slots, *ends])


class Gallery(NamedTuple):
    """Tilings, with their captions above them if `captioned`, and a last line of text."""

    plans: Sequence[Plan]
    captioned: bool = True
    remark: str = ""

    def caption(self, plan: Plan) -> str:
        if not plan.tiles:
            return "(the empty tiling)"
        return plan.figure.caption if self.captioned else ""


def plans_of(figures: Iterable[Figure], limits: Limits, hint: str = "") -> list[Plan]:
    """A plan for each figure. Reading stops, with a refusal, once they are too many to draw."""
    plans, size = [], 0

    def grow(parts: int) -> None:
        nonlocal size
        size += parts
        if size > limits.max_drawn:
            raise limits.refusal("max_drawn", TOO_LARGE, hint)

    for figure in figures:
        grow(figure.size)
        plans.append(plan := _plan(figure))
        more_rows = len(plan.lanes) - figure.rows + sum(map(sum, plan.lanes)) // _LANES_TO_A_ROW
        grow(plan.reach // figure.scale * (1 + more_rows) - figure.length)
    return plans


def _plan(figure: Figure) -> Plan:
    shapes, lanes = [tile.posts for tile in figure.tiles], [0] * len(figure.tiles)
    if figure.rows == 1:
        turn = figure.slots if figure.is_closed else None
        shapes = [_within_one_turn(posts, turn) if turn else posts for posts in shapes]
        shapes, lanes = _on_levels(shapes, turn)
    tiles = tuple(map(_drawn, figure.tiles, shapes, lanes))
    used = defaultdict(lambda: [0], {row: [0] for row in range(figure.rows)})
    for tile in tiles:
        used[tile.posts[0].row].append(tile.lane)
    return Plan(figure, tiles, tuple((max(used[r]), -min(used[r])) for r in range(len(used))))


def _drawn(tile: FigureTile, posts: tuple[Post, ...], lane: int) -> DrawnTile:
    label = f"{tile.symbol}[{decimal(tile.color)}]" if tile.color else tile.symbol
    return DrawnTile(label, tile.kind + 3 * max(0, tile.color - 1), posts, lane)


def _within_one_turn(posts: Sequence[Post], turn: int) -> tuple[Post, ...]:
    """The same slots of a circle, taken in order from the tile's first, so that no rail spirals."""
    first = posts[0].left % turn
    moved = ((first + (post.left - first) % turn, post.right - post.left) for post in posts)
    kept: list[Post] = []
    for left, width in sorted(moved):
        right = min(left + width, first + turn)
        if kept and left < kept[-1].right:
            kept[-1] = kept[-1]._replace(right=max(right, kept[-1].right))
        else:
            kept.append(Post(0, left, right))
    return tuple(kept)


def _on_levels(
    tiles: Sequence[tuple[Post, ...]], turn: int | None
) -> tuple[list[tuple[Post, ...]], list[int]]:
    """Each tile takes the first level that has room, and its rail the nearest free lane.

    The shortest rails choose first, so nested ones never cross.
    """
    edges = {
        edge % turn if turn else edge for posts in tiles for _, *ends in posts for edge in ends
    }
    number = {edge: i for i, edge in enumerate(sorted(edges))}

    def stretch(left: int, right: int) -> int:
        """A bit for each interval between edges, from `left` to `right`."""
        if not turn:
            return (1 << number[right]) - (1 << number[left])
        low, high = number[left % turn], number[right % turn]
        return (1 << high) - (1 << low) + ((1 << len(number)) - 1) * (high <= low)

    taken = defaultdict[tuple[int, int], int](int)

    def first_free(places: Iterator[tuple[int, int]], bits: int) -> tuple[int, int]:
        place = next(place for place in places if not taken[place] & bits)
        taken[place] |= bits
        return place

    levels, lanes = [], [0] * len(tiles)
    for posts in tiles:
        covered = sum(stretch(post.left, post.right) for post in posts)
        levels.append(first_free(((level, 0) for level in count()), covered)[0])
    for index, posts in sorted(enumerate(tiles), key=lambda t: t[1][-1].right - t[1][0].left):
        if len(posts) > 1:
            nearest_first = ((levels[index], side * far) for far in count(1) for side in (1, -1))
            lanes[index] = first_free(nearest_first, stretch(posts[0].left, posts[-1].right))[1]
    moved = zip(tiles, levels, strict=True)
    return [tuple(post._replace(row=level) for post in posts) for posts, level in moved], lanes
