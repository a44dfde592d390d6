"""Each path that uses threads gives the bytes of one thread. ThreadSanitizer runs these too."""

import gzip

import pytest

from .harness import run

# Only nauty can order its hybrids.
SYMMETRIC = "((A#H1,A#H2),(#H2,A#H3),(#H3,#H1));\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """Each file is several batches long."""
    folder = tmp_path_factory.mktemp("threads")
    for name, arguments in {
        "trees": "sample multrees --leaves 30 -n 400",
        "networks": "sample networks --leaves 20 --reticulations 3 --class tree-child -n 1100",
        "large": "sample multrees --leaves 130000 --no-lengths",
        "lengths": "sample multrees --leaves 32000",
        "codes": "encode --as cover networks",
        "codes.npy": "encode --as vector networks",
    }.items():
        run(*arguments.split(), "-o", name, cwd=folder)
    (folder / "genes").write_text("((A,X),(B,X));(((A,X),B),X);" * 20)
    (folder / "symmetric").write_text((SYMMETRIC + " " * 2000 + "\n") * 100)
    (folder / "damaged").write_text(("(A,B;\nA title\n" + "(A,(A,B)70);\n" * 3000) * 4)
    packed = gzip.compress((folder / "large").read_bytes() + (folder / "trees").read_bytes(), 1)
    (folder / "packed").write_bytes(packed)
    (folder / "cut").write_bytes(packed[:-20000])
    (folder / "stops").write_bytes(gzip.compress(b"(A,B;\n") + packed)
    assert (folder / "large").stat().st_size > 2**20
    return folder


@pytest.mark.parametrize(
    "arguments",
    [
        "fold trees",
        "fold packed",
        "fold lengths",
        "fold --relaxed 0.2 --skip-invalid --outgroup B damaged",
        "label --species t(.*) trees",
        "canon symmetric",
        "unique --count networks",
        "check networks",
        "encode --as partition --json trees",
        "decode --from cover codes",
        "decode codes.npy",
        "compare trees",
        "consensus --skip-invalid damaged",
        "infer --replicates 5 genes",
        "draw --keep-order --max-records 400 --to dot trees",
        "sample networks --leaves 50 --reticulations 5 -n 800",
        "count networks --leaves 5 --binary --class tree-child",
        "enumerate networks --leaves 4 --binary --class tree-child --json",
    ],
)
def test_threads_change_nothing(folder, arguments):
    one, many = (run(*arguments.split(), "--threads", n, cwd=folder) for n in (1, 4))
    assert one.stdout
    assert (many.stdout, many.stderr) == (one.stdout, one.stderr)


@pytest.mark.parametrize(("name", "cause"), [("cut", "is cut off"), ("stops", "stops:1:5")])
def test_an_error_in_gzip_has_its_place_on_any_thread(folder, name, cause):
    one, many = (run("convert", name, "--threads", n, cwd=folder, status=2) for n in (1, 4))
    assert cause in one.stderr
    assert (many.stdout, many.stderr) == (one.stdout, one.stderr)
