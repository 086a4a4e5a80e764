"""Triangles of tilings by their marks, and Riordan arrays."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from tileframework.engine.boards.problem import By
from tileframework.engine.counts.bivariate import derive_triangle
from tileframework.engine.counts.riordan import as_riordan, read_array, riordan_rows
from tileframework.engine.counts.triangles import rows
from tileframework.engine.series.rational import Series
from tileframework.model.base import Frozen
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Natural, Positive, fraction_text, from_decimal
from tileframework.queries.base import Query, Result, in_parts
from tileframework.queries.counts import RangeQuery
from tileframework.queries.metatiles import GeneratingFunction
from tileframework.queries.selection import MarkedQuery
from tileframework.render import formulas
from tileframework.render.names import tilings_name
from tileframework.render.programs import program


class Triangle(Result):
    """Consecutive rows, the first of which is row `start`."""

    streamed = "rows"

    start: Exact
    rows: tuple[list[Exact], ...]


def _row_size(row: Sequence[int]) -> int:
    # The zeros that pad a row are short, and the entries vary smoothly.
    stride = len(row) // 16 + 1
    return sum(map(int.bit_length, row[::stride])) * stride * 5 // 16 + 4 * len(row)


class TriangleQuery(MarkedQuery, RangeQuery):
    """Rows of the triangle: entry k of row n counts the tilings of index n with k marks."""

    name = "triangle"
    result = Triangle

    mod: Positive | None = None

    def answer(self, limits: Limits) -> Iterator[Triangle]:
        start = self.start
        found = rows(self.marked_problem(limits), start, self.to, limits, self.mod)
        for group in in_parts(found, _row_size):
            yield Triangle.model_construct(start=start, rows=group)
            start += len(group)


class RiordanPair(Frozen):
    """The array whose entry (n,k) is the coefficient of x^n in p q^k."""

    p: GeneratingFunction
    q: GeneratingFunction

    def __str__(self) -> str:
        return f"({self.p}, {self.q})"


def _pair(found: tuple[Series, Series] | None) -> RiordanPair | None:
    if found is None:
        return None
    return RiordanPair(p=GeneratingFunction.of(found[0]), q=GeneratingFunction.of(found[1]))


class TriangleDerivation(Result):
    """A triangle's generating function in lowest terms: entry [i][j] belongs to x^i y^j."""

    by: By
    marks: str
    """What k counts, in words."""
    numerator: tuple[tuple[Exact, ...], ...]
    denominator: tuple[tuple[Exact, ...], ...]
    recurrence: str
    riordan: RiordanPair | None = None
    """The Riordan array that the triangle is, if it is one."""
    reversed_riordan: RiordanPair | None = None
    """The Riordan array R with T(n,k) = R(n,n-k), if there is one."""
    counted: str = "tilings"
    """What row n counts, in words."""

    def __str__(self) -> str:
        lines = [
            f"Recurrence, for the {self.counted} with k of {self.marks}:",
            f"  {self.recurrence}",
            "  for all n and k, with T = 0 at a negative index (proved)",
            f"Generating function: {formulas.fraction(self.numerator, self.denominator)}",
        ]
        if self.riordan:
            lines.append(f"T is the Riordan array {self.riordan}")
        if self.reversed_riordan:
            lines.append(f"T(n,n-k) is the Riordan array {self.reversed_riordan}")
        return "\n".join(lines)

    def _repr_latex_(self) -> str:
        return f"$${program('latex', self.numerator, self.denominator, triangle=True)}$$"


class DeriveTriangleQuery(MarkedQuery):
    """A triangle's proved recurrence and generating function, and whether it is a Riordan array."""

    name = "derive_triangle"
    result = TriangleDerivation

    def answer(self, limits: Limits) -> Iterator[TriangleDerivation]:
        series = derive_triangle(self.marked_problem(limits), limits)
        marks = [*self.mark, *(f"the metatile {word}" for word in self.mark_metatiles)]
        right = formulas.recurrence(series.numerator, series.denominator, "T", "nk")
        yield TriangleDerivation(
            by=self.by,
            counted=tilings_name(self.tiles, self.by),
            marks=" or ".join(marks) + self.restrictions(),
            numerator=series.numerator,
            denominator=series.denominator,
            recurrence=f"T(n,k) = {right}",
            riordan=_pair(as_riordan(series)),
            reversed_riordan=_pair(as_riordan(series, reverse=True)),
        )


def _read_entry(value: Any) -> int | Fraction:
    if isinstance(value, int | Fraction):
        return value
    top, _, bottom = value.partition("/")
    return Fraction(from_decimal(top), from_decimal(bottom)) if bottom else from_decimal(top)


_Entry = Annotated[
    int | Fraction,
    PlainValidator(_read_entry),
    PlainSerializer(fraction_text, return_type=str, when_used="json"),
]


class RiordanArray(Result):
    """Consecutive rows. An entry is a fraction only if p or q has such coefficients."""

    streamed = "rows"

    rows: tuple[list[_Entry], ...]


class RiordanQuery(Query):
    """Rows 0 to `to` of the (p,q) Riordan array, for rational functions of x."""

    name = "riordan"
    result = RiordanArray

    p: str
    q: str
    to: Natural

    def answer(self, limits: Limits) -> Iterator[RiordanArray]:
        limits.check("max_expression_length", len(self.p + self.q), "p and q have {} characters")
        found = riordan_rows(*read_array(self.p, self.q), self.to, limits)
        for group in in_parts(
            found, lambda row: _row_size([e.numerator * e.denominator for e in row])
        ):
            yield RiordanArray.model_construct(rows=group)
