"""A real service on a disk that is full, or nearly."""

import shlex
import shutil
import sqlite3
import subprocess
from contextlib import closing, suppress
from pathlib import Path

import pytest
import support.command
from support.command import COMMAND, ROOT
from support.service import running_service

import tileframework as tf
from tileframework.jobs.disk import space
from tileframework.jobs.disk.database import open_database, peek
from tileframework.jobs.disk.folder import DATABASE_NAME
from tileframework.jobs.store import batches

MEGABYTE = 2**20


def bulky(count):
    """Items of about a kilobyte. They are refused, and so need no workers."""
    return [{"tiles": "square", "n": -1, "label": f"{index:0750}"} for index in range(count)]


def labels(client, id):
    return [int(result.label) for result in client.batch_results(id)]


@pytest.fixture
def small_disk(tmp_path, monkeypatch):
    """A folder at which a service finds a disk of 10 MB, in a mount namespace of its own."""
    (disk := tmp_path / "disk").mkdir()
    script = f'mount -t tmpfs -o size=10m tmpfs {shlex.quote(str(disk))} && exec "$@"'
    within = ["unshare", "--map-root-user", "--mount", "sh", "-c", script, "sh"]
    if not shutil.which("unshare") or subprocess.run([*within, "true"]).returncode:
        pytest.skip("unshare cannot mount a tmpfs here")
    (command := tmp_path / "command").write_text(
        f'#!/bin/sh\nexec {shlex.join([*within, COMMAND])} "$@"'
    )
    command.chmod(0o700)
    monkeypatch.setattr(support.command, "COMMAND", command)
    return disk


def test_a_deletion_needs_no_free_space_and_gives_its_own_back(small_disk):
    with running_service(data_dir=small_disk) as service, tf.Client(service.address) as client:
        disk = Path(f"/proc/{service.process.pid}/root{small_disk}")
        ids = [client.submit_batch(bulky(count)).id for count in (3000, 1500, 10)]
        with pytest.raises(tf.StorageError, match="disk"):
            client.submit_batch(bulky(20_000))
        for id, freed in zip(ids, (2 * MEGABYTE, MEGABYTE), strict=False):
            with suppress(OSError), (disk / "filler").open("ab", buffering=0) as filler:
                while filler.write(bytes(4096)):
                    pass
            assert shutil.disk_usage(disk).free == 0
            before = (disk / DATABASE_NAME).stat().st_size
            client.delete_batch(id)
            assert before - (disk / DATABASE_NAME).stat().st_size > freed
            assert shutil.disk_usage(disk).free > freed
        assert labels(client, ids[2]) == list(range(10))
        assert labels(client, client.submit_batch(bulky(100)).id) == list(range(100))


def test_a_submission_that_fills_the_disk_prevents_no_start_read_or_deletion(tmp_path):
    options = {"data_dir": tmp_path, "largest_file": 4 * MEGABYTE}
    with running_service(**options) as service, tf.Client(service.address) as client:
        id = client.submit_batch(bulky(1000)).id
        with pytest.raises(tf.StorageError, match="disk"):
            client.submit_batch([{"tiles": "square", "for": {"n": "1..200000"}}])
        service.process.kill()
    assert peek(tmp_path, "SELECT count(*) FROM items") == [(1000,)]
    with running_service(**options) as service, tf.Client(service.address) as client:
        assert labels(client, id) == list(range(1000))
        client.delete_batch(id)
        assert (tmp_path / DATABASE_NAME).stat().st_size < MEGABYTE / 10
    assert peek(tmp_path, "PRAGMA integrity_check") == [("ok",)]


def test_what_an_earlier_release_left_hidden_goes_and_its_file_shrinks(tmp_path):
    with closing(sqlite3.connect(tmp_path / DATABASE_NAME)) as db, db:
        db.executescript((ROOT / "tests/fixtures/version-1.sql").read_text(encoding="utf-8"))
        db.execute("INSERT INTO batches (number) VALUES (4)")
        rows = ((position, "x" * 900) for position in range(5000))
        db.executemany("INSERT INTO items VALUES (4, ?, ?, '', 'count', X'', '', 0)", rows)
    assert (tmp_path / DATABASE_NAME).stat().st_size > 4 * MEGABYTE
    with open_database(tmp_path) as database:
        batches.discard_unfinished_submissions(database)
        assert (tmp_path / DATABASE_NAME).stat().st_size < MEGABYTE / 10
        batches.delete(database, "sunday")
        space.clear_away(database)
    assert peek(tmp_path, "SELECT DISTINCT batch FROM items") == [(1,), (3,)]
