"""Prints the seconds that rapidtrees takes for the rooted distances of a file, and saves them."""

import os
import sys
import time
from pathlib import Path

import numpy as np
import rapidtrees

path, threads, output = sys.argv[1:]
os.environ["RAYON_NUM_THREADS"] = threads  # Its pool starts at the first call.
start = time.perf_counter()
trees = Path(path).read_text().split()
names = [str(i) for i in range(len(trees))]
_, matrix = rapidtrees.pairwise_rf_from_newick_iter(
    names, iter(trees), [{}], [0] * len(trees), rooted=True
)
print(time.perf_counter() - start)
np.save(output, np.frombuffer(matrix, dtype=np.uint32).reshape(len(trees), -1))
