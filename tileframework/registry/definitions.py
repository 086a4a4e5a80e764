"""Plugins as data: what a user may register in place of code. Nothing in one is executed."""

import json
import re
from collections.abc import Mapping
from fractions import Fraction
from operator import not_
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from tileframework.model.base import Frozen, kind_of, validated
from tileframework.model.boards import BOARDS, board_table, read_cells
from tileframework.model.errors import InvalidInputError, invalid_within, shorten
from tileframework.model.numbers import Rational, fraction_text, to_rational
from tileframework.model.statements import Statement
from tileframework.model.symbols import Words
from tileframework.model.tiles import RULES, read_turning
from tileframework.registry.vocabulary import plain_name


def _check_name(name: str) -> str:
    name = plain_name(name)
    if not re.fullmatch(r"[a-z][a-z0-9_]{0,63}", name) or name == "and":
        raise InvalidInputError(
            f"'{shorten(name, 30)}' must be a letter, then up to 63 letters, digits or underscores"
        )
    return name


def _check_parameter_name(name: str) -> str:
    name = name.strip()
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,31}", name) or name.lower() == "and":
        raise InvalidInputError(f"'{shorten(name, 30)}' is no name for a parameter")
    return name


def _is_none(value: object) -> bool:
    return value is None


class Parameter(Frozen):
    """A parameter of a registered plugin, with any bounds, which are inclusive, and any default."""

    name: Annotated[str, AfterValidator(_check_parameter_name)]
    min: Rational | None = Field(None, exclude_if=_is_none)
    max: Rational | None = Field(None, exclude_if=_is_none)
    default: Rational | None = Field(None, exclude_if=_is_none)

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        given = [value for value in (self.min, self.default, self.max) if value is not None]
        if given != sorted(given):
            raise InvalidInputError(f"{self.name} must have min <= default <= max")
        return self

    @property
    def bounds(self) -> str:
        """The values that it may take, in words. With no bounds, nothing."""
        low, high = (v is not None and shorten(fraction_text(v)) for v in (self.min, self.max))
        if low and high:
            return f"from {low} to {high}"
        return f"{low} or more" if low else f"{high} or less" if high else ""

    def admit(self, value: Fraction) -> Fraction:
        if (self.min is not None and value < self.min) or (
            self.max is not None and value > self.max
        ):
            raise InvalidInputError(f"must be {self.bounds}")
        return value


def _read_parameter(data: Any) -> "str | Parameter":
    """One with neither bounds nor a default is just its name."""
    if isinstance(data, str):
        return _check_parameter_name(data)
    if not isinstance(data, Mapping | Parameter):
        raise InvalidInputError('must be a name, or a table such as {name = "m", min = 2}')
    parameter = validated(Parameter, data)
    return parameter.name if parameter == Parameter(name=parameter.name) else parameter


def _number_text(value: Any) -> str:
    return value.strip() if isinstance(value, str) else fraction_text(to_rational(value))


NumberText = Annotated[str, BeforeValidator(_number_text)]
"""A number, or arithmetic on the parameters. As text, it reads the same from any source."""


def _as_template(tile: dict[str, Any]) -> dict[str, Any]:
    template: dict[str, Any] = {}
    for key, value in tile.items():
        with invalid_within(shorten(key), field=shorten(key)):
            if isinstance(value, list | tuple):
                template[key] = [_number_text(item) for item in value]
            elif value is not None:
                text = _number_text(value)
                template[key] = {"kind": text.lower(), "turning": read_turning(text)}.get(key, text)
    return template


class BoardTemplate(Frozen):
    """A board whose numbers may be arithmetic on the parameters."""

    kind: str
    rows: NumberText | None = Field(None, exclude_if=_is_none)
    missing: Annotated[tuple[tuple[NumberText, NumberText], ...], BeforeValidator(read_cells)] = (
        Field((), exclude_if=not_)
    )

    @model_validator(mode="before")
    @classmethod
    def _names_a_board(cls, data: Any) -> Any:
        table = board_table(dict(data) if isinstance(data, Frozen) else data)
        with invalid_within("board"):
            return {**table, "kind": kind_of(table, BOARDS).__name__.lower()}


class PluginDefinition(Frozen):
    """A family given as data: `tiles` or an `expression`, with arithmetic on its `parameters`."""

    name: Annotated[str, AfterValidator(_check_name)]
    description: str = Field("", max_length=2000)
    parameters: tuple[Annotated[str | Parameter, BeforeValidator(_read_parameter)], ...] = Field(
        (), max_length=32
    )
    expression: str = ""
    tiles: tuple[Annotated[dict[str, Any], AfterValidator(_as_template)], ...] = ()
    board: BoardTemplate | None = Field(None, exclude_if=_is_none)
    avoiding: Words = Field((), exclude_if=not_)
    overlapping: bool = Field(False, exclude_if=not_)
    overhanging: bool = Field(False, exclude_if=not_)
    statements: tuple[Statement, ...] = Field((), exclude_if=not_)
    """What the plugin claims, for `identities` to judge."""

    @model_validator(mode="after")
    def _has_one_body(self) -> Self:
        if bool(self.expression.strip()) == bool(self.tiles):
            raise InvalidInputError("give either expression or tiles", field="expression")
        if len({parameter.name for parameter in self.signature}) < len(self.parameters):
            raise InvalidInputError("parameters: must all differ", field="parameters")
        return self

    @property
    def signature(self) -> list[Parameter]:
        """The parameters, each in full."""
        return [Parameter(name=p) if isinstance(p, str) else p for p in self.parameters]

    @property
    def body(self) -> str:
        """The expression, or the tiles as JSON, and then any board and rules as JSON."""
        tiles = self.expression or json.dumps(self.tiles, ensure_ascii=False)
        rest = self.model_dump(mode="json", include={"board", *RULES})
        return f"{tiles} {json.dumps(rest, ensure_ascii=False)}" if rest else tiles

    def in_todays_spelling(self) -> "PluginDefinition":
        """The definition to evaluate. Only one that an earlier release stored can differ."""
        return self
