"""From items to work: sweeps are expanded, parameters bound, and expressions made plain tiles."""

import re
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

from pydantic_core import to_json

from tileframework.files.cells import plain_number
from tileframework.files.items import Item, Notes
from tileframework.files.keys import expression_in, fields_of, spelling, words_in
from tileframework.jobs.children.answerer import Run
from tileframework.jobs.children.protocol import as_our_error
from tileframework.jobs.items.parsing import Question, check_size, parameters_among, read_question
from tileframework.jobs.items.work import Outcome, Work, failure
from tileframework.jobs.tables.header import Heading, Kind
from tileframework.model.errors import InvalidInputError, TileframeworkError
from tileframework.model.limits import Limits
from tileframework.model.numbers import fraction_text, to_rational
from tileframework.model.tiles import TileSet
from tileframework.queries.base import Json
from tileframework.queries.catalog import read_query
from tileframework.registry.registry import Registry

_EXPRESSION = "tile_set.expression"
_LONGEST_NUMBER_SHOWN = 100
# Entries are made a slice at a time, so that memory stays small and a caller can give up.
_ITEMS_AT_ONCE = 2_500
_SLICE_ENTRIES = 10_000
_SLICE_BYTES = 2**21
_SLICE_SECONDS = 0.5


class Entry(NamedTuple):
    """An item of a batch, or one combination of a sweep. If it is `refused` it has no work."""

    label: str
    place: str
    inputs: str
    """Its parameters and fields as JSON, from which it can be read afresh; or "" if unreadable."""
    notes: Notes
    headings: tuple[Heading, ...]
    work: Work
    refused: Outcome | None = None

    @property
    def size(self) -> int:
        notes = sum(len(name) + len(text) for name, text in self.notes)
        return len(self.label) + len(self.inputs) + len(self.work.fields) + notes


def entries_of(items: Sequence[Item], run: Run, before: int = 0) -> Iterator[list[Entry]]:
    """The entries in slices, for a batch that has so many `before` them."""
    for first in range(0, len(items), _ITEMS_AT_ONCE):
        some, done, total = items[first : first + _ITEMS_AT_ONCE], 0, 1
        while done < total:
            entries, total = run(_slice, some, done, before)
            done += len(entries)
            yield entries
        before += total


def _slice(
    registry: Registry, limits: Limits, items: Sequence[Item], skip: int, before: int
) -> tuple[list[Entry], int]:
    """Some entries after the first `skip`, and how many there are in all."""
    questions = [read_question(item, registry) for item in items]
    sizes = [question.sweep.size for question in questions]
    check_size(before + sum(sizes), questions)
    entries: list[Entry] = []
    size, deadline = 0, time.monotonic() + _SLICE_SECONDS
    for question, combinations in zip(questions, sizes, strict=True):
        for index in range(skip, combinations):
            entries.append(_entry(question, index, registry, limits))
            size += entries[-1].size
            if len(entries) == _SLICE_ENTRIES or size > _SLICE_BYTES or time.monotonic() > deadline:
                return entries, sum(sizes)
        skip = max(0, skip - combinations)
    return entries, sum(sizes)


def _entry(question: Question, index: int, registry: Registry, limits: Limits) -> Entry:
    item, label, query, fields, sweep, error = question
    inputs = {key: _plainly(key, v) for key, v in (sweep.combination(index) | fields).items()}
    notes, parameters, work = item.notes, list[str](), Work(query, "", "")
    if not error:
        try:
            inputs, notes = _with_parameter_columns(inputs, notes, registry)
            parameters = parameters_among(inputs.get("tiles"), tuple(inputs), registry)
            work = _work(query, inputs, parameters, registry, limits)
        except Exception as fault:
            error = as_our_error(fault)
    headings = _headings(tuple(inputs), tuple(parameters), tuple(name for name, _ in notes))
    kept = "" if error and not inputs else to_json(inputs).decode()
    return Entry(label, item.place, kept, notes, headings, work, failure(error) if error else None)


@lru_cache(maxsize=256)
def _headings(
    inputs: tuple[str, ...], parameters: tuple[str, ...], notes: tuple[str, ...]
) -> tuple[Heading, ...]:
    kinds = dict.fromkeys(parameters, Kind.PARAMETER) | {"tiles": Kind.TILES}
    given = (Heading(kinds.get(name, Kind.FIELD), name) for name in inputs)
    return (*given, *(Heading(Kind.NOTE, name) for name in notes))


def _with_parameter_columns(inputs: Json, notes: Notes, registry: Registry) -> tuple[Json, Notes]:
    """The notes that the tiles use move among the inputs."""
    if not notes:
        return inputs, notes
    words = words_in(expression_in(inputs.get("tiles")))
    names = {heading: spelling(heading, words) for heading, _ in notes}
    used = parameters_among(inputs.get("tiles"), (*inputs, *names.values()), registry)
    bound, others = dict(inputs), []
    for heading, cell in notes:
        name = names[heading]
        if heading in (*inputs, "label", "query"):
            raise InvalidInputError(f"{heading} is given twice", field=heading)
        if name not in used or (heading != name and name in names):
            others.append((heading, cell))
        elif name in bound:
            raise InvalidInputError(f"{name} is given twice", field=name)
        else:
            bound[name] = _plainly(name, _said_of(name, plain_number, cell))
    return bound, tuple(others)


def _work(
    query: str, inputs: Json, parameters: Sequence[str], registry: Registry, limits: Limits
) -> Work:
    """Only n can be both a parameter and a field."""
    both = {"n"} & fields_of(query).keys()
    fields = {key: value for key, value in inputs.items() if key in both or key not in parameters}
    values = tuple((name, _said_of(name, _number, inputs[name])) for name in parameters)
    try:
        if values:
            fields["tiles"] = _resolved(inputs["tiles"], values, registry, limits)
        asked = read_query(query, fields)
        _check_weights(getattr(asked, "weight", ()), parameters)
        return Work.of(asked.resolved(registry, limits))
    except InvalidInputError as error:
        raise _with_advice(error) from None


def _check_weights(weights: Sequence[str], parameters: Sequence[str]) -> None:
    """In a weight a name stays a variable, which whoever gave it a value would not expect."""
    variables = {name for weight in weights for name in words_in(weight.partition("=")[2])}
    for name in sorted(variables.intersection(parameters)):
        problem = f"{name} is a parameter of the tiles, and gets no value in a weight"
        advice = f"name the variable otherwise, or give colours, as in {name}*square"
        raise InvalidInputError(f"weight: {problem}; {advice}", field="weight")


def _resolved(
    expression: str, values: tuple[tuple[str, Fraction], ...], registry: Registry, limits: Limits
) -> TileSet:
    try:
        return registry.resolve(expression, limits, values)
    except TileframeworkError as error:
        raise error.within(field=_EXPRESSION) from error


def _with_advice(error: InvalidInputError) -> InvalidInputError:
    """A lone letter that an expression trips over is most likely a parameter with no value."""
    problem, *pointer = error.message.split("\n")
    if error.field != _EXPRESSION or not (name := re.search(r"'([^\W\d]\d?)'", problem)):
        return error
    advice = f"{problem}. To make {name[1]} a parameter, give it values with for, or in a column"
    return InvalidInputError("\n".join([advice, *pointer]), field=error.field)


def _number(value: Any) -> Fraction:
    return _number_in(value) if isinstance(value, str) else to_rational(value)


_number_in = lru_cache(maxsize=1024)(to_rational)


def _said_of(name: str, read: Callable[[Any], Any], value: Any) -> Any:
    try:
        return read(value)
    except InvalidInputError as error:
        raise error.within(name, field=name) from None


def _plainly(key: str, value: Any) -> Any:
    """The same input, as a table should show it: 10^9+7 is worked out, once for all items."""
    if key == "tiles":
        return expression_in(value) or value
    is_typed = isinstance(value, str) and 0 < len(value) < _LONGEST_NUMBER_SHOWN
    return _in_figures(value) if is_typed and not value[0].isalpha() else value


@lru_cache(maxsize=1024)
def _in_figures(text: str) -> str:
    with suppress(InvalidInputError):
        figures = text if text.isdigit() else fraction_text(to_rational(text))
        if len(figures) < _LONGEST_NUMBER_SHOWN:
            return figures
    return text
