"""Gene trees from a chosen history, simulated without mulfold."""

import itertools
import random
from dataclasses import dataclass, field

from .graphs import graph

LOSS, DUPLICATION, REARRANGEMENT = 0.04, 0.03, 0.08


@dataclass
class Simulation:
    """Each arc of the MUL-tree `history` may lose, duplicate or rearrange what is below it."""

    history: str
    count: int = 200
    # For each name, the share of its genes that goes missing besides.
    missing: dict[str, float] = field(default_factory=dict)

    def text(self):
        """A tree on each line, with lengths, and leaves such as `scaffold_12.1_NAME`."""
        tree, rng, genes = graph(self.history), random.Random(1), itertools.count()

        def join(parts):
            parts = [part for part in parts if part]
            return parts if len(parts) > 1 else next(iter(parts), None)

        def evolve(vertex):
            if rng.random() < LOSS:
                return None
            return join(descend(vertex) for _ in range(1 + (rng.random() < DUPLICATION)))

        def descend(vertex):
            if name := tree.nodes[vertex].get("name"):
                is_missing = rng.random() < self.missing.get(name, 0)
                return None if is_missing else f"scaffold_{next(genes)}.1_{name}"
            parts = [evolve(child) for child in tree[vertex]]
            rng.shuffle(parts)
            if isinstance(parts[0], list) and rng.random() < REARRANGEMENT:
                parts[0][0], parts[1] = parts[1], parts[0][0]
                parts[0] = join(parts[0])
            return join(parts)

        def write(part):
            text = part if isinstance(part, str) else f"({','.join(map(write, part))})"
            return f"{text}:{rng.choice([0, 1e-6, rng.random()]):.4g}"

        (root,) = (v for v in tree if tree.in_degree(v) == 0)
        trees = (descend(root) for _ in itertools.count())
        survivors = itertools.islice((t for t in trees if isinstance(t, list)), self.count)
        return "".join(f"{write(t)};\n" for t in survivors)
