"""Plugins as data."""

import json

import pytest
from support.command import app
from typer.testing import CliRunner

import tileframework as tf
from tileframework.model.base import validated
from tileframework.registry.registry import Registry

LIMITS = tf.Limits()
SQUARE, DOMINO = {"kind": "square"}, {"kind": "domino"}


def define(**fields):
    """What expressions stand for, once this plugin is registered."""
    given = {"name": "mine", "parameters": ["m", "copy"], **fields}
    definition = validated(tf.PluginDefinition, given)
    assert Registry().admits(definition, LIMITS)
    registry = Registry([definition])
    return lambda text: registry.resolve(text, LIMITS)


def plain(text):
    return Registry().resolve(text, LIMITS)


@pytest.fixture
def local(tmp_path):
    return tf.Local(data_dir=tmp_path / "data")


@pytest.mark.parametrize(
    "body",
    [
        {"expression": "copy*square + (1, m-1)-fence"},
        {"tiles": [SQUARE | {"colors": "copy"}, {"kind": "Fence", "width": 1, "gap": "m - 1"}]},
    ],
)
def test_a_definition_does_arithmetic_on_its_parameters(body):
    resolve = define(**body)
    assert resolve("mine(5, copy=2)") == plain("2*square + fence(1,4)")
    assert resolve("mine(5, 0)") == plain("fence(1,4)")
    with pytest.raises(tf.InvalidInputError, match=r"^mine\(0,1\): .*gap.* must be 0 or more"):
        resolve("mine(0,1)")


def test_a_range_of_large_families_is_refused_before_it_is_written_out():
    resolve = define(expression="omino(m..m+899)")
    with pytest.raises(tf.LimitExceededError, match="at least 1,800 tiles"):
        resolve("mine(1..1000, 0)")


def test_parameters_have_bounds_and_defaults():
    parameters = [{"name": "k", "min": 1, "max": 9}, {"name": "w", "min": "1/2", "default": 1}]
    resolve = define(parameters=parameters, expression="fence(w, 1..k)")
    assert resolve("mine(2)") == plain("fence(1,1) + fence(1,2)")
    assert resolve("mine(1, 1/2)") == plain("fence(1/2,1)")
    for text, message in [("mine(10)", "k must be from 1 to 9"), ("mine(1,1/3)", "1/2 or more")]:
        with pytest.raises(tf.InvalidInputError, match=message):
            resolve(text)


@pytest.mark.parametrize(
    "body",
    [
        {"expression": "fixed tromino(L) on strip(m) missing (m, -copy)"},
        {
            "expression": "fixed tromino(L) missing (m, -copy)",
            "board": "strip(m)",
        },
        {
            "tiles": [{"kind": "polyomino", "picture": "XX/X.", "symbol": "L", "turning": "Fixed"}],
            "board": {"kind": "strip", "rows": "m", "missing": [["m", "-copy"]]},
        },
    ],
)
def test_a_family_states_its_board_for_the_whole_expression(body):
    resolve = define(**body)
    expected = plain("tetrominoes + fixed tromino(L) on strip(3) missing (3,-1), (1,1)")
    assert resolve("tetrominoes + mine(3,1) missing (1,1)") == expected
    assert resolve("tetrominoes + mine(3,1) on strip(3) missing (1,1)") == expected
    for text, message in [
        ("mine(3,1) on circle(3)", "mine(3,1) is on strip(3), but the expression is on circle(3)"),
        ("mine(3,1) + mine(2,1)", "mine(2,1) is on strip(2), but mine(3,1) is on strip(3)"),
        ("one_sided mine(3,1)", "its tiles are fixed"),
    ]:
        with pytest.raises(tf.InvalidInputError) as error:
            resolve(text)
        assert message in error.value.message


def test_a_family_without_a_board_sees_the_one_that_it_is_put_on():
    resolve = define(parameters=[], expression="square + trominoes")
    assert resolve("mine") == plain("square + tromino(I)")
    assert resolve("mine on strip(2)") == plain("square + trominoes on strip(2)")


@pytest.mark.parametrize(
    "body",
    [
        {"expression": "copy*square + domino avoiding DD, SDS"},
        {"tiles": [SQUARE | {"colors": "copy"}, DOMINO], "avoiding": ["DD", "SDS"]},
    ],
)
def test_a_familys_words_follow_its_symbols(body):
    resolve = define(**body)
    assert resolve("domino + mine(1,1) avoiding D1S").avoiding == ("D2D2", "SD2S", "D1S")
    assert resolve("D=square + mine(1,1)").avoiding == ("D1D1", "SD1S")
    assert resolve("Go=mine(1,1)").avoiding == ("Go2 Go2", "Go1 Go2 Go1")
    assert resolve("square + mine(1,0)").avoiding == ("DD",)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({}, "either expression or tiles"),
        ({"expression": "fence(m, -1)"}, "the gap must be 0 or more"),
        ({"expression": "fence(m)"}, "g is missing"),
        ({"expression": "fence(1, k)"}, "'k' is not a parameter"),
        ({"expression": "mine(m, m)"}, "unknown family 'mine'"),
        ({"expression": "omino(__import__('os'))"}, "not a parameter"),
        ({"expression": "omino(m) on strip(0)"}, "rows: must be 1 or more"),
        ({"expression": "omino(m) on strip(2) overlapping"}, "for boards of one row"),
        ({"expression": "omino(m) on circle", "board": "line"}, "the expression gives one too"),
        ({"expression": "omino(2e+1)", "parameters": ["e"]}, "could be 2"),
        ({"expression": "square avoiding D", "parameters": []}, "no tile has the symbol 'D'"),
        ({"expression": "0*square", "parameters": []}, "at least one tile"),
        ({"tiles": [{"kind": "omino", "widht": "m"}]}, "did you mean width"),
        ({"tiles": [{"kind": "fence", "width": "m", "gap": -1}]}, "gap: must be 0 or more"),
        ({"tiles": [DOMINO], "board": {"kind": "strip", "rows": "k"}}, "'k' is not a parameter"),
        ({"tiles": [DOMINO], "board": {"kind": "torus"}}, "unknown kind 'torus'"),
        ({"tiles": [DOMINO], "parameters": ["m", {"name": "m", "min": 1}]}, "must all differ"),
        ({"tiles": [DOMINO], "parameters": [{"name": "m", "mni": 1}]}, "did you mean min"),
        ({"tiles": [DOMINO], "parameters": [{"name": "m", "min": 2, "default": 1}]}, "min <="),
        ({"expression": "omino(m)", "parameters": [{"name": "m", "default": 0}]}, "more than 0"),
        ({"name": "square_fence", "expression": "square"}, "taken by the plugin fence_1_1"),
        ({"name": "squares", "expression": "domino"}, "already stands for square"),
        ({"name": "no; name", "expression": "square"}, "must be a letter"),
    ],
)
def test_an_unsound_definition_is_refused(fields, message):
    with pytest.raises(tf.InvalidInputError, match=message):
        define(**fields)


def stating(claim, expression):
    claims = [{"claim": claim, "let": {"A": expression}}]
    return {
        "name": "mine",
        "expression": "2*square",
        "statements": [{"name": "It", "claims": claims}],
    }


def test_statements_are_judged(local):
    local.register_plugin(stating("A(n) = 2^n", "mine"))
    assert [s.verdict for s in local.identities("mine").statements] == ["proved"]
    local.register_plugin(stating("A(n) = 2*n", "mine"), replace=True)
    assert [s.verdict for s in local.identities("mine").statements] == ["refuted"]
    with pytest.raises(tf.InvalidInputError, match="unknown family 'yours'"):
        local.register_plugin(stating("A(n) = 2^n", "yours"), replace=True)
    with pytest.raises(tf.InvalidInputError, match="expected a number"):
        local.register_plugin(stating("A(n) = = 1", "mine"), replace=True, check=True)


def test_a_registered_plugin_cannot_use_another(local):
    local.register_plugin({"name": "tromino", "expression": "omino(3)"})
    local.register_plugin({"name": "other", "expression": "domino"})
    for definition in (
        {"name": "mine", "expression": "square + others"},
        {"name": "mine", "expression": "square + tromino"},
        stating("A(n) = 1", "other"),
    ):
        with pytest.raises(tf.InvalidInputError, match="may use only installed families"):
            local.register_plugin(definition)


def test_names_are_matched_as_in_expressions(local):
    local.register_plugin({"name": "My-Fam", "expression": "domino"})
    assert local.plugin("MY FAM").name == "my_fam"
    assert local.plugin("Half-Square").name == "half_square"
    local.remove_plugin("My-Fam")
    with pytest.raises(tf.NotFoundError):
        local.plugin("my_fam")


def test_the_command_checks_and_replaces(tmp_path, local):
    path = tmp_path / "teeth.json"

    def register(expression, *flags):
        parameters = [{"name": "c", "min": 1, "max": 9, "default": 2}]
        path.write_text(
            json.dumps({"name": "x", "parameters": parameters, "expression": expression})
        )
        arguments = ["plugins", "register", str(path), "--data-dir", str(tmp_path / "data"), *flags]
        return CliRunner().invoke(app, arguments, catch_exceptions=False).stdout

    assert "x(c=2): c*square\n  c is from 1 to 9" in register("c*square", "--check")
    assert not (tmp_path / "data").exists()
    register("c*square")
    for flags in [], ["--check"]:
        with pytest.raises(tf.AlreadyExistsError, match="--replace"):
            register("3*c*square", *flags)
    with pytest.raises(tf.InvalidInputError):
        register("c*sqare", "--replace")
    register("3*c*square", "--replace", "--check")
    assert local.count("x", 1) == 2
    register("3*c*square", "--replace")
    assert local.count("x", 1) == 6
    with pytest.raises(tf.AlreadyExistsError):
        local.register_plugin({"name": "square", "expression": "domino"}, replace=True)
