"""How large a request may be, and the refusal that names the limit."""

import os
from collections.abc import Mapping
from functools import cached_property, lru_cache
from typing import Any

from pydantic import Field

from tileframework.model.base import Frozen, validated
from tileframework.model.errors import LimitExceededError, invalid_within
from tileframework.model.numbers import Positive, roughly

ENVIRONMENT_PREFIX = "TILEFRAMEWORK_"


class Limits(Frozen):
    """Bounds on the size of a request. Each is far above ordinary use, and adjustable."""

    max_expression_length: Positive = Field(10_000, description="Characters in an expression")
    max_tiles: Positive = Field(1_000, description="Tiles in a tile set")
    max_span: Positive = Field(100_000, description="Slots in one tile, or in one cell")
    max_states: Positive = Field(300_000, description="Size of a digraph that is swept")
    max_derive_states: Positive = Field(12_000, description="Order bound of a derivation")
    max_triangle_states: Positive = Field(400, description="Order bound in two variables")
    max_digits: Positive = Field(100_000_000, description="Digits in one number of an answer")
    max_work: Positive = Field(2_000_000_000, description="Estimated steps, each about 50 ns")
    max_table_bytes: Positive = Field(2_000_000_000, description="Estimated working memory")
    max_answer_bytes: Positive = Field(500_000_000, description="An answer that is not streamed")
    max_drawn: Positive = Field(5_000, description="Posts, cells, nodes and arcs in a picture")
    max_nesting: Positive = Field(40, description="Depth of an identity")
    max_exponent: Positive = Field(100_000, description="An exponent in an identity")
    max_cases: Positive = Field(50_000, description="Cases that a proof may check")

    @classmethod
    def from_environment(cls, overrides: Mapping[str, Any] | None = None) -> "Limits":
        """The defaults, changed by `TILEFRAMEWORK_MAX_*` variables and then by `overrides`."""
        limits = _from_variables(*map(os.environ.get, _VARIABLES))
        return _read(dict(limits) | dict(overrides)) if overrides else limits

    @cached_property
    def _hash(self) -> int:
        return super().__hash__()

    def __hash__(self) -> int:
        """Limits are part of nearly every key in the engine's cache."""
        return self._hash

    def check(self, name: str, needed: int, what: str, hint: str = "") -> None:
        """Refuse if `needed` passes the named limit. In `what`, {} stands for `needed`."""
        if needed > getattr(self, name):
            raise self.refusal(name, what.replace("{}", roughly(needed)), hint)

    def refusal(self, name: str, what: str, hint: str = "") -> LimitExceededError:
        """The error that names a limit, and says how to raise it."""
        return LimitExceededError(
            f"{what}, past the limit {name} = {roughly(getattr(self, name))}. {hint}{hint and ' '}"
            f"To raise it, use --limit {name}=N or {_variable(name)} where the work runs.",
            limit=name,
        )


def _variable(name: str) -> str:
    return ENVIRONMENT_PREFIX + name.upper()


_VARIABLES = [_variable(name) for name in Limits.model_fields]


@lru_cache(maxsize=1)
def _from_variables(*values: str | None) -> Limits:
    chosen = {name: value for name, value in zip(Limits.model_fields, values, strict=True) if value}
    return _read(chosen) if chosen else Limits.model_construct()


def _read(settings: Mapping[str, Any]) -> Limits:
    with invalid_within("limits"):
        return validated(Limits, settings)
