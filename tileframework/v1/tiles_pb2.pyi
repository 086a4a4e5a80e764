from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class BoardKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BOARD_KIND_UNSPECIFIED: _ClassVar[BoardKind]
    BOARD_KIND_LINE: _ClassVar[BoardKind]
    BOARD_KIND_CIRCLE: _ClassVar[BoardKind]
    BOARD_KIND_STRIP: _ClassVar[BoardKind]

class Turning(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    TURNING_UNSPECIFIED: _ClassVar[Turning]
    TURNING_FREE: _ClassVar[Turning]
    TURNING_ONE_SIDED: _ClassVar[Turning]
    TURNING_FIXED: _ClassVar[Turning]

class TileKind(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    TILE_KIND_UNSPECIFIED: _ClassVar[TileKind]
    TILE_KIND_SQUARE: _ClassVar[TileKind]
    TILE_KIND_DOMINO: _ClassVar[TileKind]
    TILE_KIND_OMINO: _ClassVar[TileKind]
    TILE_KIND_FENCE: _ClassVar[TileKind]
    TILE_KIND_COMB: _ClassVar[TileKind]
    TILE_KIND_SHAPE: _ClassVar[TileKind]
    TILE_KIND_POLYOMINO: _ClassVar[TileKind]

class By(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    BY_UNSPECIFIED: _ClassVar[By]
    BY_BOARD: _ClassVar[By]
    BY_TILES: _ClassVar[By]
BOARD_KIND_UNSPECIFIED: BoardKind
BOARD_KIND_LINE: BoardKind
BOARD_KIND_CIRCLE: BoardKind
BOARD_KIND_STRIP: BoardKind
TURNING_UNSPECIFIED: Turning
TURNING_FREE: Turning
TURNING_ONE_SIDED: Turning
TURNING_FIXED: Turning
TILE_KIND_UNSPECIFIED: TileKind
TILE_KIND_SQUARE: TileKind
TILE_KIND_DOMINO: TileKind
TILE_KIND_OMINO: TileKind
TILE_KIND_FENCE: TileKind
TILE_KIND_COMB: TileKind
TILE_KIND_SHAPE: TileKind
TILE_KIND_POLYOMINO: TileKind
BY_UNSPECIFIED: By
BY_BOARD: By
BY_TILES: By

class TileSet(_message.Message):
    __slots__ = ("expression", "tiles", "problem")
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    expression: str
    tiles: _containers.RepeatedCompositeFieldContainer[Tile]
    problem: Problem
    def __init__(self, expression: _Optional[str] = ..., tiles: _Optional[_Iterable[_Union[Tile, _Mapping]]] = ..., problem: _Optional[_Union[Problem, _Mapping]] = ...) -> None: ...

class Problem(_message.Message):
    __slots__ = ("tiles", "board", "avoiding", "overlapping", "overhanging")
    TILES_FIELD_NUMBER: _ClassVar[int]
    BOARD_FIELD_NUMBER: _ClassVar[int]
    AVOIDING_FIELD_NUMBER: _ClassVar[int]
    OVERLAPPING_FIELD_NUMBER: _ClassVar[int]
    OVERHANGING_FIELD_NUMBER: _ClassVar[int]
    tiles: _containers.RepeatedCompositeFieldContainer[Tile]
    board: Board
    avoiding: _containers.RepeatedScalarFieldContainer[str]
    overlapping: bool
    overhanging: bool
    def __init__(self, tiles: _Optional[_Iterable[_Union[Tile, _Mapping]]] = ..., board: _Optional[_Union[Board, _Mapping]] = ..., avoiding: _Optional[_Iterable[str]] = ..., overlapping: bool = ..., overhanging: bool = ...) -> None: ...

class Board(_message.Message):
    __slots__ = ("kind", "rows", "missing")
    KIND_FIELD_NUMBER: _ClassVar[int]
    ROWS_FIELD_NUMBER: _ClassVar[int]
    MISSING_FIELD_NUMBER: _ClassVar[int]
    kind: BoardKind
    rows: str
    missing: _containers.RepeatedCompositeFieldContainer[Cell]
    def __init__(self, kind: _Optional[_Union[BoardKind, str]] = ..., rows: _Optional[str] = ..., missing: _Optional[_Iterable[_Union[Cell, _Mapping]]] = ...) -> None: ...

class Cell(_message.Message):
    __slots__ = ("row", "column")
    ROW_FIELD_NUMBER: _ClassVar[int]
    COLUMN_FIELD_NUMBER: _ClassVar[int]
    row: str
    column: str
    def __init__(self, row: _Optional[str] = ..., column: _Optional[str] = ...) -> None: ...

class Tile(_message.Message):
    __slots__ = ("kind", "width", "gap", "teeth", "segments", "colors", "symbol", "starts", "picture", "turning")
    KIND_FIELD_NUMBER: _ClassVar[int]
    WIDTH_FIELD_NUMBER: _ClassVar[int]
    GAP_FIELD_NUMBER: _ClassVar[int]
    TEETH_FIELD_NUMBER: _ClassVar[int]
    SEGMENTS_FIELD_NUMBER: _ClassVar[int]
    COLORS_FIELD_NUMBER: _ClassVar[int]
    SYMBOL_FIELD_NUMBER: _ClassVar[int]
    STARTS_FIELD_NUMBER: _ClassVar[int]
    PICTURE_FIELD_NUMBER: _ClassVar[int]
    TURNING_FIELD_NUMBER: _ClassVar[int]
    kind: TileKind
    width: str
    gap: str
    teeth: str
    segments: _containers.RepeatedScalarFieldContainer[str]
    colors: str
    symbol: str
    starts: _containers.RepeatedScalarFieldContainer[str]
    picture: str
    turning: Turning
    def __init__(self, kind: _Optional[_Union[TileKind, str]] = ..., width: _Optional[str] = ..., gap: _Optional[str] = ..., teeth: _Optional[str] = ..., segments: _Optional[_Iterable[str]] = ..., colors: _Optional[str] = ..., symbol: _Optional[str] = ..., starts: _Optional[_Iterable[str]] = ..., picture: _Optional[str] = ..., turning: _Optional[_Union[Turning, str]] = ...) -> None: ...

class Row(_message.Message):
    __slots__ = ("values",)
    VALUES_FIELD_NUMBER: _ClassVar[int]
    values: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, values: _Optional[_Iterable[str]] = ...) -> None: ...

class GeneratingFunction(_message.Message):
    __slots__ = ("numerator", "denominator")
    NUMERATOR_FIELD_NUMBER: _ClassVar[int]
    DENOMINATOR_FIELD_NUMBER: _ClassVar[int]
    numerator: _containers.RepeatedScalarFieldContainer[str]
    denominator: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, numerator: _Optional[_Iterable[str]] = ..., denominator: _Optional[_Iterable[str]] = ...) -> None: ...
