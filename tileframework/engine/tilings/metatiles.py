"""Metatiles: the walks of the digraph from the empty node to their first return to it.

They belong to the tiles, so a layout here has plain ends. None holds an avoided word.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NamedTuple

from tileframework.engine.boards.digraph import Digraph
from tileframework.engine.boards.layout import Layout
from tileframework.engine.boards.networks import digraph_of, metatile_digraph, weigh
from tileframework.engine.boards.problem import Problem, most_bits, problem_of
from tileframework.engine.boards.residues import find_split, spread
from tileframework.engine.cache import cached
from tileframework.engine.costs import check_cost
from tileframework.engine.counts import sequences
from tileframework.engine.series.rational import Series, integer_coefficients
from tileframework.engine.walks.routes import walk_series
from tileframework.model.limits import Limits

_Returns = dict[tuple[int, int], int]
"""For (cells, node), the number of walks of that length from the node to a first return."""


class Metatile(NamedTuple):
    pieces: tuple[int, ...]
    length: int


def metatile_series(layout: Layout, limits: Limits, highest_order: float) -> Series | None:
    """Their generating function by length, unless its order bound is too high.

    With G that of the sequences of metatiles, G = 1/(1 - M) and M = 1 - 1/G.
    """
    if layout.avoided:
        network = weigh(metatile_digraph(layout, limits), Problem(layout))
        if network.order_bound > highest_order:
            return None
        whole = walk_series(network, most_bits(Problem(layout), 2 * network.order_bound), limits)
    elif sequences.order_bound(problem_of(layout), limits) <= highest_order:
        whole = sequences.derive(problem_of(layout), limits)
    else:
        return None
    return Series(tuple(integer_coefficients(whole.top - whole.bottom)), whole.numerator)


@cached(lambda _: 0)
def _avoids_empty_forever(digraph: Digraph) -> bool:
    """There are infinitely many metatiles exactly when a cycle avoids the empty node."""
    arriving = Counter(arc.target for arcs in digraph.arcs for arc in arcs)
    peeled = [0]
    for node in peeled:
        for arc in digraph.arcs[node]:
            arriving[arc.target] -= 1
            if arc.target and not arriving[arc.target]:
                peeled.append(arc.target)
    return len(peeled) < len(digraph.nodes)


def whole_digraph(layout: Layout, limits: Limits) -> Digraph | None:
    """The digraph, or None if it is likely vast and the metatiles are known to be infinite.

    Repeating one class of a metatile gives a metatile with more classes. So if three classes
    have infinitely many, any greater number has.
    """
    split = find_split(layout)
    if split and split.is_wide and split.block == split.scale:
        three = metatile_digraph(spread(split.component, 3), limits)
        if _avoids_empty_forever(three):
            return None
    return metatile_digraph(layout, limits)


def are_finite(layout: Layout, limits: Limits) -> bool:
    digraph = whole_digraph(layout, limits)
    return digraph is not None and not _avoids_empty_forever(digraph)


def used_pieces(layout: Layout, limits: Limits) -> set[int]:
    """The pieces that fit in some tiling of a layout's own board."""
    if split := find_split(layout):
        return {split.origins[piece] for piece in used_pieces(split.component, limits)}
    return digraph_of(Problem(layout), limits).used_pieces()


def metatiles(
    layout: Layout, ranks: Sequence[int], skip: int, max_length: int | None, limits: Limits
) -> Iterator[Metatile]:
    """The metatiles after the first `skip`: shortest first, then by their pieces' `ranks`."""
    for digraph, length, returns in _lengths(layout, max_length, limits):
        if skip < returns[length, 0]:
            for pieces in first_return_walks(digraph, length, returns, ranks, skip):
                yield Metatile(pieces, length)
        skip = max(0, skip - returns[length, 0])


def first_return_walks(
    digraph: Digraph, length: int, returns: _Returns, ranks: Sequence[int], skip: int
) -> Iterator[tuple[int, ...]]:
    """The metatiles of one length. `returns` keeps the search out of blind alleys."""
    word: list[int] = []
    stack = [(0, length, -1, 0)]
    while stack:
        node, cells, piece, depth = stack.pop()
        if depth:
            walks = returns.get((cells, node), 0) if node else int(cells == 0)
            if walks <= skip:
                skip -= walks
                continue
            word[depth - 1 :] = [piece]
            if node == 0:
                yield tuple(word)
                continue
        for arc in sorted(digraph.arcs[node], key=lambda arc: -ranks[arc.piece]):
            stack.append((arc.target, cells - arc.cells, arc.piece, depth + 1))


def _lengths(
    layout: Layout, max_length: int | None, limits: Limits
) -> Iterator[tuple[Digraph, int, _Returns]]:
    """Each length that has metatiles, with what it takes to list them."""
    if digraph := whole_digraph(layout, limits):
        for length, returns in _count_returns(digraph, max_length, limits):
            yield digraph, length, returns
        return
    for horizon in count(1) if max_length is None else range(1, max_length + 1):
        part = metatile_digraph(layout, limits, horizon)
        for length, returns in _count_returns(part, horizon, limits):
            if length == horizon:
                yield part, length, returns


def _count_returns(
    digraph: Digraph, max_length: int | None, limits: Limits
) -> Iterator[tuple[int, _Returns]]:
    """Walk backwards from the empty node, and report whenever the walks arrive at it again."""
    arriving = defaultdict(list)
    for source, arcs in enumerate(digraph.arcs):
        for arc in arcs:
            arriving[arc.target].append((source, arc.cells))
    returns: _Returns = {}
    affordable = min(4 * limits.max_work, limits.max_table_bytes)
    # Within one length, arcs lead to greater offsets, so those are completed first.
    pending = [(0, 0, 0)]
    while pending:
        length, _, node = heappop(pending)
        if max_length is not None and length > max_length:
            return
        if node == 0 and length:
            yield length, returns
            continue
        walks = returns.get((length, node), 1)
        for source, cells in arriving[node]:
            key = (length + cells, source)
            if key not in returns:
                heappush(pending, (length + cells, -digraph.nodes[source][0], source))
            returns[key] = returns.get(key, 0) + walks
        size = len(returns) * (200 + walks.bit_length() // 8)
        if size > affordable:
            check_cost("listing the metatiles", limits, steps=size // 4, memory=size)
