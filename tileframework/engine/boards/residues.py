"""Tile sets that fall apart into residue classes: the paper's Lemma 1 and Theorem 3.

Cut the board into equal blocks. If the blocks that any one tile touches always lie a multiple of
m apart, then the blocks of each residue modulo m form a board of their own.
"""

from math import gcd
from typing import NamedTuple

from tileframework.engine.boards.layout import Layout, Piece
from tileframework.engine.boards.strip import set_bits
from tileframework.engine.cache import cached

# Listing every start of every piece is not worth it past this many slots.
_MOST_ANCHORED_SLOTS = 2_000_000


class Split(NamedTuple):
    """The board is `classes` interleaved boards, whose cells are blocks of `block` slots.

    Each is tiled by `component`, and piece i of that is what becomes of piece `origins[i]`.
    A cell of the whole board has `scale` slots.
    """

    classes: int
    block: int
    scale: int
    component: Layout
    origins: tuple[int, ...]

    @property
    def is_wide(self) -> bool:
        """Whether the whole digraph is likely to be large, as it can double with each class."""
        return self.classes >= 12 and len({piece.mask for piece in self.component.pieces}) > 1

    def blocks(self, cells: int) -> int:
        return cells * self.scale // self.block

    def boards(self, cells: int) -> tuple[int, int] | None:
        """(q, r) when a line is r boards of length q + 1 and the rest of length q.

        None when the board is no whole number of blocks, and so has no tiling.
        """
        blocks, left_over = divmod(cells * self.scale, self.block)
        return None if left_over else divmod(blocks, self.classes)

    def parts(self, cells: int) -> tuple[int, dict[int, int]]:
        """A factor, and how many small boards there are of each length. The count is the product.

        Going m at a time round a circle of N blocks makes gcd(N, m) circles. There the blocks may
        also be turned by any slot, unless they are the cells that tiles are anchored to.
        """
        if not (boards := self.boards(cells)):
            return 0, {}
        if not self.component.is_closed:
            q, r = boards
            return 1, {q: self.classes - r} | ({q + 1: r} if r else {})
        circles = gcd(self.blocks(cells), self.classes)
        turns = self.block // self.component.scale if cells else 1
        return turns, {self.blocks(cells) // circles: circles}


@cached(lambda split: split.component.size_in_bytes if split else 0)
def find_split(layout: Layout) -> Split | None:
    """How a layout falls apart, if it does: by whole posts, or else by whole cells."""
    if layout.avoided or layout.missing:
        return None
    return _split_by_posts(layout) or _split_by_cells(layout)


def _stride(masks: list[int], block: int) -> int:
    """The greatest m such that every mask touches only blocks at multiples of m."""
    return gcd(*(slot // block for mask in masks for slot in set_bits(mask)))


def _split_by_posts(layout: Layout) -> Split | None:
    """A block is the longest length that divides every post and gap."""
    if any(piece.starts is not None for piece in layout.pieces):
        return None
    masks = [piece.mask for piece in layout.pieces]
    block = _stride([mask ^ (mask << 1) for mask in masks], 1)
    classes = _stride(masks, block) if masks else 0
    if classes < 2 or (layout.overhanging and layout.scale % block):
        return None
    if block > 1 and layout.overlapping and layout.is_closed:
        return None  # With no end to align them, tiles that overlap may begin within a block.
    step = block * classes
    pieces = tuple(
        piece._replace(mask=sum(1 << i // step for i in set_bits(piece.mask) if i % step == 0))
        for piece in layout.pieces
    )
    component = layout._replace(scale=1, pieces=pieces, rows=1)
    return Split(classes, block, layout.scale, component, tuple(range(len(pieces))))


def _split_by_cells(layout: Layout) -> Split | None:
    """A block is a cell, and a piece counts once for each offset at which it may start."""
    scale = layout.scale
    offsets = [range(scale) if p.starts is None else sorted(p.starts) for p in layout.pieces]
    if scale == 1 or layout.rows > 1:
        return None
    if sum(map(len, offsets)) * (layout.longest + scale) > _MOST_ANCHORED_SLOTS:
        return None
    anchored = [(i, offset) for i, allowed in enumerate(offsets) for offset in allowed]
    masks = [layout.pieces[i].mask << offset for i, offset in anchored]
    classes = _stride(masks, scale)
    if classes < 2:
        return None
    pieces = []
    for (i, offset), mask in zip(anchored, masks, strict=True):
        slots = (slot // scale // classes * scale + slot % scale for slot in set_bits(mask))
        contracted = sum(1 << slot for slot in slots) >> offset
        pieces.append(layout.pieces[i]._replace(mask=contracted, starts=frozenset([offset])))
    origins = tuple(i for i, _ in anchored)
    return Split(classes, scale, scale, layout._replace(pieces=tuple(pieces)), origins)


def spread(component: Layout, classes: int) -> Layout:
    """The layout that falls into this many boards of a split's component, a cell to a block."""
    scale = component.scale

    def spread_out(piece: Piece) -> Piece:
        offset = min(piece.starts or [0])
        slots = (s // scale * classes * scale + s % scale for s in set_bits(piece.mask << offset))
        return piece._replace(mask=sum(1 << slot for slot in slots) >> offset)

    return component._replace(pieces=tuple(map(spread_out, component.pieces)))
