"""Calling a function in a child, with the plugins of its parent.

The function takes a registry and limits, and then its own arguments. It must stand at the top level
of a module, and what goes in and comes out must pickle.
"""

import json
import pickle
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from typing import Any

from tileframework.jobs.children.pool import request_for
from tileframework.jobs.children.protocol import ERROR, PART, Allowance, as_our_error
from tileframework.model.errors import LimitExceededError, error_from_json
from tileframework.model.limits import Limits
from tileframework.registry.registry import Registry


def call_for(function: Callable[..., Iterable[Any]], registry: Registry, *arguments: Any) -> bytes:
    """The request whose replies are what `function` yields, and then any error that it raises."""
    return request_for(_call, function, _packed(registry), arguments)


def read_reply(reply: bytes) -> Any:
    """The value in a PART. The error in an ERROR is raised."""
    if reply.startswith(ERROR):
        raise error_from_json(json.loads(reply[1:]))
    return pickle.loads(memoryview(reply)[1:])


def failure_reply(error: Exception, allowance: Allowance) -> bytes:
    # A thread's stack counts against the cap.
    if isinstance(error, MemoryError) or error.args == ("can't start new thread",):
        problem = f"the work needs more than {allowance.memory:,} bytes; raise --worker-memory"
        error = LimitExceededError(problem, limit="worker_memory")
    return ERROR + json.dumps(as_our_error(error).to_json()).encode()


def _call(
    allowance: Allowance,
    function: Callable[..., Iterable[Any]],
    definitions: bytes,
    arguments: tuple[Any, ...],
) -> Iterator[bytes]:
    limits = allowance.limits
    try:
        for value in function(_unpacked(definitions, limits), limits, *arguments):
            yield PART + pickle.dumps(value)
    except Exception as error:
        yield failure_reply(error, allowance)


@lru_cache(maxsize=1)
def _packed(registry: Registry) -> bytes:
    return pickle.dumps(registry.definitions)


@lru_cache(maxsize=1)
def _unpacked(definitions: bytes, limits: Limits) -> Registry:
    return Registry(pickle.loads(definitions), limits)
