"""A chunk is some items of one batch, which a child answers in turn."""

import math
import time
from contextlib import suppress
from functools import cache
from typing import NamedTuple

from tileframework.jobs.children.pool import AbandonedError, Children, Wanted
from tileframework.jobs.children.protocol import IDLE, Allowance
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


def ask_child(children: Children, request: bytes, is_wanted: Wanted) -> Answered:
    replies: list[bytes] = []
    began, hand_in_by, crash = time.monotonic(), math.inf, ""

    def wanted() -> bool:
        return is_wanted() and time.monotonic() < hand_in_by

    with children.borrowed() as child, suppress(AbandonedError):
        try:
            child.ask(request, wanted)
            began = time.monotonic()
            while (reply := child.reply(wanted)) != IDLE:
                if not replies:
                    hand_in_by = time.monotonic() + _LONGEST_HELD_SECONDS
                replies.append(reply)
        except CrashedError as error:
            crash = error.message
    return Answered(replies, time.monotonic() - began, crash)


def answer_chunk(request: bytes, allowance: str) -> bytes:
    """The task that Dask runs. Its `Answered` is packed, so that Dask does not look into it."""
    from distributed import get_worker
    from distributed.core import Status

    worker = get_worker()
    task = worker.state.tasks[worker.get_current_task()]

    def is_wanted() -> bool:
        # Dask cannot stop a running task. It only marks it, once no client holds its future.
        return task.state != "cancelled" and worker.status not in (Status.closing, Status.closed)

    children = _children(allowance, worker.state.nthreads)
    replies, seconds, crash = ask_child(children, request, is_wanted)
    return b"\n".join([f"{seconds} {crash}".encode(), *replies])


def unpack(packed: bytes) -> Answered:
    header, *replies = packed.split(b"\n")
    seconds, _, crash = header.decode().partition(" ")
    return Answered(replies, float(seconds), crash)
