from random import Random

import pytest
from flint import fmpz_mod_poly_ctx
from hypothesis import given
from hypothesis import strategies as st

from tileframework.engine.series import euclid
from tileframework.engine.series.fitting import fit_modulo, primes_below, prove_series


@given(
    st.sampled_from([2, 3, 101, 2**61 - 1]), st.integers(0, 40), st.integers(0, 9), st.integers()
)
def test_a_fit_is_flints_minimal_polynomial(prime, order, spare, seed):
    random = Random(seed)
    terms = [random.randrange(prime) * random.randrange(2) for _ in range(order)]
    weights = [random.randrange(prime) * random.randrange(2) for _ in range(order)]
    while len(terms) < 2 * order + spare:
        terms.append(sum(map(int.__mul__, weights, reversed(terms))) % prime)
    expected = list(map(int, fmpz_mod_poly_ctx(prime).minpoly(terms).coeffs()))[::-1]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(euclid, "_PLAIN_UP_TO", 2)
        assert fit_modulo(prime, terms) == expected


def test_an_unlucky_prime_does_not_shorten_the_recurrence():
    prime = next(primes_below(2**62))
    assert prove_series([1 + prime * 2**n for n in range(4)]).denominator == (1, -3, 2)


def test_terms_that_break_their_order_bound_give_no_series():
    with pytest.raises(ArithmeticError):
        prove_series([0, 0, 0, 0, 0, 1])
