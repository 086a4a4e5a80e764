"""Tile sets with a parameter, and the residue-class theorem."""

import pytest
from support import brute_force
from support.statements import judged, listed

import tileframework as tf

THEOREM = "A(m*n+r) = a(n)^(m-r)*a(n+1)^r"
QUICK = tf.Local(limits=tf.Limits(max_cases=600, max_states=2000, max_work=10**8))


def prove(claim, where, whole, small="square + domino"):
    return QUICK.prove(claim, where=where, let={"A": whole, "a": small})


@pytest.mark.parametrize(
    ("whole", "small"),
    [
        ("square + fence(1,m-1)", "square + domino"),
        ("square + (1,m-1;3)-comb", "square + omino(3)"),
        ("2*square + 3*fence(g=m-1, w=1) + 0*domino", "2*square + 3*domino"),
        ("square + fence(1,2*m-1)", "square + fence(1,1)"),
        ("fence(1,m-1) + (1,m-1,1,2*m-1,1)-comb", "domino + shape(2,1,1)"),
    ],
)
def test_the_theorem_is_proved_for_every_m(whole, small):
    found = prove(THEOREM, "0 <= r < m", whole, small)
    assert found.verdict == "proved"
    assert "multiples of m cells apart" in found.argument[0]
    # What was proved is true of tilings that are listed one by one.
    big, one = (tf.derive(tiles).tile_set for tiles in (whole.replace("m-1", "3-1"), small))
    a = [brute_force.count(one, n) for n in range(5)]
    assert brute_force.count(big, 10) == a[3] ** 2 * a[4]


@pytest.mark.parametrize(
    ("claim", "where", "whole"),
    [
        (r"A_{mn+r}^{(m)}=a_n^{m-r}a_{n+1}^r,", "0 <= r <= m, m > 0", "square + fence(1,m-1)"),
        ("A(m*n-1)*a(n) = A(m*n)*a(n-1)", "m > 0", "square + fence(1,m-1)"),
        ("A(m*n) = fibonacci(n+1)^m", "m > 4, n >= -1", "square + fence(1,m-1)"),
        ("A((m+1)*(n+1)) = a(n+1)^(m+1)", "", "square + fence(1,m)"),
        ("A(2*m*n+m) = (a(n)*a(n+1))^m", "m > 0", "square + fence(1,2*m-1)"),
        ("A(n) = a(n)^m", "m > 0", "omino(1/m) + fence(1/m,1-1/m)"),
        ("A(m*n) = a(n)^(2*m)", "m > 0", "omino(1/2) + fence(1/2,m-1/2)"),
        ("A(n) = A(n-1) + A(n-m)", "n > 0, 0 < m < 9", "square + omino(m)"),
    ],
)
def test_other_claims_with_a_parameter_are_proved(claim, where, whole):
    assert prove(claim, where, whole).verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "where", "whole"),
    [
        (THEOREM, "0 <= r < m", "square + fence(1,m)"),
        (THEOREM, "0 <= r < m", "square + 2*fence(1,m-1)"),
        (THEOREM, "0 <= r < m", "square + m*fence(1,m-1)"),
        (THEOREM, "0 <= r < m", "square + omino(m+1)"),
        (THEOREM, "0 <= r < m", "square + fence(1,m*m-1)"),
        (THEOREM, "0 <= r < m", "square + fence(1,m-1) on circle"),
        (THEOREM, "0 <= r < m", "square + fence(1,m-1) on strip(2)"),
        (THEOREM, "0 <= r < m", "square + fence(1,m-1) avoiding FF"),
        (THEOREM, "0 <= r < m", "square + fence(1,m-1) missing (1,2)"),
        (THEOREM, "0 <= r < m", "square + fence(1,2*m-1) + fence(1,m-1) overlapping"),
        ("A(m*n+m+1) = a(n+1)^(m+1)", "m > 0", "square + fence(1,m-1)"),
    ],
)
def test_false_claims_are_refuted(claim, where, whole):
    assert prove(claim, where, whole).verdict == "refuted"


@pytest.mark.parametrize(
    ("claim", "whole", "small"),
    [
        (THEOREM, "square + fence(1,m-1)", "square + domino + omino(300)"),
        (THEOREM, "square + fence(1,m-1) + fence(1,7*m-1)", "square + domino"),
        (THEOREM, "square + fence(1,m-1) + fence(1,6)", "square + domino"),
        (THEOREM, "square + fence(1,m-1) missing (1,30)", "square + domino"),
        (THEOREM, "square + fence(1,(m-1)*(m-300)/(m-300))", "square + domino"),
        (THEOREM.replace("(m-r)", "(min(m,300)-r)"), "square + fence(1,m-1)", "square + domino"),
        (f"{THEOREM}*(1 + delta(m,300))", "square + fence(1,m-1)", "square + domino"),
    ],
)
def test_a_claim_that_fails_only_further_out_is_never_proved(claim, whole, small):
    assert prove(claim, "0 <= r < m", whole, small).verdict != "proved"


def test_the_theorem_does_not_count_by_tiles():
    names = {"let_tiles": {"A": "square + fence(1,m-1)"}, "let": {"a": "square + domino"}}
    assert tf.prove(THEOREM, where="0 <= r < m", **names).verdict == "refuted"


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"let": {"A": "square + fence(1,m-1)"}}, "at m = 0, n = 0: .* the gap must be 0 or more"),
        ({"let": {"A": "square_fence_m(m)"}}, "Write its tiles"),
        ({"let": {"A": "fence(0,m)"}}, "the width must be more than 0"),
        ({"let": {"A": "fence(1,gap)"}}, "expected a number"),
        ({"triangles": {"A": {"tiles": "fence(1,m)", "mark": "F"}}}, "cannot have a parameter"),
    ],
)
def test_a_faulty_parameter_is_explained(fields, problem):
    with pytest.raises(tf.InvalidInputError, match=problem):
        tf.prove("A(m*n) = 1", **fields)


def dealt(tiles, onto, boards, **fields):
    bijection = tf.Bijection(tiles=tiles, onto=onto, boards=boards, **fields)
    return tf.Statement(name="It", bijections=[bijection])


@pytest.mark.parametrize(
    ("tiles", "onto", "boards", "verdict", "counterexample"),
    [
        ("square_fence", "square + domino", 2, "proved", {}),
        ("square + fence(1,3)", "square_fence", 2, "proved", {}),
        ("half_square_fence", "square + domino", 2, "proved", {}),
        ("square + (1,m-1;3)-comb", "square + omino(3)", "m", "proved", {}),
        ("square + fence(1,m)", "square + domino", "m+1", "proved", {}),
        ("domino + fence(2,2)", "square + domino", 2, "checked", {}),
        ("square_fence", "square + omino(3)", 2, "refuted", {"n": 3}),
        ("square_fence", "square + 2*domino", 2, "refuted", {"n": 3}),
        ("square_fence", "domino + square", 2, "refuted", {"n": 1}),
        ("square_fence", "square + domino", 3, "refuted", {"n": 3}),
        ("square + domino", "square + domino", 2, "refuted", {"n": 2}),
        ("square + fence(1,m)", "square + domino", "m", "refuted", {"m": 2, "n": 3}),
        # These are false, but only on boards longer than those that are run.
        ("square_fence + fence(1,30)", "square + domino", 2, "checked", {}),
        ("square + fence(1,m-1)", "square + domino + omino(30)", "m", "checked", {}),
        ("square + fence(1,m-1+(m-2)*(m-3)*(m-4))", "square + domino", "m", "checked", {}),
    ],
)
def test_bijections(tiles, onto, boards, verdict, counterexample):
    (part,) = judged(dealt(tiles, onto, boards, to=6)).parts
    assert (part.verdict, part.counterexample) == (verdict, counterexample)


@pytest.mark.parametrize(
    ("tiles", "onto", "boards", "problem"),
    [
        ("square_fence on circle", "square + domino", 2, "plain line"),
        ("square_fence", "square + domino avoiding DD", 2, "plain line"),
        ("square + fence(1,m-1) overlapping", "square + domino", "m", "plain line"),
        ("square + fence(1,m-1)", "square + domino", "k", "not a parameter"),
        ("square + fence(1,m-1)", "square + domino", "1-m", "never 2 or more"),
    ],
)
def test_a_faulty_bijection_is_reported(tiles, onto, boards, problem):
    (report,) = listed(dealt(tiles, onto, boards)).skipped
    assert problem in report
