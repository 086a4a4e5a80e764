"""The plugins that are loaded, and the families that they provide."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import lru_cache, partial
from importlib.metadata import EntryPoint, entry_points
from typing import TYPE_CHECKING, Any

import pluggy

from tileframework.model.errors import (
    AlreadyExistsError,
    NotFoundError,
    PreconditionError,
    shorten,
    suggestion,
)
from tileframework.model.limits import Limits
from tileframework.model.tiles import TileSet
from tileframework.registry import hookspecs
from tileframework.registry.expressions import evaluate, spellings
from tileframework.registry.family import Family

if TYPE_CHECKING:
    from tileframework.model.statements import Statement
    from tileframework.registry.definitions import PluginDefinition
    from tileframework.registry.info import PluginInfo


@dataclass(frozen=True)
class _Loaded:
    """A plugin and what came of loading it."""

    plugin: Any = None
    families: tuple[type[Family], ...] = ()
    problem: str = ""
    definition: "PluginDefinition | None" = None


@lru_cache(maxsize=1)
def _entry_points() -> list[EntryPoint]:
    """This project's own come first, so that no other package can take their names."""

    def order(entry: EntryPoint) -> tuple[bool, str]:
        return not (entry.dist and entry.dist.name == hookspecs.PROJECT), entry.name

    return sorted(entry_points(group=hookspecs.PROJECT), key=order)


class Registry:
    """The installed plugins, and these registered ones. It never changes once made.

    A plugin that is broken, or that wants a name already taken, is reported and left out.
    """

    def __init__(
        self, definitions: Iterable["PluginDefinition"] = (), limits: Limits | None = None
    ) -> None:
        self._manager = pluggy.PluginManager(hookspecs.PROJECT)
        self._manager.add_hookspecs(hookspecs)
        self._plugins: dict[str, _Loaded] = {}
        self._families: dict[str, type[Family]] = {}
        for entry in _entry_points():
            self._load(entry.name, entry.load)
        self._installed = dict(self._families)
        for definition in definitions:
            from tileframework.registry.definitions import RegisteredPlugin

            make = partial(RegisteredPlugin, definition, self._installed, limits or Limits())
            self._load(definition.name, make, definition)
        self.resolve: Callable[[str, Limits], TileSet] = lru_cache(maxsize=256)(self._resolve)
        """The tile set that an expression stands for."""

    def _resolve(self, expression: str, limits: Limits) -> TileSet:
        return evaluate(expression, self._families, limits)

    def _load(
        self, name: str, make: Callable[[], Any], definition: "PluginDefinition | None" = None
    ) -> None:
        if name in self._plugins:
            problem = f"another plugin is already called {name}"
            self._plugins[f"{name}#{len(self._plugins)}"] = _Loaded(
                problem=problem, definition=definition
            )
            return
        try:
            plugin = make()
            self._manager.register(plugin, name)
            self._manager.check_pending()
            families = tuple(self._ask(name, "tileframework_families"))
            self._check_families(families)
        except (Exception, SystemExit) as error:
            if self._manager.has_plugin(name):
                self._manager.unregister(name=name)
            self._plugins[name] = _Loaded(problem=_describe(error), definition=definition)
        else:
            self._families |= {family.name: family for family in families}
            self._plugins[name] = _Loaded(plugin, families, definition=definition)

    def _ask(self, name: str, hook: str) -> list[Any]:
        """One plugin's answer to a hook, so that a failure is laid at the right door."""
        implementations = getattr(self._manager.hook, hook).get_hookimpls()
        return [
            x for impl in implementations if impl.plugin_name == name for x in impl.function() or ()
        ]

    def _check_families(self, families: tuple[type[Family], ...]) -> None:
        for index, family in enumerate(families):
            if not (isinstance(family, type) and issubclass(family, Family)):
                raise TypeError(f"{family!r} is not a subclass of tileframework.Family")
            if not re.fullmatch(r"[a-z][a-z0-9_]*", getattr(family, "name", "")):
                raise ValueError(f"{family.__name__} needs a name in lower case, such as 'my_tile'")
            if owner := self._provider(family.name):
                raise ValueError(f"the family {family.name} is already provided by {owner}")
            if any(family.name == other.name for other in families[:index]):
                raise ValueError(f"the family {family.name} is provided twice")

    def _provider(self, family_name: str) -> str | None:
        if family_name not in self._families:
            return None
        family = self._families[family_name]
        return next(name for name, loaded in self._plugins.items() if family in loaded.families)

    def _loaded(self, name: str) -> _Loaded:
        if name not in self._plugins:
            hint = suggestion(name, self._plugins)
            raise NotFoundError(f"no plugin is called '{shorten(name)}'{hint}", field="name")
        return self._plugins[name]

    def plugin(self, name: str) -> "PluginInfo":
        from tileframework.registry.info import PluginInfo, describe_family, summary

        loaded = self._loaded(name)
        definition = loaded.definition
        description = summary(loaded.plugin) if loaded.plugin else ""
        description = definition.description if definition else description
        return PluginInfo(
            name=name,
            origin="registered" if definition else "installed",
            description=description,
            families=tuple(map(describe_family, loaded.families)),
            problem=loaded.problem,
            definition=definition,
        )

    def plugins(self) -> list["PluginInfo"]:
        """Every plugin, broken ones included, in order of name."""
        return [self.plugin(name) for name in sorted(self._plugins)]

    def statements(self, name: str) -> list["Statement"]:
        """What one plugin claims about its tile sets."""
        from tileframework.model.statements import Statement

        if problem := self._loaded(name).problem:
            raise PreconditionError(f"the plugin {name} is broken: {problem}")
        try:
            return [
                Statement.model_validate(s) for s in self._ask(name, "tileframework_statements")
            ]
        except Exception as error:
            raise PreconditionError(f"the plugin {name} is broken: {_describe(error)}") from error

    def admits(self, definition: "PluginDefinition", limits: Limits) -> bool:
        """True if a definition is sound and new, False if it is here already; else an error."""
        from tileframework.registry.definitions import check_definition

        name = definition.name
        if name in self._plugins and self._plugins[name].definition == definition:
            return False
        if name in self._plugins or name in self._families:
            owner = name if name in self._plugins else self._provider(name)
            raise AlreadyExistsError(
                f"the name {name} is taken by the plugin {owner}", field="name"
            )
        for spelling in spellings(name):
            if spelling in self._installed:
                raise AlreadyExistsError(
                    f"the name {name} already stands for {spelling}", field="name"
                )
        check_definition(definition, self._installed, limits)
        return True

    def definition(self, name: str) -> "PluginDefinition":
        """A registered plugin's definition. An installed plugin has none, and is refused."""
        if (definition := self._loaded(name).definition) is None:
            raise PreconditionError(f"{name} is installed, not registered; only pip can remove it")
        return definition


def _describe(error: BaseException) -> str:
    return shorten(f"{type(error).__name__}: {error}", 300)
