"""What a computation will cost, so that one past a limit is refused before it starts.

A step is about one addition of short integers in the interpreter.
"""

from math import ceil, log2

from tileframework.engine.counting import Counting, Network
from tileframework.model.limits import Limits


def most_tiles(counting: Counting, n: int) -> int:
    """The greatest number of tiles in a tiling of index n."""
    layout = counting.layout
    smallest = min(piece.mask.bit_count() for piece in layout.pieces)
    return n if counting.by == "tiles" else n * layout.scale // smallest


def most_bits(counting: Counting, n: int) -> int:
    """A bound on the length of a(n) that needs no digraph, since a tiling is a word."""
    letters = sum(piece.colors for piece in counting.layout.pieces)
    return most_tiles(counting, n) * ceil(16 * log2(letters)) // 16 + 1


def check_digits(bits: int, limits: Limits, *, has_mod: bool = True) -> None:
    hint = "Ask for it modulo some number, with --mod." if has_mod else ""
    limits.check("max_digits", bits * 30103 // 100000, "the answer has about {} digits", hint)


def check_cost(what: str, limits: Limits, *, steps: int, memory: int = 0) -> None:
    limits.check("max_work", steps, f"{what} takes about {{}} steps")
    limits.check("max_table_bytes", memory, f"{what} needs about {{}} bytes")


def check_sweep(network: Network, last: int, bits: int, limits: Limits, entries: int = 1) -> None:
    """For a sweep to index `last`, whose values each hold `entries` numbers of `bits` bits."""
    steps = last * (network.arc_count * entries * (1 + bits // 8000) + 20)
    held = network.window + network.window // 4
    check_cost(
        "sweeping the digraph", limits, steps=steps, memory=held * entries * (32 + bits // 8)
    )


def check_power(order: int, n: int, bits: int, mod: int | None, limits: Limits) -> None:
    """For x^n modulo a polynomial of this order, on the way to a term of `bits` bits."""
    bits = mod.bit_length() if mod else bits
    rounds = n.bit_length()
    steps = (order + 4) * (rounds * 8 + (rounds if mod else 1) * bits // 8)
    check_cost("that term", limits, steps=steps, memory=order * bits // 4)
