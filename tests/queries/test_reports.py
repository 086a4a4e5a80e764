"""Reports find the paper's results, prove all that they claim, and can be read."""

import html
import os
import re
import shutil
import subprocess
from functools import cache
from html.parser import HTMLParser

import pytest
from hypothesis import given, settings
from support.strategies import tile_sets

import tileframework as tf
from tileframework.queries.paper import conditioning
from tileframework.render.documents import Code, Document, prose
from tileframework.render.expressions import expression_of
from tileframework.render.typesetting import html as as_html

ODD_NAMES = "a_b'=2*square + λ=fence(1,1) + 漢=domino"
VARIED = [
    "square + fence(1,1) on circle",
    "domino + tromino(L) on strip(2)",
    "square + fence(1,4)",
    ODD_NAMES,
]

report = cache(tf.report)


def sums(found):
    return [each for each in found.identities if "sum(" in each.claim and not each.let_tiles]


def assert_proved_again(found):
    for identity in found.to_json()["identities"]:
        assert identity.pop("verdict") == tf.prove(**identity).verdict == "proved", identity


def test_the_recurrences_of_the_paper_are_found():
    latex = report("square_fence").latex
    theorem_1 = r"A_{n} = \delta_{n,0} + A_{n-1} + A_{n-3} + A_{n-4}"
    theorem_4 = r"B_{n} = \delta_{n,0} + B_{n-1} + 2 B_{n-2}"
    identity_24 = r"U_{n,k} = \delta_{n,0} \delta_{k,0} + U_{n-1,k} + U_{n-2,k-1} + U_{n-2,k-2}"
    identity_35 = r"T_{n,k} = \delta_{n,0} \delta_{k,0} + T_{n-1,k} + T_{n-3,k-1} + T_{n-4,k-2}"
    theorem_5 = r"p(x) = \frac{1}{1 - x^{2}}", r"q(x) = \frac{x}{1 - x}"
    for formula in (theorem_1, theorem_4, identity_24, identity_35, *theorem_5):
        assert rf"\[ {formula} \]" in latex


def test_the_growth_and_the_statistics_are_stated():
    assert r"A_n \sim 0.523606797749979 \cdot 1.61803398874989^n" in report("square_fence").latex
    assert "D & 0.276393202250021 & 0.0894427190999916" in report("square + domino").latex
    assert r"(n \equiv 0 \bmod 2)" in report("domino + omino(4)").latex


@pytest.mark.parametrize(
    ("claim", "argument"),
    # With A(2n) = f(n)^2, A(2n+1) = f(n)f(n+1) and B(n) = J(n+1), as in Theorems 2 and 4.
    [
        pytest.param("A(2*n+1) = sum(j=0..n, A(2*j))", "holds a tile S", id="Identity 1"),
        pytest.param("A(4*n) = 1 + sum(j=0..2*n-1, A(2*j+1))", "holds a tile S", id="Identity 2"),
        pytest.param("B(n) = 1 + 2*sum(j=0..n-2, B(j))", "holds a tile F", id="Identity 6"),
        pytest.param("B(m+n) = B(m)*B(n) + 2*B(m-1)*B(n-1)", "ends with tile m", id="Identity 9"),
    ],
)
def test_the_identities_of_the_paper_are_found(claim, argument):
    found = report("square + fence(1,1)")
    arguments = dict(zip((each.claim for each in found.identities), found.arguments, strict=True))
    assert argument in arguments[claim]


@pytest.mark.parametrize(
    "tiles",
    [
        *VARIED,
        "square_fence",
        "square + fence(1/2,1)",
        "half_square_fence",
        "square + square",
        "domino + omino(4)",
        "square + omino(30)",
        "permutations(-2..2)",
        "square + domino avoiding DD",
        "square + domino avoiding SD",
        "square + fence(1,1) missing (1,2), (1,-1)",
        "square + shape(2,1,1) overlapping",
        "subsets(1,3)",
        "domino on circle(2)",
        "domino on strip(3)",
    ],
)
def test_there_are_three_sums_or_more_and_each_identity_is_proved_again(tiles):
    found = report(tiles)
    assert len(sums(found)) >= (2 if "circle" in tiles else 3)
    assert_proved_again(found)


@settings(max_examples=10)
@given(tile_sets(colors=2))
def test_no_argument_leads_to_a_false_claim(tile_set):
    """A false one would only be left out, which would hide the mistake."""
    inquiry = conditioning.Inquiry(tile_set, None, tf.Limits(max_derive_states=16))
    for by, kind in (("board", "let"), ("tiles", "let_tiles")):
        if derivation := inquiry.derive(tile_set, by):
            method = conditioning.Conditioning(inquiry, derivation)
            unrolled = list(method.by_unrolling())[:3]
            for c in (*method.conjectures(), *method.by_the_last_tile(), *unrolled):
                bound = {kind: {conditioning.SEQUENCES[by]: tile_set, **c.others}}
                assert tf.prove(c.claim, where=c.where, **bound).verdict != "refuted", c.claim


def test_only_what_is_proved_is_printed(monkeypatch):
    false, beyond_the_prover = "A(n) = sum(j=0..n, j)", "sum(j=0..n, A(j)/(n+1))*(n+1) = A(n+2) - 1"
    guesses = [conditioning.Conjecture(c, (), prose("")) for c in (false, beyond_the_prover)]
    assert tf.prove(beyond_the_prover, let={"A": "square + domino"}).verdict == "checked"
    monkeypatch.setattr(
        conditioning.Conditioning, "conjectures", lambda c: guesses * (c.by == "board")
    )
    monkeypatch.setattr(conditioning.Conditioning, "by_unrolling", lambda _: [])
    found = tf.report("square + domino")
    assert found.identities == () and "Identity 1" not in found.html
    assert any("No identity" in line for line in found.omitted)


@settings(max_examples=25)
@given(tile_sets())
def test_a_tile_set_is_written_as_an_expression_that_reads_back(tile_set):
    expression = expression_of(tile_set)
    assert (expression is None) == any(tile.starts for tile in tile_set.tiles)
    if expression:
        read = tf.metatiles(expression, max_length=0).tile_set
        assert read.symbols == tile_set.symbols
        assert [(t.colors, list(t.posts())) for t in read.tiles] == [
            (t.colors, list(t.posts())) for t in tile_set.tiles
        ]


def test_typed_tiles_get_an_expression():
    tiles = [tf.Square(), tf.Polyomino(picture="XX/X.", turning="fixed", symbol="V")]
    found = tf.report(tf.TileSet(tiles=tiles, board="strip(2)"))
    assert found.identities[0].let == {"A": "square + V=fixed polyomino(XX/X.) on strip(2)"}
    assert_proved_again(found)


@pytest.mark.parametrize(
    ("tiles", "reason"),
    [
        ("square_fence_m(60)", "The recurrence by board is left out, since it is too large"),
        ("fence(2,1)", "so few short boards have a tiling"),
        ("square", "only one kind of tile"),
        ([{"kind": "omino", "width": "1/2", "starts": [0]}], "no expression states these tiles"),
    ],
)
def test_what_is_left_out_has_a_line_that_says_why(tiles, reason):
    found = tf.report(tiles)
    assert all(reason in text for text in (found.html, found.latex, " ".join(found.omitted)))


def test_a_problem_that_cannot_be_counted_is_refused():
    with pytest.raises(tf.LimitExceededError):
        tf.report("omino(10^6)")
    with pytest.raises(tf.InvalidInputError):
        tf.report("square avoiding Q")


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.names, self.attributes = set(), set()
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        self.names.add(tag)
        self.attributes |= {name for name, _ in attrs}


def test_the_page_fetches_nothing_and_text_stays_text():
    page = report(ODD_NAMES).html
    tags = Tags(page)
    assert {"math", "svg", "table"} <= tags.names and not {"script", "link", "img"} & tags.names
    assert not {"src", "href"} & tags.attributes and "url(" not in page
    assert "<code>a_b'</code>" in html.unescape(page)
    words = prose("<>", "<script>$x$")
    assert (
        "script"
        not in Tags(as_html(Document(words, Code("<script>"), words, [words], words))).names
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
@pytest.mark.parametrize("tiles", VARIED)
def test_the_latex_compiles_and_keeps_within_its_page(tiles, tmp_path):
    (tmp_path / "report.tex").write_text(report(tiles).latex, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "report.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert not re.search("Overfull|too large for page", done.stdout)


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs Chromium")
def test_a_browser_sets_the_formulas_within_the_width_of_a_phone(tmp_path):
    frames = "".join(
        f'<iframe width="360" srcdoc="{html.escape(report(tiles).html)}"></iframe>'
        for tiles in VARIED
    )
    measure = """onload = () => document.title = [...document.querySelectorAll("iframe")].map(f => {
        const page = f.contentDocument, box = page.documentElement;
        const [top, bottom] = [...page.querySelector("mfrac").children].map(
            part => part.getBoundingClientRect().top);
        return box.scrollWidth <= box.clientWidth && top < bottom ? "fits" : "fails";
    }).join(" ")"""
    page = tmp_path / "frames.html"
    page.write_text(f'<meta charset="utf-8">{frames}<script>{measure}</script>', encoding="utf-8")
    quiet = "gpu", "quic", "background-networking", "component-update", "sync"
    command = ["chromium", "--headless", "--no-first-run", *(f"--disable-{q}" for q in quiet)]
    command += ["--no-sandbox"] * (os.getuid() == 0)
    command += [f"--user-data-dir={tmp_path / 'profile'}", "--dump-dom", page.as_uri()]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", check=True, timeout=120)
    assert f"<title>{' '.join(['fits'] * len(VARIED))}</title>" in done.stdout
