"""Numbers from other libraries, and models as ordinary Python values."""

import decimal
import pickle
from fractions import Fraction
from functools import partial

import flint
import gmpy2
import numpy as np
import pytest
import sympy

import tileframework as tf
from tileframework.model.numbers import roughly, to_integer, to_rational

HALVES = [sympy.Rational(1, 2), gmpy2.mpq(1, 2), flint.fmpq(1, 2), Fraction(np.int64(1), 2)]
HALVES += [np.float64(0.5), np.float32(0.5), np.longdouble(0.5), decimal.Decimal("0.5")]


@pytest.mark.parametrize("half", HALVES, ids=lambda half: type(half).__name__)
def test_any_librarys_half_is_a_width(half):
    width = tf.Omino(width=half).width
    assert (width, type(width.numerator)) == (Fraction(1, 2), int)


@pytest.mark.parametrize("kind", [sympy.Integer, gmpy2.mpz, flint.fmpz, np.int64, np.float64])
def test_any_librarys_integer_is_a_length(kind):
    assert to_integer(kind(10**18)) == 10**18


def test_a_float_is_its_shortest_decimal_unless_it_may_have_been_rounded():
    assert to_rational(np.float32(0.1)) == to_rational(np.float64(0.1)) == Fraction(1, 10)
    for doubtful in np.float64(1e23), np.float32(1e15), np.float64("nan"), np.True_, np.ones(2):
        with pytest.raises(tf.InvalidInputError):
            to_rational(doubtful)


def test_nothing_depends_on_the_decimal_context():
    traps = [decimal.FloatOperation, decimal.Inexact, decimal.Rounded]
    with decimal.localcontext(prec=4, rounding=decimal.ROUND_UP, traps=traps):
        assert to_integer(1e18) == 10**18
        assert to_rational(decimal.Decimal("1.000001")) == Fraction(1000001, 10**6)
        assert roughly(2_010 * 10**37) == "2.0e40"
        assert str(tf.derive("square + domino").growth_rate) == "1.61803398874989"


def test_every_result_hashes():
    def results():
        yield tf.derive("square_fence")
        yield tf.metatiles("square_fence")
        yield tf.inspect("square_fence", "SFS")
        yield tf.prove("f(n) = 1", let={"f": "square"})
        yield tf.plugin("builtin")
        yield tf.PluginDefinition(name="x", tiles=[{"kind": "shape", "segments": [1]}])

    assert set(results()) == set(results())


def test_a_function_can_be_sent_to_another_process_after_a_call():
    assert tf.count("square_fence", 8) == 25
    assert pickle.loads(pickle.dumps(partial(tf.count, "square_fence")))(8) == 25
