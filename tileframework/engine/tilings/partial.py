"""A board that is tiled one tile at a time, and always knows which tiles can come next."""

from collections.abc import Callable
from functools import lru_cache, partial
from math import prod
from typing import NamedTuple

from tileframework.engine.boards.digraph import NO_PIECE, Digraph
from tileframework.engine.boards.networks import digraph_of, weigh
from tileframework.engine.boards.problem import By, Problem, most_bits, most_tiles
from tileframework.engine.boards.residues import Split
from tileframework.engine.costs import check_cost
from tileframework.engine.tilings.words import Placement, Tiling
from tileframework.engine.walks.completions import Completions, table_steps
from tileframework.model.limits import Limits

# With fewer classes the whole digraph is small, and it spares a long division for each tile.
_CLASSES_WORTH_SPLITTING = 4
_BYTES_PER_TILE = 400


class Front(NamedTuple):
    """How far one residue class is tiled: its node, its cells done, and the size still to come."""

    node: int
    cells: int
    left: int


class Choice(NamedTuple):
    """A piece that can come next. In any one colour, it leaves its class `ways` completions."""

    piece: int
    colors: int
    front: Front
    ways: int


class Sheet(NamedTuple):
    """The tilings of one index from one start. A board that does not fall apart is one class."""

    by: By
    split: Split
    digraph: Digraph
    start: int
    completions: Callable[[], Completions]
    sizes: tuple[int, ...]
    """The index of each class."""

    @property
    def seam(self) -> int:
        filled: int = self.digraph.nodes[self.start][1]
        return filled

    def total(self) -> int:
        """The number of tilings; unless the sheet is exact, 1 stands for any number."""
        ways = self.completions().ways
        return prod(ways(self.start, size) ** self.sizes.count(size) for size in set(self.sizes))

    def choices_from(self, front: Front) -> list[Choice]:
        (node, cells, left), completions, pieces = (
            front,
            self.completions(),
            self.digraph.layout.pieces,
        )
        choices = []
        for arc in self.digraph.arcs[node]:
            is_tile = arc.piece != NO_PIECE
            later = left - (arc.cells if self.by == "board" else is_tile)
            if ways := completions.ways(arc.target, later):
                piece = self.split.origins[arc.piece] if is_tile else NO_PIECE
                colors = pieces[arc.piece].colors if is_tile else 1
                choices.append(
                    Choice(piece, colors, Front(arc.target, cells + arc.cells, later), ways)
                )
        return choices


def sheets_of(problem: Problem, n: int, limits: Limits, *, exact: bool) -> list[Sheet]:
    """In the order of their tilings. Only ranks need `exact` counts: a list need only tell 0."""
    tiles = most_tiles(problem, n)
    check_cost("one tiling", limits, steps=60 * tiles, memory=_BYTES_PER_TILE * tiles)
    if problem.is_hopeless(n):
        return []
    if n == 0:  # No tile is there to cross a join.
        problem = problem._replace(layout=problem.layout._replace(is_closed=False))
    split, sizes = _classes(problem, n)
    if not sizes:
        return []
    last, problem = max(sizes), problem._replace(layout=split.component)
    digraph = digraph_of(problem, limits, _horizon(problem, last), by_seams=True)
    network = weigh(digraph, problem)
    bits = most_bits(problem, last) if exact else None
    if bits:
        whole = bits * split.classes
        division = whole * min(bits, 20_000) // 100_000 if split.classes > 1 else 0
        check_cost("ranking a tiling", limits, steps=tiles * (60 + whole // 2000 + division))
    lane_of = {start: i for i, lane in enumerate(network.lanes) for start in lane.starts}
    tables = len(lane_of) if len(network.lanes) > 1 else 1
    check_cost("finding the tilings", limits, steps=tables * table_steps(network, last, bits))

    @lru_cache(maxsize=2)
    def completions(lane: int) -> Completions:
        return Completions(network, network.lanes[lane], last, bits, limits)

    return [
        Sheet(problem.by, split, digraph, start, partial(completions, lane_of[start]), sizes)
        for start in sorted(lane_of, key=digraph.nodes.__getitem__)
    ]


def _classes(problem: Problem, n: int) -> tuple[Split, tuple[int, ...]]:
    """The residue classes and their indices: none, if the board is no whole number of blocks."""
    layout, split = problem.layout, problem.board_split
    is_plain = not (layout.is_closed or layout.has_special_ends)
    if split and is_plain and split.classes >= _CLASSES_WORTH_SPLITTING:
        lengths = split.boards(n)
        return split, tuple(
            lengths[0] + (j < lengths[1]) for j in range(split.classes)
        ) if lengths else ()
    return Split(1, layout.scale, layout.scale, layout, tuple(range(len(layout.pieces)))), (n,)


def _horizon(problem: Problem, last: int) -> int | None:
    """On a short board, long tiles leave most of the digraph out of reach."""
    layout, cells = problem.layout, last
    if problem.by == "tiles":
        cells *= max((piece.mask.bit_count() for piece in layout.pieces), default=0)
        cells //= layout.scale
    return cells if problem._replace(by="board").is_short(cells) else None


class PartialTiling:
    """The first tiles of some tiling. Each goes on the leftmost empty slot of the whole board.

    Residue classes do not constrain each other, so the completions of the whole are the product
    of theirs, and only the class that holds that slot has a say in what comes next.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.tiles: list[Placement] = []
        # A list of tilings goes over the end of the board again and again.
        self._choices_from = lru_cache(maxsize=64)(sheet.choices_from)
        self._fronts = [Front(sheet.start, 0, size) for size in sheet.sizes]
        self._block = 0
        self._trail: list[tuple[int, Front, Choice, int]] = []

    def choices(self) -> list[Choice]:
        """Those that lead on to a tiling, in order. There are none once it is complete."""
        return self._choices_from(self._fronts[self._block % len(self._fronts)])

    def place(self, choice: Choice, color: int) -> None:
        """Colours count from 1, and are stated only for a piece that has several."""
        residue = self._block % len(self._fronts)
        before = self._fronts[residue]
        if choice.piece != NO_PIECE:
            slot = self._block * self.sheet.split.block + self.sheet.digraph.nodes[before.node][0]
            self.tiles.append(Placement(choice.piece, slot, color if choice.colors > 1 else 0))
        self._trail.append((self._block, before, choice, color))
        self._fronts[residue] = choice.front
        self._block = self._first_open_block()

    def take_back(self) -> tuple[Choice, int] | None:
        """The last choice and its colour, if any was made."""
        if not self._trail:
            return None
        self._block, before, choice, color = self._trail.pop()
        self._fronts[self._block % len(self._fronts)] = before
        if choice.piece != NO_PIECE:
            self.tiles.pop()
        return choice, color

    def completed(self) -> Tiling:
        split, blocks = self.sheet.split, sum(front.cells for front in self._fronts)
        return Tiling(self.tiles.copy(), blocks * split.block // split.scale, self.sheet.seam)

    def _first_open_block(self) -> int:
        classes = len(self._fronts)
        for block in range(self._block, self._block + classes):
            if self._fronts[block % classes].cells == block // classes:
                return block
        return min(front.cells * classes + j for j, front in enumerate(self._fronts))
