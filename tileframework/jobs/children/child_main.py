"""What a child process runs: each task that arrives on its standard input."""

import fcntl
import os
import pickle
import resource
import signal
import sys
from contextlib import suppress

from tileframework.jobs.children.protocol import IDLE, LENGTH, Allowance
from tileframework.jobs.logs import log_as_json


def _die_with_parent(lifeline: int) -> None:
    """When the pipe's other end closes, Linux sends SIGIO, which ends even a long C call."""
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _cap_memory(size: int) -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(ValueError):  # A lower cap is in force already.
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


def main(lifeline: int, allowance: Allowance) -> None:
    _die_with_parent(lifeline)
    _cap_memory(allowance.memory)
    log_as_json()
    # FLINT prints its last words to standard output, so the replies move out of its way.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(reply: bytes) -> None:
        replies.writelines((LENGTH.pack(len(reply)), reply))
        replies.flush()

    while True:
        send(IDLE)
        task, arguments = pickle.load(sys.stdin.buffer)
        for reply in task(allowance, *arguments):
            send(reply)


if __name__ == "__main__":
    with suppress(BrokenPipeError, EOFError):
        main(int(sys.argv[1]), Allowance.model_validate_json(sys.argv[2]))
