"""Counts, recurrences, statistics, metatiles and triangles."""

from collections.abc import Iterator
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Unpack, overload
from warnings import warn

from tileframework.api.asking import Asking, Number, Tiles
from tileframework.api.keywords import (
    Marked,
    MarkedOrTotalled,
    MarkedOrWeighted,
    Selected,
    Totalled,
    Weighted,
    spelt_out,
)

if TYPE_CHECKING:
    from tileframework.queries.derivations import Derivation
    from tileframework.queries.exports import ExportFormat
    from tileframework.queries.metatiles import MetatileList
    from tileframework.queries.statistics import Statistics
    from tileframework.queries.triangles import TriangleDerivation


class CountingMethods(Asking):
    @overload
    def count(
        self,
        tiles: Tiles,
        n: Number,
        *,
        mod: Number | None = ...,
        k: Number | None = ...,
        **selection: Unpack[MarkedOrTotalled],
    ) -> int: ...

    @overload
    def count(
        self,
        tiles: Tiles,
        n: Number,
        *,
        mod: Number | None = ...,
        k: Number | None = ...,
        **selection: Unpack[MarkedOrWeighted],
    ) -> Any: ...

    @spelt_out
    def count(
        self,
        tiles: Tiles,
        n: Number,
        *,
        mod: Number | None = None,
        k: Number | None = None,
        **selection: Unpack[MarkedOrWeighted],
    ) -> Any:
        """The number of tilings of an n-board, or with `by="tiles"`, of those that use n tiles.

        With `k`, only tilings that have exactly k of the tiles in `mark` and the metatiles in
        `mark_metatiles` count. With weights, the answer may be a `Fraction` or a `Polynomial`.
        """
        return self._one("count", tile_set=tiles, n=n, mod=mod, k=k, **selection).value

    @overload
    def iter_terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = ...,
        mod: Number | None = ...,
        **selection: Unpack[Totalled],
    ) -> Iterator[int]: ...

    @overload
    def iter_terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = ...,
        mod: Number | None = ...,
        **selection: Unpack[Weighted],
    ) -> Iterator[Any]: ...

    @spelt_out
    def iter_terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = 0,
        mod: Number | None = None,
        **selection: Unpack[Weighted],
    ) -> Iterator[Any]:
        """The counts from `start` to `to` inclusive, computed as they are read."""
        parts = self._parts("terms", tile_set=tiles, start=start, to=to, mod=mod, **selection)
        return (term for part in parts for term in part.terms)

    @overload
    def terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = ...,
        mod: Number | None = ...,
        **selection: Unpack[Totalled],
    ) -> list[int]: ...

    @overload
    def terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = ...,
        mod: Number | None = ...,
        **selection: Unpack[Weighted],
    ) -> list[Any]: ...

    @spelt_out
    def terms(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = 0,
        mod: Number | None = None,
        **selection: Unpack[Weighted],
    ) -> list[Any]:
        """The counts from `start` to `to` inclusive."""
        return self._held(self.iter_terms(tiles, to, start=start, mod=mod, **selection))

    @spelt_out
    def derive(self, tiles: Tiles, **selection: Unpack[Weighted]) -> "Derivation":
        """The metatiles, proved recurrence, generating function, growth rate and asymptotics."""
        found: Derivation = self._one("derive", tile_set=tiles, **selection)
        return found

    @spelt_out
    def stats(
        self, tiles: Tiles, n: Number | None = None, **selection: Unpack[Selected]
    ) -> "Statistics":
        """Each tile's total, mean and variance over the tilings; without `n`, their limits."""
        found: Statistics = self._one("stats", tile_set=tiles, n=n, **selection)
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

    @spelt_out
    def iter_triangle(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = 0,
        mod: Number | None = None,
        **selection: Unpack[Marked],
    ) -> Iterator[list[int]]:
        """Like `triangle`, computed as the rows are read."""
        parts = self._parts("triangle", tile_set=tiles, start=start, to=to, mod=mod, **selection)
        return (row for part in parts for row in part.rows)

    @spelt_out
    def triangle(
        self,
        tiles: Tiles,
        to: Number,
        *,
        start: Number = 0,
        mod: Number | None = None,
        **selection: Unpack[Marked],
    ) -> list[list[int]]:
        """Rows `start` to `to`. Entry k of row n counts the tilings of index n with k marks."""
        return self._held(self.iter_triangle(tiles, to, start=start, mod=mod, **selection))

    @spelt_out
    def derive_triangle(self, tiles: Tiles, **selection: Unpack[Marked]) -> "TriangleDerivation":
        """A triangle's recurrence and generating function, and the Riordan array it may be."""
        found: TriangleDerivation = self._one("derive_triangle", tile_set=tiles, **selection)
        return found

    def riordan(self, p: str, q: str, to: Number) -> list[list[int | Fraction]]:
        """Rows 0 to `to` of the (p,q) Riordan array, for functions such as `x/(1-x)`."""
        parts = self._parts("riordan", p=p, q=q, to=to)
        return self._held(row for part in parts for row in part.rows)

    @spelt_out
    def export(
        self,
        tiles: Tiles,
        format: "ExportFormat",
        *,
        start: Number = 0,
        to: Number | None = None,
        mod: Number | None = None,
        offset: Number | None = None,
        **selection: Unpack[MarkedOrWeighted],
    ) -> str:
        """The values up to `to`, or without it the formulas. With marks, those of the triangle."""
        table = {"start": start, "to": to, "mod": mod, "offset": offset}
        parts = self._parts("export", tile_set=tiles, format=format, **table, **selection)

        def texts() -> Iterator[str]:
            for part in parts:
                for warning in part.warnings:
                    warn(warning, stacklevel=5)
                yield part.text

        return "".join(self._held(texts()))
