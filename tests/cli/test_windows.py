"""What takes extra work on Windows. Most of it must hold everywhere, and so runs everywhere."""

import contextlib
import gzip
import os
import pty
import subprocess
import tty

import pytest

from .harness import IS_WINDOWS, PROGRAM, error, lines, run

FOLDED = "((小麦)#H1,#H1);"


def test_paths_and_arguments_may_have_any_letters(tmp_path):
    folder = tmp_path / "Größe 🌾"
    folder.mkdir()
    (folder / "小麦.nwk").write_text("((小麦,小麦),Ægilops);")
    (tmp_path / "außen.txt").write_text("Ægilops\n")
    for drop in "Ægilops", "außen.txt":
        run("fold", folder.name, "--drop", drop, "-o", "ß.nwk", cwd=tmp_path)
        assert (tmp_path / "ß.nwk").read_bytes() == f"{FOLDED}\n".encode()
    assert error("fold", "нет.nwk") == "mulfold: нет.nwk: cannot open: No such file or directory\n"
    genes = "(((A,X),(B,X)),O);" * 20
    run("infer", "--replicates", 2, "--report", "отчёт/1", stdin=genes, cwd=tmp_path)
    assert (tmp_path / "отчёт/1/index.html").is_file()


def test_the_standard_streams_are_binary():
    name = "\x1a\r\n"  # What a stream in text mode would change, here in the header of gzip.
    packed = gzip.compress(b"(A,B);")
    packed = packed[:4] + name.encode() + packed[7:]
    assert run("convert", stdin=packed).stdout == "(A,B);\n"


@pytest.mark.skipif(not IS_WINDOWS, reason="elsewhere the shell expands them")
def test_wildcards_are_expanded_in_files_and_not_in_patterns(tmp_path):
    for name in "b.tre", "a.tre", "c.trees", "(.)_":
        (tmp_path / name).write_text(f"({name[-5:][0]}_1,x_1);")
    assert lines("convert", "*.tre", "--species", "(.)_*", cwd=tmp_path) == ["(a,x);", "(b,x);"]
    assert "*.nwk: cannot open" in error("convert", "*.nwk", cwd=tmp_path)


@pytest.mark.skipif(not IS_WINDOWS, reason="elsewhere a backslash is part of a name")
def test_a_page_names_its_file_without_the_folder(tmp_path):
    (tmp_path / "private").mkdir()
    (tmp_path / "private/a.nwk").write_text("(A,A);")
    page = run("draw", "--to", "html", r"private\a.nwk", cwd=tmp_path).stdout
    assert ("a.nwk" in page, "private" in page) == (True, False)


def on_a_terminal(*args, typed=b"", cwd):
    """What the screen shows. Wine makes a console of a terminal."""
    screen, terminal = pty.openpty()
    if IS_WINDOWS:
        tty.setraw(terminal)  # As Wine will, but the keys may come before that.
    streams = dict.fromkeys(["stdin", "stdout", "stderr"], terminal)
    with subprocess.Popen(["setsid", "--ctty", PROGRAM, *args], cwd=cwd, **streams):
        os.close(terminal)
        os.write(screen, typed)
        shown = b""
        with contextlib.suppress(OSError):  # That is how a terminal ends.
            while block := os.read(screen, 1 << 16):
                shown += block
    os.close(screen)
    return shown.decode()


def test_a_terminal_shows_any_letters(tmp_path):
    (tmp_path / "a.nwk").write_text("(Ægilops,пшеница);")
    assert "(Ægilops,пшеница);" in on_a_terminal("convert", "a.nwk", cwd=tmp_path)
    assert "нет.nwk:" in on_a_terminal("convert", "нет.nwk", cwd=tmp_path)


def test_a_terminal_takes_any_letters(tmp_path):
    end = b"\x1a\r" if IS_WINDOWS else b"\x04"
    on_a_terminal("convert", "-o", "a", typed="(Ægilops,пшеница);\r".encode() + end, cwd=tmp_path)
    assert (tmp_path / "a").read_text() == "(Ægilops,пшеница);\n"
