"""Which family a name stands for."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from tileframework.registry.family import Family

Families = Mapping[str, type[Family]]


def plain_name(name: str) -> str:
    """
    >>> plain_name(" Half-Square")
    'half_square'
    """
    return re.sub(r"-|\s+", "_", name.strip().lower())


def spellings(name: str) -> list[str]:
    """The families that a name may stand for, best first: itself, or what it is the plural of."""
    bare = name.removesuffix("_tiles").removesuffix("_tile")
    return [name, bare, bare.removesuffix("s"), bare.removesuffix("es")]


@dataclass(frozen=True)
class Vocabulary:
    """The families that expressions may name."""

    held: Families
    """Those of users' plugins, and those that were bundled before any user could choose a name."""
    yielding: Families
    """Those bundled since. Each gives way to any spelling of a held name, so no count changes."""

    def find(self, name: str) -> type[Family] | None:
        tiers = self.held, self.yielding
        return next((tier[s] for tier in tiers for s in spellings(name) if s in tier), None)

    def __iter__(self) -> Iterator[str]:
        return iter({**self.held, **self.yielding})
