"""How many ways there are to finish a tiling from each node, held in bounded memory."""

from collections import OrderedDict
from math import isqrt

from tileframework.engine.costs import check_cost
from tileframework.engine.walks.network import Lane, Network
from tileframework.model.limits import Limits

_Row = list[int]

# A table up to this size is kept whole.
_ROOMY_BYTES = 128 * 2**20
_STRETCHES_HELD = 3


def table_steps(network: Network, last: int, bits: int | None) -> int:
    return (last + 1) * (2 * network.step_count + 10) * (1 + (bits or 0) // 8000)


class Completions:
    """The weight of the walks from each node to a finish, for each size up to `last`.

    Rows are computed upwards but read downwards. So a large table keeps only the entries that
    lead into each stretch of rows, and computes a stretch again when it is read: about √last rows.
    Without `bits`, a bound on the weights' length, the table only tells 0 from 1 or more.
    """

    def __init__(
        self, network: Network, lane: Lane, last: int, bits: int | None, limits: Limits
    ) -> None:
        nodes = network.node_count
        self._steps = [(node, steps) for _, node, steps in network.by_level()]
        self._finishes = lane.finishes
        self._is_exact = bits is not None
        self._reach, longest_in = network.longest, network.longest_in()

        entry_bytes = 0 if bits is None else 32 + bits // 15
        row_bytes = 64 + nodes * (8 + entry_bytes)
        lead_bytes = self._reach * (64 + 8 * nodes) + sum(longest_in) * entry_bytes
        self.is_whole = (last + 1) * row_bytes <= min(_ROOMY_BYTES, limits.max_table_bytes // 4)
        balanced = isqrt(last * lead_bytes // (_STRETCHES_HELD * row_bytes))
        self._stretch = 1 + (last if self.is_whole else min(last, max(balanced, self._reach)))
        stretches = last // self._stretch + 1
        memory = stretches * lead_bytes + min(last + 1, _STRETCHES_HELD * self._stretch) * row_bytes
        check_cost(
            "finding the tilings", limits, steps=table_steps(network, last, bits), memory=memory
        )

        self._held: OrderedDict[int, list[_Row]] = OrderedDict()
        self._leads = [[[0] * nodes] * self._reach]
        for index in range(stretches - 1):
            rows = self._compute(index)
            lead = [
                [ways if back <= longest_in[node] else 0 for node, ways in enumerate(rows[-back])]
                for back in range(self._reach, 0, -1)
            ]
            self._leads.append(lead)

    def ways(self, node: int, size: int) -> int:
        if size < 0:
            return 0
        index, row = divmod(size, self._stretch)
        return self._rows(index)[self._reach + row][node]

    def _rows(self, index: int) -> list[_Row]:
        if index in self._held:
            self._held.move_to_end(index)
        else:
            if len(self._held) == _STRETCHES_HELD:
                self._held.popitem(last=False)
            self._held[index] = self._compute(index)
        return self._held[index]

    def _compute(self, index: int) -> list[_Row]:
        """A stretch of rows, after those that lead into it."""
        rows = list(self._leads[index])
        for size in range(index * self._stretch, (index + 1) * self._stretch):
            rows.append(row := [0] * len(self._steps))
            for node in self._finishes if size == 0 else ():
                row[node] = 1
            for node, steps in self._steps:
                total = row[node]
                for _, target, back, colors, _ in steps:
                    ways = rows[-1 - back][target]
                    ways = ways if colors == 1 else ways * colors
                    total = total + ways if total else ways
                row[node] = total if self._is_exact else min(total, 1)
        return rows
