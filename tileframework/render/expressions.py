"""A tile set as the expression that states it."""

from tileframework.model.numbers import decimal, fraction_text
from tileframework.model.tiles import Polyomino, Tile, TileSet

_ARGUMENTS = ("width", "gap", "teeth")


def expression_of(tile_set: TileSet) -> str | None:
    """None if a tile has `starts`, which only a family or a file can give it.

    >>> tiles = [{"kind": "square", "colors": 2}, {"kind": "fence", "width": 1, "gap": "1/2"}]
    >>> expression_of(TileSet(tiles=tiles, board="circle"))
    '2*square + fence(1,1/2) on circle'
    """
    # Written out and read back, a plugin's own classes become the plain kinds.
    tiles = TileSet.model_validate(tile_set.model_dump()).tiles
    if any(tile.starts for tile in tiles):
        return None
    return f"{' + '.join(map(_term, tiles))} {tile_set.clauses}".rstrip()


def _term(tile: Tile) -> str:
    fields = dict(tile)
    numbers = fields.get("segments") or [fields[name] for name in _ARGUMENTS if name in fields]
    arguments = (
        tile.picture if isinstance(tile, Polyomino) else ",".join(map(fraction_text, numbers))
    )
    parts = (
        f"{tile.symbol}=" * bool(tile.symbol),
        f"{decimal(tile.colors)}*" * (tile.colors > 1),
        f"{tile.turning} " * (tile.turning != "free"),
        tile.kind,
        f"({arguments})" * bool(arguments),
    )
    return "".join(parts)
