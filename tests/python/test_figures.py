"""PDF, PNG and matplotlib's axes, and matplotlib standing in for cairo."""

import os
import shutil
import sys
import warnings
from pathlib import Path

import mulfold
import pytest
from matplotlib.figure import Figure

from ..cli.harness import PROGRAM, run
from ..cli.pictures import ALL_MARKS, ALL_MARKS_LOOK, ink_apart, poppler

LOOK = dict.fromkeys(
    ["scale", "support", "gamma", "interior_names", "ploidy", "italic", "keep_order"], True
) | {"color": ["C_2=green:Second copy", "A,B"]}

pytestmark = pytest.mark.filterwarnings("ignore:.*length")


@pytest.mark.parametrize("suffix", ["pdf", "png"])
def test_bytes_are_those_of_the_command_line(tmp_path, suffix):
    ours, theirs = tmp_path / f"a.{suffix}", tmp_path / f"b.{suffix}"
    run("draw", *ALL_MARKS_LOOK, "--stubs", "--width", "85mm", "-o", theirs, stdin=ALL_MARKS)
    picture = mulfold.draw(ALL_MARKS, ours, stubs=True, width="85mm", **LOOK)
    assert picture == ours.read_bytes() == theirs.read_bytes()
    assert (picture._repr_png_() is not None) == (suffix == "png")


def test_matplotlib_paints_what_cairo_does(tmp_path, monkeypatch):
    mulfold.draw(ALL_MARKS, tmp_path / "cairo.png", dpi=192, **LOOK)
    monkeypatch.setenv("MULFOLD_NO_CAIRO", "1")
    assert b"Matplotlib" in mulfold.draw(ALL_MARKS, tmp_path / "other.png", dpi=192, **LOOK)
    assert ink_apart(tmp_path / "cairo.png", tmp_path / "other.png") == 0


def test_the_command_finds_the_python_beside_it(tmp_path):
    shutil.copy(PROGRAM, tmp_path / "mulfold")
    (tmp_path / "python3").write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')
    (tmp_path / "python3").chmod(0o755)
    package = str(Path(mulfold.__file__).parents[1])
    bare = os.environ | {"MULFOLD_NO_CAIRO": "1", "PATH": "", "PYTHONPATH": package}
    newick = "('$x^2$',Müller,小麦);(B\U00050000,C);"
    for name in ["a.pdf", "b.pdf"]:
        done = run(
            "draw", "-o", tmp_path / name, stdin=newick, env=bare, executable=tmp_path / "mulfold"
        )
        assert done.stderr.count("\n") == 1 and "characters of 'B\U00050000'" in done.stderr
    assert (tmp_path / "a.pdf").read_bytes() == (tmp_path / "b.pdf").read_bytes()
    fonts = poppler("pdffonts", tmp_path / "a.pdf").splitlines()[2:]
    assert fonts and all(font.split()[-5] == "yes" and "Type 3" not in font for font in fonts)
    first, second, _ = poppler("pdftotext", tmp_path / "a.pdf", "-").split("\f")
    assert first.split() == ["Record", "1", "$x^2$", "Müller", "小麦"] and "C" in second


def sizes(axes):
    return {text.get_text(): text.get_fontsize() for text in axes.texts}


def test_axes_get_real_text_at_print_size():
    axes = Figure(figsize=(3.5, 3)).add_subplot()
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert mulfold.draw("((A,$B$)90,(A,C));", ax=axes, support=True) is axes
    assert sizes(axes) == pytest.approx({"A": 9, "$B$": 9, "C": 9, "90": 6.75})
    assert sum(patch.get_label() == "_arc" for patch in axes.patches) == 6


def test_type_follows_the_size_of_the_axes():
    figure = Figure(figsize=(4, 4))
    axes = mulfold.draw("((A,B),C);", ax=figure.add_subplot())
    figure.set_size_inches(8, 8)
    figure.draw_without_rendering()
    assert sizes(axes)["A"] == pytest.approx(18)


def test_low_axes_are_warned_of():
    star = "(" + ",".join(f"t{i}" for i in range(40)) + ");"
    with pytest.warns(mulfold.MulfoldWarning, match="made for 3.1 by 6.7 inches"):
        mulfold.draw(star, ax=Figure(figsize=(4, 3)).add_subplot())


def test_misuse():
    with pytest.raises(TypeError, match="must be a matplotlib Axes, not Figure"):
        mulfold.draw("(A,B);", ax=Figure())
    with pytest.raises(mulfold.Error, match="savefig"):
        mulfold.draw("(A,B);", to="pdf", ax=Figure().add_subplot())
    with pytest.raises(mulfold.Error, match="not a length"):
        mulfold.draw("(A,B);", width="wide")
    with pytest.raises(mulfold.Error, match="color names 'Z'"):
        mulfold.draw("(A,B);", color="Z")
