"""What a child process runs: it answers each request on its standard input, a line at a time."""

import fcntl
import json
import os
import resource
import signal
import sys
import time
from collections.abc import Iterator
from contextlib import suppress

from pydantic_core import to_json

from tileframework.jobs.work import ERROR, IDLE, PART, VALUE, Allowance, Work, as_our_error
from tileframework.model.errors import LimitExceededError, TileframeworkError
from tileframework.model.limits import Limits
from tileframework.queries.base import merged

# Past either of these, the rest of a request's work is left for another request.
_SLICE_SECONDS = 0.5
_SLICE_BYTES = 8 * 2**20


def _die_with_parent(lifeline: int) -> None:
    """When the pipe's other end closes, Linux sends SIGIO, which ends even a long C call."""
    signal.signal(signal.SIGIO, signal.SIG_DFL)
    fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
    fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC)


def _cap_memory(size: int) -> None:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    with suppress(ValueError):  # A lower cap is in force already.
        resource.setrlimit(resource.RLIMIT_AS, (size, size))


def _parts(work: Work, limits: Limits) -> Iterator[bytes]:
    return (PART + to_json(part.to_json()) for part in work.to_query().answer(limits))


def _value(work: Work, limits: Limits) -> Iterator[bytes]:
    query = work.to_query()
    whole = merged(query.result, (part.to_json() for part in query.answer(limits)), limits)
    yield VALUE + (whole["value"].encode() if query.name == "count" else to_json(whole))


def _replies(work: Work, in_parts: bool, allowance: Allowance) -> Iterator[bytes]:
    try:
        yield from (_parts if in_parts else _value)(work, allowance.limits)
        return
    except MemoryError:
        problem = f"the work needs more than {allowance.memory:,} bytes; raise --worker-memory"
        failure: TileframeworkError = LimitExceededError(problem, limit="worker_memory")
    except Exception as error:
        failure = as_our_error(error)
    yield ERROR + json.dumps(failure.to_json()).encode()


def main(lifeline: int, allowance: Allowance) -> None:
    _die_with_parent(lifeline)
    _cap_memory(allowance.memory)
    # FLINT prints its last words to standard output, so the replies move out of its way.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def send(reply: bytes) -> int:
        replies.writelines((reply, b"\n"))
        replies.flush()
        return len(reply)

    send(IDLE)
    for line in sys.stdin.buffer:
        request, began, sent = json.loads(line), time.monotonic(), 0
        for work in request["work"]:
            sent += sum(map(send, _replies(Work(*work), request["in_parts"], allowance)))
            if sent > _SLICE_BYTES or time.monotonic() - began > _SLICE_SECONDS:
                break
        send(IDLE)


if __name__ == "__main__":
    with suppress(BrokenPipeError):
        main(int(sys.argv[1]), Allowance.model_validate_json(sys.argv[2]))
