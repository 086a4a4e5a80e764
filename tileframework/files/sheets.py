"""A batch as a spreadsheet saves it: a header that names the fields, and a row for each item."""

import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice, zip_longest
from typing import Any

from tileframework.files.cells import plain_number
from tileframework.files.csv_rows import looks_like_a_row, read_rows
from tileframework.files.documents import parse_json
from tileframework.files.items import Item
from tileframework.files.keys import (
    CLAUSE_ADVICE,
    CLAUSES,
    FIRST_KEYS,
    TILES,
    fields_of,
    known_keys,
    meant,
    spelling,
    words_in,
)
from tileframework.model.errors import InvalidInputError, invalid_within, shorten
from tileframework.queries.catalog import QUERIES, query_type

_MOST_TITLE_LINES = 50
_QUOTE_IT = "put quotes around a cell with a comma"

_Cell = tuple[str, str, str]
"""Its column's heading, that as a key, and its text."""


def read_sheet(
    lines: Iterator[str], first_line: int, name: str, warn: Callable[[str], None]
) -> Iterator[Item]:
    """The rows under the header. Any title above it, and empty rows, are passed over."""
    title: list[tuple[int, str]] = []
    for number, line in enumerate(islice(lines, _MOST_TITLE_LINES), first_line):
        if delimiter := next((d for d in "\t;," if _is_header(line, d)), None):
            sheet = _Sheet(name, delimiter)
            yield from sheet.items(title, chain([line], lines), number)
            sheet.judge_other_columns(f"{name}, line {number}", warn)
            return
        title.append((number, line))
    raise InvalidInputError(f"{name} is neither JSON Lines nor CSV with a header such as tiles,n")


def _is_header(line: str, delimiter: str) -> bool:
    cells = [spelling(cell.strip().strip('"')) for cell in line[:10_000].split(delimiter)]
    keys = {cell if cell in known_keys() else meant(cell, FIRST_KEYS) for cell in cells} - {None}
    return len(keys) > 1 and bool(keys & {*TILES, "query"})


class _Sheet:
    """In each row a column is a key of the item, or the user's own: a parameter, or a note."""

    def __init__(self, name: str, delimiter: str) -> None:
        self._name = name
        self._delimiter = delimiter
        self._headings: list[str] = []
        self._keys: list[str] = []
        self._margin = 0
        self._own: list[str] = []
        self._used: set[str] = set()
        self._left_out: set[str] = set()

    def items(
        self, title: Iterable[tuple[int, str]], lines: Iterable[str], first_line: int
    ) -> Iterator[Item]:
        rows = read_rows(lines, self._delimiter, first_line, self._name)
        self._read_header(next(rows)[1], f"{self._name}, line {first_line}")
        for number, line in title:
            is_prose = line.lstrip('" ')[:1].isupper()
            if not is_prose and looks_like_a_row(line, self._delimiter, self._keys):
                problem = "this row lies above the header"
                raise InvalidInputError(f"{self._name}, line {number}: {problem}")
        return (self._item(number, cells) for number, cells in rows if any(cells))

    def judge_other_columns(self, place: str, warn: Callable[[str], None]) -> None:
        """Only after the last row is it known which columns no expression uses."""
        unused = [h for h in self._own if h not in self._used or h in self._left_out]
        for heading in unused:
            is_known = spelling(heading) in known_keys()
            if not is_known and (key := meant(spelling(heading), FIRST_KEYS)):
                problem = f"unknown column '{shorten(heading)}'; did you mean {key}?"
                raise InvalidInputError(f"{place}: {problem} If not, rename it")
        if unused:
            names = shorten(", ".join(unused), 200)
            if CLAUSES.intersection(map(spelling, unused)):
                names += f" ({CLAUSE_ADVICE})"
            warn(f"{place}: these columns go to the table, and are otherwise left out: {names}")

    def _read_header(self, cells: Sequence[str], place: str) -> None:
        # A nameless column before the others is a table's index or margin.
        self._margin = next((index for index, cell in enumerate(cells) if cell), 0)
        seen: dict[str, int] = {}
        for cell in cells:
            key = spelling(cell)
            if key in FIRST_KEYS and key in self._keys:
                raise InvalidInputError(f"{place}: the column {key} is given twice")
            seen[cell] = seen.get(cell, 0) + 1
            self._headings.append(f"{cell} ({seen[cell]})" if cell and seen[cell] > 1 else cell)
            self._keys.append(key)
            if key and key not in FIRST_KEYS:
                self._own.append(self._headings[-1])

    def _item(self, number: int, cells: Sequence[str]) -> Item:
        columns = zip_longest(self._headings, self._keys, cells, fillvalue="")
        filled = [column for column in islice(columns, self._margin, None) if column[2]]
        given = {key: cell for _, key, cell in filled}
        words = words_in(given.get("tiles") or given.get("tile_set", ""))
        query = spelling(given.get("query", "count"))
        keys = {key for key, cell in given.items() if _is_key(key, cell, query)}
        self._note_use(filled, keys, words)
        notes = tuple((name, cell) for name, key, cell in filled if key and key not in keys)
        item = Item(f"{self._name}, line {number}", label=given.get("label", ""), notes=notes)
        try:
            _check_whole(filled, keys)
            fields = {
                spelling(name, words): _value(key, cell)
                for name, key, cell in filled
                if key in keys and key != "label"
            }
        except InvalidInputError as error:
            return item._replace(problem=error.message)
        return item._replace(json=json.dumps(fields, ensure_ascii=False))

    def _note_use(self, filled: Sequence[_Cell], keys: set[str], words: frozenset[str]) -> None:
        for heading, key, _ in filled:
            if key in keys or spelling(heading, words) in words:
                self._used.add(heading)
            elif key in known_keys():  # Other rows may use it.
                self._left_out.add(heading)


def _is_key(key: str, cell: str, query: str) -> bool:
    """An older file may have its own column `total`, say, whose amounts are no list of symbols."""
    if key in FIRST_KEYS:
        return True
    if key == "for":
        return "=" in cell or cell.startswith("{")
    if not (known := query in QUERIES and fields_of(query).get(key)):
        return False
    fields = query_type(query).model_fields
    field = next(field for name, field in fields.items() if known in (name, field.alias))
    return not isinstance(field.default, tuple) or cell[0].isalpha() or cell[0] in "[{"


def _check_whole(filled: Sequence[_Cell], keys: set[str]) -> None:
    """Refuse a row in which a cell was cut in two, for want of quotes."""
    for index, (_, key, cell) in enumerate(filled):
        if not key:
            raise InvalidInputError(f"'{shorten(cell)}' is under no heading; {_QUOTE_IT}")
        is_open = key != "label" and key in keys and _open_brackets(cell) > 0
        if is_open and any(_open_brackets(later) < 0 for _, _, later in filled[index + 1 :]):
            raise InvalidInputError(f"{key}: '{shorten(cell)}' is cut short; {_QUOTE_IT}")


def _open_brackets(cell: str) -> int:
    return sum(map(cell.count, "([{")) - sum(map(cell.count, ")]}"))


def _value(key: str, cell: str) -> Any:
    with invalid_within(key):
        return parse_json(cell) if cell.startswith(("{", "[")) else plain_number(cell)
