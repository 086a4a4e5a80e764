"""Disk space held back in the data folder, since even a start or a deletion must write a little."""

import os
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryFile

RESERVE_BYTES = 2**20

_NAME = "reserve"
# Enough for the log's index, and for a small transaction.
_LEAST_ROOM = 2**17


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


def has_room(folder: Path) -> bool:
    """Only a write can tell: quotas and limits on files do not show in the free space."""
    try:
        with TemporaryFile(dir=folder) as probe:
            probe.write(os.urandom(_LEAST_ROOM))
    except OSError:
        return False
    return True


def make_room(folder: Path) -> bool:
    """Spend the reserve if the disk is full, and say whether there is then room to write."""
    if has_room(folder):
        return True
    spend_reserve(folder)
    return has_room(folder)
