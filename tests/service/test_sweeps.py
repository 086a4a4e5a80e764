"""Sweeps, tables, filters and retries in a service."""

import csv
import io
import json
import os
import pty
import subprocess
from datetime import datetime

import gmpy2
import grpc
import pytest
from support.command import COMMAND, app, run
from support.service import ENDLESS, eventually, finished_values
from typer.testing import CliRunner

import tileframework as tf
from tileframework.v1 import batch_service_pb2 as pb
from tileframework.v1.batch_service_pb2_grpc import BatchServiceStub


@pytest.fixture
def batch(service):
    """A `batch` command, run in this process."""

    def invoke(*words, status=0):
        arguments = ["batch", *map(str, words), "--server", service.address]
        done = CliRunner().invoke(app, arguments, catch_exceptions=False)
        assert done.exit_code == status, done.output
        return done

    return invoke


def read_csv(data):
    return list(csv.DictReader(io.StringIO(data.decode(), newline="")))


def theorem_3(m, n):
    q, r = divmod(n, m)
    return gmpy2.fib(q + 1) ** (m - r) * gmpy2.fib(q + 2) ** r


def test_theorem_3_comes_out_the_same_with_and_without_a_service(service, client):
    sweep = "sweep", "square + fence(1, m-1)", "--for", "m=2..40", "--for", "n=1..200"
    local, served = run(*sweep), run(*sweep, "--server", service.address)
    assert (local.stdout, local.stderr) == (served.stdout, "")
    assert [(r["m"], r["n"], r["value"]) for r in read_csv(local.stdout.encode())] == [
        (str(m), str(n), str(theorem_3(m, n))) for m in range(2, 41) for n in range(1, 201)
    ]
    assert client.batch(served.stderr.strip()).succeeded == 7800


def test_a_sweep_that_is_refused_leaves_no_batch(client):
    before = client.batches()
    with pytest.raises(tf.InvalidInputError, match="for m: the tiles do not use"):
        client.sweep("square", {"m": "1..3", "n": 1})
    with pytest.raises(tf.LimitExceededError, match="1,000,000"):
        client.sweep("square", {"n": range(10**30)})
    assert [batch.id for batch in client.batches()] == [batch.id for batch in before]


def test_a_typed_item_sweeps_and_the_table_comes_over_grpc(client, channel):
    stub = BatchServiceStub(channel)
    item = {
        "count": {"tile_set": {"expression": "c*square + d*domino"}},
        "sweep": [{"name": "c", "text": "1..2"}, {"name": "n", "text": "2"}],
        "notes": [{"name": "d", "text": "5"}, {"name": "who", "text": "me"}],
    }
    id = stub.SubmitBatch(iter([pb.SubmitBatchRequest(items=[item], last=True)])).batch.id
    client.wait_batch(id)
    page = stub.ListBatchResults(pb.ListBatchResultsRequest(id=id, with_inputs=True))
    assert (page.results[1].inputs["c"], page.results[1].notes["who"]) == ("2", "me")
    assert "".join(
        part.text for part in stub.StreamBatchTable(pb.StreamBatchTableRequest(id=id))
    ) == (
        f"{','.join(page.columns)}\n"
        "0,c*square + d*domino,1,5,2,me,6,,\n"
        "1,c*square + d*domino,2,5,2,me,9,,\n"
    )
    with pytest.raises(grpc.RpcError, match="only must be one of"):
        stub.ListBatchResults(pb.ListBatchResultsRequest(id=id, only=9))


def test_a_file_has_parameter_columns_and_its_others_reach_the_table(batch, tmp_path):
    (file := tmp_path / "items.csv").write_text(
        "Label,query,tiles,M,width,k,n,to,value,year\n"
        "007,,square_fence_m(m),3.0,,,10,,=1+1,2020\n"
        ",terms,square + omino(width),,2,,,1,,1-2\n"
        ",,omino(1..k),,,3,10,,,\n"
        ",,square_fence_m(m),,,,10,,,\n"
    )
    submitted = batch("submit", file, "--request-id", "columns")
    assert submitted.stderr.endswith("left out: value, year\n")
    again = batch("submit", file, "--request-id", "columns")
    assert again.stdout == submitted.stdout and "already known" in again.stderr
    batch("wait", "columns", status=1)
    *table, failed = batch("results", "columns", "--format", "table", status=1).stdout.split("\n3,")
    assert table[0].splitlines() == [
        "index,label,query,tiles,m,width,k,n,to,input_value,year,value,reason,error",
        f"0,'007,count,square_fence_m(m),3,,,10,,'=1+1,2020,{theorem_3(3, 10)},,",
        "1,,terms,square + omino(width),,2,,0,1,,'1-2,1,,",
        "1,,terms,square + omino(width),,2,,1,1,,'1-2,1,,",
        "2,,count,omino(1..k),,,3,10,,,,274,,",
    ]
    assert "INVALID_INPUT" in failed and "items.csv, line 5: " in failed


LABELS = ["a;=1+1", "a\t=1+1", "a\rb", "a\r\nb", 'a "b", c', "a\x1b[2J\x07\x9b\u202e"]


@pytest.mark.parametrize("format", ["csv", "table", "jsonl"])
def test_labels_reach_a_file_unchanged_and_a_terminal_escaped(service, client, batch, format):
    items = [{"tiles": "square", "n": 1, "label": label} for label in LABELS]
    words = "results", client.wait_batch(client.submit_batch(items).id).id, "--format", format
    written = batch(*words).stdout_bytes
    if format == "jsonl":
        assert [json.loads(line)["label"] for line in written.splitlines()] == LABELS
    else:
        assert [row["label"] for row in read_csv(written)] == LABELS
        assert b',"a;=1+1",' in written and b',"a\t=1+1",' in written

    terminal, stdout = pty.openpty()
    subprocess.run([COMMAND, "batch", *words, "--server", service.address], stdout=stdout)
    shown = os.read(terminal, 1 << 16).decode().replace("\r\n", "")
    os.close(terminal), os.close(stdout)
    assert shown.isprintable() and "[2J" in shown


def test_results_are_filtered_and_read_past_a_slow_item(service, client, batch):
    items = [{"tiles": "domino", "n": 4}, ENDLESS, {"tiles": "domino", "n": -1}]
    id = client.submit_batch([*items, {"tiles": "2*square", "n": 3}]).id
    eventually(lambda: client.batch(id).succeeded == 2)

    def indices(**chosen):
        found = [result.index for result in client.batch_results(id, **chosen)]
        assert [row["index"] for row in client.batch_table(id, **chosen)] == found
        return found

    assert [indices(), indices(ready=True)] == [[0], [0, 2, 3]]
    assert [indices(only="failed"), indices(only="succeeded")] == [[2], [0, 3]]
    printed = batch("results", id, "--only", "succeeded", "--format", "json")
    assert [result["value"] for result in json.loads(printed.stdout)["results"]] == ["1", "8"]
    assert "2 of 4; the batch is still running" in printed.stderr
    assert id in batch("list", "--state", "running").stdout
    assert id not in batch("list", "--state", "done").stdout
    with pytest.raises(tf.LimitExceededError, match="still running after 0 s, with 3 of 4"):
        client.wait_batch(id, timeout=0)
    run("batch", "wait", id, "--timeout", "0.1", "--server", service.address, status=3)
    assert not client.batch(id).finished

    cancelled = client.cancel_batch(id)
    assert datetime.fromisoformat(cancelled.finished) >= datetime.fromisoformat(cancelled.created)
    assert client.wait_batch(id, timeout=0) == cancelled == client.cancel_batch(id)
    assert [indices(), indices(ready=True), indices(only="failed")] == [
        [0, 1, 2, 3],
        [0, 2, 3],
        [1, 2],
    ]
    (line,) = [json.loads(line) for line in service.log().splitlines() if id in line]
    assert (line["event"], line["state"], line["succeeded"]) == ("batch", "cancelled", 2)
    retried = client.retry_batch(id)
    assert (retried.total, retried.failed) == (2, 1)
    client.delete_batch(retried.id)


def test_a_batch_that_lacked_a_plugin_succeeds_on_retry(service, client, batch):
    items = [
        {"tiles": "square", "n": 1},
        {"tiles": "awaited(c)", "for": {"c": "2..3"}, "n": 4, "label": "mine"},
        {"tiles": "awaited(5)", "n": 1},
    ]
    first = client.wait_batch(client.submit_batch(items).id)
    assert (first.succeeded, first.failed) == (1, 3)
    client.register_plugin({"name": "awaited", "parameters": ["c"], "expression": "c*square"})
    id = batch("retry", first.id, "--request-id", "again").stdout.strip()
    assert finished_values(client, id) == [16, 81, 5]
    labelled = [(row["label"], row["c"]) for row in client.batch_table(id)]
    assert labelled == [("mine", 2), ("mine", 3), ("", "")]
    assert client.retry_batch(first.id, request_id="again").id == id
    assert client.batch(first.id) == first
    with pytest.raises(tf.PreconditionError, match="no item"):
        client.retry_batch(id)
    assert sum(f'"id": "{id}"' in line for line in service.log().splitlines()) == 1
    client.remove_plugin("awaited")


def test_a_retry_passes_nothing_that_is_still_at_fault(client):
    good = {"tiles": "square", "n": 1}
    faults = [
        {"label": "x" * 1001},
        {"query": "cuont"},
        {"mood": 2},
        {"for": {"m": 1}},
        {"n": 1e23},
    ]
    first = client.submit_batch([good | fault for fault in faults])
    errors = [
        [result.error.message for result in client.batch_results(batch.id)]
        for batch in (first, client.retry_batch(first.id))
    ]
    assert errors[0] == errors[1] and len(errors[0]) == 5


def test_a_term_or_an_error_of_any_length_arrives(client, channel, tmp_path):
    key = "é" * 200_000
    long_term = {"query": "terms", "tiles": "10^9000*square", "from": 499, "to": 500}
    (file := tmp_path / "long.jsonl").write_text(
        f'{json.dumps(long_term)}\n{{"{key}": 1, "{key}": 2}}', encoding="utf-8"
    )
    id = client.wait_batch(client.submit_batch(file).id).id
    parts = BatchServiceStub(channel).StreamBatchTable(pb.StreamBatchTableRequest(id=id))
    _, first, second, failed = "".join(part.text for part in parts).splitlines()
    assert first.endswith(f",499,1{'0' * 9000 * 499},,") and len(second) > 4 * 2**20
    assert "is given twice" in failed
    terms, error = client.batch_results(id)
    assert terms.text.count("0") > 8_900_000 and "is given twice" in error.error.message
    client.delete_batch(id)
