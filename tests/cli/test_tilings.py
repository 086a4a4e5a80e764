"""tilings, inspect, splice and draw on the command line."""

import pytest
from support.command import run, run_json


def test_tilings_are_one_word_a_line():
    assert run("tilings", "square_fence", 4).stdout == "SSSS\nSFS\nFSS\nFF\n"
    listed = run_json("tilings", "permutations(-1..1)", 2, "--from", 1, "--permutations")
    (tiling,) = listed["tilings"]
    assert (tiling["word"], tiling["permutation"]) == ("P1M1", [2, 1])
    assert [(t["symbol"], t["left"]) for t in tiling["placements"]] == [("P1", "0"), ("M1", "1/2")]


def test_a_sample_without_a_seed_tells_the_one_it_chose():
    first = run("tilings", "square_fence", 100, "--sample", 3)
    again = run("tilings", "square_fence", 100, "--sample", 3, "--seed", first.stderr.split()[-1])
    assert (again.stdout, again.stderr) == (first.stdout, "")
    assert len(set(first.stdout.split())) == 3


def test_inspect_and_splice_undo_each_other():
    assert run_json("inspect", "square_fence_m(3)", "SS")["boards"] == ["S", "S", ""]
    assert run("splice", "square_fence_m(3)", "S", "S", "").stdout == "SS\n"


def test_draw_tells_a_word_from_a_number():
    assert run("draw", "square_fence", "FS", "--format", "svg").stdout.startswith("<svg")
    assert run_json("draw", "square_fence", 2)["text"].startswith("SS\n┌")


@pytest.mark.parametrize(
    ("arguments", "status", "problem"),
    [
        (["tilings", "square", 2, "--seed", 1], 2, "only for a sample"),
        (["tilings", "square", 2, "--sample", 1, "--from", 1], 2, "no first rank"),
        (["draw", "square"], 2, "say what to draw"),
        (["draw", "square", "S", "--format", "dot"], 2, "only for --digraph"),
        (["draw", "square_fence", 100], 3, "max_drawn"),
    ],
)
def test_refusals(arguments, status, problem):
    done = run(*arguments, status=status)
    assert problem in done.stderr
    assert not done.stdout
