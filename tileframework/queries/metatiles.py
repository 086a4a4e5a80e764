"""The metatiles of a tile set: a page of them, and what is known of them all."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import prod
from typing import Any

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import Problem, problem_of
from tileframework.engine.counts import sequences
from tileframework.engine.series.rational import Series
from tileframework.engine.tilings import metatiles as engine
from tileframework.engine.tilings.patterns import metatile_patterns
from tileframework.engine.tilings.words import spell
from tileframework.model.base import Frozen
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Natural, decimal
from tileframework.model.sources import PlainTiles
from tileframework.queries.base import PART_BYTES, Result, TileQuery
from tileframework.queries.paging import page_position, page_token
from tileframework.render import formulas

SAMPLE_SIZE = 20
"""How many metatiles stand for a list that has no end."""

INFINITELY_MANY = "There are infinitely many metatiles."

_USUAL_PAGE = 1_000
_LARGEST_PAGE = 20_000
_LENGTHS_COUNTED = 12
# Listing metatiles is quick, so it does not wait for a long derivation of their counts.
_QUICK_ORDER = 1_100


class GeneratingFunction(Frozen):
    """numerator / denominator in lowest terms, as ascending coefficients."""

    numerator: tuple[Exact, ...]
    denominator: tuple[Exact, ...]

    @classmethod
    def of(cls, series: Series) -> "GeneratingFunction":
        return cls(numerator=series.numerator, denominator=series.denominator)

    def __str__(self) -> str:
        return formulas.fraction(formulas.in_x(self.numerator), formulas.in_x(self.denominator))


class Metatile(Frozen):
    """`tiles` says how often each symbol occurs, and `colorings` how many ways they colour."""

    word: str
    length: int
    tiles: dict[str, int]
    colorings: Exact


def metatile_lines(metatiles: Sequence[Metatile]) -> Iterator[str]:
    """A line for each, in columns."""
    width = min(40, max((len(metatile.word) for metatile in metatiles), default=0))
    for metatile in metatiles:
        ways = f", {decimal(metatile.colorings)} colourings" if metatile.colorings > 1 else ""
        used = " + ".join(f"{uses} {symbol}" for symbol, uses in metatile.tiles.items())
        yield f"{metatile.word:<{width}}  length {metatile.length}  ({used}{ways})"


class LengthCount(Frozen):
    length: int
    count: Exact


class MetatileSummary(Result):
    """Some metatiles, shortest first, and facts about all of them."""

    tile_set: PlainTiles
    finite: bool
    metatiles: tuple[Metatile, ...]
    families: tuple[str, ...] = ()
    """Patterns that match each of infinitely many metatiles once, if the digraph is small."""
    metatile_counts: tuple[LengthCount, ...] = ()
    """How many there are, colourings counted, of each of the first lengths that have any."""
    metatile_generating_function: GeneratingFunction | None = None
    unused_tiles: tuple[str, ...] = ()
    """The symbols of the tiles that fit in no tiling."""

    def remarks(self) -> Iterator[str]:
        """What a list of the metatiles does not show."""
        if not self.finite:
            yield INFINITELY_MANY
            if self.families:
                yield f"Families: {', '.join(self.families)}"
                yield "  (X…X and (X)* stand for any number of X, or none)"
            if self.metatile_counts:
                pairs = (f"{c.length}: {decimal(c.count)}" for c in self.metatile_counts)
                yield f"Metatiles by length: {', '.join(pairs)}, …"
            if self.metatile_generating_function:
                yield f"Their generating function: {self.metatile_generating_function}"
        for symbol in self.unused_tiles:
            yield f"Note: {symbol} fits in no tiling."


class MetatileList(MetatileSummary):
    streamed = "metatiles"

    next_page_token: str = ""

    def __str__(self) -> str:
        return "\n".join([*metatile_lines(self.metatiles), *self.remarks()])

    def _repr_svg_(self) -> str | None:
        from tileframework.render.svg import words_svg

        words = [metatile.word for metatile in self.metatiles]
        remark = "" if self.finite else INFINITELY_MANY
        return words_svg(self.tile_set, words, remark) if words else None


def in_canonical_order(layout: Layout, symbols: Sequence[str]) -> tuple[Layout, tuple[str, ...]]:
    """Unless two tiles are alike, the metatiles then share their digraph with the counts."""
    pieces, names = zip(
        *sorted(zip(layout.pieces, symbols, strict=True), key=lambda pair: pair[0].sort_key),
        strict=True,
    )
    return Layout(layout.scale, pieces), names


def describe(found: engine.Metatile, layout: Layout, symbols: tuple[str, ...]) -> Metatile:
    return Metatile.model_construct(
        word=spell(((piece, 0) for piece in found.pieces), symbols),
        length=found.length,
        tiles=dict(sorted(Counter(symbols[piece] for piece in found.pieces).items())),
        colorings=prod(layout.pieces[piece].colors for piece in found.pieces),
    )


def alphabetical_ranks(symbols: tuple[str, ...]) -> list[int]:
    rank = {symbol: index for index, symbol in enumerate(sorted(symbols))}
    return [rank[symbol] for symbol in symbols]


def series_if_quick(problem: Problem, limits: Limits) -> Series | None:
    with suppress(LimitExceededError):
        if sequences.order_bound(problem, limits) <= _QUICK_ORDER:
            return sequences.derive(problem, limits)
    return None


def facts(
    layout: Layout, symbols: tuple[str, ...], tilings: Series | None, limits: Limits
) -> dict[str, Any]:
    """The fields of a MetatileSummary that need the digraph, given the tilings' series by board."""
    finite, digraph = engine.are_finite(layout, limits), engine.whole_digraph(layout, limits)
    used = engine.used_pieces(layout, limits)
    found: dict[str, Any] = {
        "finite": finite,
        "families": metatile_patterns(digraph, symbols) if digraph and not finite else (),
        "unused_tiles": [symbol for piece, symbol in enumerate(symbols) if piece not in used],
    }
    if tilings:
        series = engine.metatile_series(tilings)
        terms = enumerate(islice(series.terms(), (_LENGTHS_COUNTED + 1) * series.valid_from))
        nonzero = (LengthCount(length=length, count=count) for length, count in terms if count)
        found["metatile_counts"] = list(islice(nonzero, _LENGTHS_COUNTED))
        found["metatile_generating_function"] = GeneratingFunction.of(series)
    return found


class MetatilesQuery(TileQuery):
    """A page of the metatiles, shortest first and then in alphabetical order."""

    name = "metatiles"
    result = MetatileList

    max_length: Natural | None = None
    page_size: Natural = 0
    page_token: str = ""

    def answer(self, limits: Limits) -> Iterator[MetatileList]:
        layout, symbols = in_canonical_order(self.layout(limits), self.tiles.symbols)
        scope = self.model_dump_json(include={"tile_set", "max_length"})
        skip = page_position(self.page_token, scope)
        known = facts(layout, symbols, series_if_quick(problem_of(layout), limits), limits)
        is_endless = self.max_length is None and not known["finite"]
        wanted = min(self.page_size or (SAMPLE_SIZE if is_endless else _USUAL_PAGE), _LARGEST_PAGE)
        page: list[Metatile] = []
        token, size = "", 0
        ranks = alphabetical_ranks(symbols)
        for found in engine.metatiles(layout, ranks, skip, self.max_length, limits):
            if len(page) == wanted or size > 4 * PART_BYTES:
                token = page_token(skip + len(page), scope)
                break
            page.append(describe(found, layout, symbols))
            size += len(page[-1].word) + 40
        yield MetatileList(
            tile_set=self.tiles, metatiles=tuple(page), next_page_token=token, **known
        )
