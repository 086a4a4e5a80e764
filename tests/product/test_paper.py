"""The results of Edwards and Allen, arXiv:2009.04649."""

import pytest
from support.brute_force import fibonacci
from support.command import run

FIGURE_2 = """\
1
1 0
1 1 1
1 2 2 0
1 3 4 2 1
1 4 7 6 3 0
1 5 11 13 9 3 1
1 6 16 24 22 12 4 0
1 7 22 40 46 34 16 4 1
1 8 29 62 86 80 50 20 5 0
1 9 37 91 148 166 130 70 25 5 1
1 10 46 128 239 314 296 200 95 30 6 0
1 11 56 174 367 553 610 496 295 125 36 6 1
"""

FIGURE_3 = """\
1
1 0
1 0 0
1 1 0 0
1 2 1 0 0
1 3 2 0 0 0
1 4 4 0 0 0 0
1 5 7 2 0 0 0 0
1 6 11 6 1 0 0 0 0
1 7 16 13 3 0 0 0 0 0
1 8 22 24 9 0 0 0 0 0 0
1 9 29 40 22 3 0 0 0 0 0 0
1 10 37 62 46 12 1 0 0 0 0 0 0
"""


def test_theorem_1(session):
    found = session.derive("square_fence")
    assert [(m.word, m.length, m.tiles) for m in found.metatiles] == [
        ("S", 1, {"S": 1}),
        ("FS", 3, {"F": 1, "S": 1}),
        ("FF", 4, {"F": 2}),
    ]
    assert found.finite
    assert str(found.recurrence) == "a(n) = a(n-1) + a(n-3) + a(n-4)"
    assert found.growth_rate == "1.61803398874989"
    assert session.terms("square_fence", 12) == [1, 1, 1, 2, 4, 6, 9, 15, 25, 40, 64, 104, 169]


def test_theorem_4_gives_the_jacobsthal_numbers(session):
    jacobsthal = [(2**n - (-1) ** n) // 3 for n in range(1, 42)]
    assert session.terms("square_fence", 40, by="tiles") == jacobsthal


def test_half_squares_give_the_fibonacci_squares(session):
    assert session.terms("half_square_fence", 40) == [fibonacci(n) ** 2 for n in range(41)]


@pytest.mark.parametrize("m", [2, 7, 12, 1000])
def test_theorem_3(session, m):
    for q, r in [(0, 1), (1, 0), (5, m - 1), (1000, 0), (1000, m // 2)]:
        expected = fibonacci(q) ** (m - r) * fibonacci(q + 1) ** r
        assert session.count(f"square_fence_m({m})", m * q + r) == expected


def test_figures_2_and_3(where):
    command = ["triangle", "square_fence", "--mark", "F", "--to", 12, *where]
    assert run(*command, "--by", "tiles").stdout == FIGURE_2
    assert run(*command).stdout == FIGURE_3


def test_one_entry_of_figure_3(where):
    assert run("count", "square_fence", 12, "--with", "F=3", *where).stdout == "62\n"


def test_identities_24_and_35(session):
    by_tiles = session.derive_triangle("square_fence", mark="F", by="tiles").recurrence
    assert by_tiles == "T(n,k) = delta(n,0)*delta(k,0) + T(n-1,k) + T(n-2,k-1) + T(n-2,k-2)"
    by_board = session.derive_triangle("square_fence", mark="F").recurrence
    assert by_board == "T(n,k) = delta(n,0)*delta(k,0) + T(n-1,k) + T(n-3,k-1) + T(n-4,k-2)"


def test_without_bifences_the_counts_by_tiles_are_fibonacci_numbers(session):
    found = session.terms("square_fence", 30, by="tiles", without="FF")
    assert found == [fibonacci(n) for n in range(31)]


def test_theorem_5(session):
    squares = session.derive_triangle("square_fence", mark="S", by="tiles")
    fences = session.derive_triangle("square_fence", mark="F", by="tiles")
    assert str(squares.riordan) == str(fences.reversed_riordan) == "(1/(1 - x^2), x/(1 - x))"
    assert fences.riordan is None


def test_theorem_6(session):
    array = session.riordan("1/[(1-x)(1-x^2)]", "x/(1-x)^2", 20)
    triangle = session.triangle("square_fence", 41, mark="F")
    assert [row[::-1] for row in array] == [triangle[2 * n + 1][: n + 1] for n in range(21)]


@pytest.mark.parametrize(
    ("tiles", "expected"),
    [
        ("permutations(-2..2)", [1, 1, 2, 6, 14, 31, 73, 172, 400]),  # OEIS A002524
        ("permutations(-2,0,1)", [1, 1, 1, 2, 3, 4, 6, 9, 13]),  # OEIS A000930
        ("permutations(-2,0,2)", [1, 1, 1, 2, 4, 6, 9, 15, 25]),  # OEIS A006498
    ],
)
def test_restricted_permutations(session, tiles, expected):
    assert session.terms(tiles, 8) == expected
