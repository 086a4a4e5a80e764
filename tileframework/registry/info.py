"""What users are told about a plugin."""

from typing import Literal

from tileframework.model.base import Frozen
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.family import Family, parameter_names, signature

Origin = Literal["installed", "registered"]


class FamilyInfo(Frozen):
    name: str
    signature: str
    parameters: tuple[str, ...] = ()
    description: str = ""


class PluginInfo(Frozen):
    """A plugin. If `problem` is not empty, the plugin is broken and provides nothing."""

    name: str
    origin: Origin
    description: str = ""
    families: tuple[FamilyInfo, ...] = ()
    problem: str = ""
    definition: PluginDefinition | None = None


def summary(documented: object) -> str:
    """The first line of a docstring."""
    return (documented.__doc__ or "").strip().partition("\n")[0]


def describe_family(family: type[Family]) -> FamilyInfo:
    return FamilyInfo(
        name=family.name,
        signature=signature(family),
        parameters=tuple(parameter_names(family)),
        description=summary(family),
    )
