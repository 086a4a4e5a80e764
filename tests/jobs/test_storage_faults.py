"""A data folder with no room at all, one that is damaged, and one whose SQLite is too old."""

import sqlite3
from contextlib import closing

import psutil
import pytest
from support.command import ROOT, run
from support.service import running_service

import tileframework as tf
from tileframework.jobs.disk.database import peek
from tileframework.jobs.disk.folder import DATABASE_NAME
from tileframework.jobs.disk.schema import MIGRATIONS

PLUGIN = {"name": "pairs", "expression": "square + domino"}


def first_release_folder(folder, journal):
    with closing(sqlite3.connect(folder / DATABASE_NAME)) as db:
        db.executescript((ROOT / "tests/fixtures/version-1.sql").read_text(encoding="utf-8"))
        db.executescript("UPDATE batches SET state = 'cancelled' WHERE state = 'running'")
        db.execute(f"PRAGMA journal_mode = {journal}")


@pytest.mark.parametrize("journal", ["WAL", "DELETE"])
def test_an_unmigrated_folder_on_a_full_disk_starts_and_is_read(tmp_path, journal):
    first_release_folder(tmp_path, journal)
    with (
        running_service(data_dir=tmp_path, largest_file=0) as service,
        tf.Client(service.address) as client,
    ):
        done, *_ = client.batches()
        assert next(client.batch_results(done.id)).value == 414733676044142633476
        assert client.count("strips(2)", 10) == 89
        local = run("count", "strips(2)", 10, "--data-dir", tmp_path, largest_file=0)
        assert local.stdout == "89\n"
        with pytest.raises(tf.StorageError, match="disk"):
            client.register_plugin(PLUGIN)

        psutil.Process(service.process.pid).rlimit(psutil.RLIMIT_FSIZE, (psutil.RLIM_INFINITY,) * 2)
        client.register_plugin(PLUGIN)
        assert tf.Local(data_dir=tmp_path).count("pairs", 10) == 89
    assert peek(tmp_path, "PRAGMA user_version") == [(len(MIGRATIONS),)]
    assert peek(tmp_path, "PRAGMA integrity_check") == [("ok",)]


def test_damage_that_a_call_meets_is_told_to_the_caller_and_logged(tmp_path):
    first_release_folder(tmp_path, "WAL")
    with running_service(data_dir=tmp_path):
        pass
    ((page,),) = peek(tmp_path, "SELECT rootpage FROM sqlite_master WHERE name = 'results'")
    with (tmp_path / DATABASE_NAME).open("r+b") as file:
        file.seek(4096 * (page - 1))
        file.write(bytes(4096))
    with running_service(data_dir=tmp_path) as service, tf.Client(service.address) as client:
        with pytest.raises(tf.StorageError, match=r"is damaged.*tileframework restore"):
            list(client.batch_results(client.batches()[0].id))
        assert "tileframework restore" in service.log()


def test_an_old_sqlite_is_named(tmp_path):
    pretence = "import sqlite3; sqlite3.sqlite_version_info = 3, 31, 1"
    (tmp_path / "sitecustomize.py").write_text(pretence)
    flags = "--listen", "127.0.0.1:0", "--data-dir", tmp_path / "data"
    refused = run("serve", *flags, env={"PYTHONPATH": str(tmp_path)}, status=5)
    assert "needs SQLite 3.35 or later" in refused.stderr
