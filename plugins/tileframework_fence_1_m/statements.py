"""Theorem 3 of Edwards and Allen, arXiv:2009.04649."""

import tileframework as tf

# Each m has its own tile set, so no one claim covers them all.
_SPACINGS = range(2, 7)

STATEMENTS = [
    tf.Statement(
        name="Theorem 3",
        summary="With posts m cells apart, a board is m boards of squares and dominoes.",
        only_for=f"m = {_SPACINGS[0]} to {_SPACINGS[-1]}",
        claims=[
            tf.Claim(
                claim=f"A{m}({m}*n+r) = f(n)^({m}-r)*f(n+1)^r",
                where=f"0 <= r < {m}",
                let={f"A{m}": f"square_fence_m({m})", "f": "square + domino"},
            )
            for m in _SPACINGS
        ],
        bijections=[
            tf.Bijection(tile_set=f"square_fence_m({m})", onto="square + domino", boards=m, to=14)
            for m in _SPACINGS
        ],
    )
]
