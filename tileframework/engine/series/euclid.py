"""The first half of Euclid's algorithm on polynomials, in quasi-linear time.

FLINT has this only for moduli of any length, where it takes two or three times as long.
"""

from typing import Any

Matrix = tuple[Any, Any, Any, Any]

_PLAIN_UP_TO = 128


def half_gcd(a: Any, b: Any, drop: int) -> Matrix:
    """(s, t, u, v) such that ua + vb is the first remainder of degree below deg a - `drop`.

    The quotients that far depend only on the leading 2·drop + 1 coefficients, which a must have.
    """
    cut = a.degree() - 2 * drop
    a, b = a.right_shift(cut), b.right_shift(cut)
    if drop <= _PLAIN_UP_TO or b.degree() < drop:
        return _step_by_step(a, b, drop)
    s, t, u, v = half_gcd(a, b, drop // 2)
    a, b = s * a + t * b, u * a + v * b
    if b.degree() < drop:
        return s, t, u, v
    quotient, remainder = divmod(a, b)
    s, t, u, v = u, v, s - quotient * u, t - quotient * v
    e, f, g, h = half_gcd(b, remainder, b.degree() - drop)
    return e * s + f * u, e * t + f * v, g * s + h * u, g * t + h * v


def _step_by_step(a: Any, b: Any, drop: int) -> Matrix:
    """Each remainder carries its two cofactors as its lowest terms, so a step is one division."""
    one, room = a**0, drop + 1
    a, b = a.left_shift(2 * room) + one.left_shift(room), b.left_shift(2 * room) + one
    while b.degree() >= drop + 2 * room:
        a, b = b, a % b
    s, u = (packed.truncate(2 * room).right_shift(room) for packed in (a, b))
    return s, a.truncate(room), u, b.truncate(room)
