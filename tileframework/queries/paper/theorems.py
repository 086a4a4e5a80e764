"""The sections of a report that state results: recurrences, triangles and identities."""

import re
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, groupby

from tileframework.model.numbers import decimal
from tileframework.queries.derivations import Derivation
from tileframework.queries.paper.conditioning import SEQUENCES, Finding, findings
from tileframework.queries.paper.inquiry import Inquiry, series_of
from tileframework.queries.paper.wording import fraction_displays, is_printable, too_large
from tileframework.queries.triangles import RiordanPair, TriangleDerivation
from tileframework.render import formulas, names
from tileframework.render.documents import (
    Block,
    Code,
    Display,
    Heading,
    Math,
    NumberTable,
    Omission,
    Prose,
    Statement,
    phrase,
    prose,
)
from tileframework.render.formulas import LATEX, Table, in_x

_TRIANGLES = {"board": "T", "tiles": "U"}
_TABLE_WIDTH = 70
_LAST_ROW = 9
_LONGEST_RECURRENCE = 1200


def _recurrence(name: str, indices: str, top: Table, bottom: Table) -> list[Display]:
    right = formulas.recurrence(top, bottom, name, indices, LATEX)
    is_short = is_printable(right, _LONGEST_RECURRENCE)
    return [Display(f"{name}_{{{','.join(indices)}}} = {right}")] * is_short


def _table(corner: str, rows: Sequence[tuple[str | Math, Sequence[int]]]) -> NumberTable:
    """As many columns, numbered from 0, as fit the page."""
    cells = [list(map(decimal, values)) for _, values in rows]
    width, columns = 0, 0
    for column in range(max(map(len, cells))):
        width += 2 + max(len(str(column)), *(len(row[column]) for row in cells if row[column:]))
        columns += width <= _TABLE_WIDTH
    padded = ((row + [""] * columns)[:columns] for row in cells)
    body = [[name, *row] for (name, _), row in zip(rows, padded, strict=True)]
    return NumberTable([Math(corner), *map(str, range(columns))], body)


class Results:
    """Writes the numbered statements, and keeps what they state for the report's JSON."""

    def __init__(self, inquiry: Inquiry) -> None:
        self.inquiry = inquiry
        self.derivations: list[Derivation] = []
        self.triangles: list[TriangleDerivation] = []
        self._theorems = (f"Theorem {number}" for number in count(1))

    @cached_property
    def _indices(self) -> list[str]:
        """Counting by tiles is left out where it is only counting by board again."""
        inquiry = self.inquiry
        board, tiles = (inquiry.derive(inquiry.tile_set, by) for by in SEQUENCES)
        is_same = board and tiles and series_of(board) == series_of(tiles)
        return ["board"] if is_same else list(SEQUENCES)

    @cached_property
    def findings(self) -> list[Finding]:
        return [finding for by in self._indices for finding in findings(self.inquiry, by)]

    @property
    def arguments(self) -> list[tuple[Prose, list[Finding]]]:
        """The cases of one argument make one numbered identity."""
        groups = groupby(self.findings, lambda finding: (finding.by, finding.conjecture.argument))
        return [(argument, list(group)) for (_, argument), group in groups]

    def recurrences(self) -> Iterator[Block]:
        inquiry = self.inquiry
        yield Heading("Recurrences")
        yield prose(
            r"Let $B_n$ be the number of <>.<> Every count is 0 at a negative index, and "
            r"$\delta_{i,j}$ is 1 if $i = j$ and 0 otherwise.",
            phrase(names.tilings_name(inquiry.tile_set, "tiles")),
            prose("" if "tiles" in self._indices else " Here $B_n = A_n$."),
        )
        found = {by: inquiry.derive(inquiry.tile_set, by) for by in self._indices}
        rows = [(Math("A_n"), inquiry.terms)]
        if by_tiles := found.get("tiles"):
            rows.append((Math("B_n"), series_of(by_tiles).first_terms(len(inquiry.terms))))
        yield _table("n", rows)
        for by, derivation in found.items():
            yield self._sequence(derivation) if derivation else too_large(f"The recurrence by {by}")

    def _sequence(self, derivation: Derivation) -> Block:
        self.derivations.append(derivation)
        name = SEQUENCES[derivation.by]
        tables = in_x(derivation.numerator), in_x(derivation.denominator)
        if not (recurrence := _recurrence(name, "n", *tables)):
            order = len(derivation.recurrence.coefficients)
            return too_large(f"The recurrence by {derivation.by}, of order {order:,},")
        shown = recurrence + fraction_displays(rf"\sum_{{n \ge 0}} {name}_n x^n", *tables)
        lead = prose("For all $n$,")
        return Statement(next(self._theorems), lead, shown, "Proof", self._why(derivation))

    def _why(self, derivation: Derivation | TriangleDerivation) -> Prose:
        is_triangle = isinstance(derivation, TriangleDerivation)
        whole = self.inquiry.derive(self.inquiry.tile_set, derivation.by)
        if self.inquiry.is_free and whole and whole.finite:
            what = "length" if derivation.by == "board" else "number of tiles"
            return prose(
                "Condition on the last metatile. Removing it lowers $n$ by its <><>, and leaves "
                "any tiling. The $\\delta$ counts the empty tiling.",
                what,
                prose(" and $k$ by its share of <>", Code(self.inquiry.mark))
                if is_triangle
                else "",
            )
        order = "bounded order"
        if isinstance(derivation, Derivation):
            order = f"order at most {derivation.order_bound:,}"
        return prose(
            "The tilings are walks in a finite digraph, so their counts obey a linear recurrence "
            "in $n$ of <>. That reduces the claim to finitely many equations between integers, "
            "and each was verified exactly.",
            order,
        )

    def triangle_section(self) -> Iterator[Block]:
        yield Heading("Triangles")
        if len(self.inquiry.tile_set.tiles) == 1 and not self.inquiry.tile_set.overlapping:
            yield Omission("The triangles are left out, since there is only one kind of tile.")
            return
        for by in self._indices:
            yield from self._triangle(by)

    def _triangle(self, by: str) -> Iterator[Block]:
        inquiry, name = self.inquiry, _TRIANGLES[by]
        yield prose(
            "Of the tilings that <> counts, let <> have exactly $k$ tiles <>.",
            *(Math(f"{SEQUENCES[by]}_n"), Math(f"{name}_{{n,k}}"), Code(inquiry.mark)),
        )
        if rows := inquiry.rows(inquiry.mark, by, 0, _LAST_ROW):
            ends = (max((k for k, entry in enumerate(row) if entry), default=0) for row in rows)
            cut = (row[: end + 1] for row, end in zip(rows, ends, strict=True))
            yield _table(r"n \backslash k", [(str(n), row) for n, row in enumerate(cut)])
        found = inquiry.ask("derive_triangle", tile_set=inquiry.tile_set, mark=inquiry.mark, by=by)
        recurrence = found and _recurrence(name, "nk", found.numerator, found.denominator)
        if not recurrence:
            yield too_large("This triangle’s recurrence")
            return
        self.triangles.append(found)
        total = rf"\sum_{{n,k \ge 0}} {name}_{{n,k}} x^n y^k"
        shown = recurrence + fraction_displays(total, found.numerator, found.denominator, "x,y")
        lead = prose("For all $n$ and $k$,")
        yield Statement(next(self._theorems), lead, shown, "Proof", self._why(found))
        for pair, column in ((found.riordan, "k"), (found.reversed_riordan, "n-k")):
            if pair:
                yield from _riordan(pair, f"{name}_{{n,{column}}}")

    def identities(self) -> Iterator[Block]:
        yield Heading("Identities")
        if self.inquiry.expression is None:
            yield Omission("The identities are left out, since no expression states these tiles.")
        elif not self.findings:
            yield Omission("No identity was found that is short and could be proved.")
        else:
            yield prose(
                "Each was found by the argument below it. Each was then proved, for all cases, by "
                "an exact computation that does not rest on that argument."
            )
        for number, (argument, group) in enumerate(self.arguments, 1):
            # A subscript such as 2n wants no space within it.
            typeset = (re.sub(r"(?<=\d)\\,", "", finding.judgement.latex) for finding in group)
            parts = (latex.split(r", \quad ") for latex in typeset)
            shown = [Display(equation, r",\ ".join(conditions)) for equation, *conditions in parts]
            yield Statement(f"Identity {number}", prose(""), shown, "Argument", argument)


def _riordan(pair: RiordanPair, entry: str) -> Iterator[Block]:
    shown = [
        fraction_displays(f"{name}(x)", in_x(series.numerator), in_x(series.denominator))
        for name, series in (("p", pair.p), ("q", pair.q))
    ]
    if all(len(displays) == 1 for displays in shown):
        yield prose(
            "So <> is a Riordan array: it is the coefficient of $x^n$ in $p(x)\\,q(x)^k$, where",
            Math(entry),
        )
        yield from (display for (display,) in shown)
    else:
        yield too_large("A Riordan array that this triangle forms")
