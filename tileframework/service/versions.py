"""Keeping a request from being taken for another, when client and server are of different releases.

Protobuf drops the fields that a reader does not know. So a server refuses a request that has any.
The first release's did not, and a client sends it nothing that it lacks.
"""

from collections.abc import Iterable, Iterator
from typing import Any, TypeVar, cast

from google.protobuf.message import DecodeError, Message
from google.protobuf.unknown_fields import UnknownFieldSet

from tileframework.model.errors import InvalidInputError

M = TypeVar("M", bound=Message)

STRICT_REQUESTS = "tileframework.v1.StrictRequests"
"""A name that the health service knows, on a server that refuses unknown fields."""

# The first release's requests, with the number of each one's last field. This never changes.
FIRST_RELEASE = {
    "BatchItem": 18,
    "CancelBatchRequest": 1,
    "CountRequest": 8,
    "DeleteBatchRequest": 1,
    "DeletePluginRequest": 1,
    "DeriveRequest": 3,
    "DeriveTriangleRequest": 5,
    "DrawRequest": 7,
    "ExportRequest": 9,
    "GetBatchRequest": 1,
    "GetPluginRequest": 1,
    "InspectTilingRequest": 4,
    "ListBatchResultsRequest": 3,
    "ListBatchesRequest": 2,
    "ListIdentitiesRequest": 1,
    "ListMetatilesRequest": 4,
    "ListPluginsRequest": 2,
    "PluginDefinition": 5,
    "ProveRequest": 7,
    "RegisterPluginRequest": 1,
    "RiordanBinding": 2,
    "SpliceTilingsRequest": 2,
    "StreamCountRequest": 8,
    "StreamRiordanArrayRequest": 3,
    "StreamTermsRequest": 6,
    "StreamTilingsRequest": 8,
    "StreamTriangleRequest": 7,
    "SubmitBatchRequest": 3,
    "Tile": 8,
    "TileSet": 2,
    "TriangleBinding": 3,
    "WatchBatchRequest": 1,
}


def read_request(kind: type[M], data: bytes) -> M:
    """The message in these bytes, if all of it is understood."""
    try:
        message = kind.FromString(data)
    except DecodeError:
        problem = f"the request is not a valid {kind.__name__}; is all its text UTF-8?"
        raise InvalidInputError(problem) from None
    message.DiscardUnknownFields()
    if message.SerializeToString() != data:  # It may only be written in another way.
        whole = kind.FromString(data)
        if whole.ByteSize() > message.ByteSize():
            what = next(_unknown_fields(whole), "a field of the request")
            raise InvalidInputError(f"this service does not know {what}; it may need an upgrade")
    return message


def _unknown_fields(message: Message) -> Iterator[str]:
    for part in _within(message):
        for field in cast(Iterable[Any], UnknownFieldSet(part)):
            yield f"field {field.field_number} of {part.DESCRIPTOR.name}"


def newer_part(request: Message) -> str:
    """The name of something in a request that the first release lacks, if there is any."""
    for part in _within(request):
        name: str = part.DESCRIPTOR.name
        if name not in FIRST_RELEASE:
            return name
        for field, _ in part.ListFields():
            if field.number > FIRST_RELEASE[name]:
                return f"{name}.{field.name}"
    return ""


def _within(message: Any) -> Iterator[Any]:
    """A message, and those inside it at any depth."""
    yield message
    for field, value in message.ListFields():
        if field.message_type:
            is_map = field.message_type.GetOptions().map_entry
            for one in value.values() if is_map else value if field.is_repeated else [value]:
                if isinstance(one, Message):
                    yield from _within(one)
