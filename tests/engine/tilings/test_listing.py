"""Lists, ranks and samples as a user meets them, on small boards and long ones."""

import tracemalloc
from collections import Counter
from hashlib import shake_256
from itertools import islice, permutations

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import brute_force
from support.brute_force import fibonacci
from support.strategies import longest_board, tile_sets

import tileframework as tf

LOCAL = tf.Local()


def test_the_order_follows_the_tile_set_and_then_the_colours():
    assert list(tf.tilings("square_fence", 4)) == ["SSSS", "SFS", "FSS", "FF"]
    assert list(tf.tilings("fence(1,1) + square", 4)) == ["FF", "FSS", "SFS", "SSSS"]
    assert list(tf.tilings("square_fence", 2, by="tiles")) == ["SS", "FS", "FF"]
    assert list(tf.tilings("domino + 2*square", 2, start=1, count=2)) == ["S[1]S[1]", "S[1]S[2]"]


def test_boards_with_one_tiling_or_none():
    assert list(tf.tilings("fence(2,1)", 0)) == [""]
    assert list(tf.tilings("fence(2,1)", 8)) == []
    assert list(tf.tilings("omino(2) + fence(2,6)", 9)) == []
    assert list(tf.tilings("square", 3, count=0)) == []
    with pytest.raises(tf.InvalidInputError, match="no tiling to sample"):
        tf.sample("domino", 3)
    with pytest.raises(tf.InvalidInputError, match="less than the number of tilings"):
        tf.unrank("square_fence", 4, 4)


def test_the_first_tilings_of_a_vast_digraph_come_at_once():
    first = list(islice(tf.tilings("square_fence_m(1000)", 10_000), 2))
    assert first == ["S" * 10_000, "S" * 8_999 + "F" + "S" * 999]
    assert list(tf.tilings("square_fence_m(1000)", 300, by="tiles")) == ["S" * 300]


@pytest.mark.parametrize(
    ("tiles", "n", "total", "last"),
    [
        ("square_fence", 10_000, fibonacci(5_000) ** 2, "F" * 5_000),
        ("square_fence_m(1000)", 10_000, fibonacci(10) ** 1000, "F" * 5_000),
        ("10^30*square", 800, 10**24_000, f"S[{10**30}]" * 800),
    ],
    ids=["long board", "many classes", "rank longer than other input"],
)
def test_the_last_rank_of_a_long_board(tiles, n, total, last):
    assert tf.rank(tiles, last) == total - 1
    assert tf.unrank(tiles, n, total - 1) == last
    assert tf.rank(tiles, tf.unrank(tiles, n, total // 3)) == total // 3


def test_a_rank_in_text_may_be_of_any_length():
    assert tf.unrank("10*square", 21_000, "9" * 21_000) == "S[10]" * 21_000


def test_a_long_board_is_sampled_in_bounded_memory():
    """The whole table would take over 30 MB."""
    tight = tf.Local(limits=tf.Limits(max_table_bytes=8_000_000))
    tf.sample("permutations(-4..4)", 20, seed=0)
    tracemalloc.start()
    try:
        words = tight.sample("permutations(-4..4)", 2_000, 2, seed=7)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 8_000_000
    assert words == tf.sample("permutations(-4..4)", 2_000, 2, seed=7)


@pytest.mark.parametrize("options", [{}, {"start": 1}, {"by": "tiles"}])
def test_a_board_too_long_is_refused_by_the_call(options):
    with pytest.raises(tf.LimitExceededError, match="max_work"):
        tf.tilings("square_fence", 10**18, **options)


def test_a_seed_means_what_the_manual_says():
    """With ten colours of square, a tiling's colours are the digits of its rank."""

    def drawn(index):
        for attempt in range(100):
            value = int(shake_256(f"42 {index} {attempt}".encode()).hexdigest(3), 16) >> 7
            if value < 10**5:
                return "".join(f"S[{int(digit) + 1}]" for digit in f"{value:05}")
        return None

    assert tf.sample("10*square", 5, 30, seed=42) == [drawn(index) for index in range(30)]


def test_samples_without_a_seed_differ():
    assert tf.sample("square_fence", 200) != tf.sample("square_fence", 200)


@given(tile_sets(), st.sampled_from(["board", "tiles"]), st.integers(0, 10**6))
def test_samples_are_uniform_with_colours_weighted(tile_set, by, seed):
    sizes = range(longest_board(tile_set) if by == "board" else 3, 0, -1)
    n = next((n for n in sizes if 2 <= brute_force.count(tile_set, n, by) <= 20), None)
    assume(n)
    total, each = brute_force.count(tile_set, n, by), 50
    seen = Counter(tf.sample(tile_set, n, each * total, seed=seed, by=by))
    assert len(seen) == total
    # Chance passes this less than once in ten million times.
    chi_square = sum((times - each) ** 2 / each for times in seen.values())
    assert chi_square < 30 + 2.3 * total


def test_a_heavily_coloured_tile_is_drawn_in_proportion():
    dominoes = sum(word[0] == "D" for word in tf.sample("square + 9*domino", 2, 4_000, seed=1))
    assert abs(dominoes - 3_600) < 80


@given(st.sets(st.integers(-4, 4), min_size=1), st.integers(0, 6))
def test_the_permutations_are_those_of_itertools(allowed, n):
    tiles = f"permutations({','.join(map(str, allowed))})"
    expected = [
        images
        for images in permutations(range(1, n + 1))
        if all(image - i in allowed for i, image in enumerate(images, 1))
    ]
    found = list(LOCAL.permutations(tiles, n))
    assert sorted(images for _, images in found) == expected
    for word, images in found[:5]:
        assert tf.inspect(tiles, word).permutation == images


def test_permutations_are_recognised_from_shapes():
    """Without `starts`, a square is 0 or -1 and a (1/2,1)-fence is 1 or -2."""
    found = sorted(images for _, images in LOCAL.permutations("square + fence(1/2,1)", 5))
    assert found == sorted(images for _, images in LOCAL.permutations("permutations(-2..1)", 5))
    for tiles in ["square_fence", "half_square_fence", "fence(1/2,1/2)"]:
        with pytest.raises(tf.InvalidInputError, match="do not stand for permutations"):
            LOCAL.permutations(tiles, 2)
