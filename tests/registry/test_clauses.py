"""Boards, rules and turning in expressions, and the families that come with them."""

from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf
from tileframework.registry.registry import Registry

REGISTRY = Registry()


def resolve(text):
    return REGISTRY.resolve(text, tf.Limits())


def test_clauses_come_in_any_order():
    expected = tf.TileSet(
        tiles=[tf.Square(symbol="S"), tf.Domino(symbol="D")],
        board=tf.Strip(rows=1, missing=[(1, 2), (1, -1)]),
        avoiding=["DD", "SSS"],
        overlapping=True,
    )
    clauses = "on strip(1)", "missing (1,2), (1,-1)", "avoiding DD, SSS", "overlapping"
    for order in permutations(clauses):
        assert resolve(f"square + domino {' '.join(order)}") == expected
        assert resolve(f"square, domino, {', '.join(order)}") == expected
    assert resolve(f"square + domino {expected.clauses}") == expected


@pytest.mark.parametrize(
    ("written", "clean"),
    [
        ("Dominoes ON Circle(1+1)", "domino on circle(2)"),
        ("domino on line", "domino"),
        ("domino missing (1,1) and (1,2) (1,1)", "domino missing (1,1), (1,2)"),
        ("square + domino avoiding D D and SS", "square + domino avoiding DD, SS"),
        ("fence(1,1..2) avoiding F₁F₂", "fence(1,1) + fence(1,2) avoiding F1F2"),
        ("0*square + domino avoiding SS, DD, DS", "domino avoiding DD"),
        ("2*one-sided L-tetrominoes on strip(2)", "2*one_sided tetromino(l) on strip(2)"),
        ("fixed 2*domino on strip(2)", "2*fixed domino on strip(2)"),
        ("fixed (1,1)-fence on strip(3)", "fixed fence(1,1) on strip(3)"),
        ("polyomino(picture = xx / x.) on strip(2)", "P=tromino(L) on strip(2)"),
        ("trominoes on strip(2)", "tromino(I) + tromino(L) on strip(2)"),
        ("tromino + pentominoes on circle", "tromino(I) + pentomino(I) on circle"),
        (
            "rectangle(2, 2..3) on strip(2)",
            "R1=polyomino(XX/XX) + R2=polyomino(XXX/XXX) on strip(2)",
        ),
        ("subsets(3,1,3)", "square + C=shape(2,1,1) overlapping overhanging"),
        ("subsets(2..5) on circle", "square + C=shape(1,1,4) on circle overlapping overhanging"),
    ],
)
def test_as_people_write_it(written, clean):
    assert resolve(written) == resolve(clean)


def test_a_word_may_look_like_a_keyword():
    assert resolve("O=square + N=domino avoiding NO, ON on circle").avoiding == ("NO", "ON")


def test_turning_belongs_to_its_term():
    tiles = resolve("A=2*fixed domino + one_sided trominoes + square on strip(2)").tiles
    assert [tile.turning for tile in tiles] == ["fixed", "one_sided", "one_sided", "free"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("domino on", "expected a board"),
        ("domino on cirle", "did you mean circle?"),
        ("domino circle", "did you mean on circle?"),
        ("square + domino avoidng DD", "did you mean avoiding?"),
        ("fence(1,1) overlaping", "did you mean overlapping?"),
        ("domino on strip", "as in strip(3)"),
        ("domino on strip(3/2)", "must be a whole number"),
        ("domino on circle on line", "the board is given twice"),
        ("domino on circle + square", "all the tiles come first"),
        ("domino + on circle", "a clause comes after the tiles"),
        ("domino missing 1", "written (row, column)"),
        ("domino missing (3)", "written (row, column)"),
        ("domino on strip(3) missing (4,1)", "missing (4,1): a cell is (row, column)"),
        ("domino on circle missing (1,1)", "a circle has no ends"),
        ("domino avoiding", "expected a word to avoid"),
        ("domino avoiding on circle", "expected a word to avoid"),
        ("2*domino avoiding D[1]D[1]", "names no colours"),
        ("domino avoiding DX", "no tile has the symbol 'X'"),
        ("square + domino avoiding DD SS", "one word, DDSS, or several, DD, SS"),
        ("domino on strip(2) avoiding DD", "avoiding is for boards of one row"),
        ("tromino(L)", "add 'on strip(2)'"),
        ("tromino(T) on strip(2)", "letter must be one of I, L"),
        ("tromino(letter=)", "letter must be one of I, L"),
        ("polyomino(XX/X?)", "between rows\n  XX/X?\n      ^"),
        ("polyomino()", "picture is missing"),
        ("rectangle(10^9, 10^9) on strip(2)", "at most 100,000 cells"),
        ("half_square on strip(2)", "needs whole widths"),
        ("subsets(0)", "greater than or equal to 1"),
        ("subsets(1) on strip(2)", "subsets(1) is for boards of one row"),
        ("subsets(1) + domino", "which would hold of domino too"),
    ],
)
def test_a_mistake_is_named(text, message):
    with pytest.raises((tf.InvalidInputError, tf.LimitExceededError)) as error:
        resolve(text)
    assert message in error.value.message


def free_form(cells):
    """The least of a shape's eight images."""
    images = []
    for down, right in (1, 1), (1, -1), (-1, 1), (-1, -1):
        flipped = [(down * r, right * c) for r, c in cells]
        for image in flipped, [(c, r) for r, c in flipped]:
            top, left = map(min, zip(*image, strict=True))
            images.append(tuple(sorted((r - top, c - left) for r, c in image)))
    return min(images)


def test_the_named_pieces_are_all_the_polyominoes_of_their_size():
    shapes, steps = {((0, 0), (0, 1))}, [(0, 1), (1, 0), (0, -1), (-1, 0)]
    for family in "trominoes", "tetrominoes", "pentominoes":
        grown = [(s, (r + dr, c + dc)) for s in shapes for r, c in s for dr, dc in steps]
        shapes = {free_form([*shape, cell]) for shape, cell in grown if cell not in shape}
        tiles = resolve(f"{family} on strip(5)").tiles
        assert sorted(free_form(tile.cells()) for tile in tiles) == sorted(shapes)


@given(st.sets(st.integers(1, 12), min_size=1))
def test_a_member_of_a_subset_covers_what_it_rules_out(differences):
    _, member = resolve(f"subsets({','.join(map(str, differences))})").tiles
    assert {column for _, column in member.cells()} == {0, *differences}
