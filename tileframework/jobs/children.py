"""Child processes. Arithmetic in C cannot be interrupted, but a process can be killed."""

import os
import selectors
import signal
import subprocess
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from pydantic_core import to_json

from tileframework.jobs.work import IDLE, Allowance, Work
from tileframework.model.errors import CrashedError

POLL_SECONDS = 0.05

Wanted = Callable[[], bool]
"""Says whether anyone still waits for the answer."""


class AbandonedError(Exception):
    """Nobody waits for the answer any more."""


def request_for(work: Sequence[Work], *, in_parts: bool) -> bytes:
    return to_json({"work": work, "in_parts": in_parts}) + b"\n"


class Child:
    """A process with a memory cap that answers queries, and dies with its parent."""

    def __init__(self, allowance: Allowance) -> None:
        self._memory = allowance.memory
        theirs, self._lifeline = os.pipe()
        program = [sys.executable, "-P", "-m", "tileframework.jobs.child_main"]
        self._process = subprocess.Popen(
            [*program, str(theirs), allowance.model_dump_json()],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            pass_fds=[theirs],
            # Each of OpenBLAS's threads would reserve address space, which is what the cap counts.
            env=os.environ | {"OPENBLAS_NUM_THREADS": "1"},
            start_new_session=True,  # Ctrl-C is for the parent, which may want to drain first.
        )
        os.close(theirs)
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        self._selector = selectors.PollSelector()
        self._selector.register(self._output, selectors.EVENT_READ)
        self._lines: deque[bytes] = deque()
        self._unfinished: list[bytes] = []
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

    def has_replied(self) -> bool:
        """Whether the next line is there already, or comes within a moment."""
        if not self._lines and self._selector.select(POLL_SECONDS):
            self._read()
        return bool(self._lines)

    def reply(self, wanted: Wanted) -> bytes:
        """The child's next line."""
        while not self._lines:
            if not wanted():
                raise AbandonedError
            if self._selector.select(POLL_SECONDS):
                self._read()
        line = self._lines.popleft()
        self._is_working = line != IDLE
        return line

    def _read(self) -> None:
        if not (block := os.read(self._output.fileno(), 1 << 20)):
            raise self._death()
        *ends, rest = block.split(b"\n")
        if ends:
            ends[0] = b"".join([*self._unfinished, ends[0]])
            self._lines.extend(ends)
            self._unfinished.clear()
        self._unfinished.append(rest)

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
