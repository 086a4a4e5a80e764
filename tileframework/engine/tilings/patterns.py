"""Infinitely many metatiles as a few patterns, by eliminating the digraph's nodes one by one."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from tileframework.engine.boards.digraph import Digraph
from tileframework.model.symbols import separator

_MOST_NODES = 16
_MOST_PATTERNS = 24
_LONGEST_PATTERN = 100
_RETURNED = -1


@dataclass(frozen=True)
class Repeat:
    """Any sequence of these choices, the empty one included."""

    choices: tuple["Pattern", ...]


Pattern = tuple[int | Repeat, ...]


def metatile_patterns(digraph: Digraph, symbols: Sequence[str]) -> list[str]:
    """Patterns that match each metatile once, or none if they would be too many to read."""
    if len(digraph.nodes) > _MOST_NODES:
        return []
    paths: dict[tuple[int, int], list[Pattern]] = defaultdict(list)
    for source, arcs in enumerate(digraph.arcs):
        for arc in arcs:
            paths[source, arc.target or _RETURNED].append((arc.piece,))
    # Nodes far from the empty one go first, so that a loop is written where it is entered.
    for node in range(len(digraph.nodes) - 1, 0, -1):
        loops = paths.pop((node, node), [])
        middle = (Repeat(tuple(loops)),) if loops else ()
        into = [(key[0], paths.pop(key)) for key in list(paths) if key[1] == node]
        out = [(key[1], paths.pop(key)) for key in list(paths) if key[0] == node]
        for (source, befores), (target, afters) in product(into, out):
            if len(paths[source, target]) + len(befores) * len(afters) > _MOST_PATTERNS:
                return []
            paths[source, target] += [b + middle + a for b, a in product(befores, afters)]
    texts = [_text(pattern, symbols) for pattern in _merged(paths[0, _RETURNED])]
    texts.sort(key=lambda text: (len(text), text))
    return texts if all(len(text) <= _LONGEST_PATTERN for text in texts) else []


def _merged(patterns: list[Pattern]) -> list[Pattern]:
    """Replace X(FF)*Y and X(FF)*FY by XF*Y, and likewise for longer runs of one piece."""
    for pattern in patterns:
        for i, item in enumerate(pattern):
            if not (isinstance(item, Repeat) and len(item.choices) == 1):
                continue
            run, before, after = item.choices[0], pattern[:i], pattern[i + 1 :]
            variants = [(*before, item, *run[:k], *after) for k in range(len(run))]
            if len(run) > 1 and len(set(run)) == 1 and all(v in patterns for v in variants):
                rest = [other for other in patterns if other not in variants]
                return _merged([*rest, (*before, Repeat((run[:1],)), *after)])
    return patterns


def _text(pattern: Pattern, symbols: Sequence[str]) -> str:
    def item_text(item: int | Repeat) -> str:
        if isinstance(item, int):
            return symbols[item]
        inner = "|".join(_text(choice, symbols) for choice in item.choices)
        return f"{inner}…{inner}" if inner in symbols else f"({inner})*"

    return separator(symbols).join(map(item_text, pattern))
