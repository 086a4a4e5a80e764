"""A verdict and its evidence, in a form that a reader can audit."""

from collections.abc import Mapping, Sequence
from typing import Literal

from pydantic import Field

from tileframework.model.base import Frozen
from tileframework.model.errors import shorten
from tileframework.model.numbers import Exact, decimal
from tileframework.prover.outcomes import Checked, Outcome, Piece, Proved, Refuted, Shared

Verdict = Literal["refuted", "checked", "proved"]
VERDICTS: tuple[Verdict, ...] = ("refuted", "checked", "proved")
"""Weakest first."""

_REGIONS_SHOWN = 12
_LONGEST_SHOWN = 400


class Direction(Frozen):
    """A way to move within a region, and the bound that holds along it."""

    step: dict[str, Exact]
    """What one step adds to each variable that it changes."""
    length: Exact | None = None
    """The number of cases in this direction, unless there is no end to them."""
    order: Exact
    """Left minus right obeys a recurrence of at most this order, so this many cases decide it.

    It is 0 where the proof is by a generating function.
    """
    mark: str = ""
    """The variable whose exponent counts these steps, in the region's generating function."""

    def __str__(self) -> str:
        step = ", ".join(f"{name}+{decimal(size)}" for name, size in self.step.items())
        length = f" for {decimal(self.length)} values" if self.length else ""
        how = f"marked by {self.mark}" if self.mark else f"order <= {decimal(self.order)}"
        return f"by {step}{length}, {how}"


class ProofRegion(Frozen):
    """The cases reached from `start`, where the recurrences begin, by steps in the directions."""

    start: dict[str, Exact]
    directions: tuple[Direction, ...]
    cases: Exact
    """How many of them were evaluated."""
    generating_function: str = ""
    """If the proof is by one: that of every side. Each case evaluated agrees with it."""

    @classmethod
    def of(cls, piece: Piece | Shared, variables: Sequence[str]) -> "ProofRegion":
        directions = []
        for axis, (step, length) in enumerate(piece.grid.axes):
            if isinstance(piece, Shared):
                order, mark = 0, piece.marks[axis]
            else:
                order, mark = min(piece.orders[axis], length or piece.orders[axis]), ""
            moved = {name: size for name, size in zip(variables, step, strict=True) if size}
            directions.append(Direction(step=moved, length=length, order=order, mark=mark))
        return cls(
            start=dict(zip(variables, piece.grid.start, strict=True)),
            directions=tuple(directions),
            cases=piece.cases,
            generating_function=piece.function if isinstance(piece, Shared) else "",
        )

    def __str__(self) -> str:
        if not self.directions:
            return f"at {values(self.start)}: 1 case"
        directions = "; ".join(map(str, self.directions))
        how = shorten(self.generating_function, _LONGEST_SHOWN) or cases(self.cases)
        return f"from {values(self.start)} {directions}: {how}"


class Evidence(Frozen):
    """A verdict, and why. The fields that belong to other verdicts are empty."""

    verdict: Verdict
    cases: Exact = 0
    """Proved or checked: the number of cases evaluated."""
    regions: tuple[ProofRegion, ...] = ()
    """Proved: regions that between them hold every case."""
    counterexample: dict[str, Exact] = Field(default_factory=dict)
    """Refuted: each variable's value."""
    left: str = ""
    """Refuted: an integer or a fraction."""
    right: str = ""
    smallest: bool = False
    """Refuted: whether it is known that no smaller case fails."""
    checked_range: str = ""
    """Checked: such as `n + k <= 40`. Every allowed case in that range is true."""
    reason: str = ""
    """Checked: why there is no proof."""
    argument: tuple[str, ...] = ()
    """Proved by the residue-class theorem: its premise, and each identity that then remains."""

    def brief(self) -> str:
        if self.verdict == "refuted":
            place = f"at {values(self.counterexample)}, " if self.counterexample else ""
            return f"{place}the left side is {self.left} and the right side is {self.right}"
        if self.verdict == "checked":
            return f"true for {self.checked_range} ({cases(self.cases)}), which is not a proof"
        if self.argument:
            return f"by the residue-class theorem, which agrees with {cases(self.cases)}"
        if any(region.generating_function for region in self.regions):
            return (
                f"by the sides' common generating function, which agrees with {cases(self.cases)}"
            )
        if orders := [d.order for region in self.regions for d in region.directions]:
            return f"by {cases(self.cases)}, with recurrences of order <= {decimal(max(orders))}"
        return f"by {cases(self.cases)}, and there are no others"

    def details(self) -> list[str]:
        lines = [self.brief(), *(f"  {step}" for step in self.argument)]
        if self.reason:
            lines.append(self.reason)
        if self.counterexample:
            known = "no smaller case fails" if self.smallest else "a smaller case may also fail"
            lines.append(known)
        if any(region.directions for region in self.regions):
            lines += [f"  {region}" for region in self.regions[:_REGIONS_SHOWN]]
            if more := self.regions[_REGIONS_SHOWN:]:
                lines.append(f"  and {len(more):,} more, which the JSON lists")
        return lines


def claim_evidence(outcome: Outcome, variables: Sequence[str]) -> Evidence:
    match outcome:
        case Proved(pieces, count, argument):
            regions = tuple(ProofRegion.of(piece, variables) for piece in pieces)
            return Evidence(
                verdict="proved", cases=count, regions=regions, argument=tuple(argument)
            )
        case Refuted(case, left, right, is_smallest):
            return Evidence(
                verdict="refuted",
                counterexample=dict(zip(variables, case, strict=True)),
                left=str(left),
                right=str(right),
                smallest=is_smallest,
            )
        case Checked(reach, count, doubt, signed):
            sizes = (f"|{name}|" if i in signed else name for i, name in enumerate(variables))
            extent = f"{' + '.join(sizes)} <= {decimal(reach)}"
            return Evidence(verdict="checked", cases=count, checked_range=extent, reason=doubt)


def values(case: Mapping[str, int]) -> str:
    return ", ".join(f"{name} = {decimal(value)}" for name, value in case.items())


def cases(count: int) -> str:
    return "1 case" if count == 1 else f"{count:,} cases"
