"""How each verb's time and memory grow from 10^5 leaves to 10^6, on one thread."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from .. import inputs
from ..measure import in_turns, mulfold, table

SIZES = (10**5, 10**6)


def star(leaves: int) -> Path:
    def write(path: Path) -> None:
        path.write_text(f"({','.join(f't{i * 7 // 10}' for i in range(leaves))});\n")

    return inputs.cached(f"star-{leaves}.nwk", write)


def repetitive(leaves: int) -> Path:
    """Ten copies of a subtree at each level, and so just one class on each."""

    def write(path: Path) -> None:
        text = "A"
        for _ in range(len(str(leaves)) - 1):
            text = f"({','.join([text] * 10)})"
        path.write_text(text + ";\n")

    return inputs.cached(f"repetitive-{leaves}.nwk", write)


SHAPES: dict[str, Callable[[int], Path]] = {
    "random": inputs.multrees,
    "deep": inputs.caterpillar,
    "wide": star,
    "repetitive": repetitive,
    "many records": lambda leaves: inputs.multrees(100, leaves // 100),
}

# Each command, and the one that makes its input from the tree.
COMMANDS = [
    ("convert", ""),
    ("fold", ""),
    ("fold --relaxed 0.2", ""),
    ("unfold", "fold"),
    ("label", ""),
    ("encode --as partition", ""),
    ("decode --from partition", "encode --as partition"),
    ("canon", "fold"),
    ("unique", ""),
    ("check", "fold"),
    ("filter --class tree-based", "fold"),
    ("compare --nearest 1", ""),
    ("compare --nearest 1 --metric cluster", ""),
    ("consensus", ""),
    ("sample genetrees --rearrangement 0.1", ""),
    ("draw --max-size 1e7 --max-records 1e7 --to dot", ""),
]

# Their work is quadratic by nature: in the records, or in the names of a deep tree's clusters.
QUADRATIC = {("compare", "many records"), ("consensus", "deep"), ("consensus", "many records")}


def growth(command: str, maker: str, shape: str) -> str:
    if (command.split()[0], shape) in QUADRATIC:
        return ""
    paths = [SHAPES[shape](size) for size in SIZES]
    if maker:
        paths = [inputs.made(f"{p.stem}.{maker.split()[0]}", *maker.split(), p) for p in paths]
    runs = [partial(mulfold, *command.split(), "--threads", 1, path) for path in paths]
    small, large = in_turns(runs, rounds=1)
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    return f"{large.seconds:.2f} s ×{time:.0f}, {large.megabytes:.0f} MB ×{memory:.0f}"


def run() -> None:
    rows = ([f"`{each[0]}`", *(growth(*each, shape) for shape in SHAPES)] for each in COMMANDS)
    table(["10^6 leaves, and the factor from 10^5", *SHAPES], rows)
