"""The bijection of Lemma 1 and Theorem 3, between a tiling and those of its residue classes.

Board j takes blocks j, j + m, j + 2m, … of the whole. Tiles keep their indices and colours.
"""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import groupby
from operator import attrgetter
from typing import Any

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.residues import Split, find_split
from tileframework.engine.tilings.words import Placement
from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.numbers import fraction_text
from tileframework.model.tiles import TileSet


def _split_of(layout: Layout) -> Split:
    if not layout.is_plain_line:
        raise InvalidInputError(
            "tilings are split and spliced only on a plain line", field="tile_set"
        )
    if split := find_split(layout):
        return split
    raise InvalidInputError("these tiles do not fall into residue classes", field="tile_set")


def class_layout(layout: Layout) -> Layout:
    """What each piece becomes on the small boards, in the order of the whole layout.

    That is one shape wherever it starts: a shift within a cell moves a slot by at most one cell,
    which would take it out of its class.
    """
    split = _split_of(layout)
    pieces = list(layout.pieces)
    for origin, piece in zip(split.origins, split.component.pieces, strict=True):
        pieces[origin] = pieces[origin]._replace(mask=piece.mask)
    return Layout(split.component.scale, tuple(pieces))


def class_tiles(tile_set: TileSet, layout: Layout) -> TileSet:
    """The tiles of the small boards, under the symbols of those that they come from."""
    small = class_layout(layout)
    tiles = []
    for symbol, piece in zip(small.names(tile_set.symbols), small.pieces, strict=True):
        tile = tile_set.tiles[piece.tile]
        runs = groupby(reversed(f"{piece.mask:b}"))
        segments = [Fraction(len(list(run)), small.scale) for _, run in runs]
        starts = None if piece.starts is None else tile.starts
        tiles.append(_shape(segments) | {"symbol": symbol, "colors": tile.colors, "starts": starts})
    return TileSet.model_validate({"tiles": tiles})


def _shape(segments: list[Fraction]) -> dict[str, Any]:
    match segments:
        case [1]:
            return {"kind": "square"}
        case [2]:
            return {"kind": "domino"}
        case [width]:
            return {"kind": "omino", "width": width}
        case [width, gap, last] if width == last:
            return {"kind": "fence", "width": width, "gap": gap}
    return {"kind": "shape", "segments": segments}


def split_tiling(tiling: Iterable[Placement], layout: Layout) -> list[list[Placement]]:
    """The tiling of each residue class, in slots of its own board."""
    split = _split_of(layout)
    boards: list[list[Placement]] = [[] for _ in range(split.classes)]
    for tile in tiling:
        block, offset = divmod(tile.slot, split.block)
        cell, residue = divmod(block, split.classes)
        boards[residue].append(tile._replace(slot=cell * split.component.scale + offset))
    return boards


def splice_tilings(boards: Sequence[Sequence[Placement]], layout: Layout) -> list[Placement]:
    """The inverse of `split_tiling`, or an error if the boards do not make up a whole one."""
    split, small = _split_of(layout), class_layout(layout)
    areas = (sum(small.pieces[tile.piece].mask.bit_count() for tile in board) for board in boards)
    _check_lengths([area // small.scale for area in areas], split)
    tiling = []
    for residue, board in enumerate(boards):
        for tile in board:
            cell, offset = divmod(tile.slot, small.scale)
            block = cell * split.classes + residue
            tiling.append(tile._replace(slot=block * split.block + offset))
    return sorted(tiling, key=attrgetter("slot"))


def _check_lengths(lengths: list[int], split: Split) -> None:
    cells = Fraction(sum(lengths) * split.block, split.scale)
    shown = shorten(", ".join(map(str, lengths)))
    if len(lengths) != split.classes:
        problem = f"these tiles need {split.classes} boards, one for each class, not {len(lengths)}"
    elif lengths != sorted(lengths, reverse=True) or lengths[0] > lengths[-1] + 1:
        problem = f"the lengths are {shown}, but may differ only by 1, with the longer ones first"
    elif cells.denominator != 1:
        problem = f"the lengths {shown} make {fraction_text(cells)} cells, not a whole number"
    else:
        return
    raise InvalidInputError(f"boards: {problem}", field="boards")
