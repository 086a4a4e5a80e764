"""The fields of a selection as keyword arguments, for type checkers, editors and `help`."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from typing import Any, TypedDict, TypeVar, cast, get_args

from tileframework.engine.boards.problem import By
from tileframework.queries.selection import OPTIONS

F = TypeVar("F", bound=Callable[..., Any])

Names = str | Sequence[str]
"""One symbol or word, or several."""

Conditions = Names | Mapping[str, int]
"""Such as `"D=2,R=1"` or `{"D": 2, "R": 1}`."""


Weights = Names | Mapping[str, Any]
"""Such as `"S=2*x,D=-1"` or `{"S": "2*x", "D": -1}`."""


class Selected(TypedDict, total=False):
    """The fields of `Selection`."""

    by: By
    without: Names
    with_tiles: Conditions
    with_metatiles: Conditions


class Marked(Selected, total=False):
    """Those, and the fields of `Marks`."""

    mark: Names
    mark_metatiles: Names


class Totalled(Selected, total=False):
    """The fields of `Selection`, and that of `Weighting` which keeps a count whole."""

    total: Names


class Weighted(Totalled, total=False):
    """The fields of `Selection` and `Weighting`."""

    weight: Weights
    weighted: bool


class MarkedOrTotalled(Marked, Totalled):
    pass


class MarkedOrWeighted(Marked, Weighted):
    pass


def spelt_out(method: F) -> F:
    """Turn a method's `**keywords: Unpack[Keywords]` into named parameters, and refuse others."""
    signature = inspect.signature(method)
    *own, gathered = signature.parameters.values()
    keywords = get_args(gathered.annotation)[0].__annotations__
    added = [
        inspect.Parameter(name, gathered.KEYWORD_ONLY, default=OPTIONS[name].default, annotation=a)
        for name, a in keywords.items()
    ]
    known = {parameter.name for parameter in (*own, *added)}

    @wraps(method)
    def checked(*arguments: Any, **named: Any) -> Any:
        if not known.issuperset(named):
            unknown = min(named.keys() - known)
            raise TypeError(f"{method.__name__}() got an unexpected keyword argument '{unknown}'")
        return method(*arguments, **named)

    checked.__dict__["__signature__"] = signature.replace(parameters=[*own, *added])
    return cast(F, checked)
