"""Prints the seconds that CompactTree spends in its load calls on a file.

Its PyPI package holds two copies of the extension. `import CompactTree` gives a prebuilt one,
compiled without optimization and several times slower. This uses the one that pip compiles.
"""

import importlib
import sys
import time
from pathlib import Path


def load_seconds(path: str, one_tree: bool) -> float:
    peer = importlib.import_module("_compact_tree")
    total = 0.0
    with Path(path).open() as lines:
        # It loads one tree from a file, so many trees are passed to it as strings.
        for source in [path] if one_tree else lines:
            start = time.perf_counter()
            tree = peer.new_compact_tree(source, one_tree)
            total += time.perf_counter() - start
            peer.delete_compact_tree(tree)
    return total


if __name__ == "__main__":
    print(load_seconds(sys.argv[1], sys.argv[2] == "one"))
