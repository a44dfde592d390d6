"""What -o leaves in a file, and of it; and the formats of every verb that writes networks."""

import gzip
import json
import os
import resource
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from .harness import IS_SANITIZED, PROGRAM, error, lines, not_emulated, not_on_windows, run

TREES = "((A,X),(B,X));\n((A,X),(B,X));\n(((A,X),B),X);\n"
FOLDED = "((A)#H1,#H1);\n"
IS_ROOT = os.geteuid() == 0
NOBODY = 65534

VERBS = [
    ("convert", TREES),
    ("fold", TREES),
    ("unfold", "((A,(B)#H1),(#H1,C));"),
    ("label", TREES),
    ("decode --from partition", "{{1,2}^2,{3,4},{4,5}}\n{{1,2,3}}\n"),
    ("filter --class tree", TREES + FOLDED),
    ("unique", TREES),
    ("consensus", TREES),
    ("infer --replicates 2 --outgroup O", "(((A,X),(B,X)),O);" * 20),
    ("sample networks --leaves 4 --reticulations 1 -n 3", ""),
    ("enumerate multrees --leaves 3 --labels 2", ""),
]


@pytest.mark.parametrize(("verb", "text"), VERBS, ids=[verb.split()[0] for verb, _ in VERBS])
def test_every_verb_writes_every_format(verb, text):
    plain = lines(*verb.split(), stdin=text)
    assert plain
    for to, start in [("nexus", "#NEXUS"), ("edges", "parent"), ("dot", "digraph"), ("json", "{")]:
        written = run(*verb.split(), "--to", to, stdin=text).stdout
        assert written.startswith(start)
        assert to != "nexus" or (written.count("#NEXUS"), written[-5:]) == (1, "END;\n")
        again = lines("convert", stdin=written)
        if (verb, to) == ("label", "json"):  # There the labels stand beside the names.
            again = [json.loads(line)["newick"] for line in written.splitlines()]
        assert again == plain, to


@pytest.mark.parametrize("verb", [verb for verb, _ in VERBS])
def test_json_for_a_program_is_bad_usage(verb):
    assert "--json contradicts --for" in error(*verb.split(), "--json", "--for", "ape")


def test_counts_need_a_place():
    assert "--count goes with" in error("unique", "--count", "--to", "nexus", stdin=TREES)
    counted = lines("unique", "--count", "--to", "json", stdin=TREES)
    assert [json.loads(line)["count"] for line in counted] == [2, 1]


def test_unique_says_when_its_inputs_look_unrooted():
    assert "--outgroup" in run("unique", stdin="(A,B,(C,D));(C,D,(A,B));").stderr
    assert run("unique", stdin=TREES).stderr == ""


@pytest.mark.parametrize("count", [0, 1, 30000])
def test_a_name_with_gz_is_compressed(tmp_path, count):
    text = "".join(f"(a{i**3},b);\n" for i in range(count))
    assert run("convert", "-o", tmp_path / "x.nwk.GZ", stdin=text).stderr == ""
    assert gzip.decompress((tmp_path / "x.nwk.GZ").read_bytes()).decode() == text


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("x.svg", "'mulfold draw'"),
        ("x.PDF", "'mulfold draw'"),
        ("x.nex", "--to nexus"),
        ("x.nexus.gz", "--to nexus"),
        ("x.json", "--to json"),
        ("x.dot", "--to dot"),
        ("x.tsv", "--to edges"),
        ("x.npy", "'mulfold encode'"),
        ("x.nwk.bz2", ".gz"),
    ],
)
def test_a_name_that_promises_another_format(tmp_path, name, advice):
    assert advice in run("fold", "--quiet", "-o", tmp_path / name, stdin=TREES).stderr


@pytest.mark.parametrize(
    "arguments",
    [
        "fold -o x.nex --to nexus",
        "fold -o x.nex --to newick",
        "fold -o x.json --json",
        "fold -o x.tre",
        "check -o x.tsv",
        "unique --count -o x.tsv",
    ],
)
def test_a_name_that_fits_or_a_format_that_was_chosen(tmp_path, arguments):
    assert run(*arguments.split(), stdin=TREES, cwd=tmp_path).stderr == ""


@pytest.mark.parametrize("mode", [">>", ">"])
@pytest.mark.parametrize(
    ("path", "number"), [("/dev/stdout", 1), ("/dev/stderr", 2), ("/dev/fd/7", 7), ("link", 7)]
)
@not_on_windows("there is no /dev/fd")
def test_an_open_file_keeps_what_it_has(tmp_path, path, number, mode):
    (tmp_path / "link").symlink_to("/dev/fd/7")
    (tmp_path / "log").write_text("old\n")
    script = f'{{ echo a >&{number}; "$0" fold -o {path}; echo z >&{number}; }} {number}{mode}log'
    subprocess.run(["sh", "-c", script, PROGRAM], input=b"(A,A);", cwd=tmp_path, check=True)
    assert (tmp_path / "log").read_text() == "old\n" * (mode == ">>") + f"a\n{FOLDED}z\n"


@pytest.mark.parametrize("old", ["", "x", "longer than the result\n" * 9000], ids=len)
def test_hard_links_stay(tmp_path, old):
    first, second = tmp_path / "first", tmp_path / "second"
    first.write_text(old)
    second.hardlink_to(first)
    error("fold", "-o", first, stdin="(A,A);(A,")
    assert second.read_text() == old
    run("fold", "-o", first, stdin="(A,A);" * 9000)
    assert second.read_text() == FOLDED * 9000
    assert sorted(tmp_path.iterdir()) == [first, second]


@not_on_windows("the limit does not reach the process that writes")
def test_no_room_for_the_copy_leaves_the_file(tmp_path):
    out = tmp_path / "out"
    out.write_text("old")
    (tmp_path / "link").hardlink_to(out)
    command = [PROGRAM, "convert", "--threads", "1", "-o", out]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        # Once a pipe has taken this many blank lines, the records before them are written.
        process.stdin.write(b"(A,B);\n" * 1000 + b"\n" * 2_000_000)
        process.stdin.flush()
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (1000, 1000))
        assert b"cannot write" in process.communicate()[1]
    assert (process.returncode, out.read_text()) == (2, "old")


@pytest.mark.skipif(not IS_ROOT, reason="only root can give a file away")
@not_on_windows("Wine hides the owner and the group")
def test_owner_group_and_mode_stay(tmp_path):
    out = tmp_path / "out"
    out.write_text("old")
    os.chown(out, 1234, 5678)
    out.chmod(0o2750)
    run("fold", "-o", out, stdin="(A,A);")
    status = out.stat()
    assert (status.st_uid, status.st_gid, status.st_mode & 0o7777) == (1234, 5678, 0o2750)
    assert out.read_text() == FOLDED


@not_on_windows("Wine hides them")
def test_extended_attributes_stay(tmp_path):
    out = tmp_path / "out"
    out.write_text("old")
    try:
        os.setxattr(out, "user.origin", b"herbarium")
    except OSError:
        pytest.skip("this file system has none")
    run("fold", "-o", out, stdin="(A,A);")
    assert (out.read_text(), os.getxattr(out, "user.origin")) == (FOLDED, b"herbarium")


@pytest.mark.skipif(IS_SANITIZED, reason="the sanitized program is slow to copy")
@pytest.mark.parametrize("folder_mode", [0o555, 0o777, 0o1777], ids=oct)
@not_emulated("another user cannot reach the emulated program")
def test_a_writable_file_in_any_folder(folder_mode):
    """Root may write anywhere, so it has the program run as a user who does not own the file."""
    user = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if IS_ROOT else {}
    with tempfile.TemporaryDirectory() as folder:
        out, locked = Path(folder, "out"), Path(folder, "locked")
        options = user | {"executable": shutil.copy(PROGRAM, folder)}
        for path, mode in (out, 0o666), (locked, 0o444):
            path.write_text("old")
            path.chmod(mode)
        Path(folder).chmod(folder_mode)
        error("fold", "-o", out, stdin="(A,A);(A,", **options)
        assert "Permission denied" in error("fold", "-o", locked, stdin="(A,A);", **options)
        assert out.read_text() == locked.read_text() == "old"
        run("fold", "-o", out, stdin="(A,A);", **options)
        assert (out.read_text(), out.stat().st_uid) == (FOLDED, os.geteuid())
        assert len(os.listdir(folder)) == 3


@pytest.mark.skipif(IS_SANITIZED, reason="the sanitizers need all the address space")
@not_emulated("the emulator needs more address space")
def test_nauty_without_memory_is_an_error(tmp_path):
    """Its memory is the peak, so a search for the lowest limit that will do must fail inside it."""
    size = 8000
    ring = "(" + ",".join(f"(A#H{i},A#H{(i + 1) % size})" for i in range(size)) + ");"
    out = tmp_path / "out"

    def succeeds(limit):
        done = subprocess.run(
            [PROGRAM, "canon", "--quiet", "--threads", "1", "-o", out],
            input=ring,
            capture_output=True,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (limit, limit)),
        )
        out.unlink(missing_ok=True)
        assert not list(tmp_path.iterdir())
        outcomes.append((done.returncode, done.stderr))
        return done.returncode == 0

    outcomes, low, high = [], 0, 128 << 20
    while high - low > 1 << 18:
        middle = (low + high) // 2
        low, high = (low, middle) if succeeds(middle) else (middle, high)
    assert (0, "") in outcomes
    assert not succeeds(low - (1 << 18))
    assert outcomes[-1] == (2, "mulfold: out of memory\n")
