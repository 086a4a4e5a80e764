"""The statements of Edwards and Allen, arXiv:2009.04649, on squares and (1,1)-fences, in order."""

import tileframework as tf
from tileframework_fence_1_1.notation import statement


def _by_bifences(n: str) -> str:
    """The tilings of an n-board with k fences, summed by their number b of bifences."""
    return f"sum(b=max(0,ceil((3*k-{n})/2))..floor(k/2), binomial({n}-2*k+b,k-b)*binomial(k-b,b))"


def _by_dominoes(longer: str) -> str:
    """The ways to share k dominoes between an n-board and another that is no shorter."""
    most = f"min(floor({longer}/2),k)"
    return f"sum(j=k-{most}..{most}, binomial({longer}-j,j)*binomial(n-(k-j),k-j))"


_U_BY_BIFENCES = "sum(b=max(0,ceil(k-n/2))..floor(k/2), binomial(n-k+b,k-b)*binomial(k-b,b))"

_COUNTS = [
    statement(
        "Theorem 1",
        "The recurrence that the metatiles S, FS and FF give.",
        "A(n) = delta(n,0) + A(n-1) + A(n-3) + A(n-4)",
    ),
    tf.Statement(
        name="Lemma 1",
        summary="The odd cells and the even cells are tiled independently.",
        bijections=[tf.Bijection(tile_set="square_fence", onto="square + domino", boards=2, to=16)],
    ),
    statement(
        "Theorem 2",
        "The counts are products of two Fibonacci numbers.",
        "A(2*n) = f(n)^2",
        "A(2*n+1) = f(n)*f(n+1)",
    ),
    statement(
        "Theorem 4",
        "The counts by tiles are the Jacobsthal numbers, which the second part defines.",
        "B(n) = J(n+1)",
        "J(n) = delta(n,1) + J(n-1) + 2*J(n-2)",
    ),
]

_FIBONACCI = [
    statement("Identity 1", "A sum of squares.", "sum(j=0..n, f(j)^2) = f(n)*f(n+1)"),
    statement(
        "Identity 2",
        "A sum of golden rectangle numbers.",
        "sum(j=0..2*n-1, f(j)*f(j+1)) = f(2*n)^2 - 1",
    ),
    statement(
        "Identity 3",
        "Boards, by their last fence.",
        "2*sum(j=0..n-2, f(j)*f(j+2)) - f(n-2)*f(n-1) = f(n)^2 - 1 for n > 1",
        "2*sum(j=0..n-2, f(j)*f(j+2)) + f(n-1)^2 = f(n)*f(n+1) - 1 for n > 0",
    ),
    statement(
        "Identity 4",
        "Odd boards, by their second square.",
        "f(n)*f(n+1) = 1 + floor(n/2) + sum(j=1..n, j*f(n-j)*f(n-j+1))",
    ),
    statement(
        "Lemma 2",
        "A recurrence for odd boards with 2r+1 squares.",
        "C(n,r) = C(n-2,r) + binomial(n+r,2*r) for n >= r >= 0",
    ),
    statement(
        "Identity 5",
        "Odd boards, by square number 2p.",
        "f(n)*f(n+1) = sum(r=0..p-1, C(n,r))"
        " + sum(j=p..n, binomial(j+p-1,2*p-1)*f(n-j)*f(n+1-j)) for p > 0",
    ),
]

_JACOBSTHAL = [
    statement("Identity 6", "A sum of any length.", "2*sum(r=1..n, J(r)) = J(n+2) - 1"),
    statement("Identity 7", "A sum of even length.", "sum(r=1..2*n, J(r)) = J(2*n+1) - 1"),
    statement("Identity 8", "A sum of odd length.", "sum(r=1..2*n-1, J(r)) = J(2*n)"),
    statement("Identity 9", "An addition formula.", "J(m+n+1) = J(m+1)*J(n+1) + 2*J(m)*J(n)"),
    statement(
        "Identity 10",
        "Tilings with n tiles, by their second square.",
        "J(n+1) = ceil((n+1)/2) + sum(j=1..n-1, j*J(n-j))",
    ),
    statement(
        "Lemma 3",
        "A recurrence for n tiles with r squares.",
        "D(n,r) = D(n-2,r) + binomial(n-1,r-1) for n >= r > 0",
    ),
    statement(
        "Identity 11",
        "Tilings with n tiles, by square number p.",
        "J(n+1) = sum(r=0..p-1, D(n,r)) + sum(k=p..n, binomial(k-1,p-1)*J(n+1-k)) for p > 0",
    ),
    statement(
        "Identity 12",
        "Tilings with n tiles, by their second fence.",
        "J(n+1) = n + J(n-1) + sum(k=3..n, (2*k-5)*J(n+1-k)) for n > 0",
    ),
    statement(
        "Identity 13",
        "Tilings with n tiles, by their last bifence.",
        "J(n+1) = F(n+1) + sum(j=2..n, J(j-1)*F(n+1-j))",
    ),
]

_TRIANGLE_BY_TILES = [
    statement("Identity 14", "Column 0 of U.", "U(n,0) = 1"),
    statement("Identity 15", "Column 1 of U.", "U(n,1) = n - 1 for n >= 1"),
    statement("Identity 16", "The edge of U alternates.", "U(n,n) = (1 + (-1)^n)/2"),
    statement(
        "Identity 17",
        "One step in from the edge of U.",
        "U(2*m-1,2*m-2) = U(2*m,2*m-1) = m for m > 0",
    ),
    statement(
        "Identity 18",
        "Two steps in from the edge of U.",
        "U(2*m,2*m-2) = m^2 for m > 0",
        "U(2*m+1,2*m-1) = m*(m+1) for m > 0",
    ),
    statement("Identity 19", "Column 2 of U.", "U(n,2) = binomial(n-2,2) + n - 1 for n >= 2"),
    statement(
        "Identity 20", "Column 3 of U.", "U(n,3) = binomial(n-3,3) + 2*binomial(n-2,2) for n >= 3"
    ),
    statement(
        "Identity 21",
        "Pascal's triangle from U.",
        "binomial(n,k) = U(n,k) + U(n-1,k-1) for n >= k > 0",
    ),
    statement(
        "Identity 22", "Pascal's rule inside U.", "U(n,k) = U(n-1,k) + U(n-1,k-1) for n > k > 0"
    ),
    statement("Identity 23", "D is U with rows reversed.", "U(n,n-r) = D(n,r) for n >= r >= 0"),
    statement(
        "Identity 24",
        "The recurrence that the metatiles give for U.",
        "U(n,k) = delta(n,0)*delta(k,0) + U(n-1,k) + U(n-2,k-1) + U(n-2,k-2)",
    ),
    statement(
        "Theorem 5",
        "U with rows reversed is a Riordan array. The recurrences for R are as corrected.",
        "U(n,k) = R(n,n-k)",
        "R(n,k) = delta(n,0)*delta(k,0) + R(n-1,k-1) + R(n-2,k-1) + R(n-2,k)",
        "R(n,k) = R(n-2,k) + binomial(n-1,k-1) for n >= k >= 0, n > 0",
    ),
    statement("Identity 25", "The even columns of U.", "U(n+2*m,2*m) = a(n,m+1)"),
    statement("Identity 26", "U, by the number of bifences.", f"U(n,k) = {_U_BY_BIFENCES}"),
    statement("Corollary 1", "The row sums of U.", f"J(n+1) = sum(k=0..n, {_U_BY_BIFENCES})"),
]

_TRIANGLE_BY_BOARD = [
    statement("Identity 28", "T is U with each column moved down.", "T(n,k) = U(n-k,k)"),
    statement("Identity 30", "Column 0 of T.", "T(n,0) = 1 for n > 0"),
    statement("Identity 31", "Column 1 of T.", "T(n,1) = n - 2 for n > 2"),
    statement("Identity 32", "Column 2 of T.", "T(n,2) = binomial(n-4,2) + n - 3 for n > 3"),
    statement(
        "Identity 33", "Column 3 of T.", "T(n,3) = binomial(n-6,3) + 2*binomial(n-5,2) for n > 5"
    ),
    statement("Identity 34", "C is the odd rows of T.", "T(2*n+1,n-r) = C(n,r) for n >= r >= 0"),
    statement(
        "Identity 35",
        "The recurrence that the metatiles give for T.",
        "T(n,k) = T(n-1,k) + T(n-3,k-1) + T(n-4,k-2) + delta(0,k)*delta(0,n)",
    ),
    statement(
        "Identity 36",
        "A recurrence within the odd rows of T.",
        "T(2*n+1,k) = T(2*n-1,k) + T(2*n-1,k-1) + T(2*n-3,k-1) + T(2*n-3,k-2) - T(2*n-5,k-3)"
        " + delta(0,k)*delta(0,n)",
    ),
    statement(
        "Theorem 6", "The odd rows of T, reversed, are a Riordan array.", "T(2*n+1,k) = Q(n,n-k)"
    ),
    statement(
        "Identity 37",
        "Near the edge of T.",
        "T(4*m,2*m) = 1",
        "T(4*m+1,2*m) = T(4*m+3,2*m+1) = m + 1",
        "T(4*m+2,2*m) = (m+1)^2",
        "T(4*m-1,2*m-1) = m for m > 0",
        "T(4*m,2*m-1) = m*(m+1) for m > 0",
    ),
    statement("Identity 38", "T, by the number of bifences.", f"T(n,k) = {_by_bifences('n')}"),
    statement(
        "Corollary 2",
        "The row sums of T.",
        f"f(n)^2 = sum(k=0..2*n, {_by_bifences('2*n')})",
        f"f(n)*f(n+1) = sum(k=0..2*n+1, {_by_bifences('(2*n+1)')})",
    ),
    statement(
        "Identity 39",
        "The odd rows of T, through Lemma 1.",
        f"T(2*n+1,k) = {_by_dominoes('(n+1)')} for n >= k >= 0",
    ),
    statement(
        "Identity 40",
        "The even rows of T, through Lemma 1.",
        f"T(2*n,k) = {_by_dominoes('n')} for n >= k >= 0",
    ),
]

STATEMENTS = [*_COUNTS, *_FIBONACCI, *_JACOBSTHAL, *_TRIANGLE_BY_TILES, *_TRIANGLE_BY_BOARD]
