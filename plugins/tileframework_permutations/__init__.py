"""Permutations in which each value π(i) − i comes from a given set, as tilings by fences."""

from pydantic import Field

import tileframework as tf


class Permutations(tf.Family):
    """One tile for each allowed value of π(i) − i: P2 for 2, P0 for 0, M1 for −1."""

    name = "permutations"
    displacements: tuple[int, ...] = Field(min_length=1)

    def tiles(self) -> list[tf.Tile]:
        """A tile covers the first half of cell i and the second half of cell π(i)."""
        return [
            tf.Fence(width="1/2", gap=d, starts=[0], symbol=f"P{d}")
            if d >= 0
            else tf.Fence(width="1/2", gap=-d - 1, starts=["1/2"], symbol=f"M{-d}")
            for d in sorted(set(self.displacements))
        ]


@tf.hookimpl
def tileframework_families() -> list[type[tf.Family]]:
    return [Permutations]
