"""Sequences that are defined by a recurrence and its first values."""

from fractions import Fraction

import gmpy2
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf


@pytest.mark.parametrize(
    "definition",
    [
        "L(n) = L(n-1) + L(n-2); L(0) = 2; L(1) = 1",
        "L(k+2) = L(k) + L(k+1), L(2) = 3, L(1) = 1",
        "L(n) = 2L(n-2) + L(n-3); L(-1) = -1; L(0) = 2; L(1) = 1; L(10) = 123;",
        "L(n+1) = (2*L(n) - L(n-1))/2 + 3*L(n-1)/2; L(0) = 1 + fibonacci(2); L(1) = 1",
        "L_n = L_{n-1} + L_{n-2}, \\quad L_0 = 2, L_1 = 1.",
        "Lₙ = Lₙ₋₁ + Lₙ₋₂; L₀ = 2; L₁ = 1",
        "L_n = fibonacci_{n-1} + fibonacci_{n+1}",
    ],
)
def test_ways_to_define_the_lucas_numbers(definition):
    assert tf.prove("L(n-k) = lucas(n-k)", define=definition).verdict == "proved"


@pytest.mark.parametrize("n", [0, 1, 2, 17, 1000, 30001])
def test_the_built_in_sequences_run_both_ways(n):
    sign = (-1) ** n
    expected = {
        f"fibonacci({n})": gmpy2.fib(n),
        f"fibonacci(-{n})": -sign * gmpy2.fib(n),
        f"lucas({n})": gmpy2.lucas(n),
        f"lucas(-{n})": sign * gmpy2.lucas(n),
    }
    for call, value in expected.items():
        assert tf.prove(f"{call} = 1/2").left == str(value)


@pytest.mark.parametrize(
    ("claim", "definition"),
    [
        ("M(n-k) = 2^(n-k) - 1", "M(n) = 2*M(n-1) + 1; M(0) = 0"),
        (
            "a(n-k) = binomial(n,2) - n*k + k*(k+1)/2",
            "a(n) = 2a(n-1) - a(n-2) + 1; a(0) = a(1) = 0",
        ),
        ("a(10^30+n) = (-1)^n", "a(n) = -a(n-1); a(0) = 1"),
        ("a(10^30) = 10^30", "a(n) = a(n-1) + 1; a(5) = 5"),
        ("lucas(n) = n", "lucas(n) = n"),
        ("fibonacci(n) = 2^n", "fibonacci(n) = 2*fibonacci(n-1); fibonacci(0) = 1"),
    ],
)
def test_proved(claim, definition):
    assert tf.prove(claim, define=definition).verdict == "proved"


def test_counts_of_tilings_do_not_run_backwards():
    found = tf.prove("f(n) = fibonacci(n+1)", where="n >= -2", let={"f": "square + domino"})
    assert (found.counterexample, found.left, found.right) == ({"n": -2}, "0", "1")
    assert tf.prove("fibonacci(-3) = 0", let={"fibonacci": "square + domino"}).verdict == "proved"


@pytest.mark.parametrize(
    ("definition", "problem"),
    [
        ("a(n) = a(n-1) + a(n-2); a(0) = 1", r"a\(1\) is missing"),
        ("a(n) = a(n-1) + a(n-2); a(0) = 1; a(2) = 1", r"a\(1\) is missing"),
        ("a(n) = a(n-10^9); a(0) = 1", r"a\(1\) is missing"),
        ("a(n) = 2*a(n-1); a(0) = 1; a(1) = 1", r"a\(1\) must be 2"),
        ("a(n) = a(n-1); a(0) = 1; a(0) = 2", "two values"),
        ("a(n) = a(n-1); a(n) = 1", "must be like"),
        ("a(n) = a(n-1); a(1) = a(0)", "must be like"),
        ("a(n) = a(n-1); a(1/2) = 1", "not a whole number"),
        ("a(n) = a(n+1); a(0) = 1", "from earlier ones"),
        ("a(n) = 0*a(n-1); a(0) = 1", "from earlier ones"),
        ("a(n) = n*a(n-1); a(0) = 1", "cannot be in a recurrence"),
        ("a(n) = a(n-1) + n; a(0) = 1", "n cannot be in a recurrence"),
        ("a(n) = a(n-1)^2; a(0) = 1", "cannot be in a recurrence"),
        ("a(n) = 1/a(n-1); a(0) = 1", "cannot be in a recurrence"),
        ("a(n) = a(n-1) + a(0); a(0) = 1", "cannot be in a recurrence"),
        ("a(2n) = a(n); a(0) = 1", "cannot be in a recurrence"),
        ("a(n,k) = a(n-1,k); a(0) = 1", "cannot be in a recurrence"),
        ("a(n) = n; a(0) = 1", "expected an operator or the end"),
        ("a(n+1) = n", "must be variables"),
        ("a(n) + 1 = n", "must begin like"),
    ],
)
def test_a_faulty_definition_is_explained(definition, problem):
    with pytest.raises(tf.InvalidInputError, match=problem) as caught:
        tf.prove("a(n) = 1", define=definition)
    assert caught.value.field == "define"


NUMBERS = st.fractions(-3, 3, max_denominator=2)


@given(
    st.lists(st.tuples(NUMBERS, NUMBERS), min_size=1, max_size=4).filter(lambda p: p[-1][0]),
    st.integers(-2, 2),
    st.integers(-3, 3),
    st.integers(-150, 150),
)
def test_every_term_is_what_the_recurrence_gives(pairs, constant, start, n):
    coefficients, order = {lag + 1: c for lag, (c, _) in enumerate(pairs)}, len(pairs)
    a = {start + i: value for i, (_, value) in enumerate(pairs)}
    rule = " + ".join(f"({c})*a(n-{lag})" for lag, c in coefficients.items())
    definition = f"a(n) = {rule} + {constant}" + "".join(f"; a({i}) = {v}" for i, v in a.items())
    for i in range(start + order, n + 1):
        a[i] = constant + sum(c * a[i - lag] for lag, c in coefficients.items())
    for i in range(start - 1, n - 1, -1):
        others = sum(coefficients[lag] * a[i + order - lag] for lag in range(1, order))
        a[i] = (a[i + order] - constant - others) / coefficients[order]
    assert Fraction(tf.prove(f"a({n}) = 1/7", define=definition).left) == a[n]
    found = tf.prove(f"a(n) = {rule} + {constant}", where="n >= -9", define=definition)
    assert found.verdict == "proved"


def test_f_is_the_fibonacci_sequence_unless_it_is_bound_or_a_variable():
    claim, lucas = "L(n)^2 - 5*F(n)^2 = 4*(-1)^n", "L(n) = L(n-1) + L(n-2); L(0) = 2; L(1) = 1"
    found = tf.prove(claim, define=lucas)
    assert (found.verdict, found.names["F"][-18:]) == ("proved", "F(0) = 0; F(1) = 1")
    assert tf.prove(claim, define=lucas, let={"F": "square + domino"}).verdict == "refuted"
    assert tf.prove("F_1 = 1").counterexample == {"F_1": 0}
