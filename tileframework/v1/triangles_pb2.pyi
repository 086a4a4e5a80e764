from tileframework.v1 import tiles_pb2 as _tiles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class ExportFormat(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    EXPORT_FORMAT_UNSPECIFIED: _ClassVar[ExportFormat]
    EXPORT_FORMAT_BFILE: _ClassVar[ExportFormat]
    EXPORT_FORMAT_CSV: _ClassVar[ExportFormat]
    EXPORT_FORMAT_LATEX: _ClassVar[ExportFormat]
    EXPORT_FORMAT_PARI: _ClassVar[ExportFormat]
    EXPORT_FORMAT_MATHEMATICA: _ClassVar[ExportFormat]
    EXPORT_FORMAT_SYMPY: _ClassVar[ExportFormat]
    EXPORT_FORMAT_MAPLE: _ClassVar[ExportFormat]
    EXPORT_FORMAT_OEIS: _ClassVar[ExportFormat]
EXPORT_FORMAT_UNSPECIFIED: ExportFormat
EXPORT_FORMAT_BFILE: ExportFormat
EXPORT_FORMAT_CSV: ExportFormat
EXPORT_FORMAT_LATEX: ExportFormat
EXPORT_FORMAT_PARI: ExportFormat
EXPORT_FORMAT_MATHEMATICA: ExportFormat
EXPORT_FORMAT_SYMPY: ExportFormat
EXPORT_FORMAT_MAPLE: ExportFormat
EXPORT_FORMAT_OEIS: ExportFormat

class StreamTriangleRequest(_message.Message):
    __slots__ = ("tile_set", "start", "to", "by", "without", "mark", "mark_metatiles", "with_tiles", "with_metatiles", "mod")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    MARK_METATILES_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    MOD_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    start: str
    to: str
    by: _tiles_pb2.By
    without: _containers.RepeatedScalarFieldContainer[str]
    mark: _containers.RepeatedScalarFieldContainer[str]
    mark_metatiles: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    mod: str
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., start: _Optional[str] = ..., to: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., without: _Optional[_Iterable[str]] = ..., mark: _Optional[_Iterable[str]] = ..., mark_metatiles: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ..., mod: _Optional[str] = ...) -> None: ...

class StreamTriangleResponse(_message.Message):
    __slots__ = ("start", "rows")
    START_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    start: str
    rows: _containers.RepeatedCompositeFieldContainer[_tiles_pb2.Row]
    def __init__(self, start: _Optional[str] = ..., rows: _Optional[_Iterable[_Union[_tiles_pb2.Row, _Mapping]]] = ...) -> None: ...

class DeriveTriangleRequest(_message.Message):
    __slots__ = ("tile_set", "by", "without", "mark", "mark_metatiles", "with_tiles", "with_metatiles")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    MARK_METATILES_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    by: _tiles_pb2.By
    without: _containers.RepeatedScalarFieldContainer[str]
    mark: _containers.RepeatedScalarFieldContainer[str]
    mark_metatiles: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., without: _Optional[_Iterable[str]] = ..., mark: _Optional[_Iterable[str]] = ..., mark_metatiles: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ...) -> None: ...

class DeriveTriangleResponse(_message.Message):
    __slots__ = ("by", "marks", "numerator", "denominator", "recurrence", "riordan", "reversed_riordan", "counted")
    BY_FIELD_NUMBER: _ClassVar[int]
    MARKS_FIELD_NUMBER: _ClassVar[int]
    NUMERATOR_FIELD_NUMBER: _ClassVar[int]
    DENOMINATOR_FIELD_NUMBER: _ClassVar[int]
    RECURRENCE_FIELD_NUMBER: _ClassVar[int]
    RIORDAN_FIELD_NUMBER: _ClassVar[int]
    REVERSED_RIORDAN_FIELD_NUMBER: _ClassVar[int]
    COUNTED_FIELD_NUMBER: _ClassVar[int]
    by: _tiles_pb2.By
    marks: str
    numerator: _containers.RepeatedCompositeFieldContainer[_tiles_pb2.Row]
    denominator: _containers.RepeatedCompositeFieldContainer[_tiles_pb2.Row]
    recurrence: str
    riordan: RiordanPair
    reversed_riordan: RiordanPair
    counted: str
    def __init__(self, by: _Optional[_Union[_tiles_pb2.By, str]] = ..., marks: _Optional[str] = ..., numerator: _Optional[_Iterable[_Union[_tiles_pb2.Row, _Mapping]]] = ..., denominator: _Optional[_Iterable[_Union[_tiles_pb2.Row, _Mapping]]] = ..., recurrence: _Optional[str] = ..., riordan: _Optional[_Union[RiordanPair, _Mapping]] = ..., reversed_riordan: _Optional[_Union[RiordanPair, _Mapping]] = ..., counted: _Optional[str] = ...) -> None: ...

class RiordanPair(_message.Message):
    __slots__ = ("p", "q")
    P_FIELD_NUMBER: _ClassVar[int]
    Q_FIELD_NUMBER: _ClassVar[int]
    p: _tiles_pb2.GeneratingFunction
    q: _tiles_pb2.GeneratingFunction
    def __init__(self, p: _Optional[_Union[_tiles_pb2.GeneratingFunction, _Mapping]] = ..., q: _Optional[_Union[_tiles_pb2.GeneratingFunction, _Mapping]] = ...) -> None: ...

class StreamRiordanArrayRequest(_message.Message):
    __slots__ = ("p", "q", "to")
    P_FIELD_NUMBER: _ClassVar[int]
    Q_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    p: str
    q: str
    to: str
    def __init__(self, p: _Optional[str] = ..., q: _Optional[str] = ..., to: _Optional[str] = ...) -> None: ...

class StreamRiordanArrayResponse(_message.Message):
    __slots__ = ("rows",)
    ROWS_FIELD_NUMBER: _ClassVar[int]
    rows: _containers.RepeatedCompositeFieldContainer[_tiles_pb2.Row]
    def __init__(self, rows: _Optional[_Iterable[_Union[_tiles_pb2.Row, _Mapping]]] = ...) -> None: ...

class ExportRequest(_message.Message):
    __slots__ = ("tile_set", "format", "start", "to", "by", "mod", "without", "mark", "mark_metatiles", "offset", "with_tiles", "with_metatiles", "total", "weight", "weighted")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    FORMAT_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    MOD_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    MARK_METATILES_FIELD_NUMBER: _ClassVar[int]
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    WEIGHTED_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    format: ExportFormat
    start: str
    to: str
    by: _tiles_pb2.By
    mod: str
    without: _containers.RepeatedScalarFieldContainer[str]
    mark: _containers.RepeatedScalarFieldContainer[str]
    mark_metatiles: _containers.RepeatedScalarFieldContainer[str]
    offset: str
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    total: _containers.RepeatedScalarFieldContainer[str]
    weight: _containers.RepeatedScalarFieldContainer[str]
    weighted: bool
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., format: _Optional[_Union[ExportFormat, str]] = ..., start: _Optional[str] = ..., to: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., mod: _Optional[str] = ..., without: _Optional[_Iterable[str]] = ..., mark: _Optional[_Iterable[str]] = ..., mark_metatiles: _Optional[_Iterable[str]] = ..., offset: _Optional[str] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ..., total: _Optional[_Iterable[str]] = ..., weight: _Optional[_Iterable[str]] = ..., weighted: bool = ...) -> None: ...

class ExportResponse(_message.Message):
    __slots__ = ("text", "warnings")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    text: str
    warnings: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, text: _Optional[str] = ..., warnings: _Optional[_Iterable[str]] = ...) -> None: ...
