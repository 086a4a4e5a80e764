"""From an expression to plain tiles, through the families that it names."""

from collections.abc import Collection, Mapping
from fractions import Fraction
from itertools import islice
from math import prod

from pydantic import ValidationError

from tileframework.model.base import explain, validated
from tileframework.model.errors import (
    InvalidInputError,
    TileframeworkError,
    shorten,
    suggestion,
)
from tileframework.model.limits import Limits
from tileframework.model.scanner import pointing_at
from tileframework.model.symbols import number_symbols
from tileframework.model.tiles import Square, Tile, TileSet, read_tile
from tileframework.registry.arguments import Values, check_constant_arguments, instantiate
from tileframework.registry.family import Family
from tileframework.registry.syntax import Term, parse_expression

Families = Mapping[str, type[Family]]


class UnknownFamilyError(InvalidInputError):
    """No plugin provides a family that the expression names."""


def evaluate(
    text: str, families: Families, limits: Limits, values: Values | None = None
) -> TileSet:
    """The tile set that an expression stands for, given the values of any parameters."""
    values = values or {}
    tiles: list[Tile] = []
    chosen: list[bool] = []
    for term, family in _read(text, families, values, limits):
        try:
            found = _tiles(term, family, values, limits)
        except TileframeworkError as error:
            raise error.within(term.text) from None
        tiles += found
        chosen += [term.symbol is not None and len(found) == 1] * len(found)
        limits.check("max_tiles", len(tiles), "the expression has at least {} tiles")
    return _with_distinct_symbols(tiles, chosen)


def check_template(
    text: str, families: Families, parameters: Collection[str], limits: Limits
) -> None:
    """Raise whatever is wrong with an expression whichever values its parameters take."""
    for term, family in _read(text, families, parameters, limits):
        try:
            colors = _colors(term, {}) if all(c.is_constant for c in term.colors) else 1
            _relabel(Square(), term.symbol, colors)
            check_constant_arguments(term, family, limits)
        except TileframeworkError as error:
            raise error.within(term.text) from None


def _read(
    text: str, families: Families, parameters: Collection[str], limits: Limits
) -> list[tuple[Term, type[Family]]]:
    limits.check("max_expression_length", len(text), "the expression has {} characters")
    return [(term, _family(term, text, families)) for term in parse_expression(text, parameters)]


def spellings(name: str) -> list[str]:
    """The families that a name may stand for, best first: itself, or what it is the plural of."""
    bare = name.removesuffix("_tiles").removesuffix("_tile")
    return [name, bare, bare.removesuffix("s"), bare.removesuffix("es")]


def _family(term: Term, text: str, families: Families) -> type[Family]:
    for name in spellings(term.family):
        if name in families:
            return families[name]
    problem = f"unknown family '{shorten(term.family)}'{suggestion(term.family, families)}"
    raise UnknownFamilyError(pointing_at(text, term.family_at, problem).message)


def _colors(term: Term, values: Values) -> int:
    colors = prod((factor.value(values) for factor in term.colors), start=Fraction(1))
    if colors < 1 or colors.denominator != 1:
        raise InvalidInputError("the number of colors must be a whole number, 1 or more")
    return colors.numerator


def _tiles(term: Term, family: type[Family], values: Values, limits: Limits) -> list[Tile]:
    colors = _colors(term, values)
    try:
        made = islice(instantiate(term, family, values, limits).tiles(), limits.max_tiles + 1)
        found = [read_tile(index, tile) for index, tile in enumerate(made)]
    except TileframeworkError:
        raise
    except ValidationError as error:
        raise explain(TileSet, error.errors()[0]) from None
    except Exception as error:
        raise InvalidInputError(f"its plugin failed: {shorten(repr(error), 200)}") from error
    return [_relabel(tile, term.symbol, colors) for tile in found]


def _relabel(tile: Tile, symbol: str | None, colors: int) -> Tile:
    if symbol is None and colors == 1:
        return tile
    changed = dict(tile) | {"symbol": symbol or tile.symbol, "colors": tile.colors * colors}
    return validated(type(tile), changed)


def _with_distinct_symbols(tiles: list[Tile], chosen: list[bool]) -> TileSet:
    """Symbols that the user chose stay as they are. The others are numbered where they clash."""
    wanted = [
        (tile.symbol or tile.default_symbol, c) for tile, c in zip(tiles, chosen, strict=True)
    ]
    numbered = iter(number_symbols([s for s, c in wanted if not c], (s for s, c in wanted if c)))
    symbols = [symbol if is_chosen else next(numbered) for symbol, is_chosen in wanted]
    named = [t.model_copy(update={"symbol": s}) for t, s in zip(tiles, symbols, strict=True)]
    return validated(TileSet, {"tiles": named})
