"""The TilingService: each call is a query, answered where it can be stopped."""

from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from google.protobuf.message_factory import GetMessageClass
from grpc import ServicerContext

from tileframework.jobs.children.answerer import Answerer
from tileframework.jobs.store.plugins import Plugins
from tileframework.model.errors import InvalidInputError, shorten, suggestion
from tileframework.model.limits import Limits
from tileframework.queries.base import PART_BYTES, Json
from tileframework.service.answers import QUERY_OF_RPC, answer
from tileframework.service.calls import Behaviour
from tileframework.service.rpcs import TILING_SERVICE
from tileframework.service.small_answers import SmallAnswers
from tileframework.service.versions import read_request

_METHODS = TILING_SERVICE.methods_by_name


def tiling_behaviours(plugins: Plugins, answerer: Answerer, limits: Limits) -> dict[str, Behaviour]:
    small = SmallAnswers(limits)

    def responses(rpc: str, request: Any, context: ServicerContext) -> Iterable[bytes]:
        registry, wanted = plugins.registry, context.is_active
        if found := small.in_child(rpc, request, registry, answerer.runner(registry, wanted)):
            return found
        return answerer.parts(registry, wanted, answer, rpc, request.SerializeToString())

    def response(rpc: str, request: Any, context: ServicerContext) -> bytes:
        (only,) = responses(rpc, request, context)
        return only

    def count(request: Any, context: ServicerContext) -> bytes:
        return small.here(request, plugins.registry) or response("Count", request, context)

    def pieces(request: Any, context: ServicerContext) -> Iterator[Json]:
        if (rpc := request.method) not in QUERY_OF_RPC:
            problem = f"method: '{shorten(rpc)}' is no question{suggestion(rpc, QUERY_OF_RPC)}"
            raise InvalidInputError(problem, field="method")
        question = read_request(GetMessageClass(_METHODS[rpc].input_type), request.request)
        for whole in responses(rpc, question, context):
            for start in range(0, len(whole) or 1, PART_BYTES):
                end = start + PART_BYTES
                yield {"piece": whole[start:end], "continues": end < len(whole)}

    behaviours: dict[str, Behaviour] = {
        rpc: partial(responses if _METHODS[rpc].server_streaming else response, rpc)
        for rpc in QUERY_OF_RPC
    }
    return behaviours | {"Count": count, "StreamPieces": pieces}
