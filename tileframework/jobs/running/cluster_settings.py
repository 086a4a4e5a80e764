"""Which Dask cluster to use. This stands apart so that reading the settings imports no Dask."""

from typing import NamedTuple


class ClusterSettings(NamedTuple):
    """An outside scheduler, with any authority, certificate and key; or else embedded workers."""

    workers: int
    scheduler: str | None = None
    tls: tuple[str, str, str] | None = None
