from collections import Counter
from fractions import Fraction
from math import comb

import pytest
import sympy
from hypothesis import assume, given
from hypothesis import strategies as st
from support import brute_force
from support.strategies import longest_board, split_tile_sets, tile_sets

import tileframework as tf

BY = st.sampled_from(["board", "tiles"])
QUICK = tf.Local(limits=tf.Limits(max_triangle_states=40, max_derive_states=300))


@st.composite
def marked_tile_sets(draw):
    tiles = draw(tile_sets() | split_tile_sets())
    marked = draw(st.sets(st.sampled_from(range(len(tiles.tiles))), min_size=1))
    return tiles, marked, [tiles.symbols[index] for index in marked]


def if_quick(function, *arguments, **options):
    try:
        return function(*arguments, **options)
    except tf.LimitExceededError:
        assume(False)


@given(marked_tile_sets(), BY)
def test_rows_match_brute_force(case, by):
    tiles, marked, mark = case
    last = longest_board(tiles) if by == "board" else 4
    expected = [brute_force.row(tiles, n, marked, by) for n in range(last + 1)]
    assert tf.triangle(tiles, last, mark=mark, by=by) == expected
    entries = [tf.count(tiles, last, by=by, mark=mark, k=k) for k in range(len(expected[-1]) + 1)]
    assert entries == [*expected[-1], 0]


@given(marked_tile_sets(), BY)
def test_rows_sum_to_the_counts(case, by):
    tiles, _, mark = case
    rows = tf.triangle(tiles, 20, start=3, mark=mark, by=by)
    assert [sum(row) for row in rows] == tf.terms(tiles, 20, start=3, by=by)


@given(marked_tile_sets(), BY, st.integers(0, 3), st.sampled_from([None, 10, 2**70]))
def test_far_entries_match_the_rows(case, by, k, mod):
    tiles, _, mark = case
    if_quick(QUICK.derive_triangle, tiles, mark=mark, by=by)
    (row,) = tf.triangle(tiles, 120, start=120, mark=mark, by=by)
    assert tf.count(tiles, 120, by=by, mark=mark, k=k, mod=mod) == (row[k] % mod if mod else row[k])


@given(marked_tile_sets(), BY)
def test_the_two_variable_recurrence_holds_past_its_proof(case, by):
    tiles, _, mark = case
    found = if_quick(QUICK.derive_triangle, tiles, mark=mark, by=by)
    product = Counter()
    for n, row in enumerate(tf.triangle(tiles, 90, mark=mark, by=by)):
        for i, weights in enumerate(found.denominator[: 91 - n]):
            for j, weight in enumerate(weights):
                if weight:
                    product.update({(n + i, k + j): weight * e for k, e in enumerate(row) if e})
    numerator = {(i, j): c for i, row in enumerate(found.numerator) for j, c in enumerate(row) if c}
    assert {place: c for place, c in product.items() if c} == numerator


def test_large_coefficients_in_two_variables():
    found = tf.derive_triangle("10^30*square + 65536*domino", mark="D")
    assert found.denominator == ((1,), (-(10**30),), (0, -65536))


@given(tile_sets(), BY, st.data())
def test_metatiles_left_out_or_marked_match_brute_force(tiles, by, data):
    last = longest_board(tiles) if by == "board" else 4
    words = [m.word for m in tf.metatiles(tiles, max_length=longest_board(tiles)).metatiles[:5]]
    assume(words)
    without, marked = data.draw(st.sets(st.sampled_from(words))), data.draw(st.sampled_from(words))
    expected = Counter()
    for tiling in brute_force.tilings(tiles, last, by):
        used = [brute_force.word(tiles, part) for part in brute_force.cut(tiles, tiling)]
        if not without.intersection(used):
            expected[used.count(marked)] += brute_force.colorings(tiles, tiling)
    options = {"by": by, "without": sorted(without)}
    (row,) = tf.triangle(tiles, last, start=last, mark_metatiles=marked, **options)
    assert {k: entry for k, entry in enumerate(row) if entry} == expected
    assert tf.count(tiles, last, **options) == expected.total()


def test_rows_and_entries_with_a_thousand_classes():
    # 1,003 cells are three boards of length 2 and 997 of length 1.
    (row,) = tf.triangle("square_fence_m(1000)", 1003, start=1003, mark="F")
    assert row == [comb(3, k) for k in range(1004)]
    assert tf.count("square_fence_m(1000)", 10**6, mark="F", k=1) == 10**6 - 1000


def test_identity_33_far_out():
    n = 10**30
    assert tf.count("square_fence", n, mark="F", k=3) == comb(n - 6, 3) + 2 * comb(n - 5, 2)


@pytest.mark.parametrize(
    ("p", "q"),
    [("1/(1-x)", "x/(1-x)"), ("(1+x)/(2-x)", "x^2/(3+x)"), ("x", "-2*x"), ("1", "0"), ("0", "x")],
)
def test_riordan_arrays_match_their_definition(p, q):
    x = sympy.Symbol("x")
    columns = [
        sympy.series(sympy.sympify(p) * sympy.sympify(q) ** k, x, 0, 6).removeO() for k in range(6)
    ]
    expected = [[Fraction(str(columns[k].coeff(x, n))) for k in range(n + 1)] for n in range(6)]
    assert tf.riordan(p, q, 5) == expected


@given(marked_tile_sets(), BY)
def test_a_recognised_riordan_array_is_the_triangle(case, by):
    tiles, _, mark = case
    found = if_quick(QUICK.derive_triangle, tiles, mark=mark, by=by)
    assume(found.riordan or found.reversed_riordan)
    rows = tf.triangle(tiles, 15, mark=mark, by=by)
    for pair, step in [(found.riordan, 1), (found.reversed_riordan, -1)]:
        if pair:
            assert tf.riordan(str(pair.p), str(pair.q), 15) == [row[::step] for row in rows]


@pytest.mark.parametrize(
    ("p", "q", "message"),
    [
        ("1/x", "x", "p: has a pole"),
        ("1", "1+x", "q: must be 0 at x = 0"),
        ("1/(x-x)", "x", "p: division by zero"),
        ("(1+x)^99999", "x", "degree 2,000"),
        ("1/(1-x)(1+x)", "x", "part of the denominator"),
        ("1", "t", "'t' is not a parameter"),
    ],
)
def test_functions_that_make_no_array(p, q, message):
    with pytest.raises(tf.InvalidInputError, match=message):
        tf.riordan(p, q, 3)
