"""Rules that a tiling must obey, each an automaton that reads the moves on any board."""

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from tileframework.engine.boards.digraph import EMPTY, NO_PIECE, Machine, Move, Node
from tileframework.engine.boards.layout import Word


class Rule(NamedTuple):
    """`read` gives each state that a move may lead to, with the move as it then is."""

    first: Any
    read: Callable[[Any, Move], Iterator[tuple[Any, Move]]]
    accepts: Callable[[Any], bool] = lambda _: True
    midway: Any = None
    """The state that knows nothing of what came before, from which a circle's states are found."""


class NamedMetatile(NamedTuple):
    """A metatile that is left out, adds `marks` to k, or is counted by the `tallies` conditions."""

    word: Word
    is_left_out: bool = False
    marks: int = 0
    tallies: int = 0


class Condition(NamedTuple):
    """Exactly k of what it counts. If they are `chosen`, each way to choose k of them counts."""

    k: int
    chosen: bool = False


def obeying(machine: Machine, rule: Rule) -> Machine:
    def moves(node: Node, done: int) -> list[Move]:
        return [
            (piece, (*target, state), cells, copies, metatile)
            for move in machine.moves(node[:-1], done)
            for state, (piece, target, cells, copies, metatile) in rule.read(node[-1], move)
        ]

    return Machine(
        {(*start, rule.first): lane for start, lane in machine.starts.items()},
        moves,
        lambda node: machine.finish(node[:-1]) if rule.accepts(node[-1]) else None,
    )


def _trie(words: Collection[Word]) -> tuple[dict[tuple[int, int], int], dict[Word, int]]:
    """Prefixes, numbered in dictionary order: what each letter makes of one, and each word's."""
    longer: dict[tuple[int, int], int] = {}
    whole = {}
    for word in sorted(words):
        prefix = 0
        for piece in word:
            prefix = longer.setdefault((prefix, piece), len(longer) + 1)
        whole[word] = prefix
    return longer, whole


def avoiding(words: Collection[Word], *, within_metatiles: bool = False) -> Rule:
    """Aho and Corasick's automaton: the state is the longest ending that begins some word."""
    longer, whole = _trie(words)
    shorter, banned = {0: 0}, set(whole.values())

    @cache
    def extended(state: int, piece: int) -> int:
        while state and (state, piece) not in longer:
            state = shorter[state]
        return longer.get((state, piece), 0)

    depth = {0: 0}
    for (prefix, _), state in longer.items():
        depth[state] = depth[prefix] + 1
    for (prefix, piece), state in sorted(longer.items(), key=lambda link: depth[link[1]]):
        shorter[state] = extended(shorter[prefix], piece) if prefix else 0
        if shorter[state] in banned:
            banned.add(state)

    def read(state: int, move: Move) -> Iterator[tuple[int, Move]]:
        if move[0] != NO_PIECE:
            state = extended(state, move[0])
        if state not in banned:
            yield 0 if within_metatiles and move[1][:2] == EMPTY else state, move

    return Rule(0, read, midway=0)


def naming(metatiles: Sequence[NamedMetatile]) -> Rule:
    """The state is the current metatile so far, or -1 once that can be none of those named."""
    longer, whole = _trie([metatile.word for metatile in metatiles])
    index_of = {whole[metatile.word]: index for index, metatile in enumerate(metatiles)}

    def read(state: int, move: Move) -> Iterator[tuple[int, Move]]:
        piece, target, cells, copies, _ = move
        if piece != NO_PIECE:
            state = longer.get((state, piece), -1)
        if target[:2] != EMPTY:
            yield state, move
        elif (index := index_of.get(state)) is None:
            yield 0, move
        elif not metatiles[index].is_left_out:
            yield 0, (piece, target, cells, copies, index)

    return Rule(0, read, midway=-1)


def tallying(conditions: Sequence[Condition], tallies_of: Callable[[Move], int]) -> Rule:
    """The state is how many each condition still wants."""

    @cache
    def outcomes(tallies: int) -> list[tuple[int, ...]]:
        steps = ([0, 1] if condition.chosen else [1] for condition in conditions)
        return list(product(*(s if tallies >> i & 1 else [0] for i, s in enumerate(steps))))

    def read(wanted: tuple[int, ...], move: Move) -> Iterator[tuple[Any, Move]]:
        for taken in outcomes(tallies_of(move)):
            if min(left := tuple(map(int.__sub__, wanted, taken))) >= 0:
                yield left, move

    return Rule(tuple(condition.k for condition in conditions), read, lambda left: not any(left))
