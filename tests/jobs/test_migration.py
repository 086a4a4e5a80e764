"""A data folder of each schema version opens whole."""

import sqlite3
from contextlib import closing

import gmpy2
import pytest
from support.command import ROOT
from support.service import finished_values, running_service

import tileframework as tf
from tileframework.jobs import database, schema
from tileframework.jobs.folder import DATABASE_NAME


@pytest.fixture
def version_1(tmp_path):
    """A folder as the first release left it. Never change the fixture."""
    with closing(sqlite3.connect(tmp_path / DATABASE_NAME)) as db:
        db.executescript((ROOT / "tests/fixtures/version-1.sql").read_text(encoding="utf-8"))
    return tmp_path


def test_a_version_1_database_opens_whole(version_1):
    with running_service(data_dir=version_1) as service, tf.Client(service.address) as client:
        assert client.terms("square_comb(2, 2)", 8) == [1, 1, 1, 2, 4, 6, 9, 15, 25]
        assert client.count("strips(2)", 90) == gmpy2.fib(91)
        done, cancelled, running = client.batches()
        assert (done.state, done.succeeded, done.failed) == ("done", 2, 1)
        count, terms, invalid = client.batch_results(done.id)
        assert (count.label, count.value) == ("café", 414733676044142633476)
        assert terms.value.terms == (1, 1, 4, 9, 25)
        assert invalid.error.message.startswith("items.jsonl, line 3: unknown family")
        assert [r.error.reason for r in client.batch_results(cancelled.id)] == ["CANCELLED"]
        assert running.request_id == "monday"
        fibonacci, far, by_tiles = finished_values(client, running.id)
        assert (fibonacci, far, by_tiles.terms) == (gmpy2.fib(91), 649991130, (3, 5, 11, 21))
        retry = [{"tiles": "square", "n": 1}]
        assert client.submit_batch(retry, request_id="sunday").id == cancelled.id


def test_a_migration_happens_whole_or_not_at_all(version_1, monkeypatch):
    added = "ALTER TABLE plugins ADD COLUMN note TEXT DEFAULT 'new'"
    monkeypatch.setattr(database, "MIGRATIONS", [*schema.MIGRATIONS, [added, "nonsense"]])
    with pytest.raises(tf.StorageError), database.open_database(version_1):
        pass
    monkeypatch.setattr(database, "MIGRATIONS", [*schema.MIGRATIONS, [added]])
    with database.open_database(version_1) as opened, opened.transaction() as db:
        assert db.execute("SELECT note FROM plugins").fetchall() == [("new",), ("new",)]

    monkeypatch.undo()
    before = (version_1 / DATABASE_NAME).read_bytes()
    with pytest.raises(tf.StorageError, match="upgrade"), database.open_database(version_1):
        pass
    with pytest.raises(tf.StorageError, match="upgrade"):
        tf.Local(data_dir=version_1).plugins()
    assert (version_1 / DATABASE_NAME).read_bytes() == before
