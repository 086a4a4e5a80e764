"""Batch files, in JSON Lines or CSV, and the items in them."""

import json
import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain
from os import PathLike, fspath
from typing import Any, NamedTuple, TextIO

from tileframework.files.documents import parse_json, tidy, tidy_key
from tileframework.files.sheets import read_sheet
from tileframework.files.text import file_name, open_text
from tileframework.model.errors import InvalidInputError, shorten

LONGEST_ITEM = 500_000

_LONE_SURROGATE = re.compile("[\ud800-\udfff]")
_tidy_key = lru_cache(maxsize=256)(tidy_key)


class Item(NamedTuple):
    """A question as JSON text, or else the `problem` that kept it from being read."""

    place: str = ""
    json: str = ""
    problem: str = ""
    label: str = ""


def read_item(item: Item) -> tuple[str, str, dict[str, Any]]:
    """The label, query name and fields in an item's JSON."""
    if item.problem:
        raise InvalidInputError(shorten(item.problem, 500))
    try:
        data = parse_json(item.json)
    except InvalidInputError as error:  # Its line is always 1.
        raise InvalidInputError(error.message) from None
    if not isinstance(data, dict):
        raise InvalidInputError('an item must be like {"tiles": "square_fence", "n": 100}')
    if "\\u" in item.json and _LONE_SURROGATE.search(json.dumps(data, ensure_ascii=False)):
        raise InvalidInputError("the item holds half of a Unicode surrogate pair")
    fields = {_tidy_key(key): value for key, value in data.items()}
    if len(fields) < len(data):
        raise InvalidInputError("a key is given twice, in different spellings")
    # Other tables have the user's own names as their keys, in which letter case matters.
    fields = {
        key: tidy(value) if key in ("tiles", "tile_set") or isinstance(value, str) else value
        for key, value in fields.items()
        if value is not None
    }
    label, name = fields.pop("label", ""), fields.pop("query", "count")
    return _as_text(label), _tidy_key(_as_text(name)), fields


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def read_batch_file(path: str | PathLike[str], warn: Callable[[str], None]) -> Iterator[Item]:
    """The items, read as they are needed. A fault in one line stays with that line's item.

    The content decides between JSON Lines and CSV. `warn` is told of any columns left out.
    """
    name = file_name(path)
    with open_text(path) as file:
        lines = _lines(file, name)
        number, first = next(
            ((n, line) for n, line in enumerate(lines, 1) if line.strip()), (0, "")
        )
        if not first:
            raise InvalidInputError(f"{name} is empty")
        if re.match(r"\s*\[\s*(\{|$)", first) or first.strip() == "{":
            raise InvalidInputError(f"{name}, line {number}: write one JSON object on each line")
        lines = chain([first], lines)
        if first.lstrip().startswith("{") or fspath(path).lower().endswith((".jsonl", ".ndjson")):
            numbered = enumerate(lines, number)
            yield from (
                Item(f"{name}, line {n}", line.strip()) for n, line in numbered if line.strip()
            )
            return
        for row in read_sheet(lines, number, name, warn):
            text = "" if row.problem else json.dumps(row.fields, ensure_ascii=False)
            yield Item(f"{name}, line {row.line}", text, row.problem, row.label)


def _lines(file: TextIO, name: str) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: file.readline(LONGEST_ITEM + 1), ""), 1):
        if len(line) > LONGEST_ITEM:
            raise InvalidInputError(f"{name}, line {number} has over {LONGEST_ITEM:,} characters")
        yield line.removeprefix("\ufeff")  # Files joined end to end keep their marks.
