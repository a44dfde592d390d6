"""Prints the seconds per pair of phylonetwork 1.4's nested-label distance, without reading.

Arguments: the folder that holds that version, and a file with one network on each line.
"""

import importlib
import itertools
import sys
import time
from pathlib import Path

NETWORKS = 40


def main() -> None:
    sys.path.insert(0, sys.argv[1])
    peer = importlib.import_module("phylonetwork")
    distance = importlib.import_module("phylonetwork.distances").nested_label_distance
    with Path(sys.argv[2]).open() as lines:
        networks = [peer.PhyloNetwork(eNewick=line) for line in itertools.islice(lines, NETWORKS)]
    # The first round labels each network. The second finds the labels cached, as most pairs of a
    # large matrix would.
    for pairs in (
        zip(networks[::2], networks[1::2], strict=True),
        itertools.combinations(networks, 2),
    ):
        start = time.perf_counter()
        count = len([distance(a, b) for a, b in pairs])
        print((time.perf_counter() - start) / count)


main()
