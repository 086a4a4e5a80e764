"""The Python client."""

from collections.abc import Iterator
from os import PathLike
from typing import Self

from tileframework.model.errors import LimitExceededError
from tileframework.queries.base import Json, Query, Result
from tileframework.queries.counts import CountQuery
from tileframework.service.batch_client import BatchMethods
from tileframework.service.connection import Connection
from tileframework.service.messages import all_fields
from tileframework.service.plugin_client import PluginMethods
from tileframework.service.rpcs import MESSAGE_LIMIT, RPC_OF_QUERY

# Up to this index a count nearly always fits in one message, which is the quicker call.
_NEAR = 100_000


class Client(PluginMethods, BatchMethods):
    """Asks a service at HOST:PORT, with the methods and errors of the `tileframework` module.

    `token` is a bearer token. `tls_ca` is the path of a certificate to trust, and turns TLS on.
    `timeout` is the seconds that each call may take. Threads may share a client.
    """

    def __init__(
        self,
        address: str,
        token: str | None = None,
        tls_ca: str | PathLike[str] | None = None,
        *,
        timeout: float | None = None,
    ) -> None:
        self._connection = Connection(address, token, tls_ca, timeout)

    def close(self) -> None:
        """End the connection, and any calls in progress."""
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def answer(self, query: Query) -> Iterator[Result]:
        return map(query.result.model_validate, self.answer_json(query))

    def answer_json(self, query: Query) -> Iterator[Json]:
        if isinstance(query, CountQuery):
            return iter([{"value": self._digits(query)}])
        responses = self._connection.responses(RPC_OF_QUERY[query.name], query.to_json())
        return map(all_fields, responses)

    def _digits(self, query: CountQuery) -> str:
        request = query.to_json()
        if query.mod or query.n <= _NEAR:
            try:
                return str(self._connection.call("Count", request).value)
            except LimitExceededError as error:
                if error.metadata.get("limit") != MESSAGE_LIMIT:
                    raise
        return "".join(part.digits for part in self._connection.responses("StreamCount", request))
