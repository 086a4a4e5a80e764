"""Work is counted, not timed, so that a claim gets the same verdict on every machine."""

from dataclasses import dataclass

from tileframework.model.limits import Limits


@dataclass
class Meter:
    """Refuses, in the name of a limit, once more than `allowed` steps are spent."""

    limits: Limits
    limit: str
    allowed: int
    complaint: str
    spent: int = 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self.allowed:
            raise self.limits.refusal(self.limit, self.complaint)

    def foresee(self, steps: int) -> None:
        """Refuse now what would be refused on the way."""
        if self.spent + steps > self.allowed:
            self.spend(steps)
