"""Pictures of polyominoes, such as `XX/X.`: rows from the top, X filled and . empty."""

import re

from tileframework.model.boards import Cell
from tileframework.model.scanner import pointing_at


def read_picture(text: str) -> str:
    """The picture in capitals, without spaces or an empty margin.

    >>> read_picture(".xx / .x. / ...")
    'XX/X.'
    """
    if stray := re.search(r"[^Xx./\s]", text):
        problem = "a picture has X for a cell, . for an empty one and / between rows"
        raise pointing_at(text, stray.start(), problem)
    rows, at = list[str](), 0
    for written in text.split("/"):
        rows.append("".join(written.upper().split()))
        if len(rows[-1]) != len(rows[0]):
            problem = f"row {len(rows)} of the picture is not as long as row 1; pad rows with ."
            raise pointing_at(text, at, problem)
        at += len(written) + 1
    filled = [index for index, row in enumerate(rows) if "X" in row]
    if not filled:
        raise pointing_at(text, 0, "a picture needs at least one X")
    left = min(rows[index].find("X") for index in filled)
    right = max(rows[index].rfind("X") for index in filled)
    return "/".join(row[left : right + 1] for row in rows[filled[0] : filled[-1] + 1])


def filled_cells(picture: str) -> tuple[Cell, ...]:
    rows = enumerate(picture.split("/"))
    return tuple((r, c) for r, row in rows for c, mark in enumerate(row) if mark == "X")


def runs(row: str) -> list[int]:
    """The lengths of a row's posts and gaps, in turn.

    >>> runs("XX.X")
    [2, 1, 1]
    """
    return [len(run) for run in re.findall(r"X+|\.+", row)]
