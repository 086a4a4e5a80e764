"""The example clients and the demo, run as their readers would."""

import os
import shutil
import subprocess
import sys

import gmpy2
import pytest
from support.command import ROOT

EXAMPLES = ROOT / "examples"
HAS_NODE = shutil.which("node") and (EXAMPLES / "node/node_modules").exists()
needs_node = pytest.mark.skipif(
    not HAS_NODE and os.environ.get("CI") != "true", reason="run npm install in examples/node"
)


def output_of(*command):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=180)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize(
    ("program", "script", "more"),
    [
        (sys.executable, "python/client.py", []),
        pytest.param(
            "node", "node/client.js", ["Theorem 3 holds in 7800 of 7800 cases"], marks=needs_node
        ),
    ],
    ids=["python", "node"],
)
def test_a_client_counts_streams_registers_and_runs_a_batch(service, program, script, more):
    assert output_of(program, EXAMPLES / script, service.address).splitlines() == [
        "a(78) = 14472334024676221",
        "a(92) = 12200160415121876738",
        "a(93) = 19740274219868223167",
        f"a(21000000) has 4388741 digits, and ends in {int(gmpy2.fib(21_000_001) % 10**12):012}",
        "w = 2: 89",
        "w = 3: 28",
        "w = 4: 14",
        *more,
    ]


def test_the_demo():
    shown = output_of(sys.executable, EXAMPLES / "demo.py")
    assert "a(n) = a(n-1) + a(n-3) + a(n-4)" in shown
    assert "1 1 3 5 11 21 43 85" in shown
    assert f"2 teeth: {gmpy2.fib(31) ** 2} tilings" in shown
    assert "7,800 of the 7,800 counts are" in shown
