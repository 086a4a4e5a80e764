"""Programs run in a used session, twice over, and far out. Other systems judge them."""

import os
import shutil
import subprocess
from fractions import Fraction
from math import comb

import gmpy2
import pytest
import sympy

from tileframework.render.formulas import in_x
from tileframework.render.programs import program

needs_gp = pytest.mark.skipif(
    not shutil.which("gp") and not os.environ.get("CI"), reason="needs PARI/GP"
)

FIBONACCI = in_x([1]), in_x([1, -1, -1])
JACOBSTHAL = in_x([1]), in_x([1, -1, -2])
# Squares and dominoes, by their dominoes: binomial(n - k, k).
BY_DOMINOES = [[1]], [[1], [-1], [0, -1]]
# Every composition, as long as n is less than the order.
LONG = in_x([1]), in_x([1, *[-1] * 4000])
ODD_NAMES = ["D", "I", "N", "O", "S", "a", "n", "x", "gamma", "F'", "λ", "top"]


def weighted(square, domino):
    """Squares that weigh 2 `square` and dominoes that weigh `domino` - 1/2, in the variable z."""
    bottom = in_x([1, {((square, 1),): -2}, {((domino, 1),): -1, (): Fraction(1, 2)}])
    return {"numerator": in_x([1]), "denominator": bottom, "triangle": False, "variables": "z"}


def weighted_count(n, square, domino):
    s, d = 2 * square, domino - Fraction(1, 2)
    return sum(comb(n - k, k) * s ** (n - 2 * k) * d**k for k in range(n // 2 + 1))


def renamed(text, name):
    lines = [line.split() for line in text.splitlines() if "stands for" in line]
    return next((words[1] for words in lines if words[4] == name), name)


def gp(*sources):
    used = "x = 2; y = 3; z = 5; n = 7; k = 1; a = 4; T = 6; gf = 0; top = 9; S = 8; pos = 1;"
    source = "\n".join([used, *sources])
    done = subprocess.run(["gp", "-qf"], input=source, capture_output=True, text=True, check=True)
    assert done.stderr == ""
    return done.stdout.splitlines()


def python(*sources):
    names = dict.fromkeys(["x", "y", "n", "k", "a", "T", "gf", "term", "S"], 2)
    for source in sources:
        exec(source, names)
    return names


@needs_gp
def test_pari_keeps_two_exports_apart_and_leaves_the_session_alone():
    first, second = (program("pari", *s, triangle=False) for s in (JACOBSTHAL, FIBONACCI))
    questions = "print([b(8), a(8), a(-1), x, n]); print(gf == 1/(1 - 'x - 'x^2))"
    assert gp(first, "a(8); b = a;", second, second, questions) == ["[171, 34, 0, 2, 7]", "1"]


@needs_gp
def test_pari_reaches_far_terms():
    sequence = program("pari", *FIBONACCI, triangle=False)
    triangle = program("pari", *BY_DOMINOES, triangle=True)
    far = "print([a(20000) == fibonacci(20001), T(20000, 200) == binomial(19800, 200), T(4, 3)])"
    assert gp(sequence, triangle, triangle, far) == ["[1, 1, 0]"]
    assert gp(program("pari", *LONG, triangle=False), "print(a(60))") == [str(2**59)]


@needs_gp
@pytest.mark.parametrize("name", ODD_NAMES)
def test_pari_takes_any_weight(name):
    text = program("pari", **weighted(name, "q"))
    at = f"['{renamed(text, name)}, 'q], [3, 5]"
    questions = f"print(substvec(a(9), {at})); print(polcoef(substvec(gf, {at}) + O('z^10), 9))"
    assert gp(text, text, questions) == [str(weighted_count(9, 3, 5))] * 2


def test_sympy_keeps_two_exports_apart_and_reaches_far_terms():
    first, second = (program("sympy", *s, triangle=False) for s in (JACOBSTHAL, FIBONACCI))
    triangle = program("sympy", *BY_DOMINOES, triangle=True)
    names = python(first, "first = term", second, second, "second = term", triangle, triangle)
    assert [names["first"](8), names["second"](8), names["second"](-1)] == [171, 34, 0]
    assert names["second"](20_000) == int(gmpy2.fib(20_001))
    assert [names["term"](20_000, 30), names["term"](4, 3)] == [comb(19_970, 30), 0]


def test_sympy_reads_long_sums_and_long_numbers():
    names = python(program("sympy", in_x([1]), in_x([1, *[-1] * 3200]), triangle=False))
    assert (names["term"](60), len(names["recurrence"].rhs.args)) == (2**59, 3201)
    huge = 10**5000
    assert python(program("sympy", in_x([1]), in_x([1, -huge]), triangle=False))["term"](1) == huge


@pytest.mark.parametrize("name", ODD_NAMES)
def test_sympy_takes_any_weight(name):
    text = program("sympy", **weighted(name, "q"))
    names = python(text, text)
    at = {sympy.Symbol(renamed(text, name)): 3, names["q"]: 5}
    assert names["term"](9).subs(at) == weighted_count(9, 3, 5)
    right = names["recurrence"].rhs.subs(at).subs(names["n"], 9)
    assert right.replace(names["a"], lambda n: weighted_count(n, 3, 5)) == weighted_count(9, 3, 5)


@pytest.mark.parametrize(
    ("language", "clearing", "gf"),
    [
        ("mathematica", "ClearAll[gf, a, z, D1, N1];", "gf = 1/(1 - 2*D1*z - (N1 - 1/2)*z^2);"),
        ("maple", "unassign('z', 'D1', 'N'):", "gf := 1/(1 - 2*D1*z - (N - 1/2)*z^2):"),
    ],
)
def test_a_program_clears_its_names_and_avoids_the_reserved_ones(language, clearing, gf):
    lines = program(language, **weighted("D", "N")).splitlines()
    assert "D1 stands for D" in lines[0]
    assert lines.index(clearing) + 1 == lines.index(gf)


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_breaks_long_sums_to_fit_the_page(tmp_path):
    exports = [
        program("latex", in_x([1, 0, 3]), in_x([1, *range(-100, 0)]), triangle=False),
        program("latex", *BY_DOMINOES, triangle=True),
        *(program("latex", **weighted(name, "q")) for name in ODD_NAMES),
    ]
    body = "\n".join(f"\\[{text}\\]" for text in exports)
    source = rf"\documentclass{{article}}\usepackage{{amsmath}}\begin{{document}}{body}"
    (tmp_path / "paper.tex").write_text(source + r"\end{document}", encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert r"Overfull \hbox" not in done.stdout
