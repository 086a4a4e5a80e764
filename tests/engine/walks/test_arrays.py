"""Networks that are built, swept and proved in arrays, against the plain route."""

from itertools import islice

import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st
from support.strategies import one_row_problems, strip_problems, tile_sets

import tileframework as tf
from tileframework.engine.boards.frontiers import network_in_arrays
from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.networks import digraph_of, weigh
from tileframework.engine.boards.problem import problem_of
from tileframework.engine.series.fitting import prove_series
from tileframework.engine.walks import annihilators, arrays
from tileframework.engine.walks.sweep import integers, sweep
from tileframework.registry.registry import Registry

LIMITS, SMALL = tf.Limits(), tf.Limits(max_states=600)
PROBLEMS = tile_sets() | one_row_problems() | strip_problems()
BY = st.sampled_from(["board", "tiles"])


def problem(tiles, by="board"):
    tile_set = Registry().resolve(tiles, LIMITS) if isinstance(tiles, str) else tiles
    return problem_of(lay_out(tile_set, LIMITS), by)


def plain(counted, limits=LIMITS):
    try:
        return weigh(digraph_of(counted, limits), counted)
    except tf.LimitExceededError:
        return reject()


def swept(network, length):
    return list(islice(sweep(network, integers()), length))


@given(PROBLEMS, BY, st.integers(0, 4))
def test_frontiers_give_the_same_counts(tiles, by, horizon):
    counted = problem(tiles, by)
    assume(not (tiles.board.is_closed or tiles.avoiding))
    expected = swept(plain(counted, SMALL), 30)
    network = network_in_arrays(counted, LIMITS, None)
    assert swept(network, 30) == list(islice(arrays.counts(network, None), 30)) == expected
    if network.order_bound < 40:
        assert prove_series(swept(network, 100)).valid_from <= network.order_bound
    if counted.is_short(horizon):
        short = network_in_arrays(counted, LIMITS, horizon)
        assert swept(short, horizon + 1) == expected[: horizon + 1]


@given(PROBLEMS, BY, st.sampled_from([2, 12, 10**9 + 7, 2**45]))
def test_words_and_limbs_give_the_same_counts(tiles, by, mod):
    network = plain(problem(tiles, by), SMALL)
    assume(len(network.lanes) <= 20 and network.lanes)
    expected = swept(network, 90)
    assert list(islice(arrays.counts(network, None), 90)) == expected
    assert list(islice(arrays.counts(network, mod), 90)) == [term % mod for term in expected]


@given(PROBLEMS, BY)
def test_the_annihilator_gives_the_same_series(tiles, by):
    network = plain(problem(tiles, by), SMALL)
    assume(network.order_bound <= 100 and network.lanes)
    expected = prove_series(swept(network, 2 * network.order_bound))
    assert annihilators.annihilated_series(network, LIMITS) == expected


@pytest.mark.parametrize(
    "tiles",
    [
        "3*square + 2*fence(1,7) + fence(1,8) + 5*fence(1,2)",
        "2*permutations(-3..3)",
        "omino(7) + 2^25*omino(9)",
        "square + omino(300)",  # For 300 terms it looks like a recurrence of order 1.
        "omino(150) + omino(151)",  # And this, like one of order 0.
        "1000*square + 999*domino on strip(5)",  # The values outgrow a word within one column.
        "square + domino on circle(4)",
        "domino on strip(6) missing (1,40), (2,-3)",
    ],
)
def test_hard_networks(tiles):
    network = plain(problem(tiles))
    terms = swept(network, 2 * network.order_bound + 60)
    assert annihilators.annihilated_series(network, LIMITS) == prove_series(terms)
    assert list(islice(arrays.counts(network, None), 60)) == terms[:60]
    assert list(islice(arrays.counts(network, 10**9 + 7), 60)) == [
        t % (10**9 + 7) for t in terms[:60]
    ]


def test_a_wrong_guess_proves_nothing():
    network = plain(problem("square + fence(1,1)"))
    plan = arrays.plan_of(network)
    numerator, survivors = annihilators.fed(network, plan, (1, -1, 0, -1, -1), 40)
    assert (numerator[0], any(numerator[1:]), survivors) == (1, False, [])
    for wrong in [(1, -1, -1), (1, -1, 0, -1, -1 + 2**plan.bits), (1, -1, 0, -1, -1 + 2**64)]:
        assert annihilators.fed(network, plan, wrong, 40)[1]


@pytest.mark.parametrize(
    ("tiles", "is_merged"),
    [
        ("square + domino on strip(5)", True),
        ("square + one_sided tromino(L) on strip(4) missing (1,1), (4,1)", True),
        ("square + domino on strip(5) missing (1,2)", False),
        ("square + one_sided tetromino(L) on strip(4)", False),
        ("square + fixed polyomino(.X/XX) + 2*fixed polyomino(XX/.X) on strip(4)", False),
    ],
)
def test_mirror_images_are_merged_only_if_the_flip_changes_nothing(tiles, is_merged):
    counted = problem(tiles)
    assert counted.layout.is_symmetric == is_merged
    assert swept(network_in_arrays(counted, LIMITS, None), 20) == swept(plain(counted), 20)


def test_two_threads_give_the_same(monkeypatch):
    monkeypatch.setattr(arrays, "_WORTH_HALVING", 0)
    monkeypatch.setattr(arrays, "_WORTH_A_THREAD", 0)
    network = plain(problem("square + domino on strip(6)"))
    assert list(islice(arrays.counts(network, None), 40)) == swept(network, 40)


@given(strip_problems(), st.integers(1, 4))
def test_a_transposed_board_has_the_same_count(tiles, n):
    assume(tiles.board.rows > 1)
    counted = problem(tiles)
    expected = swept(plain(counted, SMALL), n + 1)[n]
    turned = counted._replace(layout=counted.layout.transposed(n))
    for network in (plain(turned), network_in_arrays(turned, LIMITS, None)):
        assert swept(network, tiles.board.rows + 1)[-1] == expected
