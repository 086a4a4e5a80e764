"""The identities of Edwards and Allen, arXiv:2009.04649, that involve half-squares."""

import tileframework as tf

_TRIANGLES = {
    "H": tf.Triangle(tile_set="half_square_fence", mark="F"),
    "T": tf.Triangle(tile_set="square_fence", mark="F"),
    "U": tf.Triangle(tile_set="square_fence", mark="F", by="tiles"),
}

STATEMENTS = [
    tf.Statement(
        name="Identity 27",
        summary="The rows of H are every second diagonal of U.",
        claims=[tf.Claim(claim="H(n,k) = U(2*n-k,k)", where="n >= k >= 0", triangles=_TRIANGLES)],
    ),
    tf.Statement(
        name="Identity 29",
        summary="Halving every length turns the even rows of T into H.",
        claims=[tf.Claim(claim="T(2*n,k) = H(n,k)", triangles=_TRIANGLES)],
    ),
]
