"""The methods that only `Local` has, since they work on a folder of this machine."""

from os import PathLike
from pathlib import Path

from tileframework.jobs.disk.folder import data_folder


class BackupMethods:
    _data_dir: str | PathLike[str] | None

    def backup(self, file: str | PathLike[str]) -> None:
        """Copy the data folder's plugins and batches to a file. A service may be running."""
        from tileframework.jobs.disk import backups

        backups.back_up(data_folder(self._data_dir), Path(file))

    def restore(self, file: str | PathLike[str], *, replace: bool = False) -> None:
        """Put a backup in a data folder that no service is using. Data there needs `replace`."""
        from tileframework.jobs.disk import backups

        backups.restore(data_folder(self._data_dir), Path(file), replace=replace)
