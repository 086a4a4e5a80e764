"""Reading claims, conditions and bindings: a result or a clear error, whatever the text."""

import contextlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf

FIBONACCI = {"f": "square + domino"}


@pytest.mark.parametrize(
    ("claim", "problem", "rest"),
    [
        ("f(n) + * 2 = 1", "expected a number", "* 2 = 1"),
        ("f(n)", "expected '='", ""),
        ("f(n) <= 1", "expected '='", "<= 1"),
        ("f(n = 1", "expected ')'", "= 1"),
        ("g(n) = 1", "g is not bound", "g(n) = 1"),
        ("1 = flor(n)", "did you mean floor?", "flor(n)"),
        ("1 = f(n,2)", "takes 1 argument, not 2", "f(n,2)"),
        ("1 = min(n)", "takes 2 or more arguments", "min(n)"),
        ("1 = f + 1", "f is not a variable", "f + 1"),
        ("1/2n = 1", "part of the denominator?", "n = 1"),
        ("2^2n = 1", "part of the exponent?", "n = 1"),
        ("sum(j=0, n, j) = 1", "expected '..'", ", n, j) = 1"),
        ("sum(f=0..n, 1) = 1", "f is a function", "f=0..n, 1) = 1"),
        ("n! = 1", "expected '='", "! = 1"),
        ("__import__('os') = 1", "is not bound", "__import__('os') = 1"),
    ],
)
def test_a_syntax_error_points_at_its_place(claim, problem, rest):
    with pytest.raises(tf.InvalidInputError) as caught:
        tf.prove(claim, let=FIBONACCI)
    message, shown, caret = caught.value.message.split("\n")
    assert problem in message
    assert shown[caret.index("^") :] == rest
    assert caught.value.field == "claim"


@pytest.mark.parametrize(
    ("fields", "field", "problem"),
    [
        ({"where": "k > 0"}, "where", "there is no variable k"),
        ({"where": "n"}, "where", "expected a comparison"),
        ({"where": "n^2 > 4"}, "where", "must be linear"),
        ({"let": {"f": "squar"}}, "let.f", "did you mean square"),
        ({"let": {"2f": "square"}}, "let.2f", "must be a name"),
        ({"let": {"sum": "square"}}, "let.sum", "is built in"),
        ({"let": FIBONACCI, "let_tiles": FIBONACCI}, "let_tiles.f", "bound twice"),
        ({"triangles": {"T": {"tiles": "square", "mark": "F"}}}, "triangles.T", "no tile has"),
        ({"riordan": {"R": {"p": "1", "q": "1+x"}}}, "riordan.R", "must be 0 at x = 0"),
        ({"define": "g(n) = g(n-1)"}, "define", r"g\(0\) is missing"),
        ({"define": "g(n) = n + k"}, "define", "there is no variable k"),
        ({"define": "g(n,n) = n"}, "define", "n is a parameter twice"),
        ({"let": "f=square"}, "let", "must"),
    ],
)
def test_an_error_names_the_field_at_fault(fields, field, problem):
    with pytest.raises(tf.InvalidInputError, match=problem) as caught:
        tf.prove("n = n", **fields)
    assert caught.value.field == field


def test_a_variable_means_its_nearest_binding():
    found = tf.prove("sum(n=0..n, g(n)) = binomial(n+2,3)", define="g(j) = sum(n=0..j, n)")
    assert found.verdict == "proved"


def test_nesting_stays_within_the_stack_whatever_the_limit():
    session = tf.Local(limits=tf.Limits(max_nesting=10**6))
    assert session.prove("floor(1+2*" * 100 + "n" + ")" * 100 + " = 0").verdict == "refuted"
    with pytest.raises(tf.InvalidInputError, match="never nest"):
        session.prove("(" * 2000 + "n" + ")" * 2000 + " = n")


WORDS = [
    *"n k j f T 0 1 2 99 10^9 1e999 .5 ½ ² é + - − * / ^ ** ( ) , .. = < >= != and".split(),  # noqa: SIM905
    *["f(", "T(", "sum(j=0..", "floor(", "min(", "binomial(", "delta(", " "],
]
SOUP = st.lists(st.sampled_from(WORDS), max_size=12).map(" ".join) | st.text(max_size=30)
TEMPLATES = [
    *(f"({{}}{sign}{{}})" for sign in "+-*/^"),
    *(f"{name}({{}},{{}})" for name in ("T", "R", "min", "binomial", "delta")),
    *["f({})", "floor({})", "sum(j=0..{}, j*{})", "sum(n={}..k, {})"],
]
WELL_FORMED = st.recursive(
    st.sampled_from(["n", "k", "0", "1", "2", "(-3)", "0.5", "1000", "10^30", "1e5000"]),
    lambda part: st.builds(str.format, st.sampled_from(TEMPLATES), part, part),
    max_leaves=6,
)


def ask(claim, **fields):
    limits = tf.Limits(max_work=10**6, max_cases=100, max_digits=10**5, max_exponent=1000)
    with contextlib.suppress(tf.InvalidInputError, tf.LimitExceededError):
        found = tf.Local(limits=limits).prove(
            claim,
            let=FIBONACCI,
            triangles={"T": {"tiles": "square_fence", "mark": "F"}},
            riordan={"R": {"p": "1/(2-x)", "q": "x"}},
            **fields,
        )
        assert str(found).startswith(found.to_json()["verdict"])


@given(SOUP, SOUP)
def test_any_text_gives_a_verdict_or_one_of_our_errors(left, right):
    ask(f"{left} = {right}")
    ask("n = k", where=left)
    ask("n = k", define=[f"g(n) = {left}", right])


@given(WELL_FORMED, WELL_FORMED)
def test_any_formula_gives_a_verdict_or_one_of_our_errors(left, right):
    ask(f"{left} = {right}")
    ask(f"{left} = {left}")
    ask("n + k = k + n", where=f"{left} > {right}")
