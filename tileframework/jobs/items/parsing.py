"""Items as they are read, before any sweep is expanded: what they ask, and how much."""

import json
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from tileframework.files.items import Item, read_item
from tileframework.files.keys import (
    CLAUSE_ADVICE,
    CLAUSES,
    TILES,
    expression_in,
    fields_of,
    respelt,
    spelling,
    words_in,
)
from tileframework.files.sweeps import Sweep, read_sweep
from tileframework.jobs.children.protocol import as_our_error
from tileframework.model.errors import (
    InvalidInputError,
    LimitExceededError,
    TileframeworkError,
    shorten,
    suggestion,
)
from tileframework.model.numbers import roughly
from tileframework.queries.base import Json
from tileframework.queries.catalog import QUERIES, query_type
from tileframework.registry.registry import Registry

MOST_ITEMS = 1_000_000
MOST_SWEPT_BYTES = 10**9

_LONGEST_LABEL = 1_000


class Question(NamedTuple):
    """An item, read but not expanded."""

    item: Item
    label: str
    query: str
    fields: Json
    sweep: Sweep
    error: TileframeworkError | None = None


def read_question(item: Item, registry: Registry) -> Question:
    """It never raises: an item at fault is one question with an error."""
    item = item._replace(place=shorten(item.place, 200))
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
        fields = _under_known_names(fields, name, registry)
        if "for" not in fields:
            return Question(item, label, name, fields, Sweep({}))
        fixed = {key: value for key, value in fields.items() if key != "for"}
        return Question(item, label, name, fixed, _sweep(fields["for"], name, fixed, registry))
    except Exception as error:
        name = name if name in QUERIES else ""
        return Question(item, label[:_LONGEST_LABEL], name, fields, Sweep({}), as_our_error(error))


def _under_known_names(fields: Json, query: str, registry: Registry) -> Json:
    """A parameter keeps its own."""
    known, tiles = fields_of(query), fields.get("tiles") or fields.get("tile_set")
    parameters = parameters_among(tiles, tuple(fields), registry)
    for key in sorted(CLAUSES.intersection(fields).difference(parameters)):
        raise InvalidInputError(f"unknown key '{key}'; {CLAUSE_ADVICE}", field=key)
    return respelt(fields, lambda key: key if key in parameters else known.get(spelling(key), key))


def _sweep(given: Any, query: str, fixed: Json, registry: Registry) -> Sweep:
    """An item's `for`. A fault in the names is told once, and not for each combination."""
    known, swept = fields_of(query), read_sweep(given).values
    tiles = next((values for name, values in swept.items() if spelling(name) in TILES), None)
    choices = tiles.listed if tiles else [fixed.get("tiles")]
    names = (*swept, *fixed)
    parameters = {name for choice in choices for name in parameters_among(choice, names, registry)}
    named = {}
    for name, values in swept.items():
        key = name if name in parameters else known.get(spelling(name))
        if key is None:
            problem = f"the tiles do not use this name, and {query} has no such field"
            hint = suggestion(name, set(known.values()))
            problem += f"; {CLAUSE_ADVICE}" if spelling(name) in CLAUSES else hint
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
    for key in sorted(keys - known.keys() - parameters):
        hint = suggestion(key, set(known.values()))
        raise InvalidInputError(f"unknown key '{shorten(key)}'{hint}", field=key)
    for name, field in query_type(query).model_fields.items():
        if field.is_required() and known[name] not in keys:
            raise InvalidInputError(f"{known[name]} is missing", field=name)


def parameters_among(tiles: Any, names: tuple[str, ...], registry: Registry) -> list[str]:
    """Those of the names that an expression uses in its numbers."""
    expression = expression_in(tiles)
    words = words_in(expression)
    mentioned = tuple(name for name in names if name in words)
    return _parameters_in(registry, expression, mentioned) if mentioned else []


@lru_cache(maxsize=256)
def _parameters_in(registry: Registry, expression: str, names: tuple[str, ...]) -> list[str]:
    return registry.parameters_in(expression, names)


def check_size(total: int, questions: Sequence[Question]) -> None:
    """Refuse a batch of this `total` size, of which these are the latest questions."""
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


def _entry_bytes(question: Question) -> int:
    sweep, rest = question.sweep, question.item._replace(json="", place="", label=question.label)
    ends = (sweep.combination(index) | question.fields for index in (0, sweep.size - 1))
    return rest.size + max(len(json.dumps(fields)) for fields in ends)
