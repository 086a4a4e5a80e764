"""The tilings themselves, and pictures of them."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Unpack

from tileframework.api.asking import Asking, Number, Tiles
from tileframework.api.keywords import Selected, spelt_out
from tileframework.model.errors import InvalidInputError

if TYPE_CHECKING:
    from tileframework.queries.pictures import Picture
    from tileframework.queries.words import Inspection, PlacedTile


class TilingMethods(Asking):
    @spelt_out
    def tilings(
        self,
        tiles: Tiles,
        n: Number,
        *,
        start: Number = 0,
        count: Number | None = None,
        **selection: Unpack[Selected],
    ) -> Iterator[str]:
        """The words of the tilings from rank `start` on, at most `count`, found as they are read.

        They come in dictionary order, by the order of the tiles in their set and then by colour.
        """
        parts = self._parts("tilings", tile_set=tiles, n=n, start=start, count=count, **selection)
        return (tiling.word for part in parts for tiling in part.tilings)

    @spelt_out
    def permutations(
        self,
        tiles: Tiles,
        n: Number,
        *,
        start: Number = 0,
        count: Number | None = None,
        **selection: Unpack[Selected],
    ) -> Iterator[tuple[str, tuple[int, ...]]]:
        """Like `tilings`, with each word's π(1), …, π(n), for restricted permutations."""
        parts = self._parts(
            "tilings", tile_set=tiles, n=n, start=start, count=count, permutations=True, **selection
        )
        return ((tiling.word, tiling.permutation) for part in parts for tiling in part.tilings)

    @spelt_out
    def sample(
        self,
        tiles: Tiles,
        n: Number,
        k: Number = 1,
        *,
        seed: Number | None = None,
        **selection: Unpack[Selected],
    ) -> list[str]:
        """The words of k independent, exactly uniform tilings. A seed always gives the same."""
        parts = self._parts("tilings", tile_set=tiles, n=n, sample=k, seed=seed, **selection)
        return self._held(tiling.word for part in parts for tiling in part.tilings)

    @spelt_out
    def placements(
        self,
        tiles: Tiles,
        n: Number,
        *,
        start: Number = 0,
        count: Number | None = None,
        **selection: Unpack[Selected],
    ) -> Iterator[tuple[str, tuple["PlacedTile", ...]]]:
        """Like `tilings`, with where each of a word's tiles lies."""
        parts = self._parts(
            "tilings", tile_set=tiles, n=n, start=start, count=count, placements=True, **selection
        )
        return ((tiling.word, tiling.placements) for part in parts for tiling in part.tilings)

    @spelt_out
    def rank(self, tiles: Tiles, word: str, **selection: Unpack[Selected]) -> int:
        """The position of a word in `tilings`, from 0."""
        found: int = self._one(
            "inspect", tile_set=tiles, word=word, require_rank=True, **selection
        ).rank
        return found

    @spelt_out
    def unrank(self, tiles: Tiles, n: Number, rank: Number, **selection: Unpack[Selected]) -> str:
        """The word that has this rank."""
        for word in list(self.tilings(tiles, n, start=rank, count=1, **selection)):
            return word
        raise InvalidInputError("rank: must be less than the number of tilings", field="rank")

    @spelt_out
    def inspect(
        self, tiles: Tiles, word: str, *, require_rank: bool = False, **selection: Unpack[Selected]
    ) -> "Inspection":
        """A word's tiles, metatiles and rank, and any permutation or residue classes it has.

        A rank that would take over a second or so is left out, unless it is required.
        """
        found: Inspection = self._one(
            "inspect", tile_set=tiles, word=word, require_rank=require_rank, **selection
        )
        return found

    def splice(self, tiles: Tiles, boards: Sequence[str]) -> str:
        """The word whose residue classes have these words: the inverse of `inspect(…).boards`."""
        word: str = self._one("splice", tile_set=tiles, boards=boards).word
        return word

    @spelt_out
    def draw(
        self,
        tiles: Tiles,
        word: str | None = None,
        *,
        n: Number | None = None,
        metatiles: bool = False,
        max_length: Number | None = None,
        digraph: bool = False,
        **selection: Unpack[Selected],
    ) -> "Picture":
        """A picture of a word, of all tilings of index n, of the metatiles, or of the digraph."""
        subject = {"word": word, "n": n, "metatiles": metatiles, "digraph": digraph}
        found: Picture = self._one(
            "draw", tile_set=tiles, max_length=max_length, **subject, **selection
        )
        return found
