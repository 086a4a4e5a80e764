"""Pings, deadlines, malformed requests and the standard services."""

import math
import os
import time
from queue import SimpleQueue

import grpc
import psutil
import pytest
from google.rpc import error_details_pb2
from grpc_health.v1 import health_pb2
from grpc_health.v1.health_pb2_grpc import HealthStub
from grpc_status import rpc_status

import tileframework as tf
from tileframework.service import connection, pings

SERVING = health_pb2.HealthCheckResponse.SERVING


def test_a_client_gives_up_on_a_server_that_falls_silent(service, monkeypatch):
    monkeypatch.setattr(connection, "CLIENT_PING_SECONDS", 1)
    monkeypatch.setattr(pings, "PING_TIMEOUT_SECONDS", 1)
    server = psutil.Process(service.process.pid)
    with tf.Client(service.address, timeout=30) as client:
        assert client.count("square_fence", 8) == 25
        server.suspend()
        try:
            os.waitid(os.P_PID, server.pid, os.WSTOPPED)  # Until every thread has stopped.
            with pytest.raises(tf.UnavailableError):
                client.count("square_fence", 8)
        finally:
            server.resume()


def test_a_client_may_ping_with_or_without_a_call(service):
    options = [*pings.ping_options(1), ("grpc.keepalive_permit_without_calls", 1)]
    options.append(("grpc.use_local_subchannel_pool", 1))
    with (
        grpc.insecure_channel(service.address, options) as busy,
        grpc.insecure_channel(service.address, options) as idle,
    ):
        watch = HealthStub(busy).Watch(health_pb2.HealthCheckRequest())
        assert next(watch).status == SERVING
        HealthStub(idle).Check(health_pb2.HealthCheckRequest())
        states = SimpleQueue()
        idle.subscribe(states.put)
        time.sleep(6)  # By default, gRPC hangs up on the fourth ping.
        assert watch.is_active()
        assert (states.get(), states.qsize()) == (grpc.ChannelConnectivity.READY, 0)
        idle.unsubscribe(states.put)


@pytest.mark.parametrize("timeout", [math.inf, 1e10, 10**400, 1e8, 8e7])
def test_a_timeout_too_long_to_carry_is_none(service, timeout):
    with tf.Client(service.address, timeout=timeout) as client:
        assert client.terms("square_fence", 4) == [1, 1, 1, 2, 4]


def test_a_timeout_must_be_a_number(service):
    with pytest.raises(tf.InvalidInputError, match="timeout"):
        tf.Client(service.address, timeout=math.nan)


@pytest.mark.parametrize(
    ("path", "requests"),
    [
        ("tileframework.v1.TilingService/Count", [b"\x12\x01\xff"]),
        ("tileframework.v1.TilingService/Count", []),
        ("tileframework.v1.TilingService/StreamTerms", [b"\x0a\x03\x0a\x01\xff"]),
        ("tileframework.v1.PluginService/GetPlugin", [b"\x0a\x05cut"]),
        ("tileframework.v1.BatchService/SubmitBatch", [b"", b"\x0a\x01\xff"]),
        ("grpc.health.v1.Health/Check", [b"\x0a\x01\xff"]),
        ("grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo", [b"\x0a\x01\xff"]),
    ],
)
def test_a_malformed_request_is_the_callers_error(service, channel, path, requests):
    before = len(service.log())
    call = channel.stream_stream(f"/{path}")(iter(requests))
    assert call.code() == grpc.StatusCode.INVALID_ARGUMENT
    info = error_details_pb2.ErrorInfo()
    assert rpc_status.from_call(call).details[0].Unpack(info) and info.reason == "INVALID_INPUT"
    assert "Traceback" not in service.log()[before:]


@pytest.mark.skipif(not hasattr(health_pb2, "HealthListRequest"), reason="a later gRPC added it")
def test_the_health_service_lists_what_it_knows(channel):
    statuses = HealthStub(channel).List(health_pb2.HealthListRequest()).statuses
    assert {"", "tileframework.v1.BatchService"} < set(statuses)
    assert {answer.status for answer in statuses.values()} == {SERVING}
