"""The stubs, and the examples in the docs."""

import ast
import doctest
import re
import subprocess
import sys

import mulfold
import pytest

from ..cli.harness import ROOT


def output(*command, **options):
    return subprocess.run(command, capture_output=True, text=True, check=True, **options).stdout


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


PAGES = [ROOT / "README.md", ROOT / "packaging/description.md", *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.parametrize(
    "page", [page.relative_to(ROOT).as_posix() for page in PAGES if "```pycon" in page.read_text()]
)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    blocks = re.findall(r"^```pycon\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried and not failed


def test_the_packages_own_example():
    assert doctest.testmod(mulfold) == (0, 1)
