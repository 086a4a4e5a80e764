"""Rectangles, the polyominoes of three to five cells by letter, and any other by its picture."""

from typing import ClassVar

from pydantic import Field, field_validator

import tileframework as tf

# A rectangle's picture is written out in full, before any limit on a request can see it.
MOST_CELLS = 100_000


class Rectangle(tf.Family):
    """A rectangle, R."""

    name = "rectangle"
    rows: int = Field(ge=1)
    columns: int = Field(ge=1)

    def tiles(self) -> list[tf.Tile]:
        if self.rows == 1:
            return [tf.Omino(width=self.columns)]
        if self.rows * self.columns > MOST_CELLS:
            problem = f"a rectangle of several rows may have at most {MOST_CELLS:,} cells"
            raise tf.LimitExceededError(problem, limit="rectangle_cells")
        return [tf.Polyomino(picture="/".join(["X" * self.columns] * self.rows), symbol="R")]


class Drawn(tf.Family):
    """Any cells, P: the rows from the top, with X filled and . empty, as in XX/X."""

    name = "polyomino"
    picture: str

    def tiles(self) -> list[tf.Tile]:
        return [tf.Polyomino(picture=self.picture)]


class _Lettered(tf.Family):
    """The piece with a letter, or without one all of a size."""

    pictures: ClassVar[dict[str, str]]
    letter: str | None = None

    @field_validator("letter")
    @classmethod
    def _names_a_piece(cls, letter: str) -> str:
        if letter.upper() not in cls.pictures:
            raise ValueError(f"must be one of {', '.join(cls.pictures)}")
        return letter.upper()

    def tiles(self) -> list[tf.Tile]:
        letters = self.letter or self.pictures
        return [tf.Polyomino(picture=self.pictures[letter], symbol=letter) for letter in letters]

    def tiles_on(self, board: "tf.Board") -> list[tf.Tile]:
        """Where there is one row, "the tromino" is the straight one."""
        if self.letter or board.rows > 1:
            return self.tiles()
        return [tile for tile in self.tiles() if tile.height == 1]


class Tromino(_Lettered):
    """The tromino I or L. `trominoes` is both, or on one row only I."""

    name = "tromino"
    pictures: ClassVar = {"I": "XXX", "L": "XX/X."}


class Tetromino(_Lettered):
    """The tetromino I, O, T, L or S. `tetrominoes` is all five, or on one row only I."""

    name = "tetromino"
    pictures: ClassVar = {"I": "XXXX", "O": "XX/XX", "T": "XXX/.X.", "L": "XXX/X..", "S": ".XX/XX."}


class Pentomino(_Lettered):
    """The pentomino F, I, L, N, P or T to Z. `pentominoes` is all twelve, or on one row only I."""

    name = "pentomino"
    pictures: ClassVar = {
        "F": ".XX/XX./.X.",
        "I": "XXXXX",
        "L": "XXXX/X...",
        "N": "XXX./..XX",
        "P": "XXX/XX.",
        "T": "XXX/.X./.X.",
        "U": "X.X/XXX",
        "V": "XXX/X../X..",
        "W": "X../XX./.XX",
        "X": ".X./XXX/.X.",
        "Y": "XXXX/.X..",
        "Z": "XX./.X./.XX",
    }


@tf.hookimpl
def tileframework_families() -> list[type[tf.Family]]:
    return [Rectangle, Drawn, Tromino, Tetromino, Pentomino]
