"""What a computation will cost, so that one past a limit is refused before it starts.

A step is about one addition of short integers in the interpreter.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits

_MOD_ADVICE = "Ask for it modulo some number, with --mod."


class Cost(NamedTuple):
    steps: int
    memory: int


def check_digits(bits: int, limits: Limits, *, has_mod: bool = True) -> None:
    hint = _MOD_ADVICE * has_mod
    limits.check("max_digits", bits * 30103 // 100000, "the answer has about {} digits", hint)


@contextmanager
def taking_no_modulus() -> Iterator[None]:
    """For a question that has no --mod, so that no refusal advises one."""
    try:
        yield
    except LimitExceededError as error:
        message = error.message.replace(f"{_MOD_ADVICE} ", "")
        raise LimitExceededError(message, field=error.field, **error.metadata) from None


def check_cost(what: str, limits: Limits, *, steps: int, memory: int = 0) -> None:
    limits.check("max_work", steps, f"{what} takes about {{}} steps")
    limits.check("max_table_bytes", memory, f"{what} needs about {{}} bytes")


def check_power(order: int, n: int, bits: int, mod: int | None, limits: Limits) -> None:
    """For x^n modulo a polynomial of this order, on the way to a term of `bits` bits."""
    bits = mod.bit_length() if mod else bits
    rounds = n.bit_length()
    steps = (order + 4) * (rounds * 8 + (rounds if mod else 1) * bits // 8)
    check_cost("that term", limits, steps=steps, memory=order * bits // 4)
