"""Ominoes of every length up to k, whose tilings the k-step Fibonacci numbers count."""

from collections.abc import Iterator

from pydantic import Field

import tileframework as tf


class OminoesUpTo(tf.Family):
    """The ominoes of lengths 1 to k."""

    name = "ominoes_up_to"
    k: int = Field(ge=1)

    def tiles(self) -> Iterator[tf.Tile]:
        return (tf.Omino(width=width) for width in range(1, self.k + 1))


@tf.hookimpl
def tileframework_families() -> list[type[tf.Family]]:
    return [OminoesUpTo]
