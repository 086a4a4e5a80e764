"""CSV cut into rows, so that no quotation mark left open can take some of them into a cell."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from tileframework.files.keys import spelling
from tileframework.model.errors import InvalidInputError
from tileframework.queries.catalog import QUERIES

_END = "\ud800"  # No decoded file holds this.
_OPEN_QUOTE = "a quotation mark is never closed in this row, and would take in the rows after it"


def read_rows(
    lines: Iterable[str], delimiter: str, first_line: int, name: str
) -> Iterator[tuple[int, list[str]]]:
    """The first line and the cells of the header, and then of each row."""
    taken: list[str] = []

    def noted() -> Iterator[str]:
        for line in chain(lines, [_END]):
            taken.append(line)
            yield line

    number, keys, line_end = first_line, list[str](), ""
    try:
        for cells in csv.reader(noted(), delimiter=delimiter, skipinitialspace=True):
            if cells == [_END]:
                return
            if is_header := not keys:
                keys, line_end = (
                    list(map(spelling, cells)),
                    taken[-1][len(taken[-1].rstrip("\r\n")) :],
                )
            if len(taken) > 1:
                rows = is_header + sum(looks_like_a_row(line, delimiter, keys) for line in taken)
                if rows > 1 or not _is_well_quoted("".join(taken), delimiter):
                    raise csv.Error
                cells = [cell.replace(line_end or "\n", "\n") for cell in cells]
            yield number, [cell.strip() for cell in cells]
            number += len(taken)
            taken.clear()
    except csv.Error as error:
        problem = f"not valid CSV: {_OPEN_QUOTE if len(taken) > 1 else error}"
        raise InvalidInputError(f"{name}, line {number}: {problem}") from None


def _is_well_quoted(row: str, delimiter: str) -> bool:
    """Whether each quoted cell ends at its closing mark. Python's reader lets text follow it."""
    cell = rf' *+(?:"(?:[^"]++|"")*+" *+|[^"{delimiter}\r\n][^{delimiter}\r\n]*+)?'
    return bool(re.fullmatch(rf"{cell}(?:{delimiter}{cell})*+[\r\n]*", row))


def looks_like_a_row(line: str, delimiter: str, keys: Sequence[str]) -> bool:
    """Whether a line on its own names a query, or has tiles and a number where they belong."""
    unquoted = re.sub(r'"[^"]*"(?= *(?:[,;\t]|$))', _blanked, line.strip("\r\n"))
    cells = dict(zip(keys, map(str.strip, unquoted.split(delimiter)), strict=False))
    if spelling(cells.get("query", "").strip('"')) in QUERIES:
        return True
    tiles = cells.get("tiles") or cells.get("tile_set", "")
    # In `second line",7` the text belongs to a cell that began above, and the row goes on.
    ends_a_cell = tiles.endswith('"') and not line.rstrip().endswith(tiles)
    has_number = any(re.search(r"\d", cells.get(key, "")[:3]) for key in ("n", "to"))
    return bool(tiles.strip('"') and not ends_a_cell and (has_number or cells.get("for")))


def _blanked(quoted: re.Match[str]) -> str:
    return re.sub(r'[,;\t"]', " ", quoted[0])
