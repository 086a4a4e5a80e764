"""The methods that `Local` and `Client` share."""

from abc import abstractmethod
from collections.abc import Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any

from tileframework.api.counting import CountingMethods
from tileframework.api.identities import IdentityMethods
from tileframework.api.matches import MatchMethods
from tileframework.api.reports import ReportMethods
from tileframework.api.sweeps import SweepMethods
from tileframework.api.tilings import TilingMethods
from tileframework.model.base import validated

if TYPE_CHECKING:
    from tileframework.registry.definitions import PluginDefinition
    from tileframework.registry.info import PluginInfo


class Session(
    CountingMethods, TilingMethods, IdentityMethods, MatchMethods, ReportMethods, SweepMethods
):
    """Somewhere to ask questions: this process, or a service."""

    @abstractmethod
    def plugins(self) -> list["PluginInfo"]:
        """Every plugin, installed or registered, in order of name. Broken ones say why."""

    @abstractmethod
    def plugin(self, name: str) -> "PluginInfo":
        """One plugin."""

    def register_plugin(
        self,
        definition: "PluginDefinition | Mapping[str, Any] | PathLike[str]",
        *,
        replace: bool = False,
        check: bool = False,
    ) -> "PluginInfo":
        """Add a plugin that is data, for good. The same definition may be registered again.

        With `replace` it takes the place of any registered under its name, in one step. With
        `check` the answer is the same, but nothing is stored.
        """
        from tileframework.files.documents import load_plugin
        from tileframework.registry.definitions import PluginDefinition

        if isinstance(definition, PathLike):
            definition = load_plugin(definition)
        return self._register(validated(PluginDefinition, definition), replace=replace, check=check)

    @abstractmethod
    def _register(
        self, definition: "PluginDefinition", *, replace: bool, check: bool
    ) -> "PluginInfo": ...

    @abstractmethod
    def remove_plugin(self, name: str) -> None:
        """Remove a registered plugin."""
