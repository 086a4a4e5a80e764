"""The section of a report on how the counts grow, and how many of a tile a long tiling has."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from math import log10

from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal
from tileframework.queries.derivations import Asymptotics
from tileframework.queries.paper.inquiry import Inquiry
from tileframework.queries.paper.wording import too_large
from tileframework.queries.statistics import Statistics, StatsQuery
from tileframework.render.documents import (
    Block,
    Code,
    Display,
    Heading,
    Illustration,
    NumberTable,
    Omission,
    prose,
)
from tileframework.render.plots import bar_plot, dot_plot

_LONGEST_PERIOD = 6
_MOST_TILES = 12
_LEAST_PERCENTAGE = 0.02


def _latex(figure: str) -> str:
    r"""
    >>> print(_latex("1.5"), _latex("1.5E+30"))
    1.5 (1.5 \times 10^{30})
    """
    digits, _, exponent = figure.partition("E")
    return rf"({digits} \times 10^{{{int(exponent)}}})" if exponent else digits


def _log(figure: str) -> float:
    """A figure may be beyond any float."""
    _, digits, exponent = Decimal(figure).as_tuple()
    return log10(int("".join(map(str, digits)))) + int(exponent)


def growth(inquiry: Inquiry) -> Iterator[Block]:
    yield Heading("Growth")
    derivation = inquiry.derive(inquiry.tile_set, "board")
    points = [complex(n, log10(count)) for n, count in enumerate(inquiry.terms) if count]
    if len(points) < 3:
        yield Omission("The growth is left out, since so few short boards have a tiling.")
        return
    last, line = int(points[-1].real), []
    if derivation and (found := derivation.asymptotics):
        yield from _asymptotics(found, derivation.growth_rate)
        constant = max(_log(c) for c in found.constants if c != "0")
        rate = _log(derivation.growth_rate)
        line = [
            complex(n, constant + found.power * log10(n) + n * rate) for n in range(1, last + 1)
        ]
    caption = prose(r"The values of $\log_{10} A_n$<>.", ", and their asymptote" * bool(line))
    yield Illustration(dot_plot("The growth of the counts", "n", points, line), caption)
    yield from _distribution(inquiry, last)


def _asymptotics(found: Asymptotics, rate: str) -> Iterator[Block]:
    power = ["n" if found.power == 1 else f"n^{{{found.power}}}"] * bool(found.power)
    factors = [*power, *[f"{_latex(rate)}^n"] * (rate != "1")]
    nonzero = {r: constant for r, constant in enumerate(found.constants) if constant != "0"}
    if len(nonzero) > _LONGEST_PERIOD:
        yield prose(f"For a constant $c$ that depends on $n$ modulo {found.period}, and may be 0,")
        yield Display(r"A_n \sim " + r" \cdot ".join(["c", *factors]))
        return
    yield prose("The poles of the generating function that are nearest to 0 give, to 15 digits,")
    for residue, constant in nonzero.items():
        case = rf"n \equiv {residue} \bmod {found.period}" * (found.period > 1)
        shown = factors if constant == "1" and factors else [_latex(constant), *factors]
        yield Display(r"A_n \sim " + r" \cdot ".join(shown), case)
    if len(nonzero) < found.period:
        yield prose("For other $n$ the count is of a smaller order, or is 0.")


def _distribution(inquiry: Inquiry, n: int) -> Iterator[Block]:
    mark = inquiry.mark
    rows = inquiry.rows(mark, "board", n, n)
    if not rows:
        yield too_large(f"The distribution of the tile {mark}")
        return
    total = sum(rows[0])
    shares = {k: Fraction(100 * count, total) for k, count in enumerate(rows[0]) if count}
    if len(shares) == 1:
        yield Omission(
            f"The distribution of the tile {mark} is left out, since every tiling for n = {n} "
            f"has {decimal(min(shares))} of them."
        )
        return
    yield from _limits(inquiry)
    tops = [complex(k, share) for k, share in shares.items() if share > _LEAST_PERCENTAGE]
    caption = prose(f"The percentage of the tilings for $n = {n}$ with $k$ tiles <>.", Code(mark))
    yield Illustration(bar_plot(f"The distribution of {mark}", "k", tops), caption)


def _limits(inquiry: Inquiry) -> Iterator[Block]:
    query, tiles = StatsQuery(tile_set=inquiry.tile_set), len(inquiry.tile_set.tiles)

    def answer(limits: Limits) -> Statistics:
        """Each tile takes derivations of its own, so they share the room."""
        share = limits.model_copy(update={"max_work": limits.max_work // tiles + 1})
        return next(query.answer(share))

    found = inquiry.within_room(answer) if tiles <= _MOST_TILES else None
    if not found:
        yield too_large("The table of means and variances")
        return
    yield prose(
        "In a random tiling, the number of tiles of each kind has a mean and a variance. "
        "Divided by $n$, they have these limits."
    )
    rows = [
        [tile["symbol"], *(tile[figure] or "none" for figure in ("mean", "variance"))]
        for tile in found.to_json()["tiles"]
    ]
    yield NumberTable(["tile", "mean", "variance"], rows)
