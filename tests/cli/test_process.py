"""How the command behaves as a process."""

import os
import pty
import select
import signal
import subprocess
import sys

import pytest
from support.command import COMMAND, commands, run, run_json

import tileframework as tf

# A minute or so of multiplications, each of which takes seconds.
LONG_COUNT = [COMMAND, "count", "square + fence(1,3) + fence(1,4)", "10^8"]


@pytest.mark.parametrize(
    ("name", "command"), list(commands()), ids=lambda v: v if isinstance(v, str) else ""
)
def test_every_command_has_an_example_and_the_shared_options(name, command):
    assert f"tileframework {name}" in command.epilog
    flags = {flag for parameter in command.params for flag in parameter.opts}
    assert name in ("serve", "backup", "restore") or {"--format", "--server"} <= flags


def test_version_help_and_completion():
    assert run("--version").stdout == f"tileframework {tf.__version__}\n"
    assert "Example: tileframework count" in run("count", "--help").stdout
    request = {
        "_TILEFRAMEWORK_COMPLETE": "complete_bash",
        "COMP_WORDS": "tileframework met",
        "COMP_CWORD": "1",
    }
    assert run(env=request).stdout == "metatiles\n"


def test_derive_as_json():
    found = run_json("derive", "fence(1,1) + shape(1,1,2,1,1)")
    assert found["numerator"] == ["1", "0", "0", "0", "-1"]
    assert found["denominator"] == ["1", "0", "0", "0", "-2"]
    initial = ["1", "0", "0", "0", "1"]
    assert found["recurrence"] == {
        "coefficients": ["0", "0", "0", "2"],
        "valid_from": 5,
        "initial": initial,
    }


def test_a_streamed_answer_is_one_json_object():
    assert run_json("terms", "2*square", "--to", 3000)["terms"] == [str(2**n) for n in range(3001)]


def test_limits_come_from_flags_and_the_environment():
    low = {"TILEFRAMEWORK_MAX_DIGITS": "10"}
    assert "max_digits = 10." in run("count", "2*square", 100, env=low, status=3).stderr
    assert (
        run("count", "2*square", 100, "--limit", "max-digits=1e2", env=low).stdout == f"{2**100}\n"
    )
    assert (
        "did you mean max_digits"
        in run("count", "square", 1, "--limit", "max_digit=5", status=2).stderr
    )


def test_bad_input_goes_to_standard_error_alone():
    done = run("count", "square", "10^10^10", status=2)
    assert (done.stdout, done.stderr) == ("", "error: n: a number may have at most 20,000 digits\n")


def test_a_closed_pipe_ends_it_quietly():
    endless = [COMMAND, "terms", "square_fence", "--to", "10^15", "--mod", "10"]
    with subprocess.Popen(endless, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert process.stdout.readline() == b"1\n"
        process.stdout.close()
        assert process.wait(30) == 128 + signal.SIGPIPE
        assert process.stderr.read() == b""


def test_long_work_shows_progress_and_ctrl_c_ends_it_quietly():
    terminal, far_end = pty.openpty()
    with subprocess.Popen(LONG_COUNT, stdout=subprocess.DEVNULL, stderr=far_end) as process:
        try:
            assert select.select([terminal], [], [], 60)[0]
            process.send_signal(signal.SIGINT)
            assert process.wait(30) == -signal.SIGINT
        finally:
            process.kill()
    shown = os.read(terminal, 10_000)
    os.close(terminal)
    os.close(far_end)
    assert shown.startswith(b"working")
    assert b"Traceback" not in shown


def test_a_local_count_imports_nothing_heavy():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", COMMAND, "count", "square_fence", "100"],
        capture_output=True,
        text=True,
        check=True,
    )
    imported = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "flint" in imported
    assert not imported & {"grpc", "distributed", "numpy", "rich", "pydantic_settings"}
