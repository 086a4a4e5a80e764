"""What users are told about a batch and its items."""

import json
from typing import Any, Literal, NamedTuple

from tileframework.model.base import Frozen
from tileframework.model.errors import TileframeworkError
from tileframework.model.numbers import from_decimal
from tileframework.queries.catalog import query_type


class Batch(Frozen):
    """A batch's progress. If `problem` is not empty, that holds it up for now."""

    id: str
    state: Literal["running", "done", "cancelled"]
    total: int
    succeeded: int
    failed: int
    created: str
    request_id: str = ""
    problem: str = ""

    def __str__(self) -> str:
        progress = f"{self.succeeded:,} of {self.total:,} succeeded, {self.failed:,} failed"
        held_up = f" ({self.problem})" if self.problem else ""
        return f"{self.id}  {self.created}  {self.state:<9}  {progress}{held_up}"


class BatchResult(NamedTuple):
    """What came of one item. `text` is a count in decimal, or any other answer as JSON."""

    position: int
    label: str
    query: str
    text: str
    error: TileframeworkError | None

    @property
    def value(self) -> Any:
        """A count as an int, or the result of any other query. A failed item raises its error."""
        if self.error:
            raise self.error
        if self.query == "count":
            return from_decimal(self.text)
        return query_type(self.query).result.model_validate(json.loads(self.text))


class CancelledError(TileframeworkError):
    """The batch was cancelled before this item was answered."""

    reason = "CANCELLED"
