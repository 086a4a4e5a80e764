"""Results in pieces, and an answer read from them without holding all of it."""

import json
import re
from collections.abc import Iterator, Mapping
from itertools import chain
from typing import Any, NamedTuple

from tileframework.files.items import Notes
from tileframework.jobs.tables.header import Header
from tileframework.jobs.tables.shapes import cell_text
from tileframework.model.errors import TileframeworkError
from tileframework.queries.base import Json
from tileframework.queries.catalog import query_type

_DECODER = json.JSONDecoder()


class Piece(NamedTuple):
    """A result, or a part of its text if it `continues`. The first has its inputs, by column."""

    position: int
    label: str
    query: str
    text: str
    continues: bool
    error: TileframeworkError | None
    inputs: Mapping[str, str]
    notes: Mapping[str, str]

    def with_inputs(self, inputs: Json, notes: Notes, header: Header) -> "Piece":
        column = header.inputs
        return self._replace(
            inputs={column[name]: cell_text(v) for name, v in inputs.items() if name in column},
            notes={column[name]: text for name, text in notes if name in column},
        )

    @property
    def size(self) -> int:
        """About the bytes that it takes in a message."""
        cells = chain.from_iterable((*self.inputs.items(), *self.notes.items()))
        problem = (self.error.message, self.error.field) if self.error else ()
        return 64 + len("    ".join((self.label, self.text, *problem, *cells)).encode())


def by_result(pieces: Iterator[Piece]) -> Iterator[tuple[Piece, Iterator[str]]]:
    """Each result's first piece, and all its text, which must be read before the next result."""

    def text_from(piece: Piece) -> Iterator[str]:
        yield piece.text
        while piece.continues:
            yield (piece := next(pieces)).text

    for first in pieces:
        yield first, (text := text_from(first))
        for _ in text:
            pass


def read_answer(query: str, text: Iterator[str]) -> Json:
    """A result's JSON. A streamed list is an iterator, and any keys after it are left out."""
    if query == "count":
        return {"value": "".join(text)}
    field = query_type(query).result.streamed
    opening, head = re.compile(rf'"{field}": ?\['), ""
    for piece in text:
        head += piece
        if field and (found := opening.search(head, max(0, len(head) - len(piece) - 99))):
            answer: Json = json.loads(head[: found.end()] + "]}")
            return answer | {field: _elements(chain([head[found.end() :]], text))}
    whole: Json = json.loads(head)
    return whole


def _elements(text: Iterator[str]) -> Iterator[Any]:
    """The strings, lists or objects of a JSON list whose opening bracket has been read."""
    held, at = "", 0
    while not held.startswith("]", at):
        try:
            element, at = _DECODER.raw_decode(held, at + held.startswith(",", at))
        except json.JSONDecodeError:
            # Doubling what is held keeps the time for one long element linear.
            more, wanted = [held[at:]], len(held) - at
            while wanted >= 0 and (piece := next(text, None)) is not None:
                more.append(piece)
                wanted -= len(piece)
            if len(more) == 1:
                raise
            held, at = "".join(more), 0
        else:
            yield element
