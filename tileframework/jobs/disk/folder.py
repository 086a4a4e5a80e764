"""Where registered plugins and batches are kept."""

import os
import sys
from pathlib import Path

DATABASE_NAME = "tileframework.sqlite3"


def data_folder(chosen: str | os.PathLike[str] | None = None) -> Path:
    """The chosen folder, or that in TILEFRAMEWORK_DATA_DIR, or the user's own. It may not exist."""
    if chosen := chosen or os.environ.get("TILEFRAMEWORK_DATA_DIR"):
        return Path(chosen).expanduser()
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA") or "~/AppData/Local"
    elif sys.platform == "darwin":
        base = "~/Library/Application Support"
    else:
        base = os.environ.get("XDG_DATA_HOME") or "~/.local/share"
    # Unlike Path.expanduser, this does not fail for a user who has no home.
    return Path(os.path.expanduser(base), "tileframework")  # noqa: PTH111
