"""Each picture of a figure covers just the slots that its tiles do."""

import cmath
import random
from collections import Counter
from itertools import combinations, pairwise

import pytest

import tileframework as tf
from tileframework.render.digraph_scene import diagram_scene
from tileframework.render.digraphs import Diagram
from tileframework.render.figures import Placed, figure_of
from tileframework.render.plans import Gallery, plans_of
from tileframework.render.scene import PAPER, Curve, Label, Line, Pill, Polygon
from tileframework.render.terminal import gallery_text
from tileframework.render.tiling_scene import gallery_scene

SQUARE, DOMINO, FENCE = tf.Square(), tf.Domino(), tf.Fence(width=1, gap=1)
COMB = tf.Shape(segments=[2, 1, 1])


def gallery(tiles, length, placed, **clauses):
    """`placed` has each tile's kind and first slot and, on several rows, its mask."""
    tile_set, limits = tf.TileSet(tiles=tiles, **clauses), tf.Limits()
    placed = [Placed(kind, 0, slot, sum(mask)) for kind, slot, *mask in placed]
    figure = figure_of(tile_set, placed, length, tile_set.board.rows, "", limits)
    return Gallery(plans_of([figure], limits))


def marks(scene, kind):
    return [mark for mark in scene.marks if isinstance(mark, kind)]


def on_top(scene, point):
    """The last polygon that winds round a point."""

    def winding(polygon):
        sides = pairwise([*polygon.points, polygon.points[0]])
        return sum(cmath.phase((b - point) / (a - point)) for a, b in sides)

    return next((p for p in reversed(marks(scene, Polygon)) if abs(winding(p)) > 3), None)


def test_a_circle_is_cut_open_in_the_terminal():
    assert gallery_text(gallery([FENCE], 4, [(0, 2), (0, 3)], board="circle")).splitlines() == [
        "┄──┐       ┌──────┄",
        "┄┬─┴─┬───┬─┴─┬───┬┄",
        " │   │   │ F │ F │",
        "┄┴───┴─┬─┴───┴─┬─┴┄",
        "┄──────┘       └──┄",
        "   1   2   3   4  ↻",
    ]


def test_two_dominoes_round_two_columns_show_where_each_is_joined():
    drawn = gallery([DOMINO], 2, [(0, 0, 0b101), (0, 3, 0b101)], board="circle(2)")
    assert gallery_text(drawn).splitlines() == [
        "┄┬───────┬┄",
        " │ D     │",
        "┄┴───┬───┴┄",
        "     │ D",
        "┄────┴────┄",
        "   1   2  ↻",
    ]


def test_tiles_that_overlap_lie_on_levels_and_may_hang_over():
    drawn = gallery([COMB], 3, [(0, 0), (0, 2)], overlapping=True, overhanging=True)
    assert gallery_text(drawn).splitlines() == [
        "    ┌─────────┐",
        "┌───┴───┐   ┌─┴─┐",
        "│   T   │   │   │",
        "└───────┘   └───┘",
        "            ┌─────────┐",
        "        ┌───┴───┐   ┌─┴─┐",
        "        │   T   │   │   │",
        "        └───────┘   └───┘",
        "╵ 1 ╵ 2 ╵ 3 ╵",
    ]
    scene = gallery_scene(drawn)
    assert max(p.real for tile in marks(scene, Polygon) for p in tile.points) < scene.size.real


def test_a_strip_shows_holes_and_the_parts_of_a_piece():
    board = {"kind": "strip", "rows": 2, "missing": [(1, -2), (2, 9)]}
    drawn = gallery([FENCE, DOMINO], 3, [(0, 0, 0b10001), (1, 1, 0b101)], board=board)
    assert gallery_text(drawn).splitlines()[:4] == [
        "┌─────┐     ┌─────┐",
        "│ F¹  │░░░░░│ F¹  │",
        "├─────┴─────┼─────┘",
        "│  D        │",
    ]
    scene = gallery_scene(drawn)
    first, second = (on_top(scene, dot.centre) for dot in marks(scene, Pill))
    assert first != second and first.fill == second.fill


def random_pieces(seed, rows, length):
    """Any partition of the cells into three, so with holes, islands and touching corners."""
    chance = random.Random(seed)
    owners = [chance.choice([0, 0, 0, 1, 2]) for _ in range(rows * length)]
    masks = {k: sum(1 << s for s, owner in enumerate(owners) if owner == k) for k in set(owners)}
    return owners, [(k, owners.index(k), mask >> owners.index(k)) for k, mask in masks.items()]


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize(("kind", "length"), [("strip", 6), ("circle", 7), ("strip", 25)])
def test_each_cell_has_its_own_piece_on_top(seed, kind, length):
    rows = 4
    owners, placed = random_pieces(seed, rows, length)
    scene = gallery_scene(gallery([SQUARE] * 3, length, placed, board=f"{kind}({rows})"))
    numbers = [label.centre for label in marks(scene, Label) if label.text.isdigit()]
    middle, fills = sum(numbers) / length, set()
    for slot, owner in enumerate(owners):
        number, above = numbers[slot // rows], 15 + 36 * (rows - slot % rows - 0.5)
        up = (number - middle) / abs(number - middle) if kind == "circle" else -1j
        fills.add((owner, on_top(scene, number + up * above).fill))
    assert len(fills) == len({fill for _, fill in fills} - {PAPER}) == len(placed)


@pytest.mark.parametrize("length", [7, 70])
def test_a_tile_across_the_join_covers_the_last_cell_and_the_first(length):
    placed = [*((0, slot) for slot in range(1, length - 1)), (1, length - 1)]
    scene = gallery_scene(gallery([SQUARE, DOMINO], length, placed, board="circle"))
    numbers = [label.centre for label in marks(scene, Label) if label.text.isdigit()]
    middle = sum(numbers) / length
    ups = [(n - middle) / abs(n - middle) if length == 7 else -1j for n in numbers]
    fills = [on_top(scene, n + 33 * up).fill for n, up in zip(numbers, ups, strict=True)]
    assert fills[0] == fills[-1] and Counter(fills)[fills[0]] == 2
    assert scene.size.real <= 800
    lines = [point for line in marks(scene, Line) for point in line.points]
    assert all(0 < p.real < scene.size.real and 0 < p.imag < scene.size.imag for p in lines)


def test_a_tile_may_go_round_more_than_once():
    drawn = gallery([tf.Fence(width=1, gap=4)], 2, [(0, 1)], board="circle")
    assert [tile.posts for tile in drawn.plans[0].tiles] == [((0, 1, 2), (0, 2, 3))]


def test_in_a_digraph_of_fifty_nodes_no_name_is_hidden_or_crossed():
    arcs = [(v, (2 * v + bit) % 50, "SF"[bit]) for v in range(50) for bit in (0, 1)]
    scene = diagram_scene(Diagram([f"{v:06b}" for v in range(50)], arcs))
    nodes, labels = marks(scene, Pill), marks(scene, Label)[50:]

    def covers(node, point, margin=0j):
        apart, half = point - node.centre, node.size / 2 + margin
        return abs(apart.real) < half.real and abs(apart.imag) < half.imag

    assert not any(covers(a, b.centre, b.size / 2) for a, b in combinations(nodes, 2))
    assert not any(covers(node, label.centre, 4 + 4j) for node in nodes for label in labels)
    assert all(abs(a.centre - b.centre) > 12 for a, b in combinations(labels, 2))
    for curve, (source, target, _) in zip(marks(scene, Curve), arcs, strict=True):
        assert covers(nodes[source], curve.points[0], 2 + 2j)
        assert covers(nodes[target], curve.points[-1], 12 + 12j)
        assert not any(covers(node, p, -8 - 8j) for node in nodes for p in curve.points[::3])
