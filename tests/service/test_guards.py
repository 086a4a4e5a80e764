"""Tokens, TLS, metrics, and the settings that a server refuses."""

from http.client import HTTPConnection

import grpc
import pytest
from grpc_health.v1.health_pb2 import HealthCheckRequest, HealthCheckResponse
from grpc_health.v1.health_pb2_grpc import HealthStub
from grpc_reflection.v1alpha import reflection_pb2
from support.command import run
from support.service import eventually, free_port, running_service

import tileframework as tf
from tileframework.service import rpcs
from tileframework.service.secrets import new_identity
from tileframework.service.settings import read_settings

SERVICES = [
    rpcs.TILING_SERVICE,
    rpcs.PLUGIN_SERVICE,
    rpcs.BATCH_SERVICE,
    *reflection_pb2.DESCRIPTOR.services_by_name.values(),
]


def test_tokens_over_tls_guard_every_rpc_but_health(tmp_path):
    pem, tokens, metrics = tmp_path / "tls.pem", tmp_path / "tokens", f"127.0.0.1:{free_port()}"
    pem.write_bytes(new_identity())
    tokens.write_text("first-secret\r\n\r\nsecond-secret\r\n", encoding="utf-8-sig")
    flags = "--tls-cert", pem, "--tls-key", pem, "--token-file", tokens, "--metrics", metrics
    with running_service(*flags, env={"TILEFRAMEWORK_TOKEN": "third-secret"}) as service:
        address = service.address.replace("127.0.0.1", "localhost")
        paths = [f"/{s.full_name}/{method.name}" for s in SERVICES for method in s.methods]
        with grpc.secure_channel(
            address, grpc.ssl_channel_credentials(pem.read_bytes())
        ) as channel:
            for path in paths:
                for header in (None, "Bearer wrong-secret", "Bearer ", "first-secret"):
                    metadata = [("authorization", header)] if header else []
                    call = channel.stream_stream(path)(iter([b""]), metadata=metadata)
                    assert call.code() == grpc.StatusCode.UNAUTHENTICATED, path
            health = HealthStub(channel).Check(HealthCheckRequest())
            assert health.status == HealthCheckResponse.SERVING

        for token in ("first-secret", "second-secret", "third-secret"):
            with tf.Client(address, token, pem) as client:
                assert client.count("square_fence", 8) == 25
        with tf.Client(address, "first-secret") as plain, pytest.raises(tf.UnavailableError):
            plain.count("square_fence", 8)
        count = "count", "square_fence", 8, "--server", address, "--tls-ca", pem
        assert run(*count, "--token", "first-secret").stdout == "25\n"
        assert "--token" in run(*count, status=4).stderr

        eventually(lambda: service.log().count('"Count", "code": "OK"') == 4)
        assert "secret" not in service.log()
        scraper = HTTPConnection(metrics)
        scraper.request("GET", "/metrics")
        assert (
            b'tileframework_calls_total{code="OK",method="Count"} 4.0'
            in scraper.getresponse().read()
        )


@pytest.mark.parametrize(
    ("flags", "advice"),
    [
        ({"listen": "0.0.0.0:50051"}, "--allow-anonymous"),
        ({"listen": "[::]:50051"}, "--allow-anonymous"),
        ({"listen": "localhost.example:50051"}, "--allow-anonymous"),
        ({"listen": "50051"}, "HOST:PORT"),
        ({"tls_cert": "cert.pem"}, "--tls-key"),
        ({"scheduler": "tcp://scheduler.example:8786"}, "tls://"),
        ({"scheduler": "tls://scheduler.example:8786"}, "--scheduler-ca"),
        ({"scheduler": "tcp://127.0.0.1:8786", "scheduler_ca": "ca.pem"}, "tls://"),
        ({"workers": "0"}, "workers"),
        ({"worker_memory": "1000"}, "worker_memory"),
    ],
)
def test_unsafe_or_senseless_settings_are_refused(flags, advice):
    with pytest.raises(tf.InvalidInputError, match=advice):
        read_settings(**flags)


def test_settings_come_from_variables_and_then_flags(monkeypatch):
    assert str(read_settings().listen) == "127.0.0.1:50051"
    variables = {"LISTEN": "0.0.0.0:9", "ALLOW_ANONYMOUS": "true", "WORKERS": "3", "QUEUE": "4"}
    for name, value in variables.items():
        monkeypatch.setenv(f"TILEFRAMEWORK_{name}", value)
    settings = read_settings(workers="5", queue=None)
    assert (str(settings.listen), settings.workers, settings.queue) == ("0.0.0.0:9", 5, 4)
