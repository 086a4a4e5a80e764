"""Where the TileSet message differs from a tile set's JSON.

A server drops the fields that it does not know. So all that goes beyond tiles on a line travels
together with the tiles, as a `problem`, and a server without boards sees no tiles at all.
"""

from collections.abc import Mapping
from typing import Any

from tileframework.model.tiles import TileSet

Fields = Mapping[str, Any]


def packed(data: Fields) -> Fields:
    """A message's fields, from JSON that may hold those of a tile set."""
    problem = {key: value for key, value in data.items() if key in TileSet.model_fields}
    is_turned = any("turning" in tile for tile in problem.get("tiles", ()))
    if "problem" in data or not (is_turned or problem.keys() - {"tiles"}):
        return data
    if cells := problem.get("board", {}).get("missing"):
        missing = [{"row": row, "column": column} for row, column in cells]
        problem["board"] = {**problem["board"], "missing": missing}
    return {key: data[key] for key in data.keys() - problem.keys()} | {"problem": problem}


def unpacked(fields: Fields) -> Fields:
    """The inverse of `packed`. A problem beside other tiles stays, for validation to refuse."""
    if "problem" not in fields or "tiles" in fields:
        return fields
    problem = dict(fields["problem"])
    if cells := problem.get("board", {}).get("missing"):
        missing = [[cell.get("row"), cell.get("column")] for cell in cells]
        problem["board"] = {**problem["board"], "missing": missing}
    return {key: value for key, value in fields.items() if key != "problem"} | problem
