"""Single counts, and ranges of them."""

from collections.abc import Iterator, Mapping
from typing import Any, Self

from pydantic import Field, model_validator

from tileframework.engine.boards.problem import Problem
from tileframework.engine.counts import sequences
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Natural, Positive
from tileframework.queries.base import Result, in_parts
from tileframework.queries.selection import (
    MARKS_OR_WEIGHTS,
    MarkedQuery,
    SelectedQuery,
    WeightedQuery,
)
from tileframework.queries.values import Value


class Count(Result):
    value: Value


class CountQuery(WeightedQuery, MarkedQuery):
    """The number of tilings of index n; with `k`, of those that have exactly k marks."""

    name = "count"
    result = Count

    n: Natural
    mod: Positive | None = None
    k: Natural | None = None

    @model_validator(mode="before")
    @classmethod
    def _read_with(cls, data: Any) -> Any:
        """Beside marked metatiles that have no k of their own, `with: "F=3"` gives them its."""
        if not (isinstance(data, Mapping) and data.get("mark_metatiles")):
            return data
        if not isinstance(data.get("with"), str) or data.get("mark") or data.get("k") is not None:
            return data
        mark, _, k = data["with"].partition("=")
        return {**data, "with": (), "mark": mark, "k": k}

    @model_validator(mode="after")
    def _marks_need_k(self) -> Self:
        if self.is_weighted and (self.is_marked or self.k is not None):
            raise InvalidInputError(MARKS_OR_WEIGHTS, field="mark")
        if self.is_marked and self.k is None:
            raise InvalidInputError("k is missing: say how many marks to count", field="k")
        return self

    def answer(self, limits: Limits) -> Iterator[Count]:
        if self.is_weighted:
            yield Count(value=self.sums(limits, self.mod).count(self.n))
            return
        column: tuple[Problem, int] | None
        if self.k is not None:
            column = self.marked_problem(limits), self.k
        elif not (column := (problem := self.problem(limits)).as_triangle()):
            yield Count(value=sequences.count(problem, self.n, self.mod, limits))
            return
        from tileframework.engine.counts.triangles import entry

        yield Count(value=entry(column[0], self.n, column[1], self.mod, limits))


class RangeQuery(SelectedQuery):
    """A question about the indices from `start` to `to`, both included."""

    start: Natural = Field(0, alias="from")
    to: Natural

    @model_validator(mode="after")
    def _runs_forwards(self) -> Self:
        check_range(self.start, self.to)
        return self


def check_range(start: int, to: int) -> None:
    if to < start:
        raise InvalidInputError("the range ends before it starts", field="to")


class Terms(Result):
    """Consecutive terms, the first of which has the index `start`."""

    streamed = "terms"

    start: Exact
    terms: tuple[Value, ...]


def decimal_length(value: int) -> int:
    return value.bit_length() * 5 // 16 + 1


def text_length(value: Any) -> int:
    """At least that of any value."""
    if not isinstance(value, Mapping):
        return decimal_length(value.numerator) + decimal_length(value.denominator)
    powers = (power for monomial in value for power in monomial)
    names = sum(4 * len(name) + decimal_length(exponent) + 2 for name, exponent in powers)
    return names + sum(text_length(c) + 4 for c in value.values())


class TermsQuery(WeightedQuery, RangeQuery):
    """The counts for a range of indices."""

    name = "terms"
    result = Terms

    mod: Positive | None = None

    def answer(self, limits: Limits) -> Iterator[Terms]:
        start = self.start
        if self.is_weighted:
            groups = in_parts(self.sums(limits, self.mod).terms(start, self.to), text_length)
        else:
            found = sequences.terms(self.problem(limits), start, self.to, self.mod, limits)
            groups = in_parts(found, decimal_length)
        for group in groups:
            yield Terms.model_construct(start=start, terms=group)
            start += len(group)
