"""Taking a word apart, and the bijection with its residue classes."""

from fractions import Fraction
from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import brute_force
from support.strategies import longest_board, split_tile_sets, tile_sets

import tileframework as tf


def test_figure_1():
    found = tf.inspect("square_fence", "SFSFF")
    assert (found.length, found.metatiles) == (8, ("S", "FS", "FF"))
    assert [(t.symbol, t.left, t.captured) for t in found.tiles] == [
        ("S", 0, False),
        ("F", 1, False),
        ("S", 2, True),
        ("F", 4, False),
        ("F", 5, False),
    ]
    assert (found.free_squares, found.captured_squares) == (1, 1)
    # The odd cells hold S, S and a fence; the even cells hold two fences.
    assert found.boards == ("SSF", "FF")
    assert found.board_tile_set.tiles == (tf.Square(symbol="S"), tf.Domino(symbol="F"))
    assert type(found).model_validate(found.to_json()) == found


@given(tile_sets(colors=1), st.data())
def test_inspection_agrees_with_brute_force(tile_set, data):
    n = longest_board(tile_set) - data.draw(st.integers(0, 1))
    tilings = sorted(brute_force.tilings(tile_set, n))
    assume(tilings)
    rank = data.draw(st.integers(0, len(tilings) - 1))
    tiling = tilings[rank]
    found = tf.inspect(tile_set, brute_force.word(tile_set, tiling))
    assert (found.length, found.rank) == (n, rank)
    assert [tile.left for tile in found.tiles] == [left for _, left in tiling]
    parts = brute_force.cut(tile_set, tiling)
    assert list(found.metatiles) == [brute_force.word(tile_set, part) for part in parts]
    posts = [brute_force.posts(tile_set.tiles[index], left) for index, left in tiling]
    captured = [any(q[0][0] < p[0][0] and p[-1][1] < q[-1][1] for q in posts) for p in posts]
    assert [tile.captured for tile in found.tiles] == captured
    is_square = [sum(b - a for a, b in p) == p[-1][1] - p[0][0] == 1 for p in posts]
    squares = [inside for inside, square in zip(captured, is_square, strict=True) if square]
    assert (found.free_squares, found.captured_squares) == (squares.count(False), sum(squares))


@pytest.mark.parametrize(
    ("tiles", "word", "problem"),
    [
        ("square_fence", "SFX", "no tile has the symbol 'X'"),
        ("square_fence", "SF", "cell 3 is not yet covered"),
        ("domino + fence(1,1)", "FD", "overlaps an earlier tile in cell 3"),
        ("2*square", "S[3]", "has colours 1 to 2"),
    ],
)
def test_a_bad_word_says_where_it_goes_wrong(tiles, word, problem):
    with pytest.raises(tf.InvalidInputError, match=problem) as caught:
        tf.inspect(tiles, word)
    assert caught.value.field == "word"


def test_a_rank_that_cannot_be_had_hides_nothing_else():
    tight = tf.Local(limits=tf.Limits(max_states=50))
    tiles, word = "square + domino + fence(1,20)", "F" + "D" * 10
    found = tight.inspect(tiles, word * 3)
    assert (found.rank, found.length, found.metatiles) == (None, 66, (word,) * 3)
    assert "max_states" in found.notes[0]
    with pytest.raises(tf.LimitExceededError, match="max_states"):
        tight.rank(tiles, word * 3)


def test_only_a_word_in_stated_colours_has_a_rank():
    found = tf.inspect("2*square + domino", "S[2]D[1]S")
    assert (found.word, found.rank, found.length) == ("S[2]DS", None, 4)
    with pytest.raises(tf.InvalidInputError, match=r"tile 3 .* needs a colour"):
        tf.rank("2*square + domino", "S[2]DS")


@given(split_tile_sets(), st.data())
def test_the_bijection_is_onto_all_tuples_of_small_tilings(tile_set, data):
    n = data.draw(st.integers(1, longest_board(tile_set)))
    total = brute_force.count(tile_set, n)
    assume(0 < total <= 60)
    found = [tf.inspect(tile_set, word) for word in tf.tilings(tile_set, n)]
    assume(found[0].boards)
    small = found[0].board_tile_set
    lengths = [tf.inspect(small, board).length for board in found[0].boards]
    tuples = list(product(*(tf.tilings(small, length) for length in lengths)))
    assert len(tuples) == total
    assert sorted(each.boards for each in found) == sorted(tuples)
    assert [tf.splice(tile_set, each.boards) for each in found] == [each.word for each in found]


def test_theorem_3_gives_the_longer_boards_first():
    word = tf.sample("square_fence_m(1000)", 10_007, seed=1)[0]
    boards = tf.inspect("square_fence_m(1000)", word).boards
    assert [len(board) + board.count("F") for board in boards] == [11] * 7 + [10] * 993
    assert tf.splice("square_fence_m(1000)", boards) == word


def test_a_permutation_splits_into_those_of_its_classes():
    word = tf.splice("permutations(-2,0,2)", ["P2M2P0", "P0P0"])
    assert tf.inspect("permutations(-2,0,2)", word).permutation == (3, 2, 1, 4, 5)


def test_a_tile_with_several_starts_stays_one_tile():
    third = Fraction(1, 3)
    tiles = [tf.Omino(width=third), tf.Fence(width=third, gap=5 * third, starts=[0, third])]
    for word in tf.tilings(tiles, 5):
        found = tf.inspect(tiles, word)
        assert tf.splice(tiles, found.boards) == word
    expected = tf.Fence(width=third, gap=2 * third, starts=[0, third], symbol="F")
    assert found.board_tile_set.tiles[1] == expected


@pytest.mark.parametrize(
    ("tiles", "boards", "problem"),
    [
        ("square + domino", ["S", "S"], "do not fall into residue classes"),
        ("square_fence", [], "need 2 boards"),
        ("square_fence", ["S", "F"], "longer ones first"),
        ("square_fence", ["SF", "S"], "differ only by 1"),
        ("square_fence", ["S", "D"], "board 2: no tile has the symbol 'D'"),
        ("half_square_fence", ["h", ""], "1/2 cells"),
    ],
)
def test_boards_that_make_no_tiling(tiles, boards, problem):
    with pytest.raises(tf.InvalidInputError, match=problem):
        tf.splice(tiles, boards)
