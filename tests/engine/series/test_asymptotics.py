"""Asymptotics and limits, against closed forms and against exact counts far out."""

from fractions import Fraction

import pytest
from engine.boards.test_against_exact_covers import BY, PROBLEMS, longest, select
from engine.counts.test_weights import NUMBERS, SLOW, ask
from flint import arb, fmpq, fmpz_poly
from hypothesis import assume, given
from hypothesis import strategies as st

import tileframework as tf
from tileframework.engine.series.growth import growth_rate
from tileframework.engine.series.rational import Series

FAR = 5040


def as_ball(value):
    return arb(fmpq(value.numerator, value.denominator))


@given(PROBLEMS, BY, st.data())
def test_asymptotics_fit_the_far_counts(tiles, by, data):
    options = select(data, tiles, range(min(3, longest(tiles)) + 1))[0] | {"by": by}
    symbols = st.sampled_from(tiles.symbols)
    options |= data.draw(st.sampled_from([{}, {"total": "all"}]))
    options["weight"] = data.draw(st.dictionaries(symbols, st.sampled_from(NUMBERS), max_size=1))
    found = ask("derive", tiles, **options)
    assume(len(found.denominator) <= 25 and found.order_bound < 60)
    if not (shape := found.asymptotics):
        is_signed = any(weight.startswith("-") for weight in options["weight"].values())
        assert is_signed or found.growth_rate == "0"
        return
    constants = list(map(float, shape.constants))
    counts = ask("terms", tiles, FAR + 2 * shape.period + 12, start=FAR, **options)
    for n, count in enumerate(counts, FAR):
        ratio = float(as_ball(count) / n**shape.power / arb(found.growth_rate) ** n)
        error = (0.1 if shape.power else 1e-6) * max(map(abs, constants))
        assert ratio == pytest.approx(constants[n % shape.period], abs=error)
    shifts = (constants[k:] + constants[:k] for k in range(1, shape.period))
    assert any(constants) and constants not in shifts


@SLOW
@given(PROBLEMS, BY, st.data())
def test_limits_fit_the_far_statistics(tiles, by, data):
    options = select(data, tiles, range(min(3, longest(tiles)) + 1))[0] | {"by": by}
    assume(ask("derive", tiles, **options).order_bound <= 12)
    limits, step = ask("stats", tiles, **options).tiles, 840
    pairs = [[ask("stats", tiles, k * step + r, **options) for k in (1, 2)] for r in range(6)]
    pairs = [(near.tiles, far.tiles) for near, far in pairs if far.count]
    for index, limit in enumerate(limits):
        for name in ("mean", "variance"):
            gains = (getattr(far[index], name) - getattr(near[index], name) for near, far in pairs)
            slopes = [float(gain / step) for gain in gains]
            if (value := getattr(limit, name)) is not None:
                assert slopes == pytest.approx([float(value)] * len(slopes), abs=0.01)
            elif slopes:
                assert max(slopes) > 3 or max(slopes) - min(slopes) > 1e-3


@pytest.mark.parametrize(
    ("tiles", "options", "rate", "power", "constants"),
    [
        ("square_fence", {}, "1.61803398874989", 0, ["0.523606797749979"]),
        ("domino + omino(4)", {}, "1.27201964951407", 0, ["0.723606797749979", "0"]),
        # The total is about n F(n+1) (5 - √5)/10, and F(n+1) is φ^(n+1)/√5.
        ("square + domino", {"total": "D"}, "1.61803398874989", 1, ["0.2"]),
        # C(n - 3, 3) tilings.
        ("square + domino", {"with_tiles": "D=3"}, "1", 3, ["0.166666666666667"]),
        # Change for n in coins of 7, 11 and 13, whose period of 1,001 is only in the lower terms.
        (
            "A=omino(7) + B=omino(11) + C=omino(13) avoiding BA, CA, CB",
            {},
            "1",
            2,
            ["0.0004995004995005"],
        ),
        # All dominoes in 2 ways, or all trominoes in 3.
        ("domino + T=omino(3) on circle avoiding DT", {}, "1", 0, list("502320")),
        ("square + domino", {"weight": "S=1/2, D=1/2"}, "1", 0, ["0.666666666666667"]),
        ("square + domino", {"weight": "D=-1"}, "1", 0, ["1", "1", "0", "-1", "-1", "0"]),
        ("square + domino", {"weight": "S=-2, D=-1"}, "1", 1, ["1", "-1"]),
        ("square missing (1,1)", {"weight": "S=2/3"}, "0.666666666666667", 0, ["1.5"]),
    ],
)
def test_known_asymptotics(tiles, options, rate, power, constants):
    found = tf.derive(tiles, **options).to_json()
    assert found["growth_rate"] == rate
    assert found["asymptotics"] == {
        "period": len(constants),
        "power": power,
        "constants": constants,
    }


@pytest.mark.parametrize(
    ("tiles", "options", "rate"),
    [
        ("fence(1,1) + square", {"with_tiles": "F=1,S=1"}, "0"),
        ("square + domino", {"weight": "D=-2"}, "1.4142135623731"),
        ("square + domino", {"weight": "D=x"}, ""),
    ],
)
def test_no_asymptotics(tiles, options, rate):
    found = tf.derive(tiles, **options)
    assert (found.growth_rate, found.asymptotics) == (rate, None)


@given(st.lists(st.integers(-3, 3), min_size=1, max_size=9).filter(any), st.integers(1, 2))
def test_the_growth_of_a_signed_series_is_its_largest_root(coefficients, repeats):
    series = Series.of(fmpz_poly([1]), fmpz_poly([1, *coefficients]) ** repeats)
    expected = max(1 / float(abs(root)) for root, _ in series.bottom.complex_roots())
    assert float(growth_rate(series, signed=True)) == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize(
    ("tiles", "options", "symbol", "mean", "variance"),
    [
        ("square + domino", {}, "D", "0.276393202250021", "0.0894427190999916"),
        ("square + fence(1,999)", {}, "F", "0.276393202250021", "0.0894427190999916"),
        ("square + domino on circle", {}, "D", "0.276393202250021", "0.0894427190999916"),
        ("square + 3*domino", {"by": "tiles"}, "D", "0.75", "0.1875"),
        ("domino + omino(4)", {}, "R", "0.138196601125011", "0.0447213595499958"),
        ("domino on strip(3)", {}, "D", "1.5", "0"),
        ("square + domino avoiding SD", {}, "D", "0.25", None),
        ("square + domino", {"with_tiles": "D=2"}, "D", "0", "0"),
        # An even circle may be all dominoes, and an odd one may not.
        ("square + domino on circle avoiding SD", {}, "S", None, None),
        ("fence(1,1)", {"with_tiles": "F=1"}, "F", None, None),
    ],
)
def test_known_limits(tiles, options, symbol, mean, variance):
    found = tf.stats(tiles, **options).to_json()["tiles"]
    assert {"symbol": symbol, "total": None, "mean": mean, "variance": variance} in found


def test_limits_tell_apart_growth_rates_that_agree_to_many_digits():
    big = 10**40
    tiles = f"A={big}*square + B={big + 1}*square avoiding AB"
    assert tf.stats(tiles).tiles[0].mean == 0
    assert Fraction(tf.derive(tiles).asymptotics.constants[0]) == big
