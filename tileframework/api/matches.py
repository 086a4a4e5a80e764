"""From a sequence back to its tiles."""

from collections.abc import Iterable
from os import PathLike
from typing import TYPE_CHECKING, Any

from tileframework.api.asking import Asking, Number

if TYPE_CHECKING:
    from tileframework.queries.matches import Findings


def term_source(terms: Any) -> Any:
    """What a query takes as its terms. Files are read here, never by a service."""
    if isinstance(terms, PathLike):
        from tileframework.files.sequences import load_terms

        return load_terms(terms)
    return terms


class MatchMethods(Asking):
    def find(
        self,
        terms: str | Iterable[Number] | PathLike[str],
        *,
        effort: int = 1,
        max_matches: int = 10,
    ) -> "Findings":
        """The simplest problems whose counts run so, allowing for an offset and a step.

        The terms are numbers, text as the OEIS shows it, or the `pathlib.Path` of a b-file.
        `effort` multiplies the budget, and above 1 it widens the search.
        """
        found: Findings = self._one(
            "find", terms=term_source(terms), effort=effort, max_matches=max_matches
        )
        return found
