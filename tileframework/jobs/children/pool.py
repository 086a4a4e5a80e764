"""Child processes. Arithmetic in C cannot be interrupted, but a process can be killed."""

import os
import pickle
import selectors
import signal
import subprocess
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from tileframework.jobs.children.protocol import IDLE, LENGTH, Allowance
from tileframework.model.errors import CrashedError

POLL_SECONDS = 0.05


# The cap counts address space. Each of OpenBLAS's threads would reserve some, and so would each of
# the allocator's arenas.
_ENVIRONMENT = {"OPENBLAS_NUM_THREADS": "1", "MALLOC_ARENA_MAX": "1"}

Wanted = Callable[[], bool]
"""Says whether anyone still waits for the answer."""


class AbandonedError(Exception):
    """Nobody waits for the answer any more."""


def request_for(task: Callable[..., Iterable[bytes]], *arguments: Any) -> bytes:
    """Has a child reply with all that `task(allowance, *arguments)` yields, and then with IDLE."""
    return pickle.dumps((task, arguments))


class Child:
    """A process with a memory cap that runs tasks, and dies with its parent."""

    def __init__(self, allowance: Allowance) -> None:
        self._memory = allowance.memory
        theirs, self._lifeline = os.pipe()
        program = [sys.executable, "-P", "-m", "tileframework.jobs.children.child_main"]
        self._process = subprocess.Popen(
            [*program, str(theirs), allowance.model_dump_json()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            pass_fds=[theirs],
            env=os.environ | _ENVIRONMENT,
            start_new_session=True,  # Ctrl-C is for the parent, which may want to drain first.
        )
        os.close(theirs)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._selector = selectors.PollSelector()
        self._selector.register(self._output, selectors.EVENT_READ)
        self._replies: deque[bytes] = deque()
        self._unfinished = bytearray()
        self._block = memoryview(bytearray(1 << 16))  # A new one for each read splinters the heap.
        self._is_ready = False
        self._is_working = False

    @property
    def is_idle(self) -> bool:
        return not self._is_working and self._process.poll() is None

    def ask(self, request: bytes, wanted: Wanted) -> None:
        """Send a request. Giving up while the child is still starting leaves it fit for another."""
        if not self._is_ready:
            self.reply(wanted)
            self._is_ready = True
        self._is_working = True
        with suppress(BrokenPipeError):  # The next reply tells of the death.
            self._input.write(request)
            self._input.flush()

    def has_replied(self, seconds: float = POLL_SECONDS) -> bool:
        """Whether the next reply is there already, or comes within this time."""
        deadline = time.monotonic() + seconds
        while not self._replies and (left := deadline - time.monotonic()) > 0:
            if self._selector.select(left):
                self._read()
        return bool(self._replies)

    def reply(self, wanted: Wanted) -> bytes:
        while not self._replies:
            if not wanted():
                raise AbandonedError
            self.has_replied()
        reply = self._replies.popleft()
        self._is_working = reply != IDLE
        return reply

    def _read(self) -> None:
        if not (length := os.readv(self._output.fileno(), [self._block])):
            raise self._death()
        held = self._unfinished
        held += self._block[:length]
        while len(held) >= LENGTH.size:
            if len(held) < (end := LENGTH.size + LENGTH.unpack_from(held)[0]):
                break
            self._replies.append(bytes(memoryview(held)[LENGTH.size : end]))
            del held[:end]

    def _death(self) -> CrashedError:
        status = self._process.wait()
        how = signal.strsignal(-status) if status < 0 else f"exit status {status}"
        return CrashedError(
            f"the process that did the work died ({how}); "
            f"it may have needed more than --worker-memory {self._memory}"
        )

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()
        with suppress(BrokenPipeError):
            self._input.close()
        self._output.close()
        os.close(self._lifeline)


class Children:
    """Children to borrow. Up to `keep` idle ones are kept, with all that they have derived."""

    def __init__(self, allowance: Allowance, keep: int) -> None:
        self._allowance = allowance
        self._keep = keep
        self._idle: list[Child] = []
        self._lock = threading.Lock()

    def start_one(self) -> None:
        """Spare the first borrower the wait for a child to start."""
        with self.borrowed():
            pass

    @contextmanager
    def borrowed(self) -> Iterator[Child]:
        """A child, which is killed if the block ends before its work does."""
        child = self._warmest() or Child(self._allowance)
        try:
            yield child
        finally:
            with self._lock:
                if is_kept := child.is_idle and len(self._idle) < self._keep:
                    self._idle.append(child)
            if not is_kept:
                child.kill()

    def _warmest(self) -> Child | None:
        with self._lock:
            while self._idle:
                if (child := self._idle.pop()).is_idle:
                    return child
                child.kill()
        return None

    def close(self) -> None:
        self._keep = 0
        while child := self._warmest():
            child.kill()
