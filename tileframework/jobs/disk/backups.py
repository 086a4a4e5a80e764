"""Copies of a data folder's database, on SQLite's backup interface.

Either way the copy is made under another name and checked, and then takes its place in one rename.
"""

import os
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

from tileframework.jobs.disk.database import (
    holding,
    is_damage,
    reading,
    schema_version,
    storage_errors,
    uri_of,
)
from tileframework.jobs.disk.folder import DATABASE_NAME
from tileframework.jobs.disk.schema import MIGRATIONS
from tileframework.model.errors import (
    AlreadyExistsError,
    InvalidInputError,
    NotFoundError,
    PreconditionError,
    StorageError,
    shorten,
)

_SIDE_FILES = ("-wal", "-shm", "-journal")


class Contents(NamedTuple):
    plugins: int
    batches: int


def back_up(folder: Path, file: Path) -> Contents:
    """Write the folder's data, as it is at one moment, to a new file or over an earlier backup."""
    if not (folder / DATABASE_NAME).is_file():
        raise NotFoundError(f"{folder} holds no data to back up", field="data_dir")
    with _writing(file):
        target = file.resolve()
        if target.name in _names_beside(DATABASE_NAME) and (target.parent / "lock").exists():
            raise InvalidInputError(f"{file} belongs to a data folder", field="file")
        if target.exists() and not _may_be_overwritten(target):
            raise AlreadyExistsError(f"{file} exists, and is no earlier backup", field="file")
        handle, name = tempfile.mkstemp(".part", f"{target.name}.", target.parent)
        os.close(handle)
    with _draft(Path(name)) as draft:
        with reading(folder) as source:
            if not schema_version(source, folder):
                raise NotFoundError(f"{folder} holds no data to back up", field="data_dir")
            with _writing(file):
                contents = _copy(source, draft, journal="DELETE")
        with _writing(file):
            _put_in_place(draft, target)
    return contents


def restore(folder: Path, file: Path, *, replace: bool) -> Contents:
    """Make the folder's data that of a backup. If this fails or is killed, the old data stays."""
    database = folder / DATABASE_NAME
    with _backup_in(file) as source, holding(folder), storage_errors(folder):
        if database.exists() and database.samefile(file):
            raise InvalidInputError(f"{file} is the folder's own database", field="file")
        if not replace and _holds_data(folder):
            problem = f"{folder} holds data, which would be lost; give --replace to go on"
            raise PreconditionError(problem, field="replace")
        with _draft(folder / "restoring.part") as draft:
            contents = _copy(source, draft, journal="WAL")
            with suppress(AttributeError, OSError):  # Root may restore for the service's user.
                os.chown(draft, folder.stat().st_uid, -1)
            _empty_the_log(database)
            _put_in_place(draft, database)
    return contents


@contextmanager
def _backup_in(file: Path) -> Iterator[sqlite3.Connection]:
    """The file, once it has proved to be a whole database of ours."""
    if not file.is_file():
        raise NotFoundError(f"there is no file {file}", field="file")
    with _unfit(file):
        source = _open_unchanged(file)
    with closing(source):
        with _unfit(file):
            if not _is_ours(source, file):
                raise InvalidInputError(f"{file} is not a backup of tileframework's", field="file")
            _check(source)
        yield source


def _open_unchanged(file: Path) -> sqlite3.Connection:
    """A copy of a whole folder may have a log beside it, which holds its latest data."""
    has_log = any(Path(f"{file.resolve()}{side}").exists() for side in _SIDE_FILES)
    return sqlite3.connect(uri_of(file, "mode=ro" if has_log else "immutable=1"), uri=True)


def _is_ours(db: sqlite3.Connection, file: Path) -> bool:
    """Whether it has all the tables and columns that its version should."""
    version = schema_version(db, file)
    with closing(sqlite3.connect(":memory:")) as model:
        for statements in MIGRATIONS[:version]:
            for statement in statements:
                model.execute(statement)
        return version > 0 and _columns(model) <= _columns(db)


def _columns(db: sqlite3.Connection) -> set[tuple[str, str]]:
    select = """SELECT t.name, c.name FROM sqlite_master AS t, pragma_table_info(t.name) AS c
        WHERE t.type = 'table'"""
    return set(db.execute(select))


def _check(db: sqlite3.Connection) -> None:
    (finding,) = db.execute("PRAGMA integrity_check(1)").fetchone()
    if finding != "ok":
        damage = sqlite3.DatabaseError(" ".join(finding.split()))
        damage.sqlite_errorcode = sqlite3.SQLITE_CORRUPT
        raise damage


def _contents(db: sqlite3.Connection) -> Contents:
    # A batch has no id while it arrives, or once it is deleted.
    select = "SELECT (SELECT count(*) FROM plugins), (SELECT count(id) FROM batches)"
    return Contents(*db.execute(select).fetchone())


def _holds_data(folder: Path) -> bool:
    if not (folder / DATABASE_NAME).exists():
        return False
    try:
        with reading(folder) as db:
            return any(_contents(db)) if schema_version(db, folder) else bool(_columns(db))
    except StorageError:  # What cannot be read here may still be worth something.
        return True


def _may_be_overwritten(file: Path) -> bool:
    if not file.is_file() or any(Path(f"{file}{side}").exists() for side in _SIDE_FILES):
        return False
    try:
        with closing(_open_unchanged(file)) as db:
            return not file.stat().st_size or _is_ours(db, file)
    except (sqlite3.DatabaseError, StorageError):
        return False


def _copy(source: sqlite3.Connection, draft: Path, *, journal: str) -> Contents:
    """It takes one step, and so reads one moment's data, while a server goes on writing."""
    with closing(sqlite3.connect(draft)) as copy:
        copy.executescript("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = OFF")
        source.backup(copy)
        _check(copy)
        copy.execute(f"PRAGMA journal_mode = {journal}")
        return _contents(copy)


def _empty_the_log(database: Path) -> None:
    """It would be replayed into the new file. The old one takes it in, and so stays whole."""
    if database.exists():
        try:
            with closing(sqlite3.connect(database)) as old:
                old.executescript("PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = DELETE")
        except sqlite3.DatabaseError as error:
            if not is_damage(error):
                raise
    for side in _SIDE_FILES:
        Path(f"{database}{side}").unlink(missing_ok=True)


def _put_in_place(draft: Path, target: Path) -> None:
    _flush(draft)
    _flush(target.parent)
    draft.replace(target)
    _flush(target.parent)


def _flush(path: Path) -> None:
    if os.name == "posix":  # Elsewhere a folder cannot be opened.
        handle = os.open(path, os.O_RDONLY)
        try:
            os.fsync(handle)
        finally:
            os.close(handle)


def _names_beside(name: str) -> list[str]:
    return [name + side for side in ("", *_SIDE_FILES)]


@contextmanager
def _draft(path: Path) -> Iterator[Path]:
    """An empty file that only its owner can read, of which nothing is left afterwards."""

    def clear() -> None:
        for name in _names_beside(path.name):
            path.with_name(name).unlink(missing_ok=True)

    clear()
    path.touch(0o600, exist_ok=False)
    try:
        yield path
    finally:
        clear()


@contextmanager
def _writing(file: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.DatabaseError) as error:
        if is_damage(error):  # The copy is only as sound as the folder.
            raise
        reason = getattr(error, "strerror", None) or error
        raise StorageError(f"cannot write {file}: {reason}") from error


@contextmanager
def _unfit(file: Path) -> Iterator[None]:
    try:
        yield
    except sqlite3.DatabaseError as error:
        problem = f"{file} is damaged, or is no backup: {shorten(str(error), 200)}"
        raise InvalidInputError(problem, field="file") from None
