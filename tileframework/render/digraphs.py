"""The metatile digraph with names on it, and as text and DOT."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len

from tileframework.engine.boards.digraph import Digraph, Node
from tileframework.model.numbers import decimal

_LONGEST_NAME = 14


class Diagram(NamedTuple):
    """Node 0 is the empty one. An arc is (source, target, label)."""

    nodes: Sequence[str]
    arcs: Sequence[tuple[int, int, str]]


def diagram_of(digraph: Digraph, symbols: Sequence[str]) -> Diagram:
    """An arc is labelled as its tile is in an expression: `2*S` has two colours."""
    labels = [
        f"{decimal(piece.colors)}*{symbol}" if piece.colors > 1 else symbol
        for symbol, piece in zip(symbols, digraph.layout.pieces, strict=True)
    ]
    return Diagram(
        [_name(node, index) for index, node in enumerate(digraph.nodes)],
        [(v, arc.target, labels[arc.piece]) for v, arcs in enumerate(digraph.arcs) for arc in arcs],
    )


def _name(node: Node, index: int) -> str:
    """The slots from the first cell that is not full: 1 if filled, 0 if empty. At worst, #index.

    >>> _name((0, 0), 0), _name((1, 0b10), 1), _name((0, 1 << 40), 2)
    ('0', '101', '0^40 1')
    """
    offset, filled = node
    slots = "1" * offset + f"{filled:b}"[::-1]
    runs = ((digit, len(list(run))) for digit, run in groupby(slots))
    powers = " ".join(f"{digit}^{length}" if length > 1 else digit for digit, length in runs)
    return next((name for name in (slots, powers) if len(name) <= _LONGEST_NAME), f"#{index}")


def diagram_text(diagram: Diagram) -> str:
    """A line for each arc."""
    names = diagram.nodes
    name_width = max(map(len, names))
    label_width = max((cell_len(label) for _, _, label in diagram.arcs), default=0)

    def lines() -> Iterator[str]:
        for source, arcs in groupby(diagram.arcs, key=lambda arc: arc[0]):
            for index, (_, target, label) in enumerate(arcs):
                shaft = "─" * (label_width - cell_len(label) + 2)
                name = "" if index else names[source]
                yield f"{name:<{name_width}} ──{label}{shaft}▶ {names[target]}"

    return "\n".join(lines()) or names[0]


def dot(diagram: Diagram) -> str:
    def quoted(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    names = [quoted(name) for name in diagram.nodes]
    lines = [
        "rankdir=LR;",
        "node [shape=box, style=rounded, width=0.4, height=0.4];",
        f"{names[0]} [peripheries=2];",
        *(f"{names[v]} -> {names[w]} [label={quoted(label)}];" for v, w, label in diagram.arcs),
    ]
    return "\n".join(["digraph metatiles {", *(f"  {line}" for line in lines), "}"])
