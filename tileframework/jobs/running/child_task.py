"""The task in which a child answers a batch's items."""

import time
from collections.abc import Iterator, Sequence

from pydantic_core import to_json

from tileframework.jobs.children.calls import failure_reply
from tileframework.jobs.children.protocol import VALUE, Allowance
from tileframework.jobs.items.work import Work
from tileframework.queries.base import merged

# Past either of these, the rest of a request's work is left for another request.
_SLICE_SECONDS = 0.5
_SLICE_BYTES = 8 * 2**20


def answer_items(allowance: Allowance, items: Sequence[Work]) -> Iterator[bytes]:
    """A VALUE or an ERROR for each of the first few items. None holds a line break."""
    began, sent = time.monotonic(), 0
    for work in items:
        yield (reply := _reply(work, allowance))
        sent += len(reply)
        if sent > _SLICE_BYTES or time.monotonic() - began > _SLICE_SECONDS:
            return


def _reply(work: Work, allowance: Allowance) -> bytes:
    try:
        query, limits = work.to_query(), allowance.limits
        whole = merged(query.result, (part.to_json() for part in query.answer(limits)), limits)
        return VALUE + (whole["value"].encode() if query.name == "count" else to_json(whole))
    except Exception as error:
        return failure_reply(error, allowance)
