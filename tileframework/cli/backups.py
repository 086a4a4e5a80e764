"""backup and restore."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option, Typer

from tileframework.cli.options import Format, FormatOption
from tileframework.cli.output import print_json, working
from tileframework.jobs.disk.folder import data_folder

if TYPE_CHECKING:
    from tileframework.jobs.disk.backups import Contents

app = Typer()

DataDir = Annotated[Path | None, Option(metavar="DIR", help="The data folder, on this machine.")]


def _report(done: str, contents: "Contents", file: Path, folder: Path, format: Format) -> None:
    if format is Format.json:
        print_json([{"file": str(file), "data_dir": str(folder), **contents._asdict()}])
    else:
        print(f"{done} (plugins: {contents.plugins:,}, batches: {contents.batches:,}).")


@app.command(epilog="Example: tileframework backup monday.sqlite3")
def backup(
    file: Annotated[Path, Argument(help="A new file, or an earlier backup to replace.")],
    data_dir: DataDir = None,
    format: FormatOption = Format.text,
) -> None:
    """Copy the registered plugins and the batches to a file. A service may be running."""
    from tileframework.jobs.disk import backups

    folder = data_folder(data_dir)
    with working():
        contents = backups.back_up(folder, file)
    _report(f"Backed up {folder} to {file}", contents, file, folder, format)


@app.command(epilog="Example: tileframework restore monday.sqlite3 --replace")
def restore(
    file: Annotated[Path, Argument(help="A file that backup wrote.")],
    data_dir: DataDir = None,
    replace: Annotated[bool, Option("--replace", help="Discard what the folder holds.")] = False,
    format: FormatOption = Format.text,
) -> None:
    """Put a backup's plugins and batches in a data folder that no service is using."""
    from tileframework.jobs.disk import backups

    folder = data_folder(data_dir)
    with working():
        contents = backups.restore(folder, file, replace=replace)
    _report(f"Restored {folder} from {file}", contents, file, folder, format)
