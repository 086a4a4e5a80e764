"""A batch as a spreadsheet saves it: a header that names the fields, and a row for each item."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from difflib import get_close_matches
from functools import cache
from itertools import chain, islice, zip_longest
from typing import Any, NamedTuple

from tileframework.files.documents import parse_json, tidy_key
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.queries.catalog import QUERIES, query_type

_MOST_TITLE_LINES = 50
_END = "\ud800"  # No decoded file holds this.


class Row(NamedTuple):
    line: int
    label: str
    fields: dict[str, Any]
    problem: str = ""


def read_sheet(
    lines: Iterator[str], first_line: int, name: str, warn: Callable[[str], None]
) -> Iterator[Row]:
    """The rows under the header. Any title above it, and empty rows, are passed over."""
    for number, line in enumerate(islice(lines, _MOST_TITLE_LINES), first_line):
        if delimiter := next((d for d in "\t;," if _is_header(line, d)), None):
            rows = _rows(chain([line], lines), delimiter, number, name)
            columns = _columns(next(rows)[1], f"{name}, line {number}", warn)
            return (_row(n, columns, cells) for n, cells in rows if any(cells))
    raise InvalidInputError(f"{name} is neither JSON Lines nor CSV with a header such as tiles,n")


@cache
def _known_columns() -> frozenset[str]:
    fields = [field for name in QUERIES for field in query_type(name).model_fields.items()]
    spellings = {spelling for name, field in fields for spelling in (name, field.alias or name)}
    return frozenset({"query", "label", "with", *spellings})


def _meant(column: str) -> str | None:
    """The field that a column's name is, or looks like a slip for."""
    known = sorted(_known_columns())
    if column in known:
        return column
    if column.startswith("modul") or sorted(column) == sorted("mod"):
        return "mod"
    words = [word for word in re.split(r"[\W\d_]+", column) if word]
    if len(words) == 1 and words[0] in known:
        return words[0]
    near = get_close_matches(column, [name for name in known if len(name) > 2], 1, 0.75)
    return near[0] if near and len(column) > 2 else None


def _is_header(line: str, delimiter: str) -> bool:
    cells = [tidy_key(cell.strip().strip('"')) for cell in line[:10_000].split(delimiter)]
    meant = {_meant(cell) for cell in cells} - {None}
    return len(meant) > 1 and bool(meant & {"tiles", "tile_set", "query"})


def _columns(header: Sequence[str], place: str, warn: Callable[[str], None]) -> list[str | None]:
    """The field in each column: None for a column to leave out, and "" for one with no name."""
    columns: list[str | None] = []
    for cell in header:
        column = tidy_key(cell)
        if column in _known_columns():
            if column in columns:
                raise InvalidInputError(f"{place}: the column {column} is given twice")
        elif meant := _meant(column):
            problem = f"unknown column '{shorten(cell)}'; did you mean {meant}? If not, rename it"
            raise InvalidInputError(f"{place}: {problem}")
        columns.append(column if not column or column in _known_columns() else None)
    if ignored := [cell for cell, column in zip(header, columns, strict=True) if column is None]:
        warn(f"{place}: these columns are left out: {shorten(', '.join(ignored), 200)}")
    # A nameless column before the others is a table's index or margin.
    margin = next(index for index, column in enumerate(columns) if column != "")
    return [None] * margin + columns[margin:]


def _rows(
    lines: Iterable[str], delimiter: str, first_line: int, name: str
) -> Iterator[tuple[int, list[str]]]:
    """Each row's first line and its cells. An open quote would swallow the rows after it."""
    reader = csv.reader(chain(lines, [_END]), delimiter=delimiter, skipinitialspace=True)
    line = first_line
    try:
        for cells in reader:
            if cells == [_END]:
                return
            if cells and cells[-1].endswith(_END):
                raise csv.Error("a quotation mark is never closed")
            yield line, [cell.strip() for cell in cells]
            line = first_line + reader.line_num
    except csv.Error as error:
        raise InvalidInputError(f"{name}, line {line}: not valid CSV: {error}") from None


def _row(line: int, columns: Sequence[str | None], cells: Sequence[str]) -> Row:
    filled = [(column, cell) for column, cell in zip_longest(columns, cells, fillvalue="") if cell]
    given = {column: cell for column, cell in filled if column is not None}
    label = given.pop("label", "")
    try:
        if "" in given:
            raise InvalidInputError(
                f"'{shorten(given[''])}' is under no heading; put quotes around a cell with a comma"
            )
        return Row(line, label, {column: _value(column, cell) for column, cell in given.items()})
    except InvalidInputError as error:
        return Row(line, label, {}, error.message)


def _value(column: str, cell: str) -> Any:
    try:
        return parse_json(cell) if cell.startswith(("{", "[")) else plain_number(cell)
    except InvalidInputError as error:
        raise error.within(column) from None


def plain_number(cell: str) -> str:
    """A whole number without a spreadsheet's dress, if that is sure. Other text stays as it is.

    >>> [plain_number(cell) for cell in ("1,000,000", "1.000,00", "1 000", "12,0", "'007", "10^18")]
    ['1000000', '1000', '1000', '12', '007', '10^18']
    """
    if cell.isdigit():
        return cell
    if as_text := re.fullmatch(r"""'(\d+)|="(\d+)\"""", cell):
        return as_text[1] or as_text[2]
    if re.fullmatch(r"\d+([.,]\d+)?[eE]\+\d+|\d[.,]\d+E\d+", cell):
        raise InvalidInputError(
            f"{shorten(cell)} may have been rounded by a spreadsheet; "
            "format the cell as text and give every digit, or write a power such as 10^18"
        )
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell):
        whole = re.sub("[.,]", "", cell)
        raise InvalidInputError(
            f"{cell} is ambiguous, since '{cell[-4]}' may mark thousands or decimals; "
            f"write {whole} or {cell[:-4]}"
        )
    if grouped := re.fullmatch(r"(\d{1,3}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?", cell):
        return grouped[1].replace(grouped[2], "") if cell[0] != "0" else cell
    if with_zeros := re.fullmatch(r"(\d+)[.,]0+", cell):
        return with_zeros[1]
    return cell
