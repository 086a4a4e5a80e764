"""The client's methods for plugins."""

from tileframework.api.session import Session
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.info import PluginInfo
from tileframework.registry.listed_tiles import check_tile
from tileframework.service.connection import Connection
from tileframework.service.messages import given_fields
from tileframework.service.plugin_messages import read_plugin, write_definition


class PluginMethods(Session):
    _connection: Connection

    def plugins(self) -> list[PluginInfo]:
        pages = self._connection.pages("ListPlugins", {})
        return [read_plugin(given_fields(message)) for page in pages for message in page.plugins]

    def plugin(self, name: str) -> PluginInfo:
        return read_plugin(given_fields(self._connection.call("GetPlugin", {"name": name}).plugin))

    def _register(self, definition: PluginDefinition, *, replace: bool, check: bool) -> PluginInfo:
        # A message has no room for a misspelt key or kind, so only this end can point at one.
        names = [parameter.name for parameter in definition.signature]
        for index, tile in enumerate(definition.tiles):
            check_tile(index, tile, names)
        request = {"definition": write_definition(definition)}
        if check:
            response = self._connection.call("CheckPlugin", request | {"replace": replace})
        else:
            response = self._connection.call(
                "ReplacePlugin" if replace else "RegisterPlugin", request
            )
        return read_plugin(given_fields(response.plugin))

    def remove_plugin(self, name: str) -> None:
        self._connection.call("DeletePlugin", {"name": name})
