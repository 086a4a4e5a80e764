"""A verdict and its evidence, in a form that a reader can audit."""

from collections.abc import Mapping, Sequence
from typing import Literal

from pydantic import Field

from tileframework.model.base import Frozen
from tileframework.model.numbers import Exact, decimal
from tileframework.prover.bijections import Run
from tileframework.prover.verdicts import Checked, Piece, Proved, Refuted

Verdict = Literal["refuted", "checked", "proved"]
VERDICTS: tuple[Verdict, ...] = ("refuted", "checked", "proved")
"""Weakest first."""

_REGIONS_SHOWN = 12


class Direction(Frozen):
    """A way to move within a region, and the bound that holds along it."""

    step: dict[str, Exact]
    """What one step adds to each variable that it changes."""
    length: Exact | None = None
    """The number of cases in this direction, unless there is no end to them."""
    order: Exact
    """Left minus right obeys a recurrence of at most this order, so this many cases decide it."""

    def __str__(self) -> str:
        step = ", ".join(f"{name}+{decimal(size)}" for name, size in self.step.items())
        length = f" for {decimal(self.length)} values" if self.length else ""
        return f"by {step}{length}, order <= {decimal(self.order)}"


class ProofRegion(Frozen):
    """The cases reached from `start`, where the recurrences begin, by steps in the directions."""

    start: dict[str, Exact]
    directions: tuple[Direction, ...]
    cases: Exact
    """How many of them were evaluated.

    If none, one recurrence in both directions, which looks back at most their orders, carries the
    proof in from the regions at this one's edges.
    """

    @classmethod
    def of(cls, piece: Piece, variables: Sequence[str]) -> "ProofRegion":
        directions = [
            Direction(
                step={name: size for name, size in zip(variables, step, strict=True) if size},
                length=length,
                order=min(order, length or order),
            )
            for (step, length), order in zip(piece.grid.axes, piece.orders, strict=True)
        ]
        start = dict(zip(variables, piece.grid.start, strict=True))
        return cls(start=start, directions=tuple(directions), cases=piece.cases)

    def __str__(self) -> str:
        if not self.directions:
            return f"at {values(self.start)}: 1 case"
        directions = "; ".join(map(str, self.directions))
        how = cases(self.cases) if self.cases else "by induction from its edges"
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

    def brief(self) -> str:
        if self.verdict == "refuted":
            place = f"at {values(self.counterexample)}, " if self.counterexample else ""
            return f"{place}the left side is {self.left} and the right side is {self.right}"
        if self.verdict == "checked":
            return f"true for {self.checked_range} ({cases(self.cases)}), which is not a proof"
        if orders := [d.order for region in self.regions for d in region.directions]:
            return f"by {cases(self.cases)}, with recurrences of order <= {decimal(max(orders))}"
        return f"by {cases(self.cases)}, and there are no others"

    def details(self) -> list[str]:
        lines = [self.brief()]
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


def claim_evidence(outcome: Proved | Refuted | Checked, variables: Sequence[str]) -> Evidence:
    match outcome:
        case Proved(pieces, count):
            regions = tuple(ProofRegion.of(piece, variables) for piece in pieces)
            return Evidence(verdict="proved", cases=count, regions=regions)
        case Refuted(case, left, right, is_smallest):
            return Evidence(
                verdict="refuted",
                counterexample=dict(zip(variables, case, strict=True)),
                left=str(left),
                right=str(right),
                smallest=is_smallest,
            )
        case Checked(reach, count, doubt):
            extent = f"{' + '.join(variables)} <= {decimal(reach)}"
            return Evidence(verdict="checked", cases=count, checked_range=extent, reason=doubt)


def bijection_evidence(runs: Sequence[Run]) -> Evidence:
    """When refuted, the sides are the number of tilings and the number of tuples of tilings."""
    n, tilings, tuples, is_bijection = runs[-1]
    if not is_bijection:
        return claim_evidence(Refuted((n,), tilings, tuples), ["n"])
    doubt = "the bijection is run on each tiling, not argued"
    return claim_evidence(Checked(n, sum(run.tilings for run in runs), doubt), ["n"])


def values(case: Mapping[str, int]) -> str:
    return ", ".join(f"{name} = {decimal(value)}" for name, value in case.items())


def cases(count: int) -> str:
    return "1 case" if count == 1 else f"{count:,} cases"
