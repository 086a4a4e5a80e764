"""Counts, recurrences, metatiles and triangles."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING

from tileframework.api.asking import Asking, Names, Number, Tiles
from tileframework.engine.boards.problem import By

if TYPE_CHECKING:
    from tileframework.queries.derivations import Derivation
    from tileframework.queries.exports import ExportFormat
    from tileframework.queries.metatiles import MetatileList
    from tileframework.queries.triangles import TriangleDerivation


class CountingMethods(Asking):
    def count(
        self,
        tiles: Tiles,
        n: Number,
        *,
        by: By = "board",
        mod: Number | None = None,
        without: Names = (),
        mark: Names = (),
        mark_metatiles: Names = (),
        k: Number | None = None,
    ) -> int:
        """The number of tilings of an n-board, or with `by="tiles"`, of those that use n tiles.

        `without` leaves metatiles out. With `k`, only tilings that have exactly k of the tiles in
        `mark` and the metatiles in `mark_metatiles` count.
        """
        fields = {"by": by, "without": without, "mark": mark, "mark_metatiles": mark_metatiles}
        value: int = self._one("count", tile_set=tiles, n=n, mod=mod, k=k, **fields).value
        return value

    def iter_terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = 0,
        by: By = "board",
        mod: Number | None = None,
        without: Names = (),
    ) -> Iterator[int]:
        """The counts from `start` to `to` inclusive, computed as they are read."""
        parts = self._parts(
            "terms", tile_set=tiles, start=start, to=to, by=by, mod=mod, without=without
        )
        return (term for part in parts for term in part.terms)

    def terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = 0,
        by: By = "board",
        mod: Number | None = None,
        without: Names = (),
    ) -> list[int]:
        """The counts from `start` to `to` inclusive."""
        return self._held(self.iter_terms(tiles, to, start=start, by=by, mod=mod, without=without))

    def derive(self, tiles: Tiles, *, by: By = "board", without: Names = ()) -> "Derivation":
        """The metatiles, proved recurrence, generating function and growth rate."""
        found: Derivation = self._one("derive", tile_set=tiles, by=by, without=without)
        return found

    def metatile_pages(
        self, tiles: Tiles, *, max_length: Number | None = None
    ) -> Iterator["MetatileList"]:
        """Like `metatiles`, a page at a time."""
        token = ""
        while True:
            page = self._one(
                "metatiles",
                tile_set=tiles,
                max_length=max_length,
                page_token=token,
                page_size=20_000 if token else 0,
            )
            yield page
            token = page.next_page_token
            if not token or (max_length is None and not page.finite):
                return

    def metatiles(self, tiles: Tiles, *, max_length: Number | None = None) -> "MetatileList":
        """The metatiles, shortest first: all up to `max_length`, or 20 if the list has no end."""
        pages = self.metatile_pages(tiles, max_length=max_length)
        first = next(pages)
        later = self._held(metatile for page in pages for metatile in page.metatiles)
        return first.model_copy(
            update={"metatiles": (*first.metatiles, *later), "next_page_token": ""}
        )

    def iter_triangle(
        self,
        tiles: Tiles,
        to: Number,
        *,
        mark: Names = (),
        mark_metatiles: Names = (),
        start: Number = 0,
        by: By = "board",
        without: Names = (),
    ) -> Iterator[list[int]]:
        """Like `triangle`, computed as the rows are read."""
        fields = {"by": by, "without": without, "mark": mark, "mark_metatiles": mark_metatiles}
        parts = self._parts("triangle", tile_set=tiles, start=start, to=to, **fields)
        return (row for part in parts for row in part.rows)

    def triangle(
        self,
        tiles: Tiles,
        to: Number,
        *,
        mark: Names = (),
        mark_metatiles: Names = (),
        start: Number = 0,
        by: By = "board",
        without: Names = (),
    ) -> list[list[int]]:
        """Rows `start` to `to`. Entry k of row n counts the tilings of index n with k marks."""
        rows = self.iter_triangle(
            tiles, to, mark=mark, mark_metatiles=mark_metatiles, start=start, by=by, without=without
        )
        return self._held(rows)

    def derive_triangle(
        self,
        tiles: Tiles,
        *,
        mark: Names = (),
        mark_metatiles: Names = (),
        by: By = "board",
        without: Names = (),
    ) -> "TriangleDerivation":
        """A triangle's recurrence and generating function, and the Riordan array it may be."""
        fields = {"by": by, "without": without, "mark": mark, "mark_metatiles": mark_metatiles}
        found: TriangleDerivation = self._one("derive_triangle", tile_set=tiles, **fields)
        return found

    def riordan(self, p: str, q: str, to: Number) -> list[list[int | Fraction]]:
        """Rows 0 to `to` of the (p,q) Riordan array, for functions such as `x/(1-x)`."""
        parts = self._parts("riordan", p=p, q=q, to=to)
        return self._held(row for part in parts for row in part.rows)

    def export(
        self,
        tiles: Tiles,
        format: "ExportFormat",
        *,
        start: Number = 0,
        to: Number | None = None,
        by: By = "board",
        mod: Number | None = None,
        without: Names = (),
        mark: Names = (),
        mark_metatiles: Names = (),
    ) -> str:
        """Values up to `to` (bfile, csv) or formulas (latex, pari, mathematica, sympy).

        With marks, they are those of the triangle.
        """
        fields = {"by": by, "without": without, "mark": mark, "mark_metatiles": mark_metatiles}
        parts = self._parts(
            "export", tile_set=tiles, format=format, start=start, to=to, mod=mod, **fields
        )
        return "".join(self._held(part.text for part in parts))
