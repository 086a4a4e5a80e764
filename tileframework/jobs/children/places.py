"""Bounds on how many calls may wait."""

from tileframework.model.errors import LimitExceededError


class Places:
    """Room for so many calls of one kind, each in a `with` block. Any more are refused at once."""

    def __init__(self, size: int, what: str, *, limit: str) -> None:
        self.size = size
        self._free = [None] * size  # Popping is atomic, and far quicker than a semaphore.
        self._problem = f"the service is busy with {size} {what}; try again later"
        self._limit = limit

    @property
    def are_full(self) -> bool:
        return not self._free

    def __enter__(self) -> None:
        try:
            self._free.pop()
        except IndexError:
            raise LimitExceededError(self._problem, limit=self._limit) from None

    def __exit__(self, *_: object) -> None:
        self._free.append(None)
