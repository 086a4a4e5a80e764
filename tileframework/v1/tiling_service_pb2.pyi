from tileframework.v1 import counts_pb2 as _counts_pb2
from tileframework.v1 import find_pb2 as _find_pb2
from tileframework.v1 import identities_pb2 as _identities_pb2
from tileframework.v1 import reports_pb2 as _reports_pb2
from tileframework.v1 import tilings_pb2 as _tilings_pb2
from tileframework.v1 import triangles_pb2 as _triangles_pb2
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from typing import ClassVar as _ClassVar, Optional as _Optional

DESCRIPTOR: _descriptor.FileDescriptor

class StreamPiecesRequest(_message.Message):
    __slots__ = ("method", "request")
    METHOD_FIELD_NUMBER: _ClassVar[int]
    REQUEST_FIELD_NUMBER: _ClassVar[int]
    method: str
    request: bytes
    def __init__(self, method: _Optional[str] = ..., request: _Optional[bytes] = ...) -> None: ...

class StreamPiecesResponse(_message.Message):
    __slots__ = ("piece", "continues")
    PIECE_FIELD_NUMBER: _ClassVar[int]
    CONTINUES_FIELD_NUMBER: _ClassVar[int]
    piece: bytes
    continues: bool
    def __init__(self, piece: _Optional[bytes] = ..., continues: bool = ...) -> None: ...
