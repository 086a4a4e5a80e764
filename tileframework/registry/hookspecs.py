"""The hooks that a plugin may implement, each marked with `@tileframework.hookimpl`."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

import pluggy

from tileframework.registry.family import Family

if TYPE_CHECKING:
    from tileframework.model.statements import Statement

PROJECT = "tileframework"

hookspec = pluggy.HookspecMarker(PROJECT)
hookimpl = pluggy.HookimplMarker(PROJECT)


@hookspec
def tileframework_families() -> Iterable[type[Family]]:
    """The families that the plugin adds to expressions."""
    return ()


@hookspec
def tileframework_statements() -> Iterable["Statement"]:
    """What the plugin claims about its tile sets, for `tileframework identities` to judge."""
    return ()
