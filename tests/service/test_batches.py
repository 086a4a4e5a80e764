"""Batches through the client, the stubs and the command line."""

import csv
import io
import json
import os
import pty
import subprocess
from fractions import Fraction

import gmpy2
import grpc
import pytest
from support.command import COMMAND, run, run_json
from support.service import ENDLESS, busy_children, eventually, finished_values, is_alive

import tileframework as tf
from tileframework.v1 import batch_service_pb2 as pb
from tileframework.v1.batch_service_pb2_grpc import BatchServiceStub


def fibonacci_items(count):
    return [{"tiles": "square + domino", "n": n % 300, "label": str(n)} for n in range(count)]


def results_of(client, items):
    return list(client.batch_results(client.wait_batch(client.submit_batch(items).id).id))


def test_many_items_come_back_once_each_and_in_order(client):
    id = client.submit_batch(fibonacci_items(12_000)).id
    progress = [batch.succeeded for batch in client.watch_batch(id)]
    assert progress == sorted(progress) and progress[-1] == 12_000
    assert finished_values(client, id) == [gmpy2.fib(n % 300 + 1) for n in range(12_000)]


def test_an_item_is_any_query_and_a_bad_one_fails_alone(client):
    halves = [tf.Square(), tf.Fence(width=Fraction(1, 2), gap=1)]
    results = results_of(
        client,
        [
            {"query": "terms", "tiles": halves, "to": 5},
            {"tiles": "sqare", "n": 1, "label": "slip"},
            {"query": "derive", "tiles": "square_fence"},
            {"tiles": "square_fence", "n": 3, "without": "SS"},
            {"tiles": "square", "n": 1e23},
            {"tiles": "square", "n": 1, "label": "x" * 1001},
            {"query": "prove", "claim": "A(n) = 1", "let": {"A": "square + omino(40)"}},
            {"tiles": "omino(2)", "n": 10**5000},
        ],
    )
    assert [result.position for result in results if result.error] == [1, 3, 4, 5]
    assert results[0].value.terms == (1, 1, 2, 4, 7, 13)
    assert results[1].label == "slip"
    with pytest.raises(tf.InvalidInputError, match="did you mean square"):
        _ = results[1].value
    assert results[2].value.recurrence.coefficients == (1, 0, 1, 1)
    assert results[6].value.counterexample == {"n": 40}
    assert results[7].value == 1


def test_a_result_longer_than_a_message_comes_in_pieces(client, channel):
    items = [{"tiles": "square + domino", "n": n} for n in (5, 21_000_000, 6)]
    id = client.submit_batch(items).id
    assert finished_values(client, id) == [8, gmpy2.fib(21_000_001), 13]
    request, pieces = pb.ListBatchResultsRequest(id=id), []
    while request.page_token or not pieces:
        page = BatchServiceStub(channel).ListBatchResults(request)
        pieces += page.results
        request.page_token = page.next_page_token
    assert sum(len(piece.value) for piece in pieces if piece.index == 1) == 4_388_741
    assert [piece.index for piece in pieces if not piece.continues] == [0, 1, 2]


def test_an_item_that_kills_its_process_fails_alone(client):
    items = fibonacci_items(60)
    items[30] = {"tiles": "square_fence_m(1000)", "n": 10**10}
    results = results_of(client, items)
    error = results.pop(30).error
    assert isinstance(error, tf.CrashedError) and "3 tries" in error.message
    assert [result.value for result in results] == [gmpy2.fib(n + 1) for n in range(60) if n != 30]


def test_a_huge_batch_holds_up_no_other_and_stops_when_cancelled(service, client):
    huge = client.submit_batch([{"tiles": "domino", "n": 4}, *[ENDLESS] * 50]).id
    children = eventually(lambda: len(found := busy_children(service.process.pid)) == 2 and found)
    assert finished_values(client, client.submit_batch(fibonacci_items(4)).id) == [1, 1, 2, 3]
    assert [result.value for result in client.batch_results(huge)] == [1]

    assert client.cancel_batch(huge).state == "cancelled"
    eventually(lambda: not any(map(is_alive, children)), 10)
    first, *rest = client.batch_results(huge)
    assert first.value == 1 and [result.error.reason for result in rest] == ["CANCELLED"] * 50

    client.delete_batch(huge)
    assert huge not in [batch.id for batch in client.batches()]
    with pytest.raises(tf.NotFoundError):
        client.batch(huge)


def test_a_request_id_makes_a_retry_safe(client):
    client.register_plugin({"name": "fleeting", "expression": "3*square"})
    items = [{"tiles": "fleeting", "n": 4}]
    first = client.submit_batch(items, request_id="it's mine")
    client.remove_plugin("fleeting")
    assert client.submit_batch(items, request_id="it's mine").id == first.id
    assert finished_values(client, first.id) == [81]
    with pytest.raises(tf.AlreadyExistsError, match=first.id):
        client.submit_batch(items * 2, request_id="it's mine")


def test_a_submission_cut_short_makes_no_batch(client, channel):
    def failing():
        yield from fibonacci_items(2000)
        raise KeyError("mine")

    before = [batch.id for batch in client.batches()]
    with pytest.raises(KeyError, match="mine"):
        client.submit_batch(failing())
    with pytest.raises(tf.InvalidInputError, match="no items"):
        client.submit_batch([])
    unfinished = pb.SubmitBatchRequest(items=[{"json": '{"tiles": "square", "n": 1}'}])
    with pytest.raises(grpc.RpcError, match="last set to true"):
        BatchServiceStub(channel).SubmitBatch(iter([unfinished]))
    assert [batch.id for batch in client.batches()] == before


def test_the_commands(service, tmp_path):
    server, file = ("--server", service.address), tmp_path / "items.csv"
    file.write_text('label,tiles,n,notes\n=1+1,square_fence,100,x\nfar,square_fence,"1,000",y\n')
    submitted = run("batch", "submit", file, *server)
    id = submitted.stdout.strip()
    assert "left out: notes" in submitted.stderr

    terminal, stderr = pty.openpty()
    waited = subprocess.run(
        [COMMAND, "batch", "wait", id, *server],
        stdout=subprocess.PIPE,
        stderr=stderr,
        env=os.environ | {"TERM": "xterm"},
    )
    assert waited.returncode == 1 and b"1 of 2 succeeded, 1 failed" in waited.stdout
    assert b"2/2" in os.read(terminal, 1 << 16)
    os.close(terminal), os.close(stderr)

    lines = run("batch", "results", id, "--format", "jsonl", *server, status=1).stdout.splitlines()
    good, bad = map(json.loads, lines)
    assert good == {"index": 0, "label": "=1+1", "value": "414733676044142633476"}
    assert "items.csv, line 3: n: 1,000 is ambiguous" in bad["error"]["message"]
    assert run_json("batch", "results", id, *server, status=1) == {"results": [good, bad]}
    table = run("batch", "results", id, "--format", "csv", *server, status=1).stdout
    assert list(csv.reader(io.StringIO(table)))[1] == ["0", "'=1+1", good["value"], ""]

    assert run_json("batch", "cancel", id, *server)["state"] == "done"
    assert id in run("batch", "list", *server).stdout
    run("batch", "delete", id, *server)
    run("batch", "status", id, *server, status=2)
