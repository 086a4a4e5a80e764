"""Feeds running batches to a cluster, and stores what comes back.

The database is the only record. After any failure the coordinator forgets all else and starts again
from the items that have no result, just as it does after a restart.
"""

import heapq
import logging
import threading
import time
from collections import Counter
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

from tileframework.jobs import batches, results
from tileframework.jobs.children import request_for
from tileframework.jobs.cluster_settings import ClusterSettings
from tileframework.jobs.database import Database
from tileframework.jobs.items import answer_items
from tileframework.jobs.work import ERROR, Allowance
from tileframework.model.errors import CrashedError, StorageError, shorten

if TYPE_CHECKING:
    from tileframework.jobs.cluster import Cluster

MOST_CRASHES = 3

# A chunk takes long enough to hide Dask's cost for each task, and no longer.
_CHUNK_SECONDS = 0.3
_LARGEST_CHUNK = 4_000
_RETRY_SECONDS = 1
_IDLE_SECONDS = 60
_STOP_SECONDS = 30

log = logging.getLogger(__name__)


@dataclass(eq=False)
class _Run:
    """A running batch. `spans` is a heap of the ranges of positions not yet handed out."""

    number: int
    spans: list[tuple[int, int]]
    chunk_size: int = 1
    last_served: float = 0

    def put_back(self, start: int, stop: int) -> None:
        if start < stop:
            heapq.heappush(self.spans, (start, stop))


class _Chunk(NamedTuple):
    run: _Run
    positions: list[int]
    future: Any


class Coordinator:
    """A thread of its own does the work. Dask is started when there is some, and stopped after."""

    def __init__(self, database: Database, settings: ClusterSettings, allowance: Allowance) -> None:
        self.problem = ""
        """What holds the running batches up, if anything does."""
        self.workers = 0
        """How many workers the cluster has. It has none while Dask is stopped."""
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
        from tileframework.jobs.cluster import Cluster

        self._last_busy = time.monotonic()
        cluster = self._cluster = self._cluster or Cluster(self._settings, self._allowance)
        threads = cluster.threads()
        self.workers = len(threads)
        self.problem = "" if threads else "the cluster has no workers"
        for chunk in [chunk for chunk in self._chunks if chunk.future.done()]:
            self._store(cluster, chunk)
            self._chunks.remove(chunk)
        while run := self._next_in_turn(threads):
            self._hand_out(cluster, run)

    def _follow(self, totals: dict[int, int]) -> None:
        """Take up new batches, and stop the work on those that no longer run."""
        self._runs = {n: self._runs.get(n) or _Run(n, [(0, total)]) for n, total in totals.items()}
        for chunk in [chunk for chunk in self._chunks if chunk.run.number not in totals]:
            chunk.future.release()
            self._chunks.remove(chunk)

    def _next_in_turn(self, threads: list[int]) -> _Run | None:
        """Batches take turns. None may have a worker's last thread, so a newcomer finds room."""
        if len(self._chunks) >= sum(threads):
            return None
        share, held = sum(max(1, n - 1) for n in threads), Counter(c.run for c in self._chunks)
        ready = (run for run in self._runs.values() if run.spans and held[run] < share)
        return min(ready, key=lambda run: (held[run], run.last_served), default=None)

    def _hand_out(self, cluster: "Cluster", run: _Run) -> None:
        span = range(*heapq.heappop(run.spans))
        if work := results.unanswered(self._database, run.number, span, run.chunk_size):
            future = cluster.start(request_for(answer_items, list(work.values())), self.wake)
            self._chunks.append(_Chunk(run, list(work), future))
            run.put_back(max(work) + 1, span.stop)
            run.last_served = time.monotonic()

    def _store(self, cluster: "Cluster", chunk: _Chunk) -> None:
        run, positions, future = chunk
        # When workers die under several items, the guilty one is found by trying them singly.
        blame = "the workers that tried it died" if len(positions) == 1 else ""
        replies, seconds, crash = cluster.collect(future) or ([], _CHUNK_SECONDS, blame)
        outcomes = {
            position: results.Outcome(reply.startswith(ERROR), reply[1:].decode())
            for position, reply in zip(positions, replies, strict=False)
        }
        left = positions[len(replies) :]
        if crash and left:
            suspect = left.pop(0)
            if results.count_crash(self._database, run.number, suspect) < MOST_CRASHES:
                run.put_back(suspect, suspect + 1)
            else:
                error = CrashedError(f"gave up after {MOST_CRASHES} tries: {crash}")
                outcomes[suspect] = results.failure(error)
        results.record(self._database, run.number, outcomes)
        self.answered.update("failed" if o.failed else "succeeded" for o in outcomes.values())
        if left:
            run.put_back(left[0], left[-1] + 1)
        growth = min(8, _CHUNK_SECONDS / max(seconds, 1e-6))
        run.chunk_size = max(1, min(int(len(replies) * growth), _LARGEST_CHUNK))

    def _recover(self, error: Exception) -> None:
        if isinstance(error, StorageError):
            self._follow({})
            problem = error.message
        else:
            self._disconnect()
            problem = shorten(f"the cluster failed: {type(error).__name__}: {error}", 300)
        if problem != self.problem:
            log.warning("batches are held up: %s", problem)
        self.problem = problem

    def _disconnect(self) -> None:
        self._follow({})
        if self._cluster:
            self._cluster.close()
        self._cluster, self.workers = None, 0
