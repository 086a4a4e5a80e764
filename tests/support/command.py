"""The installed `tileframework` command, run as a user would run it."""

import json
import os
import subprocess
import sys
from pathlib import Path

import typer

from support.warm import warm_command
from tileframework.cli.app import app

ROOT = Path(__file__).parents[2]
COMMAND = str(Path(sys.executable).with_name("tileframework"))


def run(*arguments, status=0, env=None, **options):
    """The finished process, which must have this exit status and print no traceback.

    Only one with an `env` or `options` of its own needs to start cold.
    """
    command = COMMAND if env or options else warm_command()
    done = subprocess.run(
        [command, *map(str, arguments)],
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
