"""Answers from this process."""

from collections.abc import Iterator
from os import PathLike
from typing import TYPE_CHECKING

from tileframework.api.session import Session
from tileframework.model.limits import Limits
from tileframework.queries.base import Json, Query, Result
from tileframework.registry.registry import Registry

if TYPE_CHECKING:
    from tileframework.registry.definitions import PluginDefinition
    from tileframework.registry.info import PluginInfo


class Local(Session):
    """Works in this process, with the plugins that are installed or registered in `data_dir`.

    By default the limits and the data folder come from the environment, at each call.
    """

    def __init__(
        self, *, limits: Limits | None = None, data_dir: str | PathLike[str] | None = None
    ) -> None:
        self._limits = limits
        self._data_dir = data_dir
        self._registry = Registry()

    @property
    def limits(self) -> Limits:
        return self._limits or Limits.from_environment()

    def answer(self, query: Query) -> Iterator[Result]:
        limits = self.limits
        return query.resolved(self._registry, limits).answer(limits)

    def answer_json(self, query: Query) -> Iterator[Json]:
        return (part.to_json() for part in self.answer(query))

    def plugins(self) -> list["PluginInfo"]:
        return self._registry.plugins()

    def plugin(self, name: str) -> "PluginInfo":
        return self._registry.plugin(name)

    def _register(self, definition: "PluginDefinition") -> "PluginInfo":
        raise NotImplementedError

    def remove_plugin(self, name: str) -> None:
        raise NotImplementedError
