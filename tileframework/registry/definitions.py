"""Registered plugins: data that stands in for a plugin's code. Nothing in one is executed."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, Field, ValidationError, create_model, model_validator

from tileframework.model.arithmetic import Arithmetic, parse_arithmetic
from tileframework.model.base import Frozen, explain, ranked_faults, validated
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import Rational, fraction_text, to_rational
from tileframework.model.tiles import Tile, TileSet, tile_kind
from tileframework.registry.arguments import Values
from tileframework.registry.expressions import Families, check_template, evaluate
from tileframework.registry.family import Family
from tileframework.registry.hookspecs import hookimpl

_TEXT_KEYS = ("kind", "symbol")


def _check_name(name: str) -> str:
    name = name.strip().lower().replace("-", "_")
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,63}", name) or name == "and":
        raise InvalidInputError(
            f"'{shorten(name, 30)}' must be a letter, then up to 63 letters, digits or underscores"
        )
    return name


def _check_parameters(names: tuple[str, ...]) -> tuple[str, ...]:
    names = tuple(name.strip() for name in names)
    for name in names:
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,31}", name) or name.lower() == "and":
            raise InvalidInputError(f"'{shorten(name, 30)}' is no name for a parameter")
    if len(set(names)) < len(names):
        raise InvalidInputError("must all differ")
    return names


def _as_template(tile: dict[str, Any]) -> dict[str, Any]:
    """A tile's description with each number as text, so that it reads the same from any source."""

    def text(value: Any) -> str:
        return value.strip() if isinstance(value, str) else fraction_text(to_rational(value))

    template: dict[str, Any] = {}
    for key, value in tile.items():
        try:
            if isinstance(value, list | tuple):
                template[key] = [text(item) for item in value]
            elif value is not None:
                template[key] = text(value).lower() if key == "kind" else text(value)
        except InvalidInputError as error:
            raise error.within(shorten(key), field=shorten(key)) from None
    return template


class PluginDefinition(Frozen):
    """A family given as data: `tiles` or an `expression`, with arithmetic on its `parameters`."""

    name: Annotated[str, AfterValidator(_check_name)]
    description: str = Field("", max_length=2000)
    parameters: Annotated[
        tuple[str, ...], Field(max_length=32), AfterValidator(_check_parameters)
    ] = ()
    expression: str = ""
    tiles: tuple[Annotated[dict[str, Any], AfterValidator(_as_template)], ...] = ()

    @model_validator(mode="after")
    def _has_one_body(self) -> Self:
        if bool(self.expression.strip()) == bool(self.tiles):
            raise InvalidInputError("give either expression or tiles", field="expression")
        return self

    @property
    def body(self) -> str:
        """The expression, or the tiles as JSON."""
        return self.expression or json.dumps(self.tiles, ensure_ascii=False)


def check_definition(definition: PluginDefinition, installed: Families, limits: Limits) -> None:
    """Raise whatever is wrong with a definition whichever values its parameters take."""
    limits.check("max_tiles", len(definition.tiles), "the plugin has {} tiles")
    size = sum(len(text) for tile in definition.tiles for v in tile.values() for text in _listed(v))
    limits.check("max_expression_length", size, "the plugin's tiles have {} characters")
    try:
        if not definition.parameters:
            _tile_set(definition, {}, installed, limits)
        elif definition.expression:
            check_template(definition.expression, installed, definition.parameters, limits)
        for index, tile in enumerate(definition.tiles):
            _check_tile(index, tile, definition.parameters)
    except InvalidInputError as error:
        raise error.within(field="expression" if definition.expression else "") from None


def _formulas(index: int, tile: Mapping[str, Any], names: Iterable[str]) -> dict[str, Any]:
    """A tile's numbers, each parsed. A list stays a list."""
    formulas: dict[str, Any] = {}
    for key, value in tile.items():
        if key not in _TEXT_KEYS:
            try:
                parsed = [parse_arithmetic(text, list(names)) for text in _listed(value)]
            except InvalidInputError as error:
                place = f"tile {index + 1}: {shorten(key)}"
                raise error.within(place, field=f"tiles[{index}].{shorten(key)}") from None
            formulas[key] = parsed if isinstance(value, list) else parsed[0]
    return formulas


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _filled(tile: Mapping[str, Any], formulas: Mapping[str, Any], values: Values) -> dict[str, Any]:
    numbers = {
        key: f.value(values) if isinstance(f, Arithmetic) else [item.value(values) for item in f]
        for key, f in formulas.items()
    }
    return {**tile, **numbers}


def _check_tile(index: int, tile: Mapping[str, Any], parameters: Iterable[str]) -> None:
    formulas = _formulas(index, tile, parameters)
    constant = {key: f for key, f in formulas.items() if all(a.is_constant for a in _listed(f))}
    try:
        kind = tile_kind(tile)
        kind.model_validate(_filled(tile, constant, {}))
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


def _tile_set(
    definition: PluginDefinition, values: Values, installed: Families, limits: Limits
) -> TileSet:
    if definition.expression:
        return evaluate(definition.expression, installed, limits, values)
    tiles = [_filled(t, _formulas(i, t, values), values) for i, t in enumerate(definition.tiles)]
    return validated(TileSet, {"tiles": tiles})


class RegisteredPlugin:
    """A definition as a pluggy plugin with one family."""

    def __init__(self, definition: PluginDefinition, installed: Families, limits: Limits) -> None:
        class Defined(Family):
            name: ClassVar[str] = definition.name

            def tiles(self) -> Iterable[Tile]:
                values = dict(zip(definition.parameters, dict(self).values(), strict=True))
                return _tile_set(definition, values, installed, limits).tiles

        # Users' names are only aliases, so that none can collide with a model's own attributes.
        fields: dict[str, Any] = {
            f"parameter {index}": (Rational, Field(alias=name))
            for index, name in enumerate(definition.parameters)
        }
        self.definition = definition
        self.family = create_model(
            "Defined", __base__=Defined, __doc__=definition.description, **fields
        )

    @hookimpl
    def tileframework_families(self) -> list[type[Family]]:
        return [self.family]
