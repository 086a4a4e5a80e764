"""Tile and plugin files, in JSON or TOML."""

import json
import re
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tileframework.files.text import file_name, open_text
from tileframework.model.base import M, validated
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.tiles import TileSet

if TYPE_CHECKING:
    from tileframework.registry.definitions import PluginDefinition

_LARGEST_FILE = 4 * 2**20
_DEEPEST = 16
# The keys of these tables are a claim's own names, in which letter case matters.
_TABLES_OF_NAMES = ("let", "let_tiles", "triangles", "riordan")


def names_a_file(text: str) -> bool:
    """Whether a TILES argument is a path. A family's name is never one, whatever files exist."""
    if text.strip().lower().endswith((".json", ".toml")):
        return True
    try:
        return not re.fullmatch(r"[\w-]*", text) and Path(text).exists()
    except (OSError, ValueError):
        return False


def load_tiles(path: str | PathLike[str]) -> TileSet:
    """The tile set in a JSON or TOML file."""
    return _load(TileSet, path)


def load_plugin(path: str | PathLike[str]) -> "PluginDefinition":
    from tileframework.registry.definitions import PluginDefinition

    return _load(PluginDefinition, path)


def _load(model: type[M], path: str | PathLike[str]) -> M:
    with open_text(path) as file:
        text = file.read(_LARGEST_FILE + 1)
    if len(text) > _LARGEST_FILE:
        raise InvalidInputError(f"{file_name(path)} is larger than 4 MiB")
    try:
        data = tidy(_parse(text, Path(path).suffix.lower()))
        return validated(model, {"tiles": data} if isinstance(data, list) else data)
    except InvalidInputError as error:
        line = error.metadata.get("line") or _line_of(error.field, text)
        raise error.within(f"{file_name(path)}, line {line}") from None


def _parse(text: str, suffix: str) -> Any:
    """The content decides between JSON and TOML, and the file's name only where it cannot."""
    if not text.strip():
        raise InvalidInputError("the file is empty")
    if re.match(r"\s*(\{|\[\s*[{\]])", text) or (suffix == ".json" and "=" not in text):
        return parse_json(text)
    import tomllib

    try:
        return tomllib.loads(text.replace("\u00a0", " "), parse_float=str)
    except (ValueError, RecursionError) as error:
        line = re.search(r"at line (\d+)", str(error))
        problem = f"not valid TOML: {shorten(str(error).partition(' (at')[0], 200)}"
        raise InvalidInputError(
            problem, line=line[1] if line else str(text.count("\n") + 1)
        ) from None


def _object(pairs: Iterable[tuple[str, Any]]) -> dict[str, Any]:
    found = {}
    for key, value in pairs:
        if key in found:
            raise InvalidInputError(f"the key '{shorten(key)}' is given twice", field=key)
        found[key] = value
    return found


_DECODER = json.JSONDecoder(
    object_pairs_hook=_object,
    parse_float=str,
    parse_int=lambda digits: int(digits) if len(digits) < 300 else digits,
    parse_constant=str,
)


def parse_json(text: str) -> Any:
    """JSON in which no number is rounded and no key is dropped. An error has its `line`."""
    try:
        return _DECODER.decode(text.replace("\u00a0", " "))
    except json.JSONDecodeError as error:
        problem = f"not valid JSON: {error.msg} (column {error.colno})"
        raise InvalidInputError(problem, line=str(error.lineno)) from None
    except RecursionError:
        raise InvalidInputError("the JSON is nested too deeply") from None


def tidy_key(key: str) -> str:
    """A key in lower case, with underscores for its spaces and hyphens."""
    return re.sub(r"[\s-]+", "_", key.strip().lower()).replace("colours", "colors")


def tidy(data: Any, depth: int = 0, *, has_names: bool = False) -> Any:
    """Data with its keys tidied and stray spaces taken off its text."""
    if depth > _DEEPEST:
        raise InvalidInputError("the data is nested too deeply")
    if isinstance(data, dict):
        keys = map(str.strip if has_names else tidy_key, data)
        return _object(
            (key, tidy(value, depth + 1, has_names=key in _TABLES_OF_NAMES and not has_names))
            for key, value in zip(keys, data.values(), strict=True)
        )
    if isinstance(data, list):
        return [tidy(value, depth + 1) for value in data]
    return data.strip() if isinstance(data, str) else data


def _line_of(field: str, text: str) -> int:
    """The line of a field such as `tiles[2].gap`. Neither parser keeps positions, so search."""
    # Blanking comments, and strings that are not keys, leaves only structure to match.
    pattern = r"""#.*|("(?:[^"\\\n]|\\.)*"|'[^'\n]*')(\s*[:=])?"""
    bare = re.sub(pattern, lambda m: m[0] if m[2] else " " * len(m[0]), text).lower()
    start, end = 0, len(bare)
    for key, index in re.findall(r"([^.\[\]]+)(?:\[(\d+)\])?", field.lower()):
        name = rf"""\b{re.escape(key)}\s*["']?\s*"""
        tables = re.compile(rf"{name}\]\]").finditer(bare, start, end)
        entries = [table.start() for table in tables]
        if found := re.compile(rf"{name}[:=\]]").search(bare, start, end):
            start = found.start()
        if index:
            entries = entries or _entries(bare, start, end)
            if int(index) < len(entries):
                start, end = [*entries, end][int(index) : int(index) + 2]
    return bare.count("\n", 0, start) + 1


def _entries(bare: str, start: int, end: int) -> list[int]:
    """Where each entry begins, in the first list that opens after `start`."""
    entries, depth = list[int](), 0
    for mark in re.compile(r"([\[\]{},])\s*").finditer(bare, start, end):
        depth += (mark[1] in "[{") - (mark[1] in "]}")
        if depth <= 0:
            break
        if depth == 1 and mark[1] in "[,":
            # Blanked text looks like space, so only a table's or a list's start is known.
            entries.append(mark.end() if bare.startswith(("{", "["), mark.end()) else mark.start())
    return entries
