"""Page tokens: a position in a list, tied to the request that the list answers."""

import re
from zlib import crc32

from tileframework.model.errors import InvalidInputError


def page_token(position: int, scope: str) -> str:
    """An opaque token. `scope` is whatever identifies the list."""
    checksum = crc32(f"{position} {scope}".encode(errors="replace"))
    return f"{checksum:08x}{position:x}"


def page_position(token: str, scope: str) -> int:
    """The position in a token made for this scope. The empty token stands for 0.

    >>> page_position(page_token(50, "squares"), "squares"), page_position("", "squares")
    (50, 0)
    """
    if not token:
        return 0
    position = int(token[8:], 16) if re.fullmatch(r"[0-9a-f]{9,23}", token) else -1
    if position < 0 or token != page_token(position, scope):
        problem = "page_token does not come from an earlier page of this same request"
        raise InvalidInputError(problem, field="page_token")
    return position
