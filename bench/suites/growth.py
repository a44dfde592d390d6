"""How each verb's time and memory grow from 10^5 leaves to 10^6, on one thread."""

import random
import re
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


def with_values(source: Path) -> Path:
    """The same trees with random lengths and support, and the leaf `out` beside the first one."""
    rng = random.Random(1)

    def valued(part: re.Match[str]) -> str:
        return f"{part[0]}{rng.randrange(100) if part[0] == ')' else ''}:{rng.random():.3f}"

    def write(path: Path) -> None:
        text = re.sub(r"(?m)^(\(*)(\w+)", r"\1(\2,out)", source.read_text())
        path.write_text(re.sub(r"\w+|\)(?!;)", valued, text))

    return inputs.cached(f"{source.stem}.values", write)


def half_of_names(source: Path) -> Path:
    def write(path: Path) -> None:
        path.write_text("\n".join(sorted(set(re.findall(r"[(,](\w+)", source.read_text())))[::2]))

    return inputs.cached(f"{source.name}.names", write)


def species() -> Path:
    return inputs.multrees(20)


def genes(leaves: int) -> Path:
    noise = ("--loss", 0.1, "--rearrangement", 0.1)
    return inputs.sampled(
        f"genes-of-20-{leaves}", "genetrees", species(), "-n", leaves // 20, *noise
    )


SHAPES: dict[str, Callable[[int], Path]] = {
    "random": inputs.multrees,
    "deep": inputs.caterpillar,
    "wide": star,
    "repetitive": repetitive,
    "many records": lambda leaves: inputs.multrees(100, leaves // 100),
}

# Many trees, with so many leaves in all.
SAMPLES: dict[str, Callable[[int], Path]] = {
    "50 ladders": lambda leaves: inputs.near_equal(inputs.ladder, leaves // 50, 50),
    "with repeats": lambda leaves: inputs.near_equal(inputs.ladder, leaves // 50, 50, 0.3),
    "50 balanced": lambda leaves: inputs.near_equal(inputs.balanced, leaves // 50, 50),
    "many ladders": lambda leaves: inputs.near_equal(inputs.ladder, 100, leaves // 100),
    "many genes": genes,
}

# Each command, and the one that makes its input from the tree.
COMMANDS = [
    ("convert", ""),
    ("convert --outgroup out", "values"),
    ("convert --outgroup out --root ranked", "values"),
    ("convert --root midpoint", "values"),
    ("convert --root duplications", ""),
    ("convert --keep NAMES", "values"),
    ("convert --drop NAMES", "values"),
    ("convert --collapse-below 50", "values"),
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
    ("events", ""),
    ("display --major", "fold"),
    ("sample genetrees --rearrangement 0.1", ""),
    ("draw --max-size 1e7 --max-records 1e7 --to dot", ""),
]

SAMPLE_COMMANDS = [
    ("consensus --method greedy", ""),
    ("consensus --method greedy --threshold 0.5", ""),
    ("consensus --method joining", ""),
    ("fold --forest --relaxed 0", ""),
    ("fold --forest --relaxed 0.01", ""),
    ("events", ""),
    ("infer", ""),
    ("assign --tree SPECIES", ""),
]

# Their work is quadratic by nature: in the records, in the names of a deep tree's clusters or
# hybrids, or in the species.
QUADRATIC = {
    "compare": {"many records"},
    "consensus": {"deep", "many records", "with repeats"},
    "consensus --method joining": {"50 ladders", "50 balanced"},
    "fold --forest --relaxed 0.01": {"many ladders", "many genes"},
    "events": {"deep", "wide", "with repeats"},
    "infer": SAMPLES.keys() - {"many genes"},
    "assign": SAMPLES.keys() - {"many genes"},
}


def arguments(command: str, maker: str, path: Path) -> list[object]:
    if maker == "values":
        path = with_values(path)
    elif maker:
        path = inputs.made(f"{path.stem}.{maker.split()[0]}", *maker.split(), path)
    files: dict[str, Callable[[], Path]] = {
        "NAMES": partial(half_of_names, path),
        "SPECIES": species,
    }
    return [*(files[word]() if word in files else word for word in command.split()), path]


def growth(command: str, maker: str, shape: str) -> str:
    if any(command.startswith(start) and shape in shapes for start, shapes in QUADRATIC.items()):
        return ""
    jobs = [arguments(command, maker, (SHAPES | SAMPLES)[shape](size)) for size in SIZES]
    small, large = in_turns([partial(mulfold, *job, "--threads", 1) for job in jobs], rounds=1)
    time, memory = large.seconds / small.seconds, large.megabytes / small.megabytes
    return f"{large.seconds:.2f} s ×{time:.0f}, {large.megabytes:.0f} MB ×{memory:.0f}"


def run() -> None:
    for commands, shapes in ((COMMANDS, SHAPES), (SAMPLE_COMMANDS, SAMPLES)):
        rows = ([f"`{each[0]}`", *(growth(*each, shape) for shape in shapes)] for each in commands)
        table(["10^6 leaves, and the factor from 10^5", *shapes], rows)
