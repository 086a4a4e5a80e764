"""Pictures of a tiling, of all tilings of a board, of the metatiles, or of the digraph."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice
from typing import Self

from pydantic import model_validator

from tileframework.engine.boards.circle import is_twin
from tileframework.engine.boards.digraph import EMPTY
from tileframework.engine.boards.networks import digraph_of
from tileframework.engine.tilings.listing import list_tilings
from tileframework.model.errors import InvalidInputError
from tileframework.model.limits import Limits
from tileframework.model.numbers import Natural, decimal
from tileframework.queries.base import Result
from tileframework.queries.figures import tiling_plans, with_plain_ends, word_plans
from tileframework.queries.metatiles import INFINITELY_MANY, SAMPLE_SIZE, Metatiles
from tileframework.queries.selection import SelectedQuery
from tileframework.render.digraphs import Diagram, diagram_text, dot, node_name
from tileframework.render.plans import Gallery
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


class DrawQuery(SelectedQuery):
    """A picture of one of: a `word`, all tilings of index `n`, the `metatiles`, the `digraph`."""

    name = "draw"
    result = Picture

    word: str | None = None
    n: Natural | None = None
    metatiles: bool = False
    max_length: Natural | None = None
    digraph: bool = False

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if sum([self.word is not None, self.n is not None, self.metatiles, self.digraph]) != 1:
            why = "draw exactly one of: a word, the tilings of some n, metatiles, digraph"
            raise InvalidInputError(why, field="word")
        if self.max_length is not None and not self.metatiles:
            raise InvalidInputError("max_length is only for metatiles", field="max_length")
        if self.by != "board" and self.n is None:
            raise InvalidInputError("by is only for the tilings of some n", field="by")
        if self.restrictions() and self.n is None and not self.digraph:
            why = "with and without choose among the tilings of some n, or prune the digraph"
            raise InvalidInputError(why, field="n")
        return self

    def answer(self, limits: Limits) -> Iterator[Picture]:
        if self.digraph:
            # Only this picture needs a layout library, which is slow to import.
            from tileframework.render.digraph_scene import diagram_scene

            scene = diagram_scene(diagram := self.diagram(limits))
            text = diagram_text(diagram)
            yield Picture(text=text, svg=svg(scene), tikz=tikz(scene), dot=dot(diagram))
        else:
            scene = gallery_scene(gallery := self.gallery(limits))
            yield Picture(text=gallery_text(gallery), svg=svg(scene), tikz=tikz(scene))

    def gallery(self, limits: Limits) -> Gallery:
        if self.metatiles:
            return self._metatiles(limits)
        if self.n is None:
            return Gallery(word_plans(self.tiles, [self.word or ""], limits), captioned=False)
        limits.check("max_drawn", self.n, "one tiling has {} posts and cells or more")
        tilings = list_tilings(self.ordered_problem(limits), self.n, limits)
        plans = tiling_plans(self.tiles, tilings, limits, "Draw a smaller board, or one word.")
        return Gallery(plans, remark="" if plans else "There are no tilings.")

    def _metatiles(self, limits: Limits) -> Gallery:
        metatiles = Metatiles(self.tiles, limits)
        found = metatiles.listed(max_length=self.max_length)
        if self.max_length is None and not metatiles.are_finite:
            found = islice(found, SAMPLE_SIZE)
        words, hint = (each.word for each in found), "Draw the shortest, with --max-length."
        plans = word_plans(with_plain_ends(self.tiles), words, limits, hint)
        if not metatiles.are_finite:
            return Gallery(plans, remark=INFINITELY_MANY)
        short = "" if self.max_length is None else " that short"
        return Gallery(plans, remark="" if plans else f"There are no metatiles{short}.")

    def diagram(self, limits: Limits) -> Diagram:
        """Arcs are labelled as tiles are in an expression, and like nodes are numbered."""
        digraph = digraph_of(self.ordered_problem(limits), limits)
        size = len(digraph.nodes) + sum(map(len, digraph.arcs))
        limits.check("max_drawn", size, "the digraph has {} nodes and arcs")
        layout = digraph.layout
        labels = {
            index: f"{decimal(piece.colors)}*{name}" if piece.colors > 1 else name
            for index, (name, piece) in enumerate(
                zip(layout.names(self.tiles.symbols), layout.pieces, strict=True)
            )
        }
        shown = {v: node for v, node in enumerate(digraph.nodes) if not is_twin(node)}
        number, names, uses = {v: i for i, v in enumerate(shown)}, list[str](), Counter[str]()
        for offset, filled, *_ in shown.values():
            uses[name := node_name(offset, filled, len(names), layout.rows)] += 1
            names.append(name if uses[name] == 1 else f"{name} ({uses[name]})")
        arcs = [
            (number[v], number[arc.target], labels.get(arc.piece, "·"))
            for v in shown
            for arc in digraph.arcs[v]
            if arc.target in shown
        ]
        return Diagram(names, arcs, next((number[v] for v in shown if shown[v][:2] == EMPTY), None))
