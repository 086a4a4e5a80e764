"""The columns of a batch's table, which follow from its items."""

from enum import IntEnum, auto
from typing import NamedTuple

from tileframework.jobs.tables.shapes import shape_of

_MOST_INPUTS = 1_000
_LONGEST_NAME = 100
_LAST = ("value", "reason", "error")
# A count's n or k means what that of a term or an entry does, so they share a column.
_INDICES = ("n", "k")


class Kind(IntEnum):
    """What an input is, in the order of the columns."""

    TILES = auto()
    PARAMETER = auto()
    FIELD = auto()
    NOTE = auto()


class Heading(NamedTuple):
    kind: Kind
    name: str


class Header(NamedTuple):
    columns: list[str]
    inputs: dict[str, str]
    """The column of each input. It has the input's own name, unless an answer needs that."""


class Headings:
    """All that the items so far have given."""

    def __init__(self) -> None:
        self._has_labels = False
        self._queries: dict[str, None] = {}
        self._kinds: dict[str, Kind] = {}
        self._clashes: set[str] = set()
        self._last: object = None

    def add(self, label: str, query: str, headings: tuple[Heading, ...]) -> None:
        self._has_labels |= bool(label)
        if self._last == (query, headings):
            return
        self._last = query, headings
        self._queries[query] = None
        own = shape_of(query).columns
        for kind, name in headings:
            if name not in self._kinds and len(self._kinds) < _MOST_INPUTS:
                self._kinds[name] = kind
            if name in own:
                self._clashes.add(name)

    def header(self) -> Header:
        answers = [column for query in self._queries for column in shape_of(query).columns]
        reserved = {"index", *answers, *_LAST} - set(_INDICES) | self._clashes
        inputs: dict[str, str] = {}
        for name in sorted(self._kinds, key=self._kinds.__getitem__):
            column = name[:_LONGEST_NAME]
            while column in reserved or (column != name and column in self._kinds):
                column = f"input_{column}"
            reserved.add(column)
            inputs[name] = column
        is_mixed = len(self._queries.keys() - {""}) > 1
        first = ["index", *["label"] * self._has_labels, *["query"] * is_mixed]
        between = [column for column in (*inputs.values(), *answers) if column not in _LAST]
        return Header([*dict.fromkeys([*first, *between]), *_LAST], inputs)
