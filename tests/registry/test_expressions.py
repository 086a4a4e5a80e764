from fractions import Fraction

import pytest

import tileframework as tf
from tileframework.model.numbers import to_integer
from tileframework.registry.registry import Registry

REGISTRY = Registry()


def resolve(text):
    return REGISTRY.resolve(text, tf.Limits())


def test_a_term_gives_its_symbol_colours_and_shape():
    assert resolve("G=3*fence(g=0.1, w=2/3) + square").tiles == (
        tf.Fence(width=Fraction(2, 3), gap=Fraction(1, 10), colors=3, symbol="G"),
        tf.Square(symbol="S"),
    )


@pytest.mark.parametrize(
    ("written", "clean"),
    [
        ("squares and (1,1)-fences", "square + fence(1,1)"),
        ("Square, Domino, and FENCE(1, 1)", "square + domino + fence(1,1)"),
        ("(1/2,1/2;3)-comb", "comb(1/2,1/2,3)"),
        ("3-ominoes + dominoes", "omino(3) + domino"),
        ("3/2-omino", "omino(3/2)"),
        ("half-squares + (½,.5)-fence tiles", "half_square + fence(1/2,1/2)"),
        ("half square", "half_square"),
        ("omino(1½)", "omino(3/2)"),
        ("omino(1⁄2)", "omino(1/2)"),
        ("omino(2²)", "omino(4)"),
        ("square\u00a0+\u202f(1,1)–fence\n", "square + fence(1,1)"),
        ("\ufeff2×square+(1,1)‑fence", "2*square + fence(1,1)"),
        ("2*(1,1)-fence", "2*fence(1,1)"),
        ("(2)*3*square", "6*square"),
        ("permutations(−2..1)", "permutations(-2,-1,0,1)"),
        ("permutations(1, -1, 1)", "permutations(-1,1)"),
        ("fence(width=1, GAP=2)", "fence(1,2)"),
        ("half\u00adsquare + F₁=(1,1)\u00adfence", "half_square + F1=fence(1,1)"),
        ("(1,2,2)-comb", "C=shape(1,2,2)"),
        ("(1,1,2,1,1)-combs", "C=shape(1,1,2,1,1)"),
        ("(w=1,g=2,teeth=2)-comb", "comb(1,2,2)"),
        ("monomers, monominoes and dimers", "square + square + domino"),
        ("third-squares", "omino(1/3)"),
        ("omino(1..3)", "omino(1) + omino(2) + omino(3)"),
        ("2*fence(1..2, g=3..4)", "2*fence(1,3) + 2*fence(1,4) + 2*fence(2,3) + 2*fence(2,4)"),
        ("X=omino(3..3) + Y=omino(1..2)", "X=omino(3) + Y1=omino(1) + Y2=omino(2)"),
        ("fence(1..2)", "fence(1,2)"),
        ("comb(1..2, 3)", "comb(1,2,3)"),
        ("shape(1..3)", "shape(1,2,3)"),
        ("0*fence(1,1) + fence(1,2) + 0*subsets(1)", "fence(1,2)"),
        ("E=omino(1E+1)", "E=omino(10)"),
        ("2*square_fence()", "2*square + 2*fence(1,1)"),
    ],
)
def test_as_people_write_it(written, clean):
    assert resolve(written) == resolve(clean)


@pytest.mark.parametrize(
    ("text", "symbols"),
    [
        ("fence(1,1) + square + fence(1,2)", "F1 S F2"),
        ("half_square + half_square", "h1 h2"),
        ("S=domino + square", "S S1"),
        ("X=square_fence", "X1 X2"),
        ("F1=square + fence(1,1) + fence(1,2)", "F1 F2 F3"),
        ("permutations(0,1) + permutations(1)", "P0 P1_1 P1_2"),
    ],
)
def test_shared_default_symbols_are_numbered(text, symbols):
    assert resolve(text).symbols == tuple(symbols.split())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("square + fense(1,1)", "did you mean fence?\n  square + fense(1,1)\n           ^"),
        ("fence(1,1", "expected ',' or ')', but found the end\n  fence(1,1\n           ^"),
        ("", "expected the name of a family"),
        ("square +", "expected the name of a family"),
        ("2 squares", "expected '*' after a number of colours"),
        ("omino(1 1/2)", "expected ',' or ')'"),
        ("omino(0,5)", "too many arguments for omino(w)"),
        ("fence(1,-1)", "fence(1,-1): the gap must be 0 or more"),
        ("fence(0,1)", "fence(0,1): the width must be more than 0"),
        ("fence(1)", "g is missing from fence(w, g)"),
        ("fence(1, w=1)", "w is given twice"),
        ("fence(w=1, 1)", "cannot follow one with a name"),
        ("fence(1, h=1)", "has no argument 'h'"),
        ("omino(1/0)", "omino(1/0): division by zero"),
        ("omino(1e999999999)", "at most 20,000 digits"),
        ("comb(1,1,1/2)", "teeth must be a whole number"),
        ("shape(1,1)", "begin and end with a post"),
        ("square_fence_m(0)", "m must be greater than or equal to 1"),
        ("square_fence_m(5/2)", "m must be a valid integer"),
        ("permutations(2..-2)", "must not run backwards"),
        ("0*square", "at least one tile, with 1 or more colors"),
        ("-1*square", "colors must be a whole number, 0 or more"),
        ("1/2*square", "whole number, 0 or more; a tile of width 1/2 is half_square"),
        ("0.25*square", "a tile of width 1/4 is omino(1/4)"),
        ("2*square - domino", "tiles are joined by '+'\n  2*square - domino\n           ^"),
        ("square half-squares", "tiles are joined by '+'"),
        ("fence(1,1) - square", "expected '+' between tiles"),
        ("square-fense", "did you mean square_fence?"),
        ("permutations(1–3)", "could be the range 1..3 or the difference 1-3"),
        ("omino(1..40) + fence(1..40, 1..40)", "past the limit max_tiles"),
        ("square + 0*fence(1,-1)", "the gap must be 0 or more"),
        ("(1,2)-comb", "begin and end with a post"),
        ("squareⁿ", "expected '+' between tiles, but found 'ⁿ'"),
        ("A=square + A=domino", "tiles 1 and 2 both have the symbol A"),
        ("omino(" + "(" * 99 + "1" + ")" * 100, "nest at most"),
    ],
)
def test_a_mistake_is_named(text, message):
    with pytest.raises((tf.InvalidInputError, tf.LimitExceededError)) as error:
        resolve(text)
    assert message in error.value.message


def test_parameters_take_values():
    text = "(c-1)*fence(1, c-2) + omino(1..k) on strip(k+c) missing (k,-c)"
    found = REGISTRY.resolve(text, tf.Limits(), (("c", Fraction(1)), ("k", Fraction(2))))
    assert found == resolve("omino(1) + omino(2) on strip(3) missing (2,-1)")


@pytest.mark.parametrize(
    ("text", "used"),
    [
        ("c*square + fence(1, m-1) on strip(n)", ["n", "m", "c"]),
        ("m=square + tromino(L) + fence(w=1, g=1) avoiding m", []),
        ("m-omino missing (1, n)", ["n", "m"]),
        ("not_registered_yet(m)", ["m"]),
    ],
)
def test_only_names_in_numbers_are_parameters(text, used):
    assert REGISTRY.parameters_in(text, ["n", "m", "c", "w", "L"]) == used


@pytest.mark.parametrize(
    ("written", "value"),
    [
        ("1_000", 1000),
        ("1e6", 10**6),
        ("1.5E+23", 15 * 10**22),
        ("10^18", 10**18),
        ("10**9+7", 10**9 + 7),
        ("2^3^2", 512),
        ("-2^2", -4),
        ("10¹⁸", 10**18),
        (" 007 ", 7),
        (1e6, 10**6),
        ("1" + "0" * 5000, 10**5000),
    ],
    ids=lambda value: "long" if isinstance(value, int) else str(value)[:12],
)
def test_numbers_are_exact(written, value):
    assert to_integer(written) == value


@pytest.mark.parametrize(
    "written", ["10^10^10", "1,000", "1 000", "1.5", "0x10", "1__0", "", "4^(1/2)", 1e23, True, "٣"]
)
def test_doubtful_numbers_are_refused(written):
    with pytest.raises(tf.InvalidInputError):
        to_integer(written)
