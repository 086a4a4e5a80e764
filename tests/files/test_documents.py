import pytest
from support.command import ROOT, run

import tileframework as tf
from tileframework.files.documents import load_plugin

JSON = '{"tiles": [\n {"kind": "square"},\n {"kind": "fence", "width": "½", "gap": 1.0}\n]}\n'
TOML = '[[tiles]]\nkind = "square"\n\n[[tiles]]\nkind = "fence"\nwidth = "½"\ngap = 1\n'
STRIP = """[board]
kind = "strip"
rows = 3
missing = [
  [1, 1],
  [3, -1],
]
[[tiles]]
kind = "square"

[[tiles]]
kind = "polyomino"
picture = "XX/X."
turning = "One-sided"
"""
pytestmark = pytest.mark.filterwarnings("ignore::UnicodeWarning")

EXPECTED = tf.TileSet(tiles=[tf.Square(), tf.Fence(width="1/2", gap=1)])


def load(folder, content, name="tiles.json"):
    path = folder / name
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return tf.load_tiles(path)


@pytest.mark.parametrize("text", [JSON, TOML], ids=["json", "toml"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_any_encoding_and_line_end(tmp_path, text, line_end, encoding):
    assert load(tmp_path, text.replace("\n", line_end).encode(encoding)) == EXPECTED


@pytest.mark.parametrize(
    "text",
    [
        JSON.upper(),
        TOML.upper(),
        '[{" Kind ": " Square"}, {"kind": "fence", "Width": " .5 ", "gap": "1", "colours": 1}]',
        'tiles = [{kind = "square"}, {kind = "fence", width = 0.5, gap = +1.0e0}]',
    ],
)
def test_letter_case_and_stray_spaces(tmp_path, text):
    assert load(tmp_path, text, "TILES.TXT") == EXPECTED


def test_a_file_states_its_board(tmp_path):
    tile_set = load(tmp_path, STRIP, "strip.toml")
    assert tile_set.board == tf.Strip(rows=3, missing=[(1, 1), (3, -1)])
    assert tile_set.tiles[1] == tf.Polyomino(picture="XX/X.", turning="one_sided")


def test_a_statements_names_keep_their_letter_case(tmp_path):
    path = tmp_path / "plugin.toml"
    path.write_text(
        'name = "x"\nexpression = "square"\n[[Statements]]\nname = "It"\n[[Statements.Claims]]\n'
        'claim = "F(n) = f(n)"\nLet = {F = "x", f = {Tiles = [{Kind = "square", starts = [0]}]}}'
    )
    assert list(load_plugin(path).statements[0].claims[0].let) == ["F", "f"]


def test_a_long_decimal_is_not_rounded(tmp_path):
    (tile,) = load(tmp_path, '[{"kind": "omino", "width": 1.00000000000000000001}]').tiles
    assert tile.width * 10**20 == 10**20 + 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            JSON.replace("gap", "gpa"),
            "line 3: tile 2 (fence): unknown key 'gpa'; did you mean gap?",
        ),
        (TOML.replace("gap = 1", "gap = -1"), "line 7: tile 2 (fence): gap: must be 0 or more"),
        (TOML.replace("gap = 1", ""), "line 4: tile 2 (fence): gap is missing"),
        (
            TOML.replace("fence", "fense"),
            "line 5: tile 2: unknown kind 'fense'; did you mean fence?",
        ),
        (JSON.replace("1.0", "NaN"), "line 3: tile 2 (fence): gap: expected a number"),
        (JSON.replace("1.0", '1, "Gap": 2'), "line 3: the key 'gap' is given twice"),
        (JSON.replace("},", "}"), "line 3: not valid JSON"),
        (TOML.replace('"fence"', "fence"), "line 5: not valid TOML"),
        ('{"tiles": []}', "line 1: tiles: must be a list of at least one tile"),
        (STRIP.replace("[3, -1]", "[4, -1]"), "line 6: board: missing (4,-1)"),
        (STRIP.replace("rows", "row"), "line 3: board: unknown key 'row'; did you mean rows?"),
        (STRIP.replace("XX/X.", "XX/X"), "line 13: tile 2 (polyomino): picture: row 2"),
        (STRIP.replace("One-sided", "both"), "line 14: tile 2 (polyomino): turning: must be"),
        ('{"tiles": [{"kind": "square"}],\n"avoiding": 3}', "line 2: avoiding: must be a list"),
        ("", "the file is empty"),
        (b"\x81\xff", "save it as UTF-8"),
    ],
)
def test_an_error_gives_the_file_and_line(tmp_path, text, message):
    with pytest.raises(tf.InvalidInputError) as error:
        load(tmp_path, text)
    assert "tiles.json" in error.value.message
    assert message in error.value.message


def test_a_file_stands_wherever_an_expression_does():
    path = ROOT / "examples/files/tiles.toml"
    assert tf.terms(path, 5) == [1, 1, 2, 4, 7, 13]
    assert run("count", path, 5).stdout == "13\n"
    assert "missing.JSON: No such file" in run("count", "missing.JSON", 5, status=2).stderr


def test_a_file_does_not_shadow_a_family(tmp_path):
    (tmp_path / "square").write_text(JSON)
    assert run("count", "square", 5, cwd=tmp_path).stdout == "1\n"


def test_a_guessed_code_page_is_announced_and_can_be_chosen(tmp_path):
    path = tmp_path / "tiles.json"
    path.write_text('[{"kind": "square", "symbol": "Ж"}]', encoding="cp1251")
    assert "is read as Windows-1252" in run("metatiles", path).stderr
    chosen = run("metatiles", path, env={"TILEFRAMEWORK_CODE_PAGE": "cp1251"})
    assert (chosen.stdout[0], chosen.stderr) == ("Ж", "")
