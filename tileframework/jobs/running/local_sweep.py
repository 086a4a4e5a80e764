"""A sweep with no service: the same entries and backlog as a batch's, in children on every core."""

import os
import sys
import threading
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from itertools import chain
from queue import SimpleQueue
from typing import Any, TypeVar

from pydantic_core import from_json

from tileframework.files.items import Item
from tileframework.jobs.children.pool import Children, request_for
from tileframework.jobs.children.protocol import Allowance
from tileframework.jobs.items.expansion import Entry, entries_of
from tileframework.jobs.items.work import Outcome
from tileframework.jobs.running.backlog import Backlog, Task
from tileframework.jobs.running.child_task import answer_items
from tileframework.jobs.running.chunks import Answered, ask_child
from tileframework.jobs.tables.header import Header, Headings
from tileframework.jobs.tables.pieces import Piece
from tileframework.jobs.tables.table import Table
from tileframework.model.errors import error_from_json
from tileframework.model.limits import Limits
from tileframework.registry.registry import Registry

T = TypeVar("T")

_HAS_CHILDREN = os.name == "posix"
_NO_CAP = 2**62
# Past this much, results that wait behind a slow one hold up the work that comes after them.
_MOST_HELD_CHARACTERS = 2**27


def sweep_here(item: Item, registry: Registry, limits: Limits) -> Table:
    """The work is done as the table is read, and stops if it is dropped."""

    def run(function: Callable[..., T], /, *arguments: Any) -> T:
        return function(registry, limits, *arguments)

    slices, headings = entries_of([item], run), Headings()
    first = next(slices)
    if len(first) == 1:
        first += next(slices, [])
    if len(first) == 1 and first[0].refused:
        raise error_from_json(from_json(first[0].refused.text))
    for entry in first:
        headings.add(entry.label, entry.work.query, entry.headings)
    header = headings.header()
    return Table(header.columns, _pieces(chain([first], slices), header, limits))


def _pieces(slices: Iterable[Sequence[Entry]], header: Header, limits: Limits) -> Iterator[Piece]:
    start = 0
    with closing(_Workers(Allowance(limits=limits, memory=_NO_CAP))) as workers:
        for entries in slices:
            for index, (failed, text) in enumerate(workers.outcomes(entries)):
                entry = entries[index]
                error = error_from_json(from_json(text)) if failed else None
                value, query = "" if failed else text, entry.work.query
                piece = Piece(start + index, entry.label, query, value, False, error, {}, {})
                yield piece.with_inputs(from_json(entry.inputs or "{}"), entry.notes, header)
            start += len(entries)


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


class _Workers:
    """A child on each core. The threads that wait on them do not keep Python from ending."""

    def __init__(self, allowance: Allowance) -> None:
        self._allowance = allowance
        self._size = _cores()
        self._children = Children(allowance, keep=self._size)
        self._running = 0
        self._finished = SimpleQueue[tuple[list[Task], Answered | Exception]]()
        self._is_closed = False

    def outcomes(self, entries: Sequence[Entry]) -> Iterator[Outcome]:
        """In order, each as soon as it can be."""
        crashes = Counter[int]()

        def count_crash(position: int) -> int:
            crashes[position] += 1
            return crashes[position]

        backlog = Backlog(count_crash)
        backlog.add({index: entry.work for index, entry in enumerate(entries) if not entry.refused})
        held = {index: entry.refused for index, entry in enumerate(entries) if entry.refused}
        is_here = len(backlog) == 1 or not _HAS_CHILDREN  # A lone task gains nothing from one.
        for index in range(len(entries)):
            while index not in held:
                is_full = sum(len(text) for _, text in held.values()) > _MOST_HELD_CHARACTERS
                size = 1 if is_full else self._size
                chunk, answered = self._work_here(backlog) if is_here else self._work(backlog, size)
                held |= backlog.settle(chunk, answered)
            yield held.pop(index)

    def _work_here(self, backlog: Backlog) -> tuple[list[Task], Answered]:
        chunk = backlog.take()
        return chunk, Answered(list(answer_items(self._allowance, [t.work for t in chunk])), 0)

    def _work(self, backlog: Backlog, size: int) -> tuple[list[Task], Answered]:
        """Keep so many children busy, until one has done with its chunk."""
        while backlog and self._running < size:
            threading.Thread(target=self._ask, args=[backlog.take()], daemon=True).start()
            self._running += 1
        chunk, answered = self._finished.get()
        self._running -= 1
        if isinstance(answered, Exception):
            raise answered
        # The rest of a crash's message blames a memory cap, and there is none here.
        return chunk, answered._replace(crash=answered.crash.partition(";")[0])

    def _ask(self, chunk: list[Task]) -> None:
        try:
            request = request_for(answer_items, [task.work for task in chunk])
            self._finished.put((chunk, ask_child(self._children, request, self._is_wanted)))
        except Exception as error:
            self._finished.put((chunk, error))

    def _is_wanted(self) -> bool:
        return not self._is_closed

    def close(self) -> None:
        """Each thread kills its child, within a moment. So does the end of this process."""
        self._is_closed = True
        self._children.close()
