"""Where to look: the shapes, boards and alignments of each part of a search."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cache
from itertools import combinations, product
from math import ceil
from typing import NamedTuple, get_args

from tileframework.engine.boards.problem import By
from tileframework.model.boards import Board, Circle, Line, Strip
from tileframework.model.tiles import Comb, Domino, Fence, Omino, Polyomino, Square, Tile

COLORS = 3

SMALL_PIECES = ("tromino(I)", "tromino(L)", *(f"tetromino({c})" for c in "IOTLS"), "tetrominoes")
PENTOMINOES = (*(f"pentomino({letter})" for letter in "FILNPTUVWXYZ"), "pentominoes")

Pictures = Mapping[str, Sequence[str]]
"""The polyominoes that each of those terms stands for. Only the plugins can say."""

Indices = tuple[int, ...]
"""A set of shapes, by their places in a space's list. The last has the greatest span."""


class Shape(NamedTuple):
    """A term of an expression, and its tiles. Only a term such as `tetrominoes` has several."""

    term: str
    tiles: tuple[Tile, ...]

    @property
    def span(self) -> Fraction:
        return max(tile.span for tile in self.tiles)


class Space(NamedTuple):
    """Every set of so many of these shapes, in any colours, at any first index and step."""

    board: Board
    by: By
    shapes: tuple[Shape, ...]
    """In order of span."""
    named: str
    """The shapes, in words."""
    sizes: range
    last_first: int
    steps: range
    share: int
    """The most that it may take of the budget, as a percentage."""

    def span_of(self, shape: Shape) -> Fraction:
        """A tile on a strip spans every cell of the columns that it reaches."""
        return shape.span * self.board.rows

    def sets_by_span(self) -> Iterator[tuple[int, list[Indices]]]:
        """The sets of one size at a time whose span rounds up to the same, simplest first."""
        spans = [ceil(self.span_of(shape)) for shape in self.shapes]
        for span, size in product(sorted(set(spans)), self.sizes):
            longest = (index for index, own in enumerate(spans) if own == span)
            if sets := [(*rest, i) for i in longest for rest in combinations(range(i), size - 1)]:
                yield span, sets

    def __str__(self) -> str:
        return (
            f"{self.board.name} by {self.by}: {_said(self.sizes)} {self.named}; "
            f"first to {self.last_first}, step {_said(self.steps)}"
        )


def _said(numbers: range) -> str:
    return f"{numbers[0]} to {numbers[-1]}" if len(numbers) > 1 else str(numbers[0])


def _to(last: int) -> range:
    return range(1, last + 1)


def _just(number: int) -> range:
    return range(number, number + 1)


@cache
def _flat(slots: int, span: int) -> tuple[tuple[Shape, ...], str]:
    """Ominoes, fences and three-toothed combs, whose lengths are multiples of 1/slots."""
    lengths = [Fraction(n, slots) for n in range(1, slots * span + 1)]
    shapes = [_omino(width) for width in lengths]
    for width, gap in product(lengths, repeat=2):
        if 2 * width + gap <= span:
            shapes.append(Shape(f"fence({width},{gap})", (Fence(width=width, gap=gap),)))
        if 3 * width + 2 * gap <= span:
            shapes.append(Shape(f"comb({width},{gap},3)", (Comb(width=width, gap=gap, teeth=3),)))
    unit = {1: "whole cells", 2: "halves", 3: "thirds"}[slots]
    return _by_span(shapes), f"tiles in {unit}, to span {span}"


def _omino(width: Fraction) -> Shape:
    tile = Square() if width == 1 else Domino() if width == 2 else Omino(width=width)
    return Shape(f"omino({width})" if isinstance(tile, Omino) else tile.kind, (tile,))


def _polyominoes(terms: Sequence[str], pictures: Pictures) -> tuple[tuple[Shape, ...], str]:
    known = [term for term in terms if term in pictures]
    shapes = [Shape(t, tuple(Polyomino(picture=p) for p in pictures[t])) for t in known]
    cells = max((len(shape.tiles[0].cells()) for shape in shapes), default=2)
    shapes += _omino(Fraction(1)), _omino(Fraction(2))
    return _by_span(shapes), f"polyominoes of up to {cells} cells"


def _by_span(shapes: Sequence[Shape]) -> tuple[Shape, ...]:
    return tuple(sorted(shapes, key=lambda shape: shape.span))


def spaces(effort: int, pictures: Pictures) -> Iterator[Space]:
    """The parts of a search, in the order in which they get its budget."""
    line, circle, ways = Line(), Circle(), get_args(By)
    halves, small = _flat(2, 8), _polyominoes(SMALL_PIECES, pictures)

    yield from (Space(line, by, *halves, _to(2), 4, _to(2), 100) for by in ways)
    yield from (Space(line, by, *halves, _just(3), 3, _to(1), 100) for by in ways)
    yield Space(circle, "board", *_flat(1, 6), _to(3), 4, _to(2), 4)
    yield Space(circle, "board", *_flat(2, 3), _to(2), 4, _to(2), 4)
    for rows, most in (2, 3), (3, 3), (4, 2):
        yield Space(Strip(rows=rows), "board", *small, _to(most), 4, _to(4), 6)
    yield Space(line, "board", *_flat(1, 8), _to(3), 8, _to(4), 10)
    yield Space(line, "tiles", *_flat(1, 8), _to(3), 6, _to(3), 10)
    yield Space(line, "board", *halves, _just(3), 3, _just(2), 10)
    if effort == 1:
        return
    every = _polyominoes(SMALL_PIECES + PENTOMINOES, pictures)
    yield Space(line, "tiles", *halves, _just(3), 3, _just(2), 25)
    yield from (Space(line, by, *halves, _to(2), 8, _to(4), 15) for by in ways)
    yield from (Space(line, by, *_flat(1, 8), _just(4), 4, _to(2), 10) for by in ways)
    yield from (Space(line, by, *_flat(1, 16), _to(3), 3, _to(1), 15) for by in ways)
    yield from (Space(line, by, *_flat(3, 5), _to(3), 3, _to(1), 15) for by in ways)
    yield Space(circle, "board", *_flat(2, 4), _to(3), 4, _to(2), 10)
    yield from (Space(Strip(rows=r), "board", *every, _to(2), 5, _to(5), 5) for r in (2, 3, 4))
    yield from (Space(line, by, *_flat(2, 5), _just(4), 3, _to(1), 15) for by in ways)
    yield from (Space(line, by, *halves, _just(3), 6, _to(3), 50) for by in ways)
