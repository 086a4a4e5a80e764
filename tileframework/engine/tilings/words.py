"""Words such as `SFSFF`, which list a tiling's tiles by their first slots.

Where a word alone does not fix the tiling, a note follows it. `DS@X` says which slots are covered
from across a circle's join, and `CS@4` how long a board with special ends is.
"""

import re
from collections.abc import Iterable, Sequence
from itertools import cycle, islice
from typing import NamedTuple

from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.line import leading_ones
from tileframework.model.errors import invalid_within, shorten, suggestion
from tileframework.model.numbers import decimal, from_decimal
from tileframework.model.scanner import pointing_at
from tileframework.model.symbols import letters, separator


class Placement(NamedTuple):
    """One tile of a tiling: its piece, its first slot, and its colour from 1 (0 if unstated)."""

    piece: int
    slot: int
    color: int = 0


class Tiling(NamedTuple):
    tiles: Sequence[Placement]
    length: int
    seam: int = 0
    """On a circle, the mask of the slots that tiles cover after they cross the join."""


def spell(tiles: Iterable[tuple[int, int]], names: Sequence[str]) -> str:
    """The word for (piece, colour) pairs. A stated colour follows in brackets, as in `S[2]`."""
    return separator(names).join(
        f"{names[piece]}[{decimal(color)}]" if color else names[piece] for piece, color in tiles
    )


def word_of(tiles: Iterable[Placement], names: Sequence[str]) -> str:
    return spell(((tile.piece, tile.color) for tile in tiles), names)


def line_of(tiling: Tiling, layout: Layout, names: Sequence[str]) -> str:
    """The word, and its note if it needs one. `read_line` is the inverse."""
    word = word_of(tiling.tiles, names)
    if tiling.seam:
        return f"{word}@{f'{tiling.seam:b}'[::-1].translate(str.maketrans('01', '.X'))}"
    if (
        layout.has_special_ends
        and _length_from_area((t.piece for t in tiling.tiles), layout) is None
    ):
        return f"{word}@{tiling.length}"
    return word


def _length_from_area(pieces: Iterable[int], layout: Layout) -> int | None:
    """The length of the only board with special ends that these pieces could cover."""
    if layout.overlapping or layout.overhanging:
        return None
    area = sum(layout.pieces[piece].mask.bit_count() for piece in pieces)
    least, hole = area // layout.scale, layout.scale // layout.rows
    lengths = [
        length
        for length in range(least, least + len(layout.missing) + 1)
        if length * layout.scale - hole * len(layout.missing_from(length)) == area
    ]
    return None if len(lengths) > 1 else lengths[0] if lengths else least


def tiling_of(
    word: str, layout: Layout, names: Sequence[str], field: str = "word", place: str = ""
) -> Tiling:
    """The tiling in a field of a query. A tile's only colour is never stated."""
    with invalid_within(place, field=field):
        tiling = read_line(word, layout, names)
    tiles = [t if layout.pieces[t.piece].colors > 1 else Placement(*t[:2]) for t in tiling.tiles]
    return tiling._replace(tiles=tiles)


def read_line(line: str, layout: Layout, names: Sequence[str]) -> Tiling:
    """The tiling that a line spells, or an error that points at where the line goes wrong."""
    word = line.partition("@")[0]
    read = _read_letters(line, word, layout, names)
    seam, length = _read_note(line, len(word), [piece for _, piece, _ in read], layout)
    scale, end = layout.scale, None if length is None else length * layout.scale
    holes = layout.slots_of(layout.missing_from(length or 0))
    slot = first = leading_ones(seam | holes)
    filled, holes, tiles = seam >> slot, holes >> slot, list[Placement]()
    for at, index, color in read:
        piece = layout.pieces[index]
        why = ""
        if end is not None and slot + (1 if layout.overhanging else piece.mask.bit_length()) > end:
            why = "passes the end of the board"
        elif not piece.may_start(slot % scale):
            where = "at that offset in " * (layout.rows == 1) or "in "
            why = f"may not start {where}{_cell(slot, layout)}"
        elif (clash := filled & piece.mask) and not layout.overlapping:
            why = f"overlaps an earlier tile in {_cell(slot + leading_ones(~clash), layout)}"
        elif (clash := holes & piece.mask) and not layout.overhanging:
            why = f"lies on the missing {_cell(slot + leading_ones(~clash), layout)}"
        if why:
            raise pointing_at(line, at, f"tile {len(tiles) + 1} of the word, {names[index]}, {why}")
        tiles.append(Placement(index, slot, color))
        gained = leading_ones((filled := filled | piece.mask) | holes)
        slot, filled, holes = slot + gained, filled >> gained, holes >> gained
    if end is None:
        end = slot - first
        is_whole = end % scale == 0 and filled == seam >> first and bool(tiles or not seam)
        if seam and not (is_whole and tiles[-1].slot < end):
            raise pointing_at(line, len(word), "other slots than these are covered across the join")
    else:
        is_whole = slot >= end
    if not is_whole:
        hint = "; say what crosses the join, as in DS@X" * layout.is_closed
        raise pointing_at(
            line, len(word), f"the word ends, but {_cell(slot, layout)} is not yet covered{hint}"
        )
    _check_avoided(line, read, layout, names)
    return Tiling(tiles, end // scale, seam)


def _cell(slot: int, layout: Layout) -> str:
    column, offset = divmod(slot, layout.scale)
    return f"cell {column + 1}" if layout.rows == 1 else f"cell ({offset + 1},{column + 1})"


_Letter = tuple[int, int, int]
"""An index into the text, a piece, and a colour."""


def _read_letters(line: str, word: str, layout: Layout, names: Sequence[str]) -> list[_Letter]:
    index_of, read = {name: index for index, name in enumerate(names)}, list[_Letter]()
    for at, name, color_text in letters(word, names):
        if name not in index_of:
            ways = [other for other in names if other.startswith((f"{name}:", f"{name[0]}:"))]
            why = f"no tile has the symbol '{shorten(name)}'{suggestion(name, names)}"
            raise pointing_at(
                line, at, f"say which way each tile lies, as in {', '.join(ways)}" if ways else why
            )
        colors, color = layout.pieces[index_of[name]].colors, from_decimal(color_text or "0")
        if color_text and not 1 <= color <= colors:
            why = f"tile {len(read) + 1} of the word, {name}, has colours 1 to {decimal(colors)}"
            raise pointing_at(line, at, why)
        read.append((at, index_of[name], color))
    return read


def _read_note(line: str, at: int, pieces: list[int], layout: Layout) -> tuple[int, int | None]:
    """The seam, and the board's length if the word cannot be followed without it."""
    note = line[at + 1 :].strip()
    if at == len(line):
        length = _length_from_area(pieces, layout) if layout.has_special_ends else None
        if length is None and layout.has_special_ends:
            raise pointing_at(line, at, "the word alone does not fix the board's length; add @N")
        return 0, length
    if layout.is_closed and re.fullmatch("[X.]+", note):
        return int(note[::-1].translate(str.maketrans(".X", "01")), 2), None
    if layout.has_special_ends and re.fullmatch("[0-9]{1,9}", note):
        if int(note) > len(pieces) * layout.longest + len(layout.missing):
            raise pointing_at(line, at + 1, "the word is too short to cover this board")
        return 0, int(note)
    if layout.is_closed:
        raise pointing_at(line, at + 1, "expected the slots covered across the join, as in @X.X")
    why = "expected the board's length" if layout.has_special_ends else "this board takes no note"
    raise pointing_at(line, at + layout.has_special_ends, why)


def _check_avoided(line: str, read: list[_Letter], layout: Layout, names: Sequence[str]) -> None:
    for avoided in sorted(layout.avoided):
        stretch = islice(cycle(read), len(read) + (len(avoided) - 1) * layout.is_closed)
        text = "".join(chr(piece) for _, piece, _ in stretch)
        if (index := text.find("".join(map(chr, avoided)))) >= 0:
            shown = shorten(spell(((piece, 0) for piece in avoided), names))
            raise pointing_at(line, read[index][0], f"the tiles avoid {shown}")


def cut_into_metatiles(tiling: Tiling, layout: Layout) -> list[list[Placement]]:
    """A metatile begins after each cell boundary that no tile passes. A circle may have none."""
    parts: list[list[Placement]] = [[]]
    reach = tiling.seam.bit_length()
    for tile in tiling.tiles:
        if reach <= tile.slot - tile.slot % layout.scale:
            parts.append([])
        parts[-1].append(tile)
        reach = max(reach, tile.slot + layout.pieces[tile.piece].mask.bit_length())
    before_first_cut, *metatiles = parts
    if metatiles:
        metatiles[-1] += before_first_cut
    return metatiles
