"""The PluginService."""

from typing import Any

from grpc import ServicerContext

from tileframework.jobs.plugins import Plugins
from tileframework.model.base import validated
from tileframework.queries.base import Json
from tileframework.queries.paging import page_position, page_token
from tileframework.registry.definitions import PluginDefinition
from tileframework.service.calls import Behaviour
from tileframework.service.messages import given_fields

_PAGE = 50


def plugin_behaviours(plugins: Plugins) -> dict[str, Behaviour]:
    def list_plugins(request: Any, _: ServicerContext) -> Json:
        every = plugins.registry.plugins()
        start = page_position(request.page_token, "plugins")
        end = start + min(request.page_size or _PAGE, _PAGE)
        return {
            "plugins": [plugin.model_dump(mode="json") for plugin in every[start:end]],
            "next_page_token": page_token(end, "plugins") if end < len(every) else "",
        }

    def get(request: Any, _: ServicerContext) -> Json:
        return {"plugin": plugins.registry.plugin(request.name).model_dump(mode="json")}

    def register(request: Any, _: ServicerContext) -> Json:
        definition = validated(PluginDefinition, given_fields(request.definition))
        return {"plugin": plugins.register(definition).model_dump(mode="json")}

    def delete(request: Any, _: ServicerContext) -> Json:
        plugins.remove(request.name)
        return {}

    return {
        "ListPlugins": list_plugins,
        "GetPlugin": get,
        "RegisterPlugin": register,
        "DeletePlugin": delete,
    }
