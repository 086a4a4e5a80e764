"""What is being counted, and what can be said of it before any digraph is built."""

from functools import lru_cache
from math import ceil, log2
from typing import Literal, NamedTuple

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.residues import Split, find_split
from tileframework.engine.boards.rules import Condition, NamedMetatile
from tileframework.engine.cache import cached

By = Literal["board", "tiles"]

# Turned, a ring has a piece for each of its columns.
_LONGEST_TURNED_RING = 64

_canonical = cached(lambda layout: layout.size_in_bytes)(Layout.canonical)


class Problem(NamedTuple):
    """A layout's tilings that meet the conditions, by board length or by number of tiles."""

    layout: Layout
    by: By = "board"
    metatiles: tuple[NamedMetatile, ...] = ()
    conditions: tuple[Condition, ...] = ()

    @property
    def size_in_bytes(self) -> int:
        return self.layout.size_in_bytes + sum(200 + 8 * len(m.word) for m in self.metatiles)

    @property
    def is_signed(self) -> bool:
        """Whether a weight is negative, so that counts may be."""
        return any(piece.colors < 0 for piece in self.layout.pieces)

    def canonical(self) -> "Problem":
        """One with the same counts, which shares its derivations with other spellings."""
        return self if self.metatiles else Problem(_canonical(self.layout), *self[1:])

    @property
    def board_split(self) -> Split | None:
        """The residue classes of a count by board. A metatile or a condition ties them together."""
        is_free = self.by == "board" and not (self.metatiles or self.conditions)
        return find_split(self.layout) if is_free else None

    def wide_split(self, n: int) -> Split | None:
        """The residue classes of a count by tiles, if up to n tiles they beat the digraph."""
        split = self._replace(by="board").board_split if self.by == "tiles" else None
        return split if split and split.is_wide and n.bit_length() <= split.classes else None

    def is_short(self, n: int) -> bool:
        """Whether a board is so short that the tiles' own length keeps most nodes out of reach."""
        layout = self.layout
        if self.by != "board" or layout.is_closed or layout.has_special_ends:
            return False
        return n * layout.scale < 2 * layout.longest

    def is_hopeless(self, n: int) -> bool:
        """Whether a condition asks for more tiles than there is room for, up to index n."""
        return any(condition.k > most_tiles(self, n) for condition in self.conditions)

    def turned(self, n: int) -> "tuple[Problem, int] | None":
        """A board of length n read row by row, and its new length, if that is the cheaper way."""
        layout = self.layout
        if layout.rows == 1 or layout.is_transposed or self.by != "board" or self.metatiles:
            return None
        longest = _LONGEST_TURNED_RING if layout.is_closed else layout.longest
        cost = 2 if layout.is_closed else 1  # A ring is swept once for each way to cross its join.
        if 0 < n < longest and (other := layout.transposed(n)).longest < layout.longest * cost:
            return self._replace(layout=other.canonical()), layout.rows
        return None

    def as_triangle(self) -> "tuple[Problem, int] | None":
        """If it has just one condition, the triangle and the k of the column that it is."""
        if len(self.conditions) != 1 or self.conditions[0].chosen:
            return None
        pieces = tuple(p._replace(marks=p.tallies, tallies=0) for p in self.layout.pieces)
        metatiles = tuple(m._replace(marks=m.tallies, tallies=0) for m in self.metatiles)
        layout = self.layout._replace(pieces=pieces)
        return Problem(layout, self.by, metatiles), self.conditions[0].k


def problem_of(layout: Layout, by: By = "board") -> Problem:
    """All of a layout's tilings, in a canonical form."""
    return Problem(_canonical(layout), by)


def most_tiles(problem: Problem, n: int) -> int:
    """The greatest number of tiles in a tiling of index n."""
    layout = problem.layout
    smallest = min((piece.mask.bit_count() for piece in layout.pieces), default=1)
    if layout.overlapping or layout.overhanging:
        smallest = 1
    return n if problem.by == "tiles" else n * layout.scale // smallest


def most_marks(problem: Problem, n: int) -> int:
    """A bound on k in row n. Each tile, and the metatile that it ends, may carry marks."""
    on_tile = max((piece.marks for piece in problem.layout.pieces), default=0)
    on_metatile = max((metatile.marks for metatile in problem.metatiles), default=0)
    return most_tiles(problem, n) * (on_tile + on_metatile)


@lru_cache(maxsize=4)  # One count asks several times.
def most_bits(problem: Problem, n: int) -> int:
    """A bound on the length of a(n) that needs no digraph, since a tiling is nearly a word."""
    layout, tiles = problem.layout, most_tiles(problem, n)
    letters = max(1, sum(abs(piece.colors) for piece in layout.pieces))
    choices = sum(c.k for c in problem.conditions if c.chosen) * tiles.bit_length()
    seams = min(layout.longest, tiles * layout.longest.bit_length()) if layout.is_closed else 0
    return tiles * ceil(16 * log2(letters)) // 16 + choices + seams + 1
