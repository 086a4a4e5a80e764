"""How a series' far terms behave, and the mean and variance of what they count."""

from collections.abc import Collection, Iterator
from fractions import Fraction
from math import gcd, lcm
from typing import Any, NamedTuple

from flint import acb, arb, ctx, fmpz_poly

from tileframework.engine.series.growth import midpoint
from tileframework.engine.series.poles import Pole, derivative, sections
from tileframework.engine.series.rational import Series
from tileframework.model.limits import Limits

_ALIKE = Fraction(1, 2**80)
_ROOT_BITS = 128
_MOST_ROOTS = 128
_LONGEST_GUESS = 1_000


class Leading(NamedTuple):
    """a(n) / (n^`power` rate^n) tends to one of the `constants`, by n modulo their number."""

    power: int
    constants: tuple[Fraction, ...]


def leading_term(series: Series, cycles: Collection[int], limits: Limits) -> Leading | None:
    """For a series without negative terms; None if it ends in zeros. See `Pole` for `cycles`."""
    if series.order == 0:
        return None
    pole = Pole(series)
    period = pole.period(series, pole.order_in(series.bottom)[0], cycles)
    return _leading(list(sections(series, period, limits)), pole)


def signed_leading_term(series: Series, limits: Limits) -> Leading | None:
    """The same for any series; None too if it swings with no period, or its order is very high.

    The period is guessed from the angles of the nearest poles. It is right if in each residue
    class one positive pole is nearer than the rest, or all are farther than another class's.
    """
    if not 0 < series.order <= _MOST_ROOTS:
        return None
    with ctx.workprec(_ROOT_BITS):
        turns = [midpoint(pole.arg() / arb.pi() / 2) for pole in _nearest_poles(series)]
        guesses = [turn.limit_denominator(_LONGEST_GUESS) for turn in turns]
        period = lcm(*(guess.denominator for guess in guesses))
        if period > _LONGEST_GUESS or any(map(_differ, turns, guesses)):
            return None
        parts = list(sections(series, period, limits))
        nearest = {part: _nearest_poles(part) for part in parts if part.order}
        first = min(nearest, key=lambda part: abs(nearest[part][0]).mid())
        for poles in nearest.values():
            is_alone = len(poles) == 1 and poles[0].imag == 0 and poles[0].real > 0
            if not (is_alone or all(abs(pole) > abs(nearest[first][0]) for pole in poles)):
                return None
    return _leading(parts, Pole(Series.of(fmpz_poly([1]), first.bottom.inflate(period))))


def _differ(a: Fraction, b: Fraction) -> bool:
    return abs(a - b) > max(abs(a), abs(b)) * _ALIKE


def _nearest_poles(series: Series) -> list[acb]:
    """Those that may be the nearest to 0."""
    repeated: list[Any] = series.bottom.complex_roots()
    roots: list[acb] = [root for root, _ in repeated]
    least = min(abs(root).upper() for root in roots)
    return [root for root in roots if not abs(root) > least]


def _leading(parts: list[Series], pole: Pole) -> Leading:
    """From the residue classes, in none of which another pole of this size is as strong."""
    period = len(parts)
    endless = {r: part for r, part in enumerate(parts) if part.order}
    orders = {r: pole.order_in(part.bottom.inflate(period)) for r, part in endless.items()}
    highest, constants = max(order for order, _ in orders.values()), [Fraction(0)] * period
    for r, (order, bottom) in orders.items():
        if order == highest:
            top = parts[r].top.inflate(period).left_shift(r)
            constants[r] = period * order * pole.ratio(top, bottom)
    return Leading(highest - 1, tuple(constants))


class Spread(NamedTuple):
    """The limits of mean/n and variance/n. Each is None unless it exists and is finite."""

    mean: Fraction | None
    variance: Fraction | None


def spread(moments: list[Series], cycles: Collection[int], limits: Limits) -> Spread:
    """From the ways to choose 0, 1 and 2 tiles of a tiling. Any n with no tiling is passed over."""
    classes = list(_spreads(moments, cycles, 1, limits))
    return Spread(_common([c.mean for c in classes]), _common([c.variance for c in classes]))


def _common(values: list[Fraction | None]) -> Fraction | None:
    first = values[0] if values else None
    if first is None or any(v is None or _differ(v, first) for v in values):
        return None
    return first


def _spreads(
    moments: list[Series], cycles: Collection[int], step: int, limits: Limits
) -> Iterator[Spread]:
    """Those of ever finer residue classes, until two terms of each expansion are steady."""
    if moments[0].order == 0:
        return
    pole = Pole(moments[0])
    order, _ = pole.order_in(moments[0].bottom)
    period = lcm(*(pole.period(s, order + k - 1, cycles) for k, s in enumerate(moments)))
    if period == 1:
        yield _steady_spread(moments, pole, order, step)
        return
    cycles = {k // gcd(k, period) for k in cycles}
    for parts in zip(*(sections(series, period, limits) for series in moments), strict=True):
        yield from _spreads(list(parts), cycles, step * period, limits)


def _steady_spread(moments: list[Series], pole: Pole, order: int, step: int) -> Spread:
    """With a, b and c ways to choose, the mean is b/a and the variance (2c + b)/a - (b/a)^2."""
    (a0, a1, da), (b0, b1, db), (c0, c1, dc) = (
        _two_terms(series, pole, order + k) for k, series in enumerate(moments)
    )
    mean = pole.ratio(b0 * da, a0 * db) / step
    if not pole.is_root_of(2 * c0 * a0 * db * db - b0 * b0 * da * dc):
        return Spread(mean, None)
    top = 2 * (c0 * a1 + c1 * a0) * db * db + b0 * (a0 * db - 2 * b1 * da) * dc
    return Spread(mean, pole.ratio(top * da, a0 * a0 * db * db * dc) / step)


def _two_terms(series: Series, pole: Pole, most: int) -> tuple[fmpz_poly, fmpz_poly, fmpz_poly]:
    """u, v and d, where a(n) is (u + v/n + ...)/d n^(most-1) rate^n. `most` bounds the order."""
    zero, one = fmpz_poly(), fmpz_poly([1])
    order, first = pole.order_in(series.bottom)
    top = order * series.top
    if order < max(1, most - 1):
        return zero, zero, one
    if order < most:
        return zero, top, first
    second = (order + 1) * derivative(top) * first - top * derivative(first)
    return (order + 1) * top * first, (order - 1) * second, (order + 1) * first * first
