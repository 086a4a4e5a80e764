"""Long squarings two at a time: gmpy2 can let go of the interpreter lock while it works."""

from collections.abc import Iterable, Iterator
from typing import Any

import gmpy2

_WORTH_A_THREAD_BITS = 100_000


def _square(value: Any) -> Any:
    with gmpy2.context(allow_release_gil=True):
        return value * value


def squares(values: Iterable[Any]) -> Iterator[Any]:
    """The squares of GMP integers, in order. Each holds scratch space, so only two run at once."""
    remaining = iter(values)
    for first in remaining:
        second = next(remaining, None) if first.bit_length() > _WORTH_A_THREAD_BITS else None
        ready = [_square(first)] if second is None else _both(first, second)
        del first, second
        while ready:
            yield ready.pop(0)


def _both(first: Any, second: Any) -> list[Any]:
    from concurrent.futures import ThreadPoolExecutor

    with ThreadPoolExecutor(1) as pool:
        other = pool.submit(_square, second)
        return [_square(first), other.result()]
