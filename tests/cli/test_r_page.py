"""The R code in docs/r.md runs, prints what it shows, and finds the origins of wheat."""

import os
import re
import subprocess

import pytest

from .harness import IS_SANITIZED, PROGRAM, ROOT

pytestmark = pytest.mark.skipif(IS_SANITIZED, reason="the release build writes the same files")

BLOCKS = re.findall(r"^```r\n(.*?)^```", (ROOT / "docs/r.md").read_text(), re.M | re.S)

# For each hybrid, its species and those of each parent's other child, from ape's own arrays.
ORIGINS = r"""
arcs <- rbind(network$edge, network$reticulation)
below <- function(v) {
  if (v <= Ntip(network)) network$tip.label[v] else unlist(lapply(arcs[arcs[, 1] == v, 2], below))
}
for (hybrid in network$reticulation[, 2]) {
  sisters <- arcs[arcs[, 1] %in% arcs[arcs[, 2] == hybrid, 1] & arcs[, 2] != hybrid, 2]
  writeLines(paste(toString(sort(below(hybrid))), "<", toString(sort(sapply(sisters, below)))))
}
stopifnot(inherits(network, "evonet"), Ntip(network) == 7, Ntip(species) == 10)
stopifnot(identical(events$copies, c(3L, 2L)), is.numeric(events$support))
"""


def run_r(code, folder):
    (folder / "examples").symlink_to(ROOT / "examples")
    (folder / "page.R").write_text(code)
    path = f"{PROGRAM.parent}{os.pathsep}{os.environ['PATH']}"
    environment = os.environ | {"PATH": path}
    return subprocess.run(
        ["Rscript", "page.R"], cwd=folder, env=environment, capture_output=True, text=True
    )


def test_the_page(tmp_path):
    code = "".join(BLOCKS)
    done = run_r(code + ORIGINS, tmp_path)
    assert done.returncode == 0, done.stderr
    assert "Triticum_aestivum=3" in done.stderr and "Warning" not in done.stderr
    *printed, first, second = map(str.rstrip, done.stdout.splitlines())
    assert printed == re.findall(r"^#> (.*)", code, re.M)
    assert {first, second} == {
        "Triticum_aestivum < Aegilops_tauschii, Triticum_turgidum",
        "Triticum_aestivum, Triticum_turgidum < Aegilops_speltoides, Triticum_urartu",
    }
    assert b"/Count 1 " in (tmp_path / "Rplots.pdf").read_bytes()
    assert "aestivum" in (tmp_path / "network.svg").read_text()


def test_an_error_stops_r_with_its_message(tmp_path):
    done = run_r(BLOCKS[0] + 'mulfold("fold", "no such file"); cat("went on")', tmp_path)
    assert done.returncode == 1 and done.stdout == ""
    assert "Error: mulfold: no such file: cannot open" in done.stderr
