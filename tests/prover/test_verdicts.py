"""What is proved, what is refuted and where, and what is only checked."""

import gmpy2
import pytest

import tileframework as tf

NAMES = {
    "let": {
        "f": "square + domino",
        "t": "square + domino + omino(3)",
        "late": "fence(1,1) + shape(1,1,2,1,1)",
        "none": "fence(2,1)",
        "slow": "square + omino(40)",
        "slower": "square + omino(900)",
    },
    "triangles": {"T": {"tiles": "square + domino", "mark": "D"}},
    "riordan": {"P": {"p": "1/(1-x)", "q": "x/(1-x)"}, "H": {"p": "1/(2-x)", "q": "x"}},
    "define": ["F(n) = f(n-1)", "L(n) = F(n+1) + F(n-1)"],
}
OUTSIDE = "binomial(2n,n)"


def prove(claim, where=(), **limits):
    return tf.Local(limits=tf.Limits(**limits)).prove(claim, where=where, **NAMES)


@pytest.mark.parametrize(
    ("claim", "where"),
    [
        ("F(n-1)*F(n+1) - F(n)^2 = (-1)^n", "n>=1"),  # Cassini
        ("F(n)^2 - F(n-r)*F(n+r) = (-1)^(n-r)*F(r)^2", "n>=r>=0"),  # Catalan
        ("F(m)*F(n+1) - F(m+1)*F(n) = (-1)^n*F(m-n)", "m>=n"),  # d'Ocagne
        ("F(n+i)*F(n+j) - F(n)*F(n+i+j) = (-1)^n*F(i)*F(j)", ""),  # Vajda
        ("F(n)^4 - F(n-2)F(n-1)F(n+1)F(n+2) = 1", "n>=2"),  # Gelin and Cesàro
        ("L(n)^2 - 5F(n)^2 = 4(-1)^n", "n>0"),
        ("5*sum(j=0..n, F(j)*F(n-j)) = n*L(n) - F(n)", ""),
        ("sum(j=0..n, F(j)/2^j) = 2 - F(n+3)/2^n", ""),
        ("2*sum(j=0..n, t(j)) = t(n+2) + t(n) - 1", ""),
        ("sum(i=1..n, i^3) = sum(i=1..n, i)^2 = binomial(n+1,2)^2", ""),
        ("sum(i=0..n, sum(j=i..n, f(j))) = sum(j=0..n, (j+1)*f(j))", ""),
        ("sum(j=0..n, floor(j/2)) = floor(n/2)*ceil(n/2)", ""),
        ("sum(j=0..2n, min(j,2n-j)) = n^2", ""),
        ("sum(j=0..n+9, f(n-j)) = f(n+2) - 1", ""),
        ("sum(j=a..b, 1) = max(0, b-a+1)", "a>=-5, b>=-5"),
        ("sum(j=n..3, f(j)) = 0", "n>3"),
        ("f(10-n) = 0", "n>10"),
        ("f(n) = delta(n,0) + f(n-1) + f(n-2)", "n>=-10^12"),
        ("late(n) = 2*late(n-4)", "n>=5"),
        ("none(n) = delta(n,0) = 0^n", ""),
        ("slow(n) = 1", "n<40"),
        ("(-1)^n = 1", "2*floor(n/2) = n"),
        ("delta(n,3) = 0", "n != 3"),
        ("f(n/2) = f(floor(n/2))", "n = 2*ceil(n/2)"),
        ("sum(k=0..n, binomial(n,k)) = 2^n", "n<=30"),
        ("T(n,2) = binomial(n-2,2)", ""),
        ("T(2n+1,n) = n+1", ""),
        ("T(n,k) = binomial(n-k,k)", ""),
        ("k*P(n,k) = n*P(n-1,k-1)", ""),
        ("sum(k=0..2, P(n,k)) = 1 + n*(n+1)/2", ""),
        ("H(n,1) = 1/2^n", "n>0"),
        ("binomial(-1,0) = binomial(2,3) = binomial(2,-1) = 0", ""),
        ("-2^2 + 2^-1 + 0^0 = -2.5", ""),
        ("f(n)² − f(n−1)·f(n+1) = (−1)^n", "n ≥ 0"),
    ],
)
def test_proved(claim, where):
    assert prove(claim, where).verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "where", "counterexample"),
    [
        ("slow(n) = 1", "", {"n": 40}),
        ("slower(n) = 1", "", {"n": 900}),
        ("sum(j=1..n, slower(j)) = n", "", {"n": 900}),
        ("slow(n)*slow(m) = 1", "", {"m": 0, "n": 40}),
        ("slow(floor(n/7)) = 1", "", {"n": 280}),
        ("delta(n,5000) = 0", "", {"n": 5000}),
        ("delta(n,10^30) = 0", "", {"n": 10**30}),
        ("delta(m,700)*delta(n,m+1) = 0", "", {"m": 700, "n": 701}),
        ("f(n-300) = 0", "", {"n": 300}),
        ("f(300-n) = f(299-n) + f(298-n)", "", {"n": 300}),
        ("min(n,10^6) = n", "", {"n": 10**6 + 1}),
        ("floor(n/500) = 0", "", {"n": 500}),
        ("binomial(n,200) = 0", "", {"n": 200}),
        ("sum(j=200..n, 1) = 0", "", {"n": 200}),
        ("sum(j=n..200, 1) = 201 - n", "", {"n": 202}),
        ("sum(j=0..n, delta(j,150)*delta(n-j,150)) = 0", "", {"n": 300}),
        ("sum(j=0..n, delta(3j,n+400)) = 0", "", {"n": 200}),
        ("late(n) = 2*late(n-4)", "n>=4", {"n": 4}),
        ("F(n-1)*F(n+1) - F(n)^2 = (-1)^n", "", {"n": 0}),
        ("f(n+1) = f(n) + f(n-1)", "n>=-7", {"n": -1}),
        ("f(n+k+1) = f(n+k) + f(n+k-1)", "n>=k>=-2", {"k": -2, "n": 1}),
        ("n*(n-1)(n-2)(n-3)(n-4)(n-5) = 0", "", {"n": 6}),
        ("T(n,30) = 0", "", {"n": 60}),
        ("T(n-40,k-30) = 0", "", {"k": 30, "n": 40}),
        ("P(n,k) = P(n-1,k) + P(n-1,k-1)", "", {"k": 0, "n": 0}),
        ("1 = 1 = 2", "", {}),
        (f"slower(n) + {OUTSIDE} = 1 + {OUTSIDE}", "", {"n": 900}),
        (f"delta(n,600)*{OUTSIDE} = 0", "", {"n": 600}),
        ("binomial(slower(n),2) = 0", "", {"n": 900}),
        ("2^n = n^n + 1", "n>0", {"n": 2}),
    ],
)
def test_refuted_at_the_smallest_counterexample(claim, where, counterexample):
    found = prove(claim, where)
    assert (found.verdict, found.counterexample) == ("refuted", counterexample)
    assert found.smallest


def test_a_refutation_gives_both_sides_exactly():
    found = prove("f(n+30000)/3 = -1/2")
    assert (found.left, found.right) == (f"{gmpy2.fib(30001)}/3", "-1/2")


def test_a_far_counterexample_outside_the_class_is_not_called_smallest():
    found = prove("delta(n,10^9)/(n+1) = 0", max_cases=500)
    assert (found.counterexample, found.smallest) == ({"n": 10**9}, False)


@pytest.mark.parametrize(
    "claim",
    [
        "sum(k=0..n, binomial(n,k)^2) = binomial(2n,n)",
        "sum(j=1..n, 1/(j*(j+1))) = n/(n+1)",
        "P(n,k)^2 = binomial(n,k)^2",
        "2^(2^n) = 2^(2^n)",
        # Both are false, and no check could find that out.
        "delta(n^2,10^20) = 0",
        "0/(n^2 - 10^20) = 0",
    ],
)
def test_outside_the_class_is_only_checked(claim):
    found = prove(claim, max_cases=200)
    assert (found.verdict, found.regions) == ("checked", ())
    assert "<=" in found.checked_range
    assert found.reason
    assert "not a proof" in str(found)


def test_the_checked_range_is_what_was_checked():
    assert prove("delta(n^2,10^4) = 0", max_cases=100).checked_range == "n <= 99"
    assert prove("delta(n^2,10^4) = 0", max_cases=101).counterexample == {"n": 100}


def test_a_proof_with_too_many_cases_is_no_proof():
    found = prove("slow(n)^3 = (slow(n-1) + slow(n-40))^3", "n>40", max_cases=30, max_work=10**8)
    assert found.verdict == "checked"
    assert "max_cases" in found.reason


def test_a_sequence_too_large_to_derive_is_still_probed():
    found = prove("slower(n) = 1", max_derive_states=100, max_cases=1000)
    assert found.counterexample == {"n": 900}


def test_a_triangle_too_large_to_derive_is_still_probed():
    rare = {"W": {"tiles": "square + omino(500)", "mark": "R"}}
    found = tf.prove("W(n,k) = delta(k,0)", triangles=rare)
    assert (found.counterexample["n"], found.counterexample["k"]) == (500, 1)


def test_far_entries_of_a_triangle():
    assert prove("T(n,3) = binomial(n-3,3)", "n >= 10^9").verdict == "proved"
    assert prove("T(600,k) = binomial(600-k,k)").verdict == "proved"


def test_a_proof_shows_its_bounds():
    (region,) = prove("f(n)^2 = f(n)*f(n)", "n>=3").regions
    (direction,) = region.directions
    assert (region.start, direction.step, direction.length) == ({"n": 3}, {"n": 1}, None)
    assert direction.order == region.cases == 3  # The roots are φ², -1 and 1/φ².


def test_the_default_lower_bound_is_stated():
    assert prove("n + k = k + n", "k + n >= 1").where == ("k + n >= 1", "k >= 0", "n >= 0")


@pytest.mark.parametrize("where", ["n<0", "n>5, n<6", "n>k>n", "2n=2k+1", "1=2", "n!=n"])
def test_conditions_that_leave_no_cases_get_no_verdict(where):
    with pytest.raises(tf.InvalidInputError, match="leave no cases"):
        prove("n = k + 1", where)


@pytest.mark.parametrize(
    ("claim", "message"),
    [
        ("n/n = 1", "at n = 0: there is a division by zero"),
        ("0/(n-10^6) = 0*delta(n,10^6)", "at n = 1000000: there is a division by zero"),
        ("0^(5-n) = delta(n,5)", "at n = 6: there is a division by zero"),
        ("f(n/2) = f(n/2)", "at n = 1: an index is 1/2"),
        ("4^(n/2) = 2^n", "at n = 1: an exponent is 1/2"),
        ("sum(j=0..n/2, 0) = 0", "at n = 1: a sum's bound is 1/2"),
    ],
)
def test_a_case_with_no_value_is_an_error(claim, message):
    with pytest.raises(tf.InvalidInputError, match=message):
        prove(claim, max_cases=200)


@pytest.mark.parametrize(
    ("claim", "limit"),
    [
        ("10^10^10 = 1", "max_exponent"),
        ("n^(10^9) = n", "max_exponent"),
        ("(10^99999)^99999 = 1", "max_digits"),
        ("f(10^12) = 1", "max_digits"),
        ("binomial(10^12,10^11) = 1", "max_digits"),
        ("2^n*delta(n,10^9) = 0", "max_exponent"),
        ("sum(j=0..10^15, j) = 1", "max_work"),
        ("P(10^9,5) = 1", "max_work"),
        ("(" * 41 + "1" + ")" * 41 + " = 1", "max_nesting"),
        ("-" * 50 + "1 = 1", "max_nesting"),
        ("+".join(f"x{i}" for i in range(41)) + " = 1", "max_nesting"),
        ("1+" * 5000 + "1 = 1", "max_expression_length"),
    ],
    ids=lambda value: value[:30],
)
def test_limits(claim, limit):
    with pytest.raises(tf.LimitExceededError) as refusal:
        prove(claim)
    assert refusal.value.metadata["limit"] == limit


@pytest.mark.parametrize("claim", ["f(n+10^9) = 1", "fibonacci(-10^12) = 1", "T(10^4000,10^5) = 1"])
def test_a_refusal_advises_only_what_prove_offers(claim):
    with pytest.raises(tf.LimitExceededError) as refusal:
        prove(claim)
    assert "mod" not in refusal.value.message


def test_sums_that_are_beyond_proof_and_too_long_to_check_are_refused():
    sums = "".join(f"sum({j}=0..n, " for j in "abcde")
    with pytest.raises(tf.LimitExceededError, match="max_work"):
        prove(f"{sums}f(a*b+c+d+e)))))) = {sums}f(e*d+c+b+a))))))", max_work=10**8)


def test_long_convolutions_of_high_order_are_proved():
    """The first 40-omino, if there is one, has only squares before it."""
    assert prove("slow(n) = 1 + sum(j=0..n-40, slow(n-40-j))").verdict == "proved"
    left = "sum(j=0..floor((n-3)/3), (j+1)*floor(j/2)*slow(n-3-3*j)*t(j))"
    right = "sum(j=1..floor(n/3), j*floor((j-1)/2)*slow(n-3*j)*t(j-1))"
    assert prove(f"{left} = {right}").verdict == "proved"


def test_formulas_cannot_multiply_the_work_without_limit():
    doubling = ["g0(n) = n", *(f"g{i + 1}(n) = g{i}(n) + g{i}(n)" for i in range(35))]
    session = tf.Local(limits=tf.Limits(max_work=10**6, max_cases=100))
    with pytest.raises(tf.LimitExceededError, match="max_work"):
        session.prove("g35(n) = 2^35*n", define=doubling)
