"""Pictures show the tiling that they claim to, and other programs can read them."""

import json
import shutil
import subprocess
from itertools import combinations
from xml.etree import ElementTree

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from support import brute_force
from support.command import ROOT
from support.strategies import longest_board, tile_sets

import tileframework as tf

SYMBOLS = ["a_b'", "λ", "é", "漢", "Ω_1"]
ODD_NAMES = "a_b'=2*square + λ=fence(1,1) + é=domino + 漢=comb(1,1,3) + Ω_1=omino(1/2)"
ODD_WORD = "λ a_b'[2] é 漢 a_b'[1] Ω_1 Ω_1"


def elements(svg, tag):
    return ElementTree.fromstring(svg).findall(f"{{http://www.w3.org/2000/svg}}{tag}")


def texts(svg):
    return [element.text for element in elements(svg, "text")]


def corners(polygon):
    return [tuple(map(float, point.split(","))) for point in polygon.get("points").split()]


def test_figure_1_in_the_terminal():
    assert str(tf.draw("square_fence", "SFSFF")).splitlines() == [
        "      ┌───────┐   ┌───────┐",
        "┌───┬─┴─┬───┬─┴─┬─┴─┬───┬─┴─┬───┐",
        "│ S │ F │ S │   │ F │ F │   │   │",
        "└───┴───┴───┴───┴───┴─┬─┴───┴─┬─┘",
        "                      └───────┘",
        "  1   2   3   4   5   6   7   8",
    ]


@pytest.mark.parametrize(
    ("name", "subject"), [("figure-1", {"word": "SFSFF"}), ("metatiles", {"metatiles": True})]
)
def test_the_manual_shows_what_is_drawn(name, subject):
    shown = (ROOT / "docs" / "images" / f"{name}.svg").read_text(encoding="utf-8")
    assert shown == tf.draw("square_fence", **subject).svg + "\n"


@given(tile_sets(colors=1), st.integers(0, 1000))
def test_each_tile_is_one_outline_over_its_own_posts(tile_set, choice):
    n = longest_board(tile_set)
    tilings = brute_force.tilings(tile_set, n)
    assume(tilings)
    tiling = tilings[choice % len(tilings)]
    picture = tf.draw(tile_set, brute_force.word(tile_set, tiling))
    labels = [tile_set.symbols[index] for index, _ in tiling]
    assert texts(picture.svg) == [*map(str, range(1, n + 1)), *labels]
    rows = [line for line in picture.text.splitlines() if any(map(str.isalpha, line))]
    assert "".join(rows).replace("│", " ").split() == labels

    outlines = sorted(map(corners, elements(picture.svg, "polygon")), key=min)
    middle = float(elements(picture.svg, "text")[-1].get("y"))
    cell = (float(ElementTree.fromstring(picture.svg).get("width")) - 24) / n
    rails = []
    for outline, (index, left) in zip(outlines, tiling, strict=True):
        sides = zip(outline, [*outline[1:], outline[0]], strict=True)
        crossed = sorted(a[0] for a, b in sides if min(a[1], b[1]) < middle < max(a[1], b[1]))
        edges = [
            12 + cell * x for post in brute_force.posts(tile_set.tiles[index], left) for x in post
        ]
        assert crossed == pytest.approx(edges, abs=1.6)
        if len(edges) > 2:
            rails.append((outline[0][1], outline[0][0], outline[-1][0]))
    for (y, left, right), (other_y, other_left, other_right) in combinations(rails, 2):
        assert y != other_y or right < other_left or other_right < left


def test_a_long_board_is_folded_to_fit_a_terminal():
    lines = tf.draw("square_fence", "SFSFF" * 20).text.splitlines()
    assert max(map(len, lines)) <= 100
    numbers = [word for line in lines for word in line.split() if word.isdigit()]
    assert numbers == [str(cell) for cell in range(1, 161)]


def test_galleries_are_captioned():
    def captions(tiles, **subject):
        return [text for text in texts(tf.draw(tiles, **subject).svg) if len(text) > 1]

    assert captions("square_fence", n=4) == ["SSSS", "SFS", "FSS", "FF"]
    assert captions("square_fence", n=2, by="tiles") == ["SS", "FS", "FF"]
    assert captions("half_square_fence", metatiles=True, max_length=2) == [
        *["hh", "FF", "Fhh", "hFh"],
        "There are infinitely many metatiles.",
    ]
    assert captions("square", n=0) == ["(the empty tiling)"]
    assert captions("domino", n=3) == ["There are no tilings."]
    assert captions("fence(2,1)", metatiles=True) == ["There are no metatiles."]


def test_the_digraph_has_its_loops_and_parallel_arcs():
    picture = tf.draw("2*square + fence(1,1)", digraph=True)
    assert picture.text.splitlines() == [
        "0  ──2*S──▶ 0",
        "   ──F────▶ 01",
        "01 ──2*S──▶ 0",
        "   ──F────▶ 0",
    ]
    assert sorted(texts(picture.svg)) == ["0", "01", "2*S", "2*S, F", "F"]


@given(tile_sets())
def test_nodes_have_names_of_their_own_and_lie_within_the_picture(tile_set):
    try:
        picture = tf.Local(limits=tf.Limits(max_drawn=60)).draw(tile_set, digraph=True)
    except tf.LimitExceededError:
        assume(False)
    card, *boxes = elements(picture.svg, "rect")
    nodes = [box for box in boxes if box.get("stroke-width") != "0"]
    assert len(set(texts(picture.svg)[: len(nodes)])) == len(nodes)
    for box, (start, size) in (
        (b, axis) for b in boxes for axis in [("x", "width"), ("y", "height")]
    ):
        assert 0 < float(box.get(start)) < float(card.get(size)) - float(box.get(size))


def test_results_show_themselves_in_a_notebook():
    assert texts(tf.draw("square_fence", "FS")._repr_svg_()) == ["1", "2", "3", "F", "S"]
    assert texts(tf.inspect("square_fence", "FS")._repr_svg_()) == ["FS", "1", "2", "3", "F", "S"]
    assert tf.inspect("omino(9000)", "R")._repr_svg_() is None
    assert texts(tf.metatiles("square_fence")._repr_svg_()) == texts(
        tf.draw("square_fence", metatiles=True).svg
    )


def test_names_stay_text_in_svg():
    assert texts(tf.draw(ODD_NAMES, ODD_WORD).svg)[-7:] == ODD_WORD.split()


@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_graphviz_reads_the_names():
    source = tf.draw(ODD_NAMES, digraph=True).dot
    read = subprocess.run(
        ["dot", "-Tjson0"], input=source.encode(), capture_output=True, check=True
    )
    assert {edge["label"] for edge in json.loads(read.stdout)["edges"]} == {"2*a_b'", *SYMBOLS[1:]}


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs LaTeX")
def test_latex_sets_every_kind_of_picture_within_its_page(tmp_path):
    letters = "αβγδεζηθικλμνξοπρςστυφχψωΑΓΔΘΛΞΠΣΥΦΨΩðþčąłßЖ"
    pictures = [
        tf.draw(ODD_NAMES, ODD_WORD),
        tf.draw(" + ".join(f"{letter}=square" for letter in letters), letters),
        tf.draw("omino(900)", "R"),
        tf.draw("half_square_fence", metatiles=True, max_length=2),
        tf.draw("a_b=square + fence(1,1)", digraph=True),
        tf.draw("omino(20) + fence(1,20)", digraph=True),
    ]
    body = "\n\n".join(rf"\noindent{picture.tikz}" for picture in pictures)
    document = (
        rf"\documentclass{{article}}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    (tmp_path / "paper.tex").write_text(document, encoding="utf-8")
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:]
    assert r"Overfull \hbox" not in done.stdout


@pytest.mark.parametrize(
    ("tiles", "subject"),
    [
        ("square_fence", {"n": 40}),
        ("square_fence", {"n": 10**18}),
        ("omino(100000)", {"word": "R"}),
        ("square_fence_m(1000)", {"word": "F" * 1000}),
        ("half_square_fence", {"metatiles": True, "max_length": 10**9}),
        ("square_fence_m(14)", {"digraph": True}),
    ],
)
def test_a_picture_too_large_is_refused(tiles, subject):
    with pytest.raises(tf.LimitExceededError, match="max_drawn"):
        tf.draw(tiles, **subject)


@pytest.mark.parametrize(
    "subject", [{}, {"word": "S", "n": 1}, {"n": 2, "max_length": 2}, {"word": "S", "by": "tiles"}]
)
def test_a_picture_needs_one_subject_and_only_its_options(subject):
    with pytest.raises(tf.InvalidInputError):
        tf.draw("square", **subject)
