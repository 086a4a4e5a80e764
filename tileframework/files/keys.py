"""The names that head a batch file's columns: fields, parameters, slips, and the user's own."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import Any

from tileframework.files.documents import tidy_key
from tileframework.model.errors import InvalidInputError
from tileframework.model.scanner import tokens
from tileframework.queries.catalog import QUERIES, query_type
from tileframework.queries.selection import Flag
from tileframework.registry.clause_syntax import KEYWORDS

TILES = ("tiles", "tile_set")
CLAUSES = frozenset({"board", *KEYWORDS})
"""Keys that are meant to change the problem, but cannot: clauses belong to the tiles."""
CLAUSE_ADVICE = "a clause goes in tiles, as in square + domino on circle avoiding DD"

_FIRST_KEYS = """query label with boards by claim count define digraph format from gathered k let
    let_tiles mark mark_metatiles max_length metatiles mod n p page_size page_token permutations
    plugin q require_rank riordan sample seed start tile_set tiles to triangles where without
    word"""
FIRST_KEYS = frozenset(_FIRST_KEYS.split())
"""Those of the first release. This never changes: a file of its time may use any other name."""

_tidy_key = lru_cache(maxsize=256)(tidy_key)


@cache
def fields_of(query: str) -> dict[str, str]:
    """Each spelling of a query's fields, their options' included, and the one that users know."""
    spellings: dict[str, str] = {}
    for name, field in query_type(query).model_fields.items():
        flags = (tidy_key(flag.name[2:]) for flag in field.metadata if isinstance(flag, Flag))
        spellings |= dict.fromkeys([name, field.alias or name, *flags], field.alias or name)
    return spellings


@cache
def known_keys() -> frozenset[str]:
    return frozenset({"query", "label", "for"}).union(*map(fields_of, QUERIES))


@lru_cache(maxsize=256)
def meant(key: str, keys: frozenset[str]) -> str | None:
    """Which of the keys a tidy one is, or looks like a slip for."""
    if key in keys:
        return key
    known = sorted(keys - {"for"})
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


def respelt(fields: Mapping[str, Any], spell: Callable[[str], str]) -> dict[str, Any]:
    """The same values under other keys, of which no two may fall together."""
    found = {spell(key): value for key, value in fields.items()}
    if len(found) < len(fields):
        raise InvalidInputError("a key is given twice, in different spellings")
    return found
