"""Batch files, in JSON Lines or CSV."""

import json
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from os import PathLike, fspath
from typing import TextIO

from tileframework.files.items import LONGEST_ITEM, Item, read_object, text_of, words_of
from tileframework.files.keys import CLAUSES, FIRST_KEYS, known_keys, meant, spelling
from tileframework.files.sheets import read_sheet
from tileframework.files.text import file_name, open_text
from tileframework.model.errors import InvalidInputError, shorten

_MOST_NAMED = 50


def read_batch_file(path: str | PathLike[str], warn: Callable[[str], None]) -> Iterator[Item]:
    """The items, read as they are needed. A fault in one line stays with that line's item.

    The content decides between JSON Lines and CSV. At the end, `warn` is told of any columns or
    keys that are no part of the questions.
    """
    name = file_name(path)
    with open_text(path, newline="") as file:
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
            yield from _read_json_lines(enumerate(lines, number), name, warn)
        else:
            yield from read_sheet(lines, number, name, warn)


def _lines(file: TextIO, name: str) -> Iterator[str]:
    for number, line in enumerate(iter(lambda: file.readline(LONGEST_ITEM + 2), ""), 1):
        if len(line.removesuffix("\n")) >= LONGEST_ITEM + line.endswith("\r\n"):
            raise InvalidInputError(f"{name}, line {number} has over {LONGEST_ITEM:,} characters")
        yield line.removeprefix("\ufeff")  # Files joined end to end keep their marks.


def _read_json_lines(
    lines: Iterable[tuple[int, str]], name: str, warn: Callable[[str], None]
) -> Iterator[Item]:
    left_out: dict[str, None] = {}
    for number, line in lines:
        if text := line.strip():
            item = _with_notes(Item(f"{name}, line {number}", text))
            if len(left_out) < _MOST_NAMED:
                left_out |= {key: None for key, _ in item.notes}
            yield item
    if left_out:
        keys = shorten(", ".join(left_out), 200)
        warn(f"{name}: these keys go to the table, and are otherwise left out: {keys}")


def _with_notes(item: Item) -> Item:
    """The user's own keys become notes. A slip or a clause stays, so that it fails its item."""
    try:
        data = read_object(item.json)
    except InvalidInputError:
        return item
    words = words_of(data)
    others = (key for key in data if key not in FIRST_KEYS and spelling(key, words) not in words)
    own = [key for key in others if not _is_meant(spelling(key))]
    if not own:
        return item
    notes = tuple((key, text_of(value)) for key in own if (value := data.pop(key)) is not None)
    return item._replace(json=json.dumps(data, ensure_ascii=False), notes=notes)


def _is_meant(key: str) -> bool:
    return key in CLAUSES or bool(meant(key, known_keys()))
