"""Tilings as restricted permutations.

A tile that covers the first half of cell i and the second half of cell j says that π(i) = j.
Every half is covered once, so π is a permutation.
"""

from collections.abc import Sequence

from tileframework.engine.boards.layout import Layout
from tileframework.engine.tilings.words import Placement


def stands_for_permutations(layout: Layout) -> bool:
    """Whether every tile is two half cells an odd number of halves apart: a first and a second."""
    masks = (piece.mask for piece in layout.pieces)
    is_exact_cover = layout.rows == 1 and not (layout.overlapping or layout.has_special_ends)
    return (
        is_exact_cover
        and layout.scale == 2
        and all(m.bit_count() == 2 and m.bit_length() % 2 == 0 for m in masks)
    )


def permutation_of(tiling: Sequence[Placement], layout: Layout) -> tuple[int, ...]:
    """π(1), …, π(n), for a layout that stands for permutations. A circle's are modulo n."""
    images = [0] * len(tiling)
    for tile in tiling:
        left, right = tile.slot, tile.slot + layout.pieces[tile.piece].mask.bit_length() - 1
        first, second = (right, left) if left % 2 else (left, right)
        images[first // 2 % len(tiling)] = second // 2 % len(tiling) + 1
    return tuple(images)
