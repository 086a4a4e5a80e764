"""What all queries and results share."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from pydantic import BaseModel, Field

from tileframework.engine.boards.layout import Layout, lay_out
from tileframework.model.base import Frozen
from tileframework.model.errors import TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.model.sources import TileSource, resolved_tiles
from tileframework.model.tiles import TileSet

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

T = TypeVar("T")
Json = dict[str, Any]

# A part of a streamed answer aims for this size, well within a gRPC client's default of 4 MiB.
PART_BYTES = 256 * 1024


class Result(Frozen):
    """An answer, or one part of a streamed answer."""

    streamed: ClassVar[str] = ""
    """The list or text field that the parts divide between them."""

    def to_json(self) -> Json:
        """The shape that `--format json`, gRPC and batches share."""
        return self.model_dump(mode="json")

    def __repr__(self) -> str:
        # Python refuses to print an int of more than 4,300 digits.
        return f"{type(self).__name__}({shorten(str(self.to_json()), 2000)})"

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))

    def __str__(self) -> str:
        return repr(self)


class Query(Frozen):
    """A question. It is resolved where the plugins are, and can then be answered anywhere."""

    name: ClassVar[str]
    result: ClassVar[type[Result]]

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        """The same question with plain tiles in place of expressions. This does no hard work."""
        return self

    @abstractmethod
    def answer(self, limits: Limits) -> Iterator[Result]:
        """The parts of the answer to a resolved query: at least one, and just one unless streamed.

        Work past `limits` is refused, if possible before the first part.
        """

    def to_json(self) -> Json:
        return self.model_dump(mode="json", exclude_defaults=True)


def resolve_source(
    source: str | TileSet, registry: "Registry", limits: Limits, field: str = "tile_set"
) -> TileSet:
    if isinstance(source, TileSet):
        return source
    try:
        return registry.resolve(source, limits)
    except TileframeworkError as error:
        raise error.within(field=f"{field}.expression") from None


class TileQuery(Query):
    """A question about one tile set."""

    tile_set: TileSource = Field(alias="tiles")

    def resolved(self, registry: "Registry", limits: Limits) -> Self:
        tiles = resolve_source(self.tile_set, registry, limits)
        return BaseModel.model_copy(self, update={"tile_set": tiles})  # Valid already.

    @property
    def tiles(self) -> TileSet:
        return resolved_tiles(self.tile_set)

    def layout(self, limits: Limits) -> Layout:
        return lay_out(self.tiles, limits)


def in_parts(items: Iterable[T], size_of: Callable[[T], int]) -> Iterator[tuple[T, ...]]:
    """Items in groups of about PART_BYTES, and at least one group. The first few are small."""
    group: list[T] = []
    size, target, is_first = 0, PART_BYTES // 64, True
    for item in items:
        item_size = size_of(item) + 8
        if group and size + item_size > PART_BYTES:
            yield tuple(group)
            group, size = [], 0
        group.append(item)
        size += item_size
        if size >= target:
            yield tuple(group)
            group, size, target, is_first = [], 0, min(2 * target, PART_BYTES), False
    if group or is_first:
        yield tuple(group)


def text_in_parts(pieces: Iterable[str]) -> Iterator[str]:
    """Text cut or joined into parts of about PART_BYTES characters."""
    cut = (p[i : i + PART_BYTES] for p in pieces for i in range(0, len(p), PART_BYTES))
    return map("".join, in_parts(cut, len))


def merged(result: type[Result], parts: Iterable[Json], limits: Limits) -> Json:
    """The parts of an answer as one, if it is small enough to hold."""
    remaining = iter(parts)
    whole = next(remaining)
    if not result.streamed:
        return whole
    shares, size = [whole[result.streamed]], 0
    for part in remaining:
        shares.append(part[result.streamed])
        if part.get("warnings"):
            whole["warnings"] = [*whole["warnings"], *part["warnings"]]
        size += len(str(shares[-1]))
        limits.check("max_answer_bytes", size, "the answer has over {} bytes", "Stream it instead.")
    joined = "".join(shares) if isinstance(shares[0], str) else [x for s in shares for x in s]
    return whole | {result.streamed: joined}
