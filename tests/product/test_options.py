"""Every option of a selection, on every command and board, works or is refused with a reason."""

import inspect
import json
from contextlib import redirect_stdout
from io import StringIO
from itertools import product

import pytest
from support.command import app, commands
from typer.main import get_command

import tileframework as tf
from tileframework.api import keywords
from tileframework.queries.catalog import QUERIES, query_type
from tileframework.queries.selection import OPTIONS, Flag, Marks, Selection

COMMAND = get_command(app)

# Each board, with one of its tilings that every option below would rank otherwise or leave out.
BOARDS = {
    "square + domino": "DSD",
    "square + domino on circle": "DSD",
    "square + domino avoiding DDD": "DSD",
    "square + domino overlapping": "DSD",
    "square + domino overhanging": "DSD@5",
    "square + domino missing (1,-2)": "DDS@6",
    "square + domino on strip(2)": "D:2 S S",
    "square + domino on circle(2)": "D:2 S S",
}
VALUES = {"by": "tiles", "without": "S", "with_tiles": "D=1", "with_metatiles": "S=1"}
CALLS = {
    "count": ["3"],
    "terms": ["--to", "4"],
    "terms csv": ["--to", "4", "--format", "csv"],
    "derive": ["--format", "json"],
    "derive pari": ["--format", "pari"],
    "derive marked": ["--mark", "D", "--format", "latex"],
    "triangle": ["--mark", "D", "--to", "4"],
    "tilings": ["3"],
    "tilings sampled": ["5", "--sample", "12", "--seed", "1"],
    "inspect": ["WORD"],
    "draw": ["3"],
    "draw word": ["WORD"],
    "draw digraph": ["--digraph"],
    "draw metatiles": ["--metatiles", "--max-length", "2"],
    "stats": ["4"],
}


def flag(name):
    return next(item.name for item in OPTIONS[name].metadata if isinstance(item, Flag))


def answer(*words):
    """What is printed, or the reason for a refusal."""
    try:
        with redirect_stdout(StringIO()) as printed:
            assert not COMMAND.main(words, standalone_mode=False)
    except tf.InvalidInputError as error:
        return None, error.message
    output = printed.getvalue()
    return json.loads(output)["recurrence"] if "json" in words else output, None


def test_the_table_has_every_option_and_every_command_that_takes_them():
    assert VALUES.keys() == Selection.model_fields.keys()
    flags = set(map(flag, VALUES))
    for name, command in commands():
        own = {option for parameter in command.params for option in parameter.opts}
        assert flags & own == (flags if name in CALLS else set()), name


@pytest.mark.parametrize(("call", "tiles"), list(product(CALLS, BOARDS)))
def test_no_option_is_ignored(call, tiles):
    words = [call.split()[0], tiles, *(BOARDS[tiles] if w == "WORD" else w for w in CALLS[call])]
    usual, why = answer(*words)
    assert usual, why
    for name, value in VALUES.items():
        printed, why = answer(*words, flag(name), value)
        if printed is None:
            assert any(reason in why for reason in REASONS), (name, why)
        else:
            assert printed != usual, name


REASONS = [
    "there is no tiling to sample",
    "does not fall into metatiles",
    "by is only for the tilings of some n",
    "choose among the tilings of some n",
    "is not yet covered",  # On two rows, one square is no metatile.
]


def test_python_has_the_keywords_of_each_query():
    assert keywords.Selected.__annotations__.keys() == Selection.model_fields.keys()
    assert keywords.Marked.__annotations__.keys() == {*Selection.model_fields, *Marks.model_fields}
    others = {"iter_terms": "terms", "iter_triangle": "triangle", "rank": "inspect"}
    others |= dict.fromkeys(["sample", "unrank", "permutations", "placements"], "tilings")
    for function, query in ({name: name for name in QUERIES} | others).items():
        parameters = inspect.signature(getattr(tf, function)).parameters
        for name in OPTIONS.keys() & query_type(query).model_fields.keys():
            assert parameters[name].default == OPTIONS[name].default, (function, name)
    with pytest.raises(TypeError, match="unexpected keyword argument 'mark'"):
        tf.terms("square", 3, mark="S")
