"""A client and a server of different releases never answer another question than was asked."""

from concurrent.futures import ThreadPoolExecutor

import grpc
import pytest
from google.protobuf import descriptor_pb2, descriptor_pool
from google.protobuf.message_factory import GetMessageClass
from grpc_health.v1 import health, health_pb2_grpc
from support.command import ROOT

import tileframework as tf
from tileframework.service import rpcs
from tileframework.service.versions import FIRST_RELEASE, newer_part
from tileframework.v1.batch_service_pb2 import SubmitBatchRequest
from tileframework.v1.batch_service_pb2_grpc import BatchServiceStub
from tileframework.v1.counts_pb2 import CountRequest, CountResponse
from tileframework.v1.plugin_service_pb2 import RegisterPluginRequest
from tileframework.v1.plugin_service_pb2_grpc import PluginServiceStub
from tileframework.v1.tiling_service_pb2_grpc import TilingServiceStub

SERVICES = rpcs.TILING_SERVICE, rpcs.PLUGIN_SERVICE, rpcs.BATCH_SERVICE
FIELD_999 = b"\xb8\x3e\x01"

RELEASED = descriptor_pool.DescriptorPool()
_image = (ROOT / "tests/release/0.1.0.binpb").read_bytes()
for _file in descriptor_pb2.FileDescriptorSet.FromString(_image).file:
    RELEASED.Add(_file)


def one_field_each(descriptor, within=()):
    """For each field at any depth, the arguments of a message that sets just that one."""
    for field in descriptor.fields:
        kind, is_map = field.message_type, False
        if kind and (is_map := kind.GetOptions().map_entry):
            kind = kind.fields_by_name["value"].message_type
            kind_of_value = field.message_type.fields_by_name["value"]
        else:
            kind_of_value = field
        if kind:
            values = [{}, *([] if kind in within else one_field_each(kind, (*within, kind)))]
        else:
            values = [{str: "1", bytes: b"1", bool: True}.get(type_of(kind_of_value), 1)]
        for value in values:
            yield {field.name: {"a": value} if is_map else [value] if field.is_repeated else value}


def type_of(field):
    types = {field.TYPE_STRING: str, field.TYPE_BYTES: bytes, field.TYPE_BOOL: bool}
    return types.get(field.type, int)


def test_a_request_is_newer_exactly_when_the_first_release_would_drop_some_of_it():
    verdicts = set()
    for service in SERVICES:
        for released in RELEASED.FindServiceByName(service.full_name).methods:
            kind = service.methods_by_name[released.name].input_type
            assert kind.name in FIRST_RELEASE
            for arguments in one_field_each(kind):
                request = GetMessageClass(kind)(**arguments)
                read = GetMessageClass(released.input_type).FromString(request.SerializeToString())
                read.DiscardUnknownFields()
                loses = read.ByteSize() < request.ByteSize()
                assert bool(newer_part(request)) == loses, (kind.name, arguments)
                verdicts.add(loses)
    assert verdicts == {True, False}


@pytest.fixture
def first_release():
    """A server with the first release's health service, and a list of the calls that reach it."""
    reached = []

    class Anything(grpc.GenericRpcHandler):
        def service(self, details):
            reached.append(details.method.rpartition("/")[2])
            response = CountResponse(value="7").SerializeToString()
            is_count = reached[-1] == "Count"
            return grpc.unary_unary_rpc_method_handler(lambda *_: response) if is_count else None

    server = grpc.server(ThreadPoolExecutor(2))
    health_pb2_grpc.add_HealthServicer_to_server(health.HealthServicer(), server)
    server.add_generic_rpc_handlers([Anything()])
    port = server.add_insecure_port("127.0.0.1:0")
    server.start()
    with tf.Client(f"127.0.0.1:{port}") as client:
        yield client, reached
    server.stop(0).wait()


def test_a_client_sends_the_first_release_only_what_it_knows(first_release):
    client, reached = first_release
    circle = {"tiles": [{"kind": "domino"}], "board": {"kind": "circle"}}
    for ask in (
        lambda: client.count(circle, 4),
        lambda: client.terms(circle, 4),
        lambda: client.register_plugin({"name": "mine", **circle}),
    ):
        with pytest.raises(tf.PreconditionError, match=r"too old to know \w+\.\w+"):
            ask()
    assert reached == []
    assert client.count([tf.Square(), tf.Fence(width=1, gap=1)], 4, by="tiles", mod=9) == 7
    with pytest.raises(tf.UnavailableError, match="older release"):
        client.plugins()


def test_a_server_refuses_a_field_that_it_does_not_know_and_changes_nothing(channel, client):
    count = CountRequest(tile_set={"tiles": [{"kind": "TILE_KIND_SQUARE"}]}, n="3")
    count.tile_set.tiles[0].MergeFromString(FIELD_999)
    register = RegisterPluginRequest(definition={"name": "later", "expression": "square"})
    register.MergeFromString(FIELD_999)
    items = [{"json": '{"tiles": "square", "n": 1}'}]
    upload = [SubmitBatchRequest(items=items), SubmitBatchRequest(items=items, last=True)]
    upload[1].items[0].MergeFromString(FIELD_999)

    before = [batch.id for batch in client.batches()]
    for call, message in (
        (TilingServiceStub(channel).Count.future(count), "Tile"),
        (PluginServiceStub(channel).RegisterPlugin.future(register), "RegisterPluginRequest"),
        (BatchServiceStub(channel).SubmitBatch.future(iter(upload)), "BatchItem"),
    ):
        assert call.code() == grpc.StatusCode.INVALID_ARGUMENT
        assert f"field 999 of {message};" in call.details()
    assert [batch.id for batch in client.batches()] == before
    assert "later" not in [plugin.name for plugin in client.plugins()]


def test_defaults_that_are_written_out_are_no_unknown_fields(channel):
    request = CountRequest(tile_set={"expression": "square_fence"}, n="8").SerializeToString()
    count = channel.unary_unary("/tileframework.v1.TilingService/Count")
    assert CountResponse.FromString(count(request + b"\x18\x00\x22\x00")).value == "25"
