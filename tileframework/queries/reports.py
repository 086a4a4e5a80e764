"""A short paper on a tile set."""

from collections.abc import Iterator, Mapping
from html import escape
from itertools import takewhile
from typing import TYPE_CHECKING, Literal, Self

from tileframework import __version__
from tileframework.model.base import Frozen
from tileframework.model.errors import shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal
from tileframework.queries.base import Result, TileQuery
from tileframework.queries.derivations import Derivation
from tileframework.queries.triangles import TriangleDerivation
from tileframework.render import names
from tileframework.render.documents import Code, Document, Math, Omission, Prose, phrase, prose
from tileframework.render.expressions import expression_of

if TYPE_CHECKING:
    from tileframework.queries.paper.theorems import Results
    from tileframework.registry.registry import Registry

_COLOPHON = (
    "Made by tileframework <>. The method is that of Edwards and Allen, New Combinatorial "
    "Interpretations of the Fibonacci Numbers Squared, Golden Rectangle Numbers, and Jacobsthal "
    "Numbers Using Two Types of Tile, arXiv:2009.04649."
)


class ProvedIdentity(Frozen):
    """The arguments of `prove`, and its verdict."""

    claim: str
    where: tuple[str, ...]
    let: Mapping[str, str] = {}
    let_tiles: Mapping[str, str] = {}
    verdict: Literal["proved"]


class Report(Result):
    """The paper in each format, and the results that it states."""

    identities: tuple[ProvedIdentity, ...]
    arguments: tuple[str, ...]
    """For each identity, the argument that led to it."""
    derivations: tuple[Derivation, ...]
    triangles: tuple[TriangleDerivation, ...]
    omitted: tuple[str, ...]
    """What is left out, and why."""
    html: str
    latex: str

    def _repr_html_(self) -> str:
        """A frame keeps the paper's style out of the notebook."""
        return f'<iframe srcdoc="{escape(self.html)}" width="100%" height="700"></iframe>'


class ReportQuery(TileQuery):
    """A short paper: the metatiles, recurrences, triangles, growth and proved identities."""

    name = "report"
    result = Report

    gathered: str | None = None
    """The expression that states the tiles, if one does. Resolving fills it in."""

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        plain = super().resolved(registry, limits)
        given = self.tile_set
        stated = " ".join(given.split()) if isinstance(given, str) else expression_of(given)
        return plain.model_copy(update={"gathered": stated})

    def answer(self, limits: Limits) -> Iterator[Report]:
        # Templates and Graphviz are slow to import, and only the process that answers needs them.
        from tileframework.queries.paper import sections
        from tileframework.queries.paper.growth import growth
        from tileframework.queries.paper.inquiry import Inquiry
        from tileframework.queries.paper.theorems import Results
        from tileframework.render import typesetting

        inquiry = Inquiry(self.tiles, self.gathered, limits)
        results = Results(inquiry)
        blocks = [
            *sections.tiles(inquiry),
            *sections.metatiles(inquiry),
            *results.recurrences(),
            *growth(inquiry),
            *results.triangle_section(),
            *results.identities(),
        ]
        document = Document(
            title=phrase(
                f"Tiling {names.board_name(self.tiles.board)} with {names.kinds(self.tiles)}"
            ),
            subtitle=Code(shorten(self.gathered or names.legend(self.tiles), 300)),
            abstract=_abstract(results),
            blocks=blocks,
            colophon=prose(_COLOPHON, __version__),
        )
        yield Report(
            identities=tuple(
                ProvedIdentity(
                    claim=conjecture.claim,
                    where=conjecture.where,
                    verdict="proved",
                    **{"let" if by == "board" else "let_tiles": expressions},
                )
                for conjecture, by, expressions, _ in results.findings
            ),
            arguments=tuple(str(finding.conjecture.argument) for finding in results.findings),
            derivations=tuple(results.derivations),
            triangles=tuple(results.triangles),
            omitted=tuple(block.text for block in blocks if isinstance(block, Omission)),
            html=typesetting.html(document),
            latex=typesetting.latex(document),
        )


def _abstract(results: "Results") -> Prose:
    inquiry = results.inquiry
    first = takewhile(lambda term: term < 10**9, inquiry.terms[:11])
    text = prose(
        "We count the <>, using <>. From $n = 0$ their numbers are <>, ….",
        phrase(names.tilings_name(inquiry.tile_set)),
        names.kinds(inquiry.tile_set),
        ", ".join(map(decimal, first)),
    )
    if derivation := inquiry.derive(inquiry.tile_set, "board"):
        order = Math(str(len(derivation.recurrence.coefficients)))
        text = prose("<> They obey a linear recurrence of order <>.", text, order)
    if len(results.arguments) > 1:
        found = f"We find and prove {len(results.arguments)} identities."
        text = prose("<> <>", text, found)
    return text
