from tileframework.v1 import counts_pb2 as _counts_pb2
from tileframework.v1 import tiles_pb2 as _tiles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class FindRequest(_message.Message):
    __slots__ = ("terms", "effort", "max_matches")
    TERMS_FIELD_NUMBER: _ClassVar[int]
    EFFORT_FIELD_NUMBER: _ClassVar[int]
    MAX_MATCHES_FIELD_NUMBER: _ClassVar[int]
    terms: _containers.RepeatedScalarFieldContainer[str]
    effort: int
    max_matches: int
    def __init__(self, terms: _Optional[_Iterable[str]] = ..., effort: _Optional[int] = ..., max_matches: _Optional[int] = ...) -> None: ...

class FindResponse(_message.Message):
    __slots__ = ("matches", "near_matches", "searched", "note")
    MATCHES_FIELD_NUMBER: _ClassVar[int]
    NEAR_MATCHES_FIELD_NUMBER: _ClassVar[int]
    SEARCHED_FIELD_NUMBER: _ClassVar[int]
    NOTE_FIELD_NUMBER: _ClassVar[int]
    matches: _containers.RepeatedCompositeFieldContainer[Match]
    near_matches: _containers.RepeatedCompositeFieldContainer[Match]
    searched: _containers.RepeatedScalarFieldContainer[str]
    note: str
    def __init__(self, matches: _Optional[_Iterable[_Union[Match, _Mapping]]] = ..., near_matches: _Optional[_Iterable[_Union[Match, _Mapping]]] = ..., searched: _Optional[_Iterable[str]] = ..., note: _Optional[str] = ...) -> None: ...

class Match(_message.Message):
    __slots__ = ("expression", "by", "first", "step", "recurrence", "next_terms")
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    FIRST_FIELD_NUMBER: _ClassVar[int]
    STEP_FIELD_NUMBER: _ClassVar[int]
    RECURRENCE_FIELD_NUMBER: _ClassVar[int]
    NEXT_TERMS_FIELD_NUMBER: _ClassVar[int]
    expression: str
    by: _tiles_pb2.By
    first: int
    step: int
    recurrence: _counts_pb2.Recurrence
    next_terms: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, expression: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., first: _Optional[int] = ..., step: _Optional[int] = ..., recurrence: _Optional[_Union[_counts_pb2.Recurrence, _Mapping]] = ..., next_terms: _Optional[_Iterable[str]] = ...) -> None: ...
