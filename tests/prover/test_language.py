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
        ("(n+k)^2 = n^2 + 2nk + k^2", "write n*k", "nk + k^2"),
        ("nk = kn", "write n*k", "nk = kn"),
        ("f(mn+n) = 1", "write m*n", "mn+n) = 1"),
        ("sum(j=0..n, ajn) = a", "write a*j*n", "ajn) = a"),
        ("fn = n", "or f(n)", "fn = n"),
        ("(e+1)^2 = e^2+2e+1", "2*e+1", "2e+1"),
        ("2²ᵉ⁺¹ = 2", "is this e a variable?", "²ᵉ⁺¹ = 2"),
        ("sum(j=0..n, g_j) = 1", "g is not bound", "g_j) = 1"),
        ("gₙ = 1", "g is not bound", "gₙ = 1"),
        ("fₙ⁽²⁾ = 1", "a label or a power?", "⁽²⁾ = 1"),
        ("2ⁿ⁺ = 1", "found the end", " = 1"),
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
        ({"where": "nn > 0"}, "where", r"write n\*n"),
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


@pytest.mark.parametrize(
    ("claim", "read", "verdict"),
    [
        ("2ⁿ = 2n", "2^n = 2*n", "refuted"),
        ("2ⁿ⁺¹ = 2·2ⁿ", "2^(n+1) = 2*2^n", "proved"),
        ("2⁻ⁿ = 1/2ⁿ", "2^(-n) = 1/2^n", "proved"),
        ("10² = 102", "10^2 = 102", "refuted"),
        ("fₙ² − fₙ₋₁fₙ₊₁ = (−1)ⁿ", "f(n)^2 - f(n-1)*f(n+1) = (-1)^n", "proved"),
        ("f₁₀ = 89", "f(10) = 89", "proved"),
        ("n₁ = n1", "n1 = n1", "proved"),
        ("⌊n/2⌋ + ⌈n/2⌉ = n", "floor(n/2) + ceil(n/2) = n", "proved"),
        ("sum(j=0..n, f_j) = f(n+2) - 1", "sum(j=0..n, f(j)) = f(n+2) - 1", "proved"),
        ("f_nf_n = f_(n)^2", "f(n)*f(n) = f(n)^2", "proved"),
        ("n_1 + f_0 = 1 + n_1", "n_1 + f(0) = 1 + n_1", "proved"),
        ("n_1 + n = n + n_1", "n_1 + n = n + n_1", "proved"),
        ("sum(i=lo..hi, 0) = 0", "sum(i=lo..hi, 0) = 0", "proved"),
        ("2e+1 = 20", "2e+1 = 20", "proved"),
        ("lucas + 1 = 1 + lucas", "lucas + 1 = 1 + lucas", "proved"),
    ],
)
def test_a_verdict_shows_the_claim_as_it_was_read(claim, read, verdict):
    found = tf.prove(claim, let=FIBONACCI)
    assert (found.claim, found.verdict) == (read, verdict)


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
    *r"_ { } [ ] ₙ ₁ ⁿ ⌊ ⌋ ; & $ f_ g( g_ \\ \sum \frac \binom \choose \le \delta \{".split(),  # noqa: SIM905
    *["f(", "T(", "sum(j=0..", "floor(", "min(", "binomial(", "delta(", r"\sum_{j=0}^", " "],
]
SOUP = st.lists(st.sampled_from(WORDS), max_size=12).map(" ".join) | st.text(max_size=30)
TEMPLATES = [
    *(f"({{}}{sign}{{}})" for sign in "+-*/^"),
    *(f"{name}({{}},{{}})" for name in ("T", "R", "min", "binomial", "delta")),
    *["f({})", "lucas({})", "floor({})", "sum(j=0..{}, j*{})", "sum(n={}..k, {})"],
]
WELL_FORMED = st.recursive(
    st.sampled_from(["n", "k", "0", "1", "2", "(-3)", "0.5", "1000", "10^30", "1e5000"]),
    lambda part: st.builds(str.format, st.sampled_from(TEMPLATES), part, part),
    max_leaves=6,
)


def ask(claim, **fields):
    limits = tf.Limits(max_work=10**7, max_cases=100, max_digits=10**5, max_exponent=1000)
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
    ask("n = k", define=f"g(n) = g(n-1) + {left}; g(0) = {right}")


@given(WELL_FORMED, WELL_FORMED)
def test_any_formula_gives_a_verdict_or_one_of_our_errors(left, right):
    ask(f"{left} = {right}")
    ask(f"{left} = {left}")
    ask("n + k = k + n", where=f"{left} > {right}")
