from tileframework.v1 import tiles_pb2 as _tiles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class StreamTilingsRequest(_message.Message):
    __slots__ = ("tile_set", "n", "by", "start", "count", "sample", "seed", "permutations", "without", "with_tiles", "with_metatiles", "placements")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    N_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    START_FIELD_NUMBER: _ClassVar[int]
    COUNT_FIELD_NUMBER: _ClassVar[int]
    SAMPLE_FIELD_NUMBER: _ClassVar[int]
    SEED_FIELD_NUMBER: _ClassVar[int]
    PERMUTATIONS_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    PLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    n: str
    by: _tiles_pb2.By
    start: str
    count: str
    sample: str
    seed: str
    permutations: bool
    without: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    placements: bool
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., n: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., start: _Optional[str] = ..., count: _Optional[str] = ..., sample: _Optional[str] = ..., seed: _Optional[str] = ..., permutations: bool = ..., without: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ..., placements: bool = ...) -> None: ...

class StreamTilingsResponse(_message.Message):
    __slots__ = ("seed", "tilings")
    SEED_FIELD_NUMBER: _ClassVar[int]
    TILINGS_FIELD_NUMBER: _ClassVar[int]
    seed: str
    tilings: _containers.RepeatedCompositeFieldContainer[Tiling]
    def __init__(self, seed: _Optional[str] = ..., tilings: _Optional[_Iterable[_Union[Tiling, _Mapping]]] = ...) -> None: ...

class Tiling(_message.Message):
    __slots__ = ("word", "permutation", "placements")
    WORD_FIELD_NUMBER: _ClassVar[int]
    PERMUTATION_FIELD_NUMBER: _ClassVar[int]
    PLACEMENTS_FIELD_NUMBER: _ClassVar[int]
    word: str
    permutation: _containers.RepeatedScalarFieldContainer[int]
    placements: _containers.RepeatedCompositeFieldContainer[PlacedTile]
    def __init__(self, word: _Optional[str] = ..., permutation: _Optional[_Iterable[int]] = ..., placements: _Optional[_Iterable[_Union[PlacedTile, _Mapping]]] = ...) -> None: ...

class InspectTilingRequest(_message.Message):
    __slots__ = ("tile_set", "word", "by", "require_rank", "without", "with_tiles", "with_metatiles")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    WORD_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    REQUIRE_RANK_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    word: str
    by: _tiles_pb2.By
    require_rank: bool
    without: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., word: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., require_rank: bool = ..., without: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ...) -> None: ...

class InspectTilingResponse(_message.Message):
    __slots__ = ("tile_set", "word", "length", "tiles", "metatiles", "free_squares", "captured_squares", "rank", "permutation", "boards", "board_tile_set", "notes")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    WORD_FIELD_NUMBER: _ClassVar[int]
    LENGTH_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    METATILES_FIELD_NUMBER: _ClassVar[int]
    FREE_SQUARES_FIELD_NUMBER: _ClassVar[int]
    CAPTURED_SQUARES_FIELD_NUMBER: _ClassVar[int]
    RANK_FIELD_NUMBER: _ClassVar[int]
    PERMUTATION_FIELD_NUMBER: _ClassVar[int]
    BOARDS_FIELD_NUMBER: _ClassVar[int]
    BOARD_TILE_SET_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    word: str
    length: int
    tiles: _containers.RepeatedCompositeFieldContainer[PlacedTile]
    metatiles: _containers.RepeatedScalarFieldContainer[str]
    free_squares: int
    captured_squares: int
    rank: str
    permutation: _containers.RepeatedScalarFieldContainer[int]
    boards: _containers.RepeatedScalarFieldContainer[str]
    board_tile_set: _tiles_pb2.TileSet
    notes: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., word: _Optional[str] = ..., length: _Optional[int] = ..., tiles: _Optional[_Iterable[_Union[PlacedTile, _Mapping]]] = ..., metatiles: _Optional[_Iterable[str]] = ..., free_squares: _Optional[int] = ..., captured_squares: _Optional[int] = ..., rank: _Optional[str] = ..., permutation: _Optional[_Iterable[int]] = ..., boards: _Optional[_Iterable[str]] = ..., board_tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., notes: _Optional[_Iterable[str]] = ...) -> None: ...

class PlacedTile(_message.Message):
    __slots__ = ("symbol", "color", "left", "captured", "cells")
    SYMBOL_FIELD_NUMBER: _ClassVar[int]
    COLOR_FIELD_NUMBER: _ClassVar[int]
    LEFT_FIELD_NUMBER: _ClassVar[int]
    CAPTURED_FIELD_NUMBER: _ClassVar[int]
    CELLS_FIELD_NUMBER: _ClassVar[int]
    symbol: str
    color: str
    left: str
    captured: bool
    cells: _containers.RepeatedCompositeFieldContainer[_tiles_pb2.Row]
    def __init__(self, symbol: _Optional[str] = ..., color: _Optional[str] = ..., left: _Optional[str] = ..., captured: bool = ..., cells: _Optional[_Iterable[_Union[_tiles_pb2.Row, _Mapping]]] = ...) -> None: ...

class SpliceTilingsRequest(_message.Message):
    __slots__ = ("tile_set", "boards")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    BOARDS_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    boards: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., boards: _Optional[_Iterable[str]] = ...) -> None: ...

class SpliceTilingsResponse(_message.Message):
    __slots__ = ("word",)
    WORD_FIELD_NUMBER: _ClassVar[int]
    word: str
    def __init__(self, word: _Optional[str] = ...) -> None: ...

class DrawRequest(_message.Message):
    __slots__ = ("tile_set", "word", "n", "by", "metatiles", "max_length", "digraph", "without", "with_tiles", "with_metatiles")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    WORD_FIELD_NUMBER: _ClassVar[int]
    N_FIELD_NUMBER: _ClassVar[int]
    BY_FIELD_NUMBER: _ClassVar[int]
    METATILES_FIELD_NUMBER: _ClassVar[int]
    MAX_LENGTH_FIELD_NUMBER: _ClassVar[int]
    DIGRAPH_FIELD_NUMBER: _ClassVar[int]
    WITHOUT_FIELD_NUMBER: _ClassVar[int]
    WITH_TILES_FIELD_NUMBER: _ClassVar[int]
    WITH_METATILES_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    word: str
    n: str
    by: _tiles_pb2.By
    metatiles: bool
    max_length: str
    digraph: bool
    without: _containers.RepeatedScalarFieldContainer[str]
    with_tiles: _containers.RepeatedScalarFieldContainer[str]
    with_metatiles: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., word: _Optional[str] = ..., n: _Optional[str] = ..., by: _Optional[_Union[_tiles_pb2.By, str]] = ..., metatiles: bool = ..., max_length: _Optional[str] = ..., digraph: bool = ..., without: _Optional[_Iterable[str]] = ..., with_tiles: _Optional[_Iterable[str]] = ..., with_metatiles: _Optional[_Iterable[str]] = ...) -> None: ...

class DrawResponse(_message.Message):
    __slots__ = ("text", "svg", "tikz", "dot")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    SVG_FIELD_NUMBER: _ClassVar[int]
    TIKZ_FIELD_NUMBER: _ClassVar[int]
    DOT_FIELD_NUMBER: _ClassVar[int]
    text: str
    svg: str
    tikz: str
    dot: str
    def __init__(self, text: _Optional[str] = ..., svg: _Optional[str] = ..., tikz: _Optional[str] = ..., dot: _Optional[str] = ...) -> None: ...
