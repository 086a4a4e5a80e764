"""Between protobuf messages and the JSON of queries and results, whose fields share their names.

An enum value is its name in lower case, without the prefix. A `Row` is a list. Each message type's
conversions are worked out once, from its descriptor.
"""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, TypeVar

from google.protobuf.message import Message

from tileframework.model.errors import InvalidInputError, shorten
from tileframework.queries.base import Json
from tileframework.service.tile_messages import packed, unpacked

M = TypeVar("M", bound=Message)
Convert = Callable[[Any], Any]

_ROW = "tileframework.v1.Row"
_TILE_SET = "tileframework.v1.TileSet"


def to_message(kind: type[M], data: Mapping[str, Any]) -> M:
    """The message with these fields. One that is None stays unset."""
    try:
        return kind(**_arguments(kind.DESCRIPTOR, data))
    except ValueError as error:
        raise InvalidInputError(f"gRPC cannot carry that: {shorten(str(error), 200)}") from None


def given_fields(message: Message) -> Json:
    """The fields that are set, so that the rest of a request take their defaults."""
    readers = _readers(message.DESCRIPTOR, given_fields)
    return {field.name: readers[field.name](value) for field, value in message.ListFields()}


def all_fields(message: Message) -> Json:
    """Every field in order, as a result would give them. One that can be absent may be None."""
    absent = [name for name in _optional(message.DESCRIPTOR) if not message.HasField(name)]
    return {
        name: None if name in absent else read(getattr(message, name))
        for name, read in _readers(message.DESCRIPTOR, all_fields).items()
    }


def _arguments(descriptor: Any, data: Mapping[str, Any]) -> Json:
    writers = _writers(descriptor)
    return {name: writers[name](value) for name, value in data.items() if value is not None}


def _same(value: Any) -> Any:
    return value


@cache
def _optional(descriptor: Any) -> list[str]:
    return [field.name for field in descriptor.fields if field.has_presence]


@cache
def _readers(descriptor: Any, nested: Convert) -> dict[str, Convert]:
    return {f.name: _whole(f, lambda one: _reader(one, nested)) for f in descriptor.fields}


@cache
def _writers(descriptor: Any) -> dict[str, Convert]:
    return {field.name: _whole(field, _writer) for field in descriptor.fields}


def _whole(field: Any, converter: Callable[[Any], Convert]) -> Convert:
    """The conversion of a map, list or single field, given that of one value."""
    if field.message_type and field.message_type.GetOptions().map_entry:
        value = converter(field.message_type.fields_by_name["value"])
        return lambda entries: {key: value(entries[key]) for key in sorted(entries)}
    one = converter(field)
    if not field.is_repeated:
        return one
    return list if one is _same else lambda values: [one(value) for value in values]


def _enum_names(enum: Any) -> dict[int, str | None]:
    prefix = enum.values_by_number[0].name.removesuffix("UNSPECIFIED")
    return {v.number: v.name.removeprefix(prefix).lower() for v in enum.values} | {0: None}


def _reader(field: Any, nested: Convert) -> Convert:
    if field.enum_type:
        names = _enum_names(field.enum_type)
        return lambda number: names.get(number, str(number))
    if kind := field.message_type:
        if kind.full_name == _ROW:
            return lambda row: list(row.values)
        if kind.full_name == _TILE_SET:
            # A tile has only the fields of its kind, in an answer too.
            return lambda message: unpacked(given_fields(message))
        return nested
    return _same


def _writer(field: Any) -> Convert:
    if field.enum_type:
        return {name: number for number, name in _enum_names(field.enum_type).items()}.__getitem__
    if kind := field.message_type:
        if kind.full_name == _ROW:
            return lambda values: {"values": values}
        if kind.full_name == _TILE_SET:
            return lambda data: _arguments(kind, packed(data))
        return lambda data: _arguments(kind, data)
    # Queries write every whole number as text.
    return int if _holds_integers(field) else _same


def _holds_integers(field: Any) -> bool:
    kinds = field.CPPTYPE_INT32, field.CPPTYPE_INT64, field.CPPTYPE_UINT32, field.CPPTYPE_UINT64
    return field.cpp_type in kinds
