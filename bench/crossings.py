"""Counts crossings in finished pictures, in the same way for mulfold's SVG and Graphviz's."""

import re
from collections import Counter, defaultdict
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
from numpy.typing import NDArray

Line = NDArray[np.complex128]

# Arcs that share a vertex meet there, which is no crossing. In pixels.
AT_A_VERTEX = 4.0

# Two arcs that run through this many of the same squares, 2 pixels wide, look like one.
SQUARES_IN_COMMON = 12


def _flatten(data: str) -> Line:
    """A path of one M and then V, H or C commands, as points in the complex plane."""
    points: list[complex] = []
    t = np.linspace(0, 1, 25)[1:]
    weights = np.array([(1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t**2, t**3])
    for command, text in re.findall(r"([MVHC])([^MVHC]*)", data):
        values = [float(number) for number in re.findall(r"-?[\d.]+", text)]
        pairs = [complex(x, y) for x, y in zip(values[::2], values[1::2], strict=False)]
        if command == "M":
            points += pairs
        elif command == "V":
            points.append(complex(points[-1].real, values[0]))
        elif command == "H":
            points.append(complex(values[0], points[-1].imag))
        else:
            for i in range(0, len(pairs), 3):
                points.extend(np.array([points[-1], *pairs[i : i + 3]]) @ weights)
    return np.array(points)


def _arcs(svg: str) -> list[Line]:
    root = ElementTree.fromstring(svg)
    paths = root.findall(".//*[@class='arc']") + root.findall(".//*[@class='edge']/{*}path")
    return [_flatten(path.attrib["d"]) for path in paths]


def _meeting_points(a: Line, b: Line) -> Line:
    along_a, along_b = np.diff(a)[:, None], np.diff(b)[None, :]
    between = b[None, :-1] - a[:-1, None]
    with np.errstate(divide="ignore", invalid="ignore"):
        turn = (along_a.conj() * along_b).imag
        s, t = (between.conj() * along_b).imag / turn, (between.conj() * along_a).imag / turn
        points: Line = (a[:-1, None] + s * along_a)[(s >= 0) & (s <= 1) & (t >= 0) & (t <= 1)]
    return points


def _are_one_fork(a: Line, b: Line) -> bool:
    """Two elbows have three points each. Siblings share their vertical line."""
    return len(a) == len(b) == 3 and bool(a[0] == b[0])


def count(svg: str) -> int:
    """The distinct points at which two arcs cross."""
    arcs = _arcs(svg)
    low = np.array([(arc.real.min(), arc.imag.min()) for arc in arcs])
    high = np.array([(arc.real.max(), arc.imag.max()) for arc in arcs])
    found = set()
    for i, a in enumerate(arcs):
        for j in np.flatnonzero(((low[:i] <= high[i]) & (high[:i] >= low[i])).all(axis=1)):
            b = arcs[j]
            if _are_one_fork(a, b):
                continue
            shared = [p for p in a[[0, -1]] if np.abs(b[[0, -1]] - p).min() < 4 * AT_A_VERTEX]
            for point in _meeting_points(a, b):
                if all(abs(point - end) > AT_A_VERTEX for end in shared):
                    found.add((round(point.real, 1), round(point.imag, 1)))
    return len(found)


def _squares(arc: Line) -> set[complex]:
    """Without its two ends, where arcs have to come together."""
    way = np.concatenate([[0], np.cumsum(np.abs(np.diff(arc)))])
    points = np.interp(np.arange(2 * AT_A_VERTEX, way[-1] - 2 * AT_A_VERTEX), way, arc)
    return set(np.round(points / 2).tolist())


def merged(svg: str) -> int:
    """The pairs of arcs that lie on top of each other for a stretch, which could hide crossings."""
    arcs = _arcs(svg)
    visitors = defaultdict(list)
    for i, arc in enumerate(arcs):
        for square in _squares(arc):
            visitors[square].append(i)
    shared = Counter(pair for found in visitors.values() for pair in combinations(found, 2))
    return sum(
        squares >= SQUARES_IN_COMMON and not _are_one_fork(arcs[i], arcs[j])
        for (i, j), squares in shared.items()
    )
