"""Identities and their verdicts."""

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from tileframework.api.asking import Asking, Tiles, tile_source

if TYPE_CHECKING:
    from tileframework.model.statements import Riordan, Triangle
    from tileframework.queries.judgements import Judgement, StatementList


class IdentityMethods(Asking):
    def prove(
        self,
        claim: str,
        *,
        where: str | Sequence[str] = (),
        let: Mapping[str, Tiles] | None = None,
        let_tiles: Mapping[str, Tiles] | None = None,
        triangles: Mapping[str, "Triangle | Mapping[str, Any]"] | None = None,
        riordan: Mapping[str, "Riordan | Mapping[str, str]"] | None = None,
        define: str | Sequence[str] = (),
    ) -> "Judgement":
        """Whether an identity is `proved`, `refuted`, or only `checked` on a range.

        `let` names counts by board length, and `let_tiles` counts by number of tiles. `define`
        holds formulas such as `F(n) = f(n-1)`, and recurrences with their first values. A variable
        starts at 0 unless `where` bounds it below. The claim may be LaTeX.
        """
        found: Judgement = self._one(
            "prove",
            claim=claim,
            where=where,
            let=_sources(let),
            let_tiles=_sources(let_tiles),
            triangles=triangles or {},
            riordan=riordan or {},
            define=define,
        )
        return found

    def identities(self, plugin: str | None = None) -> "StatementList":
        """The statements of one plugin, or of all, each with its verdict."""
        found: StatementList = self._one("identities", plugin=plugin)
        return found


def _sources(named: Mapping[str, Tiles] | None) -> Any:
    """Anything but a mapping is left for the query to refuse."""
    if isinstance(named, Mapping):
        return {name: tile_source(tiles) for name, tiles in named.items()}
    return named or {}
