"""One cache for all that the engine derives, bounded by memory."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import wraps
from typing import Any, ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")

CAPACITY_BYTES = 256 * 2**20
_ENTRY_BYTES = 4096


@dataclass(slots=True)
class Entry:
    value: Any
    size: int
    is_in_use: bool = False


class Cache:
    """The oldest entry goes first, unless it has been read since its turn last came.

    A read then takes no lock and hashes its key just once, which is much of a small count's time.
    """

    def __init__(self, capacity: int) -> None:
        self.capacity = capacity
        self.size = 0
        self._entries: OrderedDict[Hashable, Entry] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: Hashable) -> Entry | None:
        if entry := self._entries.get(key):
            entry.is_in_use = True
        return entry

    def put(self, key: Hashable, value: Any, size: int) -> None:
        with self._lock:
            if size > self.capacity or key in self._entries:
                return
            while self.size + size > self.capacity:
                oldest_key, oldest = self._entries.popitem(last=False)
                if oldest.is_in_use:
                    self._entries[oldest_key] = Entry(oldest.value, oldest.size)
                else:
                    self.size -= oldest.size
            self._entries[key] = Entry(value, size)
            self.size += size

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
                known: T = entry.value
                return known
            value = function(*args, **kwargs)
            held = sum(getattr(argument, "size_in_bytes", 0) for argument in args)
            CACHE.put(key, value, _ENTRY_BYTES + held + size_of(value))
            return value

        return remembering

    return decorate
