"""The 51 statements of Edwards and Allen."""

import json
import re
import shutil
import subprocess

import pytest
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


def judged(statement):
    class OnePlugin(Registry):
        def statements(self, name):
            return [statement]

    query = IdentitiesQuery(plugin="any").resolved(OnePlugin(), tf.Limits())
    return next(query.answer(tf.Limits())).statements[0]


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


@pytest.mark.parametrize(
    ("onto", "boards", "n"),
    [("square + omino(3)", 2, 3), ("square + 2*domino", 2, 3), ("square + domino", 3, 0)],
)
def test_a_false_bijection_is_refuted(onto, boards, n):
    bijection = tf.Bijection(tiles="square_fence", onto=onto, boards=boards)
    (part,) = judged(tf.Statement(name="It", bijections=[bijection])).parts
    assert (part.verdict, part.counterexample) == ("refuted", {"n": n})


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
