"""The tiles of a definition that lists them one by one, with arithmetic on its parameters."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from tileframework.model.arithmetic import Arithmetic, parse_arithmetic
from tileframework.model.base import explain, ranked_faults
from tileframework.model.boards import Board
from tileframework.model.errors import InvalidInputError, invalid_within, shorten
from tileframework.model.symbols import number_symbols
from tileframework.model.tiles import Tile, check_symbols_differ, read_tile, tile_kind
from tileframework.registry.arguments import Values
from tileframework.registry.avoided import read_words, spell
from tileframework.registry.family import Clauses
from tileframework.registry.terms import wanted_symbols

Template = Mapping[str, Any]
TEXT_KEYS = ("kind", "symbol", "picture", "turning")


class ListedTiles:
    """Like the `Reading` of an expression. A tile whose colours come to 0 is left out."""

    def __init__(self, templates: Sequence[Template], clauses: Clauses, values: Values) -> None:
        self._clauses, self._tiles, self._left_out = clauses, list[Tile](), list[str]()
        self.size = len(templates)
        for index, template in enumerate(templates):
            tile = _filled(template, _formulas(index, template, values), values)
            try:
                if tile.get("colors") == 0:
                    self._left_out.append(tile.get("symbol") or tile_kind(tile).default_symbol)
                else:
                    self._tiles.append(read_tile(index, tile))
            except InvalidInputError as error:
                raise error.within(field=f"tiles{error.field}") from None
        check_symbols_differ(self._tiles)

    def clauses(self) -> Clauses:
        symbols = number_symbols(wanted_symbols(self._tiles))
        words = read_words(self._clauses.avoiding, symbols, self._left_out)
        return self._clauses.model_copy(update={"avoiding": spell(words, symbols)})

    def tiles_on(self, _board: Board) -> list[Tile]:
        return self._tiles


def check_tile(index: int, tile: Template, parameters: Collection[str]) -> None:
    """Raise whatever is wrong with a tile whichever values the parameters take."""
    formulas = _formulas(index, tile, parameters)
    constant = {key: f for key, f in formulas.items() if all(a.is_constant for a in listed(f))}
    try:
        kind, filled = tile_kind(tile), _filled(tile, constant, {})
        kind.model_validate(filled | {"colors": filled.get("colors") or 1})
    except InvalidInputError as error:
        raise error.within(f"tile {index + 1}", field=f"tiles[{index}].{error.field}") from None
    except ValidationError as error:
        for fault in ranked_faults(error):
            depends_on_parameter = fault["loc"][0] in formulas.keys() - constant.keys()
            if fault["type"] == "extra_forbidden" or not depends_on_parameter:
                found = explain(kind, fault)
                raise found.within(
                    f"tile {index + 1}", field=f"tiles[{index}].{found.field}"
                ) from None


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _formulas(index: int, tile: Template, names: Collection[str]) -> dict[str, Any]:
    """A tile's numbers, each parsed. A list stays a list."""
    formulas: dict[str, Any] = {}
    for key, value in tile.items():
        if key not in TEXT_KEYS:
            name = shorten(key)
            with invalid_within(f"tile {index + 1}: {name}", field=f"tiles[{index}].{name}"):
                parsed = [parse_arithmetic(text, names) for text in listed(value)]
            formulas[key] = parsed if isinstance(value, list) else parsed[0]
    return formulas


def _filled(tile: Template, formulas: Mapping[str, Any], values: Values) -> dict[str, Any]:
    numbers = {
        key: f.value(values) if isinstance(f, Arithmetic) else [item.value(values) for item in f]
        for key, f in formulas.items()
    }
    return {**tile, **numbers}
