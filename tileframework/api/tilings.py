"""The tilings themselves, and pictures of them."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from tileframework.api.asking import Asking, Number, Tiles
from tileframework.engine.boards.problem import By
from tileframework.model.errors import InvalidInputError

if TYPE_CHECKING:
    from tileframework.queries.pictures import Picture
    from tileframework.queries.words import Inspection


class TilingMethods(Asking):
    def tilings(
        self,
        tiles: Tiles,
        n: Number,
        *,
        by: By = "board",
        start: Number = 0,
        count: Number | None = None,
    ) -> Iterator[str]:
        """The words of the tilings from rank `start` on, at most `count`, found as they are read.

        They come in dictionary order, by the order of the tiles in their set and then by colour.
        """
        parts = self._parts("tilings", tile_set=tiles, n=n, by=by, start=start, count=count)
        return (tiling.word for part in parts for tiling in part.tilings)

    def permutations(
        self, tiles: Tiles, n: Number, *, start: Number = 0, count: Number | None = None
    ) -> Iterator[tuple[str, tuple[int, ...]]]:
        """Like `tilings`, with each word's π(1), …, π(n), for restricted permutations."""
        parts = self._parts(
            "tilings", tile_set=tiles, n=n, start=start, count=count, permutations=True
        )
        return ((tiling.word, tiling.permutation) for part in parts for tiling in part.tilings)

    def sample(
        self,
        tiles: Tiles,
        n: Number,
        k: Number = 1,
        *,
        seed: Number | None = None,
        by: By = "board",
    ) -> list[str]:
        """The words of k independent, exactly uniform tilings. A seed always gives the same."""
        parts = self._parts("tilings", tile_set=tiles, n=n, by=by, sample=k, seed=seed)
        return self._held(tiling.word for part in parts for tiling in part.tilings)

    def rank(self, tiles: Tiles, word: str, *, by: By = "board") -> int:
        """The position of a word in `tilings`, from 0."""
        found: int = self._one("inspect", tile_set=tiles, word=word, by=by, require_rank=True).rank
        return found

    def unrank(self, tiles: Tiles, n: Number, rank: Number, *, by: By = "board") -> str:
        """The word that has this rank."""
        for word in list(self.tilings(tiles, n, by=by, start=rank, count=1)):
            return word
        raise InvalidInputError("rank: must be less than the number of tilings", field="rank")

    def inspect(self, tiles: Tiles, word: str, *, by: By = "board") -> "Inspection":
        """A word's tiles, metatiles and rank, and any permutation or residue classes it has."""
        found: Inspection = self._one("inspect", tile_set=tiles, word=word, by=by)
        return found

    def splice(self, tiles: Tiles, boards: Sequence[str]) -> str:
        """The word whose residue classes have these words: the inverse of `inspect(…).boards`."""
        word: str = self._one("splice", tile_set=tiles, boards=boards).word
        return word

    def draw(
        self,
        tiles: Tiles,
        word: str | None = None,
        *,
        n: Number | None = None,
        by: By = "board",
        metatiles: bool = False,
        max_length: Number | None = None,
        digraph: bool = False,
    ) -> "Picture":
        """A picture of a word, of all tilings of index n, of the metatiles, or of the digraph."""
        subject = {"word": word, "n": n, "metatiles": metatiles, "digraph": digraph}
        found: Picture = self._one("draw", tile_set=tiles, by=by, max_length=max_length, **subject)
        return found
