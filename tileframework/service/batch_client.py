"""The methods that only a client has, since only a service runs batches."""

import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping
from os import PathLike
from typing import Any, SupportsIndex

from pydantic_core import to_json

from tileframework.api.asking import tile_source
from tileframework.files.batches import LONGEST_ITEM, Item, read_batch_file
from tileframework.jobs.records import Batch, BatchResult
from tileframework.model.errors import InvalidInputError, error_from_json, shorten
from tileframework.model.numbers import fraction_text, to_rational
from tileframework.queries.base import Json, in_parts
from tileframework.service.connection import Connection
from tileframework.service.messages import all_fields


class BatchMethods:
    _connection: Connection

    def submit_batch(
        self,
        items: Iterable[Mapping[str, Any]] | PathLike[str],
        *,
        request_id: str = "",
        warn: Callable[[str], None] = warnings.warn,
    ) -> Batch:
        """Start a batch, from items such as `{"tiles": "square", "n": 9}` or a file's `Path`.

        A retry with the same `request_id` gives the same batch. `warn` is told of any columns of
        a CSV file that are left out.
        """
        if isinstance(items, str | Mapping):
            raise InvalidInputError("give a list of items, or the pathlib.Path of a batch file")
        read = read_batch_file(items, warn) if isinstance(items, PathLike) else map(_item, items)
        return _batch(self._connection.upload("SubmitBatch", _requests(read, request_id)).batch)

    def batch(self, id: str) -> Batch:
        """A batch's progress."""
        return _batch(self._connection.call("GetBatch", {"id": id}).batch)

    def batches(self) -> list[Batch]:
        """Every batch, oldest first."""
        return [
            _batch(b) for page in self._connection.pages("ListBatches", {}) for b in page.batches
        ]

    def watch_batch(self, id: str) -> Iterator[Batch]:
        """A batch's progress now and as it changes, until it stops running."""
        return (_batch(r.batch) for r in self._connection.responses("WatchBatch", {"id": id}))

    def wait_batch(self, id: str) -> Batch:
        """A batch, once it has stopped running."""
        return deque(self.watch_batch(id), maxlen=1).pop()

    def batch_results(self, id: str) -> Iterator[BatchResult]:
        """The results in the order submitted, as far as the first that is not ready."""
        pages = self._connection.pages("ListBatchResults", {"id": id})
        pieces = []
        for page in pages:
            if not page.results:
                return
            for result in page.results:
                pieces.append(result.value)
                if not result.continues:
                    failed = result.HasField("error")
                    error = error_from_json(all_fields(result.error)) if failed else None
                    yield BatchResult(
                        result.index, result.label, result.query, "".join(pieces), error
                    )
                    pieces.clear()

    def cancel_batch(self, id: str) -> Batch:
        """Stop a batch, and keep the results that it has."""
        return _batch(self._connection.call("CancelBatch", {"id": id}).batch)

    def delete_batch(self, id: str) -> None:
        """Stop a batch and remove it, with its results."""
        self._connection.call("DeleteBatch", {"id": id})


def _batch(message: Any) -> Batch:
    return Batch.model_validate(all_fields(message))


def _item(fields: Mapping[str, Any]) -> Item:
    try:
        exact = {key: _exact(tile_source(value)) for key, value in dict(fields).items()}
        text = to_json(exact, exclude_none=True).decode()
    except (TypeError, ValueError) as error:
        return Item(problem=f"the item cannot be sent: {shorten(str(error), 300)}")
    if len(text) > LONGEST_ITEM:
        return Item(problem=f"the item has over {LONGEST_ITEM:,} characters")
    return Item(json=text)


def _exact(value: Any) -> Any:
    """In JSON a float would pass for exact, so it is judged here, as it would be by `count`."""
    is_number = isinstance(value, float | SupportsIndex) and not isinstance(value, int)
    return fraction_text(to_rational(value)) if is_number else value


def _requests(items: Iterable[Item], request_id: str) -> Iterator[Json]:
    def message(item: Item) -> Json:
        body = {"problem": item.problem} if item.problem else {"json": item.json}
        return {"label": item.label, "place": item.place, **body}

    for group in in_parts(items, lambda item: sum(map(len, item))):
        yield {"request_id": request_id, "items": list(map(message, group))}
    yield {"last": True}
