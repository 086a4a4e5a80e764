"""The task that Dask runs: some items of one batch, answered by a child of the worker."""

import math
import time
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from distributed import get_worker
from distributed.core import Status

from tileframework.jobs.children import AbandonedError, Children
from tileframework.jobs.work import IDLE, Allowance
from tileframework.model.errors import CrashedError

# Answers are not held back for longer than this by a slow item that follows them.
_LONGEST_HELD_SECONDS = 3


class Answered(NamedTuple):
    """The replies to a chunk's first items. If the next one killed the child, `crash` says so."""

    replies: list[bytes]
    seconds: float
    crash: str = ""


@cache
def _children(allowance: str, threads: int) -> Children:
    return Children(Allowance.model_validate_json(allowance), keep=threads)


def answer_chunk(request: bytes, allowance: str) -> bytes:
    """An `Answered`, packed so that Dask does not look into each reply."""
    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]
    replies: list[bytes] = []
    began, hand_in_by, crash = time.monotonic(), math.inf, ""

    def wanted() -> bool:
        # Dask cannot stop a running task. It only marks it, once no client holds its future.
        is_dropped = task.state == "cancelled" or worker.status in (Status.closing, Status.closed)
        return not is_dropped and time.monotonic() < hand_in_by

    with _children(allowance, worker.state.nthreads).borrowed() as child, suppress(AbandonedError):
        try:
            child.ask(request, wanted)
            began = time.monotonic()
            while (reply := child.reply(wanted)) != IDLE:
                if not replies:
                    hand_in_by = time.monotonic() + _LONGEST_HELD_SECONDS
                replies.append(reply)
        except CrashedError as error:
            crash = error.message
    return b"\n".join([f"{time.monotonic() - began} {crash}".encode(), *replies])


def unpack(packed: bytes) -> Answered:
    header, *replies = packed.split(b"\n")
    seconds, _, crash = header.decode().partition(" ")
    return Answered(replies, float(seconds), crash)
