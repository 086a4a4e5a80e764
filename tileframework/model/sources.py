"""A tile set as a field of a question or an answer, and its JSON."""

from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from tileframework.model.base import validated
from tileframework.model.errors import InvalidInputError
from tileframework.model.tiles import TileSet

# As in the Tile message, so that a service's JSON is the same text.
_TILE_KEYS = (
    *("kind", "width", "gap", "teeth", "segments", "colors", "symbol", "starts"),
    *("picture", "turning"),
)


def _read(data: Any) -> str | TileSet:
    if isinstance(data, str | TileSet):
        return data
    if not isinstance(data, Mapping):
        return validated(TileSet, {"tiles": data})
    if ("expression" in data) == ("tiles" in data) or "problem" in data:
        raise InvalidInputError("must hold either an expression or a list of tiles")
    if len(data) == 1 and isinstance(data.get("expression"), str):
        return str(data["expression"])
    if "expression" in data and (extra := data.keys() & TileSet.model_fields):
        raise InvalidInputError(f"{min(extra)} cannot stand beside an expression; write it inside")
    return validated(TileSet, data)


def _write(source: str | TileSet) -> dict[str, Any]:
    if isinstance(source, str):
        return {"expression": source}
    data = source.model_dump(mode="json", exclude_none=True)
    return data | {"tiles": [{k: t[k] for k in _TILE_KEYS if k in t} for t in data["tiles"]]}


TileSource = Annotated[str | TileSet, PlainValidator(_read), PlainSerializer(_write)]
"""An expression, or plain tiles."""

PlainTiles = Annotated[TileSet, PlainSerializer(_write, when_used="json")]
"""The tiles that an answer is about."""


def resolved_tiles(source: str | TileSet) -> TileSet:
    if isinstance(source, str):
        raise TypeError("the query has not been resolved")
    return source
