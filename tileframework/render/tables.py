"""Terms and triangles as OEIS b-files and CSV, one line at a time."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from tileframework.model.numbers import decimal


def bfile_lines(values: Iterable[int], first_index: int) -> Iterator[str]:
    return (f"{decimal(n)} {decimal(value)}\n" for n, value in enumerate(values, first_index))


def terms_csv_lines(values: Iterable[int], start: int) -> Iterator[str]:
    lines = (f"{decimal(n)},{decimal(value)}\n" for n, value in enumerate(values, start))
    return chain(["n,value\n"], lines)


def triangle_csv_lines(rows: Iterable[Sequence[int]], start: int) -> Iterator[str]:
    yield "n,k,value\n"
    for n, row in enumerate(rows, start):
        yield from (f"{n},{k},{decimal(value)}\n" for k, value in enumerate(row))
