"""How many of each tile a tiling has: the mean and the variance, at one n or in the limit."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import cache
from typing import Annotated, Any

from gmpy2 import mpq
from pydantic import PlainSerializer, PlainValidator

from tileframework.engine.boards.problem import By, Problem
from tileframework.engine.costs import taking_no_modulus
from tileframework.engine.counts import totals
from tileframework.engine.counts.long_run import spread_of
from tileframework.model.base import Frozen
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Natural, decimal, fraction_text
from tileframework.queries.base import Result
from tileframework.queries.selection import ALL, SelectedQuery
from tileframework.queries.values import fifteen_digits, read_value, value_of
from tileframework.render.names import tilings_name

# A fraction longer than this is not lined up with the others.
_WIDEST_COLUMN = 40


def _read_figure(value: Any) -> Fraction | Decimal:
    is_rounded = isinstance(value, str) and ("." in value or "E" in value)
    if is_rounded or isinstance(value, Decimal):
        return Decimal(value)
    return Fraction(read_value(value))


def _figure_text(value: Fraction | Decimal) -> str:
    return fraction_text(value) if isinstance(value, Fraction) else fifteen_digits(Fraction(value))


_Figure = Annotated[
    Fraction | Decimal,
    PlainValidator(_read_figure),
    PlainSerializer(_figure_text, return_type=str, when_used="json"),
]


class TileStatistics(Frozen):
    """At one n, exact fractions. In the limit, 15 digits of their ratios to n, and no total."""

    symbol: str
    total: Exact | None = None
    mean: _Figure | None
    variance: _Figure | None


class Statistics(Result):
    """Those of each tile, and last those of all the tiles together."""

    count: Exact | None = None
    tiles: tuple[TileStatistics, ...]
    n: Exact | None = None
    by: By
    counted: str
    """The tilings that they are taken over, in words."""

    def __str__(self) -> str:
        rows = [["tile", "total", "mean", "variance"]]
        for tile in self.tiles:
            figures = (tile.mean, tile.variance)
            shown = ("none" if figure is None else _figure_text(figure) for figure in figures)
            rows.append([tile.symbol, decimal(tile.total or 0), *shown])
        if self.n is None or self.count is None:
            unit = "tile" if self.by == "tiles" else "cell of length"
            heading = f"Limits per {unit}, over the {self.counted}:"
            rows = [[symbol, *figures] for symbol, _, *figures in rows]
        else:
            heading = f"Over the {decimal(self.count)} {self.counted}, for n = {decimal(self.n)}:"
        widths = [min(_WIDEST_COLUMN, max(map(len, column))) for column in zip(*rows, strict=True)]
        lines = ("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        return "\n".join([heading, *lines])


class StatsQuery(SelectedQuery):
    """Each tile's total, mean and variance over the tilings of index n; without n, the limits."""

    name = "stats"
    result = Statistics

    n: Natural | None = None

    def answer(self, limits: Limits) -> Iterator[Statistics]:
        problem, symbols = self.ordered_problem(limits), self.tiles.symbols
        groups = {symbol: range(index, index + 1) for index, symbol in enumerate(symbols)}
        groups["+".join(symbols) if ALL in symbols else ALL] = range(len(symbols))
        if self.n is None:
            count, tiles = None, [_in_the_limit(problem, *each, limits) for each in groups.items()]
        else:
            with taking_no_modulus():
                count, tiles = _at(problem, self.n, groups, limits)
        counted = tilings_name(self.tiles, self.by) + self.restrictions()
        yield Statistics(count=count, tiles=tuple(tiles), n=self.n, by=self.by, counted=counted)


def _in_the_limit(problem: Problem, symbol: str, tiles: range, limits: Limits) -> TileStatistics:
    mean, variance = (
        None if limit is None else _read_figure(fifteen_digits(limit))
        for limit in spread_of(problem, tiles, limits)
    )
    return TileStatistics(symbol=symbol, mean=mean, variance=variance)


def _at(
    problem: Problem, n: int, groups: dict[str, range], limits: Limits
) -> tuple[int, list[TileStatistics]]:
    """The number of tilings, and the statistics. The mean square is (2 pairs + total) / count."""

    @cache
    def ways_to_choose(k: int, tiles: range = range(0)) -> int:
        return totals.count(totals.choosing(problem, tiles, k).canonical(), n, None, limits)

    def statistics(symbol: str, tiles: range) -> TileStatistics:
        if not (count := ways_to_choose(0)):
            return TileStatistics(symbol=symbol, total=0, mean=None, variance=None)
        pairs, total = ways_to_choose(2, tiles), ways_to_choose(1, tiles)
        mean = mpq(total, count)
        variance = mpq(2 * pairs + total, count) - mean**2
        return TileStatistics(
            symbol=symbol, total=total, mean=value_of(mean), variance=value_of(variance)
        )

    return ways_to_choose(0), [statistics(*group) for group in groups.items()]
