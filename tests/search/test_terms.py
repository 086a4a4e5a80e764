"""Terms as people give them."""

import numpy as np
import pytest

import tileframework as tf
from tileframework.files.sequences import load_terms
from tileframework.search.terms import read_terms

TERMS = (1, 1, 2, 5, 14, 420)
B_FILE = "".join(f"{n} {term}\n" for n, term in enumerate(TERMS, -1))


@pytest.mark.parametrize(
    "given",
    [
        "1,1,2,5,14,420",
        "1 1 2 5 14 420",
        " 1, 1, 2,\r\n\t5, 14, 420, ...",
        "1,1,\n2,5,\n14,420",
        "1\n1\n2\n5\n14\n420\n",
        "1,\u00a01,\u00a02; 5; 14; 420…",
        "1, 1, 2, 5, 14, 420 (list; graph; refs; listen; history; text; internal format)",
        "A123456: 1, 1, 2, 5, 14, 420.",
        "[1, 1, 2, 5, 14, 420]",
        "%I A123456 M0692\n%S A123456 1,1,2,\n%T A123456 5,14,\n%U A123456 420\n%O A123456 0,3",
        "%S 1,1,2,5,14,420",
        f"# A123456, 6 terms\n\n{B_FILE}\n",
        "n,value\n" + B_FILE.replace(" ", ","),
        B_FILE.replace(" ", ",").replace("\n", ",\n"),
        ["1, 1, 2, 5, 14, 420"],
        ["1", "1", "2", "5", "14", "420"],
        np.array(TERMS),
    ],
    ids=repr,
)
def test_every_spelling_gives_the_same_terms(given):
    assert read_terms(given) == TERMS


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("", "there are no terms"),
        ("A000045", "there are no terms"),
        (7, "must be a list"),
        ({1, 2, 3}, "must be a list"),
        ("1,1,,2", "term 3: a term is missing"),
        ("1,1,2.5", "term 3: '2.5' is not a whole number"),
        ([1, 1, 2.5], "term 3: must be a whole number"),
        ("1,−1,2", "term 2: -1 is negative"),
        ("1,2,...,8", "term 3: '...' is not"),
        ("1,2,...\n8,9,10", r"line 1: '...' is not"),
        ("1,512,1,024", "'024' is not"),
        ("1, 96, 1,234", "1,234 may be one term or two"),
        ("0 1\n1 1\n3 5", "line 3: index 3 follows 1"),
        ("0 1\n1 1\n2 2\n3", "line 4: '3' is not an index and a term"),
        ("0 1 9\n1 1 9\n2 2 9\n3 3 9", "line 1: '0 1 9' is not an index and a term"),
        ("#N/A,1\n1,1\n2,2", "line 1: '#N/A' is not an index"),
        ("1," * 100_001, "at most 100,000 terms"),
        ([10**15_000] * 201, "3,000,000 digits"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_bad_terms_are_named(given, message):
    with pytest.raises(tf.InvalidInputError, match=message):
        read_terms(given)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_b_file_is_read_as_any_editor_saves_it(tmp_path, encoding):
    (path := tmp_path / "b.txt").write_text(B_FILE, encoding, newline="\r\n")
    assert load_terms(path) == TERMS
