"""The BatchService."""

import json
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from typing import Any, get_args

from grpc import ServicerContext

from tileframework.files.items import Item
from tileframework.jobs.children.answerer import Answerer
from tileframework.jobs.children.places import Places
from tileframework.jobs.children.pool import AbandonedError
from tileframework.jobs.disk import space
from tileframework.jobs.disk.database import Database
from tileframework.jobs.records import Batch, Only, State
from tileframework.jobs.running.coordinator import Coordinator
from tileframework.jobs.store import batches, intake, pages
from tileframework.jobs.store.originals import header_of
from tileframework.jobs.store.plugins import Plugins
from tileframework.jobs.store.retrying import failed_items
from tileframework.jobs.tables.pieces import Piece
from tileframework.model.errors import InvalidInputError, LimitExceededError, UnavailableError
from tileframework.queries.base import Json
from tileframework.service.calls import Behaviour
from tileframework.service.messages import given_fields
from tileframework.v1.batch_service_pb2 import ListBatchResultsResponse

_WATCH_SECONDS = 0.1
_MOST_RETRIES = 8
_MOST_CLEARINGS = 2


def batch_behaviours(
    database: Database,
    coordinator: Coordinator,
    plugins: Plugins,
    answerer: Answerer,
    draining: threading.Event,
) -> dict[str, Behaviour]:
    # These take long without being streams, which hold places already.
    retries = Places(_MOST_RETRIES, "retries", limit="streams")
    clearings = Places(_MOST_CLEARINGS, "deletions", limit="streams")

    def shown(batch: Batch) -> Json:
        problem = coordinator.problem if batch.state == "running" else ""
        return batch.model_dump() | {"problem": problem}

    def take_in(
        groups: Iterable[Sequence[Item]], request_id: str, context: ServicerContext
    ) -> Json:
        run = answerer.runner(plugins.registry, context.is_active)
        batch, existed = intake.submit(database, groups, request_id, run)
        coordinator.wake()
        return {"batch": shown(batch), "existed": existed}

    def submit(requests: Iterator[Any], context: ServicerContext) -> Json:
        if (first := next(requests, None)) is None:
            raise InvalidInputError("the batch has no items", field="items")
        return take_in(_groups(chain([first], requests)), first.request_id, context)

    def retry(request: Any, context: ServicerContext) -> Json:
        with retries:
            return take_in(failed_items(database, request.id), request.request_id, context)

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
        state = _chosen(request, "state", get_args(State)) or ""
        found, token = batches.page(database, request.page_size, request.page_token, state)
        return {"batches": list(map(shown, found)), "next_page_token": token}

    def list_results(request: Any, _: ServicerContext) -> Any:
        header = header_of(database, request.id) if request.with_inputs else None
        asked = request.id, request.page_size, request.page_token, _filter(request), header
        found, token = pages.page(database, *asked)
        columns = header.columns if header and not request.page_token else []
        return ListBatchResultsResponse(
            results=list(map(_result, found)), next_page_token=token, columns=columns
        )

    def stream_table(request: Any, context: ServicerContext) -> Iterator[Json]:
        id = batches.get(database, request.id).id
        asked = database.folder, id, _filter(request), header_of(database, id)
        parts = answerer.parts(plugins.registry, context.is_active, pages.table_text, *asked)
        return ({"text": text} for text in parts)

    def cancel(request: Any, _: ServicerContext) -> Json:
        batch = batches.cancel(database, request.id)
        coordinator.wake()
        return {"batch": shown(batch)}

    def delete(request: Any, _: ServicerContext) -> Json:
        batches.delete(database, request.id)
        coordinator.wake()
        with suppress(LimitExceededError), clearings:  # Those under way will come to this one too.
            space.clear_away(database)
        return {}

    return {
        "SubmitBatch": submit,
        "GetBatch": get,
        "WatchBatch": watch,
        "ListBatches": list_batches,
        "ListBatchResults": list_results,
        "CancelBatch": cancel,
        "DeleteBatch": delete,
        "RetryBatch": retry,
        "StreamBatchTable": stream_table,
    }


def _chosen(request: Any, field: str, choices: Sequence[str]) -> Any:
    """An enumeration's value by name, or None. A later release may send one that is new."""
    if (value := given_fields(request).get(field)) not in (None, *choices):
        raise InvalidInputError(f"{field} must be one of {', '.join(choices)}", field=field)
    return value


def _filter(request: Any) -> pages.Filter:
    return pages.Filter(_chosen(request, "only", get_args(Only)), request.ready)


def _result(piece: Piece) -> Json:
    position, label, query, text, continues, error, inputs, notes = piece
    found: Json = {"index": position, "label": label, "query": query}
    found |= {"error": error.to_json()} if error else {"value": text, "continues": continues}
    return found | {"inputs": inputs, "notes": notes} if inputs or notes else found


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
    notes = tuple((note.name, note.text) for note in message.notes)
    item = Item(message.place, label=message.label, notes=notes)
    kind = message.WhichOneof("query")
    if kind in ("problem", None):
        return item._replace(problem=message.problem or "the item is empty")
    if kind == "json":
        problem = 'an item in JSON takes its sweep under "for"' if message.sweep else ""
        return item._replace(json=message.json, problem=problem)
    fields = {"query": kind, **given_fields(getattr(message, kind))}
    if message.sweep:
        fields["for"] = [f"{values.name}={values.text}" for values in message.sweep]
    return item._replace(json=json.dumps(fields))
