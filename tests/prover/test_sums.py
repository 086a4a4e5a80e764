"""Sums across triangles and binomials, which are decided by their generating functions."""

from fractions import Fraction
from itertools import product
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support.claims import NAMES, assert_generates, function
from support.random_sums import random_claim

import tileframework as tf
from tileframework.prover.sums import comparison
from tileframework.prover.sums.integrands import generating_function

# A small max_cases keeps the checks short, and sends more of the claims to generating functions.
SESSION = tf.Local(limits=tf.Limits(max_cases=300, max_work=200_000_000))
TEXTBOOK = {
    "let": {"f": "square + domino", "p": "2*square + domino", "A": "square + domino + omino(3)"},
    "triangles": {"T": {"tiles": "square + domino + omino(3)", "mark": "D"}},
    "riordan": {"R": {"p": "1/(1-2x)", "q": "x/(1-2x)"}, "H": {"p": "1/(2-x)", "q": "x/(2-x)"}},
    "define": ["F(n) = fibonacci(n)", "row(n,c) = sum(k=0..n, binomial(n,k)*c)"],
}


@pytest.mark.parametrize(
    ("claim", "where"),
    [
        ("sum(k=0..n, (-1)^k*binomial(n,k)) = delta(n,0)", ""),
        ("sum(k=0..n, k^2*binomial(n,k)) = n*(n+1)*2^(n-2)", ""),
        ("sum(k=0..n, binomial(n,k)/3^k) = (4/3)^n", ""),
        ("sum(k=0..n+3, binomial(n+3-k,k)) = f(n+3)", "n >= -9"),
        ("sum(k=0..floor(n/2), binomial(n,2*k)) = 2^(n-1)", "n > 0"),
        ("sum(k=0..n, binomial(n,k)*floor(k/2)) = (n-1)*2^(n-2)", "n > 0"),
        ("sum(k=0..r, binomial(m,k)*binomial(n,r-k)) = binomial(m+n,r)", ""),  # Vandermonde
        ("sum(k=0..n, binomial(n,k)*binomial(k,m)) = 2^(n-m)*binomial(n,m)", ""),
        ("sum(k=0..m, (-1)^k*binomial(n,k)) = (-1)^m*binomial(n-1,m)", "n > 0"),
        ("sum(k=0..n, binomial(k,a)*binomial(n-k,b)) = binomial(n+1,a+b+1)", ""),
        ("binomial(n,k)*binomial(k,j) = binomial(n,j)*binomial(n-j,k-j)", ""),
        ("sum(i=0..n, sum(j=0..n, binomial(n-i,j)*binomial(n-j,i))) = f(2*n+1)", ""),
        ("2^n*F(n) = 2*sum(k=0..n, binomial(n,2*k+1)*5^k)", ""),
        ("sum(k=0..n, binomial(n,k)*2^k*F(k)) = F(3*n)", ""),
        ("5*sum(k=0..n, binomial(n,k)*F(k)*F(n-k)) = 2^n*lucas(n) - 2", ""),
        ("sum(k=0..n, binomial(n,k)*lucas(n-2*k)) = sum(k=0..n, binomial(n,k)*lucas(2*k-n))", ""),
        ("sum(k=0..n, binomial(n,k)*F(m-k)) = F(m+n)", "m >= -20"),
        ("sum(k=0..n, binomial(n-k,k)*2^(n-2*k)) = p(n)", ""),
        ("sum(k=0..n, T(n,k)) = A(n)", ""),
        ("sum(k=0..n, k*T(n,k)) = sum(j=0..n-2, A(j)*A(n-2-j))", ""),
        ("R(n,k) = sum(j=k..n, binomial(n,j)*binomial(j,k))", ""),
        ("sum(k=0..n, H(n,k)) = 1/2", ""),
        ("2*sum(k=0..n, binomial(2*n,2*k)*4^(40*k)) = (2^40+1)^(2*n) + (2^40-1)^(2*n)", ""),
        ("row(n,n+1) = (n+1)*2^n", ""),
        ("binomial(n,k) = binomial(n-1,k) + binomial(n-1,k-1)", "n > 3*k"),
        ("binomial(n,k) = binomial(n-1,k) + binomial(n-1,k-1)", "n > 10^9"),
        ("binomial(2*n,n+k) = binomial(2*n,n-k)", "-n <= k <= n"),
    ],
)
def test_proved_by_a_generating_function(claim, where):
    found = tf.prove(claim, where=where, **TEXTBOOK)
    assert found.verdict == "proved"
    assert any(region.generating_function for region in found.regions)


@pytest.mark.parametrize(
    ("claim", "shown"),
    [
        ("sum(k=0..n, binomial(n,k)) = 2^n", "1/(1 - 2*x)"),
        ("sum(k=0..n, k*binomial(n,k)) = n*2^(n-1)", "x/(1 - 2*x)^2"),
        ("sum(k=0..n, binomial(n,k)*F(k)) = F(2*n)", "x/(1 - 3*x + x^2)"),
        ("binomial(a+b,a) = binomial(a+b,b)", "1/(1 - x - y)"),
    ],
)
def test_the_evidence_is_the_common_generating_function(claim, shown):
    found = tf.prove(claim, **TEXTBOOK)
    (region,) = found.regions
    assert (region.generating_function, region.directions[0].mark) == (shown, "x")
    assert shown in str(found)


@pytest.mark.parametrize(
    ("claim", "counterexample"),
    [
        ("sum(k=0..100, binomial(n-k,k)) = f(n)", {"n": 202}),
        ("sum(k=0..n, binomial(n,k)) = 2^n + delta(n,700)", {"n": 700}),
        ("sum(k=0..n, binomial(n,k)) = 2^n = 2^n + binomial(n,90)", {"n": 90}),
        (
            "sum(k=0..min(r,20), binomial(m,k)*binomial(n,r-k)) = binomial(m+n,r)",
            {"m": 21, "n": 0, "r": 21},
        ),
    ],
)
def test_a_far_counterexample_is_the_lowest_term_of_the_difference(claim, counterexample):
    found = tf.Local(limits=tf.Limits(max_cases=50)).prove(claim, **TEXTBOOK)
    assert (found.counterexample, found.smallest) == (counterexample, True)


def test_sums_nested_five_deep_are_proved():
    sums = "".join(f"sum({j}=0..n, " for j in "abcde")
    found = tf.prove(f"{sums}f(a+b+c+d+e)))))) = {sums}f(5*n-a-b-c-d-e))))))", **TEXTBOOK)
    assert found.verdict == "proved"


def test_a_wrong_generating_function_is_never_trusted(monkeypatch):
    """Both sides come out as 0 here, and so alike."""

    def lose_every_term(ring, _, *rest):
        return generating_function(ring, {}, *rest)

    monkeypatch.setattr(comparison, "generating_function", lose_every_term)
    found = SESSION.prove("sum(k=0..n, binomial(n,k)) = 2^n")
    assert found.verdict == "checked"
    assert "disagrees with direct evaluation" in found.reason


def test_algebra_past_its_limit_leaves_a_check():
    found = SESSION.prove("sum(k=0..n, k^150*binomial(n,k)) = sum(k=0..n, k^150*binomial(n,n-k))")
    assert found.verdict == "checked"
    assert "max_work" in found.reason


def judge_at_random(seed):
    """The verdict on a random claim, once Python has confirmed all that it says."""
    variables, where, *sides = random_claim(Random(seed))
    left, right = (function(python, variables) for _, python in sides)
    claim = " = ".join(text for text, _ in sides) + "".join(f" + 0*{v}" for v in variables)
    try:
        found = SESSION.prove(claim, where=where, **NAMES)
    except tf.LimitExceededError:
        return "refused"
    assert "disagrees" not in found.reason
    is_allowed = function(where.replace(",", " and"), variables)
    spans = {"n": [range(-5, 42)], "mn": [range(-4, 6), range(-4, 28)]}[variables]
    cases = [case for case in product(*spans) if is_allowed(*case)]
    if found.verdict == "proved":
        assert all(left(*case) == right(*case) for case in cases)
        for region in filter(lambda region: region.generating_function, found.regions):
            assert_generates(region, left, 36 // len(variables) ** 2)
    elif found.verdict == "refuted":
        case = tuple(found.counterexample.values())
        assert is_allowed(*case)
        assert Fraction(found.left) == left(*case) != right(*case) == Fraction(found.right)
        size = (lambda at: sum(map(abs, at))) if "-n" in where else sum
        earlier = (c for c in cases if found.smallest and (size(c), c) < (size(case), case))
        assert all(left(*case) == right(*case) for case in earlier)
    return found.verdict


@settings(max_examples=settings().max_examples // 2)
@given(st.integers(0, 10**9))
def test_no_proved_sum_fails_and_no_counterexample_is_false(seed):
    judge_at_random(seed)
