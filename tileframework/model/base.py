"""The frozen base model, and the one place where pydantic's errors become ours."""

from collections.abc import Mapping, Sequence
from typing import Any, Self, TypeVar

from pydantic import BaseModel, ConfigDict, ValidationError

from tileframework.model.errors import InvalidInputError, TileframeworkError, shorten, suggestion

M = TypeVar("M", bound=BaseModel)


class Frozen(BaseModel):
    """Immutable, strict about unknown keys, and built on first use so that start-up is quick."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, validate_by_name=True)

    def __hash__(self) -> int:
        values = tuple(map(self.__dict__.get, self.__pydantic_fields__))
        try:
            return hash(values)
        except TypeError:
            return hash(_hashable(values))

    def model_copy(self, *, update: Mapping[str, Any] | None = None, deep: bool = False) -> Self:
        """A copy. Unlike pydantic's own, a changed one is validated like any other."""
        if not update:
            return super().model_copy(deep=deep)
        fields = (super().model_copy(deep=True) if deep else self).__dict__
        return self.model_validate({**{k: fields[k] for k in self.model_fields_set}, **update})


def _hashable(value: Any) -> Any:
    if isinstance(value, Mapping):
        return frozenset((key, _hashable(item)) for key, item in value.items())
    if isinstance(value, list | tuple):
        return tuple(map(_hashable, value))
    return frozenset(value) if isinstance(value, set) else value


def kind_of(table: Mapping[str, Any], kinds: Mapping[str, type[M]]) -> type[M]:
    """The model that the `kind` key of a description names."""
    name = table.get("kind")
    if not isinstance(name, str):
        raise InvalidInputError(f"kind is missing{suggestion('', kinds)}", field="kind")
    name = name.strip().lower()
    if name not in kinds:
        hint = suggestion(name, kinds)
        raise InvalidInputError(f"unknown kind '{shorten(name)}'{hint}", field="kind")
    return kinds[name]


def validated(model: type[M], data: Any) -> M:
    """`data` as a `model`, or an InvalidInputError about the first field at fault."""
    try:
        return model.model_validate(data)
    except ValidationError as error:
        raise explain(model, ranked_faults(error)[0]) from None


def ranked_faults(error: ValidationError) -> Sequence[Mapping[str, Any]]:
    """Unknown keys first: a misspelt key also leaves a field missing, and is the cause."""
    faults = error.errors(include_url=False, include_input=False)
    return sorted(faults, key=lambda fault: fault["type"] != "extra_forbidden")


def explain(model: type[BaseModel], fault: Mapping[str, Any]) -> TileframeworkError:
    """One of pydantic's faults, as an error that names the field."""
    steps = (f"[{s}]" if isinstance(s, int) else f".{shorten(s, 40)}" for s in fault["loc"])
    path = "".join(steps).removeprefix(".")
    cause = fault.get("ctx", {}).get("error")
    if isinstance(cause, TileframeworkError):
        if cause.field:
            inner = cause.field if cause.field.startswith("[") else f".{cause.field}"
            return cause.within(field=(path + inner).removeprefix("."))
        return cause.within(path, field=path)
    if fault["type"] == "extra_forbidden":
        keys = [field.alias or name for name, field in model.model_fields.items()]
        hint = suggestion(str(fault["loc"][-1]), keys) if len(fault["loc"]) == 1 else ""
        return InvalidInputError(f"unknown key '{path}'{hint}", field=path)
    if fault["type"] == "missing":
        return InvalidInputError(f"{path} is missing", field=path)
    problem = str(cause) if cause else fault["msg"].replace("Input should", "must")
    return InvalidInputError(f"{path}: {problem}" if path else problem, field=path)
