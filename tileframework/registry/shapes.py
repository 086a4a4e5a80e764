"""The built-in shapes: squares, ominoes, fences, combs, and any posts and gaps."""

from pydantic import Field

from tileframework.model.numbers import Gap, Positive, Width
from tileframework.model.tiles import Comb, Domino, Fence, Omino, Segments, Shape, Square, Tile
from tileframework.registry.family import Family
from tileframework.registry.hookspecs import hookimpl


class SquareFamily(Family):
    """The unit square, S."""

    name = "square"

    def tiles(self) -> list[Tile]:
        return [Square()]


class DominoFamily(Family):
    """The domino, D."""

    name = "domino"

    def tiles(self) -> list[Tile]:
        return [Domino()]


class OminoFamily(Family):
    """One post of width w, R."""

    name = "omino"
    width: Width = Field(alias="w", title="width")

    def tiles(self) -> list[Tile]:
        return [Omino(width=self.width)]


class FenceFamily(Family):
    """Two posts of width w with a gap g between them, F."""

    name = "fence"
    width: Width = Field(alias="w", title="width")
    gap: Gap = Field(alias="g", title="gap")

    def tiles(self) -> list[Tile]:
        return [Fence(width=self.width, gap=self.gap)]


class CombFamily(Family):
    """Teeth of width w with gaps g between them, C."""

    name = "comb"
    width: Width = Field(alias="w", title="width")
    gap: Gap = Field(alias="g", title="gap")
    teeth: Positive

    def tiles(self) -> list[Tile]:
        return [Comb(width=self.width, gap=self.gap, teeth=self.teeth)]


class ShapeFamily(Family):
    """Any posts and gaps, in turn from the left, T."""

    name = "shape"
    segments: Segments

    def tiles(self) -> list[Tile]:
        return [Shape(segments=self.segments)]


class CombByLengths(ShapeFamily):
    """In the literature, `(1,2,2)-comb` with only commas lists a tooth, a gap and a tooth."""

    name = "comb"

    def tiles(self) -> list[Tile]:
        return [Shape(segments=self.segments, symbol=Comb.default_symbol)]


class ThirdSquare(Family):
    """One post of width 1/3, R."""

    name = "third_square"

    def tiles(self) -> list[Tile]:
        return [Omino(width="1/3")]


ALIASES: dict[str, type[Family]] = {
    "monomer": SquareFamily,
    "monomino": SquareFamily,
    "dimer": DominoFamily,
    "third_square": ThirdSquare,
}


@hookimpl
def tileframework_families() -> list[type[Family]]:
    return [SquareFamily, DominoFamily, OminoFamily, FenceFamily, CombFamily, ShapeFamily]
