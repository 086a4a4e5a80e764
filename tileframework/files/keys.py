"""The names that head a batch file's columns: fields, parameters, slips, and the user's own."""

import re
import unicodedata
from collections.abc import Collection
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import Any

from tileframework.files.documents import tidy_key
from tileframework.model.scanner import tokens
from tileframework.queries.catalog import QUERIES, query_type

TILES = ("tiles", "tile_set")

_tidy_key = lru_cache(maxsize=256)(tidy_key)


@cache
def fields_of(query: str) -> dict[str, str]:
    """Each spelling of a query's fields, and the one that users know."""
    fields = query_type(query).model_fields.items()
    known = {name: field.alias or name for name, field in fields}
    return known | {alias: alias for alias in known.values()}


@cache
def known_keys() -> frozenset[str]:
    return frozenset({"query", "label", "with", "for"}).union(*map(fields_of, QUERIES))


@lru_cache(maxsize=256)
def meant(key: str) -> str | None:
    """The known key that a tidy one is, or looks like a slip for."""
    if key in known_keys():
        return key
    known = sorted(known_keys() - {"for"})
    if key.startswith("modul") or sorted(key) == sorted("mod"):
        return "mod"
    words = [word for word in re.split(r"[\W\d_]+", key) if word]
    if len(words) == 1 and words[0] in known:
        return words[0]
    near = get_close_matches(key, [name for name in known if len(name) > 2], 1, 0.75)
    return near[0] if near and len(key) > 2 else None


def expression_in(tiles: Any) -> str:
    """The expression that an item's `tiles` is, or "" if it is anything else."""
    if isinstance(tiles, dict) and list(tiles) == ["expression"]:
        tiles = tiles["expression"]
    return tiles if isinstance(tiles, str) else ""


@lru_cache(maxsize=256)
def words_in(expression: str) -> frozenset[str]:
    """All its names. Only the plugins can say which are parameters, but no other name is one."""
    return frozenset(t.text for t in tokens(expression, indexed=False) if t.kind == "name")


def spelling(key: str, words: Collection[str] = ()) -> str:
    """A key tidied, unless an expression has it as it stands: letter case matters there.

    >>> spelling(" N "), spelling("N", words_in("omino(N)"))
    ('n', 'N')
    """
    written = unicodedata.normalize("NFKC", key.strip())
    return written if written in words and _tidy_key(key) not in TILES else _tidy_key(key)
