"""Each space in turn, by increasing span, for as long as it could yield a simpler match."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from tileframework.model.limits import Limits
from tileframework.search.budget import Budget, SpentError
from tileframework.search.candidates import Candidate, most_choices
from tileframework.search.scan import Scan
from tileframework.search.spaces import Pictures, Space, spaces

_STEPS_PER_EFFORT = 100_000_000
# Only the parts with a full share may use these, so a slow start is not followed by a long end.
_RESERVED_STEPS = 40_000_000
_STEPS_PER_RECOUNT, _STEPS_PER_TERM = 100_000, 20

Progress = Callable[[str], None]


class Coverage(NamedTuple):
    """How far the search of a space went."""

    space: Space
    span: int | None = None
    """If it was cut short, the span up to which it is whole."""
    is_spent: bool = False
    """Whether that was for want of budget, and not because nothing simpler could follow."""


@dataclass
class Search:
    """The simplest matches so far. Near ones miss the first term alone."""

    terms: Sequence[int]
    wanted: int
    limits: Limits
    progress: Progress
    matches: list[Candidate] = field(default_factory=list)
    near_matches: list[Candidate] = field(default_factory=list)
    covered: list[Coverage] = field(default_factory=list)

    def run(self, effort: int, pictures: Pictures) -> None:
        whole, spent = effort * _STEPS_PER_EFFORT, 0
        self.limits.check("max_work", whole, "the search may take {} steps", "Lower the effort.")
        choices = most_choices(self.terms)
        parts = [space for space in spaces(effort, pictures) if space.sizes[0] <= choices]
        for number, space in enumerate(parts, 1):
            left = whole - spent - _RESERVED_STEPS * (space.share < 100)
            budget = Budget(min(left, whole * space.share // 100))
            self.covered.append(self._cover(space, budget, f"part {number} of {len(parts)}"))
            spent += budget.spent

    def _cover(self, space: Space, budget: Budget, part: str) -> Coverage:
        scan, choices = Scan(space, self.terms, budget), most_choices(self.terms)
        for span, sets in space.sets_by_span():
            if len(self.matches) == self.wanted and self.matches[-1].span <= span - 1:
                return Coverage(space, span - 1)
            if len(sets[0]) > choices:
                continue
            found: list[Candidate] = []
            try:
                for survivors in scan.survivors(sets, span):
                    self.progress(f"{part}, span {span}, {len(self.matches)} found")
                    found += (Candidate.of(survivor, space) for survivor in survivors)
                for candidate in sorted(found, key=lambda candidate: candidate.complexity):
                    if candidate.choices <= choices:
                        self._consider(candidate, budget)
            except SpentError:
                return Coverage(space, span - 1, is_spent=True)
        return Coverage(space)

    def _consider(self, candidate: Candidate, budget: Budget) -> None:
        """List it, if it would be among the simplest and the engine finds that it has the terms."""
        is_near = bool(candidate.alignment.skipped)
        listed = self.near_matches if is_near else self.matches
        if is_near and self.matches:
            return
        complexity = candidate.complexity
        simpler = [other for other in listed if other.complexity <= complexity]
        if len(simpler) == self.wanted:
            return
        likeness = candidate.likeness
        if any(other.likeness == likeness for other in simpler):
            return
        budget.spend(_STEPS_PER_RECOUNT + _STEPS_PER_TERM * len(self.terms))
        if candidate.has(self.terms, self.limits):
            rest = (other for other in listed[len(simpler) :] if other.likeness != likeness)
            listed[:] = [*simpler, candidate, *rest][: self.wanted]
            if not is_near:
                self.near_matches.clear()
