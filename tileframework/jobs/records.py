"""What users are told about a batch and its items."""

import json
from typing import Any, Literal, NamedTuple

from tileframework.model.base import Frozen
from tileframework.model.errors import TileframeworkError
from tileframework.model.numbers import from_decimal
from tileframework.queries.catalog import query_type
from tileframework.queries.counts import Count

State = Literal["running", "done", "cancelled"]
Only = Literal["failed", "succeeded"]


class Batch(Frozen):
    """A batch's progress. If `problem` is not empty, that holds it up for now."""

    id: str
    state: State
    total: int
    succeeded: int
    failed: int
    created: str
    request_id: str = ""
    problem: str = ""
    finished: str = ""
    """When it stopped running, if it has and a release that kept the time saw it."""

    def __str__(self) -> str:
        progress = f"{self.succeeded:,} of {self.total:,} succeeded, {self.failed:,} failed"
        held_up = f" ({self.problem})" if self.problem else ""
        ended = f", at {self.finished}" if self.finished else ""
        return f"{self.id}  {self.created}  {self.state:<9}  {progress}{ended}{held_up}"


class BatchResult(NamedTuple):
    """What came of one item. `text` is a count in decimal, or any other answer as JSON."""

    position: int
    label: str
    query: str
    text: str
    error: TileframeworkError | None

    @property
    def index(self) -> int:  # type: ignore[override]
        """The `position`, under the name that it has in JSON."""
        return self.position

    @property
    def value(self) -> Any:
        """A count as `count` gives it, or any other query's result. A failed item raises."""
        if self.error:
            raise self.error
        if self.query != "count":
            return query_type(self.query).result.model_validate(json.loads(self.text))
        if self.text.isdigit():
            return from_decimal(self.text)
        return Count.model_validate({"value": self.text}).value


class CancelledError(TileframeworkError):
    """The batch was cancelled before this item was answered."""

    reason = "CANCELLED"
