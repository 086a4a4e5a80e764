"""What a paper would call a tile, and a board."""

from collections.abc import Sequence

from tileframework.model.boards import Board, cell_text
from tileframework.model.errors import shorten
from tileframework.model.numbers import decimal, fraction_text
from tileframework.model.tiles import Comb, Fence, Omino, Polyomino, Shape, Tile, TileSet

_LETTERS = {
    "tromino": {"XX/X.": "L"},
    "tetromino": {"XXX/.X.": "T", "XXX/X..": "L", ".XX/XX.": "S"},
    "pentomino": {
        ".XX/XX./.X.": "F",
        "XXXX/X...": "L",
        "XXX./..XX": "N",
        "XXX/XX.": "P",
        "XXX/.X./.X.": "T",
        "X.X/XXX": "U",
        "XXX/X../X..": "V",
        "X../XX./.XX": "W",
        ".X./XXX/.X.": "X",
        "XXXX/.X..": "Y",
        "XX./.X./.XX": "Z",
    },
}


def tile_name(tile: Tile, *, plural: bool = False) -> str:
    """
    >>> tile_name(Fence(width="1/2", gap=1, colors=2, starts=[0]))
    '(1/2,1)-fence in 2 colours starting at offset 0'
    """
    lengths = "" if isinstance(tile, Polyomino) else ",".join(map(fraction_text, tile.pattern))
    match tile:
        case Polyomino():
            name = _polyomino_name(tile.picture)
        case Omino():
            name = "half-square" if lengths == "1/2" else f"{lengths}-omino"
        case Fence():
            name = f"({lengths.rpartition(',')[0]})-fence"
        case Comb():
            name = f"({lengths};{decimal(tile.teeth)})-comb"
        case Shape():
            name = f"shape({lengths})"
        case _:
            name = tile.kind
    if plural:
        name = f"{name} tiles" if name[-1] == ")" else name + ("es" if name[-1] == "o" else "s")
    if tile.turning != "free":
        name = f"{tile.turning.replace('_', '-')} {name}"
    if tile.colors > 1:
        name += f" in {shorten(decimal(tile.colors), 40)} colours"
    if tile.starts:
        name += f" starting at offset {' or '.join(map(fraction_text, tile.starts))}"
    return name


def _polyomino_name(picture: str) -> str:
    """
    >>> _polyomino_name("XX/X."), _polyomino_name("XXX/XXX"), _polyomino_name("X.X/.X.")
    ('L-tromino', '2×3 rectangle', 'polyomino(X.X/.X.)')
    """
    for size, pictures in _LETTERS.items():
        if picture in pictures:
            return f"{pictures[picture]}-{size}"
    if "." not in picture:
        rows = picture.split("/")
        return f"{len(rows)}×{len(rows[0])} rectangle"
    return f"polyomino({shorten(picture)})"


def kinds(tile_set: TileSet) -> str:
    """
    >>> kinds(TileSet(tiles=[Omino(width=3), Fence(width=1, gap=1)]))
    '3-ominoes and (1,1)-fences'
    """
    if len(tile_set.tiles) > 4:
        return f"{len(tile_set.tiles)} kinds of tile"
    return listed([tile_name(tile, plural=True) for tile in tile_set.tiles])


def board_name(board: Board) -> str:
    """
    >>> from tileframework.model.boards import Circle, Line, Strip
    >>> board_name(Line()), board_name(Strip(rows=3, missing=[(1, 1)])), board_name(Circle())
    ('an n-board', 'a 3×n board without the cell (1,1)', 'a circle of n cells')
    """
    rows = decimal(board.rows)
    if board.rows == 1:
        name = "a circle of n cells" if board.is_closed else "an n-board"
    else:
        is_eight_or_eleven = rows[0] == "8" or (rows[:2] in ("11", "18") and len(rows) % 3 == 2)
        name = f"{'an' if is_eight_or_eleven else 'a'} {rows}×n board"
        name += " with its ends joined" * board.is_closed
    if cells := [cell_text(cell) for cell in board.missing]:
        name += f" without the cell{'s' * (len(cells) > 1)} {listed(cells)}"
    return name


def rules(tile_set: TileSet) -> str:
    """What follows the name of the board, if anything.

    >>> rules(TileSet(tiles=[Omino(width=2)], avoiding=["RR"], overlapping=True))
    ', with restricted overlap, avoiding RR'
    """
    said = (
        "with restricted overlap" * tile_set.overlapping,
        "where tiles may hang over the right end" * tile_set.overhanging,
        f"avoiding {listed(tile_set.avoiding)}" * bool(tile_set.avoiding),
    )
    return "".join(f", {rule}" for rule in said if rule)


def tilings_name(tile_set: TileSet, by: str = "board") -> str:
    """What a count of index n counts.

    >>> tilings_name(TileSet(tiles=[Omino(width=2)], board="circle"), "tiles")
    'tilings that use n tiles, on a circle of any number of cells'
    """
    board = board_name(tile_set.board)
    if by == "board":
        return f"tilings of {board}{rules(tile_set)}"
    board = board.replace("an n-board", "a board").replace("×n", "-row")
    where = f", on {board.replace('n cells', 'any number of cells')}" * bool(tile_set.board.clauses)
    return f"tilings that use n tiles{where}{rules(tile_set)}"


def listed(items: Sequence[str], last: str = "and") -> str:
    """
    >>> listed("a"), listed("ab"), listed("abc", "or")
    ('a', 'a and b', 'a, b or c')
    """
    return f" {last} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))


def legend(tile_set: TileSet) -> str:
    """Each tile's symbol and name."""
    named = zip(tile_set.symbols, tile_set.tiles, strict=True)
    return ", ".join(f"{symbol} = {tile_name(tile)}" for symbol, tile in named)
