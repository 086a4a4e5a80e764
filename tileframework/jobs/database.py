"""The SQLite database in a data folder: one process writes to it, and any may read."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Any

from tileframework.jobs.folder import DATABASE_NAME
from tileframework.jobs.reserve import has_room, make_room
from tileframework.jobs.schema import MIGRATIONS
from tileframework.model.errors import PreconditionError, StorageError

# Long enough for a command to finish registering a plugin.
_LOCK_WAIT_SECONDS = 2


class Database:
    """A connection that threads take turns with."""

    def __init__(self, connection: sqlite3.Connection, folder: Path) -> None:
        self._connection = connection
        self.folder = folder
        self._turn = threading.Lock()

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """All that the block writes is on the disk when it ends, or none of it is."""
        with self.connection() as db, db:
            db.execute("BEGIN")
            yield db

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        """A turn with no transaction open, as a checkpoint or a vacuum needs."""
        with self._turn, _storage_errors(self.folder):
            yield self._connection


@contextmanager
def open_database(folder: Path) -> Iterator[Database]:
    """The folder's database, made or brought up to date, with no other process writing to it."""
    with ExitStack() as stack:
        with _storage_errors(folder):
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            stack.enter_context(_holding(folder))
            connection = sqlite3.connect(
                folder / DATABASE_NAME, isolation_level=None, check_same_thread=False
            )
            stack.enter_context(closing(connection))
            if not make_room(folder):  # The log's index then stays in memory, and needs no file.
                connection.execute("PRAGMA locking_mode = EXCLUSIVE")
            version = _version(connection, folder)
            for setting in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
                connection.execute(f"PRAGMA {setting}")
        database = Database(connection, folder)
        for number, statements in enumerate(MIGRATIONS[version:], version + 1):
            with database.transaction() as db:
                for statement in (*statements, f"PRAGMA user_version = {number}"):
                    db.execute(statement)
        yield database


def peek(folder: Path, select: str) -> list[Any]:
    """Rows from an existing database, which a server may be writing to. Nothing is changed."""
    path = (folder / DATABASE_NAME).absolute()
    # Reading needs the log's index beside the file. Where none can be made, there is no log.
    is_frozen = not (Path(f"{path}-wal").exists() or has_room(folder))
    uri = f"{path.as_uri()}?{'immutable=1' if is_frozen else 'mode=rw'}"
    with _storage_errors(folder), closing(sqlite3.connect(uri, uri=True)) as connection:
        return connection.execute(select).fetchall() if _version(connection, folder) else []


def _version(connection: sqlite3.Connection, folder: Path) -> int:
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise StorageError(
            f"the data folder {folder} has schema version {version}, and this release knows only "
            f"up to {len(MIGRATIONS)}; upgrade tileframework, or choose another --data-dir"
        )
    return version


@contextmanager
def _holding(folder: Path) -> Iterator[None]:
    """SQLite's own lock on an empty file is portable, and ends with the process that holds it."""
    with closing(sqlite3.connect(folder / "lock", timeout=_LOCK_WAIT_SECONDS)) as lock:
        try:
            lock.execute("PRAGMA journal_mode = OFF")
            lock.execute("BEGIN EXCLUSIVE")
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY:
                raise
            raise PreconditionError(
                f"a running server holds the data folder {folder}; "
                "ask that server with --server, or choose another --data-dir"
            ) from None
        yield


@contextmanager
def _storage_errors(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.DatabaseError) as error:
        hint = "; is the disk full?" if "I/O" in str(error) else ""
        raise StorageError(f"cannot use the data folder {folder}: {error}{hint}") from error
