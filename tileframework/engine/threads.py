"""Long multiplications side by side: gmpy2 can let go of the interpreter lock while it works."""

import os
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TypeVar

import gmpy2

A = TypeVar("A")
B = TypeVar("B")

# Each thread holds a product and its scratch space, so more of them would cost memory.
THREADS = min(2, os.cpu_count() or 1)
_WORTHWHILE_BITS = 150_000


def _release_the_lock() -> None:
    gmpy2.get_context().allow_release_gil = True


def map_large(function: Callable[[A], B], items: Iterable[A], bits: int) -> Iterator[B]:
    """`map`, on several threads if numbers of this many bits are worth it. Few results wait."""
    if bits < _WORTHWHILE_BITS or THREADS == 1:
        yield from map(function, items)
        return
    from concurrent.futures import ThreadPoolExecutor

    remaining = iter(items)
    with ThreadPoolExecutor(THREADS, initializer=_release_the_lock) as pool:
        running = [pool.submit(function, item) for item in islice(remaining, THREADS)]
        while running:
            result = running.pop(0).result()
            running += [pool.submit(function, item) for item in islice(remaining, 1)]
            yield result
            del result
