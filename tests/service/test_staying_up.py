"""The service under load, and when its processes, port or disk are taken from it."""

import gmpy2
import grpc
import psutil
import pytest
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub
from support.command import COMMAND, run
from support.service import (
    ENDLESS,
    ROOMY,
    busy_children,
    eventually,
    finished_values,
    half_done_batch,
    is_alive,
    running_service,
    started,
)

import tileframework as tf
from tileframework.jobs.disk.database import peek
from tileframework.v1.counts_pb2 import CountRequest
from tileframework.v1.tiling_service_pb2_grpc import TilingServiceStub

ENDLESS_COUNT = CountRequest(
    tile_set={"expression": ENDLESS["tiles"]}, n=ENDLESS["n"], mod=ENDLESS["mod"]
)


def all_end(processes):
    eventually(lambda: not any(map(is_alive, processes)), 10)


def test_heavy_calls_hold_up_no_small_ones_and_stop_when_cancelled(service, channel, client):
    calls = [TilingServiceStub(channel).Count.future(ENDLESS_COUNT) for _ in range(5)]
    (refused,) = eventually(lambda: [call for call in calls if call.done()])
    assert refused.code() == grpc.StatusCode.RESOURCE_EXHAUSTED
    children = eventually(lambda: len(found := busy_children(service.process.pid)) == 2 and found)
    assert HealthStub(channel).Check(HealthCheckRequest()).status == HealthCheckResponse.SERVING
    assert client.count("square_fence", 100) == 414733676044142633476
    for call in calls:
        call.cancel()
    all_end(children)
    eventually(lambda: not busy_children(service.process.pid), 10)


def test_deadlines_free_the_workers(service, channel, client):
    client.derive("square_fence")
    calls = [TilingServiceStub(channel).Count.future(ENDLESS_COUNT, timeout=0.1) for _ in range(4)]
    assert grpc.StatusCode.DEADLINE_EXCEEDED in [call.code() for call in calls]
    assert client.count("square_fence", 8) == 25
    eventually(lambda: not busy_children(service.process.pid), 10)
    with tf.Client(service.address, timeout=0.3) as hasty, pytest.raises(tf.LimitExceededError):
        hasty.count(**ENDLESS)
    assert client.derive("domino").denominator == (1, 0, -1)


def test_a_client_that_vanishes_frees_its_worker(service):
    count = "count", ENDLESS["tiles"], ENDLESS["n"], "--mod", ENDLESS["mod"]
    with started(COMMAND, *count, "--server", service.address) as command:
        children = eventually(lambda: busy_children(service.process.pid))
        command.kill()
    all_end(children)


def test_readers_that_stall_hold_up_nobody(client):
    streams = [client.iter_terms("square + domino", 10**6) for _ in range(2)]
    assert [next(stream) for stream in streams] == [1, 1]
    assert client.derive("omino(3)").denominator == (1, 0, 0, -1)


def test_a_call_that_passes_the_memory_cap_fails_alone(client):
    with pytest.raises(tf.CrashedError, match="--worker-memory"):
        client.count("square_fence_m(1000)", 10**10)
    assert client.count("square + domino", 10**6) == gmpy2.fib(10**6 + 1)


def test_a_second_server_may_share_neither_port_nor_folder(service, tmp_path):
    same_port = run("serve", "--listen", service.address, "--data-dir", tmp_path, status=2)
    assert "cannot listen" in same_port.stderr
    same_folder = run("serve", "--listen", "127.0.0.1:0", "--data-dir", service.data_dir, status=2)
    assert "holds the data folder" in same_folder.stderr


def test_a_batch_survives_the_death_of_its_worker_and_of_the_server(tmp_path):
    with (
        running_service(*ROOMY, data_dir=tmp_path) as service,
        tf.Client(service.address) as client,
    ):
        id, values = half_done_batch(client)
        (worker,) = service.descendants("multiprocessing.spawn")
        orphans = worker.children()
        worker.kill()
        all_end(orphans)
        assert finished_values(client, id) == values

        with grpc.insecure_channel(service.address) as channel:
            call = TilingServiceStub(channel).Count.future(ENDLESS_COUNT)
            eventually(lambda: busy_children(service.process.pid))
            id, values = half_done_batch(client)
            orphans = service.descendants()
            service.process.kill()
            assert call.code() == grpc.StatusCode.UNAVAILABLE
        all_end(orphans)
    assert peek(tmp_path, "SELECT state FROM batches ORDER BY number") == [("done",), ("running",)]
    with running_service(data_dir=tmp_path) as service, tf.Client(service.address) as client:
        assert finished_values(client, id) == values


def test_sigterm_drains_and_leaves_no_process():
    with (
        running_service("--drain-seconds", 3, *ROOMY) as service,
        tf.Client(service.address) as client,
        grpc.insecure_channel(service.address) as channel,
    ):
        watch = client.watch_batch(client.submit_batch([ENDLESS]).id)
        next(watch)
        endless = TilingServiceStub(channel).Count.future(ENDLESS_COUNT)
        eventually(lambda: len(busy_children(service.process.pid)) == 2)
        terms = client.iter_terms("square + domino", 8000)
        processes = service.descendants()

        service.process.terminate()
        with pytest.raises(tf.UnavailableError, match="stopping"):
            list(watch)
        assert list(terms)[-1] == gmpy2.fib(8001)
        assert service.process.wait(60) == 0
        assert endless.code() == grpc.StatusCode.UNAVAILABLE
        all_end(processes)
        assert "Traceback" not in service.log()


def test_a_full_disk_fails_writes_and_corrupts_nothing(tmp_path):
    with running_service(data_dir=tmp_path) as service, tf.Client(service.address) as client:
        id, values = half_done_batch(client)
        server, unlimited = psutil.Process(service.process.pid), psutil.RLIM_INFINITY
        server.rlimit(psutil.RLIMIT_FSIZE, (0, unlimited))  # Every write to a file now fails.
        with pytest.raises(tf.StorageError, match="disk"):
            client.submit_batch([{"tiles": "square", "n": 1}])
        with pytest.raises(tf.StorageError, match="disk"):
            client.register_plugin({"name": "lost", "expression": "square"})
        eventually(lambda: "disk" in client.batch(id).problem)
        assert client.count("square_fence", 8) == 25

        server.rlimit(psutil.RLIMIT_FSIZE, (unlimited, unlimited))
        assert finished_values(client, id) == values
        assert [batch.id for batch in client.batches()] == [id]
        assert "lost" not in [plugin.name for plugin in client.plugins()]
    assert peek(tmp_path, "PRAGMA integrity_check") == [("ok",)]
