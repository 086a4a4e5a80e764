"""What a report asks of the other queries, within limits that keep it short and quick."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, cached_property
from typing import Any, TypeVar

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.series.rational import Series
from tileframework.model.base import validated
from tileframework.model.boards import Line, Strip
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.queries.catalog import read_query
from tileframework.queries.claims import ProveQuery
from tileframework.queries.derivations import Derivation
from tileframework.queries.judgements import Judgement

T = TypeVar("T")

LAST_TERM = 40

_ROOM = {
    "max_states": 30_000,
    "max_derive_states": 1_100,
    "max_triangle_states": 60,
    "max_work": 60_000_000,
    "max_drawn": 600,
}


def series_of(derivation: Derivation) -> Series:
    return Series(derivation.numerator, derivation.denominator)


class Inquiry:
    """The questions about one tile set. An answer is None if it would be too large for a report."""

    def __init__(self, tile_set: TileSet, expression: str | None, limits: Limits) -> None:
        self.tile_set, self.expression, self.own_limits = tile_set, expression, limits
        self.layout = lay_out(tile_set, limits)
        room = {name: min(most, getattr(limits, name)) for name, most in _ROOM.items()}
        self.limits = limits.model_copy(update=room)
        self.derive = cache(self._derive)

    def within_room(self, work: Callable[[Limits], T]) -> T | None:
        with suppress(LimitExceededError):
            return work(self.limits)
        return None

    def parts(self, name: str, /, **fields: Any) -> list[Any] | None:
        return self.within_room(lambda limits: list(read_query(name, fields).answer(limits)))

    def ask(self, name: str, /, **fields: Any) -> Any:
        parts = self.parts(name, **fields)
        return parts and parts[0]

    def prove(self, **claim: Any) -> Judgement | None:
        """The prover's estimates of its work are far above the truth, so it gets the full limit."""
        with suppress(LimitExceededError):
            limits = self.limits.model_copy(update={"max_work": self.own_limits.max_work})
            return next(validated(ProveQuery, claim).answer(limits))
        return None

    def _derive(self, tile_set: TileSet, by: str) -> Derivation | None:
        found: Derivation | None = self.ask("derive", tile_set=tile_set, by=by)
        return found

    @cached_property
    def terms(self) -> list[int]:
        """The counts by board. With none of those there is no report, so a few get full limits."""
        asked = {"tile_set": self.tile_set, "to": LAST_TERM}
        parts = self.parts("terms", **asked)
        parts = parts or list(read_query("terms", asked | {"to": 10}).answer(self.own_limits))
        return [term for part in parts for term in part.terms]

    def rows(self, mark: str, by: str, start: int, to: int) -> list[list[int]] | None:
        parts = self.parts("triangle", tile_set=self.tile_set, mark=mark, by=by, start=start, to=to)
        return parts and [row for part in parts for row in part.rows]

    @cached_property
    def unconstrained(self) -> TileSet:
        """The same tiles on an open, whole board, where any sequence of metatiles is a tiling."""
        rows = self.tile_set.board.rows
        board = Line() if rows == 1 else Strip(rows=rows)
        if self.is_free:
            return self.tile_set
        return TileSet(
            tiles=self.tile_set.tiles, board=board, overlapping=self.tile_set.overlapping
        )

    @property
    def is_free(self) -> bool:
        """Whether the tilings are just the sequences of metatiles."""
        tiles = self.tile_set
        return not (
            tiles.board.is_closed or tiles.board.missing or tiles.avoiding or tiles.overhanging
        )

    @cached_property
    def mark(self) -> str:
        """The tile whose number is studied: the last that fits anywhere."""
        found = self.derive(self.tile_set, "board")
        symbols = self.tile_set.symbols
        return [symbols[-1], *(s for s in symbols if not (found and s in found.unused_tiles))][-1]
