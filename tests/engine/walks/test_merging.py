"""Merging nodes must keep every count, here found by following each walk."""

from functools import cache
from itertools import islice

from hypothesis import given, settings
from hypothesis import strategies as st

import tileframework as tf
from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.networks import network_of
from tileframework.engine.boards.problem import problem_of
from tileframework.engine.walks.merging import merged
from tileframework.engine.walks.network import Lane, Network, Step
from tileframework.engine.walks.routes import walk_series
from tileframework.registry.registry import Registry


@st.composite
def twinned_networks(draw):
    """Each node has a twin, whose steps go to either of a pair. One slip may part them."""
    pairs = draw(st.integers(1, 4))
    pair, side, ways = st.integers(0, pairs - 1), st.integers(0, 1), st.sampled_from([1, 2, -1, 9])
    steps = [
        Step(2 * source + twin, 2 * target + draw(side), size, weight, 0)
        for source, target, size, weight in draw(
            st.lists(
                st.tuples(pair, pair, st.integers(0, 2), ways), min_size=2 * pairs, max_size=12
            )
        )
        if size or target < source
        for twin in (0, 1)
    ]
    node = st.integers(0, 2 * pairs - 1)
    if steps:
        slipped = steps.pop(draw(st.integers(0, len(steps) - 1)))
        slips = [{}, {"ways": slipped.ways + 1}, {"size": slipped.size + 1}]
        steps.append(slipped._replace(**draw(st.sampled_from(slips))))
    finishes = {2 * p + twin for p in draw(st.sets(pair, min_size=1)) for twin in (0, 1)}
    finishes |= draw(st.sets(node, max_size=1))
    lane = Lane(draw(st.lists(node, min_size=1, max_size=2, unique=True)), sorted(finishes))
    return Network.of(steps, [node // 2 for node in range(2 * pairs)], (lane,))


def walks(network, length):
    (lane,), steps = network.lanes, list(map(Step, *network.steps))

    @cache
    def onward(node, size):
        leaving = (s for s in steps if s.source == node and s.size <= size)
        ending = size == 0 and node in lane.finishes
        return ending + sum(s.ways * onward(s.target, size - s.size) for s in leaving)

    return [sum(onward(start, size) for start in lane.starts) for size in range(length)]


@settings(max_examples=400)
@given(twinned_networks())
def test_the_counts_stay_the_same(network):
    assert walks(merged(network), 40) == walks(network, 40)
    if network.node_count > 1:
        series = walk_series(network, 1000, tf.Limits())
        assert list(islice(series.terms(), 40)) == walks(network, 40)


def test_mirror_images_become_one_node():
    limits = tf.Limits()
    layout = lay_out(Registry().resolve("square + domino on strip(4)", limits), limits)
    # Of the 16 sets of filled cells in a column, 4 are their own mirror images.
    assert merged(network_of(problem_of(layout), limits)).order_bound == 4 + 12 // 2
