"""Judging whether plugins are sound. This runs their code, so a service does it in a child."""

from collections.abc import Iterable
from contextlib import suppress

from tileframework.model.errors import LimitExceededError, TileframeworkError, shorten
from tileframework.model.limits import Limits
from tileframework.queries.identities import check_statement
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.info import PluginInfo
from tileframework.registry.registry import STANDS_ALONE, Registry


def described(registry: Registry, limits: Limits, names: Iterable[str]) -> list[PluginInfo]:
    """These plugins. One with a statement that cannot be read has that as its problem."""
    plugins = []
    for plugin in map(registry.plugin, names):
        if not plugin.problem and (fault := _faulty_statement(registry, limits, plugin.name)):
            plugin = plugin.model_copy(update={"problem": shorten(_first_line(fault), 300)})
        plugins.append(plugin)
    return plugins


def vetted(
    registry: Registry, limits: Limits, definition: PluginDefinition, replace: bool
) -> PluginInfo | None:
    """The plugin as it would be if stored, or None if it is here already; else an error."""
    if not registry.admits(definition, limits, replace=replace):
        return None
    name, alone = definition.name, Registry([definition], limits)
    if fault := _faulty_statement(alone, limits, name):
        others = [other for other in registry.definitions if other.name != name]
        if not _faulty_statement(Registry([*others, definition], limits), limits, name):
            fault = type(fault)(f"a statement uses another registered plugin: {STANDS_ALONE}")
        raise fault.within(field="statements")
    return alone.plugin(name)


def _faulty_statement(registry: Registry, limits: Limits, name: str) -> TileframeworkError | None:
    try:
        for statement in registry.statements(name):
            with suppress(LimitExceededError):  # It may be sound under other limits.
                check_statement(statement, registry, limits)
    except TileframeworkError as error:
        return error
    return None


def _first_line(error: TileframeworkError) -> str:
    return error.message.partition("\n")[0]
