"""Many small records on one thread, against a yardstick that has no checks and no options."""

import subprocess
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import PROGRAM, SHARED, Cost, in_turns, process, table

YARDSTICK = SHARED / "yardstick/lean.cpp"
WHEAT = SHARED / "data/genetrees/grampa/wheat_test_trees.txt"


def ours(*args: object) -> Cost:
    return process(PROGRAM, *args, "--threads", 1, "--quiet")[0]


def row(name: str, path: Path, command: str, over: str, aim: float) -> list[object]:
    def yardstick() -> Cost:
        words = over.split()
        return process(lean(), words[1], path)[0] if words[0] == "lean" else ours(*words, path)

    cost, floor = in_turns([partial(ours, *command.split(), path), yardstick], rounds=31)
    return [name, f"`{command}`", cost.seconds, f"`{over}`", cost.seconds / floor.seconds, aim]


def lean() -> Path:
    compiler = ["c++", "-std=c++20", "-O3", "-march=native", str(YARDSTICK), "-o"]
    return inputs.cached("lean", lambda path: subprocess.run([*compiler, path], check=True))


def against_the_yardstick() -> list[list[object]]:
    networks = inputs.networks(10, 3, 10**5)
    labelable = inputs.made("labelable-10-3.nwk", "filter", "--class", "labelable", networks)
    name = "10^5 networks of 10 leaves"
    return [
        row(name, networks, "convert", "lean hash", 2.5),
        row(name, networks, "unique", "lean hash", 4),
        row(name, networks, "canon --hash", "lean hash", 5),
        row("the labelable ones", labelable, "encode --as vector", "lean hash", 5),
        row(name, networks, "check", "lean hash", 7),
        row("10^5 MUL-trees of 100 leaves", inputs.multrees(100, 10**5), "fold", "lean fold", 1.5),
    ]


def species_pattern() -> list[object]:
    text = WHEAT.read_text().strip() + "\n"
    genes = inputs.cached("wheat-repeated.nwk", lambda path: path.write_text(text * 20))
    commands = "fold --species _([^_]+)$", "fold --species suffix"
    return row("wheat gene trees, 20 times", genes, *commands, 1.2)


def run() -> None:
    for path in (YARDSTICK, WHEAT):
        if not path.exists():
            print(f"The rows that need {path} are left out.\n")
    rows = against_the_yardstick() if YARDSTICK.exists() else []
    rows += [species_pattern()] if WHEAT.exists() else []
    table(["input", "command", "s", "over", "ratio", "aim"], rows)
