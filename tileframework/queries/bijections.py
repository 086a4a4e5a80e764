"""The verdict on a bijection: proved from its tiles' spacing, and run on every short board."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import islice
from typing import TYPE_CHECKING

from tileframework.engine.boards.layout import lay_out
from tileframework.model.arithmetic import Arithmetic, parse_arithmetic
from tileframework.model.errors import InvalidInputError, invalid_within, shorten
from tileframework.model.limits import Limits
from tileframework.model.numbers import decimal, to_integer
from tileframework.model.sources import resolved_tiles
from tileframework.model.statements import Bijection
from tileframework.model.tiles import TileSet
from tileframework.prover.classes.bijections import run_bijection
from tileframework.prover.linear import ONE
from tileframework.prover.meter import OutOfReach
from tileframework.prover.outcomes import Checked, Proved, Refuted
from tileframework.prover.reports import Evidence, claim_evidence
from tileframework.prover.spacings import Length, outlines_of, spacing
from tileframework.queries.base import resolve_source
from tileframework.queries.bindings import described
from tileframework.queries.judgements import Judgement
from tileframework.queries.templates import Template, tiles_or_template
from tileframework.render import statements as typeset

if TYPE_CHECKING:
    from tileframework.registry.registry import Registry

# With parameters, the bijection is run for a few values, sought among the first several.
_VALUES_RUN = 3
_VALUES_TRIED = 100


def resolved_bijection(bijection: Bijection, registry: "Registry", limits: Limits) -> Bijection:
    whole = tiles_or_template(bijection.tile_set, registry, limits, "tile_set")
    onto = resolve_source(bijection.onto, registry, limits, "onto")
    found = bijection.model_copy(update={"tile_set": whole, "onto": onto})
    _Dealing(found, limits)
    return found


def judge_bijection(bijection: Bijection, limits: Limits) -> Judgement:
    dealing = _Dealing(bijection, limits)
    words = (
        f"an n-board of {dealing.template or described(dealing.instance({}))} splits one to one "
        f"into {dealing.boards_text} boards of {described(dealing.onto)}"
    )
    return Judgement(
        claim=words,
        where=(f"{dealing.boards_text} >= 1",) if dealing.template else (),
        names={},
        latex=rf"\text{{{typeset.text(words)}}}",
        **dict(dealing.evidence()),
    )


class _Dealing:
    def __init__(self, bijection: Bijection, limits: Limits) -> None:
        self.bijection, self.limits = bijection, limits
        whole, boards = bijection.tile_set, bijection.boards
        self.template = Template(whole, limits) if isinstance(whole, str) else None
        self.parameters = self.template.parameters if self.template else ()
        self.boards_text = boards if isinstance(boards, str) else decimal(boards)
        with invalid_within("boards", field="boards"):
            self.boards: Arithmetic = parse_arithmetic(self.boards_text, self.parameters)
        self.onto = _on_a_plain_line(resolved_tiles(bijection.onto))
        if not self.template:
            self.instance({})

    def instance(self, values: dict[str, int]) -> TileSet:
        whole = self.template.at(values) if self.template else self.bijection.tile_set
        return _on_a_plain_line(resolved_tiles(whole))

    def evidence(self) -> Evidence:
        cases, last, onto = 0, self.bijection.to, lay_out(self.onto, self.limits)
        for values, boards in islice(self._splits(), _VALUES_RUN if self.template else 1):
            whole = lay_out(self.instance(values), self.limits)
            runs = run_bijection(whole, onto, boards, last, self.limits)
            cases += sum(run.tilings for run in runs)
            n, tilings, tuples, is_bijection = runs[-1]
            if not is_bijection:
                refutation = Refuted((*values.values(), n), tilings, tuples, not values)
                return claim_evidence(refutation, [*values, "n"])
        if not cases:
            raise InvalidInputError(f"boards: {shorten(self.boards_text)} is never 2 or more")
        try:
            return claim_evidence(Proved((), cases, self._premise()), ())
        except OutOfReach as obstacle:
            some = f" for a few values of {', '.join(self.parameters)}" * bool(self.template)
            doubt = f"the bijection is run on each tiling{some}, not argued; {obstacle}"
            return claim_evidence(Checked(last, cases, doubt), ["n"])

    def _splits(self) -> Iterator[tuple[dict[str, int], int]]:
        """Values of the parameters that give several boards, and how many they give."""
        for value in range(1, _VALUES_TRIED):
            values = dict.fromkeys(self.parameters, value)
            boards = to_integer(self.boards.value(dict.fromkeys(values, Fraction(value))))
            if boards > 1 or not self.template:
                yield values, boards

    def _premise(self) -> Sequence[str]:
        if self.template:
            tiles, classes = self.template.outlines(), self.template.length(self.boards)
        else:
            tiles, classes = outlines_of(self.instance({})), Length.of(self.boards.value({}))
        found = spacing(tiles, classes.as_linear())
        if found.blocks.slopes and found.blocks != found.classes:
            raise OutOfReach("the posts' width varies apart from the number of boards")
        if lay_out(found.tile_set, self.limits) != lay_out(self.onto, self.limits):
            raise OutOfReach("the tiles do not close up into those given")
        unit = "cells" if found.blocks == ONE else "post widths"
        return [
            f"in each tile, the posts lie multiples of {self.boards_text} {unit} apart",
            f"on the board of one class, the tiles close up into {found.expression}",
        ]


def _on_a_plain_line(tile_set: TileSet) -> TileSet:
    if tile_set.clauses:
        problem = f"a bijection is for a plain line, so it cannot be '{shorten(tile_set.clauses)}'"
        raise InvalidInputError(problem)
    return tile_set
