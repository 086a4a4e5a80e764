"""The tilings themselves, in order of rank."""

from collections.abc import Iterator
from itertools import chain

from tileframework.engine.boards.problem import Problem
from tileframework.engine.tilings.partial import PartialTiling, sheets_of
from tileframework.engine.tilings.ranks import unrank
from tileframework.engine.tilings.words import Tiling
from tileframework.model.limits import Limits


def list_tilings(problem: Problem, n: int, limits: Limits, start: int = 0) -> Iterator[Tiling]:
    """The tilings from rank `start` on, one for each colouring, found as they are read.

    Any refusal comes before the first.
    """
    sheets = iter(sheets_of(problem, n, limits, exact=start > 0))
    for sheet in sheets:
        if start < (total := sheet.total()):
            first = unrank(sheet, [start])[0] if start else PartialTiling(sheet)
            later = (PartialTiling(other) for other in sheets if other.total())
            return chain.from_iterable(map(_onwards, chain([first], later)))
        start -= total
    return iter(())


def _onwards(partial: PartialTiling) -> Iterator[Tiling]:
    """Like an odometer: change the last letter that can grow, and finish in the least way."""
    while True:
        while choices := partial.choices():
            partial.place(choices[0], 1)
        yield partial.completed()
        if not _advance(partial):
            return


def _advance(partial: PartialTiling) -> bool:
    while taken := partial.take_back():
        (last, color), choices = taken, partial.choices()
        if color < last.colors:
            partial.place(last, color + 1)
            return True
        if last != choices[-1]:
            partial.place(choices[choices.index(last) + 1], 1)
            return True
    return False
