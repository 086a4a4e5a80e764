"""Plugins found through real entry points."""

import subprocess
import sys

import pytest
from support.command import ROOT, run, run_json
from support.service import eventually, finished_values, running_service

import tileframework as tf

FAMILY = """
import tileframework as tf

class Mine(tf.Family):
    name = {name!r}

    def tiles(self):
        return {tiles}

@tf.hookimpl
def {hook}():
    return [Mine]
"""

SUBCLASSES = """
import tileframework as tf

class Noted(tf.Fence):
    default_symbol = "N"
    notes: list[str] = ["mine"]

class Widened(tf.Omino):
    @property
    def pattern(self):
        return (self.width + 1,)

class Mine(tf.Family):
    name = "subclassed"
    board: int = 1

    def tiles(self):
        return [tf.Square(), Noted(width=self.board, gap=1), Widened(width=1)]

@tf.hookimpl
def tileframework_families():
    return [Mine]
"""

NEWCOMER = """
import tileframework as tf

class Tromino(tf.Family):
    name = "tromino"

    def tiles(self):
        return [tf.Omino(width=3, colors=5)]

class Pair(Tromino):
    name = "pair"

@tf.hookimpl
def tileframework_families():
    return [Tromino, Pair]
"""

STATEMENTS = """
@tf.hookimpl
def tileframework_statements():
    claim = tf.Claim(claim="a(n) = 5^n", let={"a": "nowhere"})
    return [tf.Statement(name="Wrong", claims=[claim])]
"""


def family(name, tiles="[tf.Square(colors=5)]", hook="tileframework_families"):
    return FAMILY.format(name=name, tiles=tiles, hook=hook)


PLUGINS = {
    "a_raises": ("raise RuntimeError('no luck')", "RuntimeError: no luck"),
    "a_exits": ("raise SystemExit(7)", "SystemExit: 7"),
    "a_misspelt": (family("lost", hook="tileframework_familys"), "tileframework_familys"),
    "a_clashes": (family("square"), "square is already provided by builtin"),
    "a_unnamed": (family("Not A Name"), "needs a name in lower case"),
    "fails_late": (family("late", tiles="[][0]"), ""),
    "refuses": (family("picky", tiles="int('odd')"), ""),
    "subsets": (family("subsets", tiles="[tf.Square(colors=3)]"), ""),
    "subclasses": (SUBCLASSES, ""),
    "newcomer": (NEWCOMER, ""),
    "misstates": (family("stated") + STATEMENTS, "Wrong: let.a: unknown family 'nowhere'"),
    "sound": (family("five"), ""),
}


@pytest.fixture(scope="module")
def env(tmp_path_factory):
    """An environment in which each of PLUGINS is installed."""
    site = tmp_path_factory.mktemp("site")
    record = site / "others-1.0.dist-info"
    record.mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: others\nVersion: 1.0\n")
    entries = [f"{name} = {name}" for name in PLUGINS] + ["fence_1_1 = sound"]
    (record / "entry_points.txt").write_text("\n".join(["[tileframework]", *entries]))
    for name, (source, _) in PLUGINS.items():
        (site / f"{name}.py").write_text(source)
    return {"PYTHONPATH": str(site)}


def test_broken_plugins_are_listed_with_the_reason(env):
    problems = {p["name"]: p["problem"] for p in run_json("plugins", "list", env=env)["plugins"]}
    for name, (_, reason) in PLUGINS.items():
        assert reason in problems[name]
        assert bool(reason) == bool(problems[name])
    assert "another plugin is already called fence_1_1" in problems.values()
    assert "broken: RuntimeError: no luck" in run("plugins", "list", env=env).stdout


def test_broken_plugins_stop_nothing_else(env):
    assert run("count", "five + square_fence", 2, env=env).stdout == "36\n"


def test_an_installed_plugin_keeps_a_name_that_was_bundled_later(env):
    assert run("count", "subsets + trominoes + tetromino(I)", 4, env=env).stdout == "112\n"


@pytest.fixture(scope="module")
def service(env, tmp_path_factory):
    """A server that starts with these plugins, after `tromino` was registered without them."""
    folder = tmp_path_factory.mktemp("data")
    tf.Local(data_dir=folder).register_plugin({"name": "tromino", "expression": "2*omino(3)"})
    with running_service(env=env, data_dir=folder) as running:
        yield running


@pytest.fixture
def client(service):
    with tf.Client(service.address) as connected:
        yield connected


def test_a_registered_plugin_keeps_its_name_and_the_newcomer_is_reported(client):
    assert (client.count("tromino", 6), client.count("pair", 6)) == (4, 25)
    newcomer = client.plugin("newcomer")
    assert newcomer.problem == "the name tromino is held by a registered plugin"
    assert ([family.name for family in newcomer.families], newcomer.version) == (["pair"], "1.0")


def test_a_familys_own_fault_is_internal_but_its_validation_is_the_callers(service, client):
    with pytest.raises(tf.TileframeworkError, match="late: its plugin failed: IndexError") as fault:
        client.count("late", 2)
    assert fault.value.reason == "INTERNAL"
    assert "fails_late.py" in eventually(service.log)
    for expression in "picky", "subclassed(0)", "subclassed(1/2)":
        with pytest.raises(tf.InvalidInputError):
            client.count(expression, 2)


def test_subclassed_tiles_count_the_same_everywhere(client):
    plain = tf.derive("square + N=fence(1,1) + R=shape(2)")
    assert client.derive("subclassed") == plain
    assert client.plugin("subclasses").families[0].defaults == {"board": "1"}
    batch = client.submit_batch([{"tiles": "subclassed", "n": 9}])
    assert finished_values(client, batch.id) == [tf.count("square + fence(1,1) + domino", 9)]


def test_the_example_plugin_installs_and_passes_its_own_test(tmp_path):
    example, env = ROOT / "examples/plugin", {"PYTHONPATH": str(tmp_path)}
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-index", "--no-build-isolation"]
    subprocess.run([*pip, "--target", tmp_path, example], check=True)
    assert "ominoes_up_to(k)" in run("plugins", "show", "ominoes", env=env).stdout
    assert "max_tiles" in run("count", "ominoes_up_to(10^9)", 3, env=env, status=3).stderr
    own_test = [
        sys.executable,
        "-m",
        "pytest",
        "-q",
        "-p",
        "no:cacheprovider",
        example / "test_ominoes.py",
    ]
    subprocess.run(own_test, check=True, env=env)
