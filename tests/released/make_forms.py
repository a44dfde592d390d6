"""Wrote the files in forms/. It runs only with the wheel of release 0.1.0; see README.md."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import mulfold

assert mulfold.__version__ == "0.1.0"
os.chdir(Path(__file__).with_name("forms"))

program = Path(sys.executable).with_name("mulfold")
for line in Path("commands.txt").read_text().splitlines():
    name, *args = line.split()
    # Status 1 is the answer no.
    assert subprocess.run([program, *args, "-o", name]).returncode in (0, 1)

records = list(mulfold.read("records.nex"))
vocabulary = mulfold.Vocabulary(records)
vocabulary.save("vocabulary.json")

objects = {
    "networks": records,
    "codes": [
        mulfold.encode(records[1], "partition"),
        mulfold.encode(records[0], "cover", order="lex"),
        mulfold.encode(records[2], "vector"),
        mulfold.encode(mulfold.parse("((1,3),2);"), "matching"),
        mulfold.encode(mulfold.parse("(1,(1,1,3));"), "partition"),
    ],
    "vocabulary": vocabulary,
    "picture": mulfold.draw(records[3]),
    "errors": [
        mulfold.Error("bad request"),
        mulfold.InputError("a.nwk:1:2: bad input"),
        mulfold.FileError("a.nwk: cannot write"),
        mulfold.MissingFileError("a.nwk: cannot open"),
        mulfold.MulfoldWarning("take care"),
    ],
}
for protocol in (2, 5):
    Path(f"protocol-{protocol}.pickle").write_bytes(pickle.dumps(objects, protocol))
