"""What a parent and its child agree on: the form of replies, and what the child may spend."""

import struct

from tileframework.jobs.logs import log_if_internal
from tileframework.model.base import Frozen
from tileframework.model.errors import TileframeworkError, shorten
from tileframework.model.limits import Limits

LENGTH = struct.Struct("Q")
"""Comes before each of a child's replies."""

# A child's replies begin with one of these. It says IDLE at its start, and when it has done
# with a request.
PART, VALUE, ERROR, IDLE = b"P", b"V", b"E", b"I"


class Allowance(Frozen):
    """What one child process may spend."""

    limits: Limits
    memory: int


def as_our_error(error: Exception) -> TileframeworkError:
    """Even a fault of ours should fail only the one query that meets it."""
    log_if_internal(error)
    if isinstance(error, TileframeworkError):
        return error
    return TileframeworkError(f"internal error: {shorten(repr(error), 300)}")
