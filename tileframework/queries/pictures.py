"""Pictures of a tiling, of all tilings of a board, of the metatiles, or of the digraph."""

from collections.abc import Iterator
from itertools import islice
from typing import Self

from pydantic import model_validator

from tileframework.engine.boards.digraph import build_digraph
from tileframework.engine.tilings.listing import list_tilings
from tileframework.engine.tilings.metatiles import are_finite, metatiles
from tileframework.engine.tilings.words import read_word, spell
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Natural
from tileframework.queries.base import Result, TileQuery
from tileframework.queries.metatiles import INFINITELY_MANY, SAMPLE_SIZE, alphabetical_ranks
from tileframework.queries.selection import CountedBy
from tileframework.queries.words import tiling_of
from tileframework.render.digraphs import diagram_of, diagram_text, dot
from tileframework.render.strips import Gallery, strips_of
from tileframework.render.svg import svg
from tileframework.render.terminal import gallery_text
from tileframework.render.tikz import tikz
from tileframework.render.tiling_scene import gallery_scene


class Picture(Result):
    """One picture in each format. Only the digraph has `dot`."""

    text: str
    svg: str
    tikz: str
    dot: str = ""

    def __str__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str:
        return self.svg


class DrawQuery(TileQuery):
    """A picture of one of: a `word`, all tilings of index `n`, the `metatiles`, the `digraph`."""

    name = "draw"
    result = Picture

    word: str | None = None
    n: Natural | None = None
    by: CountedBy = "board"
    metatiles: bool = False
    max_length: Natural | None = None
    digraph: bool = False

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if sum([self.word is not None, self.n is not None, self.metatiles, self.digraph]) != 1:
            problem = "draw exactly one of: a word, the tilings of some n, metatiles, digraph"
            raise InvalidInputError(problem, field="word")
        if self.max_length is not None and not self.metatiles:
            raise InvalidInputError("max_length is only for metatiles", field="max_length")
        if self.by != "board" and self.n is None:
            raise InvalidInputError("by is only for the tilings of some n", field="by")
        return self

    def answer(self, limits: Limits) -> Iterator[Picture]:
        if self.digraph:
            yield self._digraph(limits)
            return
        gallery = self._metatiles(limits) if self.metatiles else self._tilings(limits)
        scene = gallery_scene(gallery)
        yield Picture(text=gallery_text(gallery), svg=svg(scene), tikz=tikz(scene))

    def _tilings(self, limits: Limits) -> Gallery:
        layout = self.layout(limits)
        if self.n is None:
            tiling = tiling_of(self.word or "", layout, self.tiles.symbols)
            return Gallery(strips_of(self.tiles, [tiling], limits), captioned=False)
        limits.check("max_drawn", self.n, "one tiling has {} posts and cells or more")
        tilings = list_tilings(layout, self.n, self.by, limits)
        strips = strips_of(self.tiles, tilings, limits, "Draw a smaller board, or one word.")
        return Gallery(strips, remark="" if strips else "There are no tilings.")

    def _metatiles(self, limits: Limits) -> Gallery:
        layout, symbols = self.layout(limits), self.tiles.symbols
        is_finite = are_finite(layout, limits)
        found = metatiles(layout, alphabetical_ranks(symbols), 0, self.max_length, limits)
        if self.max_length is None and not is_finite:
            found = islice(found, SAMPLE_SIZE)
        words = (spell(((piece, 0) for piece in each.pieces), symbols) for each in found)
        tilings = (read_word(word, layout, symbols) for word in words)
        strips = strips_of(self.tiles, tilings, limits, "Draw the shortest, with --max-length.")
        if not is_finite:
            return Gallery(strips, remark=INFINITELY_MANY)
        short = "" if self.max_length is None else " that short"
        return Gallery(strips, remark="" if strips else f"There are no metatiles{short}.")

    def _digraph(self, limits: Limits) -> Picture:
        # Only this picture needs NumPy, which is slow to import.
        from tileframework.render.digraph_scene import diagram_scene

        digraph = build_digraph(self.layout(limits), limits)
        size = len(digraph.nodes) + sum(map(len, digraph.arcs))
        limits.check("max_drawn", size, "the digraph has {} nodes and arcs")
        diagram = diagram_of(digraph, self.tiles.symbols)
        scene = diagram_scene(diagram)
        return Picture(
            text=diagram_text(diagram), svg=svg(scene), tikz=tikz(scene), dot=dot(diagram)
        )
