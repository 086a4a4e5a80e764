"""What happens around every call: its token, place, conversions, status and log line."""

import hashlib
import hmac
import logging
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from dataclasses import dataclass
from functools import partial
from time import perf_counter
from typing import Any, Self

import grpc
from google.protobuf.message import Message
from google.protobuf.message_factory import GetMessageClass

from tileframework.jobs.children.places import Places
from tileframework.jobs.children.pool import AbandonedError
from tileframework.jobs.logs import log_if_internal
from tileframework.model.errors import (
    InvalidInputError,
    StorageError,
    TileframeworkError,
    UnauthenticatedError,
)
from tileframework.service.credentials import authorization
from tileframework.service.messages import to_message
from tileframework.service.reporting import Report
from tileframework.service.status import status_of
from tileframework.service.versions import read_request

Behaviour = Callable[[Any, grpc.ServicerContext], Any]
"""Takes a request message, or a stream of them. Gives a response, or a stream of those: as JSON,
as a message, or as a message's bytes."""

MOST_STREAMS = 128
_MOST_ARRIVALS = 256
_SPARE_THREADS = 16
_NO_PLACE = nullcontext()

_HEALTH = "/grpc.health.v1.Health/"

log = logging.getLogger(__name__)


@dataclass(slots=True)
class _Call:
    """Ends a call with the status for whatever its block raises, and reports it."""

    method: str
    context: grpc.ServicerContext
    report: Report
    began: float = 0

    def __enter__(self) -> None:
        self.began = perf_counter()

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if error is None:
            self._report("OK")
        elif isinstance(error, AbandonedError | GeneratorExit | grpc.RpcError):
            # The client's clock runs a little ahead.
            is_late = self.context.time_remaining() < 0.02
            code = grpc.StatusCode.DEADLINE_EXCEEDED if is_late else grpc.StatusCode.CANCELLED
            self._report(code.name)
            if isinstance(error, AbandonedError):
                self.context.abort(code, "the caller has gone")
        else:
            if not isinstance(error, TileframeworkError):
                log_if_internal(error)
                error = TileframeworkError("internal error; the service's log has the details")
            elif isinstance(error, StorageError):
                log.error("%s", error.message)
            status = status_of(error)
            self._report(status.code.name)
            self.context.abort_with_status(status)

    def _report(self, code: str) -> None:
        self.report(self.method, code, perf_counter() - self.began, self.context.peer())


def _unreported(*_: object) -> None:
    pass


class Room:
    """The threads of one service, which no other's calls can take.

    Calls that wait on their caller hold places, and there are threads to spare beyond those. Calls
    that wait for a child hold places too, and `waiting` is how many of those there are.
    """

    def __init__(
        self, report: Report = _unreported, *, streams: int = MOST_STREAMS, waiting: int = 0
    ) -> None:
        self._report = report
        self._streams = Places(streams, "open streams", limit="streams")
        self._arrivals = Places(_MOST_ARRIVALS, "requests yet to arrive", limit="streams")
        self._threads = ThreadPoolExecutor(streams + _MOST_ARRIVALS + waiting + _SPARE_THREADS)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._threads.shutdown()

    def serve(self, server: grpc.Server, service: Any, behaviours: Mapping[str, Behaviour]) -> None:
        """Serve each method in a service's descriptor with the behaviour of its name."""
        handlers = {m.name: self._handler(m, behaviours[m.name]) for m in service.methods}
        # Each registered method has its own queue of new calls, so a flood of one delays no other.
        server.add_registered_method_handlers(service.full_name, handlers)

    def _handler(self, method: Any, behaviour: Behaviour) -> Any:
        """It takes a stream of bytes whatever the method, or gRPC itself would wait and parse."""
        name, is_upload = method.name, method.client_streaming
        read = partial(read_request, GetMessageClass(method.input_type))
        write = partial(_written, GetMessageClass(method.output_type))

        def begin(incoming: Iterator[bytes], context: grpc.ServicerContext) -> Any:
            if is_upload:
                return behaviour(map(read, incoming), context)
            with self._arrivals:
                request = next(incoming, None)
            if request is None:
                raise InvalidInputError("the call has no request")
            return behaviour(read(request), context)

        def respond(incoming: Iterator[bytes], context: grpc.ServicerContext) -> bytes:
            with _Call(name, context, self._report), self._streams if is_upload else _NO_PLACE:
                return write(begin(incoming, context))

        def stream(incoming: Iterator[bytes], context: grpc.ServicerContext) -> Iterator[bytes]:
            with _Call(name, context, self._report), self._streams:
                yield from map(write, begin(incoming, context))

        for function in (respond, stream):
            vars(function)["experimental_thread_pool"] = self._threads
        if method.server_streaming:
            return grpc.stream_stream_rpc_method_handler(stream)
        return grpc.stream_unary_rpc_method_handler(respond)


def _written(kind: type[Message], response: Mapping[str, Any] | Message | bytes) -> bytes:
    if isinstance(response, bytes):
        return response
    message = response if isinstance(response, Message) else to_message(kind, response)
    return message.SerializeToString()


def _digest(header: str | bytes) -> bytes:
    """Digests are all of one length, so comparing them does not give a token's length away."""
    scheme, _, token = str(header).partition(" ")
    return hashlib.sha256(f"{scheme.lower()} {token}".encode(errors="replace")).digest()


class TokenGuard(grpc.ServerInterceptor):
    """Refuses any call but a health check, before its request is read, unless it has a token."""

    def __init__(self, tokens: Iterable[str], report: Report) -> None:
        self._digests = [_digest(authorization(token)) for token in tokens]
        self._report = report

    def intercept_service(self, continuation: Any, handler_call_details: Any) -> Any:
        path, handler = handler_call_details.method, continuation(handler_call_details)
        offered = _digest(dict(handler_call_details.invocation_metadata).get("authorization", ""))
        matches = sum(hmac.compare_digest(offered, digest) for digest in self._digests)
        if matches or handler is None or path.startswith(_HEALTH):
            return handler

        def refuse(_requests: Any, context: grpc.ServicerContext) -> Any:
            with _Call(path.rpartition("/")[2], context, self._report):
                raise UnauthenticatedError("the token is missing or wrong; give one with --token")

        return grpc.stream_stream_rpc_method_handler(refuse)
