"""Tilings made ready to draw: each a strip of posts, with a rail that joins those of one tile."""

from collections.abc import Iterable, Sequence
from itertools import count
from typing import NamedTuple

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.tilings.words import Placement, board_length, spell
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet

_Posts = tuple[tuple[int, int], ...]

# A lane of rails takes about a tenth of the room of a row of cells.
_LANES_TO_A_ROW = 10


class DrawnTile(NamedTuple):
    """`posts` are (left, right) in slots. Tiles of one kind and colour share a `shade`.

    The rail runs in `lane` 1, 2, … above the board or -1, -2, … below it. One post needs none: 0.
    """

    label: str
    shade: int
    posts: _Posts
    lane: int


class Strip(NamedTuple):
    """A tiling of `cells` cells, each of `scale` slots."""

    word: str
    cells: int
    scale: int
    tiles: tuple[DrawnTile, ...]

    @property
    def lanes_above(self) -> int:
        return max([0, *(tile.lane for tile in self.tiles)])

    @property
    def lanes_below(self) -> int:
        return max([0, *(-tile.lane for tile in self.tiles)])


class Gallery(NamedTuple):
    """Strips, with their words above them if `captioned`, and a last line of text."""

    strips: Sequence[Strip]
    captioned: bool = True
    remark: str = ""

    def caption(self, strip: Strip) -> str:
        if not strip.tiles:
            return "(the empty tiling)"
        return strip.word if self.captioned else ""


def strips_of(
    tile_set: TileSet, tilings: Iterable[Sequence[Placement]], limits: Limits, hint: str = ""
) -> list[Strip]:
    """A strip for each tiling. Reading stops, with a refusal, once they are too many to draw."""
    layout, symbols = lay_out(tile_set, limits), tile_set.symbols
    scale = layout.scale
    shapes = [
        [(int(left * scale), int((left + width) * scale)) for left, width in tile.posts()]
        for tile in tile_set.tiles
    ]
    strips, size = [], 0

    def grow(parts: int) -> None:
        nonlocal size
        size += parts
        if size > limits.max_drawn:
            raise limits.refusal("max_drawn", "the picture has too many posts and cells", hint)

    for tiling in tilings:
        cells = board_length(tiling, layout)
        grow(cells + sum(len(shapes[tile.piece]) for tile in tiling))
        posts = [tuple((t.slot + a, t.slot + b) for a, b in shapes[t.piece]) for t in tiling]
        lanes = _lanes(posts)
        grow(cells * (len(set(lanes)) // _LANES_TO_A_ROW))
        letters = [(tile.piece, tile.color) for tile in tiling]
        labels = (spell([(0, color)], [symbols[piece]]) for piece, color in letters)
        shades = (piece + len(symbols) * max(0, color - 1) for piece, color in letters)
        tiles = tuple(map(DrawnTile, labels, shades, posts, lanes))
        strips.append(Strip(spell(letters, symbols), cells, scale, tiles))
    return strips


def _lanes(tiles: Sequence[_Posts]) -> list[int]:
    """Each rail takes the nearest free lane. The shortest choose first, so nested ones never cross.

    >>> _lanes([((0, 1), (2, 3)), ((1, 2), (3, 4)), ((4, 5),)])
    [1, -1, 0]
    """
    number = {left: i for i, left in enumerate(sorted(p[0] for posts in tiles for p in posts))}
    lanes, taken = [0] * len(tiles), dict[int, int]()
    for index, posts in sorted(enumerate(tiles), key=lambda t: t[1][-1][1] - t[1][0][0]):
        if len(posts) > 1:
            passed = (2 << number[posts[-1][0]]) - (1 << number[posts[0][0]])
            nearest_first = (side * distance for distance in count(1) for side in (1, -1))
            lane = next(lane for lane in nearest_first if not taken.get(lane, 0) & passed)
            lanes[index], taken[lane] = lane, taken.get(lane, 0) | passed
    return lanes
