"""Sequences lead back to their tiles."""

import json
import os
import pty
import random
import subprocess
from contextlib import suppress
from fractions import Fraction

import pytest
from gmpy2 import fib
from support import brute_force
from support.command import COMMAND, app
from typer.testing import CliRunner

import tileframework as tf
from tileframework.queries.matches import FindQuery
from tileframework.registry.registry import Registry
from tileframework.search import searching

TRIBONACCI = [1, 1, 2, 4, 7, 13, 24, 44, 81, 149]


def places(matches):
    return [(match.expression, match.by, match.first, match.step) for match in matches]


def tiles_of(match):
    return Registry().resolve(match.expression, tf.Limits())


def complexity(tiles):
    return max(tile.span for tile in tiles), len(tiles), sum(tile.colors for tile in tiles)


def command(*words):
    return CliRunner().invoke(app, ["find", *map(str, words)], catch_exceptions=False).stdout


def test_the_tribonacci_numbers_have_both_their_tile_sets_simplest_first():
    found = tf.find(TRIBONACCI)
    assert places(found.matches)[0] == ("square + fence(1/2,1)", "board", 0, 1)
    assert ("square + domino + omino(3)", "board", 0, 1) in places(found.matches)
    assert found.matches[0].recurrence.coefficients == (1, 1, 1)
    assert found.matches[0].next_terms == (274, 504, 927, 1705, 3136)
    assert "no proof" in str(found)
    order = [(*complexity(tiles_of(match).tiles), match.first) for match in found.matches]
    assert order == sorted(order)
    for match in found.matches:
        indices = range(match.first, match.first + 6 * match.step, match.step)
        assert [brute_force.count(tiles_of(match), n, match.by) for n in indices] == TRIBONACCI[:6]


def test_the_primes_have_no_match_and_the_whole_search_is_described():
    found = tf.find("2,3,5,7,11,13,17,19,23,29,31,37")
    assert found.matches == found.near_matches == ()
    assert all(part in str(found) and "(" not in part.partition(":")[2] for part in found.searched)
    assert {part.split()[0] for part in found.searched} >= {"line", "circle", "strip(3)"}


@pytest.mark.parametrize(
    ("terms", "place", "rank"),
    [
        ("0,1,1,2,3,5,8,13,21,34", ("square + domino", "board", -1, 1), 3),
        ("3,5,8,13,21,34,55,89", ("square + domino", "board", 3, 1), 3),
        ("1,3,8,21,55,144,377,987", ("square + domino", "board", 1, 2), 6),
        ("1,3,4,7,11,18,29,47,76", ("square + domino on circle", "board", 1, 1), 1),
        ("1,3,11,41,153,571,2131", ("domino on strip(3)", "board", 0, 2), 1),
    ],
)
def test_offsets_steps_and_other_boards(terms, place, rank):
    assert place in places(tf.find(terms, max_matches=rank).matches)


def test_a_first_term_that_no_board_has_makes_only_a_near_match():
    found = tf.find("2,1,3,4,7,11,18,29,47,76")
    assert found.matches == ()
    assert places(found.near_matches) == [("square + domino on circle", "board", 0, 1)]


def random_tile(rng, span):
    while True:
        width, gap = (Fraction(rng.randint(1, 2 * span), 2) for _ in range(2))
        colors = rng.choice([1, 1, 2, 3])
        tile = rng.choice(
            [
                tf.Omino(width=min(width, rng.randint(1, span)), colors=colors),
                tf.Fence(width=width, gap=gap, colors=colors),
                tf.Comb(width=width, gap=gap, teeth=3, colors=colors),
            ]
        )
        if tile.span <= span:
            return tile


@pytest.mark.parametrize("seed", range(14))
def test_random_tile_sets_or_simpler_ones_are_recovered_from_14_terms(seed):
    rng, by = random.Random(seed), ("board", "tiles")[seed % 2]
    drawn = (random_tile(rng, 8 if seed < 2 else 4) for _ in range(3))
    tiles = list({tuple(tile.posts()): tile for tile in drawn}.values())
    terms = tf.terms(tiles, 13, by=by)
    (match,) = tf.find(terms, max_matches=1).matches
    assert complexity(tiles_of(match).tiles) <= complexity(tiles)
    counts = tf.terms(match.expression, match.first + 13 * match.step, by=match.by)
    assert ([0] * -match.first + counts)[max(match.first, 0) :: match.step] == terms


def test_the_last_of_many_terms_is_checked_too(monkeypatch):
    monkeypatch.setattr(searching, "_STEPS_PER_EFFORT", 3_000_000)
    terms = [int(fib(n)) for n in range(1, 301)]
    assert tf.find(terms, max_matches=1).matches[0].next_terms[0] == fib(301)
    found = tf.find([*terms[:-1], terms[-1] + 1], max_matches=1)
    assert found.matches == ()
    assert "the budget ran out past span" in found.searched[-1]


def test_a_match_must_be_much_shorter_than_the_terms():
    assert tf.terms("2*square + 3*domino + omino(3)", 3) == [1, 2, 7, 21]
    assert tf.find([1, 2, 7, 21]).matches == ()
    assert "so few terms" in tf.find([1, 1, 2]).note
    (match,) = tf.find([1, 2, 7, 21, 65, 200, 616, 1897, 5842], max_matches=1).matches
    assert complexity(tiles_of(match).tiles) <= (3, 3, 6)


def test_more_effort_searches_more_widely_within_the_limits():
    terms = tf.terms("omino(1/3) + omino(2/3) + square", 9)
    (match,) = tf.find(terms, effort=2, max_matches=1).matches
    assert match.expression == "omino(1/3) + omino(2/3) + square"
    with pytest.raises(tf.LimitExceededError, match="max_work"):
        tf.find(terms, effort=21)


def test_a_name_that_a_plugin_has_taken_is_not_given_its_usual_meaning():
    class Shadowing(Registry):
        def resolve(self, expression, limits):
            return super().resolve(expression.replace("tromino(L) on", "2*domino on"), limits)

    pictures = FindQuery(terms=[1]).resolved(Shadowing(), tf.Limits()).gathered
    assert "tromino(L)" not in pictures
    assert pictures["tromino(I)"] == ("XXX",)


def test_every_door_gives_the_same_and_only_the_user_reads_files(shared_service, tmp_path):
    (path := tmp_path / "b.txt").write_text(tf.export("square + domino", "bfile", to=400))
    expected = tf.find(path, max_matches=2).to_json()
    assert len(expected["matches"]) == 2
    words = "--max-matches", 2, "--format", "json"
    assert json.loads(command(path, *words)) == expected
    assert json.loads(command(*tf.terms("square + domino", 400), *words)) == expected
    assert json.loads(command(path, *words, "--server", shared_service.address)) == expected
    with tf.Client(shared_service.address) as client:
        assert client.find(path, max_matches=2).to_json() == expected
        items = [{"query": "find", "terms": t, "max_matches": 2} for t in (path, str(path))]
        batch = client.wait_batch(client.submit_batch(items).id)
        read, named = client.batch_results(batch.id)
        client.delete_batch(batch.id)
    assert read.value.to_json() == expected
    assert "is not a whole number" in named.error.message


def test_a_terminal_is_shown_the_progress():
    ours, theirs = pty.openpty()
    words = COMMAND, "find", "-", "--max-matches", "1"
    done = subprocess.run(words, input=b"1 2 4 8 16 32", stdout=subprocess.PIPE, stderr=theirs)
    os.close(theirs)
    shown = b""
    with suppress(OSError):
        shown = os.read(ours, 10_000)
    os.close(ours)
    assert b"searching part 1 of" in shown
    assert b"next: 64, 128" in done.stdout
