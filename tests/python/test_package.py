"""The wheel that MULFOLD_WHEEL names, the stubs, and the examples in the docs."""

import ast
import doctest
import gzip
import os
import re
import subprocess
import sys
from pathlib import Path

import mulfold
import pytest

from ..cli.harness import ROOT


def output(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=True, **options).stdout


@pytest.mark.skipif("MULFOLD_WHEEL" not in os.environ, reason="scripts/test builds the wheel")
def test_the_wheel_works_alone_in_a_new_environment(tmp_path):
    wheel = Path(os.environ["MULFOLD_WHEEL"]).resolve()
    output(sys.executable, "-m", "venv", "--without-pip", tmp_path)
    python, program = tmp_path / "bin/python", tmp_path / "bin/mulfold"
    output(sys.executable, "-m", "pip", "--python", python, "install", "--no-compile", wheel)
    assert output(program, "fold", input="((A,A),B);") == "(((A)#H1,#H1),B);\n"
    (tmp_path / "tree.gz").write_bytes(gzip.compress(b"(A,") + gzip.compress(b"B);"))
    assert output(program, "convert", tmp_path / "tree.gz") == "(A,B);\n"
    # This network needs nauty.
    script = "import mulfold as m; print(m.canon(m.parse('((A#H1,A#H2),(#H2,A#H3),(#H3,#H1));')))"
    assert output(python, "-c", script, cwd=tmp_path).count("#H") == 6
    (module,) = tmp_path.glob("lib/*/site-packages/mulfold/_core*.so")
    assert (module.parent / "py.typed").exists() and (module.parent / "_core.pyi").exists()
    needed = set(re.findall(r"^\s*(lib[\w+]+)\.so", output("ldd", module, program), re.MULTILINE))
    assert {"libc"} <= needed <= {"libc", "libm", "libstdc++", "libgcc_s", "libpthread"}


def test_the_stub_is_current(tmp_path):
    def definitions(path):
        tree = ast.parse(path.read_text())
        for node in ast.walk(tree):
            if isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", 0), str):
                node.value.value = " ".join(node.value.value.split())
        return [ast.dump(node) for node in tree.body if not hasattr(node, "names")]

    output(sys.executable, "-m", "nanobind.stubgen", "-m", "mulfold._core", "-o", tmp_path / "stub")
    stub = ROOT / "python/mulfold/_core.pyi"
    assert definitions(tmp_path / "stub") == definitions(stub), "see CONTRIBUTING.md"


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/codes.md"])
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    blocks = re.findall(r"^```pycon\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried and not failed


def test_the_packages_own_example():
    assert doctest.testmod(mulfold) == (0, 1)
