"""A family: a name in expressions, its parameters, and the tiles that they give."""

from abc import abstractmethod
from collections.abc import Collection, Iterable
from fractions import Fraction
from functools import lru_cache
from typing import Annotated, Any, ClassVar, Literal, get_args, get_origin

from pydantic import BeforeValidator, SerializeAsAny
from pydantic.fields import FieldInfo

from tileframework.model.base import Frozen
from tileframework.model.boards import Board, Cells, read_board
from tileframework.model.numbers import fraction_text
from tileframework.model.symbols import Words
from tileframework.model.tiles import Tile


class Clauses(Frozen):
    """What a family says beyond its tiles, as an expression would after its terms."""

    board: Annotated[SerializeAsAny[Board], BeforeValidator(read_board)] | None = None
    """The only board that the family is for. By default, the expression chooses."""
    missing: Cells = ()
    avoiding: Words = ()
    """Words in the symbols that the family has on its own. They follow any renumbering."""
    overlapping: bool = False
    overhanging: bool = False


class Family(Frozen):
    """Subclass this in a plugin. The model's fields are the parameters, in order.

    If the last field is a tuple, it takes all the remaining positional arguments. A `str` takes its
    argument as written. The first line of the docstring describes the family to users.
    """

    name: ClassVar[str]

    @abstractmethod
    def tiles(self) -> Iterable[Tile]:
        """The tiles for these parameters. Their symbols are defaults, which may be numbered."""

    def tiles_on(self, board: Board) -> Iterable[Tile]:
        """Override this if the tiles depend on the board."""
        return self.tiles()

    def own_clauses(self) -> Clauses:
        """Override this if the family has a board or rules of its own."""
        return _NO_CLAUSES


_NO_CLAUSES = Clauses.model_construct()


@lru_cache(maxsize=256)
def parameters(family: type[Family]) -> dict[str, FieldInfo]:
    """The fields in order, by the names that expressions use."""
    return {field.alias or name: field for name, field in family.model_fields.items()}


def parameter_called(family: type[Family], written: str) -> str | None:
    """The parameter that an argument names, by alias or by field, in any letter case."""
    names = list(parameters(family))
    keys = dict(zip(family.model_fields, names, strict=True))
    keys |= {name.lower(): name for name in names} | {name: name for name in names}
    return keys.get(written) or keys.get(written.lower())


def is_variadic(family: type[Family]) -> bool:
    fields = list(family.model_fields.values())
    return bool(fields) and get_origin(fields[-1].annotation) is tuple


@lru_cache(maxsize=256)
def takes_text(family: type[Family], place: int | str) -> bool:
    """Whether the argument at this position, or of this name, is text and not a number."""
    names = list(parameters(family))
    if isinstance(place, str):
        name = parameter_called(family, place)
    else:
        name = names[place] if place < len(names) else names[-1] if is_variadic(family) else None
    return name is not None and _leaves(parameters(family)[name].annotation) == {str}


def takes_many(annotation: Any) -> bool:
    """Whether a parameter of this type can hold a whole range."""
    kind = get_origin(annotation) or annotation
    is_collection = isinstance(kind, type) and issubclass(kind, Collection)
    return kind is Any or is_collection or any(map(takes_many, get_args(annotation)))


def _leaves(annotation: Any) -> set[Any]:
    """The plain types that an annotation is made of."""
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return set(map(type, inner))
    if origin is None:
        return {annotation} - {type(None), ...}
    return set().union(*map(_leaves, inner[:1] if origin is Annotated else inner))


def defaults(family: type[Family]) -> dict[str, str]:
    """Each default, as text. That of a parameter which may simply be left out is empty."""

    def text(value: Any) -> str:
        if isinstance(value, tuple | list):
            return f"({', '.join(map(text, value))})"
        if isinstance(value, int | Fraction):
            return fraction_text(Fraction(value))
        return "" if value is None else str(value)

    optional = {name: f for name, f in parameters(family).items() if not f.is_required()}
    return {name: "" if f.default_factory else text(f.default) for name, f in optional.items()}


def signature(family: type[Family]) -> str:
    """How an expression calls the family, such as `fence(w, g)` or `teeth(m, t=2)`."""
    names, given = list(parameters(family)), defaults(family)
    shown = [name + "…" * (name == names[-1] and is_variadic(family)) for name in names]
    for index, name in enumerate(names):
        if name in given:
            shown[index] = f"{shown[index]}={given[name]}" if given[name] else f"[{shown[index]}]"
    return f"{family.name}({', '.join(shown)})" if names else family.name
