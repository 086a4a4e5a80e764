"""What a paper would call a tile."""

from tileframework.model.numbers import decimal, fraction_text
from tileframework.model.tiles import Comb, Fence, Omino, Shape, Tile, TileSet


def tile_name(tile: Tile) -> str:
    """
    >>> tile_name(Fence(width="1/2", gap=1, colors=2, starts=[0]))
    '(1/2,1)-fence in 2 colours starting at offset 0'
    """
    lengths = ",".join(map(fraction_text, tile.pattern))
    match tile:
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
    if tile.colors > 1:
        name += f" in {decimal(tile.colors)} colours"
    if tile.starts:
        name += f" starting at offset {' or '.join(map(fraction_text, tile.starts))}"
    return name


def legend(tile_set: TileSet) -> str:
    """Each tile's symbol and name."""
    named = zip(tile_set.symbols, tile_set.tiles, strict=True)
    return ", ".join(f"{symbol} = {tile_name(tile)}" for symbol, tile in named)
