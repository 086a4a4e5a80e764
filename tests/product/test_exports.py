import csv
import io
import os
import shutil
import subprocess

import pytest
import sympy
from support import brute_force
from support.command import run

import tileframework as tf

# Its generating function has a numerator, and its recurrence starts late.
TILES = tf.TileSet(tiles=[tf.Fence(width=1, gap=1), tf.Shape(segments=[1, 1, 2, 1, 1], colors=3)])
COUNTS = [brute_force.count(TILES, n) for n in range(13)]
ROWS = [brute_force.row(TILES, n, {0}) for n in range(13)]


def test_b_files(where):
    terms = run("terms", "square_fence", "--from", 3, "--to", 5, "--format", "bfile", *where)
    assert terms.stdout == "3 2\n4 4\n5 6\n"
    rows = run("triangle", "square + domino", "--mark", "D", "--to", 2, "--format", "bfile", *where)
    assert rows.stdout == "0 1\n1 1\n2 0\n3 1\n4 1\n5 0\n"


def test_csv(session):
    terms = csv.DictReader(io.StringIO(session.export(TILES, "csv", to=12)))
    assert [(int(line["n"]), int(line["value"])) for line in terms] == list(enumerate(COUNTS))
    entries = csv.DictReader(io.StringIO(session.export(TILES, "csv", to=12, mark="F")))
    expected = {(n, k): value for n, row in enumerate(ROWS) for k, value in enumerate(row)}
    assert {(int(e["n"]), int(e["k"])): int(e["value"]) for e in entries} == expected


def test_sympy_runs_the_sequence(session):
    names = {}
    exec(session.export(TILES, "sympy"), names)
    series = sympy.series(names["gf"], names["x"], 0, 13).removeO()
    assert [series.coeff(names["x"], n) for n in range(13)] == COUNTS
    right = names["recurrence"].rhs
    values = [
        right.subs(names["n"], n).replace(names["a"], lambda i: COUNTS[i] * (int(i) >= 0))
        for n in range(13)
    ]
    assert values == COUNTS == [names["term"](n) for n in range(13)]


def test_sympy_runs_the_triangle(session):
    names = {}
    exec(session.export(TILES, "sympy", mark="F"), names)
    last = sympy.series(names["gf"], names["x"], 0, 13).coeff(names["x"], 12)
    assert sympy.expand(last) == sum(c * names["y"] ** k for k, c in enumerate(ROWS[12]))
    assert [names["term"](12, k) for k in range(13)] == ROWS[12]


@pytest.mark.skipif(not shutil.which("gp") and not os.environ.get("CI"), reason="needs PARI/GP")
def test_pari_runs_both(session):
    def gp(source):
        done = subprocess.run(
            ["gp", "-qf"], input=source, capture_output=True, text=True, check=True
        )
        assert done.stderr == ""
        return done.stdout.splitlines()

    questions = "print(vector(13, n, a(n-1))); print(Vec(gf + O(x^13)))"
    assert gp(session.export(TILES, "pari") + questions) == [str(COUNTS)] * 2
    questions = "print(vector(13, k, T(12, k-1))); print(Vecrev(polcoef(gf + O(x^13), 12), 13))"
    assert gp(session.export(TILES, "pari", mark="F") + questions) == [str(ROWS[12])] * 2


def test_latex(session):
    text = session.export("half_square_fence", "latex")
    assert r"a_{n} &= \delta_{n,0} - \delta_{n,1} + 2 a_{n-1} + 2 a_{n-2} - a_{n-3}" in text
    assert r"\frac{1 - x}{1 - 2 x - 2 x^{2} + x^{3}}" in text
    assert session.derive("half_square_fence")._repr_latex_() == f"$${text}$$"


def test_mathematica_clears_what_it_defines(session):
    assert session.export("square + 2*domino", "mathematica").splitlines()[:3] == [
        "(* a[n] = KroneckerDelta[n, 0] + a[n-1] + 2*a[n-2], with a = 0 at a negative index *)",
        "ClearAll[gf, a, x];",
        "gf = 1/(1 - x - 2*x^2);",
    ]


def test_lines_for_the_oeis(session):
    assert session.export("square + domino", "oeis", start=1, to=5) == "1, 2, 3, 5, 8\n"
    assert session.export("square + domino", "oeis", to=2, mark="D") == "1, 1, 0, 1, 1, 0\n"
    gf, recurrence, link = session.export("half_square_fence", "oeis").splitlines()
    assert gf == "G.f.: (1 - x)/(1 - 2*x - 2*x^2 + x^3)."
    assert recurrence == "a(n) = 2*a(n-1) + 2*a(n-2) - a(n-3) for n >= 3."
    assert "order_03" in link and link.endswith("signature (2,2,-1).")
    assert "gf := 1/(1 - x - x^2):" in session.export("square + domino", "maple")


def test_an_offset_numbers_a_b_file_and_nothing_else(session):
    assert session.export("square + domino", "bfile", start=3, to=4, offset=-1) == "-1 3\n0 5\n"
    assert session.export("square", "bfile", start=1, to=1, mark="S", offset=1) == "1 0\n2 1\n"
    with pytest.raises(tf.InvalidInputError, match="only for a b-file"):
        session.export("square", "csv", to=4, offset=1)


def test_a_long_line_of_a_b_file_brings_one_warning(session, where, recwarn):
    # 10^n has n + 1 digits, so the line for 995 has 1,000 characters.
    session.export("10*square", "bfile", to=995)
    assert not recwarn.list
    with pytest.warns(UserWarning, match="the line for 996 has over 1,000") as caught:
        session.export("10*square", "bfile", to=1500)
    assert len(caught) == 1
    done = run("terms", "10*square", "--to", 1500, "--format", "bfile", "--offset", 0, *where)
    assert (done.stderr.count("warning: the line for 996"), done.stdout.count("\n")) == (1, 1501)


def test_a_batch_result_keeps_the_warning(shared_service):
    with tf.Client(shared_service.address) as client:
        item = {"query": "export", "tiles": "10*square", "format": "bfile", "to": 1500}
        batch = client.submit_batch([item])
        client.wait_batch(batch.id)
        (answered,) = client.batch_results(batch.id)
    assert ["996" in warning for warning in answered.value.warnings] == [True]
