"""Registered plugins, kept in the database."""

import threading
from functools import lru_cache
from pathlib import Path

from tileframework.jobs.database import Database, peek
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.info import PluginInfo
from tileframework.registry.registry import Registry

MOST_PLUGINS = 1_000

_DEFINITIONS = "SELECT definition FROM plugins ORDER BY name"


@lru_cache(maxsize=2)
def _registry_of(rows: tuple[tuple[str], ...], limits: Limits) -> Registry:
    return Registry([PluginDefinition.model_validate_json(text) for (text,) in rows], limits)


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

    def register(self, definition: PluginDefinition) -> PluginInfo:
        with self._changing:
            if self.registry.admits(definition, self._limits):
                with self._database.transaction() as db:
                    if db.execute("SELECT count(*) FROM plugins").fetchone()[0] >= MOST_PLUGINS:
                        problem = f"{MOST_PLUGINS:,} plugins are registered; remove one first"
                        raise LimitExceededError(problem, limit="plugins")
                    row = definition.name, definition.model_dump_json()
                    db.execute("INSERT INTO plugins VALUES (?, ?)", row)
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
