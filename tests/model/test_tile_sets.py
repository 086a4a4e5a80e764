import json
import pickle
import subprocess
import sys
from fractions import Fraction

import pytest
from pydantic import ValidationError

import tileframework as tf
from tileframework.model.base import validated
from tileframework.model.boards import Circle, Line, Strip
from tileframework.model.tiles import Polyomino

SQUARE, DOMINO = {"kind": "square"}, {"kind": "domino"}
ELL = {"kind": "polyomino", "picture": "XX/X."}


def read(tiles=(SQUARE, DOMINO), **fields):
    return validated(tf.TileSet, {"tiles": tiles, **fields})


DIFFERENT = {
    "": read(),
    "on circle": read(board=Circle()),
    "on circle(2)": read(board="circle(2)"),
    "on strip(1)": read(board=Strip(rows=1)),
    "on strip(3)": read(board={"kind": "Strip", "rows": 3}),
    "on strip(3) missing (1,1), (3,-1)": read(board=Strip(rows=3, missing=[[1, 1], [3, -1]])),
    "missing (1,2)": read(board=Line(missing=[(1, 2)])),
    "avoiding DD": read(avoiding=["DD"]),
    "avoiding DD, SSS": read(avoiding="DD,SSS"),
    "overlapping": read(overlapping=True),
    "overhanging": read(overhanging=True),
}


@pytest.mark.parametrize("clauses", DIFFERENT)
def test_a_tile_set_states_its_clauses_and_survives_json(clauses):
    tile_set = DIFFERENT[clauses]
    assert tile_set.clauses == clauses
    assert validated(tf.TileSet, json.loads(tile_set.model_dump_json())) == tile_set


def test_every_field_tells_tile_sets_apart():
    turned = [read([SQUARE, DOMINO | {"turning": turning}]) for turning in ("fixed", "one_sided")]
    drawn = [read([ELL | {"picture": p}], board="strip(2)") for p in ("XX/X.", "XX/.X")]
    every = [*DIFFERENT.values(), *turned, *drawn]
    assert len(set(every)) == len(set(map(hash, every))) == len(every)


def test_the_json_of_tiles_on_a_line_names_no_board_or_rule():
    assert read([SQUARE]).model_dump_json() == (
        '{"tiles":[{"kind":"square","symbol":null,"colors":"1","starts":null}]}'
    )


def test_a_pickled_tile_set_is_the_same_key_in_another_process():
    tile_set = DIFFERENT["avoiding DD"]
    hash(tile_set)
    check = "import pickle, sys; t = pickle.load(sys.stdin.buffer); "
    check += "assert t in {t.model_copy(update={'avoiding': 'DD'})}"
    subprocess.run([sys.executable, "-c", check], input=pickle.dumps(tile_set), check=True)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"board": Circle().model_dump() | {"missing": [[1, 1]]}}, "a circle has no ends"),
        ({"board": {"kind": "strip", "rows": 3, "missing": [[4, 1]]}}, "has rows 1 to 3"),
        ({"board": {"kind": "line", "missing": [[2, 1]]}}, "the line has only row 1"),
        ({"board": {"kind": "line", "missing": [[1, 0]]}}, "columns run from 1"),
        ({"board": {"kind": "line", "missing": [1, 1]}}, "[row, column] pairs"),
        ({"board": "line(2)"}, "a line has one row"),
        ({"board": "strip"}, "rows is missing"),
        ({"board": "strip(0)"}, "must be 1 or more"),
        ({"board": "cirle"}, "did you mean circle?"),
        ({"board": "strip(2)", "avoiding": ["DD"]}, "avoiding is for boards of one row"),
        ({"board": "circle(2)", "overlapping": True}, "overlapping is for boards of one row"),
        ({"board": "strip(2)", "overhanging": True}, "overhanging is for boards of one row"),
        ({"board": "strip(2)", "tiles": [{"kind": "omino", "width": "1/2"}]}, "whole widths"),
        ({"board": "strip(2)", "tiles": [SQUARE | {"starts": [0]}]}, "has starts"),
        ({"avoiding": ["DD", " "]}, "must not be empty"),
        ({"tiles": [SQUARE, ELL]}, "tile 2 (P) has 2 rows, but a line has one; add 'on strip(2)'"),
        ({"tiles": [ELL | {"picture": "XX/X"}]}, "as row 1; pad rows with .\n  XX/X\n     ^"),
        ({"tiles": [ELL | {"picture": "XO"}]}, "between rows\n  XO\n   ^"),
        ({"tiles": [ELL | {"picture": "../.."}]}, "at least one X"),
    ],
)
def test_what_has_no_meaning_is_refused(fields, message):
    with pytest.raises(tf.InvalidInputError) as error:
        read(**fields)
    assert message in error.value.message


@pytest.mark.parametrize("board", ["strip(1)", "circle"])
def test_only_a_line_refuses_a_tall_tile(board):
    assert read([ELL], board=board).tiles[0].height == 2


def test_tiles_give_their_cells():
    assert Polyomino(picture="..x/.xx/...").cells() == ((0, 1), (1, 0), (1, 1))
    assert tf.Comb(width=2, gap=1, teeth=2).cells() == ((0, 0), (0, 1), (0, 3), (0, 4))
    assert list(Polyomino(picture="XX.X").posts()) == [(0, 2), (3, 1)]


def test_a_changed_copy_is_validated():
    fence = tf.Fence(width=1, gap=1)
    assert fence.model_copy(update={"width": 0.5}).pattern[0] == Fraction(1, 2)
    assert read().model_copy(update={"board": "circle"}) == DIFFERENT["on circle"]
    for model, update in [
        (fence, {"gap": -1}),
        (fence, {"gpa": 1}),
        (tf.Limits(), {"max_span": 0}),
    ]:
        with pytest.raises(ValidationError):
            model.model_copy(update=update)
