from tileframework.v1 import identities_pb2 as _identities_pb2
from tileframework.v1 import tiles_pb2 as _tiles_pb2
from google.protobuf.internal import containers as _containers
from google.protobuf.internal import enum_type_wrapper as _enum_type_wrapper
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class Origin(int, metaclass=_enum_type_wrapper.EnumTypeWrapper):
    __slots__ = ()
    ORIGIN_UNSPECIFIED: _ClassVar[Origin]
    ORIGIN_INSTALLED: _ClassVar[Origin]
    ORIGIN_REGISTERED: _ClassVar[Origin]
ORIGIN_UNSPECIFIED: Origin
ORIGIN_INSTALLED: Origin
ORIGIN_REGISTERED: Origin

class Plugin(_message.Message):
    __slots__ = ("name", "origin", "description", "families", "problem", "definition", "version")
    NAME_FIELD_NUMBER: _ClassVar[int]
    ORIGIN_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    FAMILIES_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    name: str
    origin: Origin
    description: str
    families: _containers.RepeatedCompositeFieldContainer[Family]
    problem: str
    definition: PluginDefinition
    version: str
    def __init__(self, name: _Optional[str] = ..., origin: _Optional[_Union[Origin, str]] = ..., description: _Optional[str] = ..., families: _Optional[_Iterable[_Union[Family, _Mapping]]] = ..., problem: _Optional[str] = ..., definition: _Optional[_Union[PluginDefinition, _Mapping]] = ..., version: _Optional[str] = ...) -> None: ...

class Family(_message.Message):
    __slots__ = ("name", "signature", "parameters", "description", "defaults")
    class DefaultsEntry(_message.Message):
        __slots__ = ("key", "value")
        KEY_FIELD_NUMBER: _ClassVar[int]
        VALUE_FIELD_NUMBER: _ClassVar[int]
        key: str
        value: str
        def __init__(self, key: _Optional[str] = ..., value: _Optional[str] = ...) -> None: ...
    NAME_FIELD_NUMBER: _ClassVar[int]
    SIGNATURE_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    DEFAULTS_FIELD_NUMBER: _ClassVar[int]
    name: str
    signature: str
    parameters: _containers.RepeatedScalarFieldContainer[str]
    description: str
    defaults: _containers.ScalarMap[str, str]
    def __init__(self, name: _Optional[str] = ..., signature: _Optional[str] = ..., parameters: _Optional[_Iterable[str]] = ..., description: _Optional[str] = ..., defaults: _Optional[_Mapping[str, str]] = ...) -> None: ...

class PluginDefinition(_message.Message):
    __slots__ = ("name", "description", "parameters", "expression", "tiles", "problem", "bounds", "statements")
    NAME_FIELD_NUMBER: _ClassVar[int]
    DESCRIPTION_FIELD_NUMBER: _ClassVar[int]
    PARAMETERS_FIELD_NUMBER: _ClassVar[int]
    EXPRESSION_FIELD_NUMBER: _ClassVar[int]
    TILES_FIELD_NUMBER: _ClassVar[int]
    PROBLEM_FIELD_NUMBER: _ClassVar[int]
    BOUNDS_FIELD_NUMBER: _ClassVar[int]
    STATEMENTS_FIELD_NUMBER: _ClassVar[int]
    name: str
    description: str
    parameters: _containers.RepeatedScalarFieldContainer[str]
    expression: str
    tiles: _containers.RepeatedCompositeFieldContainer[_tiles_pb2.Tile]
    problem: _tiles_pb2.Problem
    bounds: _containers.RepeatedCompositeFieldContainer[Parameter]
    statements: _containers.RepeatedCompositeFieldContainer[Statement]
    def __init__(self, name: _Optional[str] = ..., description: _Optional[str] = ..., parameters: _Optional[_Iterable[str]] = ..., expression: _Optional[str] = ..., tiles: _Optional[_Iterable[_Union[_tiles_pb2.Tile, _Mapping]]] = ..., problem: _Optional[_Union[_tiles_pb2.Problem, _Mapping]] = ..., bounds: _Optional[_Iterable[_Union[Parameter, _Mapping]]] = ..., statements: _Optional[_Iterable[_Union[Statement, _Mapping]]] = ...) -> None: ...

class Parameter(_message.Message):
    __slots__ = ("name", "min", "max", "default")
    NAME_FIELD_NUMBER: _ClassVar[int]
    MIN_FIELD_NUMBER: _ClassVar[int]
    MAX_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_FIELD_NUMBER: _ClassVar[int]
    name: str
    min: str
    max: str
    default: str
    def __init__(self, name: _Optional[str] = ..., min: _Optional[str] = ..., max: _Optional[str] = ..., default: _Optional[str] = ...) -> None: ...

class Statement(_message.Message):
    __slots__ = ("name", "summary", "claims", "bijections", "only_for")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    CLAIMS_FIELD_NUMBER: _ClassVar[int]
    BIJECTIONS_FIELD_NUMBER: _ClassVar[int]
    ONLY_FOR_FIELD_NUMBER: _ClassVar[int]
    name: str
    summary: str
    claims: _containers.RepeatedCompositeFieldContainer[_identities_pb2.ProveRequest]
    bijections: _containers.RepeatedCompositeFieldContainer[Bijection]
    only_for: str
    def __init__(self, name: _Optional[str] = ..., summary: _Optional[str] = ..., claims: _Optional[_Iterable[_Union[_identities_pb2.ProveRequest, _Mapping]]] = ..., bijections: _Optional[_Iterable[_Union[Bijection, _Mapping]]] = ..., only_for: _Optional[str] = ...) -> None: ...

class Bijection(_message.Message):
    __slots__ = ("tile_set", "onto", "boards", "to")
    TILE_SET_FIELD_NUMBER: _ClassVar[int]
    ONTO_FIELD_NUMBER: _ClassVar[int]
    BOARDS_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    tile_set: _tiles_pb2.TileSet
    onto: _tiles_pb2.TileSet
    boards: str
    to: str
    def __init__(self, tile_set: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., onto: _Optional[_Union[_tiles_pb2.TileSet, _Mapping]] = ..., boards: _Optional[str] = ..., to: _Optional[str] = ...) -> None: ...

class ListPluginsRequest(_message.Message):
    __slots__ = ("page_size", "page_token")
    PAGE_SIZE_FIELD_NUMBER: _ClassVar[int]
    PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    page_size: int
    page_token: str
    def __init__(self, page_size: _Optional[int] = ..., page_token: _Optional[str] = ...) -> None: ...

class ListPluginsResponse(_message.Message):
    __slots__ = ("plugins", "next_page_token")
    PLUGINS_FIELD_NUMBER: _ClassVar[int]
    NEXT_PAGE_TOKEN_FIELD_NUMBER: _ClassVar[int]
    plugins: _containers.RepeatedCompositeFieldContainer[Plugin]
    next_page_token: str
    def __init__(self, plugins: _Optional[_Iterable[_Union[Plugin, _Mapping]]] = ..., next_page_token: _Optional[str] = ...) -> None: ...

class GetPluginRequest(_message.Message):
    __slots__ = ("name",)
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class GetPluginResponse(_message.Message):
    __slots__ = ("plugin",)
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    plugin: Plugin
    def __init__(self, plugin: _Optional[_Union[Plugin, _Mapping]] = ...) -> None: ...

class RegisterPluginRequest(_message.Message):
    __slots__ = ("definition",)
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    definition: PluginDefinition
    def __init__(self, definition: _Optional[_Union[PluginDefinition, _Mapping]] = ...) -> None: ...

class RegisterPluginResponse(_message.Message):
    __slots__ = ("plugin",)
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    plugin: Plugin
    def __init__(self, plugin: _Optional[_Union[Plugin, _Mapping]] = ...) -> None: ...

class ReplacePluginRequest(_message.Message):
    __slots__ = ("definition",)
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    definition: PluginDefinition
    def __init__(self, definition: _Optional[_Union[PluginDefinition, _Mapping]] = ...) -> None: ...

class ReplacePluginResponse(_message.Message):
    __slots__ = ("plugin",)
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    plugin: Plugin
    def __init__(self, plugin: _Optional[_Union[Plugin, _Mapping]] = ...) -> None: ...

class CheckPluginRequest(_message.Message):
    __slots__ = ("definition", "replace")
    DEFINITION_FIELD_NUMBER: _ClassVar[int]
    REPLACE_FIELD_NUMBER: _ClassVar[int]
    definition: PluginDefinition
    replace: bool
    def __init__(self, definition: _Optional[_Union[PluginDefinition, _Mapping]] = ..., replace: bool = ...) -> None: ...

class CheckPluginResponse(_message.Message):
    __slots__ = ("plugin",)
    PLUGIN_FIELD_NUMBER: _ClassVar[int]
    plugin: Plugin
    def __init__(self, plugin: _Optional[_Union[Plugin, _Mapping]] = ...) -> None: ...

class DeletePluginRequest(_message.Message):
    __slots__ = ("name",)
    NAME_FIELD_NUMBER: _ClassVar[int]
    name: str
    def __init__(self, name: _Optional[str] = ...) -> None: ...

class DeletePluginResponse(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...
