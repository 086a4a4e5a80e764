"""Work is counted, not timed, so that a claim gets the same verdict on every machine."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits
from tileframework.prover.syntax import Value


def bits_of(value: Value) -> int:
    return int(value.numerator.bit_length() + value.denominator.bit_length())


def product_steps(bits: int) -> int:
    """About the work of a multiplication whose result is so long."""
    return bits * bits.bit_length() ** 2 // 8000


class OutOfReach(Exception):
    """A method of proof does not apply, though another may. It may say why."""


@dataclass
class Meter:
    """Refuses, in the name of a limit, to spend more than `allowed` steps."""

    limits: Limits
    limit: str
    allowed: int
    complaint: str
    spent: int = 0

    @property
    def left(self) -> int:
        return self.allowed - self.spent

    def refusal(self) -> LimitExceededError:
        return self.limits.refusal(self.limit, self.complaint)

    def spend(self, steps: int) -> None:
        if self.spent + steps > self.allowed:
            raise self.refusal()
        self.spent += steps

    def foresee(self, steps: int) -> None:
        """Refuse now what would be refused on the way. Work that is refused costs nothing."""
        self.spend(steps)
        self.spent -= steps

    @contextmanager
    def at_most(self, steps: int) -> Iterator[None]:
        """For a while, allow no more than so many further steps."""
        allowed, self.allowed = self.allowed, min(self.allowed, self.spent + steps)
        try:
            yield
        finally:
            self.allowed = allowed
