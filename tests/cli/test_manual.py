"""What is made from the verbs' definitions, and what the docs say about the code."""

import re
import subprocess
from pathlib import Path

from .harness import ROOT, run


def test_the_command_reference_is_current():
    expected = run("help", "--as", "markdown").stdout
    assert (ROOT / "docs/commands.md").read_text() == expected, "see the page's first lines"


def test_the_man_page_has_every_option():
    done = subprocess.run(
        ["groff", "-k", "-man", "-Tutf8", "-P-cbou", "-ww"],
        input=run("help", "--as", "man").stdout,
        capture_output=True,
        text=True,
        check=True,
    )
    assert done.stderr == ""
    assert options_in(done.stdout) >= options_in((ROOT / "docs/commands.md").read_text()) - {"--as"}


def options_in(text):
    return set(re.findall(r"--[a-z-]+[a-z]", text))


def test_completion():
    def offered(*words):
        script = run("help", "--as", "bash").stdout
        script += 'COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _mulfold; echo "${COMPREPLY[@]}"'
        command = ["bash", "-c", script, "bash", "mulfold", *words]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()

    assert offered("unf") == ["unfold"]
    assert offered("fold", "--mer") == ["--merge-siblings"]
    assert offered("fold", "--style", "") == ["phylo", "quotient"]
    assert offered("sample", "gene") == ["genetrees"]
    assert offered("fold", "-o", "") == []


def includes(folder):
    for path in folder.rglob("*.[ch]pp"):
        for name in re.findall(r'^#include [<"](.*)[>"]', path.read_text(), re.MULTILINE):
            yield path, name


def test_folders_use_only_those_above_them():
    page = (ROOT / "docs/architecture.md").read_text()
    order = re.findall(r"^\| `([a-z]+)` \|", page, re.MULTILINE)
    for top in (ROOT / "src", ROOT / "include/mulfold"):
        assert sorted(order) == sorted(folder.name for folder in top.iterdir())
        for rank, folder in enumerate(order):
            for path, name in includes(top / folder):
                assert Path(name).parent.name not in order[rank + 1 :], path


def test_public_headers_include_only_each_other_and_the_standard_library():
    for path, name in includes(ROOT / "include"):
        assert name.startswith("mulfold/") or re.fullmatch(r"[a-z_]+", name), path


def test_the_cpp_example_is_the_one_that_is_built():
    assert (ROOT / "tests/install/example.cpp").read_text() in (ROOT / "docs/cpp.md").read_text()


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
            target = page.parent / file if file else page
            assert target.exists(), (page.name, file)
            assert not anchor or anchor in anchors(target), (page.name, anchor)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
