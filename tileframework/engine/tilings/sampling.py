"""Tilings drawn exactly uniformly: each is the tiling of a uniformly drawn rank."""

from collections.abc import Iterator
from hashlib import shake_256
from itertools import count

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import By, Problem, most_tiles
from tileframework.engine.tilings.partial import prepare_board
from tileframework.engine.tilings.ranks import unrank
from tileframework.engine.tilings.words import Placement
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal

_TILES_AT_ONCE = 500_000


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
    layout: Layout, n: int, by: By, size: int, seed: int, limits: Limits
) -> Iterator[list[Placement]]:
    """Independent draws, in which each colouring is a tiling. Any refusal precedes the first."""
    board = prepare_board(layout, n, by, limits, exact=True)
    total = board.total()
    if size and not total:
        raise InvalidInputError("there is no tiling to sample", field="n")
    # A table that is not kept whole is computed again for each group.
    tiles = most_tiles(Problem(layout, by), n) + len(board.sizes)
    group = 1 if board.completions.is_whole else _TILES_AT_ONCE // (tiles + 1) + 1
    groups = (range(first, min(first + group, size)) for first in range(0, size, group))
    ranks = ([uniform_below(total, seed, index) for index in indices] for indices in groups)
    return (tiling for positions in ranks for tiling in unrank(board, positions))
