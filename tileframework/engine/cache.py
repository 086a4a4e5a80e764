"""One least-recently-used cache for all that the engine derives, bounded by memory."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

CAPACITY_BYTES = 256 * 2**20
_ENTRY_BYTES = 4096


class Cache:
    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.size = 0
        self._entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> tuple[Any, int] | None:
        with self._lock:
            entry = self._entries.get(key)
            if entry is not None:
                self._entries.move_to_end(key)
            return entry

    def put(self, key: Hashable, value: Any, size: int) -> None:
        with self._lock:
            if size > self.capacity or key in self._entries:
                return
            self._entries[key] = value, size
            self.size += size
            while self.size > self.capacity:
                self.size -= self._entries.popitem(last=False)[1][1]

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self.size = 0


CACHE = Cache(CAPACITY_BYTES)


def cached(size_of: Callable[[Any], int]) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Remember a function's results; `size_of` estimates the bytes that one of them holds."""

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        @wraps(function)
        def remembering(*args: P.args, **kwargs: P.kwargs) -> T:
            key = (function, args, *kwargs.items())
            if entry := CACHE.get(key):
                known: T = entry[0]
                return known
            value = function(*args, **kwargs)
            held = sum(getattr(argument, "size_in_bytes", 0) for argument in args)
            CACHE.put(key, value, _ENTRY_BYTES + held + size_of(value))
            return value

        return remembering

    return decorate
