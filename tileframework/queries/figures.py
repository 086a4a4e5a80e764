"""From words and tilings to what `render` draws."""

from collections.abc import Iterable

from tileframework.engine.boards.layout import lay_out
from tileframework.engine.tilings.words import Tiling, line_of, tiling_of
from tileframework.model.boards import Strip
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.render.figures import Figure, Placed, figure_of
from tileframework.render.plans import Gallery, Plan, plans_of
from tileframework.render.svg import svg
from tileframework.render.tiling_scene import gallery_scene


def with_plain_ends(tile_set: TileSet) -> TileSet:
    board = Strip(rows=tile_set.board.rows)
    return tile_set.model_copy(update={"board": board, "overhanging": False})


def tiling_plans(
    tile_set: TileSet, tilings: Iterable[Tiling], limits: Limits, hint: str = ""
) -> list[Plan]:
    layout = lay_out(tile_set, limits)
    pieces, names = layout.pieces, layout.names(tile_set.symbols)

    def figure(tiling: Tiling) -> Figure:
        placed = (
            Placed(pieces[p].tile, color, at, pieces[p].mask) for p, at, color in tiling.tiles
        )
        caption = line_of(tiling, layout, names)
        return figure_of(tile_set, placed, tiling.length, layout.scale, caption, limits)

    return plans_of(map(figure, tilings), limits, hint)


def word_plans(
    tile_set: TileSet, words: Iterable[str], limits: Limits, hint: str = ""
) -> list[Plan]:
    layout = lay_out(tile_set, limits)
    names = layout.names(tile_set.symbols)
    return tiling_plans(tile_set, (tiling_of(word, layout, names) for word in words), limits, hint)


def words_svg(
    tile_set: TileSet, words: Iterable[str], remark: str = "", *, are_metatiles: bool = False
) -> str | None:
    """A picture of these tilings for a result's `_repr_svg_`, or None if it would be too large."""
    try:
        tile_set = with_plain_ends(tile_set) if are_metatiles else tile_set
        plans = word_plans(tile_set, words, Limits.from_environment())
    except LimitExceededError:
        return None
    return svg(gallery_scene(Gallery(plans, remark=remark)))
