"""Answers from this process."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from typing import TYPE_CHECKING

from tileframework.api.backups import BackupMethods
from tileframework.api.session import Session
from tileframework.jobs.disk.folder import DATABASE_NAME, data_folder
from tileframework.model.limits import Limits
from tileframework.queries.base import Json, Query, Result
from tileframework.registry.registry import Registry

if TYPE_CHECKING:
    from tileframework.files.items import Item
    from tileframework.jobs.store.plugins import Plugins
    from tileframework.jobs.tables.table import Table
    from tileframework.registry.definitions import PluginDefinition
    from tileframework.registry.info import PluginInfo


@cache
def _installed() -> Registry:
    return Registry()


class Local(Session, BackupMethods):
    """Works in this process, with the plugins that are installed or registered in `data_dir`.

    By default the limits and the data folder come from the environment, at each call.
    """

    def __init__(
        self, *, limits: Limits | None = None, data_dir: str | os.PathLike[str] | None = None
    ) -> None:
        self._limits = limits
        self._data_dir = data_dir

    @property
    def limits(self) -> Limits:
        return self._limits or Limits.from_environment()

    @property
    def _registry(self) -> Registry:
        """Read at each call, since another process may have changed what a name stands for."""
        folder = data_folder(self._data_dir)
        if not os.access(folder / DATABASE_NAME, os.F_OK):
            return _installed()
        from tileframework.jobs.store.plugins import stored_registry

        return stored_registry(folder, self.limits)

    def answer(self, query: Query) -> Iterator[Result]:
        limits = self.limits
        return query.resolved(self._registry, limits).answer(limits)

    def answer_json(self, query: Query) -> Iterator[Json]:
        return (part.to_json() for part in self.answer(query))

    def _sweep(self, item: "Item", announce: Callable[[str], None]) -> "Table":
        from tileframework.jobs.running.local_sweep import sweep_here

        return sweep_here(item, self._registry, self.limits)

    def plugins(self) -> list["PluginInfo"]:
        from tileframework.jobs.plugin_checks import described

        registry = self._registry
        return described(registry, self.limits, registry.names)

    def plugin(self, name: str) -> "PluginInfo":
        from tileframework.jobs.plugin_checks import described

        return described(self._registry, self.limits, [name])[0]

    def _register(
        self, definition: "PluginDefinition", *, replace: bool, check: bool
    ) -> "PluginInfo":
        from tileframework.jobs.plugin_checks import vetted

        plugin = vetted(self._registry, self.limits, definition, replace)
        if check or not plugin:
            return plugin or self.plugin(definition.name)
        with self._stored_plugins() as plugins:
            return plugins.store(definition, replace=replace)

    def remove_plugin(self, name: str) -> None:
        self._registry.definition(name)  # A refusal should not make the folder.
        with self._stored_plugins() as plugins:
            plugins.remove(name)

    @contextmanager
    def _stored_plugins(self) -> Iterator["Plugins"]:
        from tileframework.jobs.disk.database import open_database
        from tileframework.jobs.store.plugins import Plugins

        with open_database(data_folder(self._data_dir)) as database:
            yield Plugins(database, self.limits)
