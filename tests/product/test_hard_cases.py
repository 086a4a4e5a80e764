"""Small inputs that are easy to get wrong."""

import sys

import pytest
from gmpy2 import fib
from support.command import run, run_json

import tileframework as tf


def sparse(degree, **terms):
    return tuple(terms.get(f"x{k}", 0) if k else 1 for k in range(degree + 1))


@pytest.mark.parametrize(
    ("tiles", "numerator", "denominator", "valid_from"),
    [
        ("square + omino(10)", (1,), sparse(10, x1=-1, x10=-1), 10),
        ("omino(5) + omino(7)", (1,), sparse(7, x5=-1, x7=-1), 7),
        ("fence(1,1) + shape(1,1,2,1,1)", sparse(4, x4=-1), sparse(4, x4=-2), 5),
        ("fence(2,1)", (1,), (1,), 1),
        ("square + fence(1,1/2)", (1,), (1, -1), 1),
        ("half_square_fence", (1, -1), (1, -2, -2, 1), 3),
        ("square_fence_m(3)", (1, 0, -1), (1, -1, -1, 1, -1, -1, -1, 1, 1), 8),
    ],
)
def test_generating_functions(session, tiles, numerator, denominator, valid_from):
    found = session.derive(tiles)
    assert (found.numerator, found.denominator) == (numerator, denominator)
    assert found.recurrence.valid_from == valid_from


def test_tiles_that_fit_nowhere_are_reported(session):
    assert "F fits in no tiling" in str(session.derive("square + fence(1,1/2)"))
    assert session.derive("fence(2,1)").metatiles == ()


@pytest.mark.parametrize(
    ("tiles", "expected"),
    [
        ("fence(2,1)", [1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
        ("omino(3/2)", [1, 0, 0, 1, 0, 0, 1]),
        ("square + half_square", [1, 2, 5, 13, 34]),
        ("square + domino + fence(1,0)", [1, 1, 3, 5, 11, 21]),
        ("square + fence(1/2,1)", [1, 1, 2, 4, 7, 13]),
    ],
)
def test_terms(session, tiles, expected):
    assert session.terms(tiles, len(expected) - 1) == expected


def test_metatiles(where):
    def listed(*arguments):
        found = run_json("metatiles", *arguments, *where)
        return found["finite"], [(m["word"], m["length"]) for m in found["metatiles"]]

    assert listed("square + fence(1/2,1)") == (True, [("S", 1), ("FS", 2), ("FFF", 3)])
    assert listed("half_square_fence", "--max-length", 3) == (
        False,
        [("hh", 1), ("FF", 2), ("Fhh", 2), ("hFh", 2), ("FhFh", 3), ("hFFh", 3)],
    )


@pytest.mark.parametrize(
    ("tiles", "n", "mod", "expected"),
    [
        ("omino(1000)", 10**18, None, 1),
        ("omino(1000)", 10**18 + 1, None, 0),
        ("omino(99999)", 99999 * 10**12, None, 1),
        ("square + omino(50000)", 100_001, None, 1 + 50_002 + 3),
        ("fence(2,1)", 10**18, None, 0),
        ("fence(1,999)", 10**18, None, 1),
        ("square_fence", 10**18, 10**9 + 7, 649991130),
        ("square_fence", 10**100, 10**10, 3388671876),
        ("square_fence", 0, 1, 0),
        ("square + domino", 78, None, 14472334024676221),
        ("square + domino", 92, None, 12200160415121876738),
        ("square + domino", 93, None, 19740274219868223167),
    ],
)
def test_counts(session, tiles, n, mod, expected):
    assert session.count(tiles, n, mod=mod) == expected


def test_numbers_past_pythons_digit_limit(session, where):
    limit, digits = sys.get_int_max_str_digits(), fib(20578).digits()
    assert len(digits) == 4301
    assert session.count("square + domino", 20577) == fib(20578)
    assert session.terms("square + domino", 20577, start=20577) == [fib(20578)]
    assert session.export("square + domino", "bfile", start=20577, to=20577) == f"20577 {digits}\n"
    assert run("count", "square + domino", 20577, *where).stdout == f"{digits}\n"
    assert "Derivation" in repr(session.derive("10^5000*square + domino"))
    assert sys.get_int_max_str_digits() == limit


def test_ten_million_cells(where):
    assert run("count", "square_fence", 10**7, *where).stdout == f"{(fib(5000001) ** 2).digits()}\n"


def test_an_answer_too_long_is_refused_with_its_size(where):
    message = run("count", "square + domino", "10^12", *where, status=3).stderr
    assert "208,987,6" in message  # 10^12 times the logarithm of the golden ratio
    assert "--mod" in message
    assert "max_digits" in message


def test_a_decimal_width_is_exact(session):
    assert session.terms([{"kind": "omino", "width": 0.1}], 2) == [1, 1, 1]


@pytest.mark.parametrize("width", [True, "1/0", float("nan"), "nan", -1, 0, "1e999999999", None])
def test_a_bad_width_names_the_tile_and_the_field(session, width):
    with pytest.raises(tf.InvalidInputError, match=r"^tile 2 \(omino\): width: "):
        session.count([{"kind": "square"}, {"kind": "omino", "width": width}], 3)


@pytest.mark.parametrize(
    ("tiles", "n", "limit", "hint"),
    [
        ("omino(0.3333333333333333)", 3, "max_span", "Did you mean 1/3?"),
        ("omino(1/1000003)", 3, "max_span", "tile R"),
        ("comb(1,1,10^12)", 3, "max_span", "tile C"),
        ("permutations(-10^9..10^9)", 3, "max_tiles", "range"),
        ("square+" * 2000 + "square", 3, "max_expression_length", "characters"),
        ("square + fence(1,40) + fence(1,41)", 1000, "max_states", "digraph"),
        ("square + fence(1,13) + fence(1,14)", 10**18, "max_derive_states", "order"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_refusal_names_the_limit_and_how_to_raise_it(session, tiles, n, limit, hint):
    with pytest.raises(tf.LimitExceededError) as refusal:
        session.count(tiles, n, mod=7)
    assert refusal.value.metadata["limit"] == limit
    assert f"--limit {limit}=N" in refusal.value.message
    assert hint in refusal.value.message


@pytest.mark.parametrize("tiles", [[{"kind": "omino", "width": -1}] * 500, "x" * 9000], ids=len)
def test_much_bad_input_gets_a_short_message(session, tiles):
    with pytest.raises(tf.InvalidInputError) as error:
        session.count(tiles, 3)
    assert len(error.value.message) < 400
