"""What is being counted, and the weighted digraph whose closed walks count it."""

from collections.abc import Sequence
from math import ceil, log2, prod
from typing import Literal, NamedTuple

from tileframework.engine.boards.digraph import Digraph, build_digraph
from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.residues import Split, find_split
from tileframework.engine.cache import cached
from tileframework.engine.walks.network import Network, Step
from tileframework.model.limits import Limits

By = Literal["board", "tiles"]


class Problem(NamedTuple):
    """Tilings by board length or by number of tiles, with y counting the marked pieces.

    `loops` are extra arcs from the empty node to itself. One of negative weight cancels a
    metatile, which can then be left out, or put back with a mark.
    """

    layout: Layout
    by: By = "board"
    loops: tuple[Step, ...] = ()

    @property
    def size_in_bytes(self) -> int:
        return self.layout.size_in_bytes + 200 * len(self.loops)

    @property
    def board_split(self) -> Split | None:
        """The residue classes of a count by board. A metatile singled out ties them together."""
        return find_split(self.layout) if self.by == "board" and not self.loops else None

    def wide_split(self, n: int) -> Split | None:
        """The residue classes of a count by tiles, if up to n tiles they beat the digraph."""
        split = find_split(self.layout) if self.by == "tiles" and not self.loops else None
        return split if split and split.is_wide and n.bit_length() <= split.classes else None

    def is_short(self, n: int) -> bool:
        """Whether a board is so short that the tiles' own length keeps most nodes out of reach."""
        return self.by == "board" and n * self.layout.scale < 2 * self.layout.longest


_canonical = cached(lambda layout: layout.size_in_bytes)(Layout.canonical)


def problem_of(
    layout: Layout,
    by: By = "board",
    without: Sequence[Sequence[int]] = (),
    marked_metatiles: Sequence[Sequence[int]] = (),
) -> Problem:
    """The count in a canonical form. The given metatiles, as pieces, must all differ."""

    def loop(metatile: Sequence[int], sign: int, extra_marks: int) -> Step:
        pieces = [layout.pieces[index] for index in metatile]
        cells = sum(piece.mask.bit_count() for piece in pieces) // layout.scale
        size = cells if by == "board" else len(metatile)
        marks = sum(piece.marked for piece in pieces) + extra_marks
        return Step(0, size, sign * prod(piece.colors for piece in pieces), marks)

    loops = [loop(metatile, -1, 0) for metatile in (*without, *marked_metatiles)]
    loops += [loop(metatile, 1, 1) for metatile in marked_metatiles]
    return Problem(_canonical(layout), by, tuple(sorted(loops)))


def most_tiles(problem: Problem, n: int) -> int:
    """The greatest number of tiles in a tiling of index n."""
    layout = problem.layout
    smallest = min(piece.mask.bit_count() for piece in layout.pieces)
    return n if problem.by == "tiles" else n * layout.scale // smallest


def most_bits(problem: Problem, n: int) -> int:
    """A bound on the length of a(n) that needs no digraph, since a tiling is a word."""
    letters = sum(piece.colors for piece in problem.layout.pieces)
    return most_tiles(problem, n) * ceil(16 * log2(letters)) // 16 + 1


def network_of(problem: Problem, limits: Limits, last: int | None = None) -> Network:
    """The weighted digraph of a count, which need only be right up to index `last`."""
    if last is not None and problem.is_short(last):
        return weigh(build_digraph(problem.layout, limits, last), problem)
    return weigh(build_digraph(problem.layout, limits), problem)


@cached(lambda network: network.size_in_bytes)
def weigh(digraph: Digraph, problem: Problem) -> Network:
    """A step for each arc, in the same order."""
    weights = [(piece.colors, int(piece.marked)) for piece in problem.layout.pieces]
    by_board = problem.by == "board"
    steps = [
        tuple([Step(to, cells if by_board else 1, *weights[piece]) for piece, to, cells in arcs])
        for arcs in digraph.arcs
    ]
    steps[0] += problem.loops
    levels = tuple(-offset if by_board else 0 for offset, _ in digraph.nodes)
    return Network(tuple(steps), levels)
