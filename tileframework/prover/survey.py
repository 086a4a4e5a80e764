"""Cuts a domain into pieces, on each of which the claim obeys recurrences of known order."""

from collections.abc import Iterator
from functools import partial

from tileframework.model.errors import LimitExceededError, TileframeworkError
from tileframework.prover import spectra
from tileframework.prover.analysis import Analysis, spectrum_of
from tileframework.prover.grids import grid_of
from tileframework.prover.linear import ZERO
from tileframework.prover.outcomes import Piece, Proved, Refuted
from tileframework.prover.regions import Region, refine
from tileframework.prover.trials import Trial


class Survey:
    """It stops at its first doubt, since another method may then do better."""

    def __init__(self, trial: Trial) -> None:
        self.trial, self._remaining = trial, _pieces(trial)
        self.pieces: list[Piece] = []
        self.doubt = ""
        """Why the pieces make no proof, if they do not."""
        self._advance(until_doubt=True)

    def finished(self) -> list[Piece]:
        self._advance(until_doubt=False)
        return self.pieces

    def _advance(self, until_doubt: bool) -> None:
        try:
            for piece in self._remaining:
                self.pieces.append(piece)
                self.doubt = self.doubt or piece.doubt
                if self.doubt and until_doubt:
                    return
            needed = sum(piece.cases for piece in self.pieces)
            self.trial.evaluator.limits.check("max_cases", needed, "a proof needs {} cases")
        except LimitExceededError as error:
            self.doubt = self.doubt or error.message

    def decision(self, steps: int) -> Proved | Refuted | None:
        """From the corner of each piece, unless there is doubt or they take more steps."""
        trial = self.trial
        if not self.doubt:
            with trial.trying(steps):
                corners = trial.domain.in_order(piece.corner for piece in self.pieces)
                pieces = sorted(self.pieces, key=lambda piece: trial.domain.rank(piece.grid.start))
                return trial.first_failure(corners) or Proved(pieces, sum(p.cases for p in pieces))
        return None


def _pieces(trial: Trial) -> Iterator[Piece]:
    for region in trial.domain.regions:
        for _, piece in refine(region, partial(_piece, trial)):
            region.meter.spend(20)
            yield piece


def _piece(trial: Trial, region: Region) -> Piece:
    identity, evaluator = trial.identity, trial.evaluator
    analysis = Analysis(evaluator, region, dict(zip(identity.variables, region.point, strict=True)))
    try:
        sides = [analysis.of(side) for side in identity.equation.sides]
    except TileframeworkError as error:
        # Evaluation meets the same fault, unless it finds a counterexample first.
        sides = [ZERO]
        analysis.doubts.insert(0, error.message)
    grid, spectrum = grid_of(region), spectra.added(*map(spectrum_of, sides))
    orders = [max(1, spectra.order(spectrum, variable)) for variable in region.axes]
    if not analysis.doubts:
        return Piece(grid, tuple(orders))
    if grid.size and grid.size <= evaluator.limits.max_cases:
        return Piece.whole(grid)
    return Piece(grid, tuple(order + 2 for order in orders), analysis.doubts[0])
