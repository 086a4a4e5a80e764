"""Disk space held back in the data folder, since even a start or a deletion must write a little."""

import os
from contextlib import suppress
from pathlib import Path

RESERVE_BYTES = 2**20

_NAME = "reserve"


def keep_reserve(folder: Path) -> None:
    """Set the space aside, unless it is already. If there is not that much, this is an OSError."""
    path = folder / _NAME
    if not (path.exists() and path.stat().st_size == RESERVE_BYTES):
        try:
            path.write_bytes(os.urandom(RESERVE_BYTES))  # Zeros might be compressed to nothing.
        except OSError:
            spend_reserve(folder)
            raise


def spend_reserve(folder: Path) -> None:
    with suppress(OSError):
        (folder / _NAME).unlink()
