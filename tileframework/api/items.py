"""A batch's item from a Python mapping, with every number exact."""

from collections.abc import Iterable, Mapping
from itertools import islice
from os import PathLike
from typing import Any

from pydantic_core import to_json

from tileframework.api.asking import tile_source
from tileframework.api.matches import term_source
from tileframework.files.items import LONGEST_ITEM, Item
from tileframework.model.errors import shorten
from tileframework.model.numbers import decimal, fraction_text, to_rational


def item_of(fields: Mapping[str, Any]) -> Item:
    try:
        given = dict(fields)
        if isinstance(given.get("terms"), PathLike):
            given["terms"] = list(map(decimal, term_source(given["terms"])))
        exact = {key: _exact(tile_source(value)) for key, value in given.items() if key != "for"}
        if isinstance(swept := given.get("for"), Mapping):
            swept = {name: _values(values) for name, values in swept.items()}
        text = to_json(exact | {"for": swept} if swept else exact, exclude_none=True).decode()
    except (TypeError, ValueError) as error:
        return Item(problem=f"the item cannot be sent: {shorten(str(error), 300)}")
    if len(text) > LONGEST_ITEM:
        return Item(problem=f"the item has over {LONGEST_ITEM:,} characters")
    return Item(json=text)


def _exact(value: Any) -> Any:
    """In JSON a float would pass for exact, so it is judged here, as it would be by `count`."""
    is_rational = hasattr(value, "__index__") or hasattr(value, "denominator")
    is_number = is_rational or isinstance(value, float)
    return fraction_text(to_rational(value)) if is_number and not isinstance(value, int) else value


def _values(values: Any) -> Any:
    """A range stays short, however long it is."""
    if isinstance(values, range) and values:
        return f"{decimal(values[0])}..{decimal(values[-1])} step {decimal(values.step)}"
    if isinstance(values, Iterable) and not isinstance(values, str):
        return [_exact(value) for value in islice(values, LONGEST_ITEM)]
    return _exact(values)
