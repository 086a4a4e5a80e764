"""Sweeps and their tables, with no service."""

import csv
import io
import json
import subprocess
import sys
import tracemalloc
from fractions import Fraction
from itertools import product

import gmpy2
import numpy
import psutil
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.command import app
from support.service import ENDLESS, descendants, eventually
from typer.testing import CliRunner

import tileframework as tf
from tileframework.files.sweeps import read_sweep
from tileframework.jobs.running import local_sweep
from tileframework.jobs.tables.pieces import Piece, read_answer
from tileframework.jobs.tables.table import Table
from tileframework.queries.catalog import QUERIES


@pytest.fixture
def here(monkeypatch):
    """No children are started, which saves their start-up."""
    monkeypatch.setattr(local_sweep, "_HAS_CHILDREN", False)


def cells(rows, *columns):
    return [tuple(row[column] for column in columns) for row in rows]


def command(*words, status=0):
    done = CliRunner().invoke(app, ["sweep", *words], catch_exceptions=False)
    assert done.exit_code == status, done.output
    return done.stdout


@pytest.mark.parametrize(
    ("given_", "values"),
    [
        ("2..5", ["2", "3", "4", "5"]),
        (" -1 … 1 ", ["-1", "0", "1"]),
        ("2,3", ["2", "3"]),
        ("1/2, 10^3..10^3+1", ["1/2", "1000", "1001"]),
        ("0..25 step 10", ["0", "10", "20"]),
        ("3..1 step -1", ["3", "2", "1"]),
        ([7, "8..9", ["S", "F"]], [7, "8", "9", ["S", "F"]]),
        ("omino(1..3), fence(1,2)", ["omino(1..3)", "fence(1,2)"]),
        (4, [4]),
    ],
)
def test_values(given_, values):
    sweep = read_sweep({"v": given_})
    assert [sweep.combination(index)["v"] for index in range(sweep.size)] == values


@given(st.lists(st.lists(st.integers(), min_size=1, max_size=4), max_size=4))
def test_the_last_name_varies_fastest(lists):
    sweep = read_sweep({f"v{index}": values for index, values in enumerate(lists)})
    found = [tuple(sweep.combination(index).values()) for index in range(sweep.size)]
    assert found == list(product(*lists))


@pytest.mark.parametrize(
    ("for_", "fields", "cause"),
    [
        ({"n": "5..2"}, {}, "for n: the range 5..2 never reaches its end"),
        ({"n": "1..5 step 0"}, {}, "never reaches"),
        ({"n": range(0)}, {}, "no values"),
        ({"n": "1,,2"}, {}, "empty"),
        ({"n": "1..1,000"}, {}, "write 1000"),
        ({"n": "1/2..3"}, {}, "whole number"),
        ({"n": "1..3", "mod": "1..n"}, {}, "for mod: the range 1..n"),
        ({"n": [1e23]}, {}, "rounded"),
        ({"n": 1, "m": "1..3"}, {}, "for m: the tiles do not use this name, and count has no such"),
        ({"n": "1..3"}, {"n": 2}, "given twice"),
        ({"n": "1..3", "N": "2"}, {}, "given twice"),
        ({"n": "1..3"}, {"mood": 2}, "did you mean mod"),
        ({"mod": "1..3"}, {}, "n is missing"),
        ({"n": "1..3"}, {"query": "cuont"}, "did you mean count"),
    ],
)
def test_a_fault_in_the_sweep_itself_is_raised_at_once(for_, fields, cause):
    with pytest.raises(tf.InvalidInputError, match=cause):
        tf.sweep("square", for_, **fields)


def test_a_parameter_does_not_turn_into_a_weights_variable():
    rows = tf.sweep("square + omino(m)", {"m": [2, 3]}, n=3, weight="S=2*m")
    assert ["m is a parameter" in row["error"] for row in rows] == [True, True]
    (row,) = tf.sweep("m*square + omino(m)", {"m": [2]}, n=3, weight="S=x")
    assert str(row["value"]) == "8*x^3 + 4*x"


def test_a_name_is_a_parameter_or_a_field_and_only_n_is_both(here):
    rows = tf.sweep("omino(1..k)", {"k": range(2, 5), "mod": [1000, "10^1"]}, n=10)
    assert cells(rows, "k", "mod", "value") == [
        *[(2, 1000, 89), (2, 10, 9)],
        *[(3, 1000, 274), (3, 10, 4)],
        *[(4, 1000, 401), (4, 10, 1)],
    ]
    marked = tf.sweep("square + omino(2)", {"k": "0..4 step 2"}, n=4, mark="S")
    assert cells(marked, "k", "value") == [(0, 1), (2, 3), (4, 1)]
    assert cells(tf.sweep("n*square", {"n": numpy.arange(1, 4)}), "value") == [(1,), (4,), (27,)]
    upper = tf.sweep("N*square + M*domino", {"N": 3, "n": 2}, M=5)
    assert cells(upper, "N", "M", "n", "value") == [(3, 5, 2, 14)]
    assert cells(tf.sweep("N=domino", {"mod": 7}, N=4), "n", "value") == [(4, 1)]
    halves = tf.sweep("omino(w) + square", {"w": [Fraction(1, 2), 0.5]}, n=2)
    assert cells(halves, "w", "value") == [(Fraction(1, 2), 5)] * 2
    strips = tf.sweep("domino on strip(k)", {"k": "2..4", "n": "3,4"})
    assert [row["value"] for row in strips] == [3, 5, 0, 11, 11, 36]
    several = tf.sweep(None, {"tiles": ["c*square", "c*domino"], "c": [3], "n": 2})
    assert cells(several, "tiles", "value") == [("c*square", 9), ("c*domino", 3)]


def test_a_combination_that_fails_has_a_row_with_its_inputs(here):
    bad, good = tf.sweep("square + fence(1, m-1)", {"m": "0,2"}, n=8)
    assert (good["value"], good["reason"], good["error"]) == (25, "", "")
    assert (bad["m"], bad["n"], bad["value"], bad["reason"]) == (0, 8, "", "INVALID_INPUT")
    assert "gap" in bad["error"]
    for unbound in tf.sweep("square + fence(w, m-1)", {"w": "1,2"}, n=8):
        assert "To make m a parameter" in unbound["error"]


ROWS = {
    "count": ("square_fence", {"n": 8}, [{"value": 25}]),
    "terms": ("square_fence", {"from": 7, "to": 8}, [{"n": 7, "value": 15}, {"n": 8, "value": 25}]),
    "derive": (
        "square + domino",
        {},
        [
            {
                "order": 2,
                "recurrence": "a(n) = a(n-1) + a(n-2)",
                "generating_function": "1/(1 - x - x^2)",
                "growth_rate": "1.61803398874989",
            }
        ],
    ),
    "stats": (
        "square",
        {"n": 3},
        [{"symbol": symbol, "total": 3, "mean": 3, "variance": 0} for symbol in ("S", "all")],
    ),
    "metatiles": (
        "square + F=2*omino(3)",
        {},
        [{"length": 1, "colorings": 1, "value": "S"}, {"length": 3, "colorings": 2, "value": "F"}],
    ),
    "triangle": (
        "square + domino",
        {"mark": "S", "start": 2, "to": 2},
        [{"n": 2, "k": k, "value": value} for k, value in enumerate([1, 0, 1])],
    ),
    "derive_triangle": (
        "square + domino",
        {"mark": "S"},
        [{"generating_function": "1/(1 - x*y - x^2)"}],
    ),
    "riordan": (
        None,
        {"p": "1/2", "q": "x", "to": 0},
        [{"n": 0, "k": 0, "value": Fraction(1, 2)}],
    ),
    "export": ("square", {"format": "bfile", "to": 1}, [{"value": "0 1\n1 1\n"}]),
    "tilings": ("domino", {"n": 3}, [{"n": 3, "value": "", "error": ""}]),
    "inspect": ("square_fence", {"word": "SFF"}, [{"length": 5, "metatiles": "S, FF"}]),
    "splice": ("square_fence", {"boards": ["SS", "S"]}, [{"value": "SSS"}]),
    "report": ("square", {}, [{"claim": "", "error": ""}]),
    "draw": ("square", {"word": "S"}, [{"error": ""}]),
    "prove": (None, {"claim": "n = 0"}, [{"counterexample": "n=1", "value": "refuted"}]),
    "find": (
        None,
        {"terms": "1,2,5,12,29,70", "max_matches": 1},
        [{"by": "board", "first": 0, "step": 1, "value": "2*square + fence(1/2,1/2)"}],
    ),
    "identities": (None, {"plugin": "permutations"}, [{"statement": "", "error": ""}]),
}


@pytest.mark.parametrize("query", QUERIES)
def test_every_query_has_its_rows(query):
    tiles, fields, expected = ROWS[query]
    rows = list(tf.sweep(tiles, {}, query=query, **fields))
    assert [{key: row[key] for key in one} for row, one in zip(rows, expected, strict=True)] == (
        expected
    )


def test_an_input_gives_way_to_an_answer_of_its_name(here):
    rows = tf.sweep("k*square", {"k": "2,3"}, query="triangle", mark="S", start=1, to=1)
    assert cells(rows, "input_k", "k", "value") == [(2, 0, 0), (2, 1, 2), (3, 0, 0), (3, 1, 3)]


def test_a_polynomial_is_a_value_and_never_a_formula():
    weights = "--weight", "S=-2*x", "--weight", "D=-1"
    table = csv.DictReader(io.StringIO(command("square + domino", "--for", "n=0..2", *weights)))
    assert [row["value"] for row in table] == ["1", "'-2*x", "4*x^2 - 1"]


def test_the_command_takes_the_options_of_its_query(here):
    words = "--query", "terms", "--from=3", "--to", "4", "--without", "S", "--by", "tiles"
    assert command("--mod", "10^9+7", *words, "square + c*domino", "--for", "c=2..3") == (
        "index,tiles,c,by,without,from,to,mod,n,value,reason,error\n"
        "0,square + c*domino,2,tiles,S,3,4,1000000007,3,8,,\n"
        "0,square + c*domino,2,tiles,S,3,4,1000000007,4,16,,\n"
        "1,square + c*domino,3,tiles,S,3,4,1000000007,3,27,,\n"
        "1,square + c*domino,3,tiles,S,3,4,1000000007,4,81,,\n"
    )
    claim = "--query", "prove", "--claim", "f(n) = 1", "--let", "f=square", "--format", "json"
    assert cells(json.loads(command(*claim))["rows"], "let", "value") == [("f=square", "proved")]
    export = command("square", "--query", "export", "--format", "bfile", "--for", "to=0")
    assert cells(csv.DictReader(io.StringIO(export)), "value") == [("0 1\n",)]
    assert "n: must be 0 or more" in command("square", "--for", "n=-1..0", status=1)
    command("square", "--query", "derive", "--mod", "7", status=2)


@pytest.mark.parametrize("indices", [[-1, 90], [1, 30_000]])
def test_rows_keep_every_digit_in_pandas(here, indices):
    pandas = pytest.importorskip("pandas")
    frame = pandas.DataFrame(tf.sweep("square + domino", {"n": indices}))
    assert list(frame.columns) == ["index", "tiles", "n", "value", "reason", "error"]
    assert frame.value[1] == gmpy2.fib(indices[1] + 1)
    assert f"\n1,square + domino,{indices[1]},{gmpy2.fib(indices[1] + 1)}," in frame.to_csv(
        index=False
    )


def test_dropping_the_rows_stops_the_work_on_every_core(monkeypatch):
    monkeypatch.setattr(local_sweep, "_cores", lambda: 2)
    roomy = tf.Local(limits=tf.Limits(max_work=10**18, max_table_bytes=10**15))
    before = descendants(psutil.Process().pid, "child_main")
    rows = roomy.sweep(ENDLESS["tiles"], {"n": "1, 9^9000, 8^9000"}, mod="9^9000")
    assert next(rows)["value"] == 1
    eventually(lambda: len(descendants(psutil.Process().pid, "child_main")) == len(before) + 2)
    del rows
    eventually(lambda: descendants(psutil.Process().pid, "child_main") == before, 10)


def test_rows_left_unread_do_not_keep_python_running():
    program = f"""
import tileframework as tf
roomy = tf.Local(limits=tf.Limits(max_work=10**18, max_table_bytes=10**15))
rows = roomy.sweep({ENDLESS["tiles"]!r}, {{"n": "1, 9^9000"}}, mod="9^9000")
print(next(rows)["value"])"""
    assert subprocess.check_output([sys.executable, "-c", program], timeout=60) == b"1\n"


@given(st.lists(st.lists(st.text('0,"]\\', max_size=9), max_size=3), max_size=5), st.integers(1, 9))
def test_an_answer_reads_the_same_wherever_it_is_cut(rows, size):
    text = json.dumps({"start": "3", "rows": rows}, separators=(",", ":"))
    answer = read_answer("triangle", (text[i : i + size] for i in range(0, len(text), size)))
    assert (answer["start"], list(answer["rows"])) == ("3", rows)


def test_a_long_result_streams_in_little_memory():
    def piece(text, continues=True):
        return Piece(0, "", "terms", text, continues, None, {}, {})

    def pieces():
        yield piece('{"start":"0","terms":[')
        yield from (piece(f'"{"7" * 1000}",' * 100) for _ in range(100))
        yield piece('"1"]}', continues=False)

    tracemalloc.start()
    lines = sum(1 for _ in Table(["index", "n", "value"], pieces()).lines())
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert lines == 10_002 and peak < 10**6
