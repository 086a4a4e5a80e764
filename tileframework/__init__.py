"""Metatiles, proved recurrences and exact counts for tilings of a board.

>>> import tileframework as tf
>>> tf.count("square + fence(1,1)", 100)
414733676044142633476
"""

from functools import cache
from importlib import import_module
from typing import Any

# Each name is imported on first use, so that no command pays for gRPC or Dask unless it must.
_HOMES = {
    "api.local": ["Local"],
    "service.client": ["Client"],
    "files.documents": ["load_tiles"],
    "model.errors": [
        "AlreadyExistsError",
        "CrashedError",
        "InvalidInputError",
        "LimitExceededError",
        "NotFoundError",
        "PreconditionError",
        "StorageError",
        "TileframeworkError",
        "UnauthenticatedError",
        "UnavailableError",
    ],
    "model.limits": ["Limits"],
    "model.numbers": ["Rational"],
    "model.statements": [
        "Statement",
        "Claim",
        "Bijection",
        "Sequence",
        "Triangle",
        "Riordan",
        "Formula",
    ],
    "model.tiles": ["Comb", "Domino", "Fence", "Omino", "Shape", "Square", "Tile", "TileSet"],
    "registry.family": ["Family"],
    "registry.hookspecs": ["hookimpl"],
}


@cache
def _local() -> Any:
    return import_module("tileframework.api.local").Local()


def __getattr__(name: str) -> Any:
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"{__name__}.{home}"), name)
    if name in (
        "count",
        "terms",
        "iter_terms",
        "derive",
        "metatiles",
        "triangle",
        "iter_triangle",
        "derive_triangle",
        "riordan",
        "export",
        "tilings",
        "sample",
        "unrank",
        "rank",
        "inspect",
        "splice",
        "draw",
        "prove",
        "plugins",
        "plugin",
        "register_plugin",
        "remove_plugin",
    ):
        return getattr(_local(), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
