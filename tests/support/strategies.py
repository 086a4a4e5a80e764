"""Random tile sets, small enough to enumerate."""

from fractions import Fraction

from hypothesis import strategies as st

import tileframework as tf


@st.composite
def _tile(draw, unit, colors):
    def length(least, most):
        return unit * draw(st.integers(least, most))

    shared = {"colors": draw(st.integers(1, colors))}
    if unit.denominator > 1 and draw(st.integers(0, 3)) == 3:
        offsets = [Fraction(i, unit.denominator) for i in range(unit.denominator)]
        shared["starts"] = draw(st.lists(st.sampled_from(offsets), min_size=1, unique=True))
    match draw(st.sampled_from(["fence", "fence", "omino", "square", "domino", "comb", "shape"])):
        case "fence":
            return tf.Fence(width=length(1, 2), gap=length(0, 3), **shared)
        case "omino":
            return tf.Omino(width=length(1, 3), **shared)
        case "square":
            return tf.Square(**shared)
        case "domino":
            return tf.Domino(**shared)
        case "comb":
            return tf.Comb(width=unit, gap=length(0, 2), teeth=draw(st.integers(1, 3)), **shared)
    return tf.Shape(segments=[length(1, 2), length(0, 2), length(1, 2)], **shared)


@st.composite
def tile_sets(draw, colors=3):
    """Up to four tiles of any kind, with colours and `starts`. Most can tile something."""
    unit = draw(st.sampled_from([Fraction(1), Fraction(1), Fraction(1, 2), Fraction(1, 3)]))
    tiles = draw(st.lists(_tile(unit, colors), min_size=1, max_size=3))
    if draw(st.integers(0, 3)) < 3:
        tiles.insert(draw(st.integers(0, len(tiles))), tf.Omino(width=unit))
    return tf.TileSet(tiles=tiles)


@st.composite
def split_tile_sets(draw, colors=2, classes=(2, 3, 4)):
    """Tile sets that fall into residue classes: by posts of some width, or by whole cells."""
    m = draw(st.sampled_from(classes))
    if draw(st.integers(0, 3)) == 3:
        steps = draw(st.sets(st.integers(-2, 2), min_size=2))
        half = Fraction(1, 2)
        tiles = [
            tf.Fence(width=half, gap=m * d, starts=[0])
            if d >= 0
            else tf.Fence(width=half, gap=-m * d - 1, starts=[half])
            for d in sorted(steps)
        ]
        return tf.TileSet(tiles=tiles)
    width = draw(st.sampled_from([Fraction(n, d) for n, d in [(1, 1), (1, 2), (2, 1), (2, 3)]]))
    jumps = st.lists(st.integers(1, 2), max_size=2)
    shapes = [*draw(st.lists(jumps, min_size=1, max_size=2)), [1]]
    tiles = [
        tf.Shape(
            segments=[width, *(x for jump in shape for x in (width * (m * jump - 1), width))],
            colors=draw(st.integers(1, colors)),
        )
        for shape in shapes
    ]
    return tf.TileSet(tiles=tiles)


def longest_board(tile_set):
    """A board length that brute force finishes quickly."""
    narrowest = min(width for tile in tile_set.tiles for _, width in tile.posts())
    return max(2, int((7 if len(tile_set.tiles) > 3 else 8) * narrowest))


def _holes(rows):
    cells = st.tuples(st.integers(1, rows), st.sampled_from([1, -1, 2, -2, 3, -4]))
    return st.lists(cells, min_size=1, max_size=3)


@st.composite
def one_row_problems(draw):
    """Tile sets on lines and circles, with any clauses."""
    tiles = draw(tile_sets(colors=2) | split_tile_sets())
    words = st.lists(st.sampled_from(tiles.symbols), min_size=1, max_size=3).map(" ".join)
    board = draw(st.sampled_from([tf.Circle(), tf.Line(), tf.Circle(), None]))
    return tf.TileSet(
        tiles=tiles.tiles,
        board=board or tf.Line(missing=draw(_holes(1))),
        avoiding=draw(st.just([]) | st.lists(words, max_size=2)),
        overlapping=draw(st.integers(0, 3)) == 3,
        overhanging=board != tf.Circle() and draw(st.integers(0, 3)) == 3,
    )


@st.composite
def strip_problems(draw):
    """Small polyominoes, connected or not, on strips with holes and on rings."""
    pictures = ["X", "XX", "X/X", "XX/X.", ".X/XX", "X.X", "X./.X", "XXX/X..", ".XX/XX.", "XXX"]
    turnings = st.sampled_from(["free", "fixed", "one_sided"])
    tile = st.builds(
        tf.Polyomino, picture=st.sampled_from(pictures), turning=turnings, colors=st.integers(1, 2)
    )
    tiles = draw(st.lists(tile, min_size=1, max_size=2))
    tiles += draw(st.sampled_from([[tf.Square()], [tf.Domino()], []]))
    rows = draw(st.sampled_from([2, 3, 2, 1, 4]))
    if rows < 4 and draw(st.booleans()):
        return tf.TileSet(tiles=tiles, board=tf.Circle(rows=rows))
    return tf.TileSet(
        tiles=tiles, board=tf.Strip(rows=rows, missing=draw(st.just([]) | _holes(rows)))
    )
