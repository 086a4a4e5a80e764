"""The tilings of a board: listed in order, or drawn at random."""

from collections.abc import Iterator
from secrets import randbits
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator, model_validator

from tileframework.engine.boards.layout import Layout
from tileframework.engine.tilings.listing import list_tilings
from tileframework.engine.tilings.permutations import permutation_of, stands_for_permutations
from tileframework.engine.tilings.sampling import sample_tilings
from tileframework.engine.tilings.words import Placement
from tileframework.model.base import Frozen
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Natural, at_least, decimal, from_decimal, to_integer
from tileframework.queries.base import Result, TileQuery, in_parts
from tileframework.queries.selection import CountedBy
from tileframework.queries.words import word_of


def _read_rank(value: Any) -> int:
    if isinstance(value, str) and value.isascii() and value.strip().isdigit():
        return from_decimal(value.strip())
    return value if type(value) is int else to_integer(value)


Rank = Annotated[
    int,
    PlainValidator(_read_rank),
    AfterValidator(at_least(0)),
    PlainSerializer(decimal, return_type=str, when_used="json"),
]
"""Unlike other input, a rank may be as long as a count."""


class Tiling(Frozen):
    word: str
    permutation: tuple[int, ...] = ()
    """π(1), …, π(n), if permutations were asked for."""


class TilingList(Result):
    streamed = "tilings"

    seed: Natural | None = None
    """The seed that gives this sample again."""
    tilings: tuple[Tiling, ...]


class TilingsQuery(TileQuery):
    """The tilings of index n: `count` of them from rank `start` on, or a `sample` of them."""

    name = "tilings"
    result = TilingList

    n: Natural
    by: CountedBy = "board"
    start: Rank = Field(0, alias="from")
    count: Natural | None = None
    sample: Natural | None = None
    seed: Natural | None = None
    permutations: bool = False

    @model_validator(mode="after")
    def _lists_or_samples(self) -> Self:
        if self.sample is None and self.seed is not None:
            raise InvalidInputError("seed is only for a sample: give its size too", field="seed")
        if self.sample is not None and (self.start or self.count is not None):
            problem = "a sample is drawn from all the tilings, so it takes no first rank or count"
            raise InvalidInputError(problem, field="sample")
        return self

    def answer(self, limits: Limits) -> Iterator[TilingList]:
        layout, symbols, seed = self.layout(limits), self.tiles.symbols, self.seed
        if self.permutations and not stands_for_permutations(layout):
            problem = "these tiles do not stand for permutations, as permutations(-2..2) do"
            raise InvalidInputError(problem, field="permutations")
        if self.sample is None:
            found = self._listed(layout, limits)
        else:
            seed = randbits(48) if seed is None else seed
            found = sample_tilings(layout, self.n, self.by, self.sample, seed, limits)
        tilings = (
            Tiling(
                word=word_of(tiling, symbols),
                permutation=permutation_of(tiling, layout) if self.permutations else (),
            )
            for tiling in found
        )
        for group in in_parts(tilings, lambda t: len(t.word.encode()) + 4 * len(t.permutation)):
            yield TilingList.model_construct(seed=seed, tilings=group)

    def _listed(self, layout: Layout, limits: Limits) -> Iterator[list[Placement]]:
        found = list_tilings(layout, self.n, self.by, limits, self.start)
        if self.count is None:
            return found
        return (tiling for _, tiling in zip(range(self.count), found, strict=False))
