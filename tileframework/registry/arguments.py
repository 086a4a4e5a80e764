"""A term's arguments, matched to its family's parameters and checked."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import product
from math import prod
from typing import Any

from pydantic import ValidationError

from tileframework.model.base import explain
from tileframework.model.errors import InvalidInputError, TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import to_integer
from tileframework.registry.family import (
    Family,
    is_variadic,
    parameter_called,
    parameters,
    signature,
    takes_many,
)
from tileframework.registry.syntax import Argument, Term

Values = Mapping[str, Fraction]


def instances(term: Term, values: Values, limits: Limits) -> Iterator[Family]:
    """The family with the term's arguments as its parameters, once for each value of a range."""
    for bound in _bindings(term, [_values(a, values, limits) for a in term.arguments], limits):
        try:
            yield term.family.model_validate(bound)
        except ValidationError as error:
            raise _explain(term.family, error.errors()[0]) from None


def check_constant_arguments(term: Term, limits: Limits) -> None:
    """Raise what is wrong with the arguments, leaving aside those that depend on a parameter."""
    given = [_values(a, {}, limits) if a.is_constant else [None] for a in term.arguments]
    bound = next(_bindings(term, given, limits))
    may_fill_more = any(a.last and not (a.name or a.is_constant) for a in term.arguments)
    if may_fill_more and len(bound) < len(parameters(term.family)):
        return
    unknown = {name for name, v in bound.items() if None in (v if isinstance(v, list) else [v])}
    try:
        term.family.model_validate({name: bound[name] for name in bound.keys() - unknown})
    except ValidationError as error:
        for fault in error.errors():
            if not unknown.intersection(fault["loc"][:1]):
                raise _explain(term.family, fault) from None


def _values(argument: Argument, values: Values, limits: Limits) -> Sequence[Any]:
    if isinstance(argument.value, str):
        return [argument.value]
    first = argument.value.value(values)
    if argument.last is None:
        # A whole number is an int, so that a plugin may declare a parameter as a plain `int`.
        return [first.numerator if first.denominator == 1 else first]
    low, high = to_integer(first), to_integer(argument.last.value(values))
    limits.check("max_tiles", high - low + 1, "the range has {} values")
    if high < low:
        raise InvalidInputError("a range must not run backwards")
    return range(low, high + 1)


def _bindings(
    term: Term, given: Sequence[Sequence[Any]], limits: Limits
) -> Iterator[dict[str, Any]]:
    """A range that has a parameter to itself varies it. Any other fills successive parameters."""
    family = term.family
    each_has_its_own = len(given) == len(parameters(family)) and not is_variadic(family)
    choices: list[list[Sequence[Any]]] = []
    for argument, found in zip(term.arguments, given, strict=True):
        varies = not _holds_a_list(family, argument) if argument.name else each_has_its_own
        choices.append([[value] for value in found] if varies else [found])
    limits.check("max_tiles", prod(map(len, choices)), "the ranges have {} combinations")
    return (_bind(term, chosen) for chosen in product(*choices))


def _parameter(family: type[Family], written: str) -> str:
    if (name := parameter_called(family, written)) is None:
        raise InvalidInputError(f"{signature(family)} has no argument '{shorten(written)}'")
    return name


def _holds_a_list(family: type[Family], named: Argument) -> bool:
    name, fields = _parameter(family, named.name or ""), parameters(family)
    is_the_rest = is_variadic(family) and name == list(fields)[-1]
    return is_the_rest or (named.last is not None and takes_many(fields[name].annotation))


def _bind(term: Term, chosen: Sequence[Sequence[Any]]) -> dict[str, Any]:
    """Match arguments to parameters, by position and then by name."""
    family, names = term.family, list(parameters(term.family))
    given = list(zip(term.arguments, chosen, strict=True))
    positional: list[Any] = [n for argument, found in given if not argument.name for n in found]
    if is_variadic(family) and len(positional) >= len(names):
        positional[len(names) - 1 :] = [positional[len(names) - 1 :]]
    if len(positional) > len(names):
        raise InvalidInputError(f"too many arguments for {signature(family)}")
    bound = dict(zip(names, positional, strict=False))
    for argument, found in given:
        if argument.name:
            if (name := _parameter(family, argument.name)) in bound:
                raise InvalidInputError(f"{name} is given twice")
            bound[name] = list(found) if _holds_a_list(family, argument) else found[0]
    return bound


def _explain(family: type[Family], fault: Mapping[str, Any]) -> TileframeworkError:
    problem = explain(family, {**fault, "loc": ()}).message
    if not fault["loc"]:
        return InvalidInputError(problem)
    name = str(fault["loc"][0])
    if fault["type"] == "missing":
        return InvalidInputError(f"{name} is missing from {signature(family)}")
    titles = {
        field.alias: f"the {field.title}" for field in family.model_fields.values() if field.title
    }
    joint = " " if problem.startswith("must") else ": "
    return InvalidInputError(f"{titles.get(name, name)}{joint}{problem}")
