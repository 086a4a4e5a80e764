"""Words such as `SFSFF`, which list a tiling's tiles by their left ends."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tileframework.engine.boards.digraph import EMPTY, place
from tileframework.engine.boards.layout import Layout
from tileframework.model.errors import shorten, suggestion
from tileframework.model.numbers import decimal, from_decimal
from tileframework.model.scanner import pointing_at


class Placement(NamedTuple):
    """One tile of a tiling: its index, its first slot, and its colour from 1 (0 if unstated)."""

    piece: int
    slot: int
    color: int = 0


def separator(symbols: Sequence[str]) -> str:
    """Symbols run together when each has one letter, since only then is there one reading."""
    return "" if all(sum(map(str.isalpha, symbol)) == 1 for symbol in symbols) else " "


def spell(tiles: Iterable[tuple[int, int]], symbols: Sequence[str]) -> str:
    """The word for (piece, colour) pairs. A stated colour follows in brackets, as in `S[2]`."""
    return separator(symbols).join(
        f"{symbols[piece]}[{decimal(color)}]" if color else symbols[piece] for piece, color in tiles
    )


def _letters(word: str, symbols: Sequence[str]) -> Iterator[tuple[int, str, str | None]]:
    """Each symbol of a word, with its index in the text and its colour."""
    if separator(symbols):
        known = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True)))
        symbol = rf"(?:{known})(?![\d_'])|[\w']+|\S"
    else:
        others = re.escape("".join({c for symbol in symbols for c in symbol[1:]}))
        symbol = rf"\S[\d_'{others}]*"
    for match in re.finditer(rf"({symbol})(?:\[([0-9]+)\])?", word):
        yield match.start(), match[1], match[2]


def read_word(word: str, layout: Layout, symbols: Sequence[str]) -> list[Placement]:
    """The tiling that a word spells, or an error that points at where the word goes wrong."""
    index_of = {symbol: index for index, symbol in enumerate(symbols)}
    node, slot, tiling = EMPTY, 0, list[Placement]()
    for at, symbol, color_text in _letters(word, symbols):
        if symbol not in index_of:
            problem = f"no tile has the symbol '{shorten(symbol)}'{suggestion(symbol, symbols)}"
            raise pointing_at(word, at, problem)
        piece = layout.pieces[index_of[symbol]]
        name = f"tile {len(tiling) + 1} of the word, {symbol},"
        color = from_decimal(color_text or "0")
        if color_text and not 1 <= color <= piece.colors:
            raise pointing_at(word, at, f"{name} has colours 1 to {decimal(piece.colors)}")
        if not piece.may_start(node[0]):
            cell = slot // layout.scale + 1
            raise pointing_at(word, at, f"{name} may not start at that offset in cell {cell}")
        if overlap := node[1] & piece.mask:
            cell = (slot + (overlap & -overlap).bit_length() - 1) // layout.scale + 1
            raise pointing_at(word, at, f"{name} overlaps an earlier tile in cell {cell}")
        tiling.append(Placement(index_of[symbol], slot, color))
        node, gained = place(node, piece.mask, layout.scale)
        slot += gained
    if node != EMPTY:
        cell = slot // layout.scale + 1
        raise pointing_at(word, len(word), f"the word ends, but cell {cell} is not yet covered")
    return tiling


def board_length(tiling: Iterable[Placement], layout: Layout) -> int:
    """The number of cells that a tiling covers."""
    return sum(layout.pieces[tile.piece].mask.bit_count() for tile in tiling) // layout.scale


def cut_into_metatiles(tiling: Iterable[Placement], layout: Layout) -> list[list[Placement]]:
    """A metatile begins wherever a tile starts on a cell boundary that no earlier tile passes."""
    metatiles: list[list[Placement]] = []
    reach = 0
    for tile in tiling:
        if tile.slot == reach and reach % layout.scale == 0:
            metatiles.append([])
        metatiles[-1].append(tile)
        reach = max(reach, tile.slot + layout.pieces[tile.piece].mask.bit_length())
    return metatiles
