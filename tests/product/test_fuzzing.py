"""Any input gives a result or one of the project's errors."""

import json
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tileframework as tf
from tileframework.files.documents import load_plugin
from tileframework.model.base import validated
from tileframework.model.numbers import to_rational
from tileframework.queries.catalog import QUERIES, query_type, read_query
from tileframework.queries.paging import page_position, page_token
from tileframework.registry.definitions import PluginDefinition
from tileframework.registry.registry import Registry

pytestmark = pytest.mark.filterwarnings("ignore::UnicodeWarning")

SMALL = tf.Limits(
    max_span=200,
    max_states=500,
    max_derive_states=60,
    max_triangle_states=20,
    max_digits=2000,
    max_work=100_000,
    max_drawn=200,
    max_cases=200,
)
SESSION = tf.Local(limits=SMALL)
many = settings(max_examples=settings().max_examples * 5)

WORDS = "square fence omino comb shape permutations square_fence_m and S F x m w 0 1 2 10 1e9 ½ ²"
WORDS += " subsets polyomino tromino rectangle X L ⁿ ₁ e"
CLAUSES = ["fixed ", " on ", "circle", "strip", " missing ", " avoiding ", " overlapping "]
MARKS = [*"()+-*/^,;=.' _−\n\0", "..", "**", "(1,1)", "1/2", *CLAUSES]
texts = st.text(max_size=20) | st.lists(st.sampled_from(WORDS.split() + MARKS), max_size=12).map(
    "".join
)
scalars = st.none() | st.booleans() | st.integers(-2, 9) | st.integers() | st.floats() | texts
keys = st.sampled_from(["kind", "width", "gap", "teeth", "segments", "starts", "colors", "symbol"])
kinds = st.sampled_from(["square", "omino", "fence", "comb", "shape"])
values = scalars | st.lists(scalars, max_size=3)
tiles = st.builds(
    lambda kind, rest: {"kind": kind} | rest, kinds, st.dictionaries(keys, values, max_size=3)
)
documents = st.recursive(
    scalars | tiles,
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.just("tiles") | texts, inner, max_size=2)
    ),
    max_leaves=5,
)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzz") / "input.json"


@many
@given(texts)
def test_expressions(text):
    with suppress(tf.TileframeworkError):
        assert SESSION.count(text, 0) == 1


@many
@given(scalars)
def test_numbers(value):
    with suppress(tf.InvalidInputError):
        assert to_rational(value).denominator >= 1


@many
@given(texts, texts)
def test_rational_functions(p, q):
    with suppress(tf.TileframeworkError):
        assert len(SESSION.riordan(p, f"x*({q})", 2)) == 3


@many
@given(st.binary(max_size=40) | texts.map(str.encode) | documents.map(json.dumps).map(str.encode))
def test_files(path, content):
    path.write_bytes(content)
    with suppress(tf.TileframeworkError):
        assert SESSION.count(path, 0) == 1
    with suppress(tf.InvalidInputError):
        assert load_plugin(path).name


@many
@given(
    texts.map(lambda text: {"expression": text})
    | st.lists(tiles, max_size=2).map(lambda t: {"tiles": t})
)
def test_plugin_definitions(body):
    with suppress(tf.TileframeworkError):
        definition = validated(PluginDefinition, {"name": "mine", "parameters": ["m"], **body})
        assert Registry().admits(definition, SMALL)
        assert Registry([definition]).resolve("mine(2)", SMALL).tiles


@settings(max_examples=settings().max_examples * 10)
@given(st.sampled_from(sorted(QUERIES)), st.data())
def test_queries(name, data):
    model = query_type(name)
    sound = {"tile_set": "square_fence", "n": 5, "to": 5, "word": "SFS", "p": "1", "q": "x"}
    fields = {key: value for key, value in sound.items() if key in model.model_fields}
    fields |= data.draw(
        st.dictionaries(st.sampled_from(sorted(model.model_fields)), values, min_size=1, max_size=2)
    )
    with suppress(tf.TileframeworkError):
        assert isinstance(next(SESSION.answer_json(read_query(name, fields))), dict)


@many
@given(st.text(max_size=30) | st.text("0123456789abcdef", max_size=30))
def test_page_tokens(token):
    with suppress(tf.InvalidInputError):
        position = page_position(token, "scope")
        assert token in ("", page_token(position, "scope"))


def test_a_page_token_belongs_to_its_request():
    with pytest.raises(tf.InvalidInputError, match="page_token"):
        page_position(page_token(5, "one list"), "another")
