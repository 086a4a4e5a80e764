"""Circles, words, overlap and strips: small cases with a trap, whose values were enumerated."""

import pytest
from gmpy2 import fib, lucas
from support.command import run, run_json

import tileframework as tf


def pell(n):
    """A ring's row of two cells holds a domino in two ways, or else two stand upright."""
    a, b = 0, 1
    for _ in range(n):
        a, b = b, 2 * b + a
    return a


FROM_ONE = {
    "square + domino on circle": [1, 3, 4, 7, 11],
    "domino on circle": [0, 2, 0, 2],
    "square + fence(1,1) on circle": [1, 1, 4, 9, 11, 16, 29, 49],
    "fence(1,2) on circle": [0, 2, 0, 2, 0, 8, 0, 2],
    "permutations(-1..1) on circle": [3, 5, 6, 9, 13, 20, 31],
    "half_square_fence on circle": [1, 9, 16, 49, 121, 324],
    "square + half_square on circle": [3, 7, 18, 47],
    "square + domino avoiding DD": [1, 2, 3, 4, 6, 9, 13],
    "square + domino avoiding DD on circle": [1, 1, 4, 5, 6, 10, 15],
    "square + shape(2,1,1) overlapping": [1, 1, 1, 2, 3, 5, 7, 11],
    "subsets(1,3)": [2, 3, 5, 7, 11, 16, 25],
    "subsets(1,3) on circle": [1, 3, 1, 7, 6, 15, 15],
    "domino on strip(3)": [0, 3, 0, 11, 0, 41],
    "domino on strip(3) missing (1,1), (1,-1)": [1, 2, 0, 6, 0, 21],
    "domino on circle(2)": [1, 5, 4, 9, 11, 20],
    "square + one_sided tetromino(L) + one_sided tetromino(S) on strip(3)": [1, 4, 19, 59],
    "square + fixed polyomino(.X/XX) on strip(2)": [1, 2, 3, 5, 8, 13],
    "square + fence(1,1) on strip(3)": [2, 4, 28, 196],
}


@pytest.mark.parametrize(("tiles", "expected"), FROM_ONE.items())
def test_terms_counts_lists_and_recurrences_agree(session, tiles, expected):
    last = len(expected)
    assert session.terms(tiles, last) == [1, *expected]
    assert session.count(tiles, last) == len(set(session.tilings(tiles, last))) == expected[-1]
    recurrence = session.derive(tiles).recurrence
    terms = list(recurrence.initial)
    while len(terms) <= last:
        terms.append(sum(map(int.__mul__, recurrence.coefficients, reversed(terms))))
    assert terms[1 : last + 1] == expected


@pytest.mark.parametrize(
    ("tiles", "n", "expected"),
    [
        ("domino + fence(2,2) on circle", 8, 18),
        ("square + fence(1,1) missing (1,2)", 3, 2),
        ("domino on strip(8)", 8, 12988816),
        ("domino on strip(8) missing (1,1), (8,-1)", 8, 0),
        ("tetromino(L) on strip(4)", 6, 42),
        ("one_sided tetromino(L) on strip(4)", 6, 5),
        ("fixed tetromino(L) on strip(4)", 6, 0),
        ("tetrominoes on strip(4)", 4, 117),
        ("pentominoes on strip(5)", 5, 4006),
        ("domino on strip(16)", 16, 2444888770250892795802079170816),  # A004003
        ("domino on strip(1000)", 2, fib(1001)),
        ("domino on strip(1000) missing (1,1), (1,-1)", 2, fib(1000)),
        ("domino on circle(500)", 2, pell(501)),
        ("square_fence_m(1000) on circle", 10**6, lucas(1000) ** 1000),
        ("square_fence_m(1000) on circle", 1001, lucas(1001)),
        ("subsets(1000)", 3000, 5**1000),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_single_counts(session, tiles, n, expected):
    assert session.count(tiles, n) == expected


def test_selections(session):
    assert session.terms("square + domino on circle", 4, start=1, by="tiles") == [3, 6, 12, 24]
    assert session.triangle("subsets(1,3)", 7, start=7, mark="C") == [[1, 7, 11, 5, 1, 0, 0, 0]]
    tiles = "square + domino + omino(3)"
    for conditions in ["D=2,R=1", ["D=2", "R=1"], {"D": 2, "R": 1}, "D,R=3, R=1", "all=6,R=1"]:
        assert session.count(tiles, 10, with_tiles=conditions) == 60
    assert session.count(tiles, 10, with_tiles="D=10^30") == 0
    assert session.derive(tiles, with_tiles="D=1,R=0").denominator == (1, -2, 1)


def test_with_on_the_command_line(where):
    asked = "square + domino + omino(3)", 10
    assert run("count", *asked, "--with", "D=2,R=1", *where).stdout == "60\n"
    listed = run("tilings", *asked, "--with", "D=2", "--with", "R=1", *where).stdout.split()
    assert len(set(listed)) == 60 and all(sorted(word) == list("DDRSSS") for word in listed)


def test_a_wide_strip_is_refused_with_its_limit():
    with pytest.raises(tf.LimitExceededError, match="max_states"):
        tf.Local(limits=tf.Limits(max_states=30_000)).count("domino on strip(60)", 60)


def test_terms_and_rows_of_a_tall_strip_go_the_short_way():
    assert tf.terms("domino on strip(100)", 2) == [1, 1, fib(101)]
    assert tf.triangle("square + domino on strip(100)", 1, mark="D")[1][:3] == [1, 99, 98 * 97 // 2]


@pytest.mark.parametrize("board", ["", " on circle"])
def test_wide_residue_classes_serve_every_index_and_condition(board):
    """A further tile that is avoided ties the classes together, and changes no count."""
    tiles, whole = f"square_fence_m(12){board}", "square_fence_m(12) + X=square avoiding X"
    if board:
        # The whole digraph of a circle is out of reach, but a fence adds one cell to its tile.
        by_board = tf.triangle(tiles, 40, mark="F")
        rows = [[by_board[n + k][k] for k in range(n + 1)] for n in range(21)]
    else:
        rows = tf.triangle(whole, 20, mark="F", by="tiles")
        by_board = tf.triangle(whole, 40, mark="F")
    assert tf.triangle(tiles, 20, mark="F", by="tiles") == rows
    assert tf.terms(tiles, 20, by="tiles") == list(map(sum, rows))
    assert tf.count(tiles, 20, by="tiles", with_tiles="F=9") == rows[20][9]
    assert tf.terms(tiles, 40, start=3, with_tiles="F=3") == [row[3] for row in by_board[3:]]


def test_row_150_by_tiles_of_37_classes():
    (row,) = tf.triangle("square_fence_m(37)", 150, start=150, by="tiles", mark="F")
    assert row[::25] == [
        tf.count("square_fence_m(37)", 150 + k, mark="F", k=k) for k in range(0, 151, 25)
    ]


def test_a_line_says_more_where_a_word_is_not_enough(session):
    assert list(session.tilings("square + domino on circle", 3)) == ["SSS", "SD", "DS", "SD@X"]
    assert list(session.tilings("domino on strip(2)", 2)) == ["D:1 D:1", "D:2 D:2"]
    assert list(session.tilings("subsets(1)", 2)) == ["SS@2", "SC@2", "C@2"]
    assert session.inspect("square + domino on circle", "SD@X").metatiles == ("S", "D")
    assert session.inspect("fence(1,2) on circle", "F@.X").metatiles == ()


@pytest.mark.parametrize(
    ("tiles", "word", "why"),
    [
        ("domino on strip(2)", "DD", "say which way each tile lies, as in D:1, D:2"),
        ("domino on strip(2)", "D:1 D:2", r"may not start in cell \(2,1\)"),
        ("square + domino on circle", "SS@X", "across the join"),
        ("square + domino on circle", "SD@3", "expected the slots"),
        ("square + domino", "SD@3", "takes no note"),
        ("square + domino avoiding DD", "SDD", "avoid DD"),
        ("square + domino avoiding DD on circle", "DSD", "avoid DD"),
        ("square + domino missing (1,2)", "D@3", "missing cell 2"),
        ("subsets(1)", "C", "add @N"),
        ("subsets(1)", "CS@2", "passes the end"),
        ("subsets(1)", "C@3", "too short"),
    ],
)
def test_a_line_that_spells_no_tiling(tiles, word, why):
    with pytest.raises(tf.InvalidInputError, match=why):
        tf.inspect(tiles, word)


def test_placements_in_json(where):
    (tiling,) = run_json("tilings", "domino on circle(2)", 2, "--from", 4, *where)["tilings"]
    assert [tile["cells"] for tile in tiling["placements"]] == [
        [["1", "1"], ["1", "2"]],
        [["2", "1"], ["2", "2"]],
    ]


def test_metatiles_of_other_boards(session):
    def words(tiles, **options):
        return [metatile.word for metatile in session.metatiles(tiles, **options).metatiles]

    assert words("domino on strip(2)") == ["D:2", "D:1 D:1"]
    assert words("square_fence avoiding FS") == ["S", "FF"]
    assert (
        words("square_fence on circle") == words("square_fence missing (1,1)") == ["S", "FS", "FF"]
    )
    assert session.terms("domino on strip(2)", 4, without="D:1 D:1") == [1] * 5
    # The blocks of a 3×n board: three of length 2, and two of each greater even length.
    counts = session.metatiles("domino on strip(3)").metatile_counts[:3]
    assert [(each.length, each.count) for each in counts] == [(2, 3), (4, 2), (6, 2)]
    assert session.derive("domino + tetromino(O) on strip(1)").unused_tiles == ("O",)


def test_the_prover_takes_any_board(session):
    names = {"L": "square + domino on circle", "f": "domino on strip(2)"}
    assert session.prove("L(n) = f(n) + f(n-2)", let=names).verdict == "proved"
    assert session.prove("L(n+2) = L(n+1) + L(n)", let=names).verdict == "refuted"
