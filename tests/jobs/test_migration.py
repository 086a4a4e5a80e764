"""A data folder of each schema version opens whole. Never change a fixture."""

import sqlite3
import subprocess
import sys
from contextlib import closing

import gmpy2
import pytest
from support.command import ROOT
from support.service import finished_values, running_service

import tileframework as tf
from tileframework.jobs.disk import database, schema
from tileframework.jobs.disk.database import peek
from tileframework.jobs.disk.folder import DATABASE_NAME


def folder_of(version, folder):
    dump = ROOT / f"tests/fixtures/version-{version}.sql"
    with closing(sqlite3.connect(folder / DATABASE_NAME)) as db:
        db.executescript(dump.read_text(encoding="utf-8"))
        db.execute("PRAGMA journal_mode = WAL")
    return folder


def cells(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


@pytest.fixture
def version_1(tmp_path):
    return folder_of(1, tmp_path)


def test_there_is_a_fixture_of_each_version():
    kept = {path.name for path in (ROOT / "tests/fixtures").glob("version-*.sql")}
    assert kept >= {f"version-{n}.sql" for n in range(1, len(schema.MIGRATIONS) + 1)}


def test_a_version_1_database_opens_whole(version_1):
    with running_service(data_dir=version_1) as service, tf.Client(service.address) as client:
        assert client.terms("square_comb(2, 2)", 8) == [1, 1, 1, 2, 4, 6, 9, 15, 25]
        assert client.count("strips(2)", 90) == gmpy2.fib(91)
        done, cancelled, running = client.batches()
        assert (done.state, done.succeeded, done.failed, done.finished) == ("done", 2, 1, "")
        count, terms, invalid = client.batch_results(done.id)
        assert (count.label, count.value) == ("café", 414733676044142633476)
        assert terms.value.terms == (1, 1, 4, 9, 25)
        assert invalid.error.message.startswith("items.jsonl, line 3: unknown family")
        assert [r.error.reason for r in client.batch_results(cancelled.id)] == ["CANCELLED"]
        assert running.request_id == "monday"
        fibonacci, far, by_tiles = finished_values(client, running.id)
        assert (fibonacci, far, by_tiles.terms) == (gmpy2.fib(91), 649991130, (3, 5, 11, 21))
        assert client.batch("monday").finished
        again = [{"tiles": "square", "n": 1}]
        assert client.submit_batch(again, request_id="sunday").id == cancelled.id

        assert cells(client.batch_table("monday"), "tiles", "from", "n", "mod", "value")[:3] == [
            ("square + 2-omino", "", 90, "", gmpy2.fib(91)),
            ("square + (1,1)-fence", "", 10**18, 10**9 + 7, 649991130),
            ("square + (1,1)-fence", 2, 2, "", 3),
        ]
        (lost,) = client.batch_table(done.id, only="failed")
        assert (lost["index"], lost["tiles"], lost["reason"]) == (2, "", "INVALID_INPUT")
        assert finished_values(client, client.retry_batch("sunday").id) == [1]
        (refused,) = client.batch_results(client.retry_batch(done.id).id)
        assert "line 3: an earlier release refused this item" in refused.error.message
        assert "unknown family 'sqare'" in refused.error.message


def test_a_version_2_database_opens_whole(tmp_path):
    with (
        running_service(data_dir=folder_of(2, tmp_path)) as service,
        tf.Client(service.address) as client,
    ):
        assert client.count("strips(2)", 10) == 89
        done, cancelled, running = client.batches()
        assert (done.state, cancelled.state) == ("done", "cancelled") and done.finished
        assert cells(client.batch_table("sunday"), "label", "m", "n", "notes", "value") == [
            ("café", 3, 10, "007", 5 * 3 * 3),
            ("", 2, 5, "", ""),
        ]
        client.register_plugin({"name": "later", "parameters": ["c"], "expression": "c*square"})
        assert finished_values(client, client.retry_batch("sunday").id) == [2**5]
        (terms,) = finished_values(client, client.retry_batch(cancelled.id).id)
        assert terms.terms == (1, 1, 2, 3)
        client.wait_batch(running.id)
        swept = cells(client.batch_table("monday"), "w", "n", "value")
        assert swept == [(2, 9, 55), (2, 10, 89), (3, 9, 19), (3, 10, 28)]


def test_a_migration_happens_whole_or_not_at_all(version_1, monkeypatch):
    added = "ALTER TABLE plugins ADD COLUMN note TEXT DEFAULT 'new'"
    monkeypatch.setattr(database, "MIGRATIONS", [*schema.MIGRATIONS, [added, "nonsense"]])
    with pytest.raises(tf.StorageError), database.open_database(version_1):
        pass
    assert peek(version_1, "PRAGMA user_version") == [(1,)]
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


KILLED_MIDWAY = """
import os, pathlib, sys
from tileframework.jobs.disk import database, schema

def kill():
    yield os.kill(os.getpid(), 9)

database.MIGRATIONS = [*schema.MIGRATIONS, kill()]
database.open_database(pathlib.Path(sys.argv[1])).__enter__()
"""


def test_a_process_killed_in_the_migration_leaves_version_1_whole(version_1):
    items = peek(version_1, "SELECT * FROM items")
    assert subprocess.run([sys.executable, "-c", KILLED_MIDWAY, version_1]).returncode == -9
    assert peek(version_1, "PRAGMA user_version") == [(1,)]
    assert peek(version_1, "SELECT * FROM items") == items
    with database.open_database(version_1) as opened, opened.transaction() as db:
        assert db.execute("SELECT * FROM items").fetchall() == [(*i, None, None) for i in items]
