"""A board that is tiled one tile at a time, and always knows which tiles can come next."""

from functools import lru_cache
from math import prod
from typing import NamedTuple

from tileframework.engine.boards.digraph import Digraph, build_digraph
from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.problem import By, Problem, most_bits, most_tiles, weigh
from tileframework.engine.boards.residues import Split, find_split
from tileframework.engine.costs import check_cost
from tileframework.engine.tilings.words import Placement
from tileframework.engine.walks.completions import Completions
from tileframework.engine.walks.network import Network
from tileframework.model.limits import Limits

# With fewer classes the whole digraph is small, and it spares a long division for each tile.
_CLASSES_WORTH_SPLITTING = 4
_BYTES_PER_TILE = 400


class Front(NamedTuple):
    """How far one residue class is tiled: its node, its cells done, and the size still to come."""

    node: int
    cells: int
    left: int


class Move(NamedTuple):
    """A piece that can come next. In any one colour, it leaves its class `ways` completions."""

    piece: int
    colors: int
    front: Front
    ways: int


class Board(NamedTuple):
    """The tilings of one index. A board that does not fall apart is a single residue class."""

    by: By
    split: Split
    digraph: Digraph
    network: Network
    completions: Completions
    sizes: tuple[int, ...]
    """The index of each class. There are none if the board is no whole number of blocks."""

    def total(self) -> int:
        """The number of tilings; unless the board is exact, 1 stands for any number."""
        if not self.sizes:
            return 0
        ways = self.completions.ways
        return prod(ways(0, size) ** self.sizes.count(size) for size in set(self.sizes))

    def moves_from(self, front: Front) -> list[Move]:
        node, cells, left = front
        moves = []
        for arc, step in zip(self.digraph.arcs[node], self.network.steps[node], strict=True):
            if ways := self.completions.ways(arc.target, left - step.size):
                after = Front(arc.target, cells + arc.cells, left - step.size)
                moves.append(Move(self.split.origins[arc.piece], step.ways, after, ways))
        return moves


def prepare_board(layout: Layout, n: int, by: By, limits: Limits, *, exact: bool) -> Board:
    """Only ranks need `exact` counts. To list tilings, it is enough to know where there are any."""
    tiles = most_tiles(Problem(layout, by), n)
    check_cost("one tiling", limits, steps=60 * tiles, memory=_BYTES_PER_TILE * tiles)
    split = find_split(layout) if by == "board" else None
    if split and split.classes >= _CLASSES_WORTH_SPLITTING:
        lengths = split.boards(n)
        sizes = [lengths[0] + (j < lengths[1]) for j in range(split.classes)] if lengths else []
    else:
        everything = tuple(range(len(layout.pieces)))
        split, sizes = Split(1, layout.scale, layout.scale, layout, everything), [n]
    last, problem = max(sizes, default=0), Problem(split.component, by)
    digraph = _digraph(problem, last, limits)
    network = weigh(digraph, problem)
    bits = most_bits(problem, last) if exact else None
    if bits:
        whole = bits * split.classes
        division = whole * min(bits, 20_000) // 100_000 if split.classes > 1 else 0
        check_cost("ranking a tiling", limits, steps=tiles * (60 + whole // 2000 + division))
    completions = Completions(network, last, bits, limits)
    return Board(by, split, digraph, network, completions, tuple(sizes))


def _digraph(problem: Problem, last: int, limits: Limits) -> Digraph:
    """On a short board, long tiles leave most of the digraph out of reach."""
    layout, cells = problem.layout, last
    if problem.by == "tiles":
        cells = last * max(piece.mask.bit_count() for piece in layout.pieces) // layout.scale
    if Problem(layout).is_short(cells):
        return build_digraph(layout, limits, cells)
    return build_digraph(layout, limits)


class PartialTiling:
    """The first tiles of some tiling. Each goes on the leftmost empty slot of the whole board.

    Residue classes do not constrain each other, so the completions of the whole are the product
    of theirs, and only the class that holds that slot has a say in what comes next.
    """

    def __init__(self, board: Board) -> None:
        self.tiles: list[Placement] = []
        self._board = board
        # A list of tilings goes over the end of the board again and again.
        self._moves_from = lru_cache(maxsize=64)(board.moves_from)
        self._fronts = [Front(0, 0, size) for size in board.sizes]
        self._block = 0
        self._trail: list[tuple[int, Front]] = []

    def moves(self) -> list[Move]:
        """The pieces that lead on to a tiling, in order. There are none once it is complete."""
        return self._moves_from(self._fronts[self._block % len(self._fronts)])

    def place(self, move: Move, color: int) -> None:
        """Colours count from 1, and are stated only for a piece that has several."""
        residue = self._block % len(self._fronts)
        before = self._fronts[residue]
        slot = self._block * self._board.split.block + self._board.digraph.nodes[before.node][0]
        self.tiles.append(Placement(move.piece, slot, color if move.colors > 1 else 0))
        self._trail.append((self._block, before))
        self._fronts[residue] = move.front
        self._block = self._first_open_block()

    def take_back(self) -> Placement:
        self._block, before = self._trail.pop()
        self._fronts[self._block % len(self._fronts)] = before
        return self.tiles.pop()

    def _first_open_block(self) -> int:
        classes = len(self._fronts)
        for block in range(self._block, self._block + classes):
            if self._fronts[block % classes].cells == block // classes:
                return block
        return min(front.cells * classes + j for j, front in enumerate(self._fronts))
