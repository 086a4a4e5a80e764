"""The SQLite database in a data folder: one process writes to it, and any may read.

Sharing it takes a file for the log's index. On a disk too full for that, each user has it alone for
a moment, with the index in memory.
"""

import os
import sqlite3
import threading
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from tileframework.jobs.disk.folder import DATABASE_NAME
from tileframework.jobs.disk.reserve import spend_reserve
from tileframework.jobs.disk.schema import MIGRATIONS
from tileframework.model.errors import PreconditionError, StorageError, shorten

_OLDEST_SQLITE = (3, 35)
# Long enough for a command to finish registering a plugin.
_LOCK_WAIT_SECONDS = 2
_ALONE = "PRAGMA locking_mode = EXCLUSIVE"
# The last two are what a write meets while a migration waits for room.
_SIGNS_OF_NO_ROOM = (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_READONLY, sqlite3.SQLITE_LOCKED)

_Setup = Callable[[sqlite3.Connection], object]


class Database:
    """A connection that threads take turns with."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._turn = threading.Lock()
        self._shared: sqlite3.Connection | None = None

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """All that the block writes is on the disk when it ends, or none of it is."""
        with self.connection() as db:
            if db.in_transaction:  # That of `_as_if_migrated`, which must not be committed.
                yield db
                return
            with db:
                db.execute("BEGIN")
                yield db

    @contextmanager
    def connection(self) -> Iterator[sqlite3.Connection]:
        """A turn with no transaction open, as a checkpoint or a vacuum needs."""
        with self._turn, storage_errors(self.folder):
            self._shared = self._shared or self._share()
            if self._shared:
                yield self._shared
                return
            alone = _if_room(self._uri, self._migrate_alone)
            with closing(alone or _connect(self._uri, self._as_if_migrated)) as db:
                yield db

    def close(self) -> None:
        with self._turn:
            if self._shared:
                self._shared.close()

    @property
    def _uri(self) -> str:
        return uri_of(self.folder / DATABASE_NAME, "mode=rwc")

    def _share(self) -> sqlite3.Connection | None:
        if db := _if_room(self._uri, self._migrate):
            return db
        spend_reserve(self.folder)
        return _if_room(self._uri, self._migrate)

    def _migrate(self, db: sqlite3.Connection) -> None:
        version = schema_version(db, self.folder)
        for setting in ("journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
            db.execute(f"PRAGMA {setting}")
        with db:
            _begin_migration(db, version)

    def _migrate_alone(self, db: sqlite3.Connection) -> None:
        db.execute(_ALONE)
        self._migrate(db)

    def _as_if_migrated(self, db: sqlite3.Connection) -> None:
        """With no room for a migration, it stays in memory, where it serves for reading."""
        db.execute(_ALONE)
        if db.execute("PRAGMA journal_mode").fetchone() != ("wal",):
            db.execute("PRAGMA journal_mode = MEMORY")
        db.executescript("PRAGMA cache_spill = OFF; PRAGMA temp_store = MEMORY")
        _begin_migration(db, schema_version(db, self.folder))
        db.execute("PRAGMA query_only = ON")


@contextmanager
def open_database(folder: Path) -> Iterator[Database]:
    """The folder's database, made or brought up to date, with no other process writing to it."""
    with holding(folder), closing(Database(folder)) as database:
        with database.connection():
            pass
        yield database


@contextmanager
def reading(folder: Path) -> Iterator[sqlite3.Connection]:
    """An existing database, which a server may be writing to. Nothing in it is changed."""
    path = folder / DATABASE_NAME
    # In a folder that is read-only no index can be made, but there is no log to need one.
    is_frozen = not (os.access(folder, os.W_OK) or Path(f"{path}-wal").exists())
    uri = uri_of(path, "immutable=1" if is_frozen else "mode=rw")
    with storage_errors(folder):
        shared = _if_room(uri, lambda db: schema_version(db, folder))
        with closing(shared or _connect(uri, lambda db: db.execute(_ALONE))) as db:
            yield db


def peek(folder: Path, select: str) -> list[Any]:
    with reading(folder) as db:
        return db.execute(select).fetchall() if schema_version(db, folder) else []


def uri_of(path: Path, parameter: str) -> str:
    return f"{path.absolute().as_uri()}?{parameter}"


def _connect(uri: str, set_up: _Setup) -> sqlite3.Connection:
    db = sqlite3.connect(uri, uri=True, isolation_level=None, check_same_thread=False)
    try:
        set_up(db)
    except BaseException:
        db.close()
        raise
    return db


def _if_room(uri: str, set_up: _Setup) -> sqlite3.Connection | None:
    try:
        return _connect(uri, set_up)
    except sqlite3.OperationalError as error:
        if _code(error) in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR):
            return None
        raise


def _begin_migration(db: sqlite3.Connection, version: int) -> None:
    db.execute("BEGIN")
    for number, statements in enumerate(MIGRATIONS[version:], version + 1):
        for statement in (*statements, f"PRAGMA user_version = {number}"):
            db.execute(statement)


def schema_version(db: sqlite3.Connection, place: Path) -> int:
    version: int = db.execute("PRAGMA user_version").fetchone()[0]
    if version > len(MIGRATIONS):
        raise StorageError(
            f"{place} has schema version {version}, and this release knows only "
            f"up to {len(MIGRATIONS)}; upgrade tileframework to use it"
        )
    return version


@contextmanager
def holding(folder: Path) -> Iterator[None]:
    """Make the folder if need be, and keep any other process from writing to it.

    SQLite's own lock on an empty file is portable, and ends with the process that holds it.
    """
    if sqlite3.sqlite_version_info < _OLDEST_SQLITE:
        raise StorageError(
            f"a data folder needs SQLite {'.'.join(map(str, _OLDEST_SQLITE))} or later, "
            f"and this Python has {sqlite3.sqlite_version}"
        )
    with storage_errors(folder):
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        lock = sqlite3.connect(folder / "lock", timeout=_LOCK_WAIT_SECONDS)
    with closing(lock):
        with storage_errors(folder):
            try:
                lock.execute("PRAGMA journal_mode = OFF")
                lock.execute("BEGIN EXCLUSIVE")
            except sqlite3.OperationalError as error:
                if _code(error) != sqlite3.SQLITE_BUSY:
                    raise
                raise PreconditionError(
                    f"a running server holds the data folder {folder}; "
                    "stop it, ask it with --server, or choose another --data-dir"
                ) from None
        yield


def _code(error: Exception) -> int:
    """SQLite's primary result code, or 0 if the error is not SQLite's own."""
    return getattr(error, "sqlite_errorcode", 0) & 0xFF


def is_damage(error: Exception) -> bool:
    is_garbled = str(error).startswith("Could not decode to UTF-8")
    return is_garbled or _code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


@contextmanager
def storage_errors(folder: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.DatabaseError) as error:
        if is_damage(error):
            raise StorageError(
                f"the database in {folder} is damaged ({shorten(str(error))}). Stop any service, "
                "copy the folder, and run `tileframework restore BACKUP --replace` on it. With no "
                "backup, sqlite3's .recover may save most of it"
            ) from error
        hint = "; is the disk full?" if _code(error) in _SIGNS_OF_NO_ROOM else ""
        raise StorageError(f"cannot use the data folder {folder}: {error}{hint}") from error
