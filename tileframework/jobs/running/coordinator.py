"""Feeds running batches to a cluster, and stores what comes back.

The database is the only record. After any failure the coordinator forgets all else and starts again
from the items that have no result, just as it does after a restart.
"""

import logging
import threading
import time
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from tileframework.jobs.children.pool import request_for
from tileframework.jobs.children.protocol import Allowance
from tileframework.jobs.disk.database import Database
from tileframework.jobs.running.backlog import CHUNK_SECONDS, Backlog, Task
from tileframework.jobs.running.child_task import answer_items
from tileframework.jobs.running.chunks import Answered
from tileframework.jobs.running.cluster_settings import ClusterSettings
from tileframework.jobs.store import batches, results
from tileframework.model.errors import StorageError, shorten

if TYPE_CHECKING:
    from tileframework.jobs.running.cluster import Cluster

_RETRY_SECONDS = 1
_IDLE_SECONDS = 60
_STOP_SECONDS = 30

log = logging.getLogger(__name__)


@dataclass(eq=False)
class _Run:
    """A running batch. Its backlog is filled from the database, from `unread` on."""

    number: int
    backlog: Backlog
    unread: int | None = 0
    last_served: float = 0

    @property
    def has_work(self) -> bool:
        return bool(self.backlog) or self.unread is not None


class _Chunk(NamedTuple):
    run: _Run
    tasks: list[Task]
    future: Any


class Coordinator:
    """A thread of its own does the work. Dask is started when there is some, and stopped after."""

    def __init__(self, database: Database, settings: ClusterSettings, allowance: Allowance) -> None:
        self.problem = ""
        """What holds the running batches up, if anything does."""
        self.workers = 0
        """How many items of one batch the cluster can run at once: none while it is stopped."""
        self.answered = Counter(succeeded=0, failed=0)
        """How many items the workers have answered since the start."""
        self._database = database
        self._settings = settings
        self._allowance = allowance
        self._cluster: Cluster | None = None
        self._runs: dict[int, _Run] = {}
        self._chunks: list[_Chunk] = []
        self._last_busy = 0.0
        self._news = threading.Event()
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._work, name="coordinator", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def wake(self) -> None:
        """Say that a batch has come or gone, or that a chunk is finished."""
        self._news.set()

    def close(self) -> None:
        self._stopping.set()
        self.wake()
        if self._thread.is_alive():
            self._thread.join(_STOP_SECONDS)

    def _work(self) -> None:
        while not self._stopping.is_set():
            self._news.clear()
            try:
                self._step()
            except Exception as error:
                self._recover(error)
                self._stopping.wait(_RETRY_SECONDS)
            else:
                self._news.wait(_RETRY_SECONDS if self._cluster else None)
        self._disconnect()

    def _step(self) -> None:
        self._follow(batches.running(self._database))
        if not self._runs:
            self.problem = ""
            if time.monotonic() - self._last_busy > _IDLE_SECONDS:
                self._disconnect()
            return
        from tileframework.jobs.running.cluster import Cluster

        self._last_busy = time.monotonic()
        cluster = self._cluster = self._cluster or Cluster(self._settings, self._allowance)
        threads = cluster.threads()
        self.workers = sum(max(1, n - 1) for n in threads)
        self.problem = "" if threads else "the cluster has no workers"
        for chunk in [chunk for chunk in self._chunks if chunk.future.done()]:
            self._store(cluster, chunk)
            self._chunks.remove(chunk)
        while run := self._next_in_turn(threads):
            self._hand_out(cluster, run)

    def _follow(self, numbers: Collection[int]) -> None:
        """Take up new batches, and stop the work on those that no longer run."""
        self._runs = {n: self._runs.get(n) or self._new_run(n) for n in numbers}
        for chunk in [chunk for chunk in self._chunks if chunk.run.number not in self._runs]:
            chunk.future.release()
            self._chunks.remove(chunk)

    def _new_run(self, number: int) -> _Run:
        return _Run(number, Backlog(partial(results.count_crash, self._database, number)))

    def _next_in_turn(self, threads: list[int]) -> _Run | None:
        """Batches take turns. None may have a worker's last thread, so a newcomer finds room."""
        if len(self._chunks) >= sum(threads):
            return None
        held = Counter(chunk.run for chunk in self._chunks)
        ready = (run for run in self._runs.values() if run.has_work and held[run] < self.workers)
        return min(ready, key=lambda run: (held[run], run.last_served), default=None)

    def _hand_out(self, cluster: "Cluster", run: _Run) -> None:
        if not run.backlog and run.unread is not None:
            work = results.unanswered(self._database, run.number, run.unread)
            run.backlog.add(work)
            run.unread = max(work) + 1 if work else None
        if tasks := run.backlog.take():
            request = request_for(answer_items, [task.work for task in tasks])
            self._chunks.append(_Chunk(run, tasks, cluster.start(request, self.wake)))
            run.last_served = time.monotonic()

    def _store(self, cluster: "Cluster", chunk: _Chunk) -> None:
        run, tasks, future = chunk
        # When workers die under several items, the guilty one is found by trying them singly.
        blame = "the workers that tried it died" if len(tasks) == 1 else ""
        answered = cluster.collect(future) or Answered([], CHUNK_SECONDS, blame)
        outcomes = run.backlog.settle(tasks, answered)
        if outcomes and results.record(self._database, run.number, outcomes):
            self.answered.update("failed" if o.failed else "succeeded" for o in outcomes.values())

    def _recover(self, error: Exception) -> None:
        if isinstance(error, StorageError):
            self._follow(())
            problem = error.message
        else:
            self._disconnect()
            problem = shorten(f"the cluster failed: {type(error).__name__}: {error}", 300)
        if problem != self.problem:
            log.warning("batches are held up: %s", problem)
        self.problem = problem

    def _disconnect(self) -> None:
        self._follow(())
        if self._cluster:
            self._cluster.close()
        self._cluster, self.workers = None, 0
