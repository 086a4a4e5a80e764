"""The 51 statements of Edwards and Allen."""

import json
import re
import shutil
import subprocess

import pytest
from support.statements import judged, listed
from tileframework_fence_1_1 import notation

import tileframework as tf
from tileframework.queries.identities import IdentitiesQuery
from tileframework.registry.registry import Registry

KINDS = {"Theorem": 6, "Lemma": 3, "Identity": 40, "Corollary": 2}


@pytest.fixture(scope="module")
def paper():
    """Answered as in a worker, from JSON alone."""
    limits = tf.Limits()
    sent = json.dumps(IdentitiesQuery().resolved(Registry(), limits).to_json())
    assert "square_fence" not in sent
    (answer,) = IdentitiesQuery.model_validate(json.loads(sent)).answer(limits)
    return answer


def stated(claim, where=()):
    return judged(tf.Statement(name="It", claims=[notation.claim(claim=claim, where=where)]))


def test_all_51_are_proved(paper):
    names = [f"{kind} {i + 1}" for kind, count in KINDS.items() for i in range(count)]
    expected = [(name, "proved") for name in names]
    assert sorted((s.name, s.verdict) for s in paper.statements) == sorted(expected)


@pytest.mark.parametrize(
    ("call", "printed"),
    [
        ("A(n)", [1, 1, 1, 2, 4, 6, 9, 15, 25, 40, 64, 104, 169, 273, 441, 714, 1156]),
        ("J(n)", [0, 1, 1, 3, 5, 11, 21, 43, 85, 171]),
        ("U(12,n)", [1, 11, 56, 174, 367, 553, 610, 496, 295, 125, 36, 6, 1]),
        ("T(12,n)", [1, 10, 37, 62, 46, 12, 1, 0, 0]),
    ],
)
def test_the_names_mean_what_the_paper_prints(call, printed):
    table = " + ".join(f"{value}*delta(n,{n})" for n, value in enumerate(printed))
    assert stated(f"{call} = {table}", f"n < {len(printed)}").verdict == "proved"


@pytest.mark.parametrize(
    ("claim", "where", "counterexample"),
    [
        (
            "R(n,k) = delta(n,0)*delta(k,0) + R(n-1,k-1) + R(n-1,k-1) + R(n-2,k-1) + R(n-2,k)",
            (),
            {"n": 1, "k": 1},
        ),
        ("R(n,k) = R(n-2,k) + binomial(n-1,k-1)", "n >= k >= 0", {"n": 0, "k": 0}),
        ("F(n+1) = delta(n,1) + F(n) + F(n-1)", (), {"n": 0}),
        ("R(n+2*m,m) = a(n,m+1)", (), {"n": 1, "m": 0}),
    ],
)
def test_the_misprints_are_refuted(claim, where, counterexample):
    (part,) = stated(claim, where).parts
    assert (part.verdict, part.counterexample) == ("refuted", counterexample)


# Identities 1, 2, 4, 6 to 10, 12 and 13, as the paper's source has them, and as the plugin does.
SOURCES = {
    1: r"\sum_{j=0}^nf_j^2=f_nf_{n+1}.",
    2: r"\sum_{j=0}^{2n-1}f_jf_{j+1}=f_{2n}^2-1.",
    4: r"f_nf_{n+1}=1+\floor{n/2}+\sum_{j=1}^njf_{n-j}f_{n-j+1}.",
    6: r"2\sum_{r=1}^nJ_r=J_{n+2}-1.",
    7: r"\sum_{r=1}^{2n}J_r=J_{2n+1}-1.",
    8: r"\sum_{r=1}^{2n-1}J_r=J_{2n}.",
    9: r"J_{m+n+1}=J_{m+1}J_{n+1}+2J_mJ_n.",
    10: r"J_{n+1}=\ceil{\tfrac12(n+1)}+\sum_{j=1}^{n-1}jJ_{n-j}.",
    12: r"J_{n+1}=n+J_{n-1}+\sum_{k=3}^n(2k-5)J_{n+1-k}.",
    13: r"J_{n+1}=F_{n+1}+\sum_{j=2}^nJ_{j-1}F_{n+1-j}.",
}


@pytest.mark.parametrize("number", SOURCES)
def test_a_formula_is_proved_as_it_stands_in_the_source(paper, number):
    (found,) = stated(f"\\[\n{SOURCES[number]}\n\\]", "n > 0" if number == 12 else ()).parts
    (shipped,) = next(s.parts for s in paper.statements if s.name == f"Identity {number}")
    assert found.verdict == "proved"
    assert found.claim == shipped.claim.replace("(n+1)/2", "(1/2)*(n+1)")


def shipped_claims():
    registry = Registry()
    for plugin in registry.plugins():
        for statement in registry.statements(plugin.name):
            for claim in statement.claims:
                yield pytest.param(claim, id=statement.name)


@pytest.mark.parametrize("claim", list(shipped_claims()))
def test_a_changed_constant_or_index_is_refuted(claim):
    """Each number is raised by 1, and each last index too. A sum's bounds often have slack."""
    text = claim.claim
    bounds = [range(*m.span()) for m in re.finditer(r"sum\(\w=.*?, ", text)]
    changes = [(m, str(int(m[0]) + 1)) for m in re.finditer(r"\b\d+", text)]
    changes += [(m, f"{m[0]}+1") for m in re.finditer(r"(?<=[(,+-])[a-z](?=\))", text)]
    changes = [(m, new) for m, new in changes if not any(m.start() in span for span in bounds)]
    assert changes
    for match, new in changes:
        changed = text[: match.start()] + new + text[match.end() :]
        statement = tf.Statement(name="It", claims=[claim.model_copy(update={"claim": changed})])
        assert judged(statement).verdict == "refuted", changed


def test_a_statement_is_as_weak_as_its_weakest_part():
    true, false = tf.Claim(claim="n = n"), tf.Claim(claim="n = 0")
    assert judged(tf.Statement(name="It", claims=[true, true])).verdict == "proved"
    assert judged(tf.Statement(name="It", claims=[true], only_for="m = 1")).verdict == "checked"
    assert judged(tf.Statement(name="It", claims=[true, false], only_for="m")).verdict == "refuted"


def test_a_plugin_that_fails_is_reported_and_the_others_are_judged(monkeypatch):
    monkeypatch.delattr("tileframework_fence_1_1.statements.STATEMENTS")
    monkeypatch.delattr("tileframework_fence_1_m.statements.STATEMENTS")
    found = tf.identities()
    assert [statement.name for statement in found.statements] == ["Identity 27", "Identity 29"]
    assert "fence_1_1 is broken" in found.skipped[0]
    with pytest.raises(tf.PreconditionError):
        tf.identities("fence_1_1")


@pytest.mark.parametrize(
    ("fields", "problem"),
    [
        ({"claim": "a(n) = 1", "let": {"a": "no_such_family"}}, "unknown family"),
        ({"claim": "n = "}, "found the end"),
        ({"claim": "1/n = 1/n"}, "division by zero"),
        ({"claim": "2^10^9 = 1"}, "max_exponent"),
    ],
)
def test_one_faulty_statement_is_reported_and_the_others_are_judged(fields, problem):
    sound = tf.Statement(name="Sound", claims=[tf.Claim(claim="n = n")])
    found = listed(sound, tf.Statement(name="Faulty", claims=[tf.Claim(**fields)]), sound)
    assert [statement.verdict for statement in found.statements] == ["proved", "proved"]
    (report,) = found.skipped
    assert "Faulty" in report
    assert problem in report
    assert report in str(found)


def test_a_statements_words_cannot_drive_a_terminal():
    found = judged(tf.Statement(name="A\x1b[2J", summary="\x07", claims=[tf.Claim(claim="1=1")]))
    assert str(found).startswith(r"A\x1b[2J: proved. \x07")


def test_formulas_are_typeset():
    found = tf.prove("sum(j=0..n, j+1)*2 = (n+1)*(n+2)/1^floor(n/2)", where="n != 3")
    assert found.latex == (
        r"\left(\sum_{j=0}^{n} \left(j + 1\right)\right) \cdot 2 = "
        r"\frac{\left(n + 1\right)\,\left(n + 2\right)}{1^{\left\lfloor \frac{n}{2} \right\rfloor}}"
        r", \quad n \ne 3, \quad n \ge 0"
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex")
def test_the_latex_compiles_whatever_the_names(paper, tmp_path):
    claim = tf.Claim(claim="my_f'(α)^2 + 数 + ½ = λ - x_1'", let={"my_f'": "square"})
    odd = judged(tf.Statement(name=r"\input{x} 100% $&#", summary="é_^~", claims=[claim]))
    body = paper.model_copy(update={"statements": (*paper.statements, odd)}).latex()
    assert r"\input" not in body
    document = r"\documentclass{article}\usepackage{amsmath}\begin{document}"
    (tmp_path / "all.tex").write_text(f"{document}\n{body}\n\\end{{document}}\n")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "all.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
