"""Definitions as the data folder keeps them. Each goes on meaning what it meant when stored."""

import json
from collections.abc import Collection, Iterator
from typing import Any

from tileframework.model.scanner import SOFT_HYPHEN, Token, other_reading, tokens
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.listed_tiles import TEXT_KEYS
from tileframework.registry.vocabulary import spellings

_FORMAT = 2


def write_stored(definition: PluginDefinition) -> str:
    return json.dumps({"format": _FORMAT} | definition.model_dump(mode="json"))


def read_stored(text: str) -> PluginDefinition:
    data = json.loads(text)
    return (PluginDefinition if data.pop("format", None) else _FirstFormat).model_validate(data)


class _FirstFormat(PluginDefinition):
    """Stored by release 0.1, which took one reading of text that has two."""

    def in_todays_spelling(self) -> PluginDefinition:
        names = [parameter.name for parameter in self.signature]

        def respelt(value: Any) -> Any:
            return [*map(respelt, value)] if isinstance(value, list) else _respelt(value, names)

        tiles = [{k: v if k in TEXT_KEYS else respelt(v) for k, v in t.items()} for t in self.tiles]
        fields = dict(self) | {"expression": respelt(self.expression), "tiles": tiles}
        return PluginDefinition.model_validate(fields)


def _respelt(text: str, parameters: Collection[str]) -> str:
    """
    >>> _respelt("(1, 2e+1, e)-combs + omino(5–2)", ["e"])
    '(1, (2*10^+1); e)-combs + omino(5-2)'
    """
    text = text.replace("–", "-").replace(SOFT_HYPHEN, "-")
    found = list(tokens(text, indexed=False))
    changes = dict.fromkeys(_commas_of_combs(found), ";")
    for token in found:
        if other_reading(text, token, parameters):
            changes[token] = f"({token.text.lower().replace('e', '*10^')})"
        elif token.kind == "name":
            changes[token] = token.text
    for token in sorted(changes, key=lambda token: -token.start):
        text = text[: token.start] + changes[token] + text[token.end :]
    return text


def _commas_of_combs(found: list[Token]) -> Iterator[Token]:
    """The last comma of each `(w,g,t)-comb`, which then meant what `(w,g;t)-comb` means."""
    depth, comma = 0, None
    for token in found:
        depth += {"(": 1, ")": -1}.get(token.text, 0)
        if depth and token.text == ",":
            comma = token
        elif not depth and token.text not in (")", "-"):
            if comma and "comb" in spellings(token.text.lower()):
                yield comma
            comma = None
