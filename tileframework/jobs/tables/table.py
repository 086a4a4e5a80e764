"""A batch's table: the inputs beside the answers, as CSV or as rows for Python."""

import math
import re
import sys
from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Any

from tileframework.files.cells import as_mathematics, as_text, csv_line
from tileframework.jobs.tables.pieces import Piece, by_result, read_answer
from tileframework.jobs.tables.shapes import cell_text, shape_of
from tileframework.model.numbers import decimal, from_decimal

Row = dict[str, Any]

_EXACT = re.compile(r"(-?[1-9][0-9]*|0)(?:/([1-9][0-9]*))?")
# A spreadsheet shows such a number just as it is written.
_KEPT = re.compile(r"(-?[1-9][0-9]{0,8}|0)(\.[0-9]{0,4}[1-9])?")


class Table:
    """It is read once, as its results arrive. `results` and `failed` count those read so far."""

    def __init__(self, columns: Sequence[str], pieces: Iterator[Piece]) -> None:
        self.columns = columns
        self.results = 0
        self.failed = 0
        self._pieces = pieces

    def lines(self) -> Iterator[str]:
        """As CSV, in which a spreadsheet finds no formula, and changes no label."""
        yield csv_line(map(_as_note, self.columns))
        places = {column: index for index, column in enumerate(self.columns)}
        for inputs, words, columns, answers in self._results():
            cells = [""] * len(places)
            for column, text in inputs.items():
                cells[places[column]] = as_mathematics(text)
            for column, text in words.items():
                cells[places[column]] = as_text(text) if column == "label" else _as_note(text)
            for answer in answers:
                for column, text in zip(columns, answer, strict=True):
                    cells[places[column]] = as_mathematics(text)
                yield csv_line(cells)

    def rows(self) -> Iterator[Row]:
        """With exact numbers. An empty cell is "": beside None, pandas would round them."""
        for inputs, words, columns, answers in self._results():
            shared: Row = dict.fromkeys(self.columns, "") | words
            shared |= {column: _number_in(text) for column, text in inputs.items()}
            for answer in answers:
                yield shared | dict(zip(columns, map(_number_in, answer), strict=True))

    def texts(self) -> Iterator[dict[str, str]]:
        """The rows with every cell as plain text."""
        for inputs, words, columns, answers in self._results():
            shared = dict.fromkeys(self.columns, "") | inputs | words
            yield from (shared | dict(zip(columns, answer, strict=True)) for answer in answers)

    def _results(
        self,
    ) -> Iterator[tuple[dict[str, str], dict[str, str], Sequence[str], Iterator[Sequence[str]]]]:
        """For each: its inputs, the cells that are words, and its answer's columns and rows."""
        has_label, has_query = "label" in self.columns, "query" in self.columns
        for first, text in by_result(self._pieces):
            self.results += 1
            inputs, words = {"index": str(first.position), **first.inputs}, dict(first.notes)
            if has_label:
                words["label"] = first.label
            if has_query and first.query:
                words["query"] = first.query
            if first.error:
                self.failed += 1
                words |= {"reason": first.error.reason, "error": first.error.message}
                yield inputs, words, (), iter([()])
            else:
                yield inputs, words, shape_of(first.query).columns, _answers(first.query, text)


def _answers(query: str, text: Iterator[str]) -> Iterator[Sequence[str]]:
    """An empty list still has a row, so that no item is missing from the table."""
    shape, is_empty = shape_of(query), True
    for cells in shape.rows(read_answer(query, text)):
        is_empty = False
        yield list(map(cell_text, cells))
    if is_empty:
        yield [""] * len(shape.columns)


def _as_note(text: str) -> str:
    return text if _KEPT.fullmatch(text) else as_text(text)


def _number_in(text: str) -> int | Fraction | str:
    if not (number := _EXACT.fullmatch(text)):
        return text
    top = from_decimal(number[1])
    if number[2]:
        return Fraction(top, from_decimal(number[2]))
    return _LongInt(top) if abs(top) > sys.float_info.max else top


class _LongInt(int):
    """pandas 2 tries each int as a float, and Python refuses to print a very long one."""

    def __float__(self) -> float:
        return math.inf if self > 0 else -math.inf

    def __repr__(self) -> str:
        return decimal(int(self))
