"""`prove` and `identities` on the command line."""

import json

import pytest
from support.command import run, run_json

import tileframework as tf
from tileframework.queries.catalog import read_query
from tileframework.registry.registry import Registry


def test_a_refutation_exits_with_1():
    found = run_json("prove", "a(n) = 1", "--let", "a=square + omino(40)", status=1)
    assert (found["verdict"], found["counterexample"]) == ("refuted", {"n": "40"})
    assert (found["left"], found["right"]) == ("2", "1")


def test_every_kind_of_name_can_be_bound(tmp_path):
    tiles = tmp_path / "tiles.json"
    tiles.write_text('{"tiles": [{"kind": "square"}, {"kind": "domino"}]}')
    done = run(
        *("prove", "T(n,1) + U(n,1) + R(n,2) + F(n+1) + b(n) = 2n-1 + n*(n-1)/2 + f(n) + 2^n"),
        *("--let", f"f={tiles}", "--let-tiles", "b=S=square + G=domino"),
        *("--let-triangle", "T=square + domino:D", "--let-triangle-tiles", "U=square + domino:D"),
        *("--let-riordan", "R=1/(1-x), x/(1-x)", "--define", "F(n) = f(n-1)", "--where", "n>0"),
    )
    assert done.stdout.startswith("proved: ")


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["prove", "n = "], 2, "found the end"),
        (["prove", "n = n", "--let", "f"], 2, "must be like"),
        (["prove", "n = n", "--let-triangle", "T=square"], 2, "must be like"),
        (["prove", "2^10^9 = 1"], 3, "max_exponent"),
        (["identities", "half_squar"], 2, "did you mean half_square?"),
    ],
)
def test_bad_input(arguments, status, message):
    done = run(*arguments, status=status)
    assert message in done.stderr
    assert not done.stdout


def test_identities_in_each_format():
    statements = run_json("identities", "half_square")["statements"]
    assert [(s["name"], s["verdict"]) for s in statements] == [
        ("Identity 27", "proved"),
        ("Identity 29", "proved"),
    ]
    assert "Identity 29: proved" in run("identities", "half_square").stdout
    assert r"T_{2\,n,k} = H_{n,k}" in run("identities", "half_square", "--format", "latex").stdout


def test_a_resolved_claim_is_answered_from_json_alone():
    fields = {
        "claim": "T(n,0) = f(0)",
        "let": {"f": {"expression": "square_fence"}},
        "triangles": {"T": {"tiles": "square_fence", "mark": "F"}},
    }
    sent = json.dumps(read_query("prove", fields).resolved(Registry(), tf.Limits()).to_json())
    assert "square_fence" not in sent
    (found,) = read_query("prove", json.loads(sent)).answer(tf.Limits())
    assert found.verdict == "proved"
    assert type(found).model_validate(found.to_json()) == found


def test_the_service_judges_as_the_library_does(shared_service):
    claims = [
        {
            "claim": r"\sum_{k=0}^n\binom nkL_k=L_{2n}",
            "define": "L_n=L_{n-1}+L_{n-2}; L_0=2; L_1=1",
        },
        {
            "claim": "A(m*n) = fibonacci(n+1)^m",
            "where": "m > 0",
            "let": {"A": "square + fence(1,m-1)"},
        },
    ]
    local = [tf.prove(**fields) for fields in claims]
    assert [found.verdict for found in local] == ["proved", "proved"]
    with tf.Client(shared_service.address) as client:
        assert [client.prove(**fields) for fields in claims] == local
        assert client.identities("fence_1_m") == tf.identities("fence_1_m")
        batch = client.submit_batch([{"query": "prove", **fields} for fields in claims])
        results = client.batch_results(client.wait_batch(batch.id).id)
        assert [result.value for result in results] == local
        client.delete_batch(batch.id)
