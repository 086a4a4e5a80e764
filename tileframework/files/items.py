"""A batch's item as it is sent, and the question that it holds."""

import json
import re
from typing import Any, NamedTuple

from tileframework.files.documents import parse_json, tidy
from tileframework.files.keys import TILES, expression_in, respelt, spelling, words_in
from tileframework.model.errors import InvalidInputError, shorten

LONGEST_ITEM = 500_000

Notes = tuple[tuple[str, str], ...]
"""A row's other columns, by their headings. Those that `tiles` uses are its parameters."""

_DEEPEST = 20
_LONE_SURROGATE = re.compile("[\ud800-\udfff]")


class Item(NamedTuple):
    """A question as JSON text, or else the `problem` that kept it from being read."""

    place: str = ""
    json: str = ""
    problem: str = ""
    label: str = ""
    notes: Notes = ()

    @property
    def size(self) -> int:
        notes = sum(len(name) + len(text) + 8 for name, text in self.notes)
        return len(self.place) + len(self.json) + len(self.problem) + len(self.label) + notes


def read_item(item: Item) -> tuple[str, str, dict[str, Any]]:
    """The label, query name and other keys in an item's JSON."""
    if item.problem:
        raise InvalidInputError(shorten(item.problem, 500))
    data = read_object(item.json)
    words = words_of(data)
    fields = respelt(data, lambda key: spelling(key, words))
    # Other tables have the user's own names as their keys, in which letter case matters.
    fields = {
        key: tidy(value) if key in TILES or isinstance(value, str) else value
        for key, value in fields.items()
        if value is not None
    }
    label, name = fields.pop("label", ""), fields.pop("query", "count")
    return text_of(label), spelling(text_of(name)), fields


def read_object(text: str) -> dict[str, Any]:
    try:
        data = parse_json(text)
    except InvalidInputError as error:  # Its line is always 1.
        raise InvalidInputError(error.message) from None
    if not isinstance(data, dict):
        raise InvalidInputError('an item must be like {"tiles": "square_fence", "n": 100}')
    if text.count("[") + text.count("{") > _DEEPEST and _is_too_deep(data):
        raise InvalidInputError("the JSON is nested too deeply")
    if "\\u" in text and _LONE_SURROGATE.search(json.dumps(data, ensure_ascii=False)):
        raise InvalidInputError("the item holds half of a Unicode surrogate pair")
    return data


def _is_too_deep(value: Any, depth: int = 0) -> bool:
    inner = value.values() if isinstance(value, dict) else value if isinstance(value, list) else ()
    return depth > _DEEPEST or any(_is_too_deep(part, depth + 1) for part in inner)


def words_of(data: dict[str, Any]) -> frozenset[str]:
    """The names in an item's expression."""
    tiles = data.get("tiles") or next((v for k, v in data.items() if spelling(k) in TILES), "")
    return words_in(expression_in(tiles))


def text_of(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
