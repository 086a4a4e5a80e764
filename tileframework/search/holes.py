"""The holes of a partial tiling, and whether a set's posts could fill them."""

from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


class Masks(NamedTuple):
    """Facts about every mask of filled slots. A hole is a run of empty slots before a full one."""

    full: Array
    """How many slots are filled before the first empty one."""
    empty: Array
    """How many lie in holes."""
    widths: Array
    """Bit w is set when a hole is w slots wide."""


@cache
def masks_of(bits: int) -> Masks:
    mask = np.arange(1 << bits, dtype=np.int32)
    full, empty, widths, run = (np.zeros_like(mask) for _ in range(4))
    for slot in range(bits):
        is_filled = mask >> slot & 1
        full += is_filled & (full == slot)
        empty += is_filled * run
        widths |= is_filled << run & ~1
        run = (run + 1) * (1 - is_filled)
    return Masks(full.astype(np.int8), empty.astype(np.int8), widths)


def shares(mask: int) -> set[int]:
    """How many slots of one hole a piece may fill: those of some neighbouring posts.

    >>> sorted(shares(0b11011011))
    [2, 4, 6]
    """
    posts = [len(post) for post in f"{mask:b}".split("0") if post]
    return {sum(posts[start:end]) for end in range(len(posts) + 1) for start in range(end)}


def fillable(offered: Array, bits: int) -> Array:
    """Row r has, for each set, bit w set if r tiles or fewer might fill a hole w slots wide.

    `offered` has a row of `shares` for each set. The last row holds for any greater r too.
    """
    found = [np.ones(len(offered), np.int64)]
    for _ in range(bits):
        found.append(found[-1].copy())
        for share in offered.T:
            found[-1] |= found[-2] << share
        found[-1] &= (1 << bits) - 1
    return np.array(found, np.int32)
