"""Plugins registered at run time."""

from concurrent.futures import ThreadPoolExecutor

import gmpy2
import pytest
from support.command import run
from support.released import as_released
from support.service import finished_values, running_service

import tileframework as tf
from tileframework.v1.plugin_service_pb2 import GetPluginRequest, ListPluginsRequest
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


@pytest.mark.parametrize(
    "body",
    [
        {"expression": "fixed domino", "board": {"kind": "strip", "rows": "k"}},
        {
            "tiles": [{"kind": "polyomino", "picture": "XX/XX", "turning": "one-sided"}],
            "board": {"kind": "strip", "rows": "k", "missing": [[1, "-k"]]},
        },
        {
            "tiles": [{"kind": "square"}],
            "avoiding": ["SS"],
            "overlapping": True,
            "overhanging": True,
        },
    ],
)
def test_all_of_a_definition_crosses_the_wire(client, channel, body):
    bindings = {"let": {"F": "square"}, "triangles": {"T": {"tiles": "square", "mark": "S"}}}
    statement = {
        "name": "It",
        "claims": [{"claim": "F(n) = T(n,n)", "where": "n >= 0", **bindings}],
        "bijections": [{"tiles": "square_fence", "onto": "square + domino", "boards": 2}],
    }
    parameters = ["j", {"name": "k", "min": 0, "default": "2"}]
    definition = tf.PluginDefinition(
        name="all", parameters=parameters, statements=[statement], **body
    )
    checked = client.register_plugin(definition, check=True)
    assert (checked.definition, checked.families[0].defaults) == (definition, {"k": "2"})
    with pytest.raises(tf.NotFoundError):
        client.plugin("all")
    assert client.register_plugin(definition) == client.plugin("ALL") == checked
    sent = PluginServiceStub(channel).GetPlugin(GetPluginRequest(name="all")).plugin.definition
    seen = as_released(sent)
    assert (list(seen.parameters), bool(seen.tiles)) == (["j", "k"], not seen.expression)
    client.remove_plugin("all")


def test_replacing_is_one_step_and_alters_no_batch(client):
    versions = [{"name": "changing", "expression": f"{colors}*square"} for colors in (2, 3)]
    client.register_plugin(versions[0], replace=True)
    batch = client.submit_batch([{"tiles": "changing", "n": 5}])
    with ThreadPoolExecutor(1) as pool:
        counts = pool.map(lambda _: client.count("changing", 1), range(30))
        for version in versions * 3:
            client.register_plugin(version, replace=True)
        assert set(counts) <= {2, 3}
    assert (client.count("changing", 1), finished_values(client, batch.id)) == (3, [32])
    client.remove_plugin("changing")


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
