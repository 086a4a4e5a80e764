"""A sequence's terms, as people type them, paste them from the OEIS, or keep them in a b-file."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Set
from itertools import dropwhile, islice, pairwise
from typing import Any, NamedTuple

from tileframework.model.errors import InvalidInputError, shorten
from tileframework.model.numbers import decimal, to_integer

_MOST_TERMS = 100_000
_MOST_DIGITS = 3_000_000
"""With as many terms as may be, this still fits in one gRPC request."""
LONGEST_TEXT = 2 * _MOST_DIGITS

_EXAMPLE = "as in 1,1,2,3,5,8,13"
_A_NUMBER = r"A\d{6,7}\b:?"
_DATA_LINE = re.compile(rf"%[STU]\s+(?:{_A_NUMBER})?(.*)")
_DRESS = re.compile(rf"^{_A_NUMBER}|\(list;.*|[\[\](){{}}\"']")
_ENDING = re.compile(r"\.[.\s]{0,20}[,;]?$")
_INDEX = re.compile("-?[0-9]{1,18}")
_COMMENT = re.compile("#(?!N/A|[A-Z/0]+[!?]).*")  # A spreadsheet's error is no comment.
_SEPARATOR = re.compile(r"\s*[,;]\s*|\s+")


class _Line(NamedTuple):
    number: int
    text: str

    @property
    def fields(self) -> list[str]:
        return _SEPARATOR.split(self.text.strip(",; \t"))


def read_terms(given: Any) -> tuple[int, ...]:
    """From text, or from any iterable of numbers.

    >>> read_terms("1, 1, 2,\\n3 5, ..."), read_terms("# a(n)\\n3 7\\n4 13\\n5 24")
    ((1, 1, 2, 3, 5), (7, 13, 24))
    """
    if isinstance(given, list | tuple) and len(given) == 1 and isinstance(given[0], str):
        (given,) = given
    if isinstance(given, str):
        if len(given) > LONGEST_TEXT:
            raise _too_long()
        placed = _in_text(given)
    elif isinstance(given, Iterable) and not isinstance(given, Mapping | Set | bytes):
        placed = ((f"term {index}", value) for index, value in enumerate(given, 1))
    else:
        raise InvalidInputError(f"must be a list of whole numbers, or text, {_EXAMPLE}")
    terms, characters = [], 0
    for place, value in islice(placed, _MOST_TERMS + 1):
        terms.append(_count(place, value))
        characters += len(decimal(terms[-1]))
        if len(terms) > _MOST_TERMS or characters > _MOST_DIGITS:
            raise _too_long()
    if not terms:
        raise InvalidInputError(f"there are no terms; give some, {_EXAMPLE}")
    return tuple(terms)


def _too_long() -> InvalidInputError:
    return InvalidInputError(
        f"give at most {_MOST_TERMS:,} terms, with {_MOST_DIGITS:,} digits in all; "
        "the first hundred are plenty"
    )


def _count(place: str, value: Any) -> int:
    try:
        if (term := to_integer(value)) < 0:
            raise InvalidInputError(f"{shorten(decimal(term))} is negative, which no count is")
    except InvalidInputError as error:
        raise InvalidInputError(f"{place}: {error.message}") from None
    return term


def _in_text(text: str) -> Iterator[tuple[str, str]]:
    """Each term, and where it stands."""
    lines = _lines(text)
    # Headings, such as "n, a(n)", have no numbers.
    lines = list(dropwhile(lambda line: not re.search(r"\b\d", line.text), lines)) or lines
    if _is_table(lines):
        for before, line in pairwise(lines):
            if _index(line) != _index(before) + 1:
                problem = f"index {_index(line)} follows {_index(before)}, where a b-file has"
                raise InvalidInputError(f"line {line.number}: {problem} every index in turn")
        yield from (_digits(f"line {line.number}", line.fields[1]) for line in lines)
        return
    count = 0
    for line in lines:
        grouped = re.search(r"\b\d{1,3},\d{3}\b", line.text)
        if grouped and re.search(r"\d,?\s+\d", line.text):
            raise InvalidInputError(
                f"{grouped[0]} may be one term or two; write no thousands marks"
            )
        for field in line.fields:
            count += 1
            yield _digits(f"line {line.number}" if len(lines) > 1 else f"term {count}", field)


def _lines(text: str) -> list[_Line]:
    """Those with data, bare of comments and brackets. In an OEIS entry, only %S, %T and %U."""
    plain = re.sub("[\ufeff\u200b\x1a]", "", text).replace("−", "-").replace("…", "...")
    plain = re.sub(r"[^\S\n\r]|[０-９，]", lambda m: unicodedata.normalize("NFKC", m[0]), plain)
    lines = [
        _Line(i, _COMMENT.sub("", line).strip()) for i, line in enumerate(plain.splitlines(), 1)
    ]
    if data := [_Line(i, found[1]) for i, line in lines if (found := _DATA_LINE.match(line))]:
        lines = data
    bare = (_Line(i, _DRESS.sub(" ", line).strip()) for i, line in lines)
    lines = [line for line in bare if line.text.strip(",; \t")]
    lines[-1:] = (_Line(i, _ENDING.sub("", last)) for i, last in lines[-1:])
    return [line for line in lines if line.text.strip(",; \t")]


def _is_table(lines: list[_Line]) -> bool:
    """Whether the lines are like a b-file's: an index, and then a term."""
    rows = [line.fields for line in lines]
    indices = [int(row[0]) for row in rows if len(row) > 1 and _INDEX.fullmatch(row[0])]
    is_numbered = len(indices) == len(rows) > 3 and all(b == a + 1 for a, b in pairwise(indices))
    pairs = sum(len(row) == 2 for row in rows)
    is_paired = pairs > max(1, len(rows) // 2) and not lines[0].text.endswith(",")
    if not (is_numbered or is_paired):
        return False
    if odd := next((line for line in lines if len(line.fields) != 2), None):
        problem = f"'{shorten(odd.text)}' is not an index and a term, as in a b-file"
        raise InvalidInputError(f"line {odd.number}: {problem}")
    return True


def _index(line: _Line) -> int:
    if not _INDEX.fullmatch(index := line.fields[0]):
        raise InvalidInputError(f"line {line.number}: '{shorten(index)}' is not an index")
    return int(index)


def _digits(place: str, field: str) -> tuple[str, str]:
    if not field:
        raise InvalidInputError(f"{place}: a term is missing between two commas")
    if not re.fullmatch("[-+]?(0|[1-9][0-9]*)", field):
        raise InvalidInputError(
            f"{place}: '{shorten(field)}' is not a whole number in plain digits"
        )
    return place, field
