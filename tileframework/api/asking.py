"""How the methods of a session put their questions."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from os import PathLike
from sys import getsizeof
from typing import Any, TypeVar

from pydantic import BaseModel

from tileframework.model.limits import Limits
from tileframework.model.tiles import Tile, TileSet
from tileframework.queries.base import Json, Query, Result
from tileframework.queries.catalog import read_query

T = TypeVar("T")

Tiles = str | TileSet | Sequence[Tile | Mapping[str, Any]] | Mapping[str, Any] | PathLike[str]
"""An expression, a tile set, a list of tiles, or the `pathlib.Path` of a tile file."""

Number = int | str
"""A whole number, or text such as `10^18`."""


def tile_source(tiles: Tiles) -> Any:
    """What a query takes as its tile set. Files are read here, never by a service."""
    if isinstance(tiles, PathLike):
        from tileframework.files.documents import load_tiles

        return load_tiles(tiles)
    return tiles


class Asking(ABC):
    @property
    def limits(self) -> Limits:
        """The limits of this process."""
        return Limits.from_environment()

    @abstractmethod
    def answer(self, query: Query) -> Iterator[Result]:
        """The parts of a query's answer."""

    @abstractmethod
    def answer_json(self, query: Query) -> Iterator[Json]:
        """The same with numbers in decimal, converted only once between engine and caller."""

    def _parts(self, name: str, /, **fields: Any) -> Iterator[Any]:
        """Ask now, so that bad input is raised by the call and not by the first `next`."""
        if "tile_set" in fields:
            fields["tile_set"] = tile_source(fields["tile_set"])
        parts = self.answer(read_query(name, fields))
        return _resumed(next(parts), parts)

    def _one(self, name: str, /, **fields: Any) -> Any:
        (only,) = self._parts(name, **fields)
        return only

    def _held(self, items: Iterable[T]) -> list[T]:
        """A stream as a list, unless that would fill the memory."""
        limits, held, size = self.limits, [], 0
        for item in items:
            held.append(item)
            size += _size_of(item)
            if size > limits.max_answer_bytes:
                hint = "Use the method that streams it."
                raise limits.refusal("max_answer_bytes", "the answer is too long to hold", hint)
        return held


def _size_of(item: object) -> int:
    if isinstance(item, list):
        return len(item) * (8 + getsizeof(item[len(item) // 4]) // 2)
    return 8 + (500 if isinstance(item, BaseModel) else getsizeof(item))


def _resumed(first: Result, rest: Iterator[Result]) -> Iterator[Result]:
    yield first
    del first
    yield from rest
