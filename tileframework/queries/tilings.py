"""The tilings of a board: listed in order, or drawn at random."""

from collections.abc import Iterator
from secrets import randbits
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, PlainSerializer, PlainValidator, model_validator

from tileframework.engine.tilings.listing import list_tilings
from tileframework.engine.tilings.permutations import permutation_of, stands_for_permutations
from tileframework.engine.tilings.sampling import sample_tilings
from tileframework.engine.tilings.words import Tiling, line_of
from tileframework.model.base import Frozen
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Natural, at_least, decimal, from_decimal, to_integer
from tileframework.queries.base import Result, in_parts
from tileframework.queries.selection import SelectedQuery
from tileframework.queries.words import PlacedTile, placed_tiles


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


class ListedTiling(Frozen):
    word: str
    permutation: tuple[int, ...] = ()
    """π(1), …, π(n), if permutations were asked for."""
    placements: tuple[PlacedTile, ...] = ()
    """Where each tile lies, if that was asked for."""


class TilingList(Result):
    streamed = "tilings"

    seed: Natural | None = None
    """The seed that gives this sample again."""
    tilings: tuple[ListedTiling, ...]


class TilingsQuery(SelectedQuery):
    """The tilings of index n: `count` of them from rank `start` on, or a `sample` of them."""

    name = "tilings"
    result = TilingList

    n: Natural
    start: Rank = Field(0, alias="from")
    count: Natural | None = None
    sample: Natural | None = None
    seed: Natural | None = None
    permutations: bool = False
    placements: bool = False

    @model_validator(mode="after")
    def _lists_or_samples(self) -> Self:
        if self.sample is None and self.seed is not None:
            raise InvalidInputError("seed is only for a sample: give its size too", field="seed")
        if self.sample is not None and (self.start or self.count is not None):
            why = "a sample is drawn from all the tilings, so it takes no first rank or count"
            raise InvalidInputError(why, field="sample")
        return self

    def answer(self, limits: Limits) -> Iterator[TilingList]:
        problem, symbols, seed = self.ordered_problem(limits), self.tiles.symbols, self.seed
        layout, names = problem.layout, problem.layout.names(symbols)
        if self.permutations and not stands_for_permutations(layout):
            why = "these tiles do not stand for permutations, as permutations(-2..2) do"
            raise InvalidInputError(why, field="permutations")
        if self.sample is not None:
            seed = randbits(48) if seed is None else seed
            found = sample_tilings(problem, self.n, self.sample, seed, limits)
        else:
            found = list_tilings(problem, self.n, limits, self.start)
            if self.count is not None:
                found = (tiling for _, tiling in zip(range(self.count), found, strict=False))

        def described(tiling: Tiling) -> ListedTiling:
            return ListedTiling(
                word=line_of(tiling, layout, names),
                permutation=permutation_of(tiling.tiles, layout) if self.permutations else (),
                placements=tuple(placed_tiles(tiling, layout, symbols)) if self.placements else (),
            )

        for group in in_parts(map(described, found), _size):
            yield TilingList.model_construct(seed=seed, tilings=group)


def _size(tiling: ListedTiling) -> int:
    placements = sum(60 + 16 * len(tile.cells) for tile in tiling.placements)
    return len(tiling.word.encode()) + 4 * len(tiling.permutation) + placements
