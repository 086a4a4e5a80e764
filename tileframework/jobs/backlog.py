"""Items that wait for a process: in what groups they go out, and what becomes of the replies.

Counts that differ only in n go out as one range of terms, which is a single pass for the engine.
If that fails it is halved, down to the counts themselves, so each still meets only its own error.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from pydantic_core import from_json, to_json

from tileframework.files.keys import fields_of
from tileframework.jobs.chunks import Answered
from tileframework.jobs.work import ERROR, Outcome, Work, failure
from tileframework.model.errors import CrashedError

MOST_CRASHES = 3

# A chunk takes long enough to hide the cost of sending it, and no longer.
CHUNK_SECONDS = 0.3
_LARGEST_CHUNK = 4_000
_CHUNK_CHARACTERS = 2**21
# The term at n has about n digits. These bound the unwanted terms between two counts, and a range.
_GAP_DIGITS = 10**6
_RANGE_DIGITS = 5 * 10**7


class _Count(NamedTuple):
    n: int
    position: int
    work: Work


class Task(NamedTuple):
    """The work of the item at `position`; or terms that answer several `counts`, in order of n."""

    position: int
    work: Work
    counts: Sequence[_Count] = ()


class Backlog:
    """`count_crash` notes that an item's process died, and says how often it now has."""

    def __init__(self, count_crash: Callable[[int], int]) -> None:
        self._count_crash = count_crash
        self._tasks: list[Task] = []
        self._chunk_size = 1

    def __len__(self) -> int:
        return len(self._tasks)

    def add(self, work: Mapping[int, Work]) -> None:
        for task in _shared(work):
            heapq.heappush(self._tasks, task)

    def take(self) -> list[Task]:
        """The earliest tasks: as many as the last chunk suggests will take a moment."""
        chunk, size = list[Task](), 0
        while self._tasks and len(chunk) < self._chunk_size and size < _CHUNK_CHARACTERS:
            chunk.append(heapq.heappop(self._tasks))
            size += sum(map(len, chunk[-1].work))
        return chunk

    def settle(self, chunk: Sequence[Task], answered: Answered) -> dict[int, Outcome]:
        """The outcomes by position. Whatever has none yet waits again."""
        replies, seconds, crash = answered
        outcomes: dict[int, Outcome] = {}
        left = list(chunk[len(replies) :])
        if crash and left:
            suspect = left.pop(0)
            if suspect.counts:
                left += _halves(suspect)
            elif self._count_crash(suspect.position) < MOST_CRASHES:
                left.append(suspect)
            else:
                error = CrashedError(f"gave up after {MOST_CRASHES} tries: {crash}")
                outcomes[suspect.position] = failure(error)
        for task, reply in zip(chunk, replies, strict=False):
            if not task.counts:
                outcomes[task.position] = Outcome(reply.startswith(ERROR), reply[1:].decode())
            elif reply.startswith(ERROR):
                left += _halves(task)
            else:
                terms, first = from_json(reply[1:])["terms"], task.counts[0].n
                outcomes |= {c.position: Outcome(False, terms[c.n - first]) for c in task.counts}
        for task in left:
            heapq.heappush(self._tasks, task)
        growth = min(8, CHUNK_SECONDS / max(seconds, 1e-6))
        self._chunk_size = max(1, min(int(len(replies) * growth), _LARGEST_CHUNK))
        return outcomes


def _shared(work: Mapping[int, Work]) -> Iterator[Task]:
    alike: dict[tuple[str, bytes], list[_Count]] = defaultdict(list)
    for position, one in work.items():
        fields = from_json(one.fields) if one.query == "count" else {}
        n = fields.pop("n", "")
        if 0 < len(n) < 10 and fields.keys() <= fields_of("terms").keys():
            alike[one.tiles, to_json(fields)].append(_Count(int(n), position, one))
        else:
            yield Task(position, one)
    for counts in alike.values():
        yield from map(_task, _ranges(sorted(counts)))


def _ranges(counts: Sequence[_Count]) -> Iterator[Sequence[_Count]]:
    first = 0
    for index, (n, _, _) in enumerate(counts[1:], 1):
        length = max(n - counts[first].n, index - first)
        if n * (n - counts[index - 1].n) > _GAP_DIGITS or n * length > _RANGE_DIGITS:
            yield counts[first:index]
            first = index
    yield counts[first:]


def _task(counts: Sequence[_Count]) -> Task:
    _, position, work = counts[0]
    if len(counts) == 1:
        return Task(position, work)
    fields = from_json(work.fields)
    fields |= {"start": fields.pop("n"), "to": str(counts[-1].n)}
    terms = Work("terms", work.tiles, to_json(fields).decode())
    return Task(min(count.position for count in counts), terms, counts)


def _halves(task: Task) -> list[Task]:
    middle = len(task.counts) // 2
    return [_task(task.counts[:middle]), _task(task.counts[middle:])]
