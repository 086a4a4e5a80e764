"""Identities by the method of Edwards and Allen: count the tilings in two ways.

Where the tilings are the sequences of metatiles, their series is 1/(1 - M). Each way of sorting
them is then an equation between series, and `sums` turns it into claims.
The prover has the last word.
"""

import re
from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from tileframework.engine.series.rational import Series
from tileframework.model.boards import Line
from tileframework.model.tiles import TileSet
from tileframework.queries.derivations import Derivation
from tileframework.queries.judgements import Judgement
from tileframework.queries.paper.inquiry import Inquiry, series_of
from tileframework.queries.paper.sums import (
    Pattern,
    cases,
    geometric,
    index,
    power,
    shifted,
    summed,
)
from tileframework.queries.paper.wording import listing
from tileframework.render.documents import Code, Math, Prose, prose
from tileframework.render.expressions import expression_of
from tileframework.render.formulas import Term, signed_sum

SEQUENCES = {"board": "A", "tiles": "B"}

_ONE = Series((1,), (1,))
_MOST = {"board": 8, "tiles": 5}
_FEWEST_SUMS = 3
_MOST_FAILURES = 4
_SHORT_CLAIM = 170
_LONGEST_CLAIM = 5_500
_TOO_WIDE = re.compile("[0-9]{56}")


class Conjecture(NamedTuple):
    claim: str
    where: tuple[str, ...]
    argument: Prose
    others: Mapping[str, TileSet] = {}
    """The tile sets of any sequences besides the report's own."""


class Finding(NamedTuple):
    conjecture: Conjecture
    by: str
    expressions: dict[str, str]
    judgement: Judgement


def findings(inquiry: Inquiry, by: str) -> list[Finding]:
    """The short conjectures that are proved, and then longer ones if there are few sums."""
    derivation = inquiry.derive(inquiry.tile_set, by)
    if not derivation:
        return []
    method = Conditioning(inquiry, derivation)
    found: list[Finding] = []
    tried: set[str] = set()

    def attempt(conjecture: Conjecture) -> None:
        key = f"{conjecture.claim} {conjecture.others}"
        is_new = key not in tried and not _TOO_WIDE.search(conjecture.claim)
        if is_new and len(tried) < len(found) + _MOST_FAILURES:
            tried.add(key)
            found.extend(_if_proved(conjecture, by, inquiry))

    argued = list(method.conjectures())
    for conjecture in argued:
        if len(conjecture.claim) <= _SHORT_CLAIM and len(found) < _MOST[by]:
            attempt(conjecture)
    if by == "board":
        groups = argued, method.by_the_last_tile(), method.by_unrolling()
        spare = (c for group in groups for c in sorted(group, key=lambda c: len(c.claim)))
        # On a line three sums are promised, so they may be as long as the prover can take.
        longest = _LONGEST_CLAIM if inquiry.layout.rows == 1 else 3 * _SHORT_CLAIM
        for conjecture in (c for c in spare if "sum(" in c.claim and len(c.claim) <= longest):
            if sum("sum(" in finding.conjecture.claim for finding in found) < _FEWEST_SUMS:
                attempt(conjecture)
    return found


def _if_proved(conjecture: Conjecture, by: str, inquiry: Inquiry) -> Iterator[Finding]:
    name, others = SEQUENCES[by], conjecture.others
    written = {name: inquiry.expression} | {k: expression_of(v) for k, v in others.items()}
    expressions = {name: text for name, text in written.items() if text}
    if expressions == written:
        bound = {"let" if by == "board" else "let_tiles": {name: inquiry.tile_set, **others}}
        judgement = inquiry.prove(claim=conjecture.claim, where=conjecture.where, **bound)
        if judgement and judgement.verdict == "proved":
            yield Finding(conjecture, by, expressions, judgement)


def _metatiles(tilings: Series) -> Series:
    return Series.of(tilings.top - tilings.bottom, tilings.top)


def _counts_those_with_holes(name: str, tiles: TileSet) -> Prose:
    return prose("<> counts the boards <>", Math(name), Code(tiles.board.clauses))


class Conditioning:
    def __init__(self, inquiry: Inquiry, derivation: Derivation) -> None:
        self.inquiry, self.derivation, self.by = inquiry, derivation, derivation.by
        self.name, self.all = SEQUENCES[self.by], series_of(derivation)

    def conjectures(self) -> Iterator[Conjecture]:
        tiles = self.inquiry.tile_set
        if self.inquiry.is_free:
            yield from self._by_the_last_metatile()
            yield from self._by_what_crosses()
        elif tiles.board.is_closed and not tiles.avoiding and self.by == "board":
            yield from self._by_opening_the_circle()

    def _cases(self, e: Series, k: Series, argument: Prose) -> Iterator[Conjecture]:
        return (Conjecture(*case, argument) for case in cases(self.name, self.all, e, k))

    def _by_the_last_metatile(self) -> Iterator[Conjecture]:
        """After the last metatile of some sort comes a tiling by the others, counted by `rest`."""
        seen = {self.all}
        for sort, rest, tiles in self._sorts():
            if rest in seen:
                continue
            seen.add(rest)
            argument = prose("Condition on the position of the last metatile<>.", sort)
            top, bottom = self.all.top * rest.bottom, self.all.bottom * rest.top
            k = Series.of(top - bottom, top)
            closed = list(self._cases(rest, k, argument)) if k.order else []
            yield from closed
            of_the_sort = Series.of(top - bottom, self.all.top * rest.top)
            if tiles and not closed and not of_the_sort.order:
                yield self._with_the_rest_named(of_the_sort, tiles, argument)

    def _sorts(self) -> Iterator[tuple[Prose, Series, TileSet | None]]:
        """Each sort in words, the series of the tilings without it, and any tile set for those."""
        tile_set = self.inquiry.tile_set
        if not self.derivation.finite:
            yield prose(""), _ONE, None
        for place, symbol in list(enumerate(tile_set.symbols))[::-1][:4]:
            if others := tile_set.tiles[:place] + tile_set.tiles[place + 1 :]:
                fewer = TileSet(**dict(tile_set) | {"tiles": others})
                if (rest := self.inquiry.derive(fewer, self.by)) and rest.denominator != (1,):
                    yield prose(" that holds a tile <>", Code(symbol)), series_of(rest), fewer
        for metatile in self.derivation.metatiles[:3]:
            size = metatile.length if self.by == "board" else sum(metatile.tiles.values())
            repeats = geometric(metatile.colorings, size)
            yield prose(" other than <>", Code(metatile.word)), repeats, None

    def _with_the_rest_named(self, sort: Series, tiles: TileSet, argument: Prose) -> Conjecture:
        least = next(size for size, count in enumerate(sort.numerator) if count)
        before = shifted(sort.numerator, self.name, "n-j", 1, 0)
        right = signed_sum([(1, ["G(n)"]), summed(index(1, "n", -least), before, ["G(j)"])])
        meaning = prose(
            "<> What follows it lacks that tile, and $G$ counts such tilings.", argument
        )
        return Conjecture(f"{self.name}(n) = {right}", ("n >= 0",), meaning, {"G": tiles})

    def _by_what_crosses(self) -> Iterator[Conjecture]:
        """A metatile of size l can lie across a given boundary in l - 1 ways."""
        metatiles, name = _metatiles(self.all), self.name
        sizes = [(size, c) for size, c in enumerate(metatiles.numerator) if c and size > 1]
        if metatiles.order or not sizes:
            return
        is_short = sum(size - 1 for size, _ in sizes) <= 3
        terms: list[Term] = [(1, [f"{name}(m)", f"{name}(n)"])]
        for size, c in sizes:
            if is_short or size == 2:
                terms += [(c, [f"{name}(m-{i})", f"{name}(n-{size - i})"]) for i in range(1, size)]
            else:
                terms.append((c, [f"sum(j=1..{size - 1}, {name}(m-j)*{name}(n+j-{size}))"]))
        unit = "column" if self.inquiry.tile_set.board.rows > 1 else "cell"
        argument = prose(
            "Either a metatile ends with <> $m$, or one of them holds that <> and the next.",
            *[unit if self.by == "board" else "tile"] * 2,
        )
        yield Conjecture(f"{name}(m+n) = {signed_sum(terms)}", ("m >= 0", "n >= 0"), argument)

    def _by_opening_the_circle(self) -> Iterator[Conjecture]:
        """A metatile of length l covers the first cell in l ways, and leaves an open board."""
        opened = {"L": self.inquiry.unconstrained}
        derivation = self.inquiry.derive(opened["L"], "board")
        if not derivation:
            return
        line = series_of(derivation)
        top, bottom = (metatiles := _metatiles(line)).top, metatiles.bottom
        slope = top.derivative() * bottom - top * bottom.derivative()
        k = Series.of(slope.left_shift(1), bottom * bottom)
        cut = Series.of(k.top * line.top, k.bottom * line.bottom)
        uncut = Series.of(
            self.all.top * cut.bottom - cut.top * self.all.bottom, self.all.bottom * cut.bottom
        )
        here = "Here $L$ counts the tilings of the open board."
        apart = " Tilings that no boundary cuts are counted apart." * (uncut != _ONE)
        argument = prose(f"Condition on the metatile that covers position 1. {here}{apart}")
        for case in cases(self.name, self.all, uncut, k, "L"):
            yield Conjecture(*case, argument, opened)
        if uncut == _ONE:
            claim = f"n*L(n) = sum(j=1..n, {self.name}(j)*L(n-j))"
            argument = prose(
                "Mark a position on an open board, and close its metatile and all that follows "
                f"into a circle that starts at the mark. {here}"
            )
            yield Conjecture(claim, ("n >= 0",), argument, opened)

    def by_the_last_tile(self) -> Iterator[Conjecture]:
        """Without its last tile a board is shorter, and has holes where any other posts were."""
        tile_set = self.inquiry.tile_set
        tiles = tile_set.tiles
        if self.by != "board" or tile_set.clauses or len(tiles) > 4:
            return
        if any(t.starts or not t.is_whole for t in tiles):
            return
        holed = {}
        for name, tile in zip("GHIJ", tiles, strict=False):
            end = max(left for left, _ in tile.posts())
            if holes := [(1, int(column - end)) for _, column in tile.cells() if column < end]:
                holed[name] = TileSet(tiles=tiles, board=Line(missing=holes))
        for solid, symbol in zip(tiles, tile_set.symbols, strict=True):
            if len(list(solid.posts())) > 1 or not holed:
                continue
            step, ratio = int(solid.span), solid.colors
            right: list[Term] = [(1, power(ratio, "n"))]
            for name, tile in zip("GHIJ", tiles, strict=False):
                if tile is not solid:
                    *_, (_, width) = tile.posts()
                    at = f"{index(step, 'n', -int(width))}-{index(step, 'j', 0)}"
                    left = f"{name if name in holed else self.name}({at})"
                    last = index(1, "n", -int(tile.span) // step)
                    right.append(summed(last, [(tile.colors, [left])], power(ratio, "j")))
            argument = prose(
                "Condition on the last cell that no tile <> covers, and take its tile away. "
                "Any other posts of that tile leave holes: <>.",
                Code(symbol),
                listing([_counts_those_with_holes(*named) for named in holed.items()]),
            )
            claim = f"{self.name}({index(step, 'n', 0)}) = {signed_sum(right)}"
            yield Conjecture(claim, ("n >= 0",), argument, holed)

    def by_unrolling(self) -> Iterator[Conjecture]:
        """For when the metatiles give no closed form: any recurrence gives sums that telescope."""
        pattern = Pattern.of(self.all)
        if pattern and not pattern.grows:
            return
        for ratio, step in product((1, 2), range(1, 7)):
            lag = geometric(ratio, step).bottom
            e, k = Series.of(self.all.top, lag), Series.of(lag - self.all.bottom, lag)
            earlier = f"{ratio if ratio > 1 else ''}{self.name}_{{n-{step}}}"
            argument = prose(
                "The recurrence says by how much <> exceeds <>. Add up these differences.",
                Math(f"{self.name}_n"),
                Math(earlier),
            )
            yield from self._cases(e, k, argument)
