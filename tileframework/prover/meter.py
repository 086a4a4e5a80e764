"""Work is counted, not timed, so that a claim gets the same verdict on every machine."""

from dataclasses import dataclass

from tileframework.model.limits import Limits


@dataclass
class Meter:
    """Refuses, in the name of a limit, to spend more than `allowed` steps."""

    limits: Limits
    limit: str
    allowed: int
    complaint: str
    spent: int = 0

    def spend(self, steps: int) -> None:
        self.foresee(steps)
        self.spent += steps

    def foresee(self, steps: int) -> None:
        """Refuse now what would be refused on the way. Work that is refused costs nothing."""
        if self.spent + steps > self.allowed:
            raise self.limits.refusal(self.limit, self.complaint)
