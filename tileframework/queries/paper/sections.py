"""The sections of a report on the tiles and their metatiles."""

from collections.abc import Iterator
from typing import Any

from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.queries.derivations import Derivation
from tileframework.queries.paper.inquiry import Inquiry
from tileframework.queries.paper.wording import fraction_displays, listing, too_large
from tileframework.queries.pictures import DrawQuery
from tileframework.render import names
from tileframework.render.digraph_scene import diagram_scene
from tileframework.render.documents import (
    Block,
    Code,
    Heading,
    Illustration,
    Omission,
    Prose,
    phrase,
    prose,
)
from tileframework.render.figures import Figure, piece_figure, tile_figure
from tileframework.render.formulas import in_x
from tileframework.render.plans import Gallery, plans_of
from tileframework.render.scene import Scene
from tileframework.render.tiling_scene import gallery_scene

_PAGE = 600
_WIDEST_PICTURE = 1300
_TALLEST_GALLERY = 520
_MOST_DRAWN = 12
_MOST_NODES = 40


def _drawn(inquiry: Inquiry, tile_set: TileSet, **subject: Any) -> Gallery | None:
    return inquiry.within_room(DrawQuery(tile_set=tile_set, **subject).gallery)


def _fits(scene: Scene, tallest: float = _TALLEST_GALLERY) -> bool:
    return scene.size.real <= _WIDEST_PICTURE and scene.size.imag <= tallest


def tiles(inquiry: Inquiry) -> Iterator[Block]:
    tile_set = inquiry.tile_set
    named = zip(tile_set.tiles, tile_set.symbols, strict=True)
    kinds = [prose("the <> (<>)", names.tile_name(tile), Code(symbol)) for tile, symbol in named]
    yield Heading("The tiles")
    yield prose(
        "Let $A_n$ be the number of <>, using <>. <>",
        phrase(names.tilings_name(tile_set)),
        listing(kinds),
        " ".join(_conventions(tile_set)),
    )
    plans = inquiry.within_room(lambda limits: plans_of(_tile_figures(inquiry), limits))
    scene = plans and gallery_scene(Gallery(plans), _PAGE, ruled=False)
    if scene and _fits(scene, 2 * _TALLEST_GALLERY):
        ways = ", in each way that they can lie" * (tile_set.board.rows > 1)
        yield Illustration(scene._replace(title="The tiles"), prose("The tiles<>.", ways))
    else:
        yield too_large("The picture of the tiles")
    yield _some_tilings(inquiry)


def _tile_figures(inquiry: Inquiry) -> Iterator[Figure]:
    layout, symbols = inquiry.layout, inquiry.tile_set.symbols
    for piece, name in zip(layout.pieces, layout.names(symbols), strict=True):
        kind = piece.tile
        if layout.rows > 1:
            yield piece_figure(layout.cells_of(piece), symbols[kind], kind, name)
        else:
            yield tile_figure(inquiry.tile_set.tiles[kind], symbols[kind], kind, layout.scale)


def _some_tilings(inquiry: Inquiry) -> Block:
    """All those of a board that has a few, or else one at random."""
    tile_set = inquiry.tile_set
    boards = [(n, count) for n, count in enumerate(inquiry.terms[:13]) if n and count][::-1]
    for n, count in boards:
        gallery = 3 <= count <= _MOST_DRAWN and _drawn(inquiry, tile_set, n=n)
        if gallery and _fits(scene := gallery_scene(gallery, _PAGE)):
            return Illustration(scene, prose(f"The {count} tilings for $n = {n}$."))
    for n, _ in boards[:1]:
        sample = inquiry.ask("tilings", tile_set=tile_set, n=n, sample=1, seed=1)
        gallery = sample and _drawn(inquiry, tile_set, word=sample.tilings[0].word)
        if gallery and _fits(scene := gallery_scene(gallery, _PAGE)):
            return Illustration(scene, prose(f"A tiling for $n = {n}$, chosen at random."))
    return (
        too_large("A picture of a tiling") if boards else Omission("No short board has a tiling.")
    )


def _conventions(tile_set: TileSet) -> Iterator[str]:
    if tile_set.board.rows > 1:
        yield "A tile may be turned and flipped, unless it is one-sided or fixed."
    elif any(len(tile.pattern) > 1 for tile in tile_set.tiles if tile.height == 1):
        yield "A tile is made of posts, and other tiles fill the gaps between them."
    if tile_set.board.is_closed:
        yield "The cells are labelled, so a rotation of a tiling is another tiling."
    if tile_set.board.missing:
        yield "A cell is named by its row and column, and column −1 is the last."
    if tile_set.overlapping:
        yield "Tiles may overlap, but each has the place where it begins to itself."
    order = "column by column" if tile_set.board.rows > 1 else "by their left ends"
    yield f"A tiling is written as a word, which lists its tiles {order}."
    if tile_set.board.is_closed:
        yield "After an @, an X marks each place at the start that is covered from across the join."
    elif tile_set.board.missing or tile_set.overhanging:
        yield "The board’s length may follow an @."


def metatiles(inquiry: Inquiry) -> Iterator[Block]:
    tile_set = inquiry.unconstrained
    yield Heading("Metatiles")
    meaning = prose(
        "<>A metatile is a tiling that no boundary between <> cuts in two, so every tiling is a "
        "sequence of metatiles in just one way.",
        "" if inquiry.is_free else f"In this section {_plain_board(inquiry.tile_set)}. ",
        "columns" if tile_set.board.rows > 1 else "cells",
    )
    found = inquiry.derive(tile_set, "board") or inquiry.ask("metatiles", tile_set=tile_set)
    if not found:
        yield from (meaning, too_large("The list of metatiles"))
        return
    words = [Code(metatile.word) for metatile in found.metatiles]
    is_all = found.finite and len(words) <= _MOST_DRAWN
    if not words:
        yield prose("<> These tiles have none.", meaning)
    elif is_all and tile_set.board.rows == 1:
        yield prose("<> The metatiles are <>.", meaning, listing(words))
    else:
        yield from _many_metatiles(found, meaning)
    for symbol in found.unused_tiles:
        yield prose("The tile <> fits in no metatile.", Code(symbol))
    if words:
        yield _shortest_metatiles(inquiry, [m.length for m in found.metatiles], is_all)
    yield _digraph(inquiry)


def _plain_board(tile_set: TileSet) -> str:
    changes = (
        "the board’s ends are not joined" * tile_set.board.is_closed,
        "no cell is missing" * bool(tile_set.board.missing),
        "no word is avoided" * bool(tile_set.avoiding),
        "no tile hangs over the end" * tile_set.overhanging,
    )
    return names.listed([change for change in changes if change])


def _many_metatiles(found: Derivation, meaning: Prose) -> Iterator[Block]:
    text = prose("<> There are <>finitely many", meaning, "" if found.finite else "in")
    if found.families and len(found.families) <= 8:
        families = listing([Code(found.starred(family)) for family in found.families])
        text = prose("<>: <>, where a star allows any number of repeats, or none", text, families)
    gf = found.metatile_generating_function
    shown = gf and fraction_displays("M(x)", in_x(gf.numerator), in_x(gf.denominator))
    if shown:
        yield prose("<>. Their generating function, by length, is", text)
        yield from shown
    else:
        yield prose("<>.", text)


def _shortest_metatiles(inquiry: Inquiry, lengths: list[int], is_all: bool) -> Block:
    """All those up to a length: the greatest whose picture fits."""
    for length in sorted(set(lengths[:_MOST_DRAWN]), reverse=True):
        if lengths[_MOST_DRAWN:] and length == lengths[_MOST_DRAWN] and length > lengths[0]:
            continue
        gallery = _drawn(inquiry, inquiry.unconstrained, metatiles=True, max_length=length)
        scene = gallery and gallery_scene(gallery._replace(remark=""), _PAGE)
        if scene and _fits(scene):
            short = "" if is_all and length == lengths[-1] else f" of length at most {length}"
            return Illustration(scene, prose("The metatiles<>.", short))
    return too_large("The picture of the metatiles")


def _digraph(inquiry: Inquiry) -> Block:
    def scene_of(limits: Limits) -> Scene | None:
        diagram = DrawQuery(tile_set=inquiry.unconstrained, digraph=True).diagram(limits)
        return diagram_scene(diagram) if len(diagram.nodes) <= _MOST_NODES else None

    scene = inquiry.within_room(scene_of)
    if not scene or scene.size.real > _WIDEST_PICTURE:
        return too_large("The digraph")
    caption = prose(
        "The digraph. Each arc puts a tile in the first empty place, and a node shows what is "
        "filled (1) and empty (0) from there on. The metatiles are the walks from 0 to their first "
        "return."
    )
    return Illustration(scene, caption)
