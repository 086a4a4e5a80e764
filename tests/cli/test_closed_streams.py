"""Commands whose standard streams are closed, or cannot be written."""

import subprocess

import pytest
from support.command import COMMAND


@pytest.mark.parametrize(
    ("line", "status", "output", "message"),
    [
        ("count square_fence 8 2>&-", 0, "25\n", ""),
        ("count square_fence 8 <&- 2>&-", 0, "25\n", ""),
        ("count sqare 8 2>&-", 2, "", ""),
        ("count sqare 8 2>/dev/full", 2, "", ""),
        ("count square_fence 8 >&-", 5, "", "error: standard output is closed"),
        ("--help >&- 2>&-", 5, "", ""),
        ("count square_fence 8 >/dev/full", 5, "", "error: [Errno 28]"),
    ],
)
def test_the_status_and_the_other_streams_stay_right(line, status, output, message):
    done = subprocess.run(["sh", "-c", f'"$0" {line}', COMMAND], capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (status, output)
    assert done.stderr.startswith(message) and done.stderr.count("\n") == bool(message)
