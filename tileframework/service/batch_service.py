"""The BatchService."""

import json
import threading
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from grpc import ServicerContext

from tileframework.files.batches import Item
from tileframework.jobs import batches, intake, results
from tileframework.jobs.children import AbandonedError
from tileframework.jobs.coordinator import Coordinator
from tileframework.jobs.database import Database
from tileframework.jobs.plugins import Plugins
from tileframework.jobs.records import Batch
from tileframework.model.errors import InvalidInputError, UnavailableError
from tileframework.model.limits import Limits
from tileframework.queries.base import Json
from tileframework.service.calls import Behaviour
from tileframework.service.messages import given_fields

_WATCH_SECONDS = 0.1


def batch_behaviours(
    database: Database,
    coordinator: Coordinator,
    plugins: Plugins,
    limits: Limits,
    draining: threading.Event,
) -> dict[str, Behaviour]:
    def shown(batch: Batch) -> Json:
        problem = coordinator.problem if batch.state == "running" else ""
        return batch.model_dump() | {"problem": problem}

    def submit(requests: Iterator[Any], _: ServicerContext) -> Json:
        if (first := next(requests, None)) is None:
            raise InvalidInputError("the batch has no items", field="items")
        groups = _groups(chain([first], requests))
        batch = intake.submit(database, groups, first.request_id, plugins.registry, limits)
        coordinator.wake()
        return {"batch": shown(batch)}

    def get(request: Any, _: ServicerContext) -> Json:
        return {"batch": shown(batches.get(database, request.id))}

    def watch(request: Any, context: ServicerContext) -> Iterator[Json]:
        yield (last := get(request, context))
        while last["batch"]["state"] == "running":
            if draining.wait(_WATCH_SECONDS):
                raise UnavailableError("the service is stopping; the batch resumes with it")
            if not context.is_active():
                raise AbandonedError
            if (now := get(request, context)) != last:
                yield (last := now)

    def list_batches(request: Any, _: ServicerContext) -> Json:
        found, token = batches.page(database, request.page_size, request.page_token)
        return {"batches": list(map(shown, found)), "next_page_token": token}

    def list_results(request: Any, _: ServicerContext) -> Json:
        found, token = results.page(database, request.id, request.page_size, request.page_token)
        return {"results": found, "next_page_token": token}

    def cancel(request: Any, _: ServicerContext) -> Json:
        batch = batches.cancel(database, request.id)
        coordinator.wake()
        return {"batch": shown(batch)}

    def delete(request: Any, _: ServicerContext) -> Json:
        batches.delete(database, request.id)
        coordinator.wake()
        return {}

    return {
        "SubmitBatch": submit,
        "GetBatch": get,
        "WatchBatch": watch,
        "ListBatches": list_batches,
        "ListBatchResults": list_results,
        "CancelBatch": cancel,
        "DeleteBatch": delete,
    }


def _groups(requests: Iterable[Any]) -> Iterator[list[Item]]:
    """To a Python server, a stream that is cut off can look just like one that has ended."""
    is_complete = False
    for request in requests:
        if is_complete:
            raise InvalidInputError("a message came after the last one", field="last")
        yield list(map(_item, request.items))
        is_complete = request.last
    if not is_complete:
        raise InvalidInputError("the final message must have last set to true", field="last")


def _item(message: Any) -> Item:
    kind = message.WhichOneof("query")
    if kind == "json":
        return Item(message.place, message.json, label=message.label)
    if kind in ("problem", None):
        return Item(message.place, "", message.problem or "the item is empty", message.label)
    fields = {"query": kind, **given_fields(getattr(message, kind))}
    return Item(message.place, json.dumps(fields), label=message.label)
