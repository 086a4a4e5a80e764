"""Terms and triangles for the OEIS and as CSV, a piece at a time."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from tileframework.model.errors import shorten
from tileframework.model.numbers import decimal

_LONGEST_LINE = 1_000


def bfile_lines(values: Iterable[str], first_index: int) -> Iterator[str]:
    return (f"{decimal(n)} {value}\n" for n, value in enumerate(values, first_index))


def noting_long_lines(lines: Iterable[str], warn: Callable[[str], None]) -> Iterator[str]:
    """The lines of a b-file, with a warning at the first that the OEIS would not want."""
    remaining = iter(lines)
    for line in remaining:
        if len(line) > _LONGEST_LINE + len("\n"):
            warn(
                f"the line for {shorten(line.partition(' ')[0])} has over {_LONGEST_LINE:,} "
                "characters; the OEIS asks that a b-file stop before such lines"
            )
            yield from chain([line], remaining)
        else:
            yield line


def oeis_line(values: Iterable[str]) -> Iterator[str]:
    """
    >>> "".join(oeis_line("112"))
    '1, 1, 2\\n'
    """
    return chain((f", {value}" if i else value for i, value in enumerate(values)), ["\n"])


def terms_csv_lines(values: Iterable[str], start: int) -> Iterator[str]:
    lines = (f"{decimal(n)},{value}\n" for n, value in enumerate(values, start))
    return chain(["n,value\n"], lines)


def triangle_csv_lines(rows: Iterable[Sequence[int]], start: int) -> Iterator[str]:
    yield "n,k,value\n"
    for n, row in enumerate(rows, start):
        yield from (f"{n},{k},{decimal(value)}\n" for k, value in enumerate(row))
