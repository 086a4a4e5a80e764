"""Items that wait for a process: in what groups they go out, and what becomes of the replies.

Counts that differ only in n go out as one range of terms, which is a single pass for the engine;
those that differ in k too, as rows of the triangle. If a range fails it is halved, down to the
counts themselves, so each still meets only its own error.
"""

import heapq
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from pydantic_core import from_json, to_json

from tileframework.files.keys import fields_of
from tileframework.jobs.children.protocol import ERROR
from tileframework.jobs.items.work import Outcome, Work, failure
from tileframework.jobs.running.chunks import Answered
from tileframework.model.errors import CrashedError
from tileframework.queries.base import Json

MOST_CRASHES = 3

# A chunk takes long enough to hide the cost of sending it, and no longer.
CHUNK_SECONDS = 0.3
_LARGEST_CHUNK = 4_000
_CHUNK_CHARACTERS = 2**21
# These bound what lies unwanted between two counts, and a whole range.
_GAP_DIGITS = 10**6
_RANGE_DIGITS = 5 * 10**7


class _Count(NamedTuple):
    n: int
    position: int
    k: int | None
    work: Work

    @property
    def digits(self) -> int:
        """About how long its term is, or its row."""
        return self.n if self.k is None else self.n**2

    def among(self, answer: Json) -> str:
        """Its value, from a range. A row leaves out the zeros at its end."""
        index = self.n - int(answer["start"])
        if self.k is None:
            return str(answer["terms"][index])
        row = answer["rows"][index]
        return str(row[self.k]) if self.k < len(row) else "0"


class Task(NamedTuple):
    """The work of the item at `position`; or a range that answers `counts`, in order of n."""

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
                answer = from_json(reply[1:])
                outcomes |= {c.position: Outcome(False, c.among(answer)) for c in task.counts}
        for task in left:
            heapq.heappush(self._tasks, task)
        growth = min(8, CHUNK_SECONDS / max(seconds, 1e-6))
        self._chunk_size = max(1, min(int(len(replies) * growth), _LARGEST_CHUNK))
        return outcomes


def _range_query(k: object) -> str:
    return "terms" if k is None else "triangle"


def _shared(work: Mapping[int, Work]) -> Iterator[Task]:
    alike: dict[tuple[str, str, bytes], list[_Count]] = defaultdict(list)
    for position, one in work.items():
        fields = from_json(one.fields) if one.query == "count" else {}
        n, k = fields.pop("n", ""), fields.pop("k", None)
        query = _range_query(k)
        if 0 < len(n) < 10 and len(k or "") < 10 and fields.keys() <= fields_of(query).keys():
            count = _Count(int(n), position, k and int(k), one)
            alike[query, one.tiles, to_json(fields)].append(count)
        else:
            yield Task(position, one)
    for counts in alike.values():
        for some in _ranges(sorted(counts)):
            yield from [_task(some)] if _is_worthwhile(some) else (_task([one]) for one in some)


def _is_worthwhile(counts: Sequence[_Count]) -> bool:
    """One entry takes only the triangle's first k columns, so a few may be quicker than it all."""
    last = counts[-1]
    return last.k is None or 4 * sum(c.n * ((c.k or 0) + 1) for c in counts) >= last.digits


def _ranges(counts: Sequence[_Count]) -> Iterator[Sequence[_Count]]:
    first = 0
    for index, (before, count) in enumerate(pairwise(counts), 1):
        size = max(count.digits * (count.n - counts[first].n + 1), count.n * (index - first))
        if count.digits * (count.n - before.n) > _GAP_DIGITS or size > _RANGE_DIGITS:
            yield counts[first:index]
            first = index
    yield counts[first:]


def _task(counts: Sequence[_Count]) -> Task:
    _, position, k, work = counts[0]
    if len(counts) == 1:
        return Task(position, work)
    fields = from_json(work.fields) | {"to": str(counts[-1].n)}
    fields["start"] = fields.pop("n")
    fields.pop("k", None)
    whole = Work(_range_query(k), work.tiles, to_json(fields).decode())
    return Task(min(count.position for count in counts), whole, counts)


def _halves(task: Task) -> list[Task]:
    middle = len(task.counts) // 2
    return [_task(task.counts[:middle]), _task(task.counts[middle:])]
