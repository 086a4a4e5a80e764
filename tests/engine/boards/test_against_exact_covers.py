"""Random tiles, boards, clauses and selections, against an enumerator that shares no code."""

from collections import Counter
from fractions import Fraction

import pytest
from hypothesis import assume, given, reject
from hypothesis import strategies as st
from support import exact_cover
from support.strategies import one_row_problems, strip_problems

import tileframework as tf

PROBLEMS = one_row_problems() | strip_problems()


def longest(tiles):
    units = 9 - 2 * tiles.overlapping - 2 * (len(tiles.tiles) > 3)
    return max(1, units // (exact_cover.units_to_a_cell(tiles) * tiles.board.rows))


def weight(tiles, tilings):
    return sum(exact_cover.colorings(tiles, tiling) for tiling in tilings)


def select(data, tiles, lengths):
    """A random selection, and the tilings of each length that it keeps."""
    found = {n: exact_cover.tilings(tiles, n) for n in lengths}
    symbols = st.lists(st.sampled_from(tiles.symbols), min_size=1, max_size=2, unique=True)
    conditions = data.draw(st.lists(st.tuples(symbols, st.integers(0, 2)), max_size=2))
    selection = {"with_tiles": [f"{'+'.join(names)}={k}" for names, k in conditions]}
    left_out, tallied = [], {}
    has_metatiles = tiles.board.rows == 1 and not (tiles.board.missing or tiles.overhanging)

    def metatiles(tiling, n):
        return exact_cover.metatiles(tiles, tiling, n) if has_metatiles else []

    if seen := sorted({m for n in found for t in found[n] for m in metatiles(t, n)}):
        left_out = data.draw(st.lists(st.sampled_from(seen), max_size=2))
        tallied = data.draw(st.dictionaries(st.sampled_from(seen), st.integers(0, 1), max_size=1))
        selection |= {"without": left_out, "with_metatiles": tallied}

    def is_kept(tiling, n):
        uses, parts = Counter(exact_cover.word(tiles, tiling)), Counter(metatiles(tiling, n))
        return (
            all(sum(uses[name] for name in names) == k for names, k in conditions)
            and all(parts[word] == k for word, k in tallied.items())
            and not any(parts[word] for word in left_out)
        )

    return selection, {n: [t for t in found[n] if is_kept(t, n)] for n in found}


def of_index(data, tiles, by):
    """A selection, and its tilings for each index that the enumerator can finish."""
    if by == "board":
        return select(data, tiles, range(longest(tiles) + 1))
    fine = exact_cover.units_to_a_cell(tiles)
    area = max(len(t.cells()) if t.is_whole else sum(w for _, w in t.posts()) for t in tiles.tiles)
    room = max(0, (longest(tiles) + 1) * tiles.board.rows - len(tiles.board.missing))
    most = int((room - Fraction(1, fine)) // area)
    assume(most >= 0)
    selection, kept = select(data, tiles, range(longest(tiles) + 1))
    everything = [tiling for tilings in kept.values() for tiling in tilings]
    return selection, {n: [t for t in everything if len(t) == n] for n in range(most + 1)}


@pytest.fixture(scope="module")
def small():
    """Random tiles may have a vast digraph, and such cases are passed over."""
    session = tf.Local(limits=tf.Limits(max_states=4000, max_work=20_000_000))

    def ask(name, *arguments, **keywords):
        try:
            answer = getattr(session, name)(*arguments, **keywords)
            return list(answer) if name in ("tilings", "placements") else answer
        except tf.LimitExceededError:
            reject()

    return ask


BY = st.sampled_from(["board", "board", "tiles"])


@given(PROBLEMS)
def test_counts(small, tiles):
    expected = [weight(tiles, exact_cover.tilings(tiles, n)) for n in range(longest(tiles) + 1)]
    assert small("terms", tiles, longest(tiles)) == expected
    assert [small("count", tiles, n) for n in range(len(expected))] == expected


def test_tiles_that_overlap_on_a_circle_need_not_begin_on_blocks():
    shapes = [tf.Shape(segments=[2, 4, 2]), tf.Shape(segments=[2, 4, 2, 4, 2])]
    tiles = tf.TileSet(tiles=shapes, board=tf.Circle(), overlapping=True)
    assert tf.terms(tiles, 9) == [len(exact_cover.tilings(tiles, n)) for n in range(10)]


@given(PROBLEMS, BY, st.data())
def test_selected_counts_and_triangles(small, tiles, by, data):
    selection, kept = of_index(data, tiles, by)
    selection["by"], last, mark = by, max(kept), tiles.symbols[0]
    expected = [weight(tiles, tilings) for tilings in kept.values()]
    assert small("terms", tiles, last, **selection) == expected
    assert small("count", tiles, last, mod=7, **selection) == expected[-1] % 7
    rows = small("triangle", tiles, last, mark=mark, **selection)
    for n, row in enumerate(rows):
        having = [
            [t for t in kept[n] if exact_cover.word(tiles, t).count(mark) == k]
            for k in range(len(row))
        ]
        assert (row, sum(row)) == ([weight(tiles, some) for some in having], expected[n])
    assert small("triangle", tiles, last, mark=mark, mod=3, **selection)[-1][: last + 1] == [
        entry % 3 for entry in rows[-1][: last + 1]
    ]
    assert small("count", tiles, last, mark=mark, k=1, **selection) == [*rows[-1], 0][1]


@given(PROBLEMS, BY, st.data())
def test_the_recurrence_gives_the_counts_far_past_its_proof(small, tiles, by, data):
    selection, _ = select(data, tiles, range(min(4, longest(tiles)) + 1))
    found = small("derive", tiles, by=by, **selection)
    assume(found.order_bound <= 60)
    terms = list(found.recurrence.initial)
    while len(terms) <= 2 * found.order_bound + 12:
        terms.append(sum(map(int.__mul__, found.recurrence.coefficients, reversed(terms))))
    # A triangle's rows are swept, and use no recurrence.
    rows = small("triangle", tiles, len(terms) - 1, mark=tiles.symbols[0], by=by, **selection)
    assert terms == list(map(sum, rows))
    assert found.recurrence.valid_from <= found.order_bound


@given(PROBLEMS, BY, st.data())
def test_lists_ranks_and_samples(small, tiles, by, data):
    selection, kept = of_index(data, tiles, by)
    n = max(kept) - data.draw(st.integers(0, max(kept)))
    assume(weight(tiles, kept[n]) <= 400)
    selection["by"], fine = by, exact_cover.units_to_a_cell(tiles)
    listed = small("placements", tiles, n, **selection)

    def where(put):
        cells = tuple(sorted((y + 1, x + 1) for x, y in put.units)) if tiles.board.rows > 1 else ()
        return tiles.symbols[put.tile], Fraction(put.units[0][0], fine), cells

    expected = Counter()
    for tiling in kept[n]:
        expected[tuple(map(where, tiling))] += exact_cover.colorings(tiles, tiling)
    assert (
        Counter(tuple((t.symbol, t.left, t.cells) for t in placed) for _, placed in listed)
        == expected
    )

    words = [word for word, _ in listed]
    assert len(set(words)) == len(words)
    for rank in range(0, len(words), len(words) // 4 + 1):
        inspected = small("inspect", tiles, words[rank], require_rank=True, **selection)
        assert (inspected.word, inspected.tiles, inspected.rank) == (*listed[rank], rank)
        assert small("tilings", tiles, n, start=rank, count=3, **selection) == words[rank:][:3]
    if words:
        assert set(small("sample", tiles, n, 5, seed=1, **selection)) <= set(words)
        assert small("draw", tiles, words[-1]).svg.startswith("<svg")
