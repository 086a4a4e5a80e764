"""The installed `tileframework` command, run as a user would run it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import typer

from support.warm import warm_command
from tileframework.cli.app import assemble

app = assemble()

ROOT = Path(__file__).parents[2]
COMMAND = str(Path(sys.executable).with_name("tileframework"))


# A `preexec_fn` would be simpler, but gRPC's threads can abort the fork that runs it.
_WITH_LITTLE_ROOM = """import os, resource, sys
resource.setrlimit(resource.RLIMIT_FSIZE, (int(sys.argv[1]), resource.RLIM_INFINITY))
os.execve(sys.argv[2], sys.argv[2:], os.environ | {"PYTHONDONTWRITEBYTECODE": "1"})"""


def cold_command(largest_file=None):
    """The real command. Any write past `largest_file` bytes fails, as on a full disk."""
    if largest_file is None:
        return [COMMAND]
    return [sys.executable, "-c", _WITH_LITTLE_ROOM, str(largest_file), COMMAND]


def run(*arguments, status=0, env=None, largest_file=None, **options):
    """The finished process, which must have this exit status and print no traceback.

    Only one with an `env`, limit or `options` of its own needs to start cold.
    """
    is_special = env or options or largest_file is not None
    command = cold_command(largest_file) if is_special else [warm_command()]
    done = subprocess.run(
        [*command, *map(str, arguments)],
        capture_output=True,
        encoding="utf-8",
        env=os.environ | (env or {}),
        timeout=120,
        **options,
    )
    assert "Traceback" not in done.stderr, done.stderr
    assert done.returncode == status, done.stderr
    return done


def run_json(*arguments, **options):
    return json.loads(run(*arguments, "--format", "json", **options).stdout)


def commands(group=None, path=()):
    """Each command, with its full name."""
    group = group or typer.main.get_command(app)
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, (*path, name))
        else:
            yield " ".join((*path, name)), command
