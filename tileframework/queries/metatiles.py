"""The metatiles of a tile set: a page of them, and what is known of them all."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import inf, prod
from typing import Any

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.series.rational import Series
from tileframework.engine.tilings import metatiles as engine
from tileframework.engine.tilings.patterns import metatile_patterns
from tileframework.engine.tilings.words import spell
from tileframework.model.base import Frozen
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Exact, Natural, decimal
from tileframework.model.sources import PlainTiles
from tileframework.model.tiles import TileSet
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
                yield f"Families: {', '.join(map(self.starred, self.families))}"
                yield "  (X* stands for any number of X, or none)"
            if self.metatile_counts:
                pairs = (f"{c.length}: {decimal(c.count)}" for c in self.metatile_counts)
                yield f"Metatiles by length: {', '.join(pairs)}, …"
            if self.metatile_generating_function:
                yield f"Their generating function: {self.metatile_generating_function}"
        for symbol in self.unused_tiles:
            yield f"Note: {symbol} fits in no tiling."
        tiles = self.tile_set
        if tiles.board.is_closed:
            yield "Note: on a circle there may also be tilings that no cell boundary cuts."
        elif tiles.board.missing or tiles.overhanging:
            yield "Note: the metatiles are those of a whole board, with no overhang."
        if tiles.avoiding:
            yield "Note: an avoided word may also run from one metatile into the next."

    def starred(self, family: str) -> str:
        """`hF…Fh` as `h F* h`, which does not hide that it includes `hh`."""
        symbols = "|".join(map(re.escape, sorted(self.tile_set.symbols, key=len, reverse=True)))
        spaced = re.sub(rf"((?:{symbols})(?::\d+)?)…\1", r" \1* ", family)
        spaced = spaced.replace("(", " (").replace(")*", ")* ")
        return re.sub(r"(?<=[(|]) | (?=[)|])", "", " ".join(spaced.split()))


class MetatileList(MetatileSummary):
    streamed = "metatiles"

    next_page_token: str = ""

    def __str__(self) -> str:
        return "\n".join([*metatile_lines(self.metatiles), *self.remarks()])

    def _repr_svg_(self) -> str | None:
        from tileframework.queries.figures import words_svg

        words = [metatile.word for metatile in self.metatiles]
        remark = "" if self.finite else INFINITELY_MANY
        return words_svg(self.tile_set, words, remark, are_metatiles=True) if words else None


class Metatiles:
    """Those of a tile set, which are the same whatever the ends of its board."""

    def __init__(self, tile_set: TileSet, limits: Limits) -> None:
        self._tile_set, self._limits = tile_set, limits
        layout = lay_out(tile_set, limits)
        named = list(zip(layout.pieces, layout.names(tile_set.symbols), strict=True))
        if not layout.avoided:
            # Unless two tiles are alike, the metatiles then share their digraph with the counts.
            named.sort(key=lambda pair: pair[0].sort_key)
            layout = layout._replace(pieces=tuple(p._replace(tile=0, way=0) for p, _ in named))
        self._on_its_board, self.layout = layout, layout.with_plain_ends()
        self._names = [name for _, name in named]
        self._symbols = [tile_set.symbols[piece.tile] for piece, _ in named]

    @property
    def are_finite(self) -> bool:
        return engine.are_finite(self.layout, self._limits)

    def listed(self, skip: int = 0, max_length: int | None = None) -> Iterator[Metatile]:
        """Shortest first, and then in alphabetical order."""
        rank = {name: index for index, name in enumerate(sorted(self._names))}
        ranks = [rank[name] for name in self._names]
        for pieces, length in engine.metatiles(self.layout, ranks, skip, max_length, self._limits):
            yield Metatile.model_construct(
                word=spell(((piece, 0) for piece in pieces), self._names),
                length=length,
                tiles=dict(sorted(Counter(self._symbols[piece] for piece in pieces).items())),
                colorings=prod(self.layout.pieces[piece].colors for piece in pieces),
            )

    def facts(self, *, is_derived: bool = False) -> dict[str, Any]:
        """The fields of a summary that need the digraph. A long derivation is not waited for."""
        layout, limits, finite = self.layout, self._limits, self.are_finite
        found: dict[str, Any] = {"finite": finite}
        if not finite and (digraph := engine.whole_digraph(layout, limits)):
            found["families"] = metatile_patterns(digraph, self._names)
        with suppress(LimitExceededError):
            used = {self._symbols[i] for i in engine.used_pieces(self._on_its_board, limits)}
            unused = dict.fromkeys([*self._symbols, *self._tile_set.symbols]).keys()
            found["unused_tiles"] = [symbol for symbol in unused if symbol not in used]
        with suppress(LimitExceededError):
            highest = inf if is_derived and not layout.avoided else _QUICK_ORDER
            if series := engine.metatile_series(layout, limits, highest):
                terms = enumerate(
                    islice(series.terms(), (_LENGTHS_COUNTED + 1) * series.valid_from)
                )
                nonzero = (LengthCount(length=n, count=count) for n, count in terms if count)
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
        scope = self.model_dump_json(include={"tile_set", "max_length"})
        skip, metatiles = page_position(self.page_token, scope), Metatiles(self.tiles, limits)
        known = metatiles.facts()
        is_endless = self.max_length is None and not known["finite"]
        wanted = min(self.page_size or (SAMPLE_SIZE if is_endless else _USUAL_PAGE), _LARGEST_PAGE)
        page: list[Metatile] = []
        token, size = "", 0
        for found in metatiles.listed(skip, self.max_length):
            if len(page) == wanted or size > 4 * PART_BYTES:
                token = page_token(skip + len(page), scope)
                break
            page.append(found)
            size += len(page[-1].word) + 40
        yield MetatileList(
            tile_set=self.tiles, metatiles=tuple(page), next_page_token=token, **known
        )
