"""What a spreadsheet does to the text of a cell: undone on the way in, and prevented going out."""

import re
from collections.abc import Iterable

from tileframework.model.errors import InvalidInputError, shorten

_SPREADSHEET_DIGITS = 15

_NOT_TEXT = re.compile(
    r"[\W\d_]|(true|false)$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\W*\d", re.I
)
_FORMULA = re.compile(r"\s*(?!-\d[\d./]*$)[-+=@－＋＝＠]")
# Spreadsheets split at semicolons and tabs too.
_NEEDS_QUOTES = re.compile(r'[,;\t"\r\n]')


def plain_number(cell: str) -> str:
    """A whole number without a spreadsheet's dress, if that is sure. Other text stays as it is.

    >>> [plain_number(cell) for cell in ("1,000,000", "1.000,00", "1 000", "12,0", "'007", "10^18")]
    ['1000000', '1000', '1000', '12', '007', '10^18']
    """
    if cell.isdigit():
        return cell
    if as_text := re.fullmatch(r"""'(\d+)|="(\d+)\"""", cell):
        return as_text[1] or as_text[2]
    if scientific := re.fullmatch(r"(\d+)(?:[.,](\d+))?[eE]\+(\d+)|(\d)[.,](\d+)E(\d+)", cell):
        parts = scientific.groups("")
        return _without_exponent(cell, *(parts[:3] if parts[0] else parts[3:]))
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", cell):
        whole = re.sub("[.,]", "", cell)
        raise InvalidInputError(
            f"{cell} is ambiguous, since '{cell[-4]}' may mark thousands or decimals; "
            f"write {whole} or {cell[:-4]}"
        )
    if grouped := re.fullmatch(r"(\d{1,3}([.,'’\s])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,]0+)?", cell):
        return grouped[1].replace(grouped[2], "") if cell[0] != "0" else cell
    if with_zeros := re.fullmatch(r"(\d+)[.,]0+", cell):
        return with_zeros[1]
    return cell


def _without_exponent(cell: str, first: str, decimals: str, exponent: str) -> str:
    """Zeros past the digits that a spreadsheet keeps are its own, and prove nothing."""
    digits = first + decimals
    is_padded = len(digits.rstrip("0")) <= _SPREADSHEET_DIGITS
    places = len(first) + float(exponent)
    if places > len(digits) or (places > _SPREADSHEET_DIGITS and is_padded):
        raise InvalidInputError(
            f"{shorten(cell)} may have been rounded by a spreadsheet; "
            "format the cell as text and give every digit, or write a power such as 10^18"
        )
    whole, part = digits[: int(places)], digits[int(places) :].rstrip("0")
    return f"{whole}.{part}" if part else whole


def as_text(cell: str) -> str:
    """A leading apostrophe stops a spreadsheet from reading a formula, number or date.

    >>> [as_text(cell) for cell in ("=1+1", "007", "MARCH1", "far")]
    ["'=1+1", "'007", "'MARCH1", 'far']
    """
    return f"'{cell}" if _NOT_TEXT.match(cell) else cell


def as_mathematics(cell: str) -> str:
    """A number or an expression stays as it is, unless a spreadsheet would work it out.

    >>> [as_mathematics(cell) for cell in ("2*square", "-1/2", "-x + 1")]
    ['2*square', '-1/2', "'-x + 1"]
    """
    return f"'{cell}" if _FORMULA.match(cell) else cell


def csv_line(cells: Iterable[str]) -> str:
    return ",".join(map(_quoted, cells)) + "\n"


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell
