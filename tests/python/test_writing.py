"""Files and programs, as on the command line."""

import gzip
import subprocess
import sys

import mulfold
import pytest

RING_UNDER_LIMITS = """
import resource, mulfold
size = 8000
ring = mulfold.parse("(" + ",".join(f"(A#H{i},A#H{(i + 1) % size})" for i in range(size)) + ");")
limits = resource.getrlimit(resource.RLIMIT_AS)
try:
    mulfold.parse("(")  # A thread's first exception needs memory too.
except mulfold.Error:
    pass
for spare in range(1 << 20, 1 << 28, 1 << 19):
    with open("/proc/self/statm") as status:
        used = int(status.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + spare, limits[1]))
    try:
        mulfold.canon(ring)
        print("done")
        break
    except MemoryError:
        print("MemoryError")
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)
"""


def test_write_compresses_and_warns_of_a_misleading_name(tmp_path):
    mulfold.write("(2,1);", tmp_path / "x.nex.gz", "nexus")
    text = gzip.decompress((tmp_path / "x.nex.gz").read_bytes()).decode()
    assert text == mulfold.convert("(2,1);", "nexus")
    assert "TAXLABELS 1 2;" in text
    with pytest.warns(mulfold.MulfoldWarning, match="to='nexus'"):
        mulfold.write("(A,B);", tmp_path / "x.nex")


def test_names_for_a_program():
    with pytest.warns(mulfold.MulfoldWarning, match="'a b' to 'a_b', 'a_b' to 'a_b_2'"):
        text = mulfold.convert(["('a b',c);", "(a_b,'c');"], for_program="ape")
    assert text == "(a_b,c);\n(a_b_2,c);\n"
    with pytest.warns(mulfold.MulfoldWarning, match="'It's' to 'It_s'"):
        assert mulfold.parse("('It''s',c);").newick(for_program="ape") == "(It_s,c);"


@pytest.mark.parametrize("count", [0, 2])
@pytest.mark.parametrize("name", ["x.npy", "x.npy.gz", "x.txt.gz"])
@pytest.mark.filterwarnings("ignore:.*is empty")
def test_codes_come_back(tmp_path, name, count):
    codes = mulfold.encode(["(A,B,C);"] * count, "vector")
    mulfold.write_codes(codes, tmp_path / name)
    assert mulfold.read_codes(tmp_path / name, "vector" if "txt" in name else None) == codes
    assert mulfold.convert(mulfold.decode(codes), "nexus").count("[&R]") == count


def test_nauty_without_memory_raises():
    done = subprocess.run([sys.executable, "-c", RING_UNDER_LIMITS], capture_output=True, text=True)
    assert done.stdout.endswith("MemoryError\ndone\n"), done.stderr
