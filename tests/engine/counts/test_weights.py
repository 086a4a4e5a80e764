"""Totals, weights and statistics on random problems, against an enumerator that shares no code."""

from collections import Counter
from fractions import Fraction
from math import prod

import pytest
from engine.boards.test_against_exact_covers import BY, PROBLEMS, longest, of_index, select
from hypothesis import assume, given, reject, settings
from hypothesis import strategies as st
from support import exact_cover
from sympy import QQ, ring, sympify

import tileframework as tf
from tileframework.engine.boards import networks
from tileframework.engine.cache import CACHE

SMALL = tf.Local(limits=tf.Limits(max_states=2000, max_work=20_000_000, max_triangle_states=40))
RING = ring("x y", QQ)[0]
NUMBERS = ["1", "2", "-1", "0", "1/2", "-2/3"]
WEIGHTS = st.sampled_from([*NUMBERS, "x", "y", "2*x", "x*y - 1", "x/3 + 1", "-x^2"])
SLOW = settings(max_examples=settings().max_examples // 2)


def ask(name, *arguments, **keywords):
    """Random tiles may have a vast digraph, and such cases are passed over."""
    try:
        return getattr(SMALL, name)(*arguments, **keywords)
    except tf.LimitExceededError:
        reject()


def in_ring(value):
    if isinstance(value, tf.Polynomial):
        powers = ((dict(m).get("x", 0), dict(m).get("y", 0)) for m in value)
        return RING(
            {p: QQ(*c.as_integer_ratio()) for p, c in zip(powers, value.values(), strict=True)}
        )
    return RING(sympify(value))


def modulo(polynomial, mod):
    terms = polynomial.terms()
    return RING({m: c.numerator * pow(int(c.denominator), -1, mod) % mod for m, c in terms})


def weighting(data, tiles):
    symbols = st.sampled_from(tiles.symbols)
    weights = data.draw(st.sampled_from([WEIGHTS, st.sampled_from(NUMBERS)]))
    return {
        "weight": data.draw(st.dictionaries(symbols, weights, min_size=1)),
        "total": data.draw(st.just([]) | st.lists(symbols, max_size=2)),
    }


@given(PROBLEMS, BY, st.data())
def test_weights_and_totals(tiles, by, data):
    selection, kept = of_index(data, tiles, by)
    options = weighting(data, tiles)
    weights = {symbol: in_ring(weight) for symbol, weight in options["weight"].items()}

    def worth(tiling):
        word = exact_cover.word(tiles, tiling)
        times = sum(symbol in options["total"] for symbol in word) if options["total"] else 1
        return times * exact_cover.colorings(tiles, tiling) * prod(weights.get(s, 1) for s in word)

    expected, last = [sum(map(worth, tilings), RING.zero) for tilings in kept.values()], max(kept)
    options |= selection | {"by": by}
    assert list(map(in_ring, ask("terms", tiles, last, **options))) == expected
    assert in_ring(ask("count", tiles, last, **options)) == expected[-1]
    assert in_ring(ask("count", tiles, last, mod=35, **options)) == modulo(expected[-1], 35)


@given(PROBLEMS, BY, st.data())
def test_statistics(tiles, by, data):
    selection, kept = of_index(data, tiles, by)
    n = max(kept)
    ways = [exact_cover.colorings(tiles, tiling) for tiling in kept[n]]
    uses = [Counter(exact_cover.word(tiles, tiling), all=len(tiling)) for tiling in kept[n]]
    found = ask("stats", tiles, n, by=by, **selection)
    assert (found.count, [t.symbol for t in found.tiles]) == (sum(ways), [*tiles.symbols, "all"])
    for tile in found.tiles:
        pairs = [(w, used[tile.symbol]) for w, used in zip(ways, uses, strict=True)]
        total = sum(w * k for w, k in pairs)
        mean = Fraction(total, sum(ways)) if ways else None
        variance = sum(w * (k - mean) ** 2 for w, k in pairs) / sum(ways) if ways else None
        assert (tile.total, tile.mean, tile.variance) == (total, mean, variance)


@SLOW
@given(PROBLEMS, BY, st.data())
def test_a_weighted_recurrence_holds_far_past_its_proof(tiles, by, data):
    options = select(data, tiles, range(min(3, longest(tiles)) + 1))[0] | weighting(data, tiles)
    found = ask("derive", tiles, by=by, **options)
    assume(found.order_bound <= 12)
    last = 2 * found.order_bound + 6
    coefficients = list(map(in_ring, found.recurrence.coefficients))
    terms = list(map(in_ring, found.recurrence.initial))
    while len(terms) <= last:
        terms.append(
            sum((c * t for c, t in zip(coefficients, terms[::-1], strict=False)), RING.zero)
        )
    assert terms == list(map(in_ring, ask("terms", tiles, last, by=by, **options)))
    assert found.recurrence.valid_from <= found.order_bound


@pytest.mark.parametrize(
    ("tiles", "options"),
    [
        ("square + domino", {"weighted": True}),
        ("square + domino on circle", {"weight": "S=x/2, D=-1"}),
        ("square + domino avoiding SDS", {"weight": "S=1-x", "total": "D", "mod": 6}),
        ("square + fence(1,2)", {"weight": "S=-x, F=y", "mod": 10**30}),
        ("square + domino missing (1,-2)", {"weight": "S=1/3, D=-1"}),
        ("domino + omino(4)", {"weight": "R=x", "by": "tiles", "with_tiles": "D=1"}),
    ],
)
def test_far_terms_are_those_that_a_sweep_reaches(tiles, options):
    swept = tf.Local(limits=tf.Limits(max_triangle_states=1))
    options = options | {"start": 700, "to": 714}
    assert tf.terms(tiles, **options) == swept.terms(tiles, **options)


@pytest.mark.parametrize("tiles", ["square + fence(1,3)", "square + fence(1/2,1) on circle"])
@pytest.mark.parametrize("by", ["board", "tiles"])
def test_a_total_is_the_weighted_sum_of_a_row(tiles, by):
    rows = tf.triangle(tiles, 150, mark="F", by=by)
    expected = [sum(k * entry for k, entry in enumerate(row)) for row in rows]
    assert tf.terms(tiles, 150, total="F", by=by) == expected
    assert tf.count(tiles, 150, total="F", by=by, mod=1000) == expected[-1] % 1000


@pytest.mark.parametrize("by", ["board", "tiles"])
def test_totals_on_many_residue_classes_need_no_digraph(by):
    tiles, n = "square + fence(1,39)", {"board": 200, "tiles": 12}[by]
    row = tf.triangle(tiles, n, start=n, mark="F", by=by)[0]
    total, squares = (sum(k**power * entry for k, entry in enumerate(row)) for power in (1, 2))
    fences = tf.stats(tiles, n, by=by).tiles[1]
    assert (fences.total, fences.variance + fences.mean**2) == (total, Fraction(squares, sum(row)))


@pytest.mark.parametrize("weight", [{}, {"S": "x"}])
def test_a_total_is_the_same_on_a_digraph_in_arrays(weight, monkeypatch):
    def answers():
        CACHE.clear()
        tiles = "square + tromino(L) on strip(3) missing (2,-1)"
        return tf.terms(tiles, 6, total="L", weight=weight), tf.stats(tiles, 5)

    expected = answers()
    monkeypatch.setattr(networks, "_FEW_NODES", 1)
    assert answers() == expected
    CACHE.clear()
