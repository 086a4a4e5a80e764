"""Reports."""

from typing import TYPE_CHECKING

from tileframework.api.asking import Asking, Tiles

if TYPE_CHECKING:
    from tileframework.queries.reports import Report


class ReportMethods(Asking):
    def report(self, tiles: Tiles) -> "Report":
        """A short paper on the problem, as `html` and `latex`, with the `identities` it proves."""
        found: Report = self._one("report", tile_set=tiles)
        return found
