"""Which tiles a sequence counts."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from contextvars import ContextVar
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import AfterValidator, BeforeValidator, Field

from tileframework.engine.boards.problem import By
from tileframework.engine.counts import sequences
from tileframework.model.base import Frozen
from tileframework.model.errors import (
    InvalidInputError,
    LimitExceededError,
    TileframeworkError,
    shorten,
)
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Positive, decimal
from tileframework.model.tiles import Polyomino
from tileframework.queries.base import Query, Result
from tileframework.queries.derivations import Recurrence
from tileframework.search.spaces import COLORS, PENTOMINOES, SMALL_PIECES
from tileframework.search.terms import read_terms

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry
    from tileframework.search.candidates import Candidate
    from tileframework.search.searching import Coverage

_NEXT_TERMS, _MOST_MATCHES = 5, 100
# A longer recurrence would take more time than the search, and more room than a screen.
_LONGEST_RECURRENCE = 500
_LINE = 200

WATCHER: ContextVar[Callable[[str], None]] = ContextVar("watcher", default=lambda _: None)
"""It is told how far a search in this process has got."""


class Match(Frozen):
    """A problem whose count at `first` + `step`·i is term i."""

    expression: str
    by: By
    first: int
    step: int
    recurrence: Recurrence | None
    """That of all the problem's counts, unless it is too long to derive in passing."""
    next_terms: tuple[Exact, ...]

    def __str__(self) -> str:
        index = f"{self.step}*i" if self.step > 1 else "i"
        if self.first:
            index += f" {'+' if self.first > 0 else '-'} {abs(self.first)}"
        recurrence = "its recurrence may be long: ask derive for it"
        if self.recurrence:
            recurrence = f"{shorten(str(self.recurrence), _LINE)}  for n >= "
            recurrence += str(self.recurrence.valid_from)
        return (
            f"{self.expression}\n"
            f"  term i is a({index}), by {self.by}\n"
            f"  {recurrence}\n"
            f"  next: {', '.join(shorten(decimal(term)) for term in self.next_terms)}"
        )


class Findings(Result):
    """The simplest problems whose counts run as the terms do, and where they were looked for."""

    matches: tuple[Match, ...]
    near_matches: tuple[Match, ...]
    """If nothing matches, those that have every term but the first."""
    searched: tuple[str, ...]
    note: str
    """What the answer does and does not show."""

    def __str__(self) -> str:
        lines = [*map(str, self.matches), self.note]
        if self.near_matches:
            lines += ["These have every term but the first:", *map(str, self.near_matches)]
        if self.searched and not self.matches:
            lines.append(f"Searched, with each tile in up to {COLORS} colours:")
            lines += (f"  {part}" for part in self.searched)
        return "\n".join(lines)


def _few(matches: int) -> int:
    if matches > _MOST_MATCHES:
        raise InvalidInputError(f"must be {_MOST_MATCHES} or fewer")
    return matches


class FindQuery(Query):
    """The simplest problems that have these terms as counts, allowing for an offset and a step."""

    name = "find"
    result = Findings

    terms: Annotated[tuple[Exact, ...], BeforeValidator(read_terms)]
    effort: Positive = 1
    max_matches: Annotated[Positive, AfterValidator(_few)] = 10
    gathered: dict[str, tuple[str, ...]] = Field(default_factory=dict)
    """The named polyominoes' pictures. Resolving fills them in, since a worker has no plugins."""

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        pictures = {}
        for term in SMALL_PIECES + PENTOMINOES * (self.effort > 1):
            # A user's plugin may have taken the name, for tiles that are no business of ours.
            with suppress(TileframeworkError):
                tiles = registry.resolve(f"{term} on strip(2)", limits).tiles
                plain = [t.picture for t in tiles if isinstance(t, Polyomino) and _is_plain(t)]
                if len(plain) == len(tiles) <= len(PENTOMINOES):
                    pictures[term] = tuple(plain)
        return self.model_copy(update={"gathered": pictures})

    def answer(self, limits: Limits) -> Iterator[Findings]:
        from tileframework.search.searching import Search

        search = Search(self.terms, self.max_matches, limits, WATCHER.get())
        search.run(self.effort, self.gathered)
        if search.matches:
            note = f"A match on {len(self.terms):,} terms is no proof that the rest agree."
        elif search.covered:
            note = "No match is much shorter than the terms. More terms, or more effort, may help."
        else:
            note = "No match could be much shorter than so few terms. Give ten or more."
        yield Findings(
            matches=tuple(self._match(found, limits) for found in search.matches),
            near_matches=tuple(self._match(found, limits) for found in search.near_matches),
            searched=tuple(map(_said, search.covered)),
            note=note,
        )

    def _match(self, candidate: "Candidate", limits: Limits) -> Match:
        following = range(len(self.terms), len(self.terms) + _NEXT_TERMS)
        return Match(
            expression=candidate.expression,
            by=candidate.by,
            first=candidate.alignment.first,
            step=candidate.alignment.step,
            recurrence=_recurrence(candidate, self.effort * _LONGEST_RECURRENCE, limits),
            next_terms=tuple(candidate.terms(following, limits)),
        )


def _is_plain(tile: Polyomino) -> bool:
    is_small = max(tile.height, len(tile.cells()), int(tile.span)) <= 5
    return is_small and tile == Polyomino(picture=tile.picture, symbol=tile.symbol)


def _recurrence(candidate: "Candidate", longest: int, limits: Limits) -> Recurrence | None:
    problem = candidate.problem(limits)
    with suppress(LimitExceededError):
        if sequences.order_bound(problem, limits) <= longest:
            series = sequences.derive(problem, limits)
            initial = tuple(series.first_terms(series.valid_from))
            return Recurrence(
                coefficients=series.coefficients, valid_from=series.valid_from, initial=initial
            )
    return None


def _said(coverage: "Coverage") -> str:
    space, span, is_spent = coverage
    if span is None:
        return str(space)
    why = "the budget ran out" if is_spent else "no simpler match lies"
    return f"{space} ({why} past span {span})"
