"""What a computation will cost, so that one past a limit is refused before it starts.

A step is about one addition of short integers in the interpreter.
"""

from typing import NamedTuple

from tileframework.model.limits import Limits


class Cost(NamedTuple):
    steps: int
    memory: int


def check_digits(bits: int, limits: Limits, *, has_mod: bool = True) -> None:
    hint = "Ask for it modulo some number, with --mod." if has_mod else ""
    limits.check("max_digits", bits * 30103 // 100000, "the answer has about {} digits", hint)


def check_cost(what: str, limits: Limits, *, steps: int, memory: int = 0) -> None:
    limits.check("max_work", steps, f"{what} takes about {{}} steps")
    limits.check("max_table_bytes", memory, f"{what} needs about {{}} bytes")


def check_power(order: int, n: int, bits: int, mod: int | None, limits: Limits) -> None:
    """For x^n modulo a polynomial of this order, on the way to a term of `bits` bits."""
    bits = mod.bit_length() if mod else bits
    rounds = n.bit_length()
    steps = (order + 4) * (rounds * 8 + (rounds if mod else 1) * bits // 8)
    check_cost("that term", limits, steps=steps, memory=order * bits // 4)
