"""The methods that only a client has, since only a service runs batches."""

import time
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from os import PathLike
from typing import Any, get_args

from tileframework.api.items import item_of
from tileframework.api.sweeps import SweepMethods
from tileframework.files.batches import read_batch_file
from tileframework.files.items import Item
from tileframework.jobs.records import Batch, BatchResult, Only, State
from tileframework.jobs.tables.pieces import Piece, by_result
from tileframework.jobs.tables.table import Row, Table
from tileframework.model.errors import (
    InvalidInputError,
    LimitExceededError,
    error_from_json,
    shorten,
)
from tileframework.queries.base import Json, in_parts
from tileframework.service.connection import Connection
from tileframework.service.messages import all_fields

# However short the wait, a service gets this long to say how the batch stands.
_FIRST_WORD_SECONDS = 5


class BatchMethods(SweepMethods):
    _connection: Connection

    def submit_batch(
        self,
        items: Iterable[Mapping[str, Any]] | PathLike[str],
        *,
        request_id: str = "",
        warn: Callable[[str], None] = warnings.warn,
    ) -> Batch:
        """Start a batch, from items such as `{"tiles": "square", "n": 9}` or a file's `Path`.

        An item with `for` is a sweep. Sent again with the same `request_id`, the items give the
        same batch, and a `warn` of your own is told so. It is also told of a file's other columns.
        """
        if isinstance(items, str | Mapping):
            raise InvalidInputError("give a list of items, or the pathlib.Path of a batch file")
        read = read_batch_file(items, warn) if isinstance(items, PathLike) else map(item_of, items)
        return _submitted(self._connection.upload("SubmitBatch", _requests(read, request_id)), warn)

    def retry_batch(
        self, id: str, *, request_id: str = "", warn: Callable[[str], None] = warnings.warn
    ) -> Batch:
        """Start a new batch of the failed and cancelled items, with today's plugins and limits."""
        request = {"id": id, "request_id": request_id}
        return _submitted(self._connection.call("RetryBatch", request), warn)

    def batch(self, id: str) -> Batch:
        """A batch's progress."""
        return _batch(self._connection.call("GetBatch", {"id": id}).batch)

    def batches(self, *, state: State | None = None) -> list[Batch]:
        """Every batch, or those in one state, oldest first."""
        pages = self._connection.pages("ListBatches", _choice("state", state, State))
        return [_batch(batch) for page in pages for batch in page.batches]

    def watch_batch(self, id: str, *, timeout: float | None = None) -> Iterator[Batch]:
        """A batch's progress now and as it changes, until it stops running.

        If it still runs after `timeout` seconds, that is a `LimitExceededError`.
        """
        if timeout is None:
            return self._watch(id, None)
        if not timeout >= 0:
            raise InvalidInputError("timeout must be 0 or more seconds", field="timeout")
        return self._watch_until(id, timeout, time.monotonic() + timeout)

    def _watch(self, id: str, timeout: float | None) -> Iterator[Batch]:
        responses = self._connection.responses("WatchBatch", {"id": id}, timeout)
        return (_batch(response.batch) for response in responses)

    def _watch_until(self, id: str, timeout: float, deadline: float) -> Iterator[Batch]:
        yield (batch := next(self._watch(id, max(timeout, _FIRST_WORD_SECONDS))))
        if batch.state != "running":
            return
        try:
            for later in self._watch(batch.id, deadline - time.monotonic()):
                yield (batch := later)
        except LimitExceededError as error:
            if error.metadata.get("limit") != "timeout":
                raise
            answered = f"{batch.succeeded + batch.failed:,} of {batch.total:,} answered"
            problem = f"batch {batch.id} is still running after {timeout:g} s, with {answered}"
            raise LimitExceededError(problem, limit="timeout") from None

    def wait_batch(self, id: str, *, timeout: float | None = None) -> Batch:
        """A batch, once it has stopped running. See `watch_batch` for `timeout`."""
        return deque(self.watch_batch(id, timeout=timeout), maxlen=1).pop()

    def batch_results(
        self, id: str, *, only: Only | None = None, ready: bool = False
    ) -> Iterator[BatchResult]:
        """The results in the order submitted, as far as the first that is not ready.

        With `ready` they are all that are answered; with `only`, all that have ended so.
        """
        _, pieces = self._pieces({"id": id, **_filter(only, ready)})
        for first, text in by_result(pieces):
            yield BatchResult(first.position, first.label, first.query, "".join(text), first.error)

    def batch_table(
        self, id: str, *, only: Only | None = None, ready: bool = False
    ) -> Iterator[Row]:
        """The same results beside their inputs, as rows that go into `pandas.DataFrame`."""
        return table_of(self, id, only, ready).rows()

    def _pieces(
        self, request: Json, *, follow: bool = False
    ) -> tuple[Sequence[str], Iterator[Piece]]:
        """Any columns, and the pieces: those that are ready, or else all as they come."""
        passes_over = request.get("only") or request.get("ready")

        def pieces(pages: Iterable[Any]) -> Iterator[Piece]:
            pause = 0.0
            for page in pages:
                yield from map(_piece, page.results)
                if page.results or passes_over:
                    pause = 0
                elif follow:
                    time.sleep(pause := min(pause + 0.01, 0.5))
                else:
                    return

        pages = self._connection.pages("ListBatchResults", request)
        first = next(pages)
        return list(first.columns), pieces(chain([first], pages))

    def _sweep(self, item: Item, announce: Callable[[str], None]) -> Table:
        batch = _batch(self._connection.upload("SubmitBatch", _requests([item], "")).batch)
        if batch.total == batch.failed == 1 and (error := next(self.batch_results(batch.id)).error):
            self.delete_batch(batch.id)
            raise error
        announce(batch.id)
        return Table(*self._pieces({"id": batch.id, "with_inputs": True}, follow=True))

    def cancel_batch(self, id: str) -> Batch:
        """Stop a batch, and keep the results that it has."""
        return _batch(self._connection.call("CancelBatch", {"id": id}).batch)

    def delete_batch(self, id: str) -> None:
        """Stop a batch and remove it, with its results."""
        self._connection.call("DeleteBatch", {"id": id})


def table_of(client: BatchMethods, id: str, only: Only | None, ready: bool) -> Table:
    return Table(*client._pieces({"id": id, "with_inputs": True, **_filter(only, ready)}))


def _choice(field: str, value: str | None, choices: Any) -> Json:
    if value not in (None, *get_args(choices)):
        problem = f"must be one of {', '.join(get_args(choices))}, not '{shorten(str(value))}'"
        raise InvalidInputError(f"{field} {problem}", field=field)
    return {field: value}


def _filter(only: Only | None, ready: bool) -> Json:
    return _choice("only", only, Only) | {"ready": bool(ready)}


def _batch(message: Any) -> Batch:
    return Batch.model_validate(all_fields(message))


def _submitted(response: Any, warn: Callable[[str], None]) -> Batch:
    """A program that retries on purpose gets no Python warning for it."""
    batch = _batch(response.batch)
    if response.existed and warn is not warnings.warn:
        warn(f"That request id is already known: this is the batch of {batch.created}.")
    return batch


def _piece(result: Any) -> Piece:
    error = error_from_json(all_fields(result.error)) if result.HasField("error") else None
    asked = result.index, result.label, result.query
    return Piece(*asked, result.value, result.continues, error, result.inputs, result.notes)


def _requests(items: Iterable[Item], request_id: str) -> Iterator[Json]:
    def message(item: Item) -> Json:
        body = {"problem": item.problem} if item.problem else {"json": item.json}
        notes = [{"name": name, "text": text} for name, text in item.notes]
        return {"label": item.label, "place": item.place, "notes": notes, **body}

    for group in in_parts(items, lambda item: item.size):
        yield {"request_id": request_id, "items": list(map(message, group))}
    yield {"last": True}
