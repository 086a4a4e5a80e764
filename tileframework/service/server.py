"""The parts of the service put together, from start to shutdown."""

import logging
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path
from queue import SimpleQueue

import grpc

from tileframework.jobs.children.answerer import Answerer
from tileframework.jobs.children.protocol import Allowance
from tileframework.jobs.disk.database import open_database
from tileframework.jobs.disk.folder import data_folder
from tileframework.jobs.logs import log_as_json
from tileframework.jobs.running.coordinator import Coordinator
from tileframework.jobs.store.batches import discard_unfinished_submissions
from tileframework.jobs.store.plugins import Plugins
from tileframework.model.errors import PreconditionError, StorageError
from tileframework.model.limits import Limits
from tileframework.service.addresses import Address
from tileframework.service.batch_service import batch_behaviours
from tileframework.service.calls import MOST_STREAMS, Room, TokenGuard
from tileframework.service.credentials import read_pem
from tileframework.service.pings import SERVER_PING_SECONDS, ping_options
from tileframework.service.plugin_service import plugin_behaviours
from tileframework.service.reporting import reporting, write_calls
from tileframework.service.rpcs import BATCH_SERVICE, PLUGIN_SERVICE, TILING_SERVICE
from tileframework.service.settings import Settings
from tileframework.service.standard import (
    HEALTH_SERVICE,
    REFLECTION_SERVICE,
    Health,
    reflection_behaviours,
)
from tileframework.service.tiling_service import tiling_behaviours

_OPTIONS = [
    # By default a second server could bind the same port, and take half the calls.
    ("grpc.so_reuseport", 0),
    # Pings find a client that has vanished without closing its connection.
    *ping_options(SERVER_PING_SECONDS),
    # Clients may ping too.
    ("grpc.keepalive_permit_without_calls", 1),
    ("grpc.http2.min_ping_interval_without_data_ms", 500),
    # By default gRPC cancels new calls, unlogged, once 1,000 are waiting or one has for 30 seconds.
    ("grpc.server.max_pending_requests", 1_000_000),
    ("grpc.server.max_pending_requests_hard_limit", 1_000_000),
    ("grpc.server_max_unrequested_time_in_server", 3_600),
]
# A client that watches the health keeps a stream open for as long as it is connected.
_MOST_HEALTH_WATCHES = 1_024
_TICK_SECONDS = 0.1

log = logging.getLogger(__name__)


def serve(settings: Settings, limits: Limits, announce: Callable[[Address], None]) -> None:
    """Run until SIGTERM or SIGINT, then drain and stop."""
    signals: SimpleQueue[int] = SimpleQueue()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _: signals.put(received))
    log_as_json()
    try:
        with _running(settings, limits) as address:
            announce(address)
            while signals.empty():
                time.sleep(_TICK_SECONDS)
                write_calls()
            log.info("draining on %s", signal.Signals(signals.get()).name)
    finally:
        write_calls()


@contextmanager
def _running(settings: Settings, limits: Limits) -> Iterator[Address]:
    allowance = Allowance(limits=limits, memory=settings.worker_memory)
    tokens, cluster, credentials = settings.tokens(), settings.cluster(), _credentials(settings)
    with ExitStack() as stack:
        database = stack.enter_context(open_database(data_folder(settings.data_dir).resolve()))
        _leave_the_working_folder()
        answerer = Answerer(allowance, settings.workers, settings.queue)
        stack.enter_context(closing(answerer))
        plugins = Plugins(database, limits)
        try:
            discard_unfinished_submissions(database)
        except StorageError as error:  # They stay hidden, and all else can still be read.
            log.warning("%s", error.message)
        coordinator = stack.enter_context(closing(Coordinator(database, cluster, allowance)))
        report = stack.enter_context(reporting(settings.metrics, database, coordinator))
        draining = threading.Event()
        services = {
            TILING_SERVICE: tiling_behaviours(plugins, answerer, limits),
            PLUGIN_SERVICE: plugin_behaviours(plugins, answerer),
            BATCH_SERVICE: batch_behaviours(database, coordinator, plugins, answerer, draining),
        }

        server = grpc.server(
            stack.enter_context(ThreadPoolExecutor()),  # Only for refusing tokens.
            interceptors=[TokenGuard(tokens, report)] if tokens else None,
            options=_OPTIONS,
        )
        names = [service.full_name for service in services]
        health, streams = Health(names), MOST_STREAMS + settings.workers + settings.queue
        for service, behaviours in services.items():
            room = stack.enter_context(Room(report, streams=streams, waiting=answerer.places))
            room.serve(server, service, behaviours)
        room = stack.enter_context(Room(streams=_MOST_HEALTH_WATCHES))
        room.serve(server, HEALTH_SERVICE, health.behaviours())
        stack.enter_context(Room()).serve(server, REFLECTION_SERVICE, reflection_behaviours(names))
        address = _bind(server, settings.listen, credentials)

        server.start()
        coordinator.start()
        try:
            yield address
        finally:
            draining.set()
            health.drain()
            server.stop(settings.drain_seconds).wait()


def _leave_the_working_folder() -> None:
    """It might be deleted, and Dask cannot start a process from a folder that has gone."""
    if paths := os.environ.get("PYTHONPATH"):
        with suppress(FileNotFoundError):
            whole = [str(Path(path).resolve()) for path in paths.split(os.pathsep)]
            os.environ["PYTHONPATH"] = os.pathsep.join(whole)
    os.chdir("/")


def _credentials(settings: Settings) -> grpc.ServerCredentials | None:
    if not (settings.tls_cert and settings.tls_key):
        return None
    return grpc.ssl_server_credentials([(read_pem(settings.tls_key), read_pem(settings.tls_cert))])


def _bind(
    server: grpc.Server, listen: Address, credentials: grpc.ServerCredentials | None
) -> Address:
    try:
        if credentials:
            port = server.add_secure_port(str(listen), credentials)
        else:
            port = server.add_insecure_port(str(listen))
    except RuntimeError:
        or_else = ", or the key does not suit the certificate" if credentials else ""
        problem = f"cannot listen on {listen}: it is in use or not this machine's{or_else}"
        raise PreconditionError(problem) from None
    if not (listen.is_loopback or credentials):
        log.warning("serving %s without TLS: the network can read tokens and answers", listen)
    return listen._replace(port=port)
