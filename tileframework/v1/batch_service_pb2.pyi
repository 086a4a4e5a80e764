from tileframework.v1 import counts_pb2 as _counts_pb2
from tileframework.v1 import find_pb2 as _find_pb2
from tileframework.v1 import identities_pb2 as _identities_pb2
from tileframework.v1 import reports_pb2 as _reports_pb2
from tileframework.v1 import tilings_pb2 as _tilings_pb2
from tileframework.v1 import triangles_pb2 as _triangles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BatchState(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BATCH_STATE_UNSPECIFIED: _ClassVar[BatchState]
    BATCH_STATE_RUNNING: _ClassVar[BatchState]
    BATCH_STATE_DONE: _ClassVar[BatchState]
    BATCH_STATE_CANCELLED: _ClassVar[BatchState]

class Ending(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    ENDING_UNSPECIFIED: _ClassVar[Ending]
    ENDING_SUCCEEDED: _ClassVar[Ending]
    ENDING_FAILED: _ClassVar[Ending]
BATCH_STATE_UNSPECIFIED: BatchState
BATCH_STATE_RUNNING: BatchState
BATCH_STATE_DONE: BatchState
BATCH_STATE_CANCELLED: BatchState
ENDING_UNSPECIFIED: Ending
ENDING_SUCCEEDED: Ending
ENDING_FAILED: Ending

class Batch(_message.Message):
    __slots__ = ("id", "state", "total", "succeeded", "failed", "created", "request_id", "problem", "finished")
    ID_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    SUCCEEDED_FIELD_NUMBER: _ClassVar[int]
    FAILED_FIELD_NUMBER: _ClassVar[int]
    CREATED_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    FINISHED_FIELD_NUMBER: _ClassVar[int]
    id: str
    state: BatchState
    total: int
    succeeded: int
    failed: int
    created: str
    request_id: str
    problem: str
    finished: str
    def __init__(self, id: _Optional[str] = ..., state: _Optional[_Union[BatchState, str]] = ..., total: _Optional[int] = ..., succeeded: _Optional[int] = ..., failed: _Optional[int] = ..., created: _Optional[str] = ..., request_id: _Optional[str] = ..., problem: _Optional[str] = ..., finished: _Optional[str] = ...) -> None: ...

class BatchItem(_message.Message):
    __slots__ = ("label", "place", "json", "problem", "count", "terms", "derive", "metatiles", "triangle", "derive_triangle", "riordan", "export", "tilings", "inspect", "splice", "draw", "prove", "identities", "stats", "find", "report", "sweep", "notes")
    LABEL_FIELD_NUMBER: _ClassVar[int]
    PLACE_FIELD_NUMBER: _ClassVar[int]
    JSON_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    TERMS_FIELD_NUMBER: _ClassVar[int]
    DERIVE_FIELD_NUMBER: _ClassVar[int]
    METATILES_FIELD_NUMBER: _ClassVar[int]
    TRIANGLE_FIELD_NUMBER: _ClassVar[int]
    DERIVE_TRIANGLE_FIELD_NUMBER: _ClassVar[int]
    RIORDAN_FIELD_NUMBER: _ClassVar[int]
    EXPORT_FIELD_NUMBER: _ClassVar[int]
    TILINGS_FIELD_NUMBER: _ClassVar[int]
    INSPECT_FIELD_NUMBER: _ClassVar[int]
    SPLICE_FIELD_NUMBER: _ClassVar[int]
    DRAW_FIELD_NUMBER: _ClassVar[int]
    PROVE_FIELD_NUMBER: _ClassVar[int]
    IDENTITIES_FIELD_NUMBER: _ClassVar[int]
    STATS_FIELD_NUMBER: _ClassVar[int]
    FIND_FIELD_NUMBER: _ClassVar[int]
    REPORT_FIELD_NUMBER: _ClassVar[int]
    SWEEP_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    label: str
    place: str
    json: str
    problem: str
    count: _counts_pb2.CountRequest
    terms: _counts_pb2.StreamTermsRequest
    derive: _counts_pb2.DeriveRequest
    metatiles: _counts_pb2.ListMetatilesRequest
    triangle: _triangles_pb2.StreamTriangleRequest
    derive_triangle: _triangles_pb2.DeriveTriangleRequest
    riordan: _triangles_pb2.StreamRiordanArrayRequest
    export: _triangles_pb2.ExportRequest
    tilings: _tilings_pb2.StreamTilingsRequest
    inspect: _tilings_pb2.InspectTilingRequest
    splice: _tilings_pb2.SpliceTilingsRequest
    draw: _tilings_pb2.DrawRequest
    prove: _identities_pb2.ProveRequest
    identities: _identities_pb2.ListIdentitiesRequest
    stats: _counts_pb2.StatsRequest
    find: _find_pb2.FindRequest
    report: _reports_pb2.ReportRequest
    sweep: _containers.RepeatedCompositeFieldContainer[NamedText]
    notes: _containers.RepeatedCompositeFieldContainer[NamedText]
    def __init__(self, label: _Optional[str] = ..., place: _Optional[str] = ..., json: _Optional[str] = ..., problem: _Optional[str] = ..., count: _Optional[_Union[_counts_pb2.CountRequest, _Mapping]] = ..., terms: _Optional[_Union[_counts_pb2.StreamTermsRequest, _Mapping]] = ..., derive: _Optional[_Union[_counts_pb2.DeriveRequest, _Mapping]] = ..., metatiles: _Optional[_Union[_counts_pb2.ListMetatilesRequest, _Mapping]] = ..., triangle: _Optional[_Union[_triangles_pb2.StreamTriangleRequest, _Mapping]] = ..., derive_triangle: _Optional[_Union[_triangles_pb2.DeriveTriangleRequest, _Mapping]] = ..., riordan: _Optional[_Union[_triangles_pb2.StreamRiordanArrayRequest, _Mapping]] = ..., export: _Optional[_Union[_triangles_pb2.ExportRequest, _Mapping]] = ..., tilings: _Optional[_Union[_tilings_pb2.StreamTilingsRequest, _Mapping]] = ..., inspect: _Optional[_Union[_tilings_pb2.InspectTilingRequest, _Mapping]] = ..., splice: _Optional[_Union[_tilings_pb2.SpliceTilingsRequest, _Mapping]] = ..., draw: _Optional[_Union[_tilings_pb2.DrawRequest, _Mapping]] = ..., prove: _Optional[_Union[_identities_pb2.ProveRequest, _Mapping]] = ..., identities: _Optional[_Union[_identities_pb2.ListIdentitiesRequest, _Mapping]] = ..., stats: _Optional[_Union[_counts_pb2.StatsRequest, _Mapping]] = ..., find: _Optional[_Union[_find_pb2.FindRequest, _Mapping]] = ..., report: _Optional[_Union[_reports_pb2.ReportRequest, _Mapping]] = ..., sweep: _Optional[_Iterable[_Union[NamedText, _Mapping]]] = ..., notes: _Optional[_Iterable[_Union[NamedText, _Mapping]]] = ...) -> None: ...

class NamedText(_message.Message):
    __slots__ = ("name", "text")
    NAME_FIELD_NUMBER: _ClassVar[int]
    TEXT_FIELD_NUMBER: _ClassVar[int]
    name: str
    text: str
    def __init__(self, name: _Optional[str] = ..., text: _Optional[str] = ...) -> None: ...

class BatchResult(_message.Message):
    __slots__ = ("index", "label", "query", "value", "continues", "error", "inputs", "notes")
    class InputsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    class NotesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    INDEX_FIELD_NUMBER: _ClassVar[int]
    LABEL_FIELD_NUMBER: _ClassVar[int]
    QUERY_FIELD_NUMBER: _ClassVar[int]
    VALUE_FIELD_NUMBER: _ClassVar[int]
    CONTINUES_FIELD_NUMBER: _ClassVar[int]
    ERROR_FIELD_NUMBER: _ClassVar[int]
    INPUTS_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    index: int
    label: str
    query: str
    value: str
    continues: bool
    error: ItemError
    inputs: _containers.ScalarMap[str, str]
    notes: _containers.ScalarMap[str, str]
    def __init__(self, index: _Optional[int] = ..., label: _Optional[str] = ..., query: _Optional[str] = ..., value: _Optional[str] = ..., continues: bool = ..., error: _Optional[_Union[ItemError, _Mapping]] = ..., inputs: _Optional[_Mapping[str, str]] = ..., notes: _Optional[_Mapping[str, str]] = ...) -> None: ...

class ItemError(_message.Message):
    __slots__ = ("reason", "message", "field", "metadata")
    class MetadataEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    REASON_FIELD_NUMBER: _ClassVar[int]
    MESSAGE_FIELD_NUMBER: _ClassVar[int]
    FIELD_FIELD_NUMBER: _ClassVar[int]
    METADATA_FIELD_NUMBER: _ClassVar[int]
    reason: str
    message: str
    field: str
    metadata: _containers.ScalarMap[str, str]
    def __init__(self, reason: _Optional[str] = ..., message: _Optional[str] = ..., field: _Optional[str] = ..., metadata: _Optional[_Mapping[str, str]] = ...) -> None: ...

class SubmitBatchRequest(_message.Message):
    __slots__ = ("request_id", "items", "last")
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    ITEMS_FIELD_NUMBER: _ClassVar[int]
    LAST_FIELD_NUMBER: _ClassVar[int]
    request_id: str
    items: _containers.RepeatedCompositeFieldContainer[BatchItem]
    last: bool
    def __init__(self, request_id: _Optional[str] = ..., items: _Optional[_Iterable[_Union[BatchItem, _Mapping]]] = ..., last: bool = ...) -> None: ...

class SubmitBatchResponse(_message.Message):
    __slots__ = ("batch", "existed")
    BATCH_FIELD_NUMBER: _ClassVar[int]
    EXISTED_FIELD_NUMBER: _ClassVar[int]
    batch: Batch
    existed: bool
    def __init__(self, batch: _Optional[_Union[Batch, _Mapping]] = ..., existed: bool = ...) -> None: ...

class GetBatchRequest(_message.Message):
    __slots__ = ("id",)
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class GetBatchResponse(_message.Message):
    __slots__ = ("batch",)
    BATCH_FIELD_NUMBER: _ClassVar[int]
    batch: Batch
    def __init__(self, batch: _Optional[_Union[Batch, _Mapping]] = ...) -> None: ...

class WatchBatchRequest(_message.Message):
    __slots__ = ("id",)
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class WatchBatchResponse(_message.Message):
    __slots__ = ("batch",)
    BATCH_FIELD_NUMBER: _ClassVar[int]
    batch: Batch
    def __init__(self, batch: _Optional[_Union[Batch, _Mapping]] = ...) -> None: ...

class ListBatchesRequest(_message.Message):
    __slots__ = ("page_size", "page_token", "state")
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    STATE_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    state: BatchState
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., state: _Optional[_Union[BatchState, str]] = ...) -> None: ...

class ListBatchesResponse(_message.Message):
    __slots__ = ("batches", "next_page_token")
    BATCHES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    batches: _containers.RepeatedCompositeFieldContainer[Batch]
    next_page_token: str
    def __init__(self, batches: _Optional[_Iterable[_Union[Batch, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class ListBatchResultsRequest(_message.Message):
    __slots__ = ("id", "page_size", "page_token", "only", "ready", "with_inputs")
    ID_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    ONLY_FIELD_NUMBER: _ClassVar[int]
    READY_FIELD_NUMBER: _ClassVar[int]
    WITH_INPUTS_FIELD_NUMBER: _ClassVar[int]
    id: str
    page_size: int
    page_token: str
    only: Ending
    ready: bool
    with_inputs: bool
    def __init__(self, id: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ..., only: _Optional[_Union[Ending, str]] = ..., ready: bool = ..., with_inputs: bool = ...) -> None: ...

class ListBatchResultsResponse(_message.Message):
    __slots__ = ("results", "next_page_token", "columns")
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[BatchResult]
    next_page_token: str
    columns: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, results: _Optional[_Iterable[_Union[BatchResult, _Mapping]]] = ..., next_page_token: _Optional[str] = ..., columns: _Optional[_Iterable[str]] = ...) -> None: ...

class CancelBatchRequest(_message.Message):
    __slots__ = ("id",)
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class CancelBatchResponse(_message.Message):
    __slots__ = ("batch",)
    BATCH_FIELD_NUMBER: _ClassVar[int]
    batch: Batch
    def __init__(self, batch: _Optional[_Union[Batch, _Mapping]] = ...) -> None: ...

class DeleteBatchRequest(_message.Message):
    __slots__ = ("id",)
    ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    def __init__(self, id: _Optional[str] = ...) -> None: ...

class DeleteBatchResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class RetryBatchRequest(_message.Message):
    __slots__ = ("id", "request_id")
    ID_FIELD_NUMBER: _ClassVar[int]
    REQUEST_ID_FIELD_NUMBER: _ClassVar[int]
    id: str
    request_id: str
    def __init__(self, id: _Optional[str] = ..., request_id: _Optional[str] = ...) -> None: ...

class RetryBatchResponse(_message.Message):
    __slots__ = ("batch", "existed")
    BATCH_FIELD_NUMBER: _ClassVar[int]
    EXISTED_FIELD_NUMBER: _ClassVar[int]
    batch: Batch
    existed: bool
    def __init__(self, batch: _Optional[_Union[Batch, _Mapping]] = ..., existed: bool = ...) -> None: ...

class StreamBatchTableRequest(_message.Message):
    __slots__ = ("id", "only", "ready")
    ID_FIELD_NUMBER: _ClassVar[int]
    ONLY_FIELD_NUMBER: _ClassVar[int]
    READY_FIELD_NUMBER: _ClassVar[int]
    id: str
    only: Ending
    ready: bool
    def __init__(self, id: _Optional[str] = ..., only: _Optional[_Union[Ending, str]] = ..., ready: bool = ...) -> None: ...

class StreamBatchTableResponse(_message.Message):
    __slots__ = ("text",)
    TEXT_FIELD_NUMBER: _ClassVar[int]
    text: str
    def __init__(self, text: _Optional[str] = ...) -> None: ...
