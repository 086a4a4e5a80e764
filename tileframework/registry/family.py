"""A family: a name in expressions, its parameters, and the tiles that they give."""

from abc import abstractmethod
from collections.abc import Iterable
from typing import ClassVar, get_origin

from tileframework.model.base import Frozen
from tileframework.model.tiles import Tile


class Family(Frozen):
    """Subclass this in a plugin. The model's fields are the parameters, in order.

    If the last field is a tuple, it takes all the remaining positional arguments. The first line
    of the docstring describes the family to users.
    """

    name: ClassVar[str]

    @abstractmethod
    def tiles(self) -> Iterable[Tile]:
        """The tiles for these parameters. Their symbols are defaults, which may be numbered."""


def parameter_names(family: type[Family]) -> list[str]:
    return [field.alias or name for name, field in family.model_fields.items()]


def is_variadic(family: type[Family]) -> bool:
    fields = list(family.model_fields.values())
    return bool(fields) and get_origin(fields[-1].annotation) is tuple


def signature(family: type[Family]) -> str:
    """How an expression calls the family, such as `fence(w, g)`."""
    names = ", ".join(parameter_names(family)) + "…" * is_variadic(family)
    return f"{family.name}({names})" if names else family.name
