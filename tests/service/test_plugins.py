"""Plugins registered at run time."""

import gmpy2
import pytest
from support.command import run
from support.service import running_service

import tileframework as tf
from tileframework.v1.plugin_service_pb2 import ListPluginsRequest
from tileframework.v1.plugin_service_pb2_grpc import PluginServiceStub

STRIPS = {
    "name": "strips",
    "description": "Robert'); DROP TABLE plugins; --",
    "parameters": ["w"],
    "tiles": [{"kind": "square"}, {"width": "w + 1", "kind": "omino"}],
}


def test_a_plugin_works_at_once_until_it_is_removed(client):
    plugin = client.register_plugin(STRIPS)
    assert (plugin.origin, plugin.description) == ("registered", STRIPS["description"])
    assert client.count("strips(1)", 90) == gmpy2.fib(91)
    assert client.derive("strips(2)").denominator == (1, -1, 0, -1)
    assert client.register_plugin(STRIPS) == plugin
    with pytest.raises(tf.AlreadyExistsError):
        client.register_plugin(STRIPS | {"description": "other"})
    assert plugin in client.plugins()
    client.remove_plugin("strips")
    with pytest.raises(tf.InvalidInputError, match="unknown family"):
        client.count("strips(1)", 90)


def test_an_invalid_definition_changes_nothing(client):
    before = client.plugins()
    for expression in ("omino(q)", "__import__('os')", "fence(1, -1)"):
        with pytest.raises(tf.InvalidInputError):
            client.register_plugin({"name": "bad", "parameters": ["w"], "expression": expression})
    assert client.plugins() == before


def test_plugins_come_in_pages(channel, client):
    stub, names, token = PluginServiceStub(channel), [], ""
    while token or not names:
        page = stub.ListPlugins(ListPluginsRequest(page_size=2, page_token=token))
        assert 1 <= len(page.plugins) <= 2
        names, token = names + [plugin.name for plugin in page.plugins], page.next_page_token
    assert names == [plugin.name for plugin in client.plugins()]


def test_a_server_and_local_commands_share_a_data_folder(tmp_path):
    local = tf.Local(data_dir=tmp_path)
    local.register_plugin(STRIPS)
    with running_service(data_dir=tmp_path) as service, tf.Client(service.address) as client:
        assert client.plugin("strips") == local.plugin("strips")
        client.register_plugin({"name": "pair", "expression": "2*square"})
        assert local.count("pair", 10) == 1024
        refusal = run("plugins", "remove", "pair", "--data-dir", tmp_path, status=2)
        assert "--server" in refusal.stderr
        service.process.kill()
    local.remove_plugin("strips")
    assert [p.name for p in local.plugins() if p.origin == "registered"] == ["pair"]
