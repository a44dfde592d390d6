"""Bad arguments, Ctrl-C and threads."""

import inspect
import io
import logging
import os
import random
import signal
import subprocess
import sys
import threading
from collections import deque

import mulfold
import numpy as np
import pytest

TREE = mulfold.parse("((A,B),((A,B),C));")
NETWORK = mulfold.fold(TREE)

pytestmark = pytest.mark.filterwarnings("ignore::mulfold.MulfoldWarning")


@pytest.mark.parametrize(
    ("call", "kind", "text"),
    [
        (lambda: mulfold.fold("my genes.nwk"), TypeError, "read() and parse()"),
        (lambda: mulfold.consensus("genes.nwk"), TypeError, "found 'genes.nwk'"),
        (lambda: mulfold.fold([TREE, 3]), TypeError, "found a int"),
        (lambda: mulfold.fold("(A,B"), mulfold.InputError, "<text>:1:5"),
        (lambda: mulfold.fold([TREE, "(A,B); (A,C);"]), ValueError, "record 2: expected one"),
        (lambda: mulfold.unfold(NETWORK, maxsize=3), TypeError, "did you mean 'max_size'?"),
        (lambda: mulfold.unfold(NETWORK, max_size=3), ValueError, "more than max_size=3;"),
        (lambda: mulfold.decode("{{1,2}}", "cover", folded=True), ValueError, "folded=True is"),
        (lambda: mulfold.convert(TREE, "dot", for_program="ape"), ValueError, "for_program app"),
        (lambda: mulfold.parse("{{1,2}}"), ValueError, "(try decode())"),
        (lambda: mulfold.fold(None), TypeError, "incompatible"),
        (lambda: mulfold.fold(TREE, style="x"), ValueError, "choose from phylo, quotient"),
        (lambda: mulfold.unfold(NETWORK, max_size=-1), TypeError, "incompatible"),
        (lambda: mulfold.unfold([NETWORK], max_size=3), ValueError, "record 1: the unfolding"),
        (lambda: mulfold.parse("(A,B); (C,D);"), ValueError, "found 2"),
        (lambda: mulfold.parse("(A,\0);"), ValueError, "<text>:1:4"),
        (lambda: TREE.children(99), ValueError, "no vertex 99"),
        (lambda: mulfold.Network(["A"], [(0, 1)]), ValueError, "no vertex 1"),
        (lambda: mulfold.Network(["", "A"], [(0, 1)], lengths=[]), ValueError, "one for each arc"),
        (lambda: mulfold.Network(["", "A"], [(0, 1)], gammas=[2]), ValueError, "gamma"),
        (lambda: mulfold.rename_leaves(TREE, lambda name: "a\nb"), ValueError, "line break"),
        (lambda: mulfold.label(TREE, taxa=["A", "B"]), ValueError, "'C'"),
        (
            lambda: mulfold.labels(mulfold.parse("((A,B),(A,C));"), order=len.__sizeof__),
            TypeError,
            "",
        ),
        (lambda: mulfold.decode(np.ones((1, 2, 2))), TypeError, "integers"),
        (lambda: mulfold.decode(np.ones((2, 2), int)), ValueError, "array[None]"),
        (lambda: mulfold.decode(-np.ones((1, 2, 2), int)), ValueError, "record 1"),
        (lambda: mulfold.count("multrees", leaves=3), ValueError, "labels"),
        (lambda: mulfold.enumerate("multrees", leaves=3, labels=1, shard=(0, 0)), ValueError, ""),
        (lambda: mulfold.sample("trees", leaves=3), ValueError, "not one of multrees"),
        (lambda: mulfold.sample("networks", leaves=3, loss=0.1), TypeError, "incompatible"),
        (lambda: mulfold.nearest([TREE], 0), ValueError, "1 or more"),
        (lambda: mulfold.consensus([]), ValueError, "needs a tree"),
        (lambda: mulfold.features([TREE], "words"), TypeError, "Vocabulary"),
        (lambda: mulfold.from_dendropy(TREE), TypeError, "DendroPy"),
    ],
)
def test_bad_arguments(call, kind, text):
    with pytest.raises(kind) as caught:
        call()
    assert text in str(caught.value)


def test_random_arguments_never_crash(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng = random.Random(1)
    unnamed = mulfold.Network(["", "", ""], [(0, 1), (0, 2), (0, 2)])
    networks = [TREE, NETWORK, unnamed, mulfold.parse("A;")]
    values = [None, 0, 2, -1, 2**70, 0.5, float("nan"), "\ud800", b"\xff", {}, {"A": 1}, len, ["A"]]
    values += [
        "cover",
        "partition",
        "multrees",
        "networks",
        "genetrees",
        "tree",
        "{{1,2}}",
        [],
        [0],
    ]
    values += [networks, networks[:2], *networks, mulfold.encode(TREE, "partition")]
    values += [np.zeros((1, 0, 0), int), np.ones((2, 1, 1), int), lambda block: rng.random()]
    returned = set()
    for name in mulfold.__all__:
        function = getattr(mulfold, name)
        signatures = getattr(function, "__nb_signature__", [])
        words = {word.strip(",(") for each in signatures for word in each[0].split()}
        keywords = sorted(word[:-1] for word in words if word.endswith(":") and "(" not in word)
        for _ in range(0 if inspect.isclass(function) and name != "Network" else 1500):
            arguments = rng.choices(values, k=rng.choice([1, 1, 2]))
            chosen = rng.sample(keywords, min(len(keywords), rng.choice([0, 1, 1, 2])))
            try:
                function(*arguments, **{key: rng.choice(values) for key in chosen})
                returned.add(name)
            except (TypeError, ValueError):
                pass
    assert len(returned) > 20


def test_a_damaged_pickle_is_refused():
    state = NETWORK.__getstate__()
    for at in range(4):
        for wrong in (None, 9, [], [99] * 6):
            with pytest.raises(ValueError):
                mulfold.Network.__new__(mulfold.Network).__setstate__(
                    (*state[:at], wrong, *state[at + 1 :])
                )


def test_a_failed_write_leaves_the_file(tmp_path):
    (tmp_path / "out").write_text("before")
    with pytest.raises(mulfold.InputError):
        mulfold.write(mulfold.read(io.StringIO("(A,B); (A,")), tmp_path / "out")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["before"]


def test_warnings_come_once_and_hints_go_to_the_log(caplog):
    with pytest.warns(mulfold.MulfoldWarning) as caught:
        mulfold.fold([mulfold.parse("(A,A);")] * 3, style="quotient")
    assert len(caught) == 1
    with caplog.at_level(logging.INFO, "mulfold"):
        mulfold.consensus([TREE])
    assert "copies: A=2" in caplog.text
    with caplog.at_level(logging.INFO, "mulfold"):
        mulfold.fold("(A,B,C);")
    assert "read(outgroup=...) sets it" in caplog.text
    assert "read(species=...) or read(map=...)" in caplog.text


def test_a_warning_points_to_the_callers_line():
    with pytest.warns(mulfold.MulfoldWarning, match="style='phylo' keeps") as caught:
        mulfold.fold("(A,A);", style="quotient")
    assert caught[0].filename == __file__


def test_consensus_reports_its_copies_unasked():
    script = "import mulfold; mulfold.consensus(['((A,B),A);']); mulfold.fold('(A,B);')"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stderr == "copies: A=2, and 1 of 1 other name\n"


def endless_count(folder):
    mulfold.count("networks", leaves=9, binary=True, classes="normal", force=True)


def endless_stream(folder):
    deque(mulfold.enumerate("networks", leaves=6, interior=8, force=True), maxlen=1)


def endless_formula(folder):
    mulfold.count("multrees", leaves=50_000, labels=5, force=True)


def long_inference(folder):
    [tree] = mulfold.sample("multrees", leaves=60)
    mulfold.infer(mulfold.sample("genetrees", tree, count=200), replicates=10_000, threads=2)


def long_consensus(folder):
    trees = mulfold.sample("multrees", leaves=9000, count=4, lengths=False)
    mulfold.consensus(trees * 20, method="joining")


def silent_pipe(folder):
    os.mkfifo(folder / "pipe")
    with open(folder / "pipe", "r+b", buffering=0):
        next(mulfold.read(folder / "pipe"))


@pytest.mark.parametrize(
    "work",
    [endless_count, endless_stream, endless_formula, long_consensus, long_inference, silent_pipe],
)
def test_ctrl_c_stops_it_and_other_threads_run_meanwhile(work, tmp_path):
    # The timer is a Python thread, so it sends nothing unless the work lets go of the GIL.
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, signal.pthread_kill, [threading.get_ident(), signal.SIGINT])
    timer.start()
    try:
        with pytest.raises(KeyboardInterrupt):
            work(tmp_path)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)


def test_two_threads_cannot_be_inside_one_reader(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    reader = mulfold.read(tmp_path / "pipe")
    first = threading.Thread(target=next, args=[reader])
    first.start()
    with open(tmp_path / "pipe", "w") as pipe:  # This returns once the thread has opened it.
        with pytest.raises(ValueError, match="already running"):
            next(reader)
        pipe.write("(A,B);")
    first.join()
