"""One question over many values."""

from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from tileframework.api.asking import Asking, Tiles

if TYPE_CHECKING:
    from tileframework.files.items import Item
    from tileframework.jobs.tables.table import Table

Values = str | int | Iterable[Any]
"""Text such as `2..40` or `1/2, 1`, a `range`, or a list."""


class SweepMethods(Asking):
    def sweep(
        self,
        tiles: Tiles | None,
        for_: Mapping[str, Values],
        *,
        query: str = "count",
        **fields: Any,
    ) -> Iterator[dict[str, Any]]:
        """The table's rows for every combination of values, the last name varying fastest.

        Each name is a parameter of the tiles or a field of the query, and `fields` are the query's
        others. The rows go straight into `pandas.DataFrame`. One that failed has an `error`.
        """
        named = {name.removesuffix("_"): value for name, value in fields.items()}
        return swept_table(self, {"tiles": tiles, "for": for_, "query": query, **named}).rows()

    @abstractmethod
    def _sweep(self, item: "Item", announce: Callable[[str], None]) -> "Table":
        """`announce` is told the id of any batch. An item that is refused whole raises."""


def swept_table(
    session: SweepMethods, fields: Mapping[str, Any], announce: Callable[[str], None] | None = None
) -> "Table":
    from tileframework.api.items import item_of

    return session._sweep(item_of(fields), announce or (lambda _: None))
