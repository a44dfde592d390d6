"""What every verb shares: usage errors, threads, the output file and progress."""

import json
import os
import pty
import resource
import signal
import subprocess
import time

import numpy as np
import pytest

from .harness import IS_WINDOWS, PROGRAM, error, lines, not_on_windows, run

MANY = "".join(f"((a{i},b),((b,a{i}),c{i % 7}));\n" for i in range(20000))


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ([], "a verb is needed"),
        (["flod"], "'flod' is not a verb"),
        (["fold", "--style", "x"], "--style: 'x' is not one of phylo, quotient"),
        (["fold", "--nonsense"], "'--nonsense' is not an option of fold"),
        (["fold", "--bin"], "'--bin' is not an option"),
        (["fold", "--bin"], "(did you mean --binary?)"),
        (["unfold", "--max-sise=3"], "(did you mean --max-size?)"),
        (["fold", "--Merge_Siblings"], "(did you mean --merge-siblings?)"),
        (["fold", "-binary"], "'-b' is not an option of fold (did you mean --binary?)"),
        (["fold", "--zzzzzz"], "is not an option of fold; see"),
        (["concensus"], "is not a verb (did you mean consensus?)"),
        (["fold", "-o"], "--output needs a value"),
        (["fold", "-x"], "'-x' is not an option"),
        (["fold", "--style"], "--style needs a value"),
        (["fold", "--binary=no"], "--binary takes no value"),
        (["fold", "-o", "a", "--output=b"], "--output is given twice"),
        (["fold", "--", "--binary"], "--binary: cannot open"),
        (["encode"], "--as is required"),
        (["count", "multrees", "networks"], "'networks' is not expected"),
        (["fold", "--threads", "two"], "'two' is not a whole number"),
        (["fold", "--species", "_.*"], "has no group"),
        (["fold", "--species", "(("], "is not valid"),
        (["fold", "missing.nwk"], "missing.nwk: cannot open"),
        (["fold", "/dev/null"], "found no tree"),
        (["fold", "-o", "no/such/folder/x"], "cannot write"),
    ],
)
def test_bad_usage(args, message):
    assert message in error(*args)


@pytest.mark.parametrize("count", [["-n2"], ["-n", "2"], ["--count=2"], ["--count", "2"]])
def test_each_way_to_give_a_value(count):
    assert run("sample", *count, "multrees", "--leaves", 3).stdout.count(";") == 2


@pytest.mark.parametrize("threads", [1, 2, 5])
@pytest.mark.parametrize(
    ("verb", "text"),
    [
        (["fold"], MANY + "(a,b;\n"),
        (["fold"], "((a,b),(a,c));\n" * 2000 + "(a,b;\n"),
        (["consensus"], "(a,b);\n(a,b;\n"),
        (["decode", "--from", "cover"], "{{1,2}}\n{{1,3}}\n"),
    ],
    ids=["fold", "fold-in-one-read", "consensus", "decode"],
)
def test_an_error_does_not_wait_for_the_input_to_close(verb, text, threads):
    if IS_WINDOWS and verb == ["fold"] and threads > 1:
        pytest.skip("Wine cannot end a read of a Unix pipe; the library's tests try one of Windows")
    command = [PROGRAM, *verb, "--threads", str(threads)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.DEVNULL) as process:
        process.stdin.write(text.encode())
        process.stdin.flush()
        assert process.wait(timeout=60) == 2


def arrays_in(path):
    with path.open("rb") as file:
        return [np.load(file) for _ in iter(lambda: file.peek(1)[:1], b"")]


def test_an_array_says_which_records_its_rows_are(tmp_path):
    out, text = tmp_path / "out.npy", "(A,B);\n(A,B;\n(A,A);\n((A,B),C);\n"
    done = run("encode", "--as", "vector", "--skip-invalid", "-o", out, stdin=text)
    assert "their numbers follow the array" in done.stderr
    vectors, names, numbers = arrays_in(out)
    assert (len(vectors), names.tobytes(), numbers.tolist()) == (2, b"A,B\nA,B,C\n", [1, 4])
    decoded = map(json.loads, lines("decode", "--json", out, out))
    assert [record["record"] for record in decoded] == [1, 4, 5, 8]

    run("compare", "--skip-invalid", "-o", out, stdin=text)
    matrix, rows, columns = arrays_in(out)
    assert (matrix.shape, rows.tolist(), columns.tolist()) == ((3, 3), [1, 3, 4], [1, 3, 4])
    run("compare", "-o", out, stdin="(A,B); (A,A);")
    assert len(arrays_in(out)) == 1


@pytest.mark.parametrize("numbers", [[1], [1, 2, 3], [0, 1], [[1], [2]]])
def test_numbers_that_do_not_fit_their_array_are_refused(tmp_path, numbers):
    with (tmp_path / "a.npy").open("wb") as file:
        np.save(file, np.array([[[1, 2]]] * 2))
        np.save(file, np.array(numbers))
    assert "what follows the array" in error("decode", tmp_path / "a.npy")


def test_threads_give_the_same_bytes_up_to_the_first_error():
    text = MANY + "(a,b;\n" + MANY
    one, many = (run("fold", "--threads", n, stdin=text, status=2) for n in (1, 5))
    assert one.stdout.count("\n") == 20000
    assert one.stderr.startswith("<stdin>:20001:5: ")
    assert (many.stdout, many.stderr) == (one.stdout, one.stderr)


def test_a_failed_run_leaves_the_output_file(tmp_path):
    out = tmp_path / "out.nwk"
    out.write_text("old")
    error("fold", "-o", out, stdin=MANY + "(a,")
    assert out.read_text() == "old"
    assert list(tmp_path.iterdir()) == [out]


@pytest.mark.parametrize("number", [signal.SIGINT] + [signal.SIGTERM] * (not IS_WINDOWS))
def test_an_interrupted_run_leaves_the_output_file(tmp_path, number):
    out = tmp_path / "out.nwk"
    out.write_text("old")
    with subprocess.Popen(
        [PROGRAM, "fold", "-o", out],
        stdin=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(number, signal.SIG_DFL),
    ) as process:
        process.stdin.write(MANY.encode())  # More than a pipe holds, so the run has begun.
        process.stdin.flush()
        process.send_signal(number)
        assert process.wait() == (0xC000013A % 256 if IS_WINDOWS else -number)
    assert out.read_text() == "old"
    assert list(tmp_path.iterdir()) == [out]


def test_the_output_may_be_the_input_behind_a_link(tmp_path):
    tree, link = tmp_path / "tree.nwk", tmp_path / "link"
    tree.write_text("(A,A);")
    tree.chmod(0o640)
    link.symlink_to(tree)
    run("fold", link, "-o", link)
    assert tree.read_text() == "((A)#H1,#H1);\n"
    assert link.is_symlink()
    assert tree.stat().st_mode & 0o777 == 0o640


@not_on_windows("there is no /dev/full, and no limit on the size of files")
def test_a_full_disk_is_a_failure(tmp_path):
    assert "No space left" in error("fold", "-o", "/dev/full", stdin="(A,A);")
    message = error(
        *("fold", "-o", tmp_path / "out"),
        stdin=MANY,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    assert "cannot write" in message
    assert not list(tmp_path.iterdir())


def test_a_closed_pipe_is_a_failure():
    reading, writing = os.pipe()
    os.close(reading)
    done = subprocess.run([PROGRAM, "fold"], input=b"(A,A);", stdout=writing)
    os.close(writing)
    assert done.returncode == (128 + signal.SIGPIPE if IS_WINDOWS else -signal.SIGPIPE)


def slow_run(stderr):
    process = subprocess.Popen(
        [PROGRAM, "fold"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr
    )
    process.stdin.write(b"(A,A);\n")
    process.stdin.flush()
    assert process.stdout.readline() == b"((A)#H1,#H1);\n"
    return process


def test_progress_shows_on_a_terminal_and_only_there():
    screen, terminal = pty.openpty()
    with slow_run(subprocess.PIPE) as piped, slow_run(terminal):
        assert b"fold: 1 record, " in os.read(screen, 1000)
        time.sleep(0.3)
        assert piped.communicate()[1] == b""
    os.close(screen)
    os.close(terminal)
