"""Squares and (1,m-1)-fences, whose posts lie m cells apart."""

from pydantic import Field

import tileframework as tf


class SquareFenceM(tf.Family):
    """Squares, S, and (1,m-1)-fences, F."""

    name = "square_fence_m"
    m: int = Field(ge=1)

    def tiles(self) -> list[tf.Tile]:
        return [tf.Square(), tf.Fence(width=1, gap=self.m - 1)]


@tf.hookimpl
def tileframework_families() -> list[type[tf.Family]]:
    return [SquareFenceM]


@tf.hookimpl
def tileframework_statements() -> "list[tf.Statement]":
    from tileframework_fence_1_m.statements import STATEMENTS

    return STATEMENTS
