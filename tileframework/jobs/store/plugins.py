"""Registered plugins, kept in the database."""

import threading
from functools import lru_cache
from pathlib import Path

from tileframework.jobs.disk.database import Database, peek
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.info import PluginInfo
from tileframework.registry.registry import Registry
from tileframework.registry.stored import read_stored, write_stored

MOST_PLUGINS = 1_000

_DEFINITIONS = "SELECT definition FROM plugins ORDER BY name"


@lru_cache(maxsize=2)
def _registry_of(rows: tuple[tuple[str], ...], limits: Limits) -> Registry:
    return Registry([read_stored(text) for (text,) in rows], limits)


def stored_registry(folder: Path, limits: Limits) -> Registry:
    """The plugins as they are now, for a process that does not hold the folder."""
    return _registry_of(tuple(peek(folder, _DEFINITIONS)), limits)


class Plugins:
    """The current registry. A change is stored first, and then takes effect all at once."""

    def __init__(self, database: Database, limits: Limits) -> None:
        self._database = database
        self._limits = limits
        self._changing = threading.Lock()
        self.registry = self._load()

    def store(self, definition: PluginDefinition, *, replace: bool = False) -> PluginInfo:
        """Keep a definition that has been vetted. Only its name can have been taken since."""
        with self._changing:
            if self.registry.needs_storing(definition, replace=replace):
                with self._database.transaction() as db:
                    row = definition.name, write_stored(definition)
                    db.execute("INSERT OR REPLACE INTO plugins VALUES (?, ?)", row)
                    if db.execute("SELECT count(*) FROM plugins").fetchone()[0] > MOST_PLUGINS:
                        problem = f"{MOST_PLUGINS:,} plugins are registered; remove one first"
                        raise LimitExceededError(problem, limit="plugins")
                self.registry = self._load()
            return self.registry.plugin(definition.name)

    def remove(self, name: str) -> None:
        with self._changing:
            definition = self.registry.definition(name)
            with self._database.transaction() as db:
                db.execute("DELETE FROM plugins WHERE name = ?", (definition.name,))
            self.registry = self._load()

    def _load(self) -> Registry:
        with self._database.transaction() as db:
            rows = tuple(db.execute(_DEFINITIONS))
        return _registry_of(rows, self._limits)
