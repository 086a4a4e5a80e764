"""The first half of Euclid's algorithm on polynomials, in quasi-linear time.

FLINT has this only for moduli of any length, where it takes two or three times as long.
"""

from typing import Any

Matrix = tuple[Any, Any, Any, Any]

_PLAIN_UP_TO = 256


def half_gcd(a: Any, b: Any, drop: int) -> Matrix:
    """(s, t, u, v) such that ua + vb is the first remainder of degree below deg a - `drop`.

    The quotients that far depend only on the leading 2·drop + 1 coefficients.
    """
    stop, cut = a.degree() - drop, max(0, a.degree() - 2 * drop)
    a, b, stop = a.right_shift(cut), b.right_shift(cut), stop - cut
    s, t, u, v = a**0, a * 0, a * 0, a**0
    if drop > _PLAIN_UP_TO and b.degree() >= stop:
        s, t, u, v = half_gcd(a, b, drop // 2)
        a, b = s * a + t * b, u * a + v * b
    while b.degree() >= stop:
        quotient, remainder = divmod(a, b)
        a, b, s, t, u, v = b, remainder, u, v, s - quotient * u, t - quotient * v
        if a.degree() - stop > _PLAIN_UP_TO:
            e, f, g, h = half_gcd(a, b, a.degree() - stop)
            return e * s + f * u, e * t + f * v, g * s + h * u, g * t + h * v
    return s, t, u, v
