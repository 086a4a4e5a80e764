"""A Dask cluster, inside this process or outside it. Only the way to reach them differs."""

import logging
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress

import dask
from distributed import Client, Future, KilledWorker, LocalCluster, Security

from tileframework.jobs.children.protocol import Allowance
from tileframework.jobs.running.chunks import Answered, answer_chunk, unpack
from tileframework.jobs.running.cluster_settings import ClusterSettings

_CONFIGURATION = {
    # Dask opens HTTP listeners even with the dashboard off.
    "distributed.scheduler.http.routes": [],
    "distributed.worker.http.routes": [],
    "distributed.worker.profile.enabled": False,
    "distributed.comm.timeouts.connect": "10s",
    # Dask would keep its last 1,000 messages, and each may hold a chunk of items.
    "distributed.admin.low-level-log-length": 0,
}
_CONNECT_SECONDS = 3
_ANSWER_SECONDS = 15
_FETCH_SECONDS = 300
_RECOUNT_SECONDS = 0.5


class Cluster:
    """Any method may raise whatever Dask does. Then close this, and make another."""

    def __init__(self, settings: ClusterSettings, allowance: Allowance) -> None:
        self._allowance = allowance.model_dump_json()
        self._threads: list[int] = []
        self._counted = 0.0
        dask.config.set(_CONFIGURATION)
        library_log = logging.getLogger("distributed")
        library_log.handlers.clear()
        library_log.propagate = True
        library_log.setLevel(logging.ERROR)
        with ExitStack() as stack:
            if settings.scheduler:
                security = _mutual_tls(*settings.tls) if settings.tls else None
                reach = {"security": security, "timeout": _CONNECT_SECONDS}
                self._client = Client(settings.scheduler, set_as_default=False, **reach)
            else:
                embedded = _embedded(settings.workers)
                stack.callback(embedded.close, timeout=_ANSWER_SECONDS)
                self._client = Client(embedded, set_as_default=False)
            stack.callback(self._client.close, timeout=_CONNECT_SECONDS)
            self._closing = stack.pop_all()

    def threads(self) -> list[int]:
        """How many threads each worker has."""
        if self._client.status != "running":
            raise ConnectionError("the scheduler has gone")
        if time.monotonic() - self._counted > _RECOUNT_SECONDS:
            self._threads = list(self._client.nthreads(callback_timeout=_ANSWER_SECONDS).values())
            self._counted = time.monotonic()
        return self._threads

    def start(self, request: bytes, on_done: Callable[[], None]) -> "Future[bytes]":
        future: Future[bytes] = self._client.submit(
            answer_chunk, request, self._allowance, pure=False
        )
        future.add_done_callback(lambda _: on_done())
        return future

    def collect(self, future: "Future[bytes]") -> Answered | None:
        """What a finished task answered, or None if every worker that tried it died."""
        try:
            return unpack(future.result(_FETCH_SECONDS))
        except KilledWorker:
            return None
        finally:
            future.release()

    def close(self) -> None:
        with suppress(Exception):
            self._closing.close()


def _mutual_tls(authority: str, certificate: str, key: str) -> Security:
    files = {"tls_ca_file": authority, "tls_client_cert": certificate, "tls_client_key": key}
    return Security(require_encryption=True, **files)


def _embedded(workers: int) -> LocalCluster:
    """The work is done in children, so one worker process with a thread for each is enough."""
    return LocalCluster(
        n_workers=1,
        threads_per_worker=workers + 1,
        processes=True,
        memory_limit=0,
        host="127.0.0.1",
        security=True,  # Otherwise any user of this machine could send it code to run.
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
        silence_logs=logging.CRITICAL,
    )
