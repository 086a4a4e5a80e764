"""A stand-in for the `tileframework` command that skips the imports, which are most of its time.

`parent.py` imports the product once. `relay.py` hands it a command's arguments, environment and
streams, and a fork of the parent runs it: still a process of its own, with cold caches. Signals
and resource limits do not reach the fork, so tests of those use the real command.
"""

import atexit
import shlex
import subprocess
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

_HERE = Path(__file__).parent


@cache
def warm_command():
    """The stand-in's path. It is alone in its folder, which can go on the PATH."""
    scratch = TemporaryDirectory(prefix="tileframework-")
    atexit.register(scratch.cleanup)
    address, command = Path(scratch.name, "socket"), Path(scratch.name, "bin/tileframework")

    # Had one of its streams been a file, Python would go on seeking in it, in the forks too.
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    parent = subprocess.Popen([sys.executable, "-P", _HERE / "parent.py", address], **pipes)
    atexit.register(parent.communicate)
    assert parent.stdout.readline() == b"ready\n", parent.stderr.read()

    relay = shlex.join([sys.executable, "-IS", str(_HERE / "relay.py"), str(address)])
    command.parent.mkdir()
    command.write_text(f'#!/bin/sh\nexec {relay} "$@"\n')
    command.chmod(0o700)
    return str(command)
