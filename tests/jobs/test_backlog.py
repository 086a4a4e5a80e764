"""Counts that share work, and what becomes of them when it fails."""

import json
from collections import Counter

import gmpy2
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf
from tileframework.jobs.children.protocol import Allowance
from tileframework.jobs.items.work import Work
from tileframework.jobs.running.backlog import Backlog
from tileframework.jobs.running.child_task import answer_items
from tileframework.jobs.running.chunks import Answered
from tileframework.queries.catalog import read_query
from tileframework.registry.registry import Registry

REGISTRY = Registry()


def count(tiles, n, **fields):
    query = read_query("count", {"tiles": tiles, "n": n, **fields})
    return Work.of(query.resolved(REGISTRY, tf.Limits()))


def worked_off(works, limits=None, kills=lambda task: False):
    """Each item's value or error, and the tasks that it took."""
    crashes, outcomes, tasks = Counter(), {}, []
    backlog = Backlog(lambda position: crashes.update([position]) or crashes[position])
    backlog.add(dict(enumerate(works)))
    allowance = Allowance(limits=limits or tf.Limits(), memory=2**40)
    while chunk := backlog.take():
        safe = next((i for i, task in enumerate(chunk) if kills(task)), len(chunk))
        replies = list(answer_items(allowance, [task.work for task in chunk[:safe]]))
        tasks += chunk[: len(replies)]
        crash = "it died" if len(replies) == safe < len(chunk) else ""
        settled = backlog.settle(chunk, Answered(replies, 0.01, crash))
        assert not settled.keys() & outcomes.keys()
        outcomes |= settled
    found = (outcomes[position] for position in range(len(works)))
    return [json.loads(text)["reason"] if failed else int(text) for failed, text in found], tasks


def test_counts_in_any_order_share_one_range_for_each_problem():
    asked = [(n, mod) for n in range(200, 0, -1) for mod in (None, 97)]
    values, tasks = worked_off([count("square + domino", n, mod=mod) for n, mod in asked])
    assert values == [gmpy2.fib(n + 1) % mod if mod else gmpy2.fib(n + 1) for n, mod in asked]
    assert [task.work.query for task in tasks] == ["terms", "terms"]


def test_counts_that_differ_in_k_too_share_the_triangle():
    asked = [(n, k) for k in range(30) for n in range(40)]
    values, tasks = worked_off([count("square + domino", n, mark="D", k=k) for n, k in asked])
    assert values == [gmpy2.comb(n - k, k) if k <= n else 0 for n, k in asked]
    assert [task.work.query for task in tasks] == ["triangle"]
    values, tasks = worked_off([count("square + domino", 900, mark="D", k=k) for k in (0, 1)])
    assert (values, len(tasks)) == ([1, 899], 2)


def test_counts_that_lie_far_apart_do_not():
    indices = [5, 50_000, 100_000, 10**18, 10**18 + 1]
    values, tasks = worked_off([count("square + domino", n, mod=1000) for n in indices])
    assert values == [gmpy2.lucasu_mod(1, -1, n + 1, 1000) for n in indices]
    assert [task.work.query for task in tasks] == ["count"] * 5


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["square_fence", "2*square + omino(3)", "domino"]),
            st.integers(0, 12) | st.integers(0, 3000),
            st.fixed_dictionaries(
                {},
                optional={
                    "by": st.just("tiles"),
                    "mod": st.sampled_from([1, 7]),
                    "without": st.just("S"),
                },
            )
            | st.fixed_dictionaries({"mark": st.just("S"), "k": st.integers(0, 14)})
            | st.fixed_dictionaries({"with_tiles": st.sampled_from(["S=0", "S=2"])}),
        ),
        max_size=25,
    )
)
def test_sharing_changes_no_value_and_no_error(asked):
    limits = tf.Limits(max_digits=300)

    def alone(tiles, n, fields):
        try:
            return tf.Local(limits=limits).count(tiles, n, **fields)
        except tf.TileframeworkError as error:
            return error.reason

    values, _ = worked_off([count(tiles, n, **fields) for tiles, n, fields in asked], limits)
    for value, question in zip(values, asked, strict=True):
        assert value == alone(*question)


def test_only_the_count_that_kills_its_process_is_blamed():
    def kills(task):
        return 13 in ([count.n for count in task.counts] or [task.position])

    values, _ = worked_off([count("2*square", n) for n in range(20)], kills=kills)
    assert values == [2**n if n != 13 else "CRASHED" for n in range(20)]
