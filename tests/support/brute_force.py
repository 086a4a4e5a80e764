"""Tilings by direct enumeration on intervals of exact width. It shares no code with the engine."""

from collections import Counter
from fractions import Fraction
from math import prod


def segments(tile):
    match tile.kind:
        case "square":
            return [Fraction(1)]
        case "domino":
            return [Fraction(2)]
        case "omino":
            return [tile.width]
        case "fence":
            return [tile.width, tile.gap, tile.width]
        case "comb":
            return ([tile.width, tile.gap] * tile.teeth)[:-1]
    return list(tile.segments)


def posts(tile, left):
    """The intervals that a tile covers when its left end is at `left`."""
    found = []
    for index, width in enumerate(segments(tile)):
        if index % 2 == 0:
            found.append((left, left + width))
        left += width
    return found


def _walk(tile_set, length, most_tiles):
    """Each partial tiling that covers a whole number of cells exactly, with that number."""

    def extend(placed, ahead, edge):
        for start, end in sorted(ahead):
            if start == edge:
                edge = end
        ahead = [(start, end) for start, end in ahead if start > edge]
        if not ahead and edge.denominator == 1:
            yield placed, int(edge)
        if len(placed) == most_tiles:
            return
        for index, tile in enumerate(tile_set.tiles):
            new = posts(tile, edge)
            if tile.starts is not None and edge % 1 not in tile.starts:
                continue
            if length is not None and new[-1][1] > length:
                continue
            if not any(a < d and c < b for a, b in new for c, d in ahead):
                yield from extend((*placed, (index, edge)), ahead + new, edge)

    return extend((), [], Fraction(0))


def tilings(tile_set, n, by="board"):
    """Each uncoloured tiling, as (tile index, left end) pairs from left to right."""
    if by == "board":
        return [placed for placed, cells in _walk(tile_set, n, None) if cells == n]
    return [placed for placed, _ in _walk(tile_set, None, n) if len(placed) == n]


def colorings(tile_set, tiling):
    return prod(tile_set.tiles[index].colors for index, _ in tiling)


def count(tile_set, n, by="board"):
    return sum(colorings(tile_set, tiling) for tiling in tilings(tile_set, n, by))


def word(tile_set, tiling):
    symbols = tile_set.symbols
    return "".join(symbols[index] for index, _ in tiling)


def cut(tile_set, tiling):
    """A tiling's metatiles."""
    parts, reach = [], 0
    for index, left in tiling:
        if left.denominator == 1 and reach <= left:
            parts.append([])
        parts[-1].append((index, left))
        reach = max(reach, posts(tile_set.tiles[index], left)[-1][1])
    return parts


def metatiles(tile_set, length):
    return [t for t in tilings(tile_set, length) if len(cut(tile_set, t)) == 1]


def row(tile_set, n, marked, by="board"):
    """The tilings by how many of their tiles have an index in `marked`, from k = 0 to n or more."""
    found = Counter()
    for tiling in tilings(tile_set, n, by):
        found[sum(index in marked for index, _ in tiling)] += colorings(tile_set, tiling)
    return [found[k] for k in range(max([n, *found]) + 1)]


def fibonacci(n):
    """The paper's f(n) = F(n+1), from GMP."""
    from gmpy2 import fib

    return int(fib(n + 1))
