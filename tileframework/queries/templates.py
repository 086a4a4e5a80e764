"""Tile sets whose numbers depend on a claim's variables, such as `square + fence(1,m-1)`.

A template stays text when its query is resolved. It may name only the built-in shapes, since their
lengths are known for all values at once, and a worker can read them with no plugins.
"""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from math import prod
from typing import TYPE_CHECKING

from tileframework.model.arithmetic import Arithmetic
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.limits import Limits
from tileframework.model.scanner import tokens
from tileframework.model.tiles import TileSet
from tileframework.prover.linear import Linear
from tileframework.prover.meter import OutOfReach
from tileframework.prover.spacings import LENGTHS, Length, Outline
from tileframework.queries.base import resolve_source
from tileframework.registry import shapes
from tileframework.registry.arguments import check_constant_arguments
from tileframework.registry.clause_syntax import WrittenClauses
from tileframework.registry.expressions import evaluate, read_expression
from tileframework.registry.family import parameter_called, parameters
from tileframework.registry.syntax import Term
from tileframework.registry.vocabulary import Vocabulary

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

_SHAPES = Vocabulary({f.name: f for f in shapes.tileframework_families()}, shapes.ALIASES)
_FAMILIES = {*_SHAPES.held.values(), *_SHAPES.yielding.values(), shapes.CombByLengths}


def letters_in(text: str) -> list[str]:
    """The names that could be parameters: one letter, and any digits or primes."""
    names = {token.text for token in tokens(text, indexed=False) if token.kind == "name"}
    return sorted(name for name in names if re.fullmatch(r"\w[\d_]*'*", name))


def tiles_or_template(
    source: str | TileSet, registry: "Registry", limits: Limits, field: str
) -> str | TileSet:
    """Plain tiles, or the text as it is if it is a template."""
    try:
        return resolve_source(source, registry, limits, field)
    except InvalidInputError:
        expression = None
        with suppress(InvalidInputError):
            text = str(source)
            expression = read_expression(text, registry.vocabulary, letters_in(text), limits)
        if not (expression and expression.parameters):
            raise
    for term in expression.terms:
        if term.family not in _FAMILIES:
            raise InvalidInputError(
                f"{term.text} is a plugin's family, which cannot be read for every "
                f"{min(expression.parameters)} at once. Write its tiles as squares, ominoes, "
                "fences, combs or shapes, as in square + fence(1,m-1)"
            )
    return Template(text, limits).text


class Template:
    def __init__(self, text: str, limits: Limits) -> None:
        self.text, self._limits = text, limits
        self._expression = read_expression(text, _SHAPES, letters_in(text), limits)
        self.parameters = tuple(sorted(self._expression.parameters))
        for term in self._expression.terms:
            check_constant_arguments(term, limits)

    def __str__(self) -> str:
        return shorten(" ".join(self.text.split()), 200)

    def at(self, values: Mapping[str, int]) -> TileSet:
        exact = {name: Fraction(value) for name, value in values.items()}
        return evaluate(self.text, _SHAPES, self._limits, exact)

    def length(self, number: Arithmetic) -> Length:
        symbols = {name: Length(Linear.variable(i)) for i, name in enumerate(self.parameters)}
        return number.evaluate(symbols, LENGTHS)

    def outlines(self) -> list[Outline]:
        """The tiles for all values at once, if they lie on a plain line."""
        if self._expression.clauses != WrittenClauses():
            raise OutOfReach("the residue-class theorem is for a plain line, with no clauses")
        found = []
        for term in self._expression.terms:
            if colors := _whole(prod(map(_constant, term.colors), start=Fraction(1))):
                found.append(Outline(colors, self._segments(term)))
        return found

    def _segments(self, term: Term) -> Sequence[Length]:
        names, given = list(parameters(term.family)), dict[str, list[Arithmetic]]()
        for place, argument in enumerate(term.arguments):
            if argument.last or isinstance(argument.value, str):
                raise OutOfReach("the residue-class theorem takes no range of tiles")
            name = parameter_called(term.family, argument.name or names[min(place, len(names) - 1)])
            given.setdefault(str(name), []).append(argument.value)
        numbers = [number for name in names for number in given[name]]
        if not numbers:
            return [Length.of(tile.span) for tile in term.family().tiles()]
        if term.family is shapes.CombFamily:
            teeth = _whole(_constant(numbers.pop()))
            self._limits.check("max_tiles", teeth, "the comb has {} teeth")
            numbers = (numbers * teeth)[:-1]
        elif term.family is shapes.FenceFamily:
            numbers.append(numbers[0])
        return list(map(self.length, numbers))


def _constant(number: Arithmetic) -> Fraction:
    if not number.is_constant:
        raise OutOfReach("the residue-class theorem needs fixed numbers of colours and teeth")
    return number.value({})


def _whole(number: Fraction) -> int:
    if number.denominator != 1 or number < 0:
        raise OutOfReach
    return number.numerator
