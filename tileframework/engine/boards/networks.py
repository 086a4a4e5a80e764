"""A problem's digraph and its network: the one place that chooses a board and adds the rules."""

from contextlib import suppress
from graphlib import TopologicalSorter

from tileframework.engine.boards import rules
from tileframework.engine.boards.circle import circle, circle_by_seams
from tileframework.engine.boards.digraph import NO_PIECE, Digraph, Move, build
from tileframework.engine.boards.ends import cell_by_cell
from tileframework.engine.boards.layout import Layout, Piece
from tileframework.engine.boards.line import line
from tileframework.engine.boards.problem import Problem
from tileframework.engine.cache import cached
from tileframework.engine.walks.network import Network, Step
from tileframework.model.errors import LimitExceededError
from tileframework.model.limits import Limits

# Past this many nodes, a digraph is built in arrays if it can be.
_FEW_NODES = 10_000
_WIDEST_IN_ARRAYS = 61
_MOST_COLORS_IN_ARRAYS = 2**62

# The last entries, which NO_PIECE and NO_METATILE pick.
_PASSING = Piece(0, None, 1)
_UNNAMED = rules.NamedMetatile(())


def digraph_of(
    problem: Problem, limits: Limits, horizon: int | None = None, *, by_seams: bool = False
) -> Digraph:
    """The digraph, or with a `horizon`, a part that holds every tiling of up to that many cells."""
    problem, by_seams = problem._replace(by="board"), by_seams and problem.layout.is_closed
    small = _if_small(problem, limits, horizon, by_seams)
    return small or _whatever_its_size(problem, limits, horizon, by_seams)


@cached(lambda digraph: digraph.size_in_bytes if digraph else 0)
def _if_small(
    problem: Problem, limits: Limits, horizon: int | None, by_seams: bool
) -> Digraph | None:
    few = Limits.model_construct(max_states=min(limits.max_states, _FEW_NODES))
    with suppress(LimitExceededError):
        return _built(problem, few, horizon, by_seams)
    return None


@cached(lambda digraph: digraph.size_in_bytes)
def _whatever_its_size(
    problem: Problem, limits: Limits, horizon: int | None, by_seams: bool
) -> Digraph:
    return _built(problem, limits, horizon, by_seams)


def _built(problem: Problem, limits: Limits, horizon: int | None, by_seams: bool) -> Digraph:
    layout = problem.layout
    on_words = [rules.avoiding(layout.avoided)] if layout.avoided else []
    on_words += [rules.naming(problem.metatiles)] if problem.metatiles else []
    if layout.is_closed:
        machine = (circle_by_seams if by_seams else circle)(layout, on_words, limits)
    else:
        machine = cell_by_cell(layout) if layout.has_special_ends else line(layout, horizon)
        for rule in on_words:
            machine = rules.obeying(machine, rule)
    if problem.conditions:
        pieces, metatiles = (*layout.pieces, _PASSING), (*problem.metatiles, _UNNAMED)

        def tallies_of(move: Move) -> int:
            return pieces[move[0]].tallies | metatiles[move[4]].tallies

        machine = rules.obeying(machine, rules.tallying(problem.conditions, tallies_of))
    return build(machine, layout, limits)


def metatile_digraph(layout: Layout, limits: Limits, horizon: int | None = None) -> Digraph:
    """The digraph whose first returns to node 0 are the metatiles of a layout with plain ends."""
    if not layout.avoided:
        return digraph_of(Problem(layout), limits, horizon)
    return _avoiding_within_metatiles(layout, limits, horizon)


@cached(lambda digraph: digraph.size_in_bytes)
def _avoiding_within_metatiles(layout: Layout, limits: Limits, horizon: int | None) -> Digraph:
    rule = rules.avoiding(layout.avoided, within_metatiles=True)
    return build(rules.obeying(line(layout, horizon), rule), layout, limits)


def network_of(problem: Problem, limits: Limits, last: int | None = None) -> Network:
    """The weighted digraph of a count, which need only be right up to index `last`."""
    return _network(problem, limits, last if last is not None and problem.is_short(last) else None)


@cached(lambda network: network.size_in_bytes)
def _network(problem: Problem, limits: Limits, horizon: int | None) -> Network:
    is_choice = [condition.chosen for condition in problem.conditions] == [True]
    free = problem._replace(conditions=()) if is_choice else problem
    may_be_large = limits.max_states > _FEW_NODES and _suits_arrays(free)
    if not may_be_large or _if_small(problem._replace(by="board"), limits, horizon, False):
        return weigh(digraph_of(problem, limits, horizon), problem)
    from tileframework.engine.boards.frontiers import network_in_arrays
    from tileframework.engine.walks.choices import with_choices

    if not is_choice:
        return network_in_arrays(problem, limits, horizon)
    pieces = tuple(p._replace(marks=2 * p.marks + p.tallies, tallies=0) for p in free.layout.pieces)
    marked = Problem(free.layout._replace(pieces=pieces), free.by)
    return with_choices(network_in_arrays(marked, limits, horizon), problem.conditions[0].k, limits)


def _suits_arrays(problem: Problem) -> bool:
    layout = problem.layout
    return (
        not (layout.is_closed or layout.avoided or problem.metatiles or problem.conditions)
        and layout.longest <= _WIDEST_IN_ARRAYS
        and all(abs(piece.colors) < _MOST_COLORS_IN_ARRAYS for piece in layout.pieces)
    )


def weigh(digraph: Digraph, problem: Problem) -> Network:
    """A step for each arc, in the same order."""
    pieces, metatiles = (*problem.layout.pieces, _PASSING), (*problem.metatiles, _UNNAMED)
    by_board = problem.by == "board"
    steps = [
        Step(
            source,
            target,
            cells if by_board else int(piece != NO_PIECE),
            copies * pieces[piece].colors,
            pieces[piece].marks + metatiles[metatile].marks,
        )
        for source, arcs in enumerate(digraph.arcs)
        for piece, target, cells, copies, metatile in arcs
    ]
    levels = [-node[0] for node in digraph.nodes] if by_board else _passes_ahead(digraph)
    return Network.of(steps, levels, digraph.lanes)


def _passes_ahead(digraph: Digraph) -> list[int]:
    """For each node, the most arcs in a row that place no piece."""
    passes = {
        source: [arc.target for arc in arcs]
        for source, arcs in enumerate(digraph.arcs)
        if arcs and arcs[0].piece == NO_PIECE
    }
    depths = [0] * len(digraph.nodes)
    for node in TopologicalSorter(passes).static_order():
        depths[node] = max((depths[target] + 1 for target in passes.get(node, ())), default=0)
    return depths
