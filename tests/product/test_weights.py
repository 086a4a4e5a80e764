"""Weights, totals and statistics as a user meets them, through every door."""

import csv
import io
import json
import shutil
import subprocess
from decimal import Decimal
from fractions import Fraction

import pytest
import sympy
from support.command import app
from typer.testing import CliRunner

import tileframework as tf

FIBONACCI = "square + domino"
CHEBYSHEV = {"S": "2*x", "D": -1}
x = sympy.Symbol("x")


def command(*words):
    return CliRunner().invoke(app, words, catch_exceptions=False).stdout


def as_json(*words):
    return json.loads(command(*words, "--format", "json"))


def test_totals():
    assert command("terms", FIBONACCI, "--from=1", "--to=7", "--total=D").split() == (
        ["0", "1", "2", "5", "10", "20", "38"]
    )
    assert tf.count(FIBONACCI, 10, total="all") == tf.count(FIBONACCI, 10, total="S,D") == 655


def test_statistics_at_one_length():
    found = as_json("stats", FIBONACCI, "10")
    assert (found["count"], found["tiles"][1]) == (
        "89",
        {"symbol": "D", "total": "235", "mean": "235/89", "variance": "7164/7921"},
    )


def test_no_tilings_have_no_mean():
    assert command("stats", "domino", "3").splitlines()[2].split() == ["D", "0", "none", "none"]


def test_a_tile_may_be_called_all():
    found = tf.stats("all=square + domino", 2).tiles
    assert [(t.symbol, t.total) for t in found] == [("all", 2), ("D", 1), ("all+D", 3)]


def test_chebyshev_polynomials():
    weights = "--weight", "S=2*x", "--weight", "D=-1"
    assert command("count", FIBONACCI, "4", *weights) == "16*x^4 - 12*x^2 + 1\n"
    found = tf.count(FIBONACCI, 300, weight={"S": 2 * x, "D": -1})
    assert sympy.sympify(found) == sympy.chebyshevu(300, x)
    derived = as_json("derive", FIBONACCI, *weights)
    assert (derived["variable"], derived["denominator"]) == ("z", ["1", "-2*x", "1"])
    assert "Generating function, in z: 1/(1 - 2*x*z + z^2)" in command(
        "derive", FIBONACCI, *weights
    )


def test_negative_weights_upset_no_estimate():
    assert tf.terms(FIBONACCI, 6, start=1, weight="D=-1") == [1, 0, -1, -1, 0, 1]
    assert tf.count(FIBONACCI, 10**18, weight="D=-1") == -1
    assert tf.count(FIBONACCI, 10**18, weight="S=-1", with_tiles="D=1") == 10**18 - 1
    # Its terms grow as 2^(n/2), though the characteristic polynomial has no real root.
    assert tf.count(FIBONACCI, 400_000, weight="S=2, D=-2") == 2**200_000
    with pytest.raises(tf.LimitExceededError, match="digits"):
        tf.count(FIBONACCI, 10**18, weight="S=2, D=-2")


def test_a_far_term_needs_only_to_be_short():
    n = 10**18
    found = tf.count(FIBONACCI, n, weighted=True, with_tiles="D=1")
    assert dict(found) == {(("D", 1), ("S", n - 2)): n - 1}
    # Steps of 1 or 2 by a fair coin land on n with probability (2 + (-1/2)^n)/3.
    expected = (2 + pow(-2, -n, 101)) * pow(3, -1, 101) % 101
    assert tf.count(FIBONACCI, n, weight="all=0.5", mod=101) == expected


@pytest.mark.parametrize(
    "ask",
    [
        lambda: tf.count(FIBONACCI, 10**18, weighted=True),
        lambda: tf.count(FIBONACCI, 10**18, weight="D=1/2"),
        lambda: next(tf.iter_terms("omino(1..9)", 10**4, weighted=True)),
        lambda: tf.derive("square_fence", weight="S=x^99999"),
        lambda: tf.stats(FIBONACCI, 10**18),
    ],
)
def test_what_is_too_large_is_refused(ask):
    with pytest.raises(tf.LimitExceededError):
        ask()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weight": "S"}, "must be like S=2"),
        ({"weight": "Q=2"}, "no tile has the symbol 'Q'"),
        ({"total": "Q"}, "no tile has the symbol 'Q'"),
        ({"weight": "S=1, all=2"}, "S is given two"),
        ({"weight": "S="}, "the weight of S: expected a number"),
        ({"weight": "S=1/x"}, "cannot divide by a variable"),
        ({"weight": "S=x^-1"}, "cannot divide by a variable"),
        ({"weight": "S=1/(x-x)"}, "division by zero"),
        ({"weight": "S=x^y"}, "exponent must be a whole number"),
        ({"weight": ["S=2e+1", "D=e"]}, "could be 2.10.1 or 2.e.1"),
        ({"weight": ["S=xy", "D=x"]}, "one variable or the product x.y"),
        ({"weight": "S=2*SD", "weighted": True}, "one variable or the product S.D"),
        ({"weight": "S=sqrt(2)"}, "no functions"),
        ({"weight": "S=(x+y+z)^9999"}, "at most 20,000 digits"),
        ({"weight": "S=9^9^9"}, "at most 20,000 digits"),
        ({"weight": {"S": None}}, "must be a number"),
        ({"weight": "S=x/2", "mod": 10}, "no inverse modulo 10"),
        ({"weight": "S=x", "mark": "D", "k": 1}, "marks do not go with"),
    ],
)
def test_what_has_no_meaning_is_explained(options, message):
    with pytest.raises(tf.InvalidInputError, match=message):
        tf.count(FIBONACCI, 4, **options)


@pytest.mark.parametrize("format", ["text", "pari"])
def test_a_triangle_takes_no_weights(format):
    with pytest.raises(tf.InvalidInputError, match="marks do not go with"):
        command("derive", FIBONACCI, "--mark", "D", "--weighted", "--format", format)


def test_tables():
    assert tf.export(FIBONACCI, "bfile", to=2, weight="D=-3") == "0 1\n1 1\n2 -2\n"
    table = tf.export(FIBONACCI, "csv", to=2, weight="S=-x, D=-1/2")
    assert [row["value"] for row in csv.DictReader(io.StringIO(table))] == [
        "1",
        "(-x)",
        "x^2 - 1/2",
    ]
    with pytest.raises(tf.InvalidInputError, match="only whole numbers"):
        tf.export(FIBONACCI, "bfile", to=2, weighted=True)


RESERVED = "I=square + O=domino + S=fence(1,1) on circle"


def test_a_weighted_export_runs_in_sympy():
    options = {"weighted": True, "weight": "O=x/2 - 1"}
    exec(tf.export(RESERVED, "sympy", **options), program := {})
    assert program["term"](9) == sympy.sympify(tf.count(RESERVED, 9, **options))


@pytest.mark.skipif(not shutil.which("gp"), reason="gp is missing")
def test_a_weighted_export_runs_in_pari():
    options = {"weighted": True, "weight": "O=x/2 - 1"}
    expected = str(tf.count(RESERVED, 9, **options)).replace("I", "I1")
    source = f"{tf.export(RESERVED, 'pari', **options)}print([a(9) - ({expected}), a(1)])"
    done = subprocess.run(["gp", "-q", "-f"], input=source, capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("[0, I1]\n", "")


def test_a_service_gives_the_same_answers(shared_service):
    def answers(session):
        return [
            session.count("S'=square + λ=domino", 5, weighted=True),
            session.count(FIBONACCI, 200_000, weight="S=-1/2", total="D"),
            session.terms(FIBONACCI, 4, weight=CHEBYSHEV, mod=7),
            session.derive(FIBONACCI, weight=CHEBYSHEV),
            session.derive("domino + omino(4)", total="all"),
            session.stats(FIBONACCI, 0),
            session.stats("square + domino avoiding SD", by="tiles"),
            session.export(FIBONACCI, "maple", weight=CHEBYSHEV),
        ]

    with tf.Client(shared_service.address) as client:
        assert answers(client) == answers(tf)


def test_batches_and_sweeps(shared_service):
    items = [{"tiles": FIBONACCI, "n": n, "weight": CHEBYSHEV} for n in (1, 2, 3)]
    items += [{"tiles": FIBONACCI, "query": "stats"}]
    with tf.Client(shared_service.address) as client:
        batch = client.wait_batch(client.submit_batch(items).id)
        *counts, limits = (result.value for result in client.batch_results(batch.id))
        client.delete_batch(batch.id)
    assert list(map(str, counts)) == ["2*x", "4*x^2 - 1", "8*x^3 - 4*x"]
    assert limits.tiles[1].mean == Decimal("0.276393202250021")
    (row,) = tf.sweep(FIBONACCI, {}, query="derive", weight=CHEBYSHEV)
    assert row["generating_function"] == "1/(1 - 2*x*z + z^2)"
    rows = tf.sweep(FIBONACCI, {"n": "2,3"}, weight="S=1/2")
    assert [row["value"] for row in rows] == [Fraction(5, 4), Fraction(9, 8)]
