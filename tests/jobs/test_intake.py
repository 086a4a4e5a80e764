"""Taking batches in, with no service."""

import json

import pytest

import tileframework as tf
from tileframework.files.items import Item
from tileframework.jobs.disk.database import open_database
from tileframework.jobs.items import expansion, parsing
from tileframework.jobs.store import batches, intake, pages
from tileframework.jobs.store.originals import header_of
from tileframework.registry.registry import Registry

PAIR = [Item(json='{"tiles": "square", "n": 1}'), Item(problem="unread")]


@pytest.fixture
def database(tmp_path):
    with open_database(tmp_path) as opened:
        yield opened


def submit(database, *groups, request_id=""):
    registry, limits = Registry(), tf.Limits()
    return intake.submit(database, groups, request_id, lambda f, *a: f(registry, limits, *a))


def is_empty(database):
    with database.transaction() as db:
        tables = "batches", "tile_sets", "items", "results"
        return not any(db.execute(f"SELECT * FROM {table}").fetchall() for table in tables)


def test_a_batch_past_the_greatest_size_leaves_nothing(database, monkeypatch):
    monkeypatch.setattr(parsing, "MOST_ITEMS", 4)
    with pytest.raises(tf.LimitExceededError, match="at most 4"):
        submit(database, PAIR, PAIR, PAIR)
    assert is_empty(database)
    assert submit(database, PAIR, PAIR).batch.total == 4


@pytest.mark.parametrize(
    ("sweeps", "limit"),
    [
        ([{"for": {"n": "0..1000000"}}], "batch_items"),
        ([{"for": {"n": "1..10^9000", "mod": "1..10^9000"}}], "batch_items"),
        ([{"for": {"n": "1..600000"}}] * 2, "batch_items"),
        ([{"for": {"n": "1..10^6"}, "without": "S" * 2000}], "sweep_bytes"),
        ([{"for": {"n": "10^9000..10^9000+999999"}}], "sweep_bytes"),
    ],
)
def test_a_sweep_that_is_too_large_is_refused_unexpanded(database, monkeypatch, sweeps, limit):
    monkeypatch.delattr(expansion, "_entry")
    with pytest.raises(tf.LimitExceededError, match=limit):
        submit(database, [Item(json=json.dumps({"tiles": "square", **one})) for one in sweeps])
    assert is_empty(database)


def test_batches_come_in_pages_of_any_state_or_of_one(database):
    ids = [submit(database, items).batch.id for items in (PAIR, PAIR[1:], PAIR, PAIR)]

    def listed(state):
        first, token = batches.page(database, 2, "", state)
        second, end = batches.page(database, 2, token, state) if token else ([], "")
        assert not end
        return [ids.index(batch.id) for batch in first + second]

    assert [listed(state) for state in ("", "running", "done")] == [[0, 1, 2, 3], [0, 2, 3], [1]]


def test_a_request_id_covers_the_notes_too(database):
    noted = [PAIR[0]._replace(notes=(("m", "2"),))]
    batch, existed = submit(database, noted, request_id="mine")
    assert not existed and submit(database, noted, request_id="mine") == (batch, True)
    with pytest.raises(tf.AlreadyExistsError):
        submit(database, [PAIR[0]._replace(notes=(("m", "3"),))], request_id="mine")


def test_of_two_submissions_at_once_with_one_request_id_only_one_is_kept(database):
    def overtaken():
        yield PAIR
        winners.append(submit(database, PAIR, request_id="mine").batch)

    winners, registry, limits = [], Registry(), tf.Limits()
    late = intake.submit(database, overtaken(), "mine", lambda f, *a: f(registry, limits, *a))
    assert late == (winners[0], True)
    with database.transaction() as db:
        assert db.execute("SELECT count(*) FROM items").fetchone() == (2,)


def test_a_filter_goes_on_past_pages_that_hold_nothing(database, monkeypatch):
    monkeypatch.setattr(pages, "_MOST_PASSED", 10)
    id = submit(
        database, [Item(json='{"tiles": "square", "for": {"n": "-1, 1..50, -2"}}')]
    ).batch.id
    failed = pages.pieces(database, id, pages.Filter("failed"), header_of(database, id))
    assert [piece.inputs["n"] for piece in failed] == ["-1", "-2"]
