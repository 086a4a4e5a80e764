"""A tiling's rank is the number of tilings that come before it.

Sheets come in their order. Within one, words are compared letter by letter: by the order of the
pieces, and then by colour.
"""

from collections.abc import Iterable, Iterator, Sequence
from heapq import merge

from gmpy2 import mpz

from tileframework.engine.boards.digraph import NO_PIECE
from tileframework.engine.boards.ends import cells_left
from tileframework.engine.tilings.partial import Choice, PartialTiling, Sheet
from tileframework.engine.tilings.words import Tiling


def _weight(choices: Iterable[Choice]) -> int:
    return sum(choice.colors * choice.ways for choice in choices)


def rank(sheets: Iterable[Sheet], tiling: Tiling) -> int | None:
    """The rank, from 0, of a tiling whose colours are stated, if exact sheets hold it."""
    earlier = 0
    for sheet in sheets:
        total = sheet.total()
        if total and sheet.seam == tiling.seam and (found := _rank(sheet, tiling)) is not None:
            return earlier + found
        earlier += total
    return None


def _rank(sheet: Sheet, tiling: Tiling) -> int | None:
    """`others` counts the completions of the other classes, which every choice here shares."""
    partial, total, before = PartialTiling(sheet), mpz(sheet.total()), mpz(0)
    while choices := partial.choices():
        piece, color = NO_PIECE, 1
        if choices[0].piece != NO_PIECE and len(partial.tiles) < len(tiling.tiles):
            tile = tiling.tiles[len(partial.tiles)]
            piece, color = tile.piece, tile.color or 1
        index = next((i for i, c in enumerate(choices) if _suits(sheet, c, piece, tiling)), None)
        if index is None:
            return None
        others = total // _weight(choices) if len(sheet.sizes) > 1 else 1
        before += others * (_weight(choices[:index]) + (color - 1) * choices[index].ways)
        total = others * choices[index].ways
        partial.place(choices[index], color)
    is_whole = len(partial.tiles) == len(tiling.tiles)
    return int(before) if is_whole and partial.completed().length == tiling.length else None


def _suits(sheet: Sheet, choice: Choice, piece: int, tiling: Tiling) -> bool:
    """Whether a choice has this piece, and no wrong guess at where the board ends."""
    if choice.piece != piece:
        return False
    left = cells_left(sheet.digraph.nodes[choice.front.node])
    return left is None or choice.front.cells + left == tiling.length


def _growing(partial: PartialTiling, position: int) -> Iterator[int]:
    """Complete an empty tiling as the one of this rank, and say how far it has got."""
    total, before = mpz(partial.sheet.total()), mpz(position)
    while choices := partial.choices():
        others = total // _weight(choices)
        for choice in choices:
            total = others * choice.ways
            if before < total * choice.colors:
                break
            before -= total * choice.colors
        color, before = divmod(before, total)
        partial.place(choice, int(color) + 1)
        yield -choice.front.left


def unrank(sheet: Sheet, positions: Sequence[int]) -> list[PartialTiling]:
    """The tilings of an exact sheet that have these ranks, each less than its count.

    They grow side by side, so that one pass through the table of completions serves them all.
    """
    tilings = [PartialTiling(sheet) for _ in positions]
    for _ in merge(*map(_growing, tilings, positions)):
        pass
    return tilings
