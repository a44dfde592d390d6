"""Seeded input files, made once and kept."""

import random
from collections.abc import Callable
from pathlib import Path

from .measure import SCRATCH


def cached(name: str, write: Callable[[Path], object]) -> Path:
    path = SCRATCH / name
    if not path.exists():
        SCRATCH.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_name(f"unfinished-{name}")
        write(unfinished)
        unfinished.rename(path)
    return path


def _multree(leaves: int, lengths: bool, rng: random.Random) -> str:
    """Joins random pairs of subtrees, and copies small ones until 30% of the leaves are copies."""
    copies = leaves * 3 // 10
    parts = [(f"t{i}", 1) for i in range(leaves - copies)]

    def take() -> tuple[str, int]:
        at = rng.randrange(len(parts))
        parts[at], parts[-1] = parts[-1], parts[at]
        text, size = parts.pop()
        return (f"{text}:{rng.random():.6f}" if lengths else text), size

    while len(parts) > 1 or copies:
        if copies and rng.random() < 0.25:
            part = rng.choice(parts)
            part = part if part[1] <= copies else ("t0", 1)
            parts.append(part)
            copies -= part[1]
        elif len(parts) > 1:
            (a, size_a), (b, size_b) = take(), take()
            parts.append((f"({a},{b})", size_a + size_b))
    return parts[0][0] + ";\n"


def multrees(leaves: int, count: int = 1, lengths: bool = False) -> Path:
    """Random binary MUL-trees in which about 30% of the leaves are copies."""
    rng = random.Random(1)

    def write(path: Path) -> None:
        path.write_text("".join(_multree(leaves, lengths, rng) for _ in range(count)))

    return cached(f"multrees-{leaves}-{count}{'-lengths' if lengths else ''}.nwk", write)


def caterpillar(leaves: int) -> Path:
    """The deepest binary tree; 30% of its leaves repeat a random earlier name."""
    rng = random.Random(1)
    names = (rng.randrange(i) if rng.random() < 0.3 else i for i in range(1, leaves))

    def write(path: Path) -> None:
        path.write_text("(" * (leaves - 1) + "t0" + "".join(f",t{i})" for i in names) + ";\n")

    return cached(f"caterpillar-{leaves}.nwk", write)
