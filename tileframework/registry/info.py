"""What users are told about a plugin."""

from collections.abc import Iterable, Mapping
from importlib.metadata import EntryPoint
from typing import Literal

from tileframework.model.base import Frozen
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.family import Family, defaults, parameters, signature

Origin = Literal["installed", "registered"]


class FamilyInfo(Frozen):
    name: str
    signature: str
    parameters: tuple[str, ...] = ()
    description: str = ""
    defaults: Mapping[str, str] = {}
    """For each parameter that may be left out, its default, or '' if it has none to show."""


class PluginInfo(Frozen):
    """A plugin. `problem` says what is wrong with it, and `families` what it provides even so."""

    name: str
    origin: Origin
    description: str = ""
    families: tuple[FamilyInfo, ...] = ()
    problem: str = ""
    definition: PluginDefinition | None = None
    version: str = ""
    """That of an installed plugin's package."""


def describe_plugin(
    name: str,
    plugin: object,
    source: EntryPoint | PluginDefinition,
    families: Iterable[type[Family]],
    problem: str,
) -> PluginInfo:
    shared = {"name": name, "families": tuple(map(_describe_family, families)), "problem": problem}
    if isinstance(source, PluginDefinition):
        plain = PluginDefinition.model_construct(**dict(source))
        own = {"origin": "registered", "description": source.description, "definition": plain}
        return PluginInfo.model_validate(shared | own)
    description = _summary(plugin) if plugin else ""
    version = (source.dist and source.dist.version) or ""
    return PluginInfo.model_validate(
        shared | {"origin": "installed", "description": description, "version": version}
    )


def _summary(documented: object) -> str:
    """The first line of a docstring."""
    return (documented.__doc__ or "").strip().partition("\n")[0]


def _describe_family(family: type[Family]) -> FamilyInfo:
    return FamilyInfo(
        name=family.name,
        signature=signature(family),
        parameters=tuple(parameters(family)),
        description=_summary(family),
        defaults=defaults(family),
    )
