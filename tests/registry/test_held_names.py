"""Plugins that release 0.1.0 stored keep their names and their counts."""

import sqlite3
from contextlib import closing

import pytest
from support.command import ROOT

import tileframework as tf
from tileframework.jobs.disk.folder import DATABASE_NAME

# At n = 6, as that release counted them.
RELEASED_COUNTS = {
    "tromino": 4,
    "trominoes": 4,
    "Tromino tiles + square": 13,
    "subsets(1,3)": 97,
    "subsets(1..2)": 43,
    "polyominoes": 729,
    "fixed domino": 125,
    "fixed-dominoes": 125,
    "square on circle": 117649,
    "domino + square on circle": 129949,
    "dimers": 1771561,
    "domino, overlapping": 4970629,
    "keywords(2,3)": 214,
    "commas(2)": 8,
    "exponent(3)": 66453988,
    "listed(2)": 1050601,
}


@pytest.fixture
def local(tmp_path):
    with closing(sqlite3.connect(tmp_path / DATABASE_NAME)) as database:
        database.executescript((ROOT / "tests/fixtures/version-1-plugins.sql").read_text("utf-8"))
    return tf.Local(data_dir=tmp_path)


def test_no_count_changes(local):
    assert {text: local.count(text, 6) for text in RELEASED_COUNTS} == RELEASED_COUNTS
    local.register_plugin({"name": "another", "expression": "square"})
    assert {text: local.count(text, 6) for text in RELEASED_COUNTS} == RELEASED_COUNTS


def test_only_the_one_name_is_shadowed(local):
    assert local.count("square + tetromino(I) + monomer + polyomino(XX)", 2) == 5
    assert local.count("fixed square + fixed omino(2) on line", 6) == 13
    assert local.count("tromino + 0*square on line", 6) == 4
    plugins = {plugin.name: plugin for plugin in local.plugins()}
    assert [plugin.problem for plugin in plugins.values() if plugin.problem] == []
    assert plugins["subsets"].origin == plugins["polyominoes"].origin == "registered"
    provided = [family.name for family in plugins["polyominoes#2"].families]
    assert provided == ["rectangle", "polyomino", "tetromino", "pentomino"]


def test_removing_a_plugin_frees_its_name_and_it_can_be_taken_again(local):
    definition = local.plugin("tromino").definition
    local.remove_plugin("tromino")
    assert local.count("tromino", 6) == 1
    local.register_plugin(definition)
    assert local.count("tromino", 6) == 4


def test_a_stored_comb_is_read_afresh_only_when_it_is_replaced(local):
    same = {"name": "commas", "parameters": ["t"], "expression": "square + (1,2,t)-comb"}
    assert local.register_plugin(same).definition == tf.PluginDefinition(**same)
    assert local.count("commas(2)", 6) == 8
    local.register_plugin(same, replace=True)
    assert local.count("commas(2)", 6) == 3
