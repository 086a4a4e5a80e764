"""Folding never changes a meaning, and what has two readings is an error."""

import sys
import unicodedata
from fractions import Fraction

import pytest

import tileframework as tf
from tileframework.model.arithmetic import parse_arithmetic
from tileframework.model.scanner import Scanner


def scanned(text, **options):
    return [(token.kind, token.text) for token in Scanner(text, **options).tokens[:-1]]


def value(text, **values):
    return parse_arithmetic(text, values).value({k: Fraction(v) for k, v in values.items()})


def test_raised_and_lowered_runs_are_tokens_in_plain_text():
    assert scanned("2ⁿ⁻¹fₙ₊₁²") == [
        ("number", "2"),
        ("superscript", "n-1"),
        ("name", "f"),
        ("subscript", "n+1"),
        ("superscript", "2"),
    ]
    assert scanned("F₁′ ₂", indexed=False) == [("name", "F1'"), ("subscript", "2")]


def test_no_raised_lowered_or_ornamented_character_is_ever_flattened():
    for character in map(chr, range(128, sys.maxunicode // 8)):
        tag = unicodedata.decomposition(character).partition(" ")[0]
        if tag in ("<super>", "<sub>", "<fraction>") or unicodedata.category(character) == "No":
            assert scanned(f"a{character}")[0] == ("name", "a"), ascii(character)
            assert scanned(f"2{character}")[-1][0] != "name", ascii(character)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2ᵐ", 8),
        ("2ᵐ⁺¹", 16),
        ("2²ᵐ", 64),
        ("mᵐ", 27),
        ("10⁻³", Fraction(1, 1000)),
        ("2⁽ᵐ⁻¹⁾", 4),
        ("m₁ + 𝑚 + m", 11),
        ("2e+1", 20),
    ],
)
def test_arithmetic_keeps_its_meaning(text, expected):
    assert value(text, m=3, m1=5) == expected


@pytest.mark.parametrize("text", ["2⁺", "3₊1", "2₁", "₍2)", "②", "1\u00ad0", "2ᵏ", "2ᵐ ⁺¹", "⁻1"])
def test_what_cannot_keep_its_meaning_is_refused(text):
    with pytest.raises(tf.InvalidInputError):
        value(text, m=3)


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("2e+1", "e", "2e+1 could be 2*10^1 or 2*e+1"),
        ("3E−2", "E", "3E-2 could be 3*10^-2 or 3*E-2"),
        ("2e1", "e1", "2e1 could be 2*10^1 or 2*e1"),
        ("ℓ + l", "l", "ℓ and l could be one name, l, or two"),
        ("n - 𝐧", "n", "n and 𝐧 could be one name"),
    ],
)
def test_two_readings_are_both_shown(text, name, message):
    with pytest.raises(tf.InvalidInputError) as error:
        value(text, **{name: 1})
    assert message in error.value.message
