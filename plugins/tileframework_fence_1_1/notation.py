"""The paper's sequences and triangles, under the names that its statements use here."""

from functools import partial

import tileframework as tf

claim = partial(
    tf.Claim,
    let={"A": "square_fence", "f": "square + domino", "P": "square + 2*domino"},
    let_tiles={"B": "square_fence"},
    triangles={
        "T": tf.Triangle(tile_set="square_fence", mark="F"),
        "U": tf.Triangle(tile_set="square_fence", mark="F", by="tiles"),
        "S": tf.Triangle(tile_set="square_fence", mark="S"),
        "D": tf.Triangle(tile_set="square_fence", mark="S", by="tiles"),
    },
    riordan={
        "R": tf.Riordan(p="1/(1-x^2)", q="x/(1-x)"),
        "Q": tf.Riordan(p="1/((1-x)(1-x^2))", q="x/(1-x)^2"),
    },
    define=[
        "F(n) = f(n-1)",
        # The Jacobsthal numbers come from other tiles than B does, so Theorem 4 is no tautology.
        "J(n) = P(n-1)",
        "C(n,r) = S(2*n+1,2*r+1)",
        "a(n,m) = delta(n,0) + sum(r=0..m-1, binomial(n-1+2*r,n-1))",
    ],
)


def statement(name: str, summary: str, *parts: str) -> tf.Statement:
    """Each part is an identity, and then any conditions after ` for `."""
    claims = [claim(claim=p.partition(" for ")[0], where=p.partition(" for ")[2]) for p in parts]
    return tf.Statement(name=name, summary=summary, claims=claims)
