"""Seeded input files, made once and kept."""

import random
from collections.abc import Callable
from pathlib import Path

from .measure import SCRATCH, mulfold


def cached(name: str, write: Callable[[Path], object]) -> Path:
    path = SCRATCH / name
    if not path.exists():
        SCRATCH.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_name(f"unfinished-{name}")
        write(unfinished)
        unfinished.rename(path)
    return path


def made(name: str, *args: object) -> Path:
    """The output of `mulfold` with these arguments."""
    return cached(name, lambda path: mulfold(*args, "-o", path))


def sampled(name: str, *args: object) -> Path:
    return made(f"sampled-{name}.nwk", "sample", *args)


def multrees(leaves: int, count: int = 1, lengths: bool = False) -> Path:
    """Random binary MUL-trees in which about 30% of the leaves are copies."""
    # A small tree ends before its share of polyploids has settled, so it needs a higher rate.
    rate = 0.26 if leaves < 1000 else 0.2
    return sampled(
        f"multrees-{leaves}-{count}{'-lengths' if lengths else ''}",
        *("multrees", "--leaves", leaves, "--count", count, "--allopolyploidy", rate),
        *([] if lengths else ["--no-lengths"]),
    )


def networks(leaves: int, reticulations: int, count: int = 1, within: str = "") -> Path:
    """Random binary networks; `within` may be tree-child or orchard."""
    return sampled(
        f"{within or 'general'}-{leaves}-{reticulations}-{count}",
        *("networks", "--leaves", leaves, "--reticulations", reticulations, "--count", count),
        *(["--class", within] if within else []),
    )


def gene_trees(name: str, *noise: object) -> Path:
    """10^4 gene trees from one MUL-tree with 100 leaves."""
    species = sampled("species", "multrees", "--leaves", 100)
    return sampled(f"genes-{name}", "genetrees", species, "-n", 10**4, *noise)


def caterpillar(leaves: int) -> Path:
    """The deepest binary tree; 30% of its leaves repeat a random earlier name."""
    rng = random.Random(1)
    names = (rng.randrange(i) if rng.random() < 0.3 else i for i in range(1, leaves))

    def write(path: Path) -> None:
        path.write_text(ladder([f"t{i}" for i in (0, *names)]) + ";\n")

    return cached(f"caterpillar-{leaves}.nwk", write)


def ladder(names: list[str]) -> str:
    return "(" * (len(names) - 1) + names[0] + "".join(f",{name})" for name in names[1:])


def balanced(names: list[str]) -> str:
    while len(names) > 1:
        pairs = [f"({a},{b})" for a, b in zip(names[::2], names[1::2], strict=False)]
        names = pairs + names[2 * len(pairs) :]
    return names[0]


def near_equal(
    shape: Callable[[list[str]], str], leaves: int, count: int, repeats: float = 0
) -> Path:
    """Copies of one tree, each with five pairs of leaves swapped. The share `repeats` of the
    leaves has an earlier one's name."""
    rng = random.Random(1)

    def copy(names: list[str]) -> str:
        for _ in range(5):
            i, j = rng.sample(range(leaves), 2)
            names[i], names[j] = names[j], names[i]
        return shape(names) + ";\n"

    def write(path: Path) -> None:
        names = [f"t{rng.randrange(i + 1) if rng.random() < repeats else i}" for i in range(leaves)]
        path.write_text("".join(copy(names.copy()) for _ in range(count)))

    return cached(f"near-{shape.__name__}-{leaves}-{count}-{repeats}.nwk", write)
