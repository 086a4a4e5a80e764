"""Every route to a count, against brute force or against the plain route."""

from itertools import islice

import pytest
from flint import fmpz_poly
from gmpy2 import fib, mpz
from hypothesis import assume, given
from hypothesis import strategies as st
from support import brute_force
from support.brute_force import fibonacci
from support.strategies import longest_board, split_tile_sets, tile_sets

import tileframework as tf
from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import problem_of
from tileframework.engine.boards.residues import find_split
from tileframework.engine.counts import sequences
from tileframework.engine.counts.products import rows_by_tiles
from tileframework.engine.series.quadratic_forms import quadratic_form
from tileframework.engine.walks.sweep import integers, sweep
from tileframework.registry.registry import Registry

LIMITS = tf.Limits()
BY = st.sampled_from(["board", "tiles"])
MODULI = st.sampled_from([1, 2, 12, 10**9 + 7, 2**63, 2**64 - 1, 2**64, 10**30, 2**127 - 1])


def problem(tiles, by="board"):
    tile_set = Registry().resolve(tiles, LIMITS) if isinstance(tiles, str) else tiles
    return problem_of(lay_out(tile_set, LIMITS), by)


def swept(tiles, length, by="board"):
    """The plain route: the whole digraph, with no recurrence and no residue classes."""
    return list(islice(sweep(network_of(problem(tiles, by), LIMITS), integers()), length))


def is_small(tiles, by="board", order=80):
    return network_of(problem(tiles, by), LIMITS).order_bound <= order


@given(tile_sets() | split_tile_sets())
def test_counts_by_board_match_brute_force(tiles):
    expected = [brute_force.count(tiles, n) for n in range(longest_board(tiles) + 1)]
    assert tf.terms(tiles, len(expected) - 1) == expected
    assert [tf.count(tiles, n) for n in range(len(expected))] == expected
    assert swept(tiles, len(expected)) == expected


@given(tile_sets() | split_tile_sets())
def test_counts_by_tiles_match_brute_force(tiles):
    assert tf.terms(tiles, 4, by="tiles") == [
        brute_force.count(tiles, n, "tiles") for n in range(5)
    ]


@given(tile_sets() | split_tile_sets(), BY)
def test_the_recurrence_is_minimal_and_holds_far_past_its_proof(tiles, by):
    assume(is_small(tiles, by))
    found = tf.derive(tiles, by=by)
    recurrence, terms = found.recurrence, swept(tiles, 6 * found.order_bound + 20, by)

    def holds(n):
        return terms[n] == sum(c * terms[n - i] for i, c in enumerate(recurrence.coefficients, 1))

    assert all(holds(n) for n in range(recurrence.valid_from, len(terms)))
    assert recurrence.valid_from == len(recurrence.coefficients) or not holds(
        recurrence.valid_from - 1
    )
    assert list(recurrence.initial) == terms[: recurrence.valid_from]
    assert recurrence.valid_from <= found.order_bound
    assert fmpz_poly(list(found.numerator)).gcd(fmpz_poly(list(found.denominator))) == 1


@given(tile_sets() | split_tile_sets(), BY, st.integers(0, 520) | st.integers(500, 1600), MODULI)
def test_far_terms_and_ranges_match_the_sweep(tiles, by, n, mod):
    assume(is_small(tiles, by))
    expected = swept(tiles, n + 6, by)[n:]
    assert tf.count(tiles, n, by=by) == expected[0]
    assert tf.count(tiles, n, by=by, mod=mod) == expected[0] % mod
    assert tf.terms(tiles, n + 5, start=n, by=by) == expected
    assert tf.terms(tiles, n + 5, start=n, by=by, mod=mod) == [term % mod for term in expected]


@pytest.mark.parametrize(
    "tiles",
    [
        "10^12*square",
        "10^12*square + 7*domino",
        "10^12*square + fence(1/2,1)",
        "10^12*square + domino + fence(1,1) + fence(1,2)",
        "9*square + fence(1,4) + fence(1,5)",
        "omino(4) + 10^12*omino(5)",
        "10^12*fence(1,1) + 3*shape(1,1,2,1,1)",
    ],
)
@pytest.mark.parametrize("n", [12000, 12003])
def test_long_numbers_take_the_pointwise_and_threaded_routes(tiles, n):
    walks = sweep(network_of(problem(tiles), LIMITS), integers(2**521 - 1))
    expected = list(islice(walks, n, n + 2))
    assert tf.count(tiles, n) % (2**521 - 1) == expected[0]
    assert [term % (2**521 - 1) for term in tf.terms(tiles, n + 1, start=n)] == expected


@pytest.mark.parametrize("mod", [6, 998244353, 2**32, 2**64 - 59, 10**30])
def test_a_long_recurrence_modulo_any_number(mod):
    tiles = "square + fence(1,6) + fence(1,7)"
    expected = swept(tiles, 3003)[3000:]
    assert [tf.count(tiles, 3000 + i, mod=mod) for i in range(3)] == [t % mod for t in expected]


def test_counts_are_right_on_both_sides_of_the_table_of_early_terms():
    for n in range(1016, 1032):
        assert tf.terms("square + domino", n // 2, start=n // 2 - 1) == [
            fib(n // 2),
            fib(n // 2 + 1),
        ]
        assert tf.count("square_fence", n) == fib(n // 2 + 1) * fib((n + 1) // 2 + 1)


def test_a_million_cells_against_gmp():
    assert tf.count("square + domino", 10**6) == fib(10**6 + 1)
    assert tf.count("square_fence", 10**6 + 1) == fib(500001) * fib(500002)


def theorem_3(m, n):
    q, r = divmod(n, m)
    return fibonacci(q) ** (m - r) * fibonacci(q + 1) ** r


@pytest.mark.parametrize("m", range(2, 13))
def test_theorem_3_with_and_without_residue_classes(m):
    tiles, expected = f"square_fence_m({m})", [theorem_3(m, n) for n in range(8 * m)]
    assert problem(tiles).board_split.classes == m
    assert tf.terms(tiles, 8 * m - 1) == expected
    assert swept(tiles, 8 * m) == expected
    assert len(tf.derive(tiles).recurrence.coefficients) == m * m - m + 2


@pytest.mark.parametrize(
    ("tiles", "classes"),
    [
        ("square + fence(1,999)", 1000),
        ("domino + fence(2,1998)", 1000),
        ("half_square + comb(1/2,99/2,3)", 100),
        ("permutations(-40,0,80)", 40),
        ("square + domino", None),
        ("domino + fence(1,1)", None),
    ],
)
def test_residue_classes_are_found_from_the_shapes(tiles, classes):
    split = problem(tiles).board_split
    assert (split and split.classes) == classes


@given(split_tile_sets())
def test_counts_by_tiles_from_classes_match_the_sweep(tiles):
    split = find_split(problem(tiles).layout)
    assume(split)
    assert list(map(sum, rows_by_tiles(split, 12, LIMITS))) == swept(tiles, 13, "tiles")


def test_many_classes_by_tiles():
    assert tf.terms("square_fence_m(12)", 40, by="tiles") == swept(
        "square_fence_m(12)", 41, "tiles"
    )
    # With 1,000 tiles, the word is k fences and then only squares, for k from 0 to 1,000.
    assert tf.terms("square_fence_m(1000)", 1000, start=999, by="tiles") == [1, 1001]


def test_a_short_board_needs_only_part_of_a_vast_digraph():
    tiles = Registry().resolve("square + fence(1,40) + fence(1,41)", LIMITS)
    assert tf.count(tiles, 44) == brute_force.count(tiles, 44)


def test_a_zero_among_huge_neighbours_is_answered():
    assert tf.count("2*domino", 10**18 + 1) == 0
    assert tf.count("2*fence(1,1)", 10**18 + 2) == 0


@given(tile_sets(), BY)
def test_the_growth_rate_is_the_largest_root(tiles, by):
    assume(is_small(tiles, by, 30))
    found = tf.derive(tiles, by=by)
    roots = fmpz_poly(list(found.denominator[::-1])).complex_roots()
    expected = max((float(abs(root)) for root, _ in roots), default=0)
    assert float(found.growth_rate) == pytest.approx(expected, rel=1e-12)


def test_spelling_and_order_share_one_derivation():
    first = sequences.derive(problem("2*square + fence(1,0) + fence(1,3)"), LIMITS)
    second = sequences.derive(problem("X=comb(1,3,2) + omino(1) + domino + square"), LIMITS)
    assert first is second


@given(
    st.integers(1, 5).flatmap(
        lambda d: st.lists(st.integers(-1, 1), min_size=2 * d, max_size=2 * d)
    )
)
def test_a_quadratic_form_with_zero_pivots(terms):
    values = [mpz(7) ** (k + 2) for k in range(len(terms) // 2)]
    expected = sum(terms[i + j] * a * b for i, a in enumerate(values) for j, b in enumerate(values))
    assert quadratic_form(values, terms) == expected
