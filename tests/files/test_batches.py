"""Batch files as people save them."""

from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tileframework as tf
from tileframework.files.batches import read_batch_file
from tileframework.files.cells import plain_number
from tileframework.files.items import read_item
from tileframework.jobs.items.parsing import read_question
from tileframework.registry.registry import Registry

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


def test_a_column_named_like_a_later_field_is_still_left_out(read):
    rows = "count,square,3,,,1,a\nexport,square,,bfile,2,1,b\n"
    count, export = read(f"query,tiles,n,format,to,offset,placement\n{rows}")
    assert (count[2], export[2]["offset"]) == ({"tiles": "square", "n": "3"}, "1")
    assert [warning.rpartition(": ")[2] for warning in read.warnings] == ["offset, placement"]
    own, swept = read("tiles,n,for,with_metatiles\nsquare,3,Alice,12.50\nsquare,,n=1..3,S=1\n")
    assert own[2] == {"tiles": "square", "n": "3"}
    assert swept[2] == {"tiles": "square", "for": "n=1..3", "with_metatiles": "S=1"}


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
        ("square,1.00000000000000000E+17", "rounded"),
        ("square,1.5E+03", "rounded"),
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
        ('tiles,n,label\nsquare,8,"first\nsquare,9,second\nsquare,10,"third"', "line 2: .* never"),
        ('tiles,n,label\nsquare,7,\nsquare,8,"first\nsquare,9,second"', "line 3: .* never"),
        ('label,tiles,n\n"first,square,8\nsecond",square,9', "line 2: .* never"),
        ('n;tiles\n8;"square\n9;domino"', "line 2: .* never"),
        ('query,tiles,notes\nderive,square,"a\nderive,"fence(1,1)",b', "line 2: .* never"),
        ('query,tiles,notes\nderive,square,"a\nderive,domino,b"', "line 2: .* never"),
        ('tiles,n,"notes\nsquare,1,"a"\nsquare,2,', "line 1: .* never"),
        ('tiles,n,"notes\nsquare,1,a"\nsquare,2,', "line 1: .* never"),
        ("square,1\ntiles,n\nsquare,2", "line 1: this row lies above the header"),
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


@given(st.lists(st.sampled_from(['"a', 'a"', '"a"', "a", '"', '""']), min_size=1, max_size=5))
def test_no_row_disappears_without_an_error(tmp_path_factory, labels):
    path = tmp_path_factory.getbasetemp() / "quotes.csv"
    for header, row in [("tiles,n,label", "square,1,{}"), ("label,tiles,n", "{},square,1")]:
        path.write_text("\n".join([header, *map(row.format, labels)]))
        with suppress(tf.InvalidInputError):
            assert len(list(read_batch_file(path, print))) == len(labels)


@pytest.mark.parametrize("label", ["a\nb", "a, 1\nb, c", "a\rb", 'a "b"\n"c"', "a\n\n2 b"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_a_label_may_hold_line_breaks(read, label, line_end):
    quoted = label.replace('"', '""')
    text = f'tiles,n,label,mod\nsquare,1,"{quoted}",7\n'.replace("\n", line_end)
    assert read(text) == [(label, "count", {"tiles": "square", "n": "1", "mod": "7"})]


def test_a_cell_that_was_cut_at_its_comma_advises_quotes(read):
    (error,) = read("label,tiles,n,mod\na,square + fence(1,1),10\n")
    assert error.endswith("'square + fence(1' is cut short; put quotes around a cell with a comma")


@pytest.mark.parametrize(
    ("cell", "number"),
    [
        ("1.000000007E+09", "1000000007"),
        ("1,500E+03", "1500"),
        ("1.50000E3", "1500"),
        ("1.25E+01", "12.5"),
        ("1.000000000000000003E+18", "1000000000000000003"),
    ],
)
def test_an_exponent_is_read_if_every_digit_is_there(cell, number):
    assert plain_number(cell) == number


def test_other_keys_in_json_lines_are_notes_but_a_slip_is_not(tmp_path):
    (path := tmp_path / "items.jsonl").write_text(
        '{"tiles": "omino(w)", "w": 2, "n": 4, "remarks": ["ok"], "Who": "me"}\n{"modulus": 7}'
    )
    warnings = []
    first, second = read_batch_file(path, warnings.append)
    assert read_item(first)[2] == {"tiles": "omino(w)", "w": 2, "n": 4}
    assert first.notes == (("remarks", '["ok"]'), ("Who", "me"))
    assert read_item(second)[2] == {"modulus": 7}
    assert [warning.partition("left out: ")[2] for warning in warnings] == ["remarks, Who"]


@pytest.mark.parametrize("key", ["avoiding", "On", "missing", "overlapping", "board"])
def test_a_clause_beside_the_tiles_is_not_passed_over(tmp_path, key):
    (path := tmp_path / "items.jsonl").write_text(f'{{"tiles": "square", "n": 4, "{key}": "x"}}')
    (item,) = read_batch_file(path, pytest.fail)
    assert "a clause goes in tiles" in str(read_question(item, Registry()).error)


def test_a_column_named_like_a_clause_is_left_out_as_ever_but_with_advice(tmp_path):
    (path := tmp_path / "items.csv").write_text("tiles,n,on\nsquare,4,Monday")
    warnings = []
    assert [item.notes for item in read_batch_file(path, warnings.append)] == [(("on", "Monday"),)]
    assert "a clause goes in tiles" in warnings[0]


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
def test_a_stray_byte_garbles_no_accent(tmp_path, mark):
    (path := tmp_path / "items.csv").write_bytes(mark + CLEAN.encode() + b"it\x92s,square,1,\n")
    with pytest.warns(UnicodeWarning, match="line 4"):
        assert [item.label for item in read_batch_file(path, print)] == ["café", "", "it’s"]


def test_bad_json_lines_fail_one_by_one(read):
    lines = ["{oops", "[1]", '{"n": 1, "N": 2}', '{"label": "\\ud800"}', '{"n": 0.1, "label": 7}']
    lines.insert(0, f'{{"n": {"[" * 300}{"]" * 300}}}')
    *errors, good = read("\n".join(lines), name="items.jsonl")
    assert [error.partition(":")[0] for error in errors] == [
        f"items.jsonl, line {n}" for n in (1, 2, 3, 4, 5)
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
