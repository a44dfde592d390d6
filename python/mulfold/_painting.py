"""Paints the library's marks with matplotlib: on a user's axes, or as a PDF or PNG.

As a program it serves the library where cairo is missing. It takes `pdf`, or `png` and the dpi, and
reads the marks. It writes a line with the first text that the fonts cannot show, and then the file.
"""

import functools
import io
import json
import logging
import sys
import warnings
from collections.abc import Iterator
from typing import Any

import matplotlib.style
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from ._messages import warn

Mark = dict[str, Any]

_PIXELS_PER_INCH = 96
_LEAST_POINTS = 6
_VERBS = {"M": Path.MOVETO, "L": Path.LINETO, "C": Path.CURVE4, "Z": Path.CLOSEPOLY}
# The layout leaves room for the widths of the first three. matplotlib brings the last.
_FAMILIES = ("Liberation Sans", "Arial", "Helvetica", "DejaVu Sans")


@functools.cache
def _family_with(character: str) -> str | None:
    def rank(font: font_manager.FontEntry) -> tuple[int, str]:
        return (*_FAMILIES, font.name).index(font.name), font.name

    for font in sorted(font_manager.fontManager.ttflist, key=rank):
        # A last resort has a box for every character.
        if font.name.startswith("Last Resort"):
            continue
        try:
            if font_manager.get_font(font.fname).get_char_index(ord(character)):
                return font.name
        except (OSError, RuntimeError):  # It is gone, or has only bitmaps.
            continue
    return None


def _font(mark: Mark) -> font_manager.FontProperties:
    families = dict.fromkeys(map(_family_with, "x" + mark["text"]))
    return font_manager.FontProperties(
        family=[family for family in families if family],
        style="italic" if mark["italic"] else "normal",
        weight="bold" if mark["bold"] else "normal",
        size=mark["size"],
    )


def _overrun(mark: Mark) -> float:
    """How many times wider than its room the text is."""
    width, _, _ = text_to_path.get_text_width_height_descent(mark["text"], _font(mark), False)
    return width / mark["room"] if mark["room"] else 0


def _text(mark: Mark) -> Text:
    return Text(
        mark["at"][0],
        mark["at"][1],
        mark["text"],
        color=mark["fill"],
        fontproperties=_font(mark),
        horizontalalignment="center" if mark["centered"] else "left",
        verticalalignment="baseline",
        parse_math=False,
        usetex=False,
    )


def _patch(mark: Mark) -> PathPatch:
    return PathPatch(
        Path(mark["points"], [_VERBS[verb] for verb in mark["verbs"]]),
        facecolor=to_rgba(mark["fill"] or "none", mark["opacity"]),
        edgecolor=mark["stroke"] or "none",
        capstyle=mark["cap"],
        joinstyle=mark["join"],
        snap=False,
    )


class _Sizer(Artist):
    """Is drawn first, and makes type and lines follow the size that the axes then have."""

    def __init__(self, axes: Axes, parts: list[tuple[Mark, Text | PathPatch]]) -> None:
        super().__init__()
        self.target, self.parts = axes, parts
        # In a font that is wider than Helvetica, all type is smaller by one factor.
        self.overrun = max([1, *(_overrun(mark) for mark, _ in parts if "text" in mark)])
        self.set(zorder=-1, in_layout=False)

    def resize(self) -> None:
        (left, _), (right, _) = self.target.transData.transform([(0, 0), (1, 0)])
        points = abs(right - left) * 72 / self.target.figure.dpi
        for mark, part in self.parts:
            if isinstance(part, Text):
                part.set_fontsize(mark["size"] * points / self.overrun)
                continue
            part.set_linewidth(mark["width"] * points)
            if mark["dashes"][0]:
                part.set_linestyle((0, [dash / mark["width"] for dash in mark["dashes"]]))

    def draw(self, renderer: object) -> None:
        self.resize()


def _paint(sheet: dict[str, Any], axes: Axes) -> list[Text]:
    parts = [(mark, _text(mark) if "text" in mark else _patch(mark)) for mark in sheet["marks"]]
    for mark, part in parts:
        part.set(zorder=2, in_layout=False, label=f"_{mark['role']}")
        axes.add_artist(part)
    axes.set(xlim=(0, sheet["width"]), ylim=(sheet["height"], 0), aspect="equal")
    axes.set_axis_off()
    axes.apply_aspect()
    sizer = _Sizer(axes, parts)
    axes.add_artist(sizer)
    sizer.resize()
    return [part for _, part in parts if isinstance(part, Text)]


def width_of(axes: object) -> float:
    """In millimetres."""
    if not isinstance(axes, Axes):
        raise TypeError(f"ax must be a matplotlib Axes, not {type(axes).__name__}")
    return float(axes.get_position(original=True).width * axes.figure.bbox.width) * (
        25.4 / axes.figure.dpi
    )


def paint_on(axes: Axes, marks: str) -> None:
    (sheet,) = json.loads(marks)["sheets"]
    sizes = [float(text.get_fontsize()) for text in _paint(sheet, axes)]
    planned = [mark["size"] * 72 / _PIXELS_PER_INCH for mark in sheet["marks"] if "text" in mark]
    # Of type that was too small from the start, the library has warned.
    if sizes and min(sizes) < _LEAST_POINTS <= min(planned):
        warn(
            f"on these axes the smallest type has {min(sizes):.2f} points, and journals ask for 6; "
            f"the figure is made for {sheet['width'] / _PIXELS_PER_INCH:.1f} by "
            f"{sheet['height'] / _PIXELS_PER_INCH:.1f} inches"
        )


def _figures(sheets: list[dict[str, Any]], dpi: float | None = None) -> Iterator[Figure]:
    for sheet in sheets:
        inches = [sheet[side] / _PIXELS_PER_INCH for side in ("width", "height")]
        if dpi:  # To the nearest pixel, where matplotlib would round down.
            inches = [(int(side * dpi + 0.5) + 1e-6) / dpi for side in inches]
        figure = Figure(figsize=(inches[0], inches[1]))
        _paint(sheet, figure.add_axes((0, 0, 1, 1)))
        yield figure


def _file(sheets: list[dict[str, Any]], dpi: float | None) -> bytes:
    file = io.BytesIO()
    if dpi:
        next(_figures(sheets, dpi)).savefig(file, format="png", dpi=dpi)
    else:
        with PdfPages(file, metadata={"CreationDate": None}) as pages:
            for figure in _figures(sheets):
                figure.savefig(pages, format="pdf")
    return file.getvalue()


def _main(arguments: list[str]) -> None:
    sheets = json.load(sys.stdin.buffer)["sheets"]
    texts = (mark.get("text", "") for sheet in sheets for mark in sheet["marks"])
    illegible = next((text for text in texts if not all(map(_family_with, text))), "")
    warnings.simplefilter("ignore")
    logging.disable(logging.WARNING)
    # The user's own settings do not count. Type 42 embeds TrueType, which journals ask for.
    matplotlib.style.use(["default", {"pdf.fonttype": 42, "text.hinting": "no_hinting"}])
    file = _file(sheets, float(arguments[1]) if arguments[0] == "png" else None)
    sys.stdout.buffer.write(illegible.encode() + b"\n" + file)


# Without arguments, the imports are the test of whether it can paint.
if __name__ == "__main__" and sys.argv[1:]:
    _main(sys.argv[1:])
