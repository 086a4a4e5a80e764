"""Boards: what is tiled. Each has n columns, and n is the index of its counts."""

import re
from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from tileframework.model.base import Frozen, kind_of, validated
from tileframework.model.errors import InvalidInputError, invalid_within, shorten
from tileframework.model.numbers import Integer, Positive, decimal

Cell = tuple[int, int]
"""A row and a column."""


def cell_text(cell: Cell) -> str:
    return f"({decimal(cell[0])},{decimal(cell[1])})"


def read_cells(data: Any) -> Any:
    sequence = list, tuple
    if isinstance(data, sequence) and all(isinstance(c, sequence) and len(c) == 2 for c in data):
        return data
    raise InvalidInputError("must be a list of [row, column] pairs, such as [[1, 1], [3, -1]]")


Cells = Annotated[tuple[tuple[Integer, Integer], ...], BeforeValidator(read_cells)]


class Board(Frozen):
    """What all boards share."""

    is_closed: ClassVar[bool] = False
    """Whether the left and right ends are joined."""

    kind: str
    rows: Positive = 1
    missing: Cells = Field((), exclude_if=lambda cells: not cells)
    """Cells left out. Rows run from 1 at the top; columns from 1 at the left or -1 at the right."""

    @model_validator(mode="after")
    def _has_its_missing_cells(self) -> Self:
        for index, (row, column) in enumerate(self.missing):
            if problem := self._lacks(row, column):
                cell = shorten(cell_text((row, column)))
                raise InvalidInputError(f"missing {cell}: {problem}", field=f"missing[{index}]")
        return self

    def _lacks(self, row: int, column: int) -> str:
        if self.is_closed:
            return "a circle has no ends to count columns from; use a line or a strip"
        if not 1 <= row <= self.rows:
            rows = "only row 1" if self.rows == 1 else f"rows 1 to {shorten(decimal(self.rows))}"
            return f"a cell is (row, column), and the {self.kind} has {rows}"
        return "" if column else "columns run from 1 at the left, or from -1 at the right"

    @property
    def name(self) -> str:
        """What an expression calls the board, such as `strip(3)`."""
        has_usual_rows = self.rows == type(self).model_fields["rows"].default
        return self.kind if has_usual_rows else f"{self.kind}({decimal(self.rows)})"

    @property
    def clauses(self) -> str:
        """The board as an expression states it. A whole line needs no stating.

        >>> Strip(rows=3, missing=[(1, 1), (3, -1)]).clauses
        'on strip(3) missing (1,1), (3,-1)'
        """
        on = "" if isinstance(self, Line) else f"on {self.name}"
        cells = ", ".join(map(cell_text, self.missing))
        return f"{on} missing {cells}".lstrip() if cells else on


class Line(Board):
    """One row of n cells."""

    kind: Literal["line"] = "line"
    rows: Positive = Field(1, exclude=True, repr=False)

    @model_validator(mode="after")
    def _has_one_row(self) -> Self:
        if self.rows != 1:
            raise InvalidInputError("a line has one row; a strip may have more", field="rows")
        return self


class Strip(Board):
    """Any number of rows, each of n cells."""

    kind: Literal["strip"] = "strip"
    rows: Positive


class Circle(Board):
    """A line or a strip with its ends joined. Cells are labelled, so a rotation is a new tiling."""

    is_closed = True
    kind: Literal["circle"] = "circle"


BOARDS: dict[str, type[Board]] = {kind.__name__.lower(): kind for kind in (Line, Circle, Strip)}


def read_board(data: Any) -> Board:
    """A board from its description: a table with a `kind`, or a name such as `strip(3)`."""
    if isinstance(data, Board) and type(data) in BOARDS.values():
        return data
    table = board_table(dict(data) if isinstance(data, Board) else data)
    with invalid_within("board"):
        kind = kind_of(table, BOARDS)
        return validated(kind, {**table, "kind": kind.__name__.lower()})


def board_table(data: Any) -> Mapping[str, Any]:
    """A board's description as a table.

    >>> board_table("strip(3)")
    {'kind': 'strip', 'rows': '3'}
    """
    if isinstance(data, Mapping):
        return data
    if isinstance(data, str) and (named := re.fullmatch(r"(\w+) *(?:\((.+)\))?", data.strip())):
        return {"kind": named[1]} | ({"rows": named[2]} if named[2] else {})
    raise InvalidInputError('must be a name such as "circle", or a table with a kind')
