"""Half-squares and (1/2,1/2)-fences, whose tilings the squares of Fibonacci numbers count."""

import tileframework as tf


class HalfSquare(tf.Family):
    """The half-square, h, of width 1/2."""

    name = "half_square"

    def tiles(self) -> list[tf.Tile]:
        return [tf.Omino(width="1/2", symbol="h")]


class HalfSquareFence(tf.Family):
    """Half-squares, h, and (1/2,1/2)-fences, F."""

    name = "half_square_fence"

    def tiles(self) -> list[tf.Tile]:
        return [*HalfSquare().tiles(), tf.Fence(width="1/2", gap="1/2")]


@tf.hookimpl
def tileframework_families() -> list[type[tf.Family]]:
    return [HalfSquare, HalfSquareFence]


@tf.hookimpl
def tileframework_statements() -> "list[tf.Statement]":
    from tileframework_half_square.statements import STATEMENTS

    return STATEMENTS
