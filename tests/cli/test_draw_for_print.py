"""PDF and PNG, read by poppler and Pillow, and widths on paper."""

import os
import pty
import re
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

from .harness import PROGRAM, ROOT, error, needs_cairo, run
from .pictures import ALL_MARKS, ALL_MARKS_LOOK, SVG, having, ink_apart, poppler, svg

WHEAT = ROOT / "examples/wheat.nwk"


def test_a_pdf_embeds_its_fonts_and_keeps_text_as_text(tmp_path):
    names = ["office_fi", "a(b)\\c", "<b>&amp;", "Müller", "Щука", "小麦", "$x^2$"]
    newick = "((" + ",".join(f"'{name}'" for name in names) + ")97,(A,A));"
    done = run("draw", "--support", "--ploidy", "-o", tmp_path / "a.pdf", stdin=newick)
    assert done.stderr == ""
    fonts = poppler("pdffonts", tmp_path / "a.pdf").splitlines()[2:]
    assert len(fonts) >= 3
    assert all(font.split()[-5] == "yes" and "Type 3" not in font for font in fonts)
    words = poppler("pdftotext", tmp_path / "a.pdf", "-").split()
    assert set(words) >= {*names, "97", "4x", "autopolyploid"}


def test_a_character_without_a_font_is_warned_of(tmp_path):
    done = run("draw", "-o", tmp_path / "a.png", stdin="(A,B\U00050000);")
    assert "no font here has all the characters of 'B\U00050000'" in done.stderr


@pytest.mark.parametrize("suffix", ["pdf", "png"])
def test_each_run_gives_the_same_bytes(tmp_path, suffix):
    first, second = tmp_path / f"1.{suffix}", tmp_path / f"2.{suffix}"
    run("draw", "-o", first, "--threads", 1, stdin="(A,小麦);(B,B);")
    japanese = os.environ | {"LANGUAGE": "ja", "TZ": "Asia/Tokyo"}
    run("draw", "-o", second, "--threads", 2, stdin="(A,小麦);(B,B);", env=japanese)
    assert first.read_bytes() == second.read_bytes()
    assert b"Date" not in first.read_bytes()


def test_a_pdf_has_a_page_for_each_record(tmp_path):
    run("draw", "-o", tmp_path / "a.pdf", stdin="(A,B);((C,D),E);")
    pages = poppler("pdftotext", tmp_path / "a.pdf", "-").split("\f")[:-1]
    assert [page.split() for page in pages] == [["Record", *"1AB"], ["Record", *"2CDE"]]


@pytest.mark.parametrize("length", ["85mm", "8.5cm", "3.346457in", "240.9449pt", "85 MM"])
def test_a_length_is_the_width_of_the_whole_figure(length):
    picture = svg("--width", length, WHEAT)
    assert picture.get("width") == "85mm"
    _, _, width, height = map(float, picture.get("viewBox").split())
    assert float(picture.get("height")[:-2]) == pytest.approx(85 * height / width, rel=1e-3)


@pytest.mark.parametrize("look", [[], ["--both"], ["--scale"], ["--stubs", "--support"]])
@pytest.mark.parametrize("millimetres", [40, 180])
def test_the_figure_fills_that_width(tmp_path, look, millimetres):
    look = [*look, "--keep-order", "--width", f"{millimetres}mm"]
    run("draw", *look, "--dpi", 254, "-o", tmp_path / "a.png", stdin=ALL_MARKS)
    with Image.open(tmp_path / "a.png") as image:
        image.load()
        assert image.width == 10 * millimetres
        assert image.info["dpi"] == pytest.approx((254, 254))
        (inked,) = np.nonzero(np.array(image.convert("L")).min(axis=0) < 250)
    assert 0 < inked[0] < 15
    assert image.width - 50 < inked[-1] < image.width - 1
    run("draw", *look, "-o", tmp_path / "a.pdf", stdin=ALL_MARKS)
    points = re.search(r"Page size: +([\d.]+)", poppler("pdfinfo", tmp_path / "a.pdf"))[1]
    assert float(points) == pytest.approx(millimetres / 25.4 * 72, abs=0.01)


def test_a_long_caption_fits_too():
    nexus = f"#NEXUS\nbegin trees; tree {'W' * 60} = (A,B); tree b = (C,D); end;"
    long, short = having(svg("--width", "85mm", stdin=nexus), "heading")
    assert 60 * 0.944 * float(long.get("font-size")) < 321
    assert short.get("font-size") is None


def smallest_points(picture):
    (record,) = having(picture, "record")
    scale = re.search(r"scale\((.*)\)", record.get("transform"))
    sizes = [
        float(g.get("font-size", 12)) for g in record.iter(f"{SVG}g") if g.findall(f"{SVG}text")
    ]
    return min(sizes) * 0.75 * (float(scale[1]) if scale else 1)


@pytest.mark.parametrize("look", [["--both"], ["--both", "--labels"], ["--both", "--ploidy"]])
def test_the_warning_of_small_type_names_the_least_width_that_helps(look):
    def at(millimetres):
        done = run("draw", "--to=svg", *look, "--keep-order", f"--width={millimetres}mm", WHEAT)
        return smallest_points(ElementTree.fromstring(done.stdout)), done.stderr

    points, said = at(60)
    assert float(re.search(r"type has ([\d.]+) points", said)[1]) == pytest.approx(
        points, abs=0.011
    )
    assert "leave out --both" in said
    enough = int(re.search(r"--width to (\d+)mm", said)[1])
    points, said = at(enough)
    assert points >= 6 and said == ""
    points, said = at(enough - 1)
    assert points < 6 and "warning" in said


def test_arcs_shrink_before_type_does():
    deep = "(" * 15 + "t" + "".join(f",t{i})" for i in range(15)) + ";"
    assert float(svg(stdin=deep).get("width")) > 400
    assert smallest_points(svg("--width", "60mm", stdin=deep)) == 9


def test_a_figure_longer_than_a_page_is_pointed_out():
    star = "(" + ",".join(f"t{i}" for i in range(100)) + ");"
    assert "is 424 mm high" in run("draw", "--to", "svg", "--width", "85mm", stdin=star).stderr


def test_pdf_and_png_show_the_same(tmp_path):
    run("draw", *ALL_MARKS_LOOK, "-o", tmp_path / "a.pdf", stdin=ALL_MARKS)
    run("draw", *ALL_MARKS_LOOK, "-o", tmp_path / "a.png", "--dpi", 192, stdin=ALL_MARKS)
    poppler("pdftoppm", "-r", "192", "-png", "-singlefile", tmp_path / "a.pdf", tmp_path / "b")
    assert ink_apart(tmp_path / "a.png", tmp_path / "b.png") == 0


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--to svg --width 85px", "'85px' is not a length such as 85mm"),
        ("--to svg --width mm", "not a length"),
        ("--to svg --width 0mm", "not a length"),
        ("--to svg --width=-3cm", "not a length"),
        ("--to svg --width 1mm", "from 20mm to 5000mm, not 1mm"),
        ("--to svg --width 1e308in", "from 20mm to 5000mm"),
        ("--width 85mm", "give a number of columns"),
        ("--to dot --width 85mm", "does not apply to DOT"),
        ("--to pdf --dpi 300", "--dpi does not apply to any format but PNG"),
        ("--to png --dpi 0", "more than 0"),
        ("--to png --dpi 1e9", "--dpi must be from 10 to 4800"),
        pytest.param(
            "--to png --width 2000mm --dpi 600", "too large; give --dpi 416", marks=needs_cairo
        ),
        ("--to png --json", "--json holds text"),
    ],
)
def test_bad_sizes(arguments, message):
    assert message in error("draw", *arguments.split(), stdin="(A,B);")


@needs_cairo
def test_bytes_go_to_a_pipe_but_not_to_a_terminal():
    command = [PROGRAM, "draw", "--to", "pdf", WHEAT]
    assert subprocess.run(command, capture_output=True).stdout.startswith(b"%PDF")
    ours, theirs = pty.openpty()
    done = subprocess.run(command, stdout=theirs, stderr=subprocess.PIPE, timeout=60)
    os.close(ours), os.close(theirs)
    assert b"give -o figure.pdf" in done.stderr


def test_without_a_painter_it_says_what_to_install(tmp_path):
    bare = {"MULFOLD_NO_CAIRO": "1", "PATH": str(tmp_path), "PYTHONHOME": str(tmp_path)}
    said = error("draw", "-o", tmp_path / "a.pdf", WHEAT, env=bare)
    assert "libpangocairo" in said and "mulfold[figures]" in said
    assert not list(tmp_path.iterdir())
    run("draw", "-o", tmp_path / "a.svg", WHEAT, env=bare)


def test_cairo_is_not_loaded_at_the_start():
    assert "cairo" not in subprocess.run(["ldd", PROGRAM], capture_output=True, text=True).stdout
