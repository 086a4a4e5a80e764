"""Terms, triangles and recurrences as files for other programs."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from tileframework.engine.counts.bivariate import derive_triangle
from tileframework.engine.counts.triangles import rows
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Integer, Natural, Positive, decimal
from tileframework.queries.base import Result, text_in_parts
from tileframework.queries.counts import check_range
from tileframework.queries.selection import MARKS_OR_WEIGHTS, MarkedQuery, WeightedQuery, lower_case
from tileframework.queries.values import value_text
from tileframework.render import formulas, tables
from tileframework.render.programs import program

ExportFormat = Literal["bfile", "csv", "latex", "pari", "mathematica", "sympy", "maple", "oeis"]


class Export(Result):
    streamed = "text"

    text: str
    warnings: tuple[str, ...] = ()
    """Each comes once, in the part where its cause is met."""


class ExportQuery(WeightedQuery, MarkedQuery):
    """The values up to `to`, or without it the formulas. With marks, those of the triangle."""

    name = "export"
    result = Export

    format: Annotated[ExportFormat, BeforeValidator(lower_case)]
    start: Natural = Field(0, alias="from")
    to: Natural | None = None
    mod: Positive | None = None
    offset: Integer | None = None
    """The number of a b-file's first line."""

    @model_validator(mode="after")
    def _fields_suit_the_format(self) -> Self:
        if self.is_marked and self.is_weighted:
            raise InvalidInputError(MARKS_OR_WEIGHTS, field="mark")
        if self.offset is not None and self.format != "bfile":
            raise InvalidInputError("offset is only for a b-file", field="offset")
        if self.format not in ("bfile", "csv", "oeis"):
            if self.start or self.to is not None or self.mod:
                raise InvalidInputError(f"{self.format} takes no range or modulus", field="format")
        elif self.to is None:
            if self.format != "oeis" or self.start or self.mod:
                raise InvalidInputError("to is missing: say where the table ends", field="to")
        elif self.is_marked and self.start and self.format == "bfile" and self.offset is None:
            problem = "a triangle's b-file starts at row 0, unless it has an offset"
            raise InvalidInputError(problem, field="start")
        else:
            check_range(self.start, self.to)
        return self

    def answer(self, limits: Limits) -> Iterator[Export]:
        pieces = [self._formulas(limits)] if self.to is None else self._table(self.to, limits)
        warnings: list[str] = []
        if self.format == "bfile":
            pieces = tables.noting_long_lines(pieces, warnings.append)
        for text in text_in_parts(pieces):
            yield Export(text=text, warnings=tuple(warnings))
            warnings.clear()

    def _formulas(self, limits: Limits) -> str:
        if self.is_marked:
            triangle = derive_triangle(self.marked_problem(limits), limits)
            return program(self.format, triangle.numerator, triangle.denominator, triangle=True)
        sums = self.sums(limits)
        top, bottom = map(formulas.in_x, sums.derive(with_growth=False)[:2])
        return program(self.format, top, bottom, triangle=False, variables=[sums.variable])

    def _table(self, to: int, limits: Limits) -> Iterable[str]:
        if self.is_marked:
            found = rows(self.marked_problem(limits), self.start, to, limits, self.mod)
            if self.format == "csv":
                return tables.triangle_csv_lines(found, self.start)
            values = map(decimal, chain.from_iterable(found))
        else:
            sums = self.sums(limits, self.mod)
            if self.format != "csv" and not sums.are_whole:
                problem = "the OEIS takes only whole numbers, which these weights are not; use csv"
                raise InvalidInputError(problem, field="format")
            values = map(value_text, sums.terms(self.start, to))
        if self.format == "csv":
            return tables.terms_csv_lines(map(_as_cell, values), self.start)
        if self.format == "oeis":
            return tables.oeis_line(values)
        return tables.bfile_lines(values, self.start if self.offset is None else self.offset)


def _as_cell(value: str) -> str:
    """A spreadsheet would take a polynomial that begins with a minus sign for a formula."""
    return f"({value})" if value[0] == "-" and value.strip("-0123456789/") else value
