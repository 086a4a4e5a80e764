"""The data folder: what reading and refusing leave behind."""

import shutil
import subprocess
import sys

import pytest
from support.command import ROOT

import tileframework as tf
from tileframework.jobs.disk.folder import DATABASE_NAME


def test_a_file_that_is_no_database_is_refused(tmp_path):
    shutil.copy(ROOT / "LICENSE", tmp_path / DATABASE_NAME)
    with pytest.raises(tf.StorageError, match="not a database"):
        tf.Local(data_dir=tmp_path).count("square", 1)


def test_reading_and_refusing_create_nothing(tmp_path):
    local = tf.Local(data_dir=tmp_path / "data")
    assert local.count("domino", 4) == 1
    with pytest.raises(tf.InvalidInputError):
        local.register_plugin({"name": "bad", "expression": "sqare"})
    with pytest.raises(tf.NotFoundError):
        local.remove_plugin("bad")
    assert list(tmp_path.iterdir()) == []


def test_a_local_count_imports_nothing_of_the_service():
    heavy = {"grpc", "dask", "distributed", "pydantic_settings", "sqlite3"}
    program = (
        "import sys, tileframework.cli.app, tileframework as tf\n"
        "tileframework.cli.app.assemble()\n"
        f"tf.count('square_fence', 100); print({heavy} & sys.modules.keys())"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "set()\n"
