"""One timed run in a fresh process, of a command, Python, PARI/GP or the sweep in C++."""

import hashlib
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from string import Template
from tempfile import TemporaryDirectory, TemporaryFile


@dataclass(frozen=True)
class Script:
    """Only `timed` is timed. `answer` then gives a list of integers, to compare with the peer's.

    For C++, `timed` is the arguments of sweep.cpp.
    """

    language: str
    timed: str
    answer: str
    setup: str = ""
    repeats: int = 1
    """How often `timed` does the work, where once is too quick for the clock."""


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int
    """The most memory held during the timed part, above what was held before it."""
    digest: str


_PYTHON = Template("""
import time
from bench.measure import memory, reset_peak
$setup
idle, began = reset_peak(), time.perf_counter()
$timed
print(time.perf_counter() - began, memory("VmHWM") - idle)
for number in $answer:
    print(format(number, "x"))
""")

# The stack is reserved at the start, so that PARI never has to stop and enlarge it.
_GP = Template("""
default(parisize, 4*10^9);
kilobytes(key) = foreach(readstr("/proc/self/status"), line, my(w = strsplit(line, ":")); \
    if(w[1] == key, return(eval(strsplit(w[2], "k")[1]))));
$setup
idle = kilobytes("VmRSS"); began = getwalltime();
$timed;
print((getwalltime() - began) / 1000., " ", 1024 * (kilobytes("VmHWM") - idle));
foreach($answer, number, printf("%s%x\\n", if(number < 0, "-", ""), abs(number)));
""")

# A fresh process reports on a command, since a child's peak starts from its parent's.
_COMMAND = """
import resource, subprocess, sys, time
began = time.perf_counter()
subprocess.run(sys.argv[1:], check=True)
seconds, peak = time.perf_counter() - began, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
print("", seconds, 1024 * peak, file=sys.stderr)
"""


def memory(key: str, process: int | str = "self") -> int:
    """One of the kernel's figures for a process, such as VmRSS or VmHWM, in bytes."""
    lines = Path(f"/proc/{process}/status").read_text().splitlines()
    return next(int(line.split()[1]) * 1024 for line in lines if line.startswith(f"{key}:"))


def reset_peak(process: int | str = "self") -> int:
    """Forget a process's peak memory so far, and give what it holds now."""
    Path(f"/proc/{process}/clear_refs").write_text("5")
    return memory("VmRSS", process)


@cache
def _built_sweep() -> TemporaryDirectory[str]:
    folder, source = TemporaryDirectory(), Path(__file__).with_name("sweep.cpp")
    subprocess.run(["g++", "-O3", "-std=c++20", "-o", f"{folder.name}/sweep", source], check=True)
    return folder


def run(script: Script, *, with_answer: bool) -> Run:
    if script.language == "c++":
        template, command = Template(""), [f"{_built_sweep().name}/sweep", *script.timed.split()]
    elif script.language == "gp":
        template, command = _GP, ["gp", "--quiet", "--fast"]
    else:
        template, command = _PYTHON, [sys.executable, "-"]
    answer = script.answer if with_answer else "[]"
    source = template.substitute(setup=script.setup, timed=script.timed, answer=answer)
    done = subprocess.run(command, input=source, capture_output=True, text=True, check=False)
    figures, _, numbers = done.stdout.partition("\n")
    if done.returncode or not figures or (with_answer and not numbers):
        raise RuntimeError(f"{script.timed} failed:\n{done.stderr}")
    seconds, peak = figures.split()
    return Run(
        float(seconds) / script.repeats, int(peak), hashlib.sha256(numbers.encode()).hexdigest()
    )


def run_command(*command: str) -> tuple[float, int, str]:
    """The seconds, the peak of its largest process in bytes, and what it printed."""
    with TemporaryFile("w+") as output:
        watched = [sys.executable, "-c", _COMMAND, *command]
        done = subprocess.run(watched, stdout=output, stderr=subprocess.PIPE, check=False)
        if done.returncode:
            raise RuntimeError(f"{' '.join(command)} failed:\n{done.stderr.decode()}")
        seconds, peak = done.stderr.split()[-2:]
        output.seek(0)
        return float(seconds), int(peak), output.read()
