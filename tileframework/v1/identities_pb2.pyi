from tileframework.v1 import tiles_pb2 as _tiles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Verdict(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    VERDICT_UNSPECIFIED: _ClassVar[Verdict]
    VERDICT_PROVED: _ClassVar[Verdict]
    VERDICT_CHECKED: _ClassVar[Verdict]
    VERDICT_REFUTED: _ClassVar[Verdict]
VERDICT_UNSPECIFIED: Verdict
VERDICT_PROVED: Verdict
VERDICT_CHECKED: Verdict
VERDICT_REFUTED: Verdict

class ProveRequest(_message.Message):
    __slots__ = ("claim", "where", "let", "let_tiles", "triangles", "riordan", "define")
    class LetEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: _tiles_pb2.TileSet
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ...) -> None: ...
    class LetTilesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: _tiles_pb2.TileSet
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ...) -> None: ...
    class TrianglesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: TriangleBinding
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[TriangleBinding, _Mapping]] = ...) -> None: ...
    class RiordanEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: RiordanBinding
        def __init__(self, key: _Optional[str] = ..., value: _Optional[_Union[RiordanBinding, _Mapping]] = ...) -> None: ...
    CLAIM_FIELD_NUMBER: _ClassVar[int]
    WHERE_FIELD_NUMBER: _ClassVar[int]
    LET_FIELD_NUMBER: _ClassVar[int]
    LET_TILES_FIELD_NUMBER: _ClassVar[int]
    TRIANGLES_FIELD_NUMBER: _ClassVar[int]
    RIORDAN_FIELD_NUMBER: _ClassVar[int]
    DEFINE_FIELD_NUMBER: _ClassVar[int]
    claim: str
    where: _containers.RepeatedScalarFieldContainer[str]
    let: _containers.MessageMap[str, _tiles_pb2.TileSet]
    let_tiles: _containers.MessageMap[str, _tiles_pb2.TileSet]
    triangles: _containers.MessageMap[str, TriangleBinding]
    riordan: _containers.MessageMap[str, RiordanBinding]
    define: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, claim: _Optional[str] = ..., where: _Optional[_Iterable[str]] = ..., let: _Optional[_Mapping[str, _tiles_pb2.TileSet]] = ..., let_tiles: _Optional[_Mapping[str, _tiles_pb2.TileSet]] = ..., triangles: _Optional[_Mapping[str, TriangleBinding]] = ..., riordan: _Optional[_Mapping[str, RiordanBinding]] = ..., define: _Optional[_Iterable[str]] = ...) -> None: ...

class TriangleBinding(_message.Message):
    __slots__ = ("tile_set", "mark", "by")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    mark: _containers.RepeatedScalarFieldContainer[str]
    by: _tiles_pb2.By
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., mark: _Optional[_Iterable[str]] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ...) -> None: ...

class RiordanBinding(_message.Message):
    __slots__ = ("p", "q")
    P_FIELD_NUMBER: _ClassVar[int]
    Q_FIELD_NUMBER: _ClassVar[int]
    p: str
    q: str
    def __init__(self, p: _Optional[str] = ..., q: _Optional[str] = ...) -> None: ...

class ProveResponse(_message.Message):
    __slots__ = ("verdict", "cases", "regions", "counterexample", "left", "right", "smallest", "checked_range", "reason", "argument", "claim", "where", "names", "latex")
    class CounterexampleEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    class NamesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    CASES_FIELD_NUMBER: _ClassVar[int]
    REGIONS_FIELD_NUMBER: _ClassVar[int]
    COUNTEREXAMPLE_FIELD_NUMBER: _ClassVar[int]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    RIGHT_FIELD_NUMBER: _ClassVar[int]
    SMALLEST_FIELD_NUMBER: _ClassVar[int]
    CHECKED_RANGE_FIELD_NUMBER: _ClassVar[int]
    REASON_FIELD_NUMBER: _ClassVar[int]
    ARGUMENT_FIELD_NUMBER: _ClassVar[int]
    CLAIM_FIELD_NUMBER: _ClassVar[int]
    WHERE_FIELD_NUMBER: _ClassVar[int]
    NAMES_FIELD_NUMBER: _ClassVar[int]
    LATEX_FIELD_NUMBER: _ClassVar[int]
    verdict: Verdict
    cases: str
    regions: _containers.RepeatedCompositeFieldContainer[ProofRegion]
    counterexample: _containers.ScalarMap[str, str]
    left: str
    right: str
    smallest: bool
    checked_range: str
    reason: str
    argument: _containers.RepeatedScalarFieldContainer[str]
    claim: str
    where: _containers.RepeatedScalarFieldContainer[str]
    names: _containers.ScalarMap[str, str]
    latex: str
    def __init__(self, verdict: _Optional[_Union[Verdict, str]] = ..., cases: _Optional[str] = ..., regions: _Optional[_Iterable[_Union[ProofRegion, _Mapping]]] = ..., counterexample: _Optional[_Mapping[str, str]] = ..., left: _Optional[str] = ..., right: _Optional[str] = ..., smallest: bool = ..., checked_range: _Optional[str] = ..., reason: _Optional[str] = ..., argument: _Optional[_Iterable[str]] = ..., claim: _Optional[str] = ..., where: _Optional[_Iterable[str]] = ..., names: _Optional[_Mapping[str, str]] = ..., latex: _Optional[str] = ...) -> None: ...

class ProofRegion(_message.Message):
    __slots__ = ("start", "directions", "cases", "generating_function")
    class StartEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    START_FIELD_NUMBER: _ClassVar[int]
    DIRECTIONS_FIELD_NUMBER: _ClassVar[int]
    CASES_FIELD_NUMBER: _ClassVar[int]
    GENERATING_FUNCTION_FIELD_NUMBER: _ClassVar[int]
    start: _containers.ScalarMap[str, str]
    directions: _containers.RepeatedCompositeFieldContainer[ProofDirection]
    cases: str
    generating_function: str
    def __init__(self, start: _Optional[_Mapping[str, str]] = ..., directions: _Optional[_Iterable[_Union[ProofDirection, _Mapping]]] = ..., cases: _Optional[str] = ..., generating_function: _Optional[str] = ...) -> None: ...

class ProofDirection(_message.Message):
    __slots__ = ("step", "length", "order", "mark")
    class StepEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    STEP_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    ORDER_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    step: _containers.ScalarMap[str, str]
    length: str
    order: str
    mark: str
    def __init__(self, step: _Optional[_Mapping[str, str]] = ..., length: _Optional[str] = ..., order: _Optional[str] = ..., mark: _Optional[str] = ...) -> None: ...

class ListIdentitiesRequest(_message.Message):
    __slots__ = ("plugin",)
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    plugin: str
    def __init__(self, plugin: _Optional[str] = ...) -> None: ...

class ListIdentitiesResponse(_message.Message):
    __slots__ = ("statements", "skipped")
    STATEMENTS_FIELD_NUMBER: _ClassVar[int]
    SKIPPED_FIELD_NUMBER: _ClassVar[int]
    statements: _containers.RepeatedCompositeFieldContainer[StatementVerdict]
    skipped: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, statements: _Optional[_Iterable[_Union[StatementVerdict, _Mapping]]] = ..., skipped: _Optional[_Iterable[str]] = ...) -> None: ...

class StatementVerdict(_message.Message):
    __slots__ = ("name", "verdict", "plugin", "summary", "only_for", "parts")
    NAME_FIELD_NUMBER: _ClassVar[int]
    VERDICT_FIELD_NUMBER: _ClassVar[int]
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    ONLY_FOR_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    name: str
    verdict: Verdict
    plugin: str
    summary: str
    only_for: str
    parts: _containers.RepeatedCompositeFieldContainer[ProveResponse]
    def __init__(self, name: _Optional[str] = ..., verdict: _Optional[_Union[Verdict, str]] = ..., plugin: _Optional[str] = ..., summary: _Optional[str] = ..., only_for: _Optional[str] = ..., parts: _Optional[_Iterable[_Union[ProveResponse, _Mapping]]] = ...) -> None: ...
