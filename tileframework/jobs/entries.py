"""From items to work: sweeps are expanded, parameters bound, and expressions made plain tiles."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

from tileframework.files.cells import plain_number
from tileframework.files.items import Item, Notes, read_item
from tileframework.files.keys import TILES, expression_in, fields_of, spelling, words_in
from tileframework.files.sweeps import Sweep, read_sweep
from tileframework.jobs.answering import Run
from tileframework.jobs.header import Heading, Kind
from tileframework.jobs.work import Outcome, Work, as_our_error, failure
from tileframework.model.errors import (
    InvalidInputError,
    LimitExceededError,
    TileframeworkError,
    shorten,
    suggestion,
)
from tileframework.model.limits import Limits
from tileframework.model.numbers import fraction_text, roughly, to_rational
from tileframework.queries.base import Json
from tileframework.queries.catalog import QUERIES, query_type, read_query
from tileframework.registry.registry import Registry

MOST_ITEMS = 1_000_000
MOST_SWEPT_BYTES = 10**9

_LONGEST_LABEL = 1_000
_LONGEST_NUMBER_SHOWN = 100
# Entries are made a slice at a time, so that memory stays small and a caller can give up.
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


class _Question(NamedTuple):
    """An item, read but not expanded."""

    item: Item
    label: str
    query: str
    fields: Json
    sweep: Sweep
    error: TileframeworkError | None = None


def entries_of(items: Sequence[Item], run: Run, before: int = 0) -> Iterator[list[Entry]]:
    """The entries in slices, for a batch that has so many `before` them."""
    done, total = 0, len(items)
    while done < total:
        entries, total = run(_slice, items, done, before)
        done += len(entries)
        yield entries


def _slice(
    registry: Registry, limits: Limits, items: Sequence[Item], skip: int, before: int
) -> tuple[list[Entry], int]:
    """Some entries after the first `skip`, and how many there are in all."""
    questions = [_question(item, registry) for item in items]
    sizes = [question.sweep.size for question in questions]
    _check_size(before + sum(sizes), questions)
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


def _check_size(total: int, questions: Sequence[_Question]) -> None:
    if total > MOST_ITEMS:
        raise LimitExceededError(
            f"a batch or sweep holds at most {MOST_ITEMS:,} items (the limit batch_items), "
            f"and this has {roughly(total)} or more; split it",
            limit="batch_items",
        )
    swept = [question for question in questions if question.sweep.values]
    if sum(question.sweep.size * _entry_bytes(question) for question in swept) > MOST_SWEPT_BYTES:
        raise LimitExceededError(
            f"written out, the sweep would pass {MOST_SWEPT_BYTES:,} bytes "
            "(the limit sweep_bytes); split it, or shorten its items",
            limit="sweep_bytes",
        )


def _entry_bytes(question: _Question) -> int:
    sweep, rest = question.sweep, question.item._replace(json="", place="", label=question.label)
    ends = (sweep.combination(index) | question.fields for index in (0, sweep.size - 1))
    return rest.size + max(len(json.dumps(fields)) for fields in ends)


def _question(item: Item, registry: Registry) -> _Question:
    label, name, fields = item.label, "", dict[str, Any]()
    try:
        own_label, name, fields = read_item(item)
        label = own_label or label
        # What is at fault stays among the inputs, or a retry would pass without it.
        if len(label) > _LONGEST_LABEL:
            fields["label"], problem = label, f"has more than {_LONGEST_LABEL:,} characters"
            raise InvalidInputError(f"the label {problem}", field="label")
        if name not in QUERIES:
            fields["query"] = name
        fields = _under_known_names(fields, name)
        if "for" not in fields:
            return _Question(item, label, name, fields, Sweep({}))
        fixed = {key: value for key, value in fields.items() if key != "for"}
        return _Question(item, label, name, fixed, _sweep(fields["for"], name, fixed, registry))
    except Exception as error:
        name = name if name in QUERIES else ""
        return _Question(item, label[:_LONGEST_LABEL], name, fields, Sweep({}), as_our_error(error))


def _under_known_names(fields: Json, query: str) -> Json:
    known, words = fields_of(query), words_in(expression_in(fields.get("tiles")))
    named = {k if k in words else known.get(k, k): value for k, value in fields.items()}
    if len(named) < len(fields):
        raise InvalidInputError("a key is given twice, in different spellings")
    return named


def _sweep(given: Any, query: str, fixed: Json, registry: Registry) -> Sweep:
    """An item's `for`. A fault in the names is told once, and not for each combination."""
    known, swept = fields_of(query), read_sweep(given).values
    tiles = next((values for name, values in swept.items() if spelling(name) in TILES), None)
    choices = tiles.listed if tiles else [fixed.get("tiles")]
    names = (*swept, *fixed)
    parameters = {name for choice in choices for name in _parameters(choice, names, registry)}
    named = {}
    for name, values in swept.items():
        key = name if name in parameters else known.get(spelling(name))
        if key is None:
            problem = f"the tiles do not use this name, and {query} has no such field"
            problem += suggestion(name, set(known.values()))
        elif key in named or key in fixed:
            problem = "the name is given twice"
        else:
            named[key] = values
            continue
        raise InvalidInputError(f"for {shorten(name)}: {problem}", field="for")
    _check_keys(query, {*named, *fixed} - (parameters - {"n"}), parameters)
    return Sweep(named)


def _check_keys(query: str, keys: set[str], parameters: set[str]) -> None:
    known = fields_of(query)
    for key in sorted(keys - known.keys() - parameters - {"with"}):
        hint = suggestion(key, set(known.values()))
        raise InvalidInputError(f"unknown key '{shorten(key)}'{hint}", field=key)
    for name, field in query_type(query).model_fields.items():
        if field.is_required() and known[name] not in keys:
            raise InvalidInputError(f"{known[name]} is missing", field=name)


def _parameters(tiles: Any, names: tuple[str, ...], registry: Registry) -> list[str]:
    """Those of the names that an expression uses in its numbers."""
    expression = expression_in(tiles)
    words = words_in(expression)
    mentioned = tuple(name for name in names if name in words)
    return _parameters_in(registry, expression, mentioned) if mentioned else []


@lru_cache(maxsize=256)
def _parameters_in(registry: Registry, expression: str, names: tuple[str, ...]) -> list[str]:
    return registry.parameters_in(expression, names)


def _entry(question: _Question, index: int, registry: Registry, limits: Limits) -> Entry:
    item, label, query, fields, sweep, error = question
    inputs, notes, parameters = sweep.combination(index) | fields, item.notes, list[str]()
    work = Work(query, "", "")
    if not error:
        try:
            inputs, notes = _with_parameter_columns(inputs, notes, registry)
            parameters = _parameters(inputs.get("tiles"), tuple(inputs), registry)
            work = _work(query, inputs, parameters, registry, limits)
        except Exception as fault:
            error = as_our_error(fault)
    kinds = {"tiles": Kind.TILES} | dict.fromkeys(parameters, Kind.PARAMETER)
    headings = [Heading(kinds.get(name, Kind.FIELD), name) for name in inputs]
    headings += [Heading(Kind.NOTE, name) for name, _ in notes]
    shown = {key: _worked_out(value) if key != "tiles" else value for key, value in inputs.items()}
    is_unread = error and not inputs
    return Entry(
        label,
        shorten(item.place, 200),
        "" if is_unread else json.dumps(shown, ensure_ascii=False),
        notes,
        tuple(headings),
        work,
        failure(error) if error else None,
    )


def _with_parameter_columns(inputs: Json, notes: Notes, registry: Registry) -> tuple[Json, Notes]:
    """The notes that the tiles use move among the inputs."""
    if not notes:
        return inputs, notes
    words = words_in(expression_in(inputs.get("tiles")))
    names = {heading: spelling(heading, words) for heading, _ in notes}
    used = _parameters(inputs.get("tiles"), (*inputs, *names.values()), registry)
    bound, others = dict(inputs), []
    for heading, cell in notes:
        name = names[heading]
        if name not in used or (heading != name and name in names):
            others.append((heading, cell))
        elif name in bound:
            raise InvalidInputError(f"{name} is given twice", field=name)
        else:
            bound[name] = _said_of(name, plain_number, cell)
    return bound, tuple(others)


def _work(
    query: str, inputs: Json, parameters: Sequence[str], registry: Registry, limits: Limits
) -> Work:
    """Only n can be both a parameter and a field."""
    both = {"n"} & fields_of(query).keys()
    fields = {key: value for key, value in inputs.items() if key in both or key not in parameters}
    if parameters:
        values = tuple((name, _said_of(name, to_rational, inputs[name])) for name in parameters)
        try:
            fields["tiles"] = registry.resolve(expression_in(inputs["tiles"]), limits, values)
        except TileframeworkError as error:
            raise error.within(field="tile_set.expression") from None
    return Work.of(read_query(query, fields).resolved(registry, limits))


def _said_of(name: str, read: Callable[[Any], Any], value: Any) -> Any:
    try:
        return read(value)
    except InvalidInputError as error:
        raise error.within(name, field=name) from None


def _worked_out(value: Any) -> Any:
    """A number such as 10^9+7 in figures, so that a table can be sorted by it."""
    is_typed = isinstance(value, str) and 0 < len(value) < _LONGEST_NUMBER_SHOWN
    return _in_figures(value) if is_typed and not value[0].isalpha() else value


@lru_cache(maxsize=1024)
def _in_figures(text: str) -> str:
    with suppress(InvalidInputError):
        figures = text if text.isdigit() else fraction_text(to_rational(text))
        if len(figures) < _LONGEST_NUMBER_SHOWN:
            return figures
    return text
