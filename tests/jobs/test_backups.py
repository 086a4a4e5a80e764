"""backup and restore."""

import os
import shutil
import signal
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest
from support.command import ROOT, run, run_json
from support.service import finished_values, half_done_batch, running_service

import tileframework as tf
from tileframework.jobs.disk.backups import back_up, restore
from tileframework.jobs.disk.database import open_database, reading
from tileframework.jobs.disk.folder import DATABASE_NAME


def register(folder, *names):
    for name in names:
        tf.Local(data_dir=folder).register_plugin({"name": name, "expression": "square + domino"})


def registered(folder):
    return [p.name for p in tf.Local(data_dir=folder).plugins() if p.origin == "registered"]


def dump(folder):
    with reading(folder) as db:
        return list(db.iterdump())


def killed_with_a_log(folder):
    """Leave the folder as kill -9 does: its newest plugin, `late`, is only in the log."""
    program = f"""if True:
        import os, sqlite3
        db = sqlite3.connect({str(folder / DATABASE_NAME)!r}, isolation_level=None)
        db.execute("INSERT INTO plugins VALUES ('late', ?)", ['{{"name": "late", "expression": "square"}}'])
        os._exit(0)"""  # noqa: E501
    subprocess.run([sys.executable, "-c", program], check=True)
    assert (folder / f"{DATABASE_NAME}-wal").stat().st_size


@pytest.fixture
def folder(tmp_path):
    register(tmp_path / "data", "old")
    return tmp_path / "data"


@pytest.fixture
def backup(tmp_path):
    register(tmp_path / "other", "saved")
    tf.Local(data_dir=tmp_path / "other").backup(tmp_path / "backup")
    return tmp_path / "backup"


def test_a_backup_under_load_then_kill_9_then_restore_gives_the_state_at_the_backup(tmp_path):
    folder, file = tmp_path / "data", tmp_path / "backup"
    with running_service(data_dir=folder) as service, tf.Client(service.address) as client:
        client.register_plugin({"name": "before", "expression": "square"})
        id, values = half_done_batch(client, 60)
        least = client.batch(id).succeeded
        assert back_up(folder, file) == (1, 1)
        most = client.batch(id).succeeded
        refused = run("restore", file, "--data-dir", folder, "--replace", status=2)
        assert "a running server holds" in refused.stderr
        client.register_plugin({"name": "after", "expression": "domino"})
        client.delete_batch(id)
        client.submit_batch([{"tiles": "square", "n": 1}])
        service.process.kill()
    assert (folder / f"{DATABASE_NAME}-wal").stat().st_size

    told = run_json("restore", file, "--data-dir", folder, "--replace")
    assert (told["plugins"], told["batches"]) == (1, 1)
    with closing(sqlite3.connect(file)) as db:
        assert dump(folder) == list(db.iterdump())
        (succeeded,) = db.execute("SELECT succeeded FROM batches").fetchone()
        assert db.execute("SELECT count(*) FROM results").fetchone() == (succeeded,)
    assert least <= succeeded <= most and succeeded < len(values)
    assert registered(folder) == ["before"]
    with running_service(data_dir=folder) as service, tf.Client(service.address) as client:
        assert [batch.id for batch in client.batches()] == [id]
        assert finished_values(client, id) == values


def test_a_backup_is_one_private_file_and_overwrites_only_another(folder, tmp_path):
    file = tmp_path / "a b?#%.sqlite3"
    assert "plugins: 1" in run("backup", file, "--data-dir", folder).stdout
    register(folder, "new")
    assert back_up(folder, file).plugins == 2
    assert sorted(path.name for path in tmp_path.iterdir()) == [file.name, "data"]
    assert file.stat().st_mode & 0o077 == 0
    restore(tmp_path / "fresh", file, replace=False)
    assert registered(tmp_path / "fresh") == ["new", "old"]

    notes = shutil.copy(ROOT / "LICENSE", tmp_path / "notes")
    for target in (notes, tmp_path, folder / DATABASE_NAME, tmp_path / "fresh" / DATABASE_NAME):
        with pytest.raises(tf.InvalidInputError):
            back_up(folder, target)
    assert notes.read_bytes() == (ROOT / "LICENSE").read_bytes()
    with pytest.raises(tf.StorageError, match="cannot write"):
        back_up(folder, tmp_path / "missing" / "file")
    with pytest.raises(tf.NotFoundError, match="no data"):
        back_up(tmp_path / "missing", file)


def test_only_a_folder_that_holds_data_needs_replace(folder, backup, tmp_path):
    with pytest.raises(tf.PreconditionError, match="--replace"):
        restore(folder, backup, replace=False)
    assert registered(folder) == ["old"]
    with open_database(tmp_path / "unused"):
        pass
    tf.Local(data_dir=tmp_path / "unused").restore(str(backup))
    assert registered(tmp_path / "unused") == ["saved"]


def _set(pragma):
    def change(file):
        with closing(sqlite3.connect(file)) as db:
            db.executescript(pragma)

    return change


def _blank_the_last_page(file):
    file.write_bytes(file.read_bytes()[:-4096] + bytes(4096))


@pytest.mark.parametrize(
    ("spoil", "problem"),
    [
        (lambda file: file.unlink(), "no file"),
        (lambda file: file.write_bytes(b""), "not a backup"),
        (lambda file: file.write_text("text " * 100), "not a database"),
        (lambda file: os.truncate(file, 8192), "damaged"),
        (_blank_the_last_page, "damaged"),
        (_set("DROP TABLE results"), "not a backup"),
        (_set("PRAGMA user_version = 99"), "upgrade"),
    ],
)
def test_a_file_is_checked_before_anything_is_changed(folder, backup, tmp_path, spoil, problem):
    spoil(backup)
    for target in (folder, tmp_path / "fresh"):
        with pytest.raises(tf.TileframeworkError, match=problem):
            restore(target, backup, replace=True)
    assert registered(folder) == ["old"] and not (tmp_path / "fresh").exists()


@pytest.mark.parametrize("step", ["_check", "_empty_the_log", "_put_in_place"])
def test_a_restore_that_is_killed_leaves_the_old_data_whole(folder, backup, step):
    killed_with_a_log(folder)
    program = f"""if True:
        import os, sys, pathlib
        from tileframework.jobs.disk import backups
        folder, file = map(pathlib.Path, sys.argv[1:])
        backups.{step} = lambda *_: (folder / "restoring.part").exists() and os.kill(os.getpid(), 9)
        backups.restore(folder, file, replace=True)"""
    done = subprocess.run([sys.executable, "-c", program, folder, backup])
    assert done.returncode == -signal.SIGKILL
    assert registered(folder) == ["late", "old"]
    restore(folder, backup, replace=True)
    assert registered(folder) == ["saved"] and not list(folder.glob("*.part*"))


def test_a_restore_that_fills_the_disk_leaves_the_old_data_whole(folder, backup):
    run("restore", backup, "--data-dir", folder, "--replace", status=5, largest_file=8192)
    assert registered(folder) == ["old"] and not list(folder.glob("*.part*"))


def test_a_copy_of_a_killed_services_folder_restores_with_its_log(folder, tmp_path):
    killed_with_a_log(folder)
    restore(tmp_path / "fresh", folder / DATABASE_NAME, replace=False)
    assert registered(tmp_path / "fresh") == ["late", "old"]


def test_a_first_release_backup_restores(tmp_path):
    with closing(sqlite3.connect(tmp_path / "copy")) as db:
        db.executescript((ROOT / "tests/fixtures/version-1.sql").read_text(encoding="utf-8"))
        db.execute("PRAGMA journal_mode = WAL")  # As sqlite3's .backup left it.
    assert restore(tmp_path / "data", tmp_path / "copy", replace=False) == (2, 3)
    register(tmp_path / "data", "new")
    assert registered(tmp_path / "data") == ["new", "square_comb", "strips"]


def test_damage_is_reported_with_a_cure_that_works(folder, backup):
    database, before = folder / DATABASE_NAME, backup.read_bytes()
    database.write_bytes(database.read_bytes()[:4096].ljust(database.stat().st_size, b"\xff"))
    started = run("serve", "--listen", "127.0.0.1:0", "--data-dir", folder, status=5)
    assert "is damaged" in started.stderr and "tileframework restore" in started.stderr
    for use in (lambda: registered(folder), lambda: back_up(folder, backup)):
        with pytest.raises(tf.StorageError, match=r"is damaged.*tileframework restore"):
            use()
    assert backup.read_bytes() == before
    with pytest.raises(tf.PreconditionError, match="--replace"):
        restore(folder, backup, replace=False)
    restore(folder, backup, replace=True)
    assert registered(folder) == ["saved"]
