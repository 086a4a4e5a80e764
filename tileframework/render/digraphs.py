"""The metatile digraph with names on it, and as text and DOT."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

_LONGEST_NAME = 14


class Diagram(NamedTuple):
    """Nodes' names, which all differ, and arcs as (source, target, label)."""

    nodes: Sequence[str]
    arcs: Sequence[tuple[int, int, str]]
    home: int | None = 0
    """The empty node, if there is one."""


def node_name(offset: int, filled: int, index: int, rows: int = 1) -> str:
    """The slots from the first cell that is not full: 1 if filled, 0 if empty. At worst, #index.

    Bit j of `filled` is the slot `offset` + j. Several rows are read a column at a time.

    >>> node_name(0, 0, 0), node_name(1, 0b10, 1), node_name(0, 1 << 40, 2)
    ('0', '101', '0^40 1')
    >>> node_name(1, 0b100, 3, rows=3)
    '100|100'
    """
    slots = "1" * offset + f"{filled:b}"[::-1]
    if rows > 1 and (offset or filled):
        name = "|".join(slots[i : i + rows].ljust(rows, "0") for i in range(0, len(slots), rows))
        return name if len(name) <= _LONGEST_NAME else f"#{index}"
    runs = ((digit, len(list(run))) for digit, run in groupby(slots))
    powers = " ".join(f"{digit}^{length}" if length > 1 else digit for digit, length in runs)
    return next((name for name in (slots, powers) if len(name) <= _LONGEST_NAME), f"#{index}")


def diagram_text(diagram: Diagram) -> str:
    """A line for each arc."""
    names = diagram.nodes
    name_width = max(map(cell_len, names), default=0)
    label_width = max((cell_len(label) for _, _, label in diagram.arcs), default=0)

    def lines() -> Iterator[str]:
        for source, arcs in groupby(diagram.arcs, key=lambda arc: arc[0]):
            for index, (_, target, label) in enumerate(arcs):
                shaft = "─" * (label_width - cell_len(label) + 2)
                name = "" if index else names[source]
                yield f"{set_cell_size(name, name_width)} ──{label}{shaft}▶ {names[target]}"

    return "\n".join(lines()) or "\n".join(names)


def dot(diagram: Diagram) -> str:
    def quoted(text: str) -> str:
        return json.dumps(text, ensure_ascii=False)

    names = [quoted(name) for name in diagram.nodes]
    lines = [
        "rankdir=LR;",
        "node [shape=box, style=rounded, width=0.4, height=0.4];",
        *(f"{name} [peripheries=2];" for v, name in enumerate(names) if v == diagram.home),
        *(f"{names[v]} -> {names[w]} [label={quoted(label)}];" for v, w, label in diagram.arcs),
    ]
    return "\n".join(["digraph metatiles {", *(f"  {line}" for line in lines), "}"])
