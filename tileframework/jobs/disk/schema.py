"""The tables. A database of version n has had the first n migrations; never edit a released one."""

MIGRATIONS: list[list[str]] = [
    [
        "CREATE TABLE plugins (name TEXT PRIMARY KEY, definition TEXT NOT NULL)",
        """CREATE TABLE batches (
            number INTEGER PRIMARY KEY AUTOINCREMENT,
            id TEXT UNIQUE,  -- NULL until the last item has arrived
            state TEXT NOT NULL DEFAULT 'arriving',
            total INTEGER NOT NULL DEFAULT 0,
            succeeded INTEGER NOT NULL DEFAULT 0,
            failed INTEGER NOT NULL DEFAULT 0,
            created TEXT,
            request_id TEXT UNIQUE,
            digest BLOB  -- of the items as they were sent
        )""",
        """CREATE TABLE tile_sets (
            batch INTEGER NOT NULL REFERENCES batches ON DELETE CASCADE,
            digest BLOB NOT NULL,
            tiles TEXT NOT NULL,
            PRIMARY KEY (batch, digest)
        )""",
        """CREATE TABLE items (
            batch INTEGER NOT NULL REFERENCES batches ON DELETE CASCADE,
            position INTEGER NOT NULL,
            label TEXT NOT NULL,
            place TEXT NOT NULL,
            query TEXT NOT NULL,
            tile_set BLOB NOT NULL,  -- its digest
            fields TEXT NOT NULL,
            crashes INTEGER NOT NULL DEFAULT 0,
            PRIMARY KEY (batch, position)
        ) WITHOUT ROWID""",
        """CREATE TABLE results (
            batch INTEGER NOT NULL REFERENCES batches ON DELETE CASCADE,
            position INTEGER NOT NULL,
            piece INTEGER NOT NULL,
            continues INTEGER NOT NULL,
            failed INTEGER NOT NULL,
            text TEXT NOT NULL,  -- a piece of the value, or the error as JSON
            PRIMARY KEY (batch, position, piece)
        )""",
    ],
    # No row is rewritten, so this is instant and needs almost no space. Older rows have NULLs.
    [
        "ALTER TABLE batches ADD COLUMN finished TEXT",
        "ALTER TABLE batches ADD COLUMN header TEXT /* of its table, as JSON */",
        "ALTER TABLE items ADD COLUMN inputs TEXT /* as JSON, or empty if it was unreadable */",
        "ALTER TABLE items ADD COLUMN notes TEXT /* JSON pairs, if it has any */",
    ],
]
