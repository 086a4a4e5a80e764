"""No caller and no plugin can keep the service from answering others."""

import json
import threading
from contextlib import ExitStack
from itertools import product

import gmpy2
import grpc
import psutil
import pytest
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub
from grpc_reflection.v1alpha.reflection_pb2_grpc import ServerReflectionStub
from support.service import eventually, is_alive, running_service

import tileframework as tf
from tileframework.registry.registry import Registry
from tileframework.service.settings import LEAST_WORKER_MEMORY
from tileframework.service.small_answers import SmallAnswers
from tileframework.v1.counts_pb2 import CountRequest, StreamTermsRequest
from tileframework.v1.tiling_service_pb2_grpc import TilingServiceStub

FIBONACCI = {"expression": "square + domino"}
TRY_AGAIN = grpc.StatusCode.RESOURCE_EXHAUSTED

PLUGIN = """
import os, pathlib, time
import tileframework as tf

class Stuck(tf.Family):
    name = "stuck"
    def tiles(self):
        pathlib.Path(__file__).with_name(f"{os.getpid()}.pid").touch()
        time.sleep(3600)

class Faulty(tf.Family):
    name = "faulty"
    def tiles(self):
        return [][0]

@tf.hookimpl
def tileframework_families():
    return [Stuck, Faulty]
"""


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("site")
    (record := folder / "unruly-1.0.dist-info").mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: unruly\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text("[tileframework]\nunruly = unruly")
    (folder / "unruly.py").write_text(PLUGIN)
    return folder


@pytest.fixture(scope="module")
def service(site):
    """Its PYTHONPATH is relative, and its children have the least memory that is allowed."""
    flags = "--worker-memory", LEAST_WORKER_MEMORY
    with running_service(*flags, env={"PYTHONPATH": "."}, cwd=site) as running:
        yield running


def assert_healthy(service):
    """The time allowed is for a busy machine. A service that is held up does not answer at all."""
    with grpc.insecure_channel(service.address, [("grpc.use_local_subchannel_pool", 1)]) as channel:
        check = HealthStub(channel).Check(HealthCheckRequest(), timeout=5)
    assert check.status == HealthCheckResponse.SERVING


def stuck_processes(site):
    processes = []
    for file in site.glob("*.pid"):
        processes.append(psutil.Process(int(file.stem)))
        file.unlink()
    return processes


def test_plugins_that_hang_do_so_in_children_and_hold_up_no_small_count(
    service, site, channel, client
):
    request, stuck = CountRequest(tile_set={"expression": "stuck"}, n="1"), []
    calls = [TilingServiceStub(channel).Count.future(request) for _ in range(2)]
    eventually(lambda: stuck.extend(stuck_processes(site)) or len(stuck) == 2)
    assert service.process.pid not in [process.pid for process in stuck]
    assert client.count("square + omino(3)", 6) == 6
    for call in calls:
        call.cancel()
    eventually(lambda: not any(map(is_alive, stuck)))


@pytest.mark.parametrize(
    "ask",
    [
        lambda client: client.count("stuck", 1),
        lambda client: client.prove("f(n) = 1", let={"f": "stuck"}),
        lambda client: client.register_plugin({"name": "mine", "expression": "stuck"}),
        lambda client: client.submit_batch([{"tiles": "stuck", "n": 1}]),
    ],
    ids=["count", "prove", "register", "batch"],
)
def test_at_every_door_a_hung_plugin_ends_with_its_call(service, site, ask):
    def wait():
        with pytest.raises(tf.UnavailableError):
            ask(client)

    with tf.Client(service.address) as client:
        (caller := threading.Thread(target=wait)).start()
        (stuck,) = eventually(lambda: stuck_processes(site))
    caller.join()
    assert stuck.pid != service.process.pid
    eventually(lambda: not is_alive(stuck))


def test_a_plugins_fault_is_internal_and_its_traceback_is_logged(service, client):
    with pytest.raises(tf.TileframeworkError) as raised:
        client.count("faulty", 1)
    id = client.submit_batch([{"tiles": "faulty", "n": 1}]).id
    (item,) = client.batch_results(id)
    client.delete_batch(id)
    assert raised.value.reason == item.error.reason == "INTERNAL"
    records = map(json.loads, service.log().splitlines())
    first, second = (record["traceback"] for record in records if "traceback" in record)
    assert first == second and "unruly.py" in first
    assert first.endswith("IndexError: list index out of range")


def test_only_plain_counts_of_known_tiles_are_answered_in_the_servers_process():
    small, registry, limits = SmallAnswers(tf.Limits()), Registry(), tf.Limits()

    def run(function, *arguments):
        return function(registry, limits, *arguments)

    def needs_a_child(expression, **fields):
        request = CountRequest(tile_set={"expression": expression}, **{"n": "8"} | fields)
        here = small.here(request, registry)
        assert here in (None, *small.in_child("Count", request, registry, run))
        return here is None

    assert [needs_a_child("square_fence") for _ in range(2)] == [True, False]
    for n, mod in product(("0", "255", "256"), ("", "1", "97")):
        assert not needs_a_child("square_fence", n=n, mod=mod)
    assert not needs_a_child("square_fence", n="1" + "0" * 18, mod="97")
    assert [needs_a_child("10^9*square") for _ in range(2)] == [True, False]
    assert [needs_a_child("square_fence", by="BY_TILES") for _ in range(2)] == [True, False]
    assert needs_a_child("square_fence", n="1000000")
    for fields in ({"n": "2^3"}, {"mod": "9" * 21}, {"without": ["FF"]}, {"mark": ["F"], "k": "1"}):
        assert needs_a_child("square_fence", **fields)
    for expression in (
        "domino on circle",
        "tromino(L) on strip(2)",
        "square + domino avoiding DD",
        "10^10*square",
    ):
        assert needs_a_child(expression) and needs_a_child(expression)


def test_a_known_problem_is_refused_as_any_other_is(channel, client):
    assert client.count("square + domino", 5) == 8
    for fields in ({}, {"n": "5", "mod": "0"}, {"n": "-5"}, {"n": "5 3"}, {"n": "5", "by": 9}):
        call = TilingServiceStub(channel).Count.future(CountRequest(tile_set=FIBONACCI, **fields))
        assert call.code() == grpc.StatusCode.INVALID_ARGUMENT


def test_a_changed_plugin_is_not_answered_from_memory(client):
    for expression, count in (("square", 1), ("square + domino", 89)):
        client.register_plugin({"name": "changing", "expression": expression})
        assert [client.count("changing", 10) for _ in range(2)] == [count, count]
        client.remove_plugin("changing")
    with pytest.raises(tf.InvalidInputError, match="unknown family"):
        client.count("changing", 10)


def test_long_numbers_are_not_the_servers_work(service, channel, client):
    assert client.count("square + domino", 5) == 8
    server = psutil.Process(service.process.pid)
    before = server.cpu_times().user
    assert client.count("square + domino", 1000, mod=2**19937 - 1) == gmpy2.fib(1001)
    slow_to_read = "+".join(["9^20000/7^20000*0"] * 2000)
    request = CountRequest(tile_set=FIBONACCI, n=slow_to_read)
    call = TilingServiceStub(channel).Count.future(request, timeout=1.5)
    assert call.code() == grpc.StatusCode.DEADLINE_EXCEEDED
    assert server.cpu_times().user - before < 0.4


def test_the_least_memory_that_is_allowed_does_for_threads_and_all_the_libraries(client):
    assert client.count("square + omino(3)", 10**6) % 97 == tf.count(
        "square + omino(3)", 10**6, mod=97
    )
    wide = "square + fence(1,7) + fence(1,8)"
    assert client.derive(wide).recurrence.initial[:30] == tuple(tf.terms(wide, 29))
    assert client.draw("square_fence", digraph=True) == tf.draw("square_fence", digraph=True)
    assert client.prove("f(n+2) = f(n+1) + f(n)", let={"f": "square + domino"}).verdict == "proved"


def test_streams_that_are_never_read_hold_counted_places(service, client):
    narrow = [("grpc.http2.lookahead_bytes", 1024), ("grpc.http2.bdp_probe", 0)]
    request = StreamTermsRequest(tile_set=FIBONACCI, start="1000", to="1099")
    with grpc.insecure_channel(service.address, narrow) as channel:
        streams = [TilingServiceStub(channel).StreamTerms(request) for _ in range(300)]
        refused = eventually(lambda: [stream for stream in streams if stream.done()][100:])
        assert {stream.code() for stream in refused} == {TRY_AGAIN}
        assert_healthy(service)
        assert client.count("square_fence", 8) == 25
        assert client.batches() == []
    eventually(lambda: service.log().count('"StreamTerms"') >= 300)
    assert client.terms("square_fence", 4) == [1, 1, 1, 2, 4]


def test_calls_whose_requests_never_come_hold_counted_places(service, channel, client):
    silence = threading.Event()
    with ExitStack() as stack:
        stack.callback(silence.set)
        count = channel.stream_unary("/tileframework.v1.TilingService/Count").future
        for start in (count, ServerReflectionStub(channel).ServerReflectionInfo):
            calls = [start(iter(silence.wait, True)) for _ in range(270)]
            refused = eventually(lambda: [call for call in calls if call.done()])  # noqa: B023
            assert {call.code() for call in refused} == {TRY_AGAIN}
            assert_healthy(service)
            assert client.plugin("builtin").origin == "installed"


def test_each_of_5000_counts_at_once_is_answered(service, channel, client):
    client.count("square + domino", 1)
    count = TilingServiceStub(channel).Count.future
    calls = [count(CountRequest(tile_set=FIBONACCI, n=str(i % 100))) for i in range(5000)]
    assert_healthy(service)
    for i, call in enumerate(calls):
        assert call.code() == TRY_AGAIN or call.result().value == str(gmpy2.fib(i % 100 + 1))
