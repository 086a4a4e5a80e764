"""A triangle's row as a polynomial in y, kept as Python integers since that is what is returned."""

from itertools import islice, repeat
from operator import add

from tileframework.engine.walks.sweep import Ring, Scaling


class Row:
    """y^`low` times the polynomial with these ascending `entries`, which are never changed."""

    __slots__ = ("entries", "low")

    def __init__(self, low: int, entries: list[int]) -> None:
        self.low = low
        self.entries = entries

    def __add__(self, other: "Row") -> "Row":
        if not (self.entries and other.entries):
            return self if self.entries else other
        first, second = (self, other) if self.low <= other.low else (other, self)
        offset, earlier = second.low - first.low, iter(first.entries)
        total = list(islice(earlier, offset))
        total += repeat(0, offset - len(total))
        total += map(add, second.entries, earlier)
        total += first.entries[len(total) :] or second.entries[len(total) - offset :]
        return Row(first.low, total)

    def __mod__(self, modulus: int) -> "Row":
        return Row(self.low, [entry % modulus for entry in self.entries])

    def coefficients(self) -> list[int]:
        return [0] * self.low + self.entries


def row_ring(most_marks: int | None = None, modulus: int | None = None) -> Ring:
    """Rows, cut off after y^`most_marks`."""

    def times(ways: int, marks: int) -> Scaling:
        def scale(row: Row) -> Row:
            low, entries = row.low + marks, row.entries
            if most_marks is not None:
                entries = entries[: max(0, most_marks + 1 - low)]
            return Row(low if entries else 0, entries if ways == 1 else [ways * e for e in entries])

        return scale

    return Ring(Row(0, []), Row(0, [1]), times, modulus)
