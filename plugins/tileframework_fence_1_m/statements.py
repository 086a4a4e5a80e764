"""Theorem 3 of Edwards and Allen, arXiv:2009.04649."""

import tileframework as tf

# The tiles of square_fence_m(m), written out so that the prover can read them for every m.
_TILES = "square + fence(1,m-1)"

STATEMENTS = [
    tf.Statement(
        name="Theorem 3",
        summary="With posts m cells apart, a board is m boards of squares and dominoes.",
        claims=[
            tf.Claim(
                claim="A(m*n+r) = f(n)^(m-r)*f(n+1)^r",
                where="0 <= r < m",
                let={"A": _TILES, "f": "square + domino"},
            )
        ],
        bijections=[tf.Bijection(tile_set=_TILES, onto="square + domino", boards="m")],
    )
]
