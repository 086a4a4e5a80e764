"""A real `tileframework serve` on a free loopback port."""

import json
import os
import subprocess
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import psutil

from support.command import COMMAND


@dataclass(frozen=True)
class Service:
    address: str
    process: subprocess.Popen
    data_dir: Path
    log_file: Path

    def log(self):
        return self.log_file.read_text()

    def descendants(self, named=""):
        """The live processes under the server whose command lines hold this text."""
        return descendants(self.process.pid, named)


@contextmanager
def running_service(*flags, data_dir=None, env=None):
    with TemporaryDirectory(prefix="tileframework-service-") as scratch:
        folder, log_file = Path(data_dir or Path(scratch, "data")), Path(scratch, "log")
        own = ["--listen", "127.0.0.1:0", "--data-dir", folder, "--workers", 2, "--format", "json"]
        with (
            log_file.open("w") as log,
            started(
                COMMAND, "serve", *own, *flags, env=env, stdout=subprocess.PIPE, stderr=log
            ) as p,
        ):
            announcement = p.stdout.readline()
            assert announcement, log_file.read_text()
            yield Service(json.loads(announcement)["address"], p, folder, log_file)


@contextmanager
def started(*command, env=None, **options):
    """A process that is stopped when the block ends."""
    arguments = list(map(str, command))
    with subprocess.Popen(arguments, env=os.environ | (env or {}), **options) as process:
        try:
            yield process
        finally:
            process.terminate()
            with suppress(subprocess.TimeoutExpired):
                process.wait(30)
            process.kill()


def descendants(pid, named=""):
    found = []
    for process in psutil.Process(pid).children(recursive=True):
        with suppress(psutil.NoSuchProcess):
            if is_alive(process) and named in " ".join(process.cmdline()):
                found.append(process)
    return found


def is_alive(process):
    with suppress(psutil.NoSuchProcess):
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    return False


def eventually(condition, seconds=60):
    """The condition's first true value. The time allowed is for a busy machine, not a target."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return value
