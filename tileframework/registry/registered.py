"""A definition at work: checked before it is stored, and then a plugin like any other."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import Annotated, Any, ClassVar

from pydantic import AfterValidator, Field, create_model

from tileframework.model.arithmetic import parse_arithmetic
from tileframework.model.boards import Board, Line
from tileframework.model.errors import InvalidInputError, LimitExceededError, invalid_within
from tileframework.model.limits import Limits
from tileframework.model.numbers import Rational
from tileframework.model.statements import Statement
from tileframework.model.tiles import Square, Tile
from tileframework.registry.arguments import Values
from tileframework.registry.clause_syntax import FLAGS, WrittenClauses
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.expressions import (
    Reading,
    evaluate_clauses,
    read_expression,
    tile_set_of,
)
from tileframework.registry.family import Clauses, Family
from tileframework.registry.hookspecs import hookimpl
from tileframework.registry.listed_tiles import ListedTiles, check_tile, listed
from tileframework.registry.syntax import Expression
from tileframework.registry.terms import check_term
from tileframework.registry.vocabulary import Vocabulary

# Every command reads all the definitions, and a page of them must fit in one message.
LONGEST_DEFINITION = 100_000


class RegisteredPlugin:
    """A definition as a pluggy plugin with one family."""

    def __init__(self, definition: PluginDefinition, installed: Vocabulary, limits: Limits) -> None:
        names = [parameter.name for parameter in definition.signature]

        @cache
        def template() -> tuple[PluginDefinition, Expression]:
            todays = definition.in_todays_spelling()
            return todays, _parsed(todays, installed, limits)

        class Defined(Family):
            name: ClassVar[str] = definition.name

            @cached_property
            def _body(self) -> Reading | ListedTiles:
                values = dict(zip(names, dict(self).values(), strict=True))
                return _body(*template(), values, limits)

            def __length_hint__(self) -> int:
                return self._body.size

            def tiles(self) -> Iterable[Tile]:
                return self.tiles_on(self.own_clauses().board or Line())

            def tiles_on(self, board: Board) -> Iterable[Tile]:
                return self._body.tiles_on(board)

            def own_clauses(self) -> Clauses:
                return self._body.clauses()

        # Users' names are only aliases, so that none can collide with a model's own attributes.
        fields: dict[str, Any] = {
            f"parameter {index}": (
                Annotated[Rational, AfterValidator(p.admit)],
                Field(alias=p.name) if p.default is None else Field(p.default, alias=p.name),
            )
            for index, p in enumerate(definition.signature)
        }
        self.definition = definition
        self.family = create_model(
            "Defined", __base__=Defined, __doc__=definition.description, **fields
        )

    @hookimpl
    def tileframework_families(self) -> list[type[Family]]:
        return [self.family]

    @hookimpl
    def tileframework_statements(self) -> Iterable[Statement]:
        return self.definition.statements


def _parsed(definition: PluginDefinition, vocabulary: Vocabulary, limits: Limits) -> Expression:
    """The definition's expression, if it has one, with the clauses that its other keys give."""
    names = [parameter.name for parameter in definition.signature]
    parsed = Expression((), WrittenClauses())
    if definition.expression.strip():
        parsed = read_expression(definition.expression, vocabulary, names, limits)
    clauses = parsed.clauses
    clauses.avoiding += definition.avoiding
    clauses.flags |= {flag for flag in FLAGS if getattr(definition, flag)}
    if board := definition.board:
        number = partial(parse_arithmetic, parameters=names)
        with invalid_within("board", field="board"):
            if clauses.board:
                raise InvalidInputError("the expression gives one too")
            clauses.board, clauses.rows = board.kind, number(board.rows) if board.rows else None
            clauses.missing += [(number(row), number(column)) for row, column in board.missing]
    return parsed


def _body(
    definition: PluginDefinition, parsed: Expression, values: Values, limits: Limits
) -> Reading | ListedTiles:
    if definition.tiles:
        return ListedTiles(definition.tiles, evaluate_clauses(parsed.clauses, values), values)
    return Reading(parsed, values, limits)


def families_used(
    definition: PluginDefinition, vocabulary: Vocabulary, limits: Limits
) -> set[type[Family]]:
    return {term.family for term in _parsed(definition, vocabulary, limits).terms}


def check_definition(definition: PluginDefinition, installed: Vocabulary, limits: Limits) -> None:
    """Raise what is wrong with a definition at its defaults, or whatever its parameters are."""
    _check_size(definition, limits)
    names = [parameter.name for parameter in definition.signature]
    defaults = {p.name: p.default for p in definition.signature if p.default is not None}
    try:
        parsed = _parsed(definition, installed, limits)
        for term in parsed.terms:
            check_term(term, limits)
        for index, tile in enumerate(definition.tiles):
            check_tile(index, tile, names)
        if len(defaults) == len(names):
            body = _body(definition, parsed, defaults, limits)
            clauses = body.clauses()
            tiles = body.tiles_on(clauses.board or Line())
        else:
            clauses, tiles = evaluate_clauses(_constant(parsed.clauses), {}), [Square()]
        if clauses.board or not (tiles or names):
            tile_set_of(tiles, clauses)
    except InvalidInputError as error:
        is_elsewhere = definition.tiles or (definition.board and error.field == "board")
        raise error.within(field="" if is_elsewhere else "expression") from None


def _constant(clauses: WrittenClauses) -> WrittenClauses:
    """The clauses without what depends on a parameter."""
    if clauses.rows and not clauses.rows.is_constant:
        clauses = replace(clauses, board="", rows=None)
    cells = [cell for cell in clauses.missing if all(number.is_constant for number in cell)]
    return replace(clauses, missing=cells)


def _check_size(definition: PluginDefinition, limits: Limits) -> None:
    limits.check("max_tiles", len(definition.tiles), "the plugin has {} tiles")
    size = sum(len(text) for tile in definition.tiles for v in tile.values() for text in listed(v))
    limits.check("max_expression_length", size, "the plugin's tiles have {} characters")
    rest = definition.model_dump_json(exclude={"tiles", "expression"}, exclude_defaults=True)
    if len(rest) > LONGEST_DEFINITION:
        raise LimitExceededError(
            f"apart from its tiles, a plugin may have at most {LONGEST_DEFINITION:,} characters",
            limit="plugin_size",
        )
