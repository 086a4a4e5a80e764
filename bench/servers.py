"""Servers on free loopback ports, for the length of a block."""

import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory, TemporaryFile
from typing import NamedTuple

COMMAND = str(Path(sys.executable).with_name("tileframework"))


class Server(NamedTuple):
    address: str
    pid: int


@contextmanager
def _started(*command: str) -> Iterator[Server]:
    env = os.environ | {"GRPC_ENABLE_FORK_SUPPORT": "0"}  # As `serve` sets it for itself.
    with (
        TemporaryFile() as log,
        subprocess.Popen(
            command, stdout=subprocess.PIPE, stderr=log, text=True, env=env
        ) as process,
    ):
        try:
            assert process.stdout
            yield Server(process.stdout.readline().split()[-1], process.pid)
        finally:
            process.terminate()


@contextmanager
def our_server(workers: int = 2) -> Iterator[Server]:
    with TemporaryDirectory() as folder:
        flags = ["--listen", "127.0.0.1:0", "--data-dir", folder, "--workers", str(workers)]
        with _started(COMMAND, "serve", *flags) as server:
            yield server


def echo_server() -> AbstractContextManager[Server]:
    return _started(sys.executable, "-m", "bench.echo")
