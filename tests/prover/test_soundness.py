"""Random claims, against values that share no code with the prover or the engine.

A random equation is nearly always false at once, which would test little. So most of these prove
`E = E`, for which the prover must bound E itself, and then test that the bounds are true of E.
"""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import product

import pytest
from flint import nmod_mat
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support.claims import NAMES, assert_generates, form, function, moved

import tileframework as tf

PRIME = 2**61 - 1
SESSION = tf.Local(limits=tf.Limits(max_cases=3000, max_work=200_000_000))


def numbers(low, high):
    return st.integers(low, high).map(lambda n: (f"({n})",) * 2)


def linear(variables):
    slope = st.sampled_from([0, 0, 1, 1, 1, -1, 2, -2, 3]).map(lambda n: (f"({n})",) * 2)
    template = "(" + "".join(f"{{}}*{v} + " for v in variables) + "{})"
    return st.builds(form(template), *[slope] * len(variables), numbers(-9, 9))


def indices(variables):
    plain = linear(variables)
    return st.one_of(
        plain,
        plain,
        st.builds(form("floor({}/{})", "floor(Q({},{}))"), plain, numbers(2, 3)),
        st.builds(form("ceil({}/{})", "ceil(Q({},{}))"), plain, numbers(2, 3)),
        st.builds(form("min({},{})"), plain, plain),
        st.builds(form("max({},{})"), plain, plain),
    )


@cache
def expressions(variables, depth, sums):
    index, small = indices(variables), numbers(0, 3)
    leaves = [
        index,
        *(st.builds(form(name + "({})"), index) for name in ("f", "g", "late", "lucas", "W")),
        st.builds(form("delta({},{})"), index, numbers(0, 25)),
        st.builds(form("{}^{}", "Q({})**{}"), numbers(-2, -1) | numbers(2, 3), index),
        *(st.builds(form(name + "({},{})"), index, small) for name in ("T", "R", "binomial")),
        st.builds(form("T(2*{0}+{1},{0})"), index, small),
        st.builds(form("R({0}+{1},{0})"), index, numbers(2, 5)),
    ]
    if not depth:
        return st.one_of(leaves)
    part = expressions(variables, depth - 1, sums)
    options = [part, *(st.builds(form(f"({{}} {sign} {{}})"), part, part) for sign in "-*")]
    if sums:
        j = "ji"[sums - 1]
        summed = form(
            f"sum({j}={{0}}..{{1}}, {{2}})", f"sum({{2}} for {j} in range({{0}},{{1}}+1))"
        )
        body = expressions(variables + j, depth - 1, sums - 1)
        options += [st.builds(summed, index, index, body)] * 2
    return st.one_of(options)


def attempt(claim, variables, where=()):
    """The verdict, with every variable made to appear."""
    padding = "".join(f" + 0*{variable}" for variable in variables)
    try:
        return SESSION.prove(claim + padding, where=where, **NAMES)
    except tf.LimitExceededError:
        assume(False)


def is_determined(windows):
    """Whether the last entry of every window is one fixed combination of the others."""
    rows = [[x.numerator * pow(x.denominator, -1, PRIME) % PRIME for x in w] for w in windows]
    without_last = [[*row[:-1], 0] for row in rows]
    return nmod_mat(rows, PRIME).rank() == nmod_mat(without_last, PRIME).rank()


def assert_bounds_hold(found, value):
    for region in found.regions:
        if region.generating_function:
            assert_generates(region, value, 30 // len(region.directions))
            continue
        for axis, direction in enumerate(region.directions):
            if direction.order > 40:
                continue
            steps = [min(5, (other.length or 99) - 1) for other in region.directions]
            length = min(2 * direction.order + 25, direction.length or 999)
            line = [moved(region, [*steps[:axis], i, *steps[axis + 1 :]]) for i in range(length)]
            terms, width = [value(*case) for case in line], direction.order + 1
            if windows := [terms[i : i + width] for i in range(length - width + 1)]:
                assert is_determined(windows), region


def covered(found, low, high):
    """How often each case with all variables from `low` to `high` lies in a region."""
    times = Counter()
    for region in found.regions:
        lengths = (min(d.length or 999, high - low + 1) for d in region.directions)
        cases = (moved(region, steps) for steps in product(*map(range, lengths)))
        times.update(case for case in cases if max(case) <= high)
    return times


def one_and_two_variables(one, two):
    return st.tuples(st.just("n"), one) | st.tuples(st.just("mn"), two)


@given(one_and_two_variables(expressions("n", 2, 1), expressions("mn", 1, 1)))
def test_the_bounds_in_a_proof_are_true_far_beyond_its_cases(drawn):
    variables, (text, python) = drawn
    found = attempt(f"{text} = {text}", variables)
    assume(found.verdict == "proved")
    assert covered(found, 0, 14) == Counter(product(range(15), repeat=len(variables)))
    assert_bounds_hold(found, function(python, variables))


@pytest.mark.parametrize(
    ("variables", "text"),
    [
        *(("n", text) for text in ("late(n)", "T(n,3)", "T(2*n+3,n)", "R(n,0)", "R(n+5,n)")),
        *(("mn", text) for text in ("R(m,n)", "T(2*m+1,n)", "late(m-n)*g(n)")),
    ],
)
def test_the_bounds_are_true_where_they_have_no_slack(variables, text):
    """These recurrences start late, and in a larger claim other terms would hide a wrong start."""
    found = attempt(f"{text} = {text}", variables)
    assert found.verdict == "proved"
    assert_bounds_hold(found, function(text, variables))


@settings(max_examples=settings().max_examples // 3)
@given(indices("n"), indices("nj"), indices("nj"), expressions("nji", 0, 0))
def test_the_bounds_of_a_double_sum_are_true(last, low, high, body):
    text, python = form(
        "sum(j=0..{0}, sum(i={1}..{2}, {3}))",
        "sum({3} for j in range({0}+1) for i in range({1},{2}+1))",
    )(last, low, high, body)
    found = attempt(f"{text} = {text}", "n")
    assume(found.verdict == "proved" and len(found.regions) < 12 and found.cases < 20)
    assert_bounds_hold(found, function(python, "n"))


ROWS_AND_COLUMNS = ["m+{},n+{}", "2*m+{},n+{}", "m+{},m-n+{}", "m+n+{},n+{}", "2*m+n+{},2*n+{}"]
ENTRIES = st.tuples(
    st.sampled_from(["1", "1", "m", "n", "(-1)**n", "2**m"]),
    st.sampled_from(["T", "R", "binomial"]),
    st.sampled_from(ROWS_AND_COLUMNS),
    st.integers(-4, 4),
    st.integers(-3, 3),
).map(lambda e: f"{e[0]}*{e[1]}({e[2].format(e[3], e[4])})")


@given(st.lists(ENTRIES, min_size=1, max_size=2).map(" + ".join))
def test_the_bounds_for_triangles_in_two_variables_are_true(text):
    found = attempt(f"{text} = {text}", "mn")
    assume(found.verdict == "proved")
    assert covered(found, 0, 14) == Counter(product(range(15), repeat=2))
    assert_bounds_hold(found, function(text, "mn"))


@given(expressions("n", 2, 1), st.integers(0, 12))
def test_no_proved_claim_fails_later_and_no_counterexample_comes_late(drawn, agreed):
    """The right side copies the first few values of the left, and is 0 from then on."""
    text, python = drawn
    value = function(python, "n")
    copy = "".join(f" + ({value(n)})*delta(n,{n})" for n in range(agreed))
    found = attempt(f"{text} = 0{copy}", "n")
    first = next((n for n in range(agreed, 150) if value(n)), None)
    if first is not None:
        assert (found.counterexample, Fraction(found.left)) == ({"n": first}, value(first))
    elif found.verdict == "refuted":
        assert value(found.counterexample["n"])


RELATIONS = st.sampled_from(["<", "<=", "==", "!=", ">=", ">"]).map(lambda sign: (sign, sign))


@given(st.lists(st.builds(form("{} {} {}"), indices("mn"), RELATIONS, indices("mn")), max_size=2))
def test_a_proof_covers_exactly_the_cases_that_the_conditions_allow(conditions):
    is_allowed = function(" and ".join(["True", *(python for _, python in conditions)]), "mn")
    allowed = Counter(case for case in product(range(-3, 13), repeat=2) if is_allowed(*case))
    try:
        found = attempt("0 = 0", "mn", ["m >= -3, n >= -3", *(text for text, _ in conditions)])
    except tf.InvalidInputError:
        assert not allowed
    else:
        assume(not any(region.generating_function for region in found.regions))
        assert covered(found, -3, 12) == allowed
