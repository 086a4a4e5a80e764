"""Plugins found through real entry points."""

import subprocess
import sys

import pytest
from support.command import ROOT, run, run_json

import tileframework as tf
from tileframework.model.base import validated
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.registry import Registry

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


def family(name, tiles="[tf.Square(colors=5)]", hook="tileframework_families"):
    return FAMILY.format(name=name, tiles=tiles, hook=hook)


PLUGINS = {
    "a_raises": ("raise RuntimeError('no luck')", "RuntimeError: no luck"),
    "a_exits": ("raise SystemExit(7)", "SystemExit: 7"),
    "a_misspelt": (family("lost", hook="tileframework_familys"), "tileframework_familys"),
    "a_clashes": (family("square"), "square is already provided by builtin"),
    "a_unnamed": (family("Not A Name"), "needs a name in lower case"),
    "fails_late": (family("late", tiles="1 / 0"), ""),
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


def test_a_family_that_fails_when_used_gets_a_clear_error(env):
    assert (
        "late: its plugin failed: ZeroDivisionError"
        in run("count", "late", 2, env=env, status=5).stderr
    )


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


def define(**fields):
    definition = validated(
        PluginDefinition, {"name": "mine", "parameters": ["m", "copy"], **fields}
    )
    assert Registry().admits(definition, tf.Limits())
    return Registry([definition])


@pytest.mark.parametrize(
    "body",
    [
        {"expression": "copy*square + (1, m-1)-fence"},
        {
            "tiles": [
                {"kind": "square", "colors": "copy"},
                {"kind": "Fence", "width": 1, "gap": "m - 1"},
            ]
        },
    ],
)
def test_a_definition_does_arithmetic_on_its_parameters(body):
    registry = define(**body)
    expected = (tf.Square(colors=2, symbol="S"), tf.Fence(width=1, gap=4, symbol="F"))
    assert registry.resolve("mine(5, copy=2)", tf.Limits()).tiles == expected
    with pytest.raises(tf.InvalidInputError, match=r"^mine\(0,1\): .*gap.* must be 0 or more"):
        registry.resolve("mine(0,1)", tf.Limits())


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({}, "either expression or tiles"),
        ({"expression": "fence(m, -1)"}, "the gap must be 0 or more"),
        ({"expression": "fence(m)"}, "g is missing"),
        ({"expression": "fence(1, k)"}, "'k' is not a parameter"),
        ({"expression": "mine(m, m)"}, "unknown family 'mine'"),
        ({"expression": "omino(__import__('os'))"}, "not a parameter"),
        ({"tiles": [{"kind": "omino", "widht": "m"}]}, "did you mean width"),
        ({"tiles": [{"kind": "fence", "width": "m", "gap": -1}]}, "gap: must be 0 or more"),
        ({"name": "square_fence", "expression": "square"}, "taken by the plugin fence_1_1"),
        ({"name": "squares", "expression": "domino"}, "already stands for square"),
        ({"name": "no; name", "expression": "square"}, "must be a letter"),
    ],
)
def test_an_unsound_definition_is_refused(fields, message):
    with pytest.raises(tf.InvalidInputError, match=message):
        define(**fields)
