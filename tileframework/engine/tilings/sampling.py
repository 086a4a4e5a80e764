"""Tilings drawn exactly uniformly: each is the tiling of a uniformly drawn rank."""

from bisect import bisect_right
from collections.abc import Iterator
from functools import partial
from hashlib import shake_256
from itertools import accumulate, chain, count, groupby

from tileframework.engine.boards.problem import Problem, most_tiles
from tileframework.engine.tilings.partial import sheets_of
from tileframework.engine.tilings.ranks import unrank
from tileframework.engine.tilings.words import Tiling
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal

_TILES_AT_ONCE = 300_000
_TILES_TO_A_TILING = 20


def uniform_below(bound: int, seed: int, index: int) -> int:
    """Draw number `index` of a seed. Seeds are promised for good, so this must never change.

    SHAKE-256 is a standard, as Python's `random` is not, and rejection leaves no bias.
    """
    bits = (bound - 1).bit_length()
    texts = (f"{decimal(seed)} {index} {attempt}" for attempt in count())
    digests = (shake_256(text.encode()).digest((bits + 7) // 8) for text in texts)
    values = (int.from_bytes(digest, "big") >> (-bits % 8) for digest in digests)
    return next(value for value in values if value < bound)


def sample_tilings(
    problem: Problem, n: int, size: int, seed: int, limits: Limits
) -> Iterator[Tiling]:
    """Independent draws, in which each colouring is a tiling. Any refusal precedes the first."""
    sheets = sheets_of(problem, n, limits, exact=True)
    firsts = [0, *accumulate(sheet.total() for sheet in sheets)]
    if not firsts[-1]:
        if size:
            raise InvalidInputError("there is no tiling to sample", field="n")
        return iter(())

    def drawn(indices: range) -> list[Tiling]:
        ranks = [uniform_below(firsts[-1], seed, index) for index in indices]
        found: dict[int, Tiling] = {}
        for after, shared in groupby(sorted(set(ranks)), key=partial(bisect_right, firsts)):
            own = list(shared)
            tilings = unrank(sheets[after - 1], [rank - firsts[after - 1] for rank in own])
            found |= {rank: each.completed() for rank, each in zip(own, tilings, strict=True)}
        return [found[rank] for rank in ranks]

    # A table that is not kept whole is computed again for each group.
    is_kept = len(sheets) == 1 and sheets[0].completions().is_whole
    tiles = most_tiles(problem, n) + len(sheets[0].sizes) + _TILES_TO_A_TILING
    group = 1 if is_kept else _TILES_AT_ONCE // tiles + 1
    groups = (range(first, min(first + group, size)) for first in range(0, size, group))
    return chain.from_iterable(map(drawn, groups))
