"""The parts of the service put together, from start to shutdown."""

import logging
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from queue import Empty, SimpleQueue

import grpc
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection

from tileframework.jobs.answering import Answerer
from tileframework.jobs.batches import discard_unfinished_submissions
from tileframework.jobs.coordinator import Coordinator
from tileframework.jobs.database import open_database
from tileframework.jobs.folder import data_folder
from tileframework.jobs.plugins import Plugins
from tileframework.jobs.work import Allowance
from tileframework.model.errors import PreconditionError
from tileframework.model.limits import Limits
from tileframework.service.addresses import Address
from tileframework.service.batch_service import MOST_STREAMS, batch_behaviours
from tileframework.service.calls import TokenGuard, add_service
from tileframework.service.credentials import read_pem
from tileframework.service.plugin_service import plugin_behaviours
from tileframework.service.reporting import log_as_json, reporting
from tileframework.service.rpcs import BATCH_SERVICE, PLUGIN_SERVICE, TILING_SERVICE
from tileframework.service.settings import Settings
from tileframework.service.tiling_service import tiling_behaviours

_OPTIONS = [
    # By default a second server could bind the same port, and take half the calls.
    ("grpc.so_reuseport", 0),
    # Pings find a client that has vanished without closing its connection.
    ("grpc.keepalive_time_ms", 20_000),
    ("grpc.keepalive_timeout_ms", 20_000),
    ("grpc.http2.max_pings_without_data", 0),
]
# Calls that may wait long are bounded by kind, so these threads are always free for the others.
_SPARE_THREADS = 64

log = logging.getLogger(__name__)


def serve(settings: Settings, limits: Limits, announce: Callable[[Address], None]) -> None:
    """Run until SIGTERM or SIGINT, then drain and stop."""
    signals: SimpleQueue[int] = SimpleQueue()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _: signals.put(received))
    log_as_json()
    with _running(settings, limits) as address:
        announce(address)
        while True:
            with suppress(Empty):  # A signal that another thread takes does not wake this one.
                log.info("draining on %s", signal.Signals(signals.get(timeout=0.5)).name)
                return


@contextmanager
def _running(settings: Settings, limits: Limits) -> Iterator[Address]:
    allowance = Allowance(limits=limits, memory=settings.worker_memory)
    tokens = settings.tokens()
    with ExitStack() as stack:
        database = stack.enter_context(open_database(data_folder(settings.data_dir)))
        report = stack.enter_context(reporting(settings.metrics))
        plugins = Plugins(database, limits)
        answerer = Answerer(allowance, settings.workers, settings.queue)
        stack.enter_context(closing(answerer))
        discard_unfinished_submissions(database)
        coordinator = Coordinator(database, settings.cluster(), allowance)
        stack.enter_context(closing(coordinator))
        draining = threading.Event()
        services = {
            TILING_SERVICE: tiling_behaviours(plugins, answerer, limits),
            PLUGIN_SERVICE: plugin_behaviours(plugins),
            BATCH_SERVICE: batch_behaviours(database, coordinator, plugins, limits, draining),
        }

        threads = settings.workers + settings.queue + MOST_STREAMS + _SPARE_THREADS
        server = grpc.server(
            stack.enter_context(ThreadPoolExecutor(threads)),
            interceptors=[TokenGuard(tokens, report)] if tokens else None,
            options=_OPTIONS,
        )
        for service, behaviours in services.items():
            add_service(server, service, behaviours, report)
        checks = _add_standard_services(server, [service.full_name for service in services])
        address = _bind(server, settings)

        server.start()
        coordinator.start()
        try:
            yield address
        finally:
            draining.set()
            checks.enter_graceful_shutdown()
            server.stop(settings.drain_seconds).wait()


def _add_standard_services(server: grpc.Server, names: list[str]) -> health.HealthServicer:
    checks = health.HealthServicer()
    for name in names:
        checks.set(name, health_pb2.HealthCheckResponse.SERVING)
    health_pb2_grpc.add_HealthServicer_to_server(checks, server)
    standard = [health.SERVICE_NAME, reflection.SERVICE_NAME]
    reflection.enable_server_reflection(names + standard, server)
    return checks


def _bind(server: grpc.Server, settings: Settings) -> Address:
    listen = settings.listen
    try:
        if settings.tls_cert and settings.tls_key:
            pair = read_pem(settings.tls_key), read_pem(settings.tls_cert)
            port = server.add_secure_port(str(listen), grpc.ssl_server_credentials([pair]))
        else:
            port = server.add_insecure_port(str(listen))
    except RuntimeError:
        or_else = ", or the key does not suit the certificate" if settings.tls_cert else ""
        problem = f"cannot listen on {listen}: it is in use or not this machine's{or_else}"
        raise PreconditionError(problem) from None
    if not (listen.is_loopback or settings.tls_cert):
        log.warning("serving %s without TLS: the network can read tokens and answers", listen)
    return listen._replace(port=port)
