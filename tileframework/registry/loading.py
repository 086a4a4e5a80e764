"""Finding plugins, and loading each so that its faults harm no other."""

import re
from collections.abc import Callable
from functools import lru_cache
from importlib.metadata import EntryPoint, entry_points
from typing import Any, NamedTuple

import pluggy

from tileframework.model.errors import shorten
from tileframework.registry import hookspecs
from tileframework.registry.family import Family

# No user's plugin can have had these names. Any bundled later may be in use, and so must yield.
_FIRST_BUNDLED = ("builtin", "fence_1_1", "fence_1_m", "half_square", "permutations")


class Installed(NamedTuple):
    """Entry points, in the order of their claims to a name."""

    first_bundled: list[EntryPoint]
    others: list[EntryPoint]
    later_bundled: list[EntryPoint]


@lru_cache(maxsize=1)
def installed_plugins() -> Installed:
    found = Installed([], [], [])
    for entry in sorted(entry_points(group=hookspecs.PROJECT), key=lambda entry: entry.name):
        if not (entry.dist and entry.dist.name == hookspecs.PROJECT):
            found.others.append(entry)
        else:
            is_first = entry.name in _FIRST_BUNDLED
            (found.first_bundled if is_first else found.later_bundled).append(entry)
    return found


class Loader:
    """Asks one plugin at a time, so that a failure is laid at the right door."""

    def __init__(self) -> None:
        self._manager = pluggy.PluginManager(hookspecs.PROJECT)
        self._manager.add_hookspecs(hookspecs)

    def load(self, name: str, make: Callable[[], Any]) -> tuple[Any, tuple[type[Family], ...]]:
        """The plugin and its families. If this raises, `unload` it."""
        plugin = make()
        self._manager.register(plugin, name)
        self._manager.check_pending()
        families = tuple(self.ask(name, "tileframework_families"))
        _check_families(families)
        return plugin, families

    def unload(self, name: str) -> None:
        if self._manager.has_plugin(name):
            self._manager.unregister(name=name)

    def ask(self, name: str, hook: str) -> list[Any]:
        implementations = getattr(self._manager.hook, hook).get_hookimpls()
        return [
            x for impl in implementations if impl.plugin_name == name for x in impl.function() or ()
        ]


def _check_families(families: tuple[type[Family], ...]) -> None:
    for index, family in enumerate(families):
        if not (isinstance(family, type) and issubclass(family, Family)):
            raise TypeError(f"{family!r} is not a subclass of tileframework.Family")
        if not re.fullmatch(r"[a-z][a-z0-9_]*", getattr(family, "name", "")):
            raise ValueError(f"{family.__name__} needs a name in lower case, such as 'my_tile'")
        if any(family.name == other.name for other in families[:index]):
            raise ValueError(f"the family {family.name} is provided twice")


def describe(error: BaseException) -> str:
    return shorten(f"{type(error).__name__}: {error}", 300)
