"""The plugins that are loaded, and who holds each name."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache, partial
from importlib.metadata import EntryPoint
from itertools import count
from typing import TYPE_CHECKING, Any

from tileframework.model.errors import (
    AlreadyExistsError,
    InvalidInputError,
    NotFoundError,
    PreconditionError,
    TileframeworkError,
    shorten,
    suggestion,
)
from tileframework.model.limits import Limits
from tileframework.model.scanner import tokens
from tileframework.model.tiles import TileSet
from tileframework.registry.expressions import evaluate, read_expression
from tileframework.registry.family import Family
from tileframework.registry.loading import Loader, describe, installed_plugins
from tileframework.registry.shapes import ALIASES
from tileframework.registry.vocabulary import Vocabulary, plain_name, spellings

if TYPE_CHECKING:
    from tileframework.model.statements import Statement
    from tileframework.registry.definitions import PluginDefinition
    from tileframework.registry.info import PluginInfo

Bindings = tuple[tuple[str, Fraction], ...]
"""The names and values of an expression's parameters."""

STANDS_ALONE = (
    "a registered plugin may use only installed families, so that removing one plugin never breaks "
    "another; write out the tiles"
)


@dataclass(frozen=True)
class _Loaded:
    """A plugin and what came of loading it. One that is broken has no `plugin`."""

    source: "EntryPoint | PluginDefinition"
    plugin: Any = None
    families: tuple[type[Family], ...] = ()
    problem: str = ""


class Registry:
    """The installed plugins, and these registered ones. It never changes once made.

    Whoever held a name first keeps it. A plugin can be registered only under a name that no
    package holds, so a package that wants it is the newcomer, and loses that one name.
    """

    def __init__(
        self, definitions: Iterable["PluginDefinition"] = (), limits: Limits | None = None
    ) -> None:
        self.definitions = tuple(definitions)
        self._limits = limits or Limits.model_construct()
        self._registered = {definition.name for definition in self.definitions}
        self._loader = Loader()
        self._plugins: dict[str, _Loaded] = {}
        self._installed = self._load_installed()
        self.vocabulary = replace(
            self._installed, held={**self._installed.held, **self._load_registered()}
        )
        self._resolve = lru_cache(maxsize=256)(self._evaluate)

    def resolve(self, expression: str, limits: Limits, values: Bindings = ()) -> TileSet:
        """The tile set that an expression stands for, given the values of any parameters."""
        return self._resolve(expression, limits, values)

    def _evaluate(self, expression: str, limits: Limits, values: Bindings) -> TileSet:
        exact = {name: Fraction(value) for name, value in values}
        return evaluate(expression, self.vocabulary, limits, exact)

    def parameters_in(self, expression: str, names: Collection[str]) -> list[str]:
        """Those of the names that the expression uses in its numbers, in the order given.

        For one that cannot be read, those that it mentions: `resolve` then says what is wrong.
        """
        try:
            used = read_expression(expression, self.vocabulary, names, self._limits).parameters
        except TileframeworkError:
            used = {token.text for token in tokens(expression, indexed=False)}
        return [name for name in names if name in used]

    def _load_installed(self) -> Vocabulary:
        installed, held, yielding = installed_plugins(), dict[str, type[Family]](), dict(ALIASES)
        for entry in installed.first_bundled + installed.others:
            name, loaded = self._free_name(entry.name), _Loaded(entry)
            if entry.name in self._plugins:
                problem = f"another plugin is already called {entry.name}"
                self._plugins[name] = replace(loaded, problem=problem)
                continue
            loaded = self._load(name, entry.load, loaded, taken=held)
            held |= {family.name: family for family in loaded.families}
            if lost := self._registered & {entry.name, *(f.name for f in loaded.families)}:
                problem = f"the name {min(lost)} is held by a registered plugin"
                self._plugins[name] = replace(loaded, problem=loaded.problem or problem)
        for entry in installed.later_bundled:
            loaded = self._load(self._free_name(entry.name), entry.load, _Loaded(entry))
            yielding |= {family.name: family for family in loaded.families}
        return Vocabulary(held, yielding)

    def _load_registered(self) -> dict[str, type[Family]]:
        families: dict[str, type[Family]] = {}
        for definition in self.definitions:
            from tileframework.registry.registered import RegisteredPlugin

            make = partial(RegisteredPlugin, definition, self._installed, self._limits)
            loaded = self._load(definition.name, make, _Loaded(definition))
            families |= {family.name: family for family in loaded.families}
        return families

    def _free_name(self, name: str) -> str:
        """What to list an installed plugin as."""
        tried = (f"{name}#{number}" if number > 1 else name for number in count(1))
        return next(n for n in tried if n not in self._plugins and n not in self._registered)

    def _load(
        self, name: str, make: Callable[[], Any], loaded: _Loaded, taken: Collection[str] = ()
    ) -> _Loaded:
        try:
            plugin, families = self._loader.load(name, make)
            for family in families:
                if family.name in taken:
                    owner = self._provider(family.name)
                    raise ValueError(f"the family {family.name} is already provided by {owner}")
            self._plugins[name] = replace(loaded, plugin=plugin, families=families)
        except (Exception, SystemExit) as error:
            self._loader.unload(name)
            self._plugins[name] = replace(loaded, problem=describe(error))
        return self._plugins[name]

    def _provider(self, family_name: str) -> str:
        plugins = self._plugins.items()
        return next(name for name, p in plugins if any(f.name == family_name for f in p.families))

    @property
    def names(self) -> list[str]:
        """Every plugin's name, broken ones included, in order."""
        return sorted(self._plugins)

    def _listed_as(self, name: str) -> str:
        """As in expressions, letter case does not matter, and a hyphen is an underscore."""
        if name in self._plugins:
            return name
        plain = {plain_name(other): other for other in self._plugins}
        if plain_name(name) not in plain:
            hint = suggestion(name, self._plugins)
            raise NotFoundError(f"no plugin is called '{shorten(name)}'{hint}", field="name")
        return plain[plain_name(name)]

    def plugin(self, name: str) -> "PluginInfo":
        from tileframework.registry.info import describe_plugin

        name = self._listed_as(name)
        loaded = self._plugins[name]
        provided = [f for f in loaded.families if self.vocabulary.find(f.name) is f]
        return describe_plugin(name, loaded.plugin, loaded.source, provided, loaded.problem)

    def plugins(self) -> list["PluginInfo"]:
        return [self.plugin(name) for name in self.names]

    def statements(self, name: str) -> list["Statement"]:
        """What one plugin claims about its tile sets."""
        from tileframework.model.statements import Statement

        name = self._listed_as(name)
        if (loaded := self._plugins[name]).plugin is None:
            raise PreconditionError(f"the plugin {name} is broken: {loaded.problem}")
        try:
            stated = self._loader.ask(name, "tileframework_statements")
            return [Statement.model_validate(statement) for statement in stated]
        except (Exception, SystemExit) as error:
            raise PreconditionError(f"the plugin {name} is broken: {describe(error)}") from error

    def definition(self, name: str) -> "PluginDefinition":
        """A registered plugin's definition. An installed plugin has none, and is refused."""
        name = self._listed_as(name)
        if isinstance(definition := self._plugins[name].source, EntryPoint):
            raise PreconditionError(f"{name} is installed, not registered; only pip can remove it")
        return definition

    def needs_storing(self, definition: "PluginDefinition", *, replace: bool = False) -> bool:
        """False if a definition is here already, and an error if its name is not to be had."""
        if (name := definition.name) not in self._registered:
            self._check_free(name)
        elif not replace:
            if dict(self.definition(name)) == dict(definition):
                return False
            problem = f"the name {name} is taken by another definition; to change it, use --replace"
            raise AlreadyExistsError(problem, field="name")
        return True

    def admits(
        self, definition: "PluginDefinition", limits: Limits, *, replace: bool = False
    ) -> bool:
        """Like `needs_storing`, but also an error if the definition's tiles are unsound."""
        from tileframework.registry.registered import check_definition

        if is_needed := self.needs_storing(definition, replace=replace):
            self._check_stands_alone(definition, limits)
            check_definition(definition, self._installed, limits)
        return is_needed

    def _check_free(self, name: str) -> None:
        held, installed = self._installed.held, installed_plugins()
        if name in held or name in (e.name for e in installed.first_bundled + installed.others):
            owner = self._provider(name) if name in held else name
            raise AlreadyExistsError(
                f"the name {name} is taken by the plugin {owner}", field="name"
            )
        if meant := next((spelling for spelling in spellings(name) if spelling in held), None):
            raise AlreadyExistsError(f"the name {name} already stands for {meant}", field="name")

    def _check_stands_alone(self, definition: "PluginDefinition", limits: Limits) -> None:
        from tileframework.registry.registered import families_used

        try:
            used = families_used(definition, self.vocabulary, limits)
        except InvalidInputError:
            return  # Checking the definition says what is wrong.
        for name in sorted(self._registered - {definition.name}):
            if used.intersection(self._plugins[name].families):
                raise InvalidInputError(f"{name} is registered: {STANDS_ALONE}", field="expression")
