"""Typed tile sets on the wire."""

import pytest
from support.released import as_released
from support.service import finished_values

import tileframework as tf
from tileframework.queries.catalog import read_query
from tileframework.service.messages import given_fields, to_message
from tileframework.v1.counts_pb2 import CountRequest

TILES = [tf.Square(), tf.Domino()]
NEW = [
    tf.TileSet(tiles=TILES, board=tf.Circle()),
    tf.TileSet(tiles=TILES, board=tf.Strip(rows=3, missing=[(1, 1), (3, -1)])),
    tf.TileSet(tiles=TILES, board=tf.Line(missing=[(1, 2)])),
    tf.TileSet(tiles=TILES, avoiding=["DD"]),
    tf.TileSet(tiles=TILES, overlapping=True),
    tf.TileSet(tiles=TILES, overhanging=True),
    tf.TileSet(tiles=[tf.Domino(turning="fixed")]),
    tf.TileSet(tiles=[tf.Polyomino(picture="X.X")]),
]


def request_for(tile_set):
    return to_message(CountRequest, read_query("count", {"tiles": tile_set, "n": 4}).to_json())


def received(request):
    return read_query("count", given_fields(request)).tiles


@pytest.mark.parametrize("tile_set", NEW)
def test_what_is_new_arrives_whole_or_is_refused_by_an_older_server(tile_set):
    request = request_for(tile_set)
    assert received(request) == tile_set
    with pytest.raises(tf.InvalidInputError):
        received(as_released(request))


@pytest.mark.parametrize(
    ("tile_set", "n", "expected"),
    [
        (tf.TileSet(tiles=TILES, board="circle", avoiding="DD"), 7, 15),
        (tf.TileSet(tiles=TILES[1:], board=tf.Strip(rows=3, missing=[(1, 1), (1, -1)])), 6, 21),
        ("one_sided tetromino(L) on strip(4)", 6, 5),
        ("subsets(1,3)", 7, 25),
    ],
)
def test_a_whole_problem_goes_through_calls_and_batches(client, tile_set, n, expected):
    assert client.count(tile_set, n) == expected
    assert client.derive(tile_set).tile_set == tf.derive(tile_set).tile_set
    batch = client.submit_batch([{"tiles": tile_set, "n": n}])
    assert finished_values(client, batch.id) == [expected]


def test_an_older_server_still_takes_tiles_on_a_line():
    assert received(as_released(request_for(TILES))) == tf.TileSet(tiles=TILES)


@pytest.mark.parametrize("other", [{"expression": "square"}, {"tiles": [{"kind": 1}]}])
def test_a_problem_stands_alone(other):
    problem = {"tiles": [{"kind": 1}], "overlapping": True}
    with pytest.raises(tf.InvalidInputError, match="either an expression or a list of tiles"):
        received(CountRequest(tile_set={"problem": problem, **other}, n="4"))


def test_a_subclassed_tile_travels_as_a_plain_one():
    class Noted(tf.Fence):
        default_symbol = "N"
        note: str = "mine"

    sent = received(request_for([tf.Square(), Noted(width=1, gap=2)]))
    assert sent.tiles == (tf.Square(symbol="S"), tf.Fence(width=1, gap=2, symbol="N"))
