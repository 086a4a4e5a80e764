"""From a TilingService request's bytes to its responses' bytes. A child does all of this."""

from collections.abc import Iterator

from google.protobuf.message_factory import GetMessageClass

from tileframework.model.errors import InvalidInputError, LimitExceededError
from tileframework.model.limits import Limits
from tileframework.queries.base import Json, Query, merged, text_in_parts
from tileframework.queries.catalog import read_query
from tileframework.registry.registry import Registry
from tileframework.service.messages import given_fields, to_message
from tileframework.service.rpcs import MESSAGE_LIMIT, RPC_OF_QUERY, TILING_SERVICE

QUERY_OF_RPC = {rpc: name for name, rpc in RPC_OF_QUERY.items()} | {"StreamCount": "count"}

# What a client accepts by default, less the field's tag and length.
_MOST_DIGITS = 4 * 2**20 - 8


def answer(registry: Registry, limits: Limits, rpc: str, request: bytes) -> Iterator[bytes]:
    return responses(rpc, query_in(rpc, request).resolved(registry, limits), limits)


def query_in(rpc: str, request: bytes) -> Query:
    message = GetMessageClass(TILING_SERVICE.methods_by_name[rpc].input_type).FromString(request)
    try:
        return read_query(QUERY_OF_RPC[rpc], given_fields(message))
    except InvalidInputError as error:
        if error.field == "tiles":  # What files call it.
            raise InvalidInputError("tile_set is missing", field="tile_set") from None
        raise


def responses(rpc: str, query: Query, limits: Limits) -> Iterator[bytes]:
    """The responses to a resolved query."""
    kind = GetMessageClass(TILING_SERVICE.methods_by_name[rpc].output_type)
    return (to_message(kind, part).SerializeToString() for part in _parts(rpc, query, limits))


def _parts(rpc: str, query: Query, limits: Limits) -> Iterator[Json]:
    parts = (part.to_json() for part in query.answer(limits))
    if rpc == "StreamCount":
        yield from ({"digits": digits} for digits in text_in_parts([next(parts)["value"]]))
    elif TILING_SERVICE.methods_by_name[rpc].server_streaming:
        yield from parts
    else:
        whole = merged(query.result, parts, limits)
        if rpc == "Count" and (digits := len(whole["value"])) > _MOST_DIGITS:
            problem = f"the answer has {digits:,} digits, too many for one message; use StreamCount"
            raise LimitExceededError(problem, limit=MESSAGE_LIMIT)
        yield whole
