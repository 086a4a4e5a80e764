"""What the methods of proof find."""

from collections.abc import Sequence
from typing import NamedTuple

from tileframework.prover.grids import Case, Grid
from tileframework.prover.syntax import Value


class Piece(NamedTuple):
    """A grid on which the difference of the sides obeys a recurrence along each axis.

    If the difference is 0 on a corner as long as those orders, it is 0 on the whole grid, one
    axis after another. So the smallest counterexample, if there is one, lies in that corner.
    """

    grid: Grid
    orders: tuple[int, ...]
    doubt: str = ""
    """Why the orders are no more than a guess."""

    @staticmethod
    def whole(grid: Grid) -> "Piece":
        """A finite grid, all of which is its corner."""
        return Piece(grid, tuple(axis.length or 0 for axis in grid.axes))

    @property
    def corner(self) -> Grid:
        return self.grid.corner([max(1, order) for order in self.orders])

    @property
    def cases(self) -> int:
        return self.corner.size or 0


class Shared(NamedTuple):
    """A grid on which the sides have one generating function, with a mark for each axis."""

    grid: Grid
    marks: tuple[str, ...]
    function: str
    cases: int
    """How many of its coefficients were compared with each side's values."""


class Proved(NamedTuple):
    pieces: Sequence[Piece | Shared]
    cases: int
    argument: Sequence[str] = ()
    """The steps of a proof that rests on a theorem."""


class Refuted(NamedTuple):
    case: Case
    left: Value
    right: Value
    is_smallest: bool = True


class Checked(NamedTuple):
    """True in every case whose rank is at most `reach`, and in some beyond."""

    reach: int
    cases: int
    doubt: str
    signed: frozenset[int] = frozenset()
    """The variables that count towards the rank by their distance from 0."""


Outcome = Proved | Refuted | Checked
