"""The packages that MULFOLD_WHEEL, MULFOLD_ARCHIVE and MULFOLD_SDIST name, on any system."""

import email
import gzip
import os
import re
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from ..cli.harness import ROOT

VERSION = re.search(r'version = "(.*)"', (ROOT / "include/mulfold/core/version.hpp").read_text())[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
LICENCES = ["LICENSE", *(f"licenses/{path.name}" for path in (ROOT / "licenses").iterdir())]
NEEDS_NAUTY = "((A#H1,A#H2),(#H2,A#H3),(#H3,#H1));"


def output(*command, **options):
    done = subprocess.run(command, capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


def package(kind):
    if f"MULFOLD_{kind}" not in os.environ:
        pytest.skip("scripts/package builds it")
    return Path(os.environ[f"MULFOLD_{kind}"]).resolve()


def unpacked(kind, folder):
    archive = package(kind)
    shutil.unpack_archive(archive, folder / "unpacked")
    (top,) = (folder / "unpacked").iterdir()
    assert archive.name.startswith(top.name) and top.name.startswith(f"mulfold-{VERSION}")
    return top


def with_path(folder):
    """An environment in which no other folder's program, and so no compiler, can be found."""
    kept = {
        key: value for key, value in os.environ.items() if key not in ("CC", "CXX", "PYTHONPATH")
    }
    return kept | {"PATH": str(folder)}


def check_command(programs, folder):
    def run(*arguments, **options):
        program = shutil.which("mulfold", path=programs)
        return output(program, *arguments, env=with_path(programs), cwd=folder, **options)

    assert run("--version").split() == ["mulfold", VERSION]
    assert run("fold", input="((A,A),B);") == "(((A)#H1,#H1),B);\n"
    assert run("canon", input=NEEDS_NAUTY).count("#H") == 6
    (folder / "tree.gz").write_bytes(gzip.compress(b"(A,") + gzip.compress(b"B);"))
    assert run("convert", "tree.gz") == "(A,B);\n"
    genes = ROOT / "examples/wheat_genes.nwk"
    species = run("infer", genes, "--outgroup", "Hordeum_vulgare", "--threads", "2")
    assert species.count("Triticum_aestivum") == 3


def check_licences(folder):
    for name in LICENCES:
        assert (folder / name).read_text("utf-8") == (ROOT / name).read_text("utf-8")


def test_the_wheel_works_alone_in_a_new_environment(tmp_path):
    wheel = package("WHEEL")
    output(sys.executable, "-m", "venv", "--without-pip", tmp_path)
    programs = tmp_path / ("Scripts" if os.name == "nt" else "bin")
    python, alone = shutil.which("python", path=programs), with_path(programs)
    pip = [sys.executable, "-m", "pip", "--python", python]
    output(*pip, "install", "--no-compile", "--only-binary", ":all:", wheel, env=alone)
    check_command(programs, tmp_path)
    script = f"import mulfold as m; print(m.canon(m.parse('{NEEDS_NAUTY}')))"
    assert output(python, "-c", script, cwd=tmp_path, env=alone).count("#H") == 6
    if sys.platform == "linux":
        (module,) = tmp_path.glob("lib/*/site-packages/mulfold/_core*.so")
        listed = output("ldd", module, programs / "mulfold")
        needed = set(re.findall(r"^\s*lib([\w+]+)\.so", listed, re.MULTILINE))
        assert {"c"} <= needed <= {"c", "m", "dl", "stdc++", "gcc_s", "pthread"}


def test_the_wheel_has_its_types_licences_and_metadata(tmp_path):
    shutil.unpack_archive(package("WHEEL"), tmp_path, "zip")
    assert (tmp_path / "mulfold/py.typed").exists() and (tmp_path / "mulfold/_core.pyi").exists()
    about = tmp_path / f"mulfold-{VERSION}.dist-info"
    check_licences(about / "licenses")
    metadata = email.message_from_string((about / "METADATA").read_text("utf-8"))
    assert sorted(metadata.get_all("License-File")) == sorted(LICENCES)
    assert metadata["License-Expression"] == PROJECT["license"]
    for name in ("LICENSE", "CITATION.cff"):
        assert metadata["Author"] in (ROOT / name).read_text()
    assert not re.search(r"\]\((?!https:)", metadata.get_payload()), "a relative link"


def test_the_archive_holds_a_command_that_works_alone(tmp_path):
    top = unpacked("ARCHIVE", tmp_path)
    check_command(top / "bin", tmp_path)
    check_licences(top / "share/doc/mulfold")
    assert (top / "share/doc/mulfold/examples/wheat_genes.nwk").exists()
    if os.name == "posix":
        assert ".TH MULFOLD 1" in (top / "share/man/man1/mulfold.1").read_text("utf-8")
        assert "_mulfold" in (top / "share/bash-completion/completions/mulfold").read_text()
    if sys.platform == "linux":
        segments = output("readelf", "--program-headers", "--dynamic", top / "bin/mulfold")
        assert "LOAD" in segments and "INTERP" not in segments and "NEEDED" not in segments


def test_the_sdist_holds_the_sources_and_no_more(tmp_path):
    top = unpacked("SDIST", tmp_path)
    check_licences(top)
    folders = {path.name for path in top.iterdir() if path.is_dir()}
    assert folders == {"cli", "cmake", "include", "licenses", "packaging", "python", "src"}
    assert not [*top.rglob("*.pyc"), *top.rglob("*.so")]


def test_each_licence_is_listed_and_declared():
    table = (ROOT / "licenses/README.md").read_text()
    texts = [path.name for path in (ROOT / "licenses").glob("*.txt")]
    assert sorted(re.findall(r"`([\w.-]+\.txt)`", table)) == sorted(texts)
    named = " AND ".join(re.findall(r"^\|[^|]+\| ([^|]+) \| `", table, re.MULTILINE))
    assert set(named.split(" AND ")) == set(PROJECT["license"].split(" AND "))


def test_each_bundled_library_has_its_licence():
    pinned = re.findall(r"^([\w-]+)==", (ROOT / "cmake/bundle.txt").read_text(), re.MULTILINE)
    assert len(pinned) >= 4
    for name in pinned:
        library = name.removeprefix("py").removesuffix("-headers")
        assert f"licenses/{library}.txt" in LICENCES


def test_each_way_to_build_has_the_same_zig():
    (pin,) = re.findall(r"^ziglang==\S+", (ROOT / "scripts/zig.txt").read_text(), re.MULTILINE)
    assert f'"{pin};' in (ROOT / "pyproject.toml").read_text()
