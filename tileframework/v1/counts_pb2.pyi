from tileframework.v1 import tiles_pb2 as _tiles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class CountRequest(_message.Message):
    __slots__ = ("tile_set", "n", "by", "mod", "without", "mark", "mark_metatiles", "k", "with_tiles", "with_metatiles", "total", "weight", "weighted")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    N_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    MOD_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    MARK_METATILES_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    WEIGHTED_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    n: str
    by: _tiles_pb2.By
    mod: str
    without: _containers.RepeatedScalarFieldContainer[str]
    mark: _containers.RepeatedScalarFieldContainer[str]
    mark_metatiles: _containers.RepeatedScalarFieldContainer[str]
    k: str
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    total: _containers.RepeatedScalarFieldContainer[str]
    weight: _containers.RepeatedScalarFieldContainer[str]
    weighted: bool
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., n: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., mod: _Optional[str] = ..., without: _Optional[_Iterable[str]] = ..., mark: _Optional[_Iterable[str]] = ..., mark_metatiles: _Optional[_Iterable[str]] = ..., k: _Optional[str] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ..., total: _Optional[_Iterable[str]] = ..., weight: _Optional[_Iterable[str]] = ..., weighted: bool = ...) -> None: ...

class CountResponse(_message.Message):
    __slots__ = ("value",)
    VALUE_FIELD_NUMBER: _ClassVar[int]
    value: str
    def __init__(self, value: _Optional[str] = ...) -> None: ...

class StreamCountRequest(_message.Message):
    __slots__ = ("tile_set", "n", "by", "mod", "without", "mark", "mark_metatiles", "k", "with_tiles", "with_metatiles", "total", "weight", "weighted")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    N_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    MOD_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    MARK_FIELD_NUMBER: _ClassVar[int]
    MARK_METATILES_FIELD_NUMBER: _ClassVar[int]
    K_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    WEIGHTED_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    n: str
    by: _tiles_pb2.By
    mod: str
    without: _containers.RepeatedScalarFieldContainer[str]
    mark: _containers.RepeatedScalarFieldContainer[str]
    mark_metatiles: _containers.RepeatedScalarFieldContainer[str]
    k: str
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    total: _containers.RepeatedScalarFieldContainer[str]
    weight: _containers.RepeatedScalarFieldContainer[str]
    weighted: bool
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., n: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., mod: _Optional[str] = ..., without: _Optional[_Iterable[str]] = ..., mark: _Optional[_Iterable[str]] = ..., mark_metatiles: _Optional[_Iterable[str]] = ..., k: _Optional[str] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ..., total: _Optional[_Iterable[str]] = ..., weight: _Optional[_Iterable[str]] = ..., weighted: bool = ...) -> None: ...

class StreamCountResponse(_message.Message):
    __slots__ = ("digits",)
    DIGITS_FIELD_NUMBER: _ClassVar[int]
    digits: str
    def __init__(self, digits: _Optional[str] = ...) -> None: ...

class StreamTermsRequest(_message.Message):
    __slots__ = ("tile_set", "start", "to", "by", "mod", "without", "with_tiles", "with_metatiles", "total", "weight", "weighted")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    MOD_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    WEIGHTED_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    start: str
    to: str
    by: _tiles_pb2.By
    mod: str
    without: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    total: _containers.RepeatedScalarFieldContainer[str]
    weight: _containers.RepeatedScalarFieldContainer[str]
    weighted: bool
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., start: _Optional[str] = ..., to: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., mod: _Optional[str] = ..., without: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ..., total: _Optional[_Iterable[str]] = ..., weight: _Optional[_Iterable[str]] = ..., weighted: bool = ...) -> None: ...

class StreamTermsResponse(_message.Message):
    __slots__ = ("start", "terms")
    START_FIELD_NUMBER: _ClassVar[int]
    TERMS_FIELD_NUMBER: _ClassVar[int]
    start: str
    terms: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, start: _Optional[str] = ..., terms: _Optional[_Iterable[str]] = ...) -> None: ...

class DeriveRequest(_message.Message):
    __slots__ = ("tile_set", "by", "without", "with_tiles", "with_metatiles", "total", "weight", "weighted")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    WEIGHT_FIELD_NUMBER: _ClassVar[int]
    WEIGHTED_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    by: _tiles_pb2.By
    without: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    total: _containers.RepeatedScalarFieldContainer[str]
    weight: _containers.RepeatedScalarFieldContainer[str]
    weighted: bool
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., without: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ..., total: _Optional[_Iterable[str]] = ..., weight: _Optional[_Iterable[str]] = ..., weighted: bool = ...) -> None: ...

class DeriveResponse(_message.Message):
    __slots__ = ("tile_set", "finite", "metatiles", "families", "metatile_counts", "metatile_generating_function", "unused_tiles", "more_metatiles", "by", "without", "numerator", "denominator", "recurrence", "order_bound", "growth_rate", "counted", "asymptotics", "variable")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    FINITE_FIELD_NUMBER: _ClassVar[int]
    METATILES_FIELD_NUMBER: _ClassVar[int]
    FAMILIES_FIELD_NUMBER: _ClassVar[int]
    METATILE_COUNTS_FIELD_NUMBER: _ClassVar[int]
    METATILE_GENERATING_FUNCTION_FIELD_NUMBER: _ClassVar[int]
    UNUSED_TILES_FIELD_NUMBER: _ClassVar[int]
    MORE_METATILES_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    NUMERATOR_FIELD_NUMBER: _ClassVar[int]
    DENOMINATOR_FIELD_NUMBER: _ClassVar[int]
    RECURRENCE_FIELD_NUMBER: _ClassVar[int]
    ORDER_BOUND_FIELD_NUMBER: _ClassVar[int]
    GROWTH_RATE_FIELD_NUMBER: _ClassVar[int]
    COUNTED_FIELD_NUMBER: _ClassVar[int]
    ASYMPTOTICS_FIELD_NUMBER: _ClassVar[int]
    VARIABLE_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    finite: bool
    metatiles: _containers.RepeatedCompositeFieldContainer[Metatile]
    families: _containers.RepeatedScalarFieldContainer[str]
    metatile_counts: _containers.RepeatedCompositeFieldContainer[LengthCount]
    metatile_generating_function: _tiles_pb2.GeneratingFunction
    unused_tiles: _containers.RepeatedScalarFieldContainer[str]
    more_metatiles: bool
    by: _tiles_pb2.By
    without: _containers.RepeatedScalarFieldContainer[str]
    numerator: _containers.RepeatedScalarFieldContainer[str]
    denominator: _containers.RepeatedScalarFieldContainer[str]
    recurrence: Recurrence
    order_bound: int
    growth_rate: str
    counted: str
    asymptotics: Asymptotics
    variable: str
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., finite: bool = ..., metatiles: _Optional[_Iterable[_Union[Metatile, _Mapping]]] = ..., families: _Optional[_Iterable[str]] = ..., metatile_counts: _Optional[_Iterable[_Union[LengthCount, _Mapping]]] = ..., metatile_generating_function: _Optional[_Union[_tiles_pb2.GeneratingFunction, _Mapping]] = ..., unused_tiles: _Optional[_Iterable[str]] = ..., more_metatiles: bool = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., without: _Optional[_Iterable[str]] = ..., numerator: _Optional[_Iterable[str]] = ..., denominator: _Optional[_Iterable[str]] = ..., recurrence: _Optional[_Union[Recurrence, _Mapping]] = ..., order_bound: _Optional[int] = ..., growth_rate: _Optional[str] = ..., counted: _Optional[str] = ..., asymptotics: _Optional[_Union[Asymptotics, _Mapping]] = ..., variable: _Optional[str] = ...) -> None: ...

class Asymptotics(_message.Message):
    __slots__ = ("period", "power", "constants")
    PERIOD_FIELD_NUMBER: _ClassVar[int]
    POWER_FIELD_NUMBER: _ClassVar[int]
    CONSTANTS_FIELD_NUMBER: _ClassVar[int]
    period: int
    power: int
    constants: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, period: _Optional[int] = ..., power: _Optional[int] = ..., constants: _Optional[_Iterable[str]] = ...) -> None: ...

class Recurrence(_message.Message):
    __slots__ = ("coefficients", "valid_from", "initial")
    COEFFICIENTS_FIELD_NUMBER: _ClassVar[int]
    VALID_FROM_FIELD_NUMBER: _ClassVar[int]
    INITIAL_FIELD_NUMBER: _ClassVar[int]
    coefficients: _containers.RepeatedScalarFieldContainer[str]
    valid_from: int
    initial: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, coefficients: _Optional[_Iterable[str]] = ..., valid_from: _Optional[int] = ..., initial: _Optional[_Iterable[str]] = ...) -> None: ...

class StatsRequest(_message.Message):
    __slots__ = ("tile_set", "n", "by", "without", "with_tiles", "with_metatiles")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    N_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    n: str
    by: _tiles_pb2.By
    without: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., n: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., without: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ...) -> None: ...

class StatsResponse(_message.Message):
    __slots__ = ("count", "tiles", "n", "by", "counted")
    COUNT_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    N_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    COUNTED_FIELD_NUMBER: _ClassVar[int]
    count: str
    tiles: _containers.RepeatedCompositeFieldContainer[TileStatistics]
    n: str
    by: _tiles_pb2.By
    counted: str
    def __init__(self, count: _Optional[str] = ..., tiles: _Optional[_Iterable[_Union[TileStatistics, _Mapping]]] = ..., n: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., counted: _Optional[str] = ...) -> None: ...

class TileStatistics(_message.Message):
    __slots__ = ("symbol", "total", "mean", "variance")
    SYMBOL_FIELD_NUMBER: _ClassVar[int]
    TOTAL_FIELD_NUMBER: _ClassVar[int]
    MEAN_FIELD_NUMBER: _ClassVar[int]
    VARIANCE_FIELD_NUMBER: _ClassVar[int]
    symbol: str
    total: str
    mean: str
    variance: str
    def __init__(self, symbol: _Optional[str] = ..., total: _Optional[str] = ..., mean: _Optional[str] = ..., variance: _Optional[str] = ...) -> None: ...

class ListMetatilesRequest(_message.Message):
    __slots__ = ("tile_set", "max_length", "page_size", "page_token")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    MAX_LENGTH_FIELD_NUMBER: _ClassVar[int]
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    max_length: str
    page_size: int
    page_token: str
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., max_length: _Optional[str] = ..., page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListMetatilesResponse(_message.Message):
    __slots__ = ("tile_set", "finite", "metatiles", "families", "metatile_counts", "metatile_generating_function", "unused_tiles", "next_page_token")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    FINITE_FIELD_NUMBER: _ClassVar[int]
    METATILES_FIELD_NUMBER: _ClassVar[int]
    FAMILIES_FIELD_NUMBER: _ClassVar[int]
    METATILE_COUNTS_FIELD_NUMBER: _ClassVar[int]
    METATILE_GENERATING_FUNCTION_FIELD_NUMBER: _ClassVar[int]
    UNUSED_TILES_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    finite: bool
    metatiles: _containers.RepeatedCompositeFieldContainer[Metatile]
    families: _containers.RepeatedScalarFieldContainer[str]
    metatile_counts: _containers.RepeatedCompositeFieldContainer[LengthCount]
    metatile_generating_function: _tiles_pb2.GeneratingFunction
    unused_tiles: _containers.RepeatedScalarFieldContainer[str]
    next_page_token: str
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., finite: bool = ..., metatiles: _Optional[_Iterable[_Union[Metatile, _Mapping]]] = ..., families: _Optional[_Iterable[str]] = ..., metatile_counts: _Optional[_Iterable[_Union[LengthCount, _Mapping]]] = ..., metatile_generating_function: _Optional[_Union[_tiles_pb2.GeneratingFunction, _Mapping]] = ..., unused_tiles: _Optional[_Iterable[str]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class Metatile(_message.Message):
    __slots__ = ("word", "length", "tiles", "colorings")
    class TilesEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: int
        def __init__(self, key: _Optional[str] = ..., value: _Optional[int] = ...) -> None: ...
    WORD_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    COLORINGS_FIELD_NUMBER: _ClassVar[int]
    word: str
    length: int
    tiles: _containers.ScalarMap[str, int]
    colorings: str
    def __init__(self, word: _Optional[str] = ..., length: _Optional[int] = ..., tiles: _Optional[_Mapping[str, int]] = ..., colorings: _Optional[str] = ...) -> None: ...

class LengthCount(_message.Message):
    __slots__ = ("length", "count")
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    length: int
    count: str
    def __init__(self, length: _Optional[int] = ..., count: _Optional[str] = ...) -> None: ...
