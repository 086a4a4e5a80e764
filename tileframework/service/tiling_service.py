"""The TilingService: each call is a query, resolved here and answered where it can be stopped."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from grpc import ServicerContext

from tileframework.jobs.answering import Answerer
from tileframework.jobs.plugins import Plugins
from tileframework.model.errors import InvalidInputError, LimitExceededError
from tileframework.model.limits import Limits
from tileframework.queries.base import Json, merged, text_in_parts
from tileframework.queries.catalog import query_type, read_query
from tileframework.service.calls import Behaviour
from tileframework.service.messages import given_fields
from tileframework.service.rpcs import MESSAGE_LIMIT, RPC_OF_QUERY, TILING_SERVICE

# What a client accepts by default, less the field's tag and length.
_MOST_DIGITS = 4 * 2**20 - 8


def tiling_behaviours(plugins: Plugins, answerer: Answerer, limits: Limits) -> dict[str, Behaviour]:
    def parts(name: str, request: Any, context: ServicerContext) -> Iterator[Json]:
        try:
            query = read_query(name, given_fields(request))
        except InvalidInputError as error:
            if error.field == "tiles":  # What files call it.
                raise InvalidInputError("tile_set is missing", field="tile_set") from None
            raise
        return answerer.answer(query.resolved(plugins.registry, limits), context.is_active)

    def whole(name: str, request: Any, context: ServicerContext) -> Json:
        found = list(parts(name, request, context))
        return found[0] if len(found) == 1 else merged(query_type(name).result, found, limits)

    def count(request: Any, context: ServicerContext) -> Json:
        answer = whole("count", request, context)
        if (digits := len(answer["value"])) > _MOST_DIGITS:
            problem = f"the answer has {digits:,} digits, too many for one message; use StreamCount"
            raise LimitExceededError(problem, limit=MESSAGE_LIMIT)
        return answer

    def stream_count(request: Any, context: ServicerContext) -> Iterator[Json]:
        value = whole("count", request, context)["value"]
        return ({"digits": digits} for digits in text_in_parts([value]))

    behaviours: dict[str, Behaviour] = {
        rpc: partial(parts if TILING_SERVICE.methods_by_name[rpc].server_streaming else whole, name)
        for name, rpc in RPC_OF_QUERY.items()
    }
    return behaviours | {"Count": count, "StreamCount": stream_count}
