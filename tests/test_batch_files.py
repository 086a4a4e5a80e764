"""Batch files as people save them."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf
from tileframework.files.batches import read_batch_file
from tileframework.files.cells import plain_number
from tileframework.files.items import read_item

pytestmark = pytest.mark.filterwarnings("ignore:.*read as Windows-1252:UnicodeWarning")

CLEAN = 'label,tiles,n,mod\ncafé,"fence(½,1)",1000000,\n,square,12,97\n'
ITEMS = [
    ("café", "count", {"tiles": "fence(½,1)", "n": "1000000"}),
    ("", "count", {"tiles": "square", "n": "12", "mod": "97"}),
]


@pytest.fixture
def read(tmp_path):
    """Each item of a file as its label, query and fields, or as its error."""

    def understood(item):
        try:
            label, query, fields = read_item(item)
        except tf.InvalidInputError as error:
            return f"{item.place.rpartition('/')[2]}: {error.message}"
        return label or item.label, query, fields

    def items_in(text, encoding="utf-8", name="items.csv"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return list(map(understood, read_batch_file(tmp_path / name, items_in.warnings.append)))

    items_in.warnings = []
    return items_in


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(read, encoding, line_end):
    assert read(CLEAN.replace("\n", line_end), encoding) == ITEMS


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\nLabel;TILES;N;Mod\ncafé;fence(½,1);1.000.000;\n;square;12,0;97\n",
        'Tiles to count\n\n"label"\ttiles\tn\tmod\ncafé\tfence(½,1)\t1 000 000\n\tsquare\t12\t97',
        'label , tiles, n ,mod,,\n,,,\n café , "fence(½,1)" ,"1,000,000.00"\n\n,square,\'12,97,,\n',
        ',n,mod,tiles,label\n0,1000000,,"fence(½,1)",café\n1,12,97.0,square,\n',
        '{"Label": "café", " Tiles": "fence(½,1) ", "n": "1000000", "mod": null}\n\n'
        '{"QUERY": "Count", "tiles": "square", "n": "12", "mod": "97"}',
    ],
)
def test_other_ways_to_write_the_same_items(read, text):
    assert read(text) == ITEMS
    assert read.warnings == []


def test_an_extra_column_is_left_out_and_named(read):
    text = 'tiles,Notes,n\nsquare,"two\nlines",3\nsquare,,1.000\n'
    first, second = read(text)
    assert first == ("", "count", {"tiles": "square", "n": "3"})
    assert second.startswith("items.csv, line 4: ")
    assert [warning.rpartition(": ")[2] for warning in read.warnings] == ["Notes"]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("square,1.23457E+17", "rounded"),
        ('square,"1,23457E+17"', "rounded"),
        ("square,1E+18", "rounded"),
        ('square,"1,000"', "write 1000 or 1"),
        ("square,12.500", "ambiguous"),
        ("square,1,000", "under no heading"),
        ("fence(1,1),5", "quotes"),
    ],
)
def test_a_doubtful_row_gets_its_own_error(read, row, cause):
    error, after = read(f"tiles,n\n{row}\ndomino,4\n")
    assert error.startswith("items.csv, line 2: ") and cause in error
    assert after == ("", "count", {"tiles": "domino", "n": "4"})


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("tiles,n,modulus\nsquare,1,7", "line 1: .* did you mean mod"),
        ("tiles,n,mdo\nsquare,1,7", "did you mean mod"),
        ("Title\ntile,n\nsquare,1", "line 2: .* did you mean tiles"),
        ("tiles,n,whithout\nsquare,1,S", "did you mean without"),
        ("tiles,n,N\nsquare,1,2", "given twice"),
        ('tiles,n,label\nsquare,1,"open\nsquare,2,\n', "line 2: .* never closed"),
        ("square,1\nsquare,2", "header"),
        ('[{"tiles": "square", "n": 1}]', "one JSON object on each line"),
        ("\n \n", "empty"),
        ("{" + " " * 500_000, "line 1 has over"),
    ],
    ids=lambda value: value[:30],
)
def test_a_file_that_cannot_be_trusted_is_refused_whole(read, text, cause):
    with pytest.raises(tf.InvalidInputError, match=cause):
        read(text)


def test_bad_json_lines_fail_one_by_one(read):
    lines = ["{oops", "[1]", '{"n": 1, "N": 2}', '{"label": "\\ud800"}', '{"n": 0.1, "label": 7}']
    *errors, good = read("\n".join(lines), name="items.jsonl")
    assert [error.partition(":")[0] for error in errors] == [
        f"items.jsonl, line {n}" for n in (1, 2, 3, 4)
    ]
    assert good == ("7", "count", {"n": "0.1"})


@given(st.integers(10**6, 10**40), st.sampled_from(",.' \u00a0"))
def test_grouped_digits_keep_their_value(number, mark):
    assert plain_number(f"{number:,}".replace(",", mark)) == str(number)


@given(
    st.sampled_from([b"", b"tiles,n,label\n", b"query;tiles\r", b'{"tiles":', b"\xff\xfe"]),
    st.binary(max_size=60) | st.text('",;\n\t{}[]:1.E+\\u\0n', max_size=60).map(str.encode),
)
def test_any_file_gives_items_or_one_of_our_errors(tmp_path_factory, start, rest):
    path = tmp_path_factory.getbasetemp() / "fuzzed"
    path.write_bytes(start + rest)
    with suppress(tf.InvalidInputError):
        for item in read_batch_file(path, print):
            with suppress(tf.InvalidInputError):
                read_item(item)
