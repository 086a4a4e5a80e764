"""Names may stand for the tilings of any board, under any rule."""

import pytest

import tileframework as tf


@pytest.mark.parametrize(
    ("tiles", "claim", "where", "meaning"),
    [
        ("square + domino on circle", "a(n) = lucas(n) - delta(n,0)", "", "a circle of n cells"),
        ("square_fence on circle", "a(2*n) = lucas(n)^2", "n > 0", "a circle of n cells"),
        ("domino on circle(2)", "a(n) = lucas(n) + 1 + (-1)^n", "n > 0", "its ends joined"),
        ("domino on strip(2)", "a(n) = sum(k=0..n, binomial(n-k,k))", "", "a 2×n board"),
        ("domino on strip(3)", "a(n) = 4*a(n-2) - a(n-4)", "n > 2", "a 3×n board"),
        ("square + domino avoiding DD", "a(n) = a(n-1) + a(n-3)", "n > 2", "avoiding DD"),
        ("square + domino missing (1,3)", "a(n) = 2*fibonacci(n-2)", "n > 2", "the cell (1,3)"),
        ("subsets(1)", "a(n) = fibonacci(n+2)", "", "restricted overlap"),
    ],
)
def test_counts(tiles, claim, where, meaning):
    found = tf.prove(claim, where=where, let={"a": tiles})
    assert found.verdict == "proved"
    assert meaning in found.names["a"]


@pytest.mark.parametrize(
    ("tiles", "claim", "n"),
    [
        ("square + domino on circle", "a(n+2) = a(n+1) + a(n)", 0),
        ("square + domino missing (1,60)", "a(n) = fibonacci(n+1)", 60),
        ("square + domino missing (1,-60)", "a(n) = fibonacci(n+1)", 60),
    ],
)
def test_a_recurrence_that_starts_late_is_not_taken_for_granted(tiles, claim, n):
    assert tf.prove(claim, let={"a": tiles}).counterexample == {"n": n}


@pytest.mark.parametrize(
    ("tiles", "mark", "entry"),
    [
        ("square + domino on circle", "D", "binomial(n-k,k) + binomial(n-k-1,k-1)"),
        ("square + domino avoiding DD", "D", "binomial(n-2*k+1,k)"),
        ("subsets(1)", "C", "binomial(n-k+1,k)"),
    ],
)
def test_triangles(tiles, mark, entry):
    found = tf.prove(f"T(n,k) = {entry}", triangles={"T": {"tiles": tiles, "mark": mark}})
    assert found.verdict == "proved"
