"""Right answers and clear errors over the wire."""

import json

import gmpy2
import grpc
import pytest
from google.rpc import error_details_pb2
from grpc_reflection.v1alpha import reflection_pb2, reflection_pb2_grpc
from grpc_status import rpc_status
from support import brute_force
from support.command import run
from support.service import eventually, finished_values, free_port

import tileframework as tf
from tileframework.queries.base import merged
from tileframework.queries.catalog import read_query
from tileframework.service.rpcs import RPC_OF_QUERY
from tileframework.v1.counts_pb2 import CountRequest, StreamCountRequest, StreamTermsRequest
from tileframework.v1.tiling_service_pb2_grpc import TilingServiceStub

FIBONACCI = {"expression": "square + domino"}

EXAMPLES = {
    "count": {"tiles": "square_fence", "n": 30, "by": "tiles", "mark": "F", "k": 4},
    "terms": {"tiles": "square_fence_m(3)", "from": 5, "to": 400, "mod": 97},
    "derive": {"tiles": "half_square_fence + fence(1,1/3)"},
    "metatiles": {"tiles": "2*square + fence(1,2)", "max_length": 9, "page_size": 5},
    "triangle": {"tiles": "square_fence", "to": 12, "mark": "F"},
    "derive_triangle": {"tiles": "square_fence", "mark": "S", "by": "tiles"},
    "riordan": {"p": "1/(2-x)", "q": "x/(1-x)", "to": 4},
    "export": {"tiles": "square_fence", "format": "latex"},
    "tilings": {"tiles": "permutations(-1..1)", "n": 4, "permutations": True},
    "inspect": {"tiles": "2*square + fence(1,1)", "word": "FF"},
    "splice": {"tiles": "square_fence", "boards": ["SF", "FS"]},
    "draw": {"tiles": "square_fence", "word": "SFS"},
    "prove": {"claim": "a(n) = 1", "let": {"a": "square + omino(40)"}},
    "find": {"terms": "0, 1, 1, 2, 3, 5, 8, 13", "max_matches": 2},
    "stats": {"tiles": "square + domino on circle", "n": 9, "with": "D=2"},
    "report": {"tiles": "square + domino"},
    "identities": {"plugin": "half_square"},
}


@pytest.mark.parametrize("name", RPC_OF_QUERY)
def test_the_service_gives_just_what_this_process_does(client, name):
    query = read_query(name, EXAMPLES[name])
    remote, local = list(client.answer_json(query)), list(tf.Local().answer_json(query))
    assert json.dumps(remote) == json.dumps(local)
    assert [part.to_json() for part in client.answer(query)] == local


def test_a_batch_gives_the_same_for_every_query(client):
    items = [{"query": name, **fields} for name, fields in EXAMPLES.items()]
    count, *others = finished_values(client, client.submit_batch(items).id)
    assert count == tf.count("square_fence", 30, by="tiles", mark="F", k=4)
    for result, (name, fields) in zip(others, list(EXAMPLES.items())[1:], strict=True):
        query = read_query(name, fields)
        assert result.to_json() == merged(query.result, tf.Local().answer_json(query), tf.Limits())


def test_the_papers_numbers(client):
    assert client.terms("square_fence", 8) == [1, 1, 1, 2, 4, 6, 9, 15, 25]
    assert client.terms("square_fence", 6, by="tiles") == [1, 1, 3, 5, 11, 21, 43]
    assert client.terms("half_square_fence", 300) == [gmpy2.fib(n + 1) ** 2 for n in range(301)]
    assert client.count("square_fence", 10**18, mod=10**9 + 7) == 649991130
    assert client.count("square_fence_m(1000)", 10**6) == gmpy2.fib(1001) ** 1000
    assert [m.word for m in client.derive("square_fence").metatiles] == ["S", "FS", "FF"]


def test_typed_tiles(client):
    tiles = tf.TileSet(
        tiles=[
            tf.Square(colors=2, starts=["0"]),
            tf.Comb(width="1/2", gap="1/2", teeth=2, symbol="K"),
            tf.Shape(segments=["1/2", "1", "1/2"]),
        ]
    )
    assert client.terms(tiles, 6) == [brute_force.count(tiles, n) for n in range(7)]


def test_long_answers_reach_a_client_with_default_options(channel, client):
    stub = TilingServiceStub(channel)
    assert (
        stub.Count(CountRequest(tile_set=FIBONACCI, n="20577")).value == gmpy2.fib(20578).digits()
    )
    parts = stub.StreamTerms(StreamTermsRequest(tile_set=FIBONACCI, to="10000"))
    terms = [gmpy2.mpz(term) for part in parts for term in part.terms]
    assert terms == [gmpy2.fib(n + 1) for n in range(10001)]
    parts = stub.StreamCount(StreamCountRequest(tile_set=FIBONACCI, n="21000000"))
    assert gmpy2.mpz("".join(part.digits for part in parts)) == gmpy2.fib(21000001)
    with pytest.raises(grpc.RpcError, match="use StreamCount"):
        stub.Count(CountRequest(tile_set=FIBONACCI, n="21000000"))


def test_the_client_streams_a_count_that_proves_too_long_for_one_message(client):
    assert client.count("10^50*square", 100_000) == gmpy2.mpz(10) ** 5_000_000


@pytest.mark.parametrize(
    ("request_fields", "field"),
    [
        ({"n": "3"}, "tile_set"),
        ({"tile_set": FIBONACCI, "n": "-1"}, "n"),
        ({"tile_set": FIBONACCI, "n": "1", "by": 9}, "by"),
        ({"tile_set": {"expression": "𝔰" * 9_000}, "n": "3"}, "tile_set.expression"),
        (
            {"tile_set": {"tiles": [{"kind": 3, "width": "0"}] * 500}, "n": "3"},
            "tile_set.tiles[0].width",
        ),
        (
            {"tile_set": {"tiles": [{"kind": 1, "symbol": "é" * 10**5}]}, "n": "3"},
            "tile_set.tiles[0].symbol",
        ),
    ],
)
def test_bad_input_names_its_field_in_a_short_status(channel, request_fields, field):
    with pytest.raises(grpc.RpcError) as raised:
        TilingServiceStub(channel).Count(CountRequest(**request_fields))
    assert raised.value.code() == grpc.StatusCode.INVALID_ARGUMENT
    assert len(raised.value.details()) <= 700
    info, bad_request = error_details_pb2.ErrorInfo(), error_details_pb2.BadRequest()
    first, second = rpc_status.from_call(raised.value).details
    assert first.Unpack(info) and second.Unpack(bad_request)
    assert (info.reason, info.domain) == ("INVALID_INPUT", "tileframework")
    assert bad_request.field_violations[0].field == field


@pytest.mark.parametrize(
    "ask",
    [
        lambda session: session.count("sqare + fence(1,1)", 3),
        lambda session: session.derive("square_fence", without="SS"),
        lambda session: session.derive("square + omino(200000)"),
        lambda session: session.plugin("nothing"),
        lambda session: session.remove_plugin("builtin"),
        lambda session: session.register_plugin(
            {"name": "x", "tiles": [{"kind": "square", "wdth": 1}]}
        ),
        lambda session: session.register_plugin({"name": "square", "expression": "domino"}),
    ],
)
def test_errors_are_those_of_this_process(client, ask):
    with pytest.raises(tf.TileframeworkError) as local:
        ask(tf.Local())
    with pytest.raises(tf.TileframeworkError) as remote:
        ask(client)
    assert (remote.value.reason, remote.value.field) == (local.value.reason, local.value.field)
    assert remote.value.metadata == local.value.metadata
    assert remote.value.message[:25] == local.value.message[:25]


@pytest.mark.parametrize(
    "command",
    [
        "derive square_fence",
        "plugins show builtin --format=json",
        "tilings square_fence 30 --sample 2 --seed 5",
        "inspect square_fence SFSFF",
        "draw square_fence --digraph --format tikz",
        "prove f(n+2)=f(n+1)+f(n) --let f=square+domino",
        "identities fence_1_m --format latex",
    ],
)
def test_commands_print_the_same_with_a_server(service, command):
    arguments = command.split()
    assert run(*arguments, "--server", service.address).stdout == run(*arguments).stdout


def test_a_command_says_when_there_is_no_server():
    unreachable = run("count", "square", 1, "--server", f"127.0.0.1:{free_port()}", status=4)
    assert "tileframework serve" in unreachable.stderr


def test_reflection_lists_the_services(channel):
    stub = reflection_pb2_grpc.ServerReflectionStub(channel)
    request = reflection_pb2.ServerReflectionRequest(list_services="")
    (answer,) = stub.ServerReflectionInfo(iter([request]))
    names = {service.name for service in answer.list_services_response.service}
    assert names > {f"tileframework.v1.{kind}Service" for kind in ("Tiling", "Plugin", "Batch")}


def test_each_call_is_one_short_line_of_json_in_the_log(service, client):
    before = len(service.log())
    client.plugins()
    eventually(lambda: "ListPlugins" in service.log()[before:])
    client.count("square + domino", 20577)
    with pytest.raises(tf.InvalidInputError):
        client.count('secret"\n', 1)
    eventually(lambda: "INVALID_ARGUMENT" in "".join(service.log().splitlines()[-1:]))
    lines = service.log()[before:].splitlines()
    calls = [(c["method"], c["code"]) for c in map(json.loads, lines) if c["event"] == "call"]
    assert calls[-2:] == [("Count", "OK"), ("Count", "INVALID_ARGUMENT")]
    assert all(len(line) < 200 and "secret" not in line for line in lines)
