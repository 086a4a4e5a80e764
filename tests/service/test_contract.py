"""The protos, the queries and the manual say the same."""

from typing import get_args

import pytest
from pydantic import BaseModel
from support.command import ROOT, run

from tileframework.jobs.records import Batch
from tileframework.model.tiles import KINDS, TileSet
from tileframework.queries.catalog import QUERIES, query_type
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.info import PluginInfo
from tileframework.service import rpcs
from tileframework.service.messages import all_fields, given_fields, to_message
from tileframework.service.settings import Settings
from tileframework.v1 import batch_service_pb2, counts_pb2, plugin_service_pb2, tiles_pb2

METHODS = rpcs.TILING_SERVICE.methods_by_name
FILLED_BY_THE_SERVER = {"gathered"}


def models_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [] if annotation in (TileSet, PluginDefinition) else [annotation]
    return [model for argument in get_args(annotation) for model in models_in(argument)]


def assert_mirrors(message, model, *, in_order):
    names = [name for name in model.model_fields if name not in FILLED_BY_THE_SERVER]
    arrange = list if in_order else sorted
    assert arrange(field.name for field in message.fields) == arrange(names), message.name
    for field in message.fields:
        for nested in models_in(model.model_fields[field.name].annotation):
            kind = field.message_type
            if kind.GetOptions().map_entry:
                kind = kind.fields_by_name["value"].message_type
            assert_mirrors(kind, nested, in_order=in_order)


def test_every_query_has_a_call():
    assert set(rpcs.RPC_OF_QUERY) == set(QUERIES)


@pytest.mark.parametrize(("name", "rpc"), rpcs.RPC_OF_QUERY.items())
def test_messages_mirror_their_query_and_its_result(name, rpc):
    query = query_type(name)
    assert_mirrors(METHODS[rpc].input_type, query, in_order=False)
    assert_mirrors(METHODS[rpc].output_type, query.result, in_order=True)


def test_the_other_messages_mirror_their_models():
    assert_mirrors(METHODS["StreamCount"].input_type, query_type("count"), in_order=False)
    assert_mirrors(plugin_service_pb2.Plugin.DESCRIPTOR, PluginInfo, in_order=True)
    assert_mirrors(batch_service_pb2.Batch.DESCRIPTOR, Batch, in_order=True)
    tile_fields = {name for kind in KINDS.values() for name in kind.model_fields}
    assert set(tiles_pb2.Tile.DESCRIPTOR.fields_by_name) == tile_fields


def test_a_batch_item_can_be_the_request_of_any_call():
    choices = batch_service_pb2.BatchItem.DESCRIPTOR.oneofs_by_name["query"].fields
    typed = {field.name: field.message_type for field in choices if field.message_type}
    assert typed == {name: METHODS[rpc].input_type for name, rpc in rpcs.RPC_OF_QUERY.items()}


def test_a_request_keeps_only_what_is_set_and_a_response_has_every_field():
    fields = {"tile_set": {"tiles": [{"kind": "omino", "width": "3"}]}, "page_size": "7"}
    request = to_message(counts_pb2.ListMetatilesRequest, fields)
    assert request.tile_set.tiles[0].kind == tiles_pb2.TILE_KIND_OMINO
    assert given_fields(request) == fields | {"page_size": 7}
    response = all_fields(counts_pb2.DeriveResponse(metatiles=[{"tiles": {"S": 1, "F": 2}}]))
    assert (response["finite"], response["families"], response["recurrence"]) == (False, [], None)
    assert list(response["metatiles"][0]["tiles"].items()) == [("F", 2), ("S", 1)]


def test_every_rpc_is_in_the_manual():
    page = (ROOT / "docs/grpc.md").read_text()
    services = rpcs.TILING_SERVICE, rpcs.PLUGIN_SERVICE, rpcs.BATCH_SERVICE
    assert [m.name for s in services for m in s.methods if f"`{m.name}`" not in page] == []


def test_every_setting_is_a_flag_and_is_in_the_manual():
    flags = [f"--{name.replace('_', '-')}" for name in Settings.model_fields]
    page, usage = (ROOT / "docs/service.md").read_text(), run("serve", "--help").stdout
    assert [flag for flag in flags if f"`{flag}`" not in page or flag not in usage.split()] == []
