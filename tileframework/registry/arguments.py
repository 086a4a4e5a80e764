"""A term's arguments, matched to its family's parameters and checked."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from pydantic import ValidationError

from tileframework.model.base import explain
from tileframework.model.errors import InvalidInputError, TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import to_integer
from tileframework.registry.family import Family, is_variadic, parameter_names, signature
from tileframework.registry.syntax import Argument, Term

Values = Mapping[str, Fraction]


def instantiate(term: Term, family: type[Family], values: Values, limits: Limits) -> Family:
    """The family, with the term's arguments as its parameters."""
    bound = _bind(term, family, [_numbers(argument, values, limits) for argument in term.arguments])
    try:
        return family.model_validate(bound)
    except ValidationError as error:
        raise _explain(family, error.errors()[0]) from None


def check_constant_arguments(term: Term, family: type[Family], limits: Limits) -> None:
    """Raise what is wrong with the arguments, leaving aside those that depend on a parameter."""
    numbers = [_numbers(a, {}, limits) if a.is_constant else [None] for a in term.arguments]
    bound = _bind(term, family, numbers)
    unknown = {name for name, v in bound.items() if None in (v if isinstance(v, list) else [v])}
    try:
        family.model_validate({name: bound[name] for name in bound.keys() - unknown})
    except ValidationError as error:
        for fault in error.errors():
            if not unknown.intersection(fault["loc"][:1]):
                raise _explain(family, fault) from None


def _numbers(argument: Argument, values: Values, limits: Limits) -> Sequence[Any]:
    first = argument.value.value(values)
    if argument.last is None:
        # A whole number is an int, so that a plugin may declare a parameter as a plain `int`.
        return [first.numerator if first.denominator == 1 else first]
    low, high = to_integer(first), to_integer(argument.last.value(values))
    limits.check("max_tiles", high - low + 1, "the range has {} values")
    if high < low:
        raise InvalidInputError("a range must not run backwards")
    return range(low, high + 1)


def _bind(term: Term, family: type[Family], numbers: Sequence[Sequence[Any]]) -> dict[str, Any]:
    """Match arguments to parameters, by position and then by name."""
    names = parameter_names(family)
    given = list(zip(term.arguments, numbers, strict=True))
    positional: list[Any] = [n for argument, found in given if not argument.name for n in found]
    if is_variadic(family) and len(positional) >= len(names):
        positional[len(names) - 1 :] = [positional[len(names) - 1 :]]
    if len(positional) > len(names):
        raise InvalidInputError(f"too many arguments for {signature(family)}")
    bound = dict(zip(names, positional, strict=False))
    keys = dict(zip(family.model_fields, names, strict=True))
    keys |= {name.lower(): name for name in names} | {name: name for name in names}
    for argument, found in given:
        if not argument.name:
            continue
        name = keys.get(argument.name) or keys.get(argument.name.lower())
        if name is None:
            raise InvalidInputError(
                f"{signature(family)} has no argument '{shorten(argument.name)}'"
            )
        if name in bound:
            raise InvalidInputError(f"{name} is given twice")
        takes_many = is_variadic(family) and name == names[-1]
        bound[name] = list(found) if takes_many or argument.last else found[0]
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
