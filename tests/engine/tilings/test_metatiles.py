import re
from collections import Counter

from hypothesis import assume, given
from support import brute_force
from support.strategies import longest_board, split_tile_sets, tile_sets

import tileframework as tf
from tileframework.engine.boards.layout import lay_out
from tileframework.engine.tilings import metatiles as engine
from tileframework.queries.catalog import read_query


def words(found):
    return [metatile.word for metatile in found.metatiles]


@given(tile_sets() | split_tile_sets())
def test_metatiles_match_brute_force(tiles):
    longest = longest_board(tiles)
    expected = [
        (length, brute_force.word(tiles, tiling), brute_force.colorings(tiles, tiling))
        for length in range(1, longest + 1)
        for tiling in brute_force.metatiles(tiles, length)
    ]
    found = tf.metatiles(tiles, max_length=longest)
    assert sorted((m.length, m.word, m.colorings) for m in found.metatiles) == sorted(expected)
    assert [m.length for m in found.metatiles] == [length for length, _, _ in expected]
    assert not set(found.unused_tiles) & {s for m in found.metatiles for s in m.tiles}
    totals = Counter()
    for length, _, colorings in expected:
        totals[length] += colorings
    if found.metatile_generating_function:
        assert {c.length: c.count for c in found.metatile_counts if c.length <= longest} == {
            length: totals[length] for length in sorted(totals)[:12]
        }
        assert found.finite == (found.metatile_generating_function.denominator == (1,))


@given(tile_sets())
def test_each_metatile_is_in_exactly_one_family(tiles):
    found = tf.metatiles(tiles, max_length=longest_board(tiles))
    assume(found.families)
    patterns = [re.sub(r"([A-Z]\d*)…\1", r"(?:\1)*", family) for family in found.families]
    for length in range(1, longest_board(tiles) + 1):
        for tiling in brute_force.tilings(tiles, length):
            word = brute_force.word(tiles, tiling)
            matches = sum(bool(re.fullmatch(pattern, word)) for pattern in patterns)
            assert matches == (len(brute_force.cut(tiles, tiling)) == 1)


def test_the_families_of_half_squares_and_fences():
    assert tf.metatiles("half_square_fence").families == ("FF", "hF…Fh", "FhF…Fh")


def test_pages_join_up_to_the_whole_list():
    session, listed, token = tf.Local(), [], ""
    fields = {"tiles": "square_fence_m(5)", "max_length": 14, "page_size": 7}
    while True:
        (page,) = session.answer(read_query("metatiles", fields | {"page_token": token}))
        listed += words(page)
        if not (token := page.next_page_token):
            break
    assert len(listed) > 21
    assert listed == words(tf.metatiles("square_fence_m(5)", max_length=14))


def test_a_thousand_classes_have_metatiles_too():
    found = tf.metatiles("square_fence_m(1000)", max_length=1003)
    assert not found.finite
    assert words(found) == [
        "S",
        "F" + "S" * 999,
        "FF" + "S" * 998,
        "FFF" + "S" * 997,
        "FSF" + "S" * 998,
    ]
    assert words(tf.metatiles("fence(1,999)")) == ["F" * 1000]


def test_listing_without_the_whole_digraph_agrees_with_it():
    tiles, limits = tf.TileSet(tiles=[tf.Square(), tf.Fence(width=1, gap=11)]), tf.Limits()
    assert engine.whole_digraph(lay_out(tiles, limits), limits) is None
    expected = [
        brute_force.word(tiles, t) for n in range(1, 19) for t in brute_force.metatiles(tiles, n)
    ]
    assert sorted(words(tf.metatiles(tiles, max_length=18))) == sorted(expected)
