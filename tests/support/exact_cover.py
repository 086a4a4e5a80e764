"""Tilings of any board, by trying sets of placements. It shares no code with the engine."""

from fractions import Fraction
from math import lcm, prod
from typing import NamedTuple

from support import brute_force


class Put(NamedTuple):
    """A tile, and the (column, row) of each unit that it covers, its first one first."""

    tile: int
    units: tuple


def units_to_a_cell(tile_set):
    flat = [tile for tile in tile_set.tiles if tile.kind != "polyomino"]
    lengths = [x for tile in flat for x in (*brute_force.segments(tile), *(tile.starts or ()))]
    return lcm(*(length.denominator for length in lengths))


def _shapes(tile, rows, fine):
    if tile.kind == "polyomino":
        lines = tile.picture.split("/")
        points = {
            complex(x, y) for y, line in enumerate(lines) for x, c in enumerate(line) if c == "X"
        }
    else:
        points = {
            x for a, b in brute_force.posts(tile, 0) for x in range(int(a * fine), int(b * fine))
        }
    turns = [1] if rows == 1 or tile.turning == "fixed" else [1, 1j, -1, -1j]
    images = [{complex(point * turn) for point in points} for turn in turns]
    if rows > 1 and tile.turning == "free":
        images += [{point.conjugate() for point in image} for image in images]
    ordered = (sorted((int(point.real), int(point.imag)) for point in image) for image in images)
    return {tuple((x - image[0][0], y - image[0][1]) for x, y in image) for image in ordered}


def _board(tile_set, n, fine):
    gone = {(c - 1 if c > 0 else n + c, r - 1) for r, c in tile_set.board.missing}
    units = ((x, y) for x in range(n * fine) for y in range(tile_set.board.rows))
    return [(x, y) for x, y in units if (x // fine, y) not in gone]


def _covers(tile_set, n):
    fine, rows, is_closed = units_to_a_cell(tile_set), tile_set.board.rows, tile_set.board.is_closed
    board = _board(tile_set, n, fine)
    starting = {unit: [] for unit in board}
    for index, tile in enumerate(tile_set.tiles):
        for shape in _shapes(tile, rows, fine):
            for x, y in board:
                units = [
                    ((x + dx) % (n * fine) if is_closed else x + dx, y + dy) for dx, dy in shape
                ]
                may_start = tile.starts is None or Fraction(x, fine) % 1 in tile.starts
                if may_start and (tile_set.overhanging or starting.keys() >= set(units)):
                    starting[x, y].append(Put(index, tuple(units)))
    return (_overlapping if tile_set.overlapping else _exact)(board, starting)


def _exact(board, starting):
    """The first bare unit must be covered by one of the placements that hold it."""
    puts = [
        put for some in starting.values() for put in some if len({*put.units}) == len(put.units)
    ]
    holding = {unit: [put for put in puts if unit in put.units] for unit in board}

    def extend(chosen, covered):
        bare = next((unit for unit in board if unit not in covered), None)
        if bare is None:
            yield tuple(sorted(chosen, key=lambda put: put.units[0]))
        for put in holding.get(bare, ()):
            if covered.isdisjoint(put.units):
                yield from extend((*chosen, put), covered.union(put.units))

    return extend((), frozenset())


def _overlapping(board, starting):
    """Each unit is either the first of one tile, or else is shared by one or more."""

    def extend(i, chosen, firsts, shared):
        if i == len(board):
            if (firsts | shared).issuperset(board):
                yield chosen
            return
        yield from extend(i + 1, chosen, firsts, shared)
        for put in () if board[i] in shared else starting[board[i]]:
            if (own := firsts | {board[i]}).isdisjoint(put.units[1:]):
                yield from extend(i + 1, (*chosen, put), own, shared.union(put.units[1:]))

    return extend(0, (), frozenset(), frozenset())


def word(tile_set, tiling):
    return [tile_set.symbols[put.tile] for put in tiling]


def tilings(tile_set, n):
    """Each uncoloured tiling of n columns. An avoided word must have spaces between its symbols."""

    def is_allowed(tiling):
        text = f" {' '.join(word(tile_set, tiling) * (8 if tile_set.board.is_closed else 1))} "
        return not any(f" {avoided} " in text for avoided in tile_set.avoiding)

    return list(filter(is_allowed, _covers(tile_set, n)))


def colorings(tile_set, tiling):
    return prod(tile_set.tiles[put.tile].colors for put in tiling)


def metatiles(tile_set, tiling, n):
    """The words between the cell boundaries that no tile crosses, on a board of one row."""
    fine = units_to_a_cell(tile_set)
    spans = [(put.units[0][0], int(tile_set.tiles[put.tile].span * fine)) for put in tiling]
    crossed = {(x + dx) % (n * fine) for x, span in spans for dx in range(1, span)}
    cuts = [i for i, (x, _) in enumerate(spans) if x % fine == 0 and x not in crossed]
    symbols = word(tile_set, tiling) * 2
    ends = [*cuts[1:], *(len(tiling) + cut for cut in cuts[:1])]
    return [" ".join(symbols[start:end]) for start, end in zip(cuts, ends, strict=True)]
