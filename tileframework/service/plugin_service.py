"""The PluginService."""

from functools import partial
from typing import Any

from grpc import ServicerContext

from tileframework.jobs.children.answerer import Answerer
from tileframework.jobs.plugin_checks import described, vetted
from tileframework.jobs.store.plugins import Plugins
from tileframework.queries.base import Json
from tileframework.queries.paging import page_position, page_token
from tileframework.service.calls import Behaviour
from tileframework.service.messages import given_fields
from tileframework.service.plugin_messages import read_definition, write_plugin

_PAGE = 50
_PAGE_BYTES = 2**20


def plugin_behaviours(plugins: Plugins, answerer: Answerer) -> dict[str, Behaviour]:
    def list_plugins(request: Any, context: ServicerContext) -> Json:
        registry, start = plugins.registry, page_position(request.page_token, "plugins")
        names = registry.names[start : start + min(request.page_size or _PAGE, _PAGE)]
        page, size = list[Json](), 0
        for plugin in answerer.runner(registry, context.is_active)(described, names):
            if size < _PAGE_BYTES:
                page.append(write_plugin(plugin))
                size += len(ascii(page[-1]))
        end = start + len(page)
        more = end < len(registry.names)
        return {"plugins": page, "next_page_token": page_token(end, "plugins") if more else ""}

    def get(request: Any, context: ServicerContext) -> Json:
        run = answerer.runner(plugins.registry, context.is_active)
        return {"plugin": write_plugin(*run(described, [request.name]))}

    def check(request: Any, context: ServicerContext) -> Json:
        registry, definition = plugins.registry, read_definition(given_fields(request.definition))
        plugin = answerer.runner(registry, context.is_active)(vetted, definition, request.replace)
        return {"plugin": write_plugin(plugin or registry.plugin(definition.name))}

    def store(request: Any, context: ServicerContext, *, replace: bool) -> Json:
        definition = read_definition(given_fields(request.definition))
        answerer.runner(plugins.registry, context.is_active)(vetted, definition, replace)
        return {"plugin": write_plugin(plugins.store(definition, replace=replace))}

    def delete(request: Any, _: ServicerContext) -> Json:
        plugins.remove(request.name)
        return {}

    return {
        "ListPlugins": list_plugins,
        "GetPlugin": get,
        "CheckPlugin": check,
        "RegisterPlugin": partial(store, replace=False),
        "ReplacePlugin": partial(store, replace=True),
        "DeletePlugin": delete,
    }
