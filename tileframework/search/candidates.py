"""A problem that may have the terms: how simple it is, and whether the engine agrees."""

from collections.abc import Hashable, Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import NamedTuple, Self

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.boards.problem import By, Problem, problem_of
from tileframework.engine.counts import sequences
from tileframework.model.boards import Board, Line
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal
from tileframework.model.tiles import TileSet
from tileframework.search.sieve import Alignment, Survivor
from tileframework.search.spaces import Shape, Space

# A false candidate is dropped on these, before its recurrence is derived for the rest.
_EARLY_TERMS = 40


def most_choices(terms: Sequence[int]) -> int:
    """How many choices a match may make, and still be much shorter than the terms."""
    return min(len(terms) - 3, sum(len(decimal(term)) for term in terms) // 2)


class Candidate(NamedTuple):
    span: Fraction
    shapes: tuple[Shape, ...]
    colors: tuple[int, ...]
    board: Board
    by: By
    alignment: Alignment

    @classmethod
    def of(cls, survivor: Survivor, space: Space) -> Self:
        shapes = tuple(space.shapes[index] for index in survivor.shapes)
        span = space.span_of(shapes[-1])
        return cls(span, shapes, survivor.colors, space.board, space.by, survivor.alignment)

    @property
    def expression(self) -> str:
        pairs = zip(self.colors, self.shapes, strict=True)
        terms = (f"{colors}*" * (colors > 1) + shape.term for colors, shape in pairs)
        return f"{' + '.join(terms)} {self.board.clauses}".strip()

    @property
    def complexity(self) -> tuple[Fraction, int, int, int, int, bool, By, str]:
        """The least is the simplest."""
        tiles = sum(len(shape.tiles) for shape in self.shapes)
        first, step, _ = self.alignment
        is_other = self.board != Line()
        return self.span, tiles, sum(self.colors), first, step, is_other, self.by, self.expression

    @property
    def choices(self) -> int:
        """One for each term of the expression, and one for each departure from a default."""
        first, step, _ = self.alignment
        departures = first != 0, step != 1, self.board != Line(), *(c > 1 for c in self.colors)
        return len(self.shapes) + sum(departures)

    @property
    def likeness(self) -> Hashable:
        """What it shares with itself stretched, and in any other colours or alignment."""
        if self.board.rows > 1:
            return self.board, self.shapes
        tiles = (shape.tiles[0] for shape in self.shapes)
        scaled = (tuple((x / self.span, w / self.span) for x, w in tile.posts()) for tile in tiles)
        return self.board, self.by, frozenset(scaled)

    def problem(self, limits: Limits) -> Problem:
        pairs = zip(self.colors, self.shapes, strict=True)
        tiles = [t.model_copy(update={"colors": c}) for c, shape in pairs for t in shape.tiles]
        return problem_of(lay_out(TileSet(tiles=tiles, board=self.board), limits), self.by)

    def terms(self, places: range, limits: Limits) -> Iterator[int]:
        """The engine's count for term i, at each i of these."""
        first, step, _ = self.alignment
        indices = range(first + step * places.start, first + step * places.stop, step)
        yield from (0 for _ in range(indices.start, min(0, indices.stop), step))
        if counted := indices[len(range(indices.start, 0, step)) :]:
            found = sequences.terms(self.problem(limits), counted[0], counted[-1], None, limits)
            yield from islice(found, 0, None, step)

    def has(self, terms: Sequence[int], limits: Limits) -> bool:
        places = range(self.alignment.skipped, len(terms))
        return all(
            terms[place] == count
            for some in (places[:_EARLY_TERMS], places[_EARLY_TERMS:])
            for place, count in zip(some, self.terms(some, limits), strict=True)
        )
