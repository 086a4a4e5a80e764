"""How each query's answer lies in a table."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from tileframework.model.numbers import decimal, from_decimal
from tileframework.queries.base import Json
from tileframework.queries.values import read_value
from tileframework.render import formulas

Cells = tuple[Any, ...]


class Shape(NamedTuple):
    """`rows` gives cells for these `columns`, from an answer whose list may be an iterator."""

    columns: tuple[str, ...]
    rows: Callable[[Json], Iterable[Cells]]


def _numbered(answer: Json, field: str) -> Iterator[tuple[str, Any]]:
    start = from_decimal(answer.get("start", "0"))
    return ((decimal(n), entry) for n, entry in enumerate(answer[field], start))


def _entries(answer: Json) -> Iterator[Cells]:
    return ((n, k, entry) for n, row in _numbered(answer, "rows") for k, entry in enumerate(row))


def _derivation(answer: Json) -> Iterator[Cells]:
    top, bottom = (_in_x(answer[side]) for side in ("numerator", "denominator"))
    recurrence = f"a(n) = {formulas.recurrence([], bottom, 'a', 'n')}"
    order = len(answer["recurrence"]["coefficients"])
    gf = formulas.fraction(top, bottom, variables=[answer.get("variable", "x")])
    yield order, recurrence, gf, answer["growth_rate"]


def _in_x(coefficients: Iterable[str]) -> Any:
    return formulas.in_x(map(read_value, coefficients))


def _triangle_derivation(answer: Json) -> Iterator[Cells]:
    sides = answer["numerator"], answer["denominator"]
    top, bottom = ([list(map(from_decimal, row)) for row in side] for side in sides)
    yield len(bottom) - 1, answer["recurrence"], formulas.fraction(top, bottom)


def _keys(listed: str = "", /, **keys: str) -> Shape:
    """Columns that are keys of the answer; or of each entry in its `listed` field, a row each."""

    def rows(answer: Json) -> Iterator[Cells]:
        records = answer[listed] if listed else [answer]
        return (tuple(record.get(key) for key in keys.values()) for record in records)

    return Shape(tuple(keys), rows)


_SHAPES = {
    "count": _keys(value="value"),
    "terms": Shape(("n", "value"), lambda answer: _numbered(answer, "terms")),
    "derive": Shape(("order", "recurrence", "generating_function", "growth_rate"), _derivation),
    "stats": _keys("tiles", symbol="symbol", total="total", mean="mean", variance="variance"),
    "metatiles": _keys("metatiles", length="length", colorings="colorings", value="word"),
    "triangle": Shape(("n", "k", "value"), _entries),
    "derive_triangle": Shape(("order", "recurrence", "generating_function"), _triangle_derivation),
    "riordan": Shape(("n", "k", "value"), _entries),
    "export": _keys(value="text"),
    "tilings": _keys("tilings", permutation="permutation", value="word"),
    "inspect": _keys(length="length", metatiles="metatiles", value="rank"),
    "splice": _keys(value="word"),
    "draw": _keys(value="text"),
    "find": _keys("matches", by="by", first="first", step="step", value="expression"),
    "report": _keys(
        "identities",
        claim="claim",
        where="where",
        let="let",
        let_tiles="let_tiles",
        value="verdict",
    ),
    "prove": _keys(counterexample="counterexample", value="verdict"),
    "identities": _keys("statements", statement="name", value="verdict"),
}
_AS_JSON = Shape(("value",), lambda answer: [(json.dumps(answer, ensure_ascii=False),)])


def shape_of(query: str) -> Shape:
    return _SHAPES.get(query, _AS_JSON)


def cell_text(value: Any) -> str:
    """
    >>> [cell_text(value) for value in (7, None, ["SS", "F"], {"n": "3", "k": "0"})]
    ['7', '', 'SS, F', 'n=3, k=0']
    """
    if isinstance(value, str):
        return value
    if isinstance(value, list) and all(isinstance(entry, str | int) for entry in value):
        return ", ".join(map(str, value))
    if isinstance(value, dict) and all(isinstance(entry, str | int) for entry in value.values()):
        return ", ".join(f"{key}={entry}" for key, entry in value.items())
    return "" if value is None else json.dumps(value, ensure_ascii=False)
