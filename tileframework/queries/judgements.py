"""Verdicts as results: for people, for LaTeX and for Jupyter."""

from collections import Counter
from textwrap import indent

from tileframework.model.base import Frozen
from tileframework.model.errors import shorten
from tileframework.prover.reports import VERDICTS, Evidence, Verdict
from tileframework.queries.base import Result
from tileframework.render import statements as typeset


class Judgement(Evidence, Result):
    """The verdict on a claim, with its evidence."""

    claim: str
    where: tuple[str, ...]
    """The conditions, and the lower bound of 0 for each variable that they give none."""
    names: dict[str, str]
    """What each name that the claim uses stands for."""
    latex: str
    """The claim and its conditions, for math mode."""

    @property
    def _heading(self) -> str:
        return f"{self.claim}  for {', '.join(self.where)}" if self.where else self.claim

    def __str__(self) -> str:
        lines = [self._heading, *self.names.values(), *self.details()]
        return f"{self.verdict}: " + "\n  ".join(lines)

    def _repr_latex_(self) -> str:
        return f"$${self.latex}$$\n\n**{self.verdict}**: {self.brief()}"


class StatementVerdict(Frozen):
    """A statement's verdict, which is the weakest of its parts'."""

    name: str
    verdict: Verdict
    plugin: str
    summary: str
    only_for: str
    parts: tuple[Judgement, ...]

    @property
    def _note(self) -> str:
        return f"{self.summary} Only for {self.only_for}." if self.only_for else self.summary

    def __str__(self) -> str:
        parts = (f"{part._heading}\n  {part.verdict}: {part.brief()}" for part in self.parts)
        heading = " ".join(f"{self.name}: {self.verdict}. {self._note}".split())
        return shorten(heading, len(heading)) + "\n" + indent("\n".join(parts), "  ")


class StatementList(Result):
    """The plugins' statements, each with its verdict."""

    statements: tuple[StatementVerdict, ...]
    skipped: tuple[str, ...] = ()
    """Why any plugin that cannot be asked, or statement that cannot be judged, is left out."""

    @property
    def _names(self) -> list[str]:
        parts = (part for statement in self.statements for part in statement.parts)
        return sorted({meaning for part in parts for meaning in part.names.values()})

    @property
    def _totals(self) -> str:
        found = Counter(statement.verdict for statement in self.statements)
        return ", ".join(f"{found[verdict]} {verdict}" for verdict in reversed(VERDICTS))

    def __str__(self) -> str:
        blocks = ["\n".join(self._names), *map(str, self.statements), *self.skipped, self._totals]
        return "\n\n".join(filter(None, blocks))

    def latex(self) -> str:
        """Paragraphs and displayed formulas for a document that loads amsmath."""
        blocks = [rf"\noindent {typeset.text(meaning)}" for meaning in self._names]
        for statement in self.statements:
            name, note = typeset.text(statement.name), typeset.text(statement._note)
            lines = [rf"\paragraph{{{name} ({statement.verdict}).}} {note}"]
            for part in statement.parts:
                lines += [rf"\[ {part.latex} \]", typeset.text(f"({part.verdict}: {part.brief()})")]
            blocks.append("\n".join(lines))
        return "\n\n".join([*blocks, *map(typeset.text, self.skipped), self._totals + "."])

    def _repr_latex_(self) -> str:
        rows = (
            rf"&\text{{{typeset.text(statement.name)}, {statement.verdict}}} && {part.latex}"
            for statement in self.statements
            for part in statement.parts
        )
        return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"
