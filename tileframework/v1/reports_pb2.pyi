from tileframework.v1 import counts_pb2 as _counts_pb2
from tileframework.v1 import identities_pb2 as _identities_pb2
from tileframework.v1 import tiles_pb2 as _tiles_pb2
from tileframework.v1 import triangles_pb2 as _triangles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ReportRequest(_message.Message):
    __slots__ = ("tile_set",)
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ...) -> None: ...

class ReportResponse(_message.Message):
    __slots__ = ("identities", "arguments", "derivations", "triangles", "omitted", "html", "latex")
    IDENTITIES_FIELD_NUMBER: _ClassVar[int]
    ARGUMENTS_FIELD_NUMBER: _ClassVar[int]
    DERIVATIONS_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    OMITTED_FIELD_NUMBER: _ClassVar[int]
    HTML_FIELD_NUMBER: _ClassVar[int]
    LATEX_FIELD_NUMBER: _ClassVar[int]
    identities: _containers.RepeatedCompositeFieldContainer[ProvedIdentity]
    arguments: _containers.RepeatedScalarFieldContainer[str]
    derivations: _containers.RepeatedCompositeFieldContainer[_counts_pb2.DeriveResponse]
    triangles: _containers.RepeatedCompositeFieldContainer[_triangles_pb2.DeriveTriangleResponse]
    omitted: _containers.RepeatedScalarFieldContainer[str]
    html: str
    latex: str
    def __init__(self, identities: _Optional[_Iterable[_Union[ProvedIdentity, _Mapping]]] = ..., arguments: _Optional[_Iterable[str]] = ..., derivations: _Optional[_Iterable[_Union[_counts_pb2.DeriveResponse, _Mapping]]] = ..., triangles: _Optional[_Iterable[_Union[_triangles_pb2.DeriveTriangleResponse, _Mapping]]] = ..., omitted: _Optional[_Iterable[str]] = ..., html: _Optional[str] = ..., latex: _Optional[str] = ...) -> None: ...

class ProvedIdentity(_message.Message):
    __slots__ = ("claim", "where", "let", "let_tiles", "verdict")
    class LetEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    class LetTilesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    CLAIM_FIELD_NUMBER: _ClassVar[int]
    WHERE_FIELD_NUMBER: _ClassVar[int]
    LET_FIELD_NUMBER: _ClassVar[int]
    LET_TILES_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    claim: str
    where: _containers.RepeatedScalarFieldContainer[str]
    let: _containers.ScalarMap[str, str]
    let_tiles: _containers.ScalarMap[str, str]
    verdict: _identities_pb2.Verdict
    def __init__(self, claim: _Optional[str] = ..., where: _Optional[_Iterable[str]] = ..., let: _Optional[_Mapping[str, str]] = ..., let_tiles: _Optional[_Mapping[str, str]] = ..., verdict: _Optional[_Union[_identities_pb2.Verdict, str]] = ...) -> None: ...
