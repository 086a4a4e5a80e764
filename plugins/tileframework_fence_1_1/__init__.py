"""Squares and (1,1)-fences, the tile set of Edwards and Allen's paper."""

import tileframework as tf


class SquareFence(tf.Family):
    """Squares, S, and (1,1)-fences, F."""

    name = "square_fence"

    def tiles(self) -> list[tf.Tile]:
        return [tf.Square(), tf.Fence(width=1, gap=1)]


@tf.hookimpl
def tileframework_families() -> list[type[tf.Family]]:
    return [SquareFence]


@tf.hookimpl
def tileframework_statements() -> "list[tf.Statement]":
    from tileframework_fence_1_1.statements import STATEMENTS

    return STATEMENTS
