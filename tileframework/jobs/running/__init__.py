"""Getting items answered: a batch's on a Dask cluster, and a sweep's in children here."""
