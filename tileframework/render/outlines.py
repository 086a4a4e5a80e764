"""The parts and the boundary of a piece that is made of cells. A cell is column + row j."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise

from tileframework.render.figures import Post

_WAYS = (1, 1j, -1, -1j)


def _cells(posts: Iterable[Post]) -> list[complex]:
    return [complex(column, row) for row, left, right in posts for column in range(left, right)]


def parts(posts: Iterable[Post]) -> list[list[complex]]:
    """The connected parts. Each begins with the first cell of its first post.

    >>> parts([Post(0, 0, 1), Post(1, 0, 1), Post(1, 2, 3)])
    [[0j, 1j], [(2+1j)]]
    """
    cells = _cells(posts)
    left, found = set(cells), []
    for first in cells:
        if first in left:
            left.remove(first)
            found.append(part := [first])
            for cell in part:
                neighbours = [cell + way for way in _WAYS if cell + way in left]
                left.difference_update(neighbours)
                part += neighbours
    return found


def boundary(posts: Iterable[Post]) -> Iterator[tuple[complex, complex]]:
    """Each side that has the piece on its right and no more of it beyond: a corner, and a way."""
    cells = dict.fromkeys(_cells(posts))
    for cell in cells:
        for corner, way in zip((0, 1, 1 + 1j, 1j), _WAYS, strict=True):
            if cell - way * 1j not in cells:
                yield cell + corner, way


def loops(posts: Iterable[Post], inset: complex) -> Iterator[list[complex]]:
    """The corners of each loop of the boundary, moved inwards by `inset` across and down."""
    leaving = defaultdict(list)
    for corner, way in boundary(posts):
        leaving[corner].append(way)
    for start in list(leaving):
        while leaving[start]:
            steps = [(start, leaving[start].pop())]
            while (corner := sum(steps[-1])) != start:
                # Where two cells touch at a corner, keeping right stays with the same one.
                right = steps[-1][1] * 1j
                way = right if right in leaving[corner] else leaving[corner][0]
                leaving[corner].remove(way)
                steps.append((corner, way))
            turns = pairwise([steps[-1], *steps])
            inwards = ((at, (came + way) * 1j) for (_, came), (at, way) in turns if came != way)
            yield [at + complex(v.real * inset.real, v.imag * inset.imag) for at, v in inwards]


def area(loop: list[complex]) -> float:
    """Positive round a part, and negative round a hole in it."""
    return sum((a.conjugate() * b).imag for a, b in pairwise([*loop, loop[0]])) / 2
