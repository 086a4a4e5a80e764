"""Figures of the engine's tilings of a line."""

from collections.abc import Iterable, Sequence

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.tilings.words import Placement, board_length, spell
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.render.figures import Figure, Placed, figure_of
from tileframework.render.plans import Gallery, Plan, plans_of

__all__ = ["Gallery", "strips_of"]


def strips_of(
    tile_set: TileSet, tilings: Iterable[Sequence[Placement]], limits: Limits, hint: str = ""
) -> list[Plan]:
    layout = lay_out(tile_set, limits)

    def figure(tiling: Sequence[Placement]) -> Figure:
        placed = (Placed(t.piece, t.color, t.slot, layout.pieces[t.piece].mask) for t in tiling)
        word = spell(((tile.piece, tile.color) for tile in tiling), tile_set.symbols)
        return figure_of(tile_set, placed, board_length(tiling, layout), layout.scale, word, limits)

    return plans_of(map(figure, tilings), limits, hint)
