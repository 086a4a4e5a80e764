"""A real `tileframework serve` on a free loopback port."""

import json
import os
import socket
import subprocess
import time
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import gmpy2
import psutil

from support.command import cold_command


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
def running_service(*flags, data_dir=None, env=None, largest_file=None, **options):
    with TemporaryDirectory(prefix="tileframework-service-") as scratch:
        folder, log_file = Path(data_dir or Path(scratch, "data")), Path(scratch, "log")
        own = ["--listen", "127.0.0.1:0", "--data-dir", folder, "--workers", 2, "--format", "json"]
        options = {"env": env, "stdout": subprocess.PIPE} | options
        with (
            log_file.open("w") as log,
            started(*cold_command(largest_file), "serve", *own, *flags, stderr=log, **options) as p,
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


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def cpu_seconds(process):
    with suppress(psutil.NoSuchProcess):
        return sum(process.cpu_times()[:2])
    return 0


def busy_children(pid):
    """The children under a process that are working: they run, and are well past starting up."""
    children = descendants(pid, "child_main")
    before = [cpu_seconds(child) for child in children]
    time.sleep(0.1)
    return [c for c, spent in zip(children, before, strict=True) if cpu_seconds(c) > spent > 1]


ROOMY = [
    "--limit",
    "max_work=1e18",
    "--limit",
    "max_digits=1e12",
    "--limit",
    "max_table_bytes=1e15",
]
"""Flags that let the next item start."""

ENDLESS = {"tiles": "square + fence(1,4) + fence(1,5)", "n": "10^9000", "mod": "10^9000+1"}


def slow_items(count):
    """Items of some milliseconds each, and their values by GMP's Lucas sequences."""
    first, mod = 10**1000, 10**300 + 7
    items = [{"tiles": "square + domino", "n": first + i, "mod": mod} for i in range(count)]
    values = [int(gmpy2.lucasu_mod(1, -1, first + i, mod)) for i in (1, 2)]
    while len(values) < count:
        values.append((values[-1] + values[-2]) % mod)
    return items, values


def half_done_batch(client, count=150):
    """The id and the right values of a new batch, once some of its items are answered."""
    items, values = slow_items(count)
    id = client.submit_batch(items).id
    eventually(lambda: client.batch(id).succeeded)
    assert client.batch(id).state == "running"
    return id, values


def finished_values(client, id):
    eventually(lambda: client.batch(id).state != "running", 180)
    batch, results = client.batch(id), list(client.batch_results(id))
    assert (batch.state, batch.succeeded, batch.failed) == ("done", batch.total, 0)
    assert [result.position for result in results] == list(range(batch.total))
    return [result.value for result in results]
