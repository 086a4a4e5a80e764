"""What happens around every call: the token, the conversions, the status and the log line."""

import hashlib
import hmac
import logging
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from time import perf_counter
from typing import Any

import grpc
from google.protobuf.message_factory import GetMessageClass

from tileframework.jobs.children import AbandonedError
from tileframework.model.errors import TileframeworkError, UnauthenticatedError
from tileframework.service.credentials import authorization
from tileframework.service.messages import to_message
from tileframework.service.reporting import Report
from tileframework.service.status import status_of

Behaviour = Callable[[Any, grpc.ServicerContext], Any]
"""Takes a request message, or a stream of them. Gives a response as JSON, or a stream of those."""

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
                log.error("%s failed", self.method, exc_info=error)
                error = TileframeworkError("internal error; the service's log has the details")
            status = status_of(error)
            self._report(status.code.name)
            self.context.abort_with_status(status)

    def _report(self, code: str) -> None:
        self.report(self.method, code, perf_counter() - self.began, self.context.peer())


def _handler(method: Any, behaviour: Behaviour, report: Report) -> Any:
    name, response = method.name, GetMessageClass(method.output_type)

    def respond(request: Any, context: grpc.ServicerContext) -> Any:
        with _Call(name, context, report):
            return to_message(response, behaviour(request, context))

    def stream(request: Any, context: grpc.ServicerContext) -> Iterator[Any]:
        with _Call(name, context, report):
            for part in behaviour(request, context):
                yield to_message(response, part)

    codecs = GetMessageClass(method.input_type).FromString, response.SerializeToString
    if method.server_streaming:
        return grpc.unary_stream_rpc_method_handler(stream, *codecs)
    if method.client_streaming:
        return grpc.stream_unary_rpc_method_handler(respond, *codecs)
    return grpc.unary_unary_rpc_method_handler(respond, *codecs)


def add_service(
    server: grpc.Server, service: Any, behaviours: Mapping[str, Behaviour], report: Report
) -> None:
    """Serve each method in a service's descriptor with the behaviour of its name."""
    handlers = {m.name: _handler(m, behaviours[m.name], report) for m in service.methods}
    generic = grpc.method_handlers_generic_handler(service.full_name, handlers)
    server.add_generic_rpc_handlers([generic])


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
