"""Terms, triangles and recurrences as files for other programs."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from tileframework.engine.counts import sequences
from tileframework.engine.counts.bivariate import derive_triangle
from tileframework.engine.counts.triangles import rows
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Natural, Positive
from tileframework.queries.base import Result, text_in_parts
from tileframework.queries.counts import check_range
from tileframework.queries.selection import MarkedQuery, lower_case
from tileframework.render import formulas, tables
from tileframework.render.programs import program

ExportFormat = Literal["bfile", "csv", "latex", "pari", "mathematica", "sympy"]


class Export(Result):
    streamed = "text"

    text: str


class ExportQuery(MarkedQuery):
    """A table of values (bfile, csv) or the formulas (the rest); with marks, of the triangle."""

    name = "export"
    result = Export

    format: Annotated[ExportFormat, BeforeValidator(lower_case)]
    start: Natural = Field(0, alias="from")
    to: Natural | None = None
    mod: Positive | None = None

    @model_validator(mode="after")
    def _fields_suit_the_format(self) -> Self:
        if self.format not in ("bfile", "csv"):
            if self.start or self.to is not None or self.mod:
                raise InvalidInputError(f"{self.format} takes no range or modulus", field="format")
        elif self.to is None:
            raise InvalidInputError("to is missing: say where the table ends", field="to")
        elif self.is_marked and self.mod:
            raise InvalidInputError("a triangle takes no modulus", field="mod")
        elif self.is_marked and self.start and self.format == "bfile":
            raise InvalidInputError("a triangle's b-file starts at row 0", field="start")
        else:
            check_range(self.start, self.to)
        return self

    def answer(self, limits: Limits) -> Iterator[Export]:
        pieces = [self._formulas(limits)] if self.to is None else self._table(self.to, limits)
        return (Export(text=text) for text in text_in_parts(pieces))

    def _formulas(self, limits: Limits) -> str:
        if self.is_marked:
            triangle = derive_triangle(self.marked_problem(limits), limits)
            return program(self.format, triangle.numerator, triangle.denominator, triangle=True)
        series = sequences.derive(self.problem(limits), limits)
        top, bottom = formulas.in_x(series.numerator), formulas.in_x(series.denominator)
        return program(self.format, top, bottom, triangle=False)

    def _table(self, to: int, limits: Limits) -> Iterable[str]:
        if self.is_marked:
            found = rows(self.marked_problem(limits), self.start, to, limits)
            if self.format == "csv":
                return tables.triangle_csv_lines(found, self.start)
            return tables.bfile_lines(chain.from_iterable(found), 0)
        terms = sequences.terms(self.problem(limits), self.start, to, self.mod, limits)
        write = tables.terms_csv_lines if self.format == "csv" else tables.bfile_lines
        return write(terms, self.start)
