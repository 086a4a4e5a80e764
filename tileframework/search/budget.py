"""The work that a search may do. It is counted in steps, so that every machine stops alike."""


class SpentError(Exception):
    """The budget has run out."""


class Budget:
    def __init__(self, steps: int) -> None:
        self.steps = steps
        self.spent = 0

    def spend(self, steps: int) -> None:
        self.spent += steps
        if self.spent > self.steps:
            raise SpentError
