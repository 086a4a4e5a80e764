"""The data folder: its SQLite database, the space that it takes, and its backups."""
