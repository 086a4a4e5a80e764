"""What is being counted, and the weighted digraph whose closed walks count it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import prod
from typing import Literal, NamedTuple

from tileframework.engine.cache import cached
from tileframework.engine.digraph import Digraph, build_digraph
from tileframework.engine.layout import Layout
from tileframework.engine.residues import Split, find_split
from tileframework.engine.words import Placement, board_length
from tileframework.model.limits import Limits

By = Literal["board", "tiles"]


class Step(NamedTuple):
    """An arc to node `target`, with the weight `ways` * x^`size` * y^`marks`."""

    target: int
    size: int
    ways: int
    marks: int


class Counting(NamedTuple):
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


def counting_of(
    layout: Layout,
    by: By = "board",
    without: Sequence[Sequence[Placement]] = (),
    marked_metatiles: Sequence[Sequence[Placement]] = (),
) -> Counting:
    """The count in a canonical form. The given metatiles must all differ."""

    def loop(metatile: Sequence[Placement], sign: int, extra_marks: int) -> Step:
        pieces = [layout.pieces[tile.piece] for tile in metatile]
        size = board_length(metatile, layout) if by == "board" else len(metatile)
        marks = sum(piece.marked for piece in pieces) + extra_marks
        return Step(0, size, sign * prod(piece.colors for piece in pieces), marks)

    loops = [loop(metatile, -1, 0) for metatile in (*without, *marked_metatiles)]
    loops += [loop(metatile, 1, 1) for metatile in marked_metatiles]
    return Counting(_canonical(layout), by, tuple(sorted(loops)))


@dataclass(frozen=True, eq=False)
class Network:
    """A weighted digraph. A step of size 0 leads to a node of lower `levels` entry."""

    steps: tuple[tuple[Step, ...], ...]
    levels: tuple[int, ...]

    @cached_property
    def arc_count(self) -> int:
        return sum(map(len, self.steps))

    @cached_property
    def longest_in(self) -> list[int]:
        """For each node, the greatest size of a step into it."""
        longest = [1] + [0] * (len(self.steps) - 1)
        for steps in self.steps:
            for target, size, _, _ in steps:
                if size > longest[target]:
                    longest[target] = size
        return longest

    @cached_property
    def window(self) -> int:
        """How many values a sweep keeps: one for each node, as far back as any step reaches."""
        return len(self.steps) * (max(self.longest_in) + 1)

    @cached_property
    def order_bound(self) -> int:
        """A bound on the order of the counts' recurrence, and on the index where it starts.

        With A the matrix of weights, the counts' generating function is a cofactor of I - A over
        det(I - A), and a determinant's degree is at most the sum of its columns' degrees.
        """
        return sum(self.longest_in)

    @property
    def size_in_bytes(self) -> int:
        return 100 * len(self.steps) + 120 * self.arc_count


def network_of(counting: Counting, limits: Limits, last: int | None = None) -> Network:
    """The weighted digraph of a count, which need only be right up to index `last`."""
    if last is not None and counting.is_short(last):
        return weigh(build_digraph(counting.layout, limits, last), counting)
    return weigh(build_digraph(counting.layout, limits), counting)


@cached(lambda network: network.size_in_bytes)
def weigh(digraph: Digraph, counting: Counting) -> Network:
    """A step for each arc, in the same order."""
    weights = [(piece.colors, int(piece.marked)) for piece in counting.layout.pieces]
    by_board = counting.by == "board"
    steps = [
        tuple([Step(to, cells if by_board else 1, *weights[piece]) for piece, to, cells in arcs])
        for arcs in digraph.arcs
    ]
    steps[0] += counting.loops
    levels = tuple(-offset if by_board else 0 for offset, _ in digraph.nodes)
    return Network(tuple(steps), levels)
