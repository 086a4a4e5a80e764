"""Claims pasted from LaTeX."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf

NAMES = {
    "let": {"f": "square + domino", "A2": "square_fence"},
    "triangles": {"T": {"tiles": "square + domino", "mark": "D"}},
}
QUICK = tf.Local(limits=tf.Limits(max_cases=30, max_work=10**7))


@pytest.mark.parametrize(
    ("side", "read"),
    [
        (r"\sum_{j=0}^nf_j^2+1", "sum(j=0..n, f(j)^2) + 1"),
        (r"\sum_{j=0}^n(j+1)\cdot f_j-n", "sum(j=0..n, (j+1)*f(j)) - n"),
        (r"2\sum_{i=0}^ni\sum_{j=i}^{2n}j", "2*sum(i=0..n, i*sum(j=i..2*n, j))"),
        (r"\displaystyle\sum\limits^n_{k=1}k", "sum(k=1..n, k)"),
        (r"\sum_{0<k\le n}k", "sum(k=0+1..n, k)"),
        (r"\binom nk+\tbinom{n}{2}+\dbinom{n}3", "binomial(n,k) + binomial(n,2) + binomial(n,3)"),
        (r"{n+1\choose k}", "binomial(n+1,k)"),
        (r"\tfrac12n+\dfrac{n(n+1)}{2}", "(1/2)*n + n*(n+1)/2"),
        (r"\frac{1}{2\cdot3^n}", "1/(2*3^n)"),
        (r"\left\lfloor\frac n2\right\rfloor\lceil n/2\rceil", "floor(n/2)*ceil(n/2)"),
        (r"\floor{n/2}\ceil*{n/3}", "floor(n/2)*ceil(n/3)"),
        (r"\delta_{n,0}\,\delta_{0,k}", "delta(n,0)*delta(0,k)"),
        (r"2mn\;f_{mn}", "2*m*n*f(m*n)"),
        (r"n2^{n-1}3^nf_n", "n*2^(n-1)*3^n*f(n)"),
        (r"f_n+1+f_2n+n^2k^{1}", "f(n) + 1 + f(2)*n + n^2*k^1"),
        (r"f^2_n\times f_{n}^{2}", "f(n)^2*f(n)^2"),
        (r"T_{n-1,k}+nA2_n", "T(n-1,k) + n*A2(n)"),
        (r"\bigl[n+1\bigr]\left(-1\right)^{n}", "(n+1)*(-1)^n"),
        (r"\max(n,k)\min\{n,2\}", "max(n,k)*min(n,2)"),
        (r"n_1n_{12}\ell\alpha", "n_1*n_12*l*α"),
        (r"\mathrm{lucas}_{-n}+fibonacci(n)", "lucas(-n) + fibonacci(n)"),
        (r"f_{n}²−𝑛", "f(n)^2 - n"),
    ],
)
def test_how_a_formula_is_read(side, read):
    assert QUICK.prove(f"{side} = -7.", **NAMES).claim == f"{read} = -7"


@pytest.mark.parametrize(
    "text",
    [
        "\\[\nf_n=f_{n-1}+f_{n-2}, \\qquad n\\ge1.\n\\]",
        r"$f_n=f_{n-1}+f_{n-2}$, $n\geq 1$",
        r"\begin{align*}\label{e:f} f_n&=f_{n-1}\\&+f_{n-2}, & n\ge1,\\\end{align*}",
        r"f_n=f_{n-1}+f_{n-2} \quad\text{for } n \ge 1;",
    ],
)
def test_layout_is_passed_over_and_a_final_inequality_is_a_condition(text):
    found = tf.prove(text, **NAMES)
    assert (found.claim, found.where) == ("f(n) = f(n-1) + f(n-2)", ("n >= 1",))
    assert found.verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "problem", "rest"),
    [
        (r"f_{n} = 2^10", "{10}, or {1} times 0", "10"),
        ("f_2n = 1", "{2n}, or {2} times n", "2n = 1"),
        (r"f_n^{(2)} = 1", "a label or a power?", "{(2)} = 1"),
        (r"f^{(r)}_n = 1", "a label or a power?", "{(r)}_n = 1"),
        (r"f^2_{n}^2 = 1", "a second power", "^2 = 1"),
        (r"g_{n+1} = 1", "g is not bound", "g_{n+1} = 1"),
        (r"g(n) = f_{n}", "g is not bound", "g(n) = f_{n}"),
        (r"f^2(n) = \frac12", "expected '_'", r"(n) = \frac12"),
        (r"2\frac12 = 1", "one number or a product?", r"\frac12 = 1"),
        (r"1\,000 = 0", "one number or a product?", "000 = 0"),
        (r"f_{n} = 1e5", "is this e a variable?", "1e5"),
        (r"1/2f_{n} = 1", "part of the denominator?", "f_{n} = 1"),
        (r"[n/2] = f_{n}", "is this a floor?", "[n/2] = f_{n}"),
        (r"2{n+1} = 1", "braces print nothing", "{n+1} = 1"),
        (r"n = n \\ k = k", "a new formula", "k = k"),
        (r"n = n \quad -k = k", "a new formula", "-k = k"),
        (r"f_{n} = 1, n = 0", "a claim or a condition?", "n = 0"),
        (r"\sum_k k = 1", "both ends of the sum", "k k = 1"),
        (r"\sum_{k\ge0} k = 1", "both ends of the sum", r"\ge0} k = 1"),
        (r"\sum_{k=0}^\infty k = 1", r"\infty has no meaning", r"\infty k = 1"),
        (r"\pi = 3", r"\pi has no meaning", r"\pi = 3"),
        (r"\input{x} = 1", r"\input has no meaning", r"\input{x} = 1"),
        (r"\delta_{n0} = 1", "takes 2 arguments", r"\delta_{n0} = 1"),
        (r"\binom{n}{k}_q = 1", "expected '='", "_q = 1"),
    ],
)
def test_what_is_uncertain_is_an_error_at_its_place(claim, problem, rest):
    with pytest.raises(tf.InvalidInputError) as caught:
        tf.prove(claim, **NAMES)
    message, shown, caret = caught.value.message.split("\n")
    assert problem in message
    assert shown[caret.index("^") :] == rest


@pytest.mark.parametrize("opening", ["{", r"\frac1{", "f_{", "2^{", r"\sum_{j=0}^n", "["])
def test_nesting_is_limited(opening):
    with pytest.raises(tf.LimitExceededError, match="max_nesting"):
        tf.prove(opening * 500 + r"\frac12 = 1", **NAMES)


TEMPLATES = [
    *(f"({{}}){sign}({{}})" for sign in "+-*"),
    *["-({})", "({})/3", "({})^2", "floor(({})/2)", "f({})", "T({},{})", "binomial({},{})"],
    *["delta({},{})", "max({},{})", "sum(j=0..n, {}-j)", "sum(j=1..2, j*({}))*({})"],
]
SIDES = st.recursive(
    st.sampled_from(["n", "k", "2", "12"]),
    lambda part: st.builds(str.format, st.sampled_from(TEMPLATES), part, part),
    max_leaves=5,
)


@given(SIDES)
def test_a_claim_means_the_same_as_typed_as_typeset_and_as_shown(side):
    def value(claim):
        return tf.prove(claim, where="n = 3, k = 2", **NAMES)

    try:
        typed = value(f"{side} = 1/7 + 0*n*k")
    except tf.InvalidInputError:
        return
    typeset = value(typed.latex.partition(r", \quad")[0])
    assert typed.left == typeset.left == value(typeset.claim).left != ""
