"""A claim is judged on every case that its conditions allow, and on no others."""

from fractions import Fraction
from math import ceil, floor

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf


@pytest.mark.parametrize(
    ("claim", "where", "counterexample"),
    [
        ("f(n+k) = f(n)*f(k) + f(n-1)*f(k-1)", "n >= 0, -n <= k <= n", {"k": -1, "n": 1}),
        ("n = k", "n >= 0, k = -n", {"k": -1, "n": 1}),
        ("max(k,0) = k + 0*n", "n >= 0, k >= floor(n/2) - 3", {"k": -3, "n": 0}),
        ("max(k,-5) = k + 0*n", "n >= 0, max(k,-k) <= n", {"k": -6, "n": 6}),
    ],
)
def test_a_default_never_hides_a_negative_case(claim, where, counterexample):
    found = tf.prove(claim, where=where, let={"f": "square + domino"})
    assert (found.counterexample, found.smallest) == (counterexample, True)


@pytest.mark.parametrize(
    ("where", "natural"),
    [
        ("", "kmn"),
        ("m + n >= 1", "kmn"),
        ("k <= 5, n != -3", "kmn"),
        ("max(m,n) >= 1", "kmn"),
        ("k >= m, m >= k", "kmn"),
        ("k >= -n", "mn"),
        ("-n <= 2*k + 1", "mn"),
        ("k = -n", "mn"),
        ("n - 3 <= k <= n", "mn"),
        ("k >= m + n - 3", "mn"),
        ("m + n >= 1, k >= m - 3", "mn"),
        ("n >= 0, n + k >= 0", "m"),
        ("-n <= k <= n", "m"),
        ("min(k,n) >= -2", "m"),
        ("floor(k/2) = -4, n > k", "m"),
        ("m >= -1, n >= -m, k >= min(-n,m)", ""),
    ],
)
def test_the_variables_that_start_at_zero(where, natural):
    found = tf.prove("k + m + n = n + m + k", where=where)
    added = [condition for condition in found.where if condition not in where]
    assert added == [f"{name} >= 0" for name in natural]


def test_a_variable_with_no_least_value_counts_by_its_size():
    found = tf.Local(limits=tf.Limits(max_cases=100)).prove("k^n = k^n", where="-n <= k <= n")
    cases = [(k, n) for n in range(14) for k in range(-n, n + 1)]
    reach = sorted(abs(k) + n for k, n in cases)[100] - 1
    assert found.checked_range == f"|k| + n <= {reach}"


SMALL = st.integers(-3, 3)
LINE = st.builds("({}*n + {})".format, SMALL, SMALL)
BOUND = st.one_of(
    LINE,
    st.builds("{}({}/{})".format, st.sampled_from(["floor", "ceil"]), LINE, st.integers(2, 3)),
    st.builds("{}({},{})".format, st.sampled_from(["min", "max"]), LINE, LINE),
)
FORMS = [
    *["k >= {}", "{} < k", "k - {} >= 0", "-k <= {}", "2*k >= {}", "k == {}", "{} == 2*k"],
    *["{0} <= k <= {0} + 9", "floor(k/2) >= {}", "min(k,n) >= {}", "n + k > {}"],
]


@given(SMALL, st.builds(str.format, st.sampled_from(FORMS), BOUND), st.integers(0, 5), st.data())
def test_proved_only_if_true_wherever_the_user_bounded_it(least, bound, n, data):
    """The claim fails at just one point, which the conditions may or may not allow."""
    n, where = n + least - 1, [f"n >= {least}", bound]

    def is_allowed(n, k):
        scope = {"n": Fraction(n), "k": Fraction(k), "floor": floor, "ceil": ceil}
        return all(eval(condition, scope) for condition in where)

    edge = next((k for k in range(-70, 70) if is_allowed(n, k)), 0)
    k = edge + data.draw(st.integers(-1, 2))
    try:
        found = tf.prove(f"delta(n,{n})*delta(k,{k}) = 0", where=where)
    except tf.InvalidInputError:
        assert not any(is_allowed(n, k) for n in range(-3, 12) for k in range(-40, 40))
    else:
        assert len(found.where) == len(where)
        expected = ("refuted", {"k": k, "n": n}) if is_allowed(n, k) else ("proved", {})
        assert (found.verdict, found.counterexample) == expected
