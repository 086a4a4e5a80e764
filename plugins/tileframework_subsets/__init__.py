"""Subsets of 1…n with forbidden differences, as tilings with restricted overlap."""

from itertools import pairwise
from typing import Annotated

from pydantic import Field

import tileframework as tf


class Subsets(tf.Family):
    """Subsets in which no two members differ by a listed amount: C is a member, and S is not."""

    name = "subsets"
    differences: tuple[Annotated[int, Field(ge=1)], ...] = Field(min_length=1)

    def tiles(self) -> list[tf.Tile]:
        """A member's comb covers the numbers that it rules out, so no other can begin there."""
        segments = [1]
        for before, cell in pairwise(sorted({0, *self.differences})):
            if cell == before + 1:
                segments[-1] += 1
            else:
                segments += [cell - before - 1, 1]
        return [tf.Square(), tf.Shape(segments=segments, symbol="C")]

    def own_clauses(self) -> "tf.Clauses":
        return tf.Clauses(overlapping=True, overhanging=True)


@tf.hookimpl
def tileframework_families() -> list[type[tf.Family]]:
    return [Subsets]
