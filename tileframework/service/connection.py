"""A client's channel: calls by name, with JSON for requests and this project's errors."""

import math
from collections.abc import Iterable, Iterator, Mapping
from os import PathLike
from typing import Any

import grpc
from google.protobuf.message_factory import GetMessageClass

from tileframework.model.errors import InvalidInputError, PreconditionError
from tileframework.service.addresses import read_address
from tileframework.service.credentials import authorization, read_pem
from tileframework.service.messages import to_message
from tileframework.service.pings import CLIENT_PING_SECONDS, ping_options
from tileframework.service.rpcs import BATCH_SERVICE, PLUGIN_SERVICE, TILING_SERVICE
from tileframework.service.status import error_of
from tileframework.service.versions import STRICT_REQUESTS, newer_part

_METHODS = {
    method.name: method
    for service in (TILING_SERVICE, PLUGIN_SERVICE, BATCH_SERVICE)
    for method in service.methods
}
# gRPC cannot carry a deadline that is much further off than these three years.
_FOR_EVER = 90_000_000


class Connection:
    def __init__(
        self,
        address: str,
        token: str | None,
        tls_ca: str | PathLike[str] | None,
        timeout: float | None,
    ) -> None:
        target = read_address(address)
        self._address = str(target)
        metadata = [("authorization", authorization(token))] if token else None
        self._options = {"metadata": metadata, "timeout": _deadline(timeout)}
        options = [
            ("grpc.max_receive_message_length", -1),
            ("grpc.enable_http_proxy", int(not target.is_loopback)),
            # Otherwise a new client would inherit the back-off of one that had failed to connect.
            ("grpc.use_local_subchannel_pool", 1),
            ("grpc.max_reconnect_backoff_ms", 2_000),
            *ping_options(CLIENT_PING_SECONDS),
        ]
        if tls_ca:
            credentials = grpc.ssl_channel_credentials(read_pem(tls_ca))
            self._channel = grpc.secure_channel(self._address, credentials, options)
        else:
            self._channel = grpc.insecure_channel(self._address, options)
        self._stubs: dict[str, tuple[Any, Any]] = {}

    def close(self) -> None:
        self._channel.close()

    def call(self, rpc: str, request: Mapping[str, Any]) -> Any:
        """The response to a unary call."""
        stub, kind = self._stub(rpc)
        return self._finish(stub, self._message(kind, request))

    def upload(self, rpc: str, requests: Iterable[Mapping[str, Any]]) -> Any:
        """The response to a stream of requests. If making one fails, the stream ends there."""
        stub, kind = self._stub(rpc)
        failures: list[Exception] = []

        def messages() -> Iterator[Any]:
            # gRPC runs this on a thread of its own, and would only log an exception.
            try:
                yield from (self._message(kind, request) for request in requests)
            except Exception as error:
                failures.append(error)

        try:
            return self._finish(stub, messages())
        finally:
            if failures:
                raise failures[0] from None

    def responses(
        self, rpc: str, request: Mapping[str, Any], timeout: float | None = None
    ) -> Iterator[Any]:
        """Each response, whether one or a stream. Dropping the iterator cancels the call.

        A `timeout` takes the place of the connection's own, for a stream.
        """
        if not _METHODS[rpc].server_streaming:
            yield self.call(rpc, request)
            return
        stub, kind = self._stub(rpc)
        options = (
            self._options if timeout is None else self._options | {"timeout": _deadline(timeout)}
        )
        stream = stub(self._message(kind, request), **options)
        try:
            yield from stream
        except grpc.RpcError as failure:
            raise error_of(failure, self._address) from None
        finally:
            stream.cancel()

    def pages(self, rpc: str, request: Mapping[str, Any]) -> Iterator[Any]:
        """The responses to a List call, from the first page to the last."""
        yield (page := self.call(rpc, request))
        while page.next_page_token:
            yield (page := self.call(rpc, {**request, "page_token": page.next_page_token}))

    def _message(self, kind: Any, request: Mapping[str, Any]) -> Any:
        """The request as a message, unless the server might overlook a part of it."""
        message = to_message(kind, request)
        if (newer := newer_part(message)) and not self._is_strict():
            raise PreconditionError(
                f"the service at {self._address} is too old to know {newer}; upgrade it"
            )
        return message

    def _is_strict(self) -> bool:
        """It is asked each time, since another server may have taken the address meanwhile."""
        from grpc_health.v1 import health_pb2, health_pb2_grpc

        question = health_pb2.HealthCheckRequest(service=STRICT_REQUESTS)
        try:
            health_pb2_grpc.HealthStub(self._channel).Check(question, **self._options)
        except grpc.RpcError as failure:
            if failure.code() == grpc.StatusCode.NOT_FOUND:
                return False
            raise error_of(failure, self._address) from None
        return True

    def _finish(self, stub: Any, request: Any) -> Any:
        try:
            return stub(request, **self._options)
        except grpc.RpcError as failure:
            raise error_of(failure, self._address) from None

    def _stub(self, rpc: str) -> tuple[Any, Any]:
        if rpc not in self._stubs:
            method = _METHODS[rpc]
            request, response = map(GetMessageClass, (method.input_type, method.output_type))
            sides = method.client_streaming, method.server_streaming
            make = getattr(self._channel, "_".join("stream" if s else "unary" for s in sides))
            path = f"/{method.containing_service.full_name}/{rpc}"
            self._stubs[rpc] = make(path, request.SerializeToString, response.FromString), request
        return self._stubs[rpc]


def _deadline(timeout: float | None) -> float | None:
    if timeout is None or timeout > _FOR_EVER:
        return None
    if math.isnan(timeout):
        raise InvalidInputError("timeout must be a number of seconds", field="timeout")
    return max(timeout, 0)
