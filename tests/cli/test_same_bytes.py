"""Results that must be the same on every system. The digests are those of Linux on x86-64."""

import hashlib

import pytest

from .harness import run

SPECIES = "sample multrees --leaves 24 --seed 4"
GENES = (
    f"{SPECIES} | sample genetrees -n 100 --coalescent-unit 0.3 --retention 0.7 --missing 0.1"
    " --loss-rate 0.05 --duplication-rate 0.05 --error-length 0.05 --misroot 0.2"
)
NETWORKS = "sample networks --leaves 20 --reticulations 8 -n 40"
UNIFORM = "sample networks --uniform --leaves 8 --reticulations 3"
RING = "(" + ",".join(f"(A#H{i},A#H{(i + 1) % 20})" for i in range(20)) + ");"
NUMBERS = "".join(f"(a:{7**i}e{-3 * i},b:{11**i}e{-i},c:1e{i - 20});" for i in range(60))

DIGESTS = {
    "sample multrees --leaves 200 -n 20": "204c0f96ecc527b5",
    "sample multrees --uniform --leaves 30 --labels 5 -n 20": "195061cfaf2bc09c",
    "sample forests --uniform --leaves 12 --labels 4 -n 20": "173b0a2c681ad7cc",
    f"{UNIFORM} -n 20": "47b4b4345cd5e046",
    f"{UNIFORM} --class orchard -n 20": "3b5c2e0fc0d97d35",
    f"{UNIFORM} --class tree-child -n 20": "9366ab649110403e",
    "sample networks --uniform --leaves 5 --interior 7 -n 20": "87926eabd1ead919",
    "sample networks --leaves 20 --reticulations 8 --class tree-child -n 20": "71c372834582fc46",
    f"{NETWORKS} | canon": "7f22a7d620c37bee",
    f"{NETWORKS} | canon --hash": "0ecbe5e13c49165b",
    f"{NETWORKS} | compare": "38cb303171bd794c",
    "sample networks --leaves 3 --reticulations 25 -n 100 | canon --hash": "68b610012f8046de",
    "canon --hash ring.nwk": "5f3d80117e930d06",
    "convert numbers.nwk": "0da812bb8e121839",
    "convert numbers.nwk --root midpoint": "79967c6f34b1279e",
    GENES: "f815d9afc046b937",
    f"{GENES} --rearrangement 0.1 --loss 0.1 --duplication 0.1": "e98e9ee1f229ef4c",
    "sample multrees --leaves 200 -n 20 | convert --root midpoint": "204c0f96ecc527b5",
    f"{GENES} | fold": "a3bbb876c0d9681d",
    f"{GENES} | consensus": "16f8bb35dc327da4",
    f"{GENES} | infer --replicates 4": "766ff7607e4e723d",
    f"{GENES} | assign --tree species.nwk": "3b8192013a4ea62b",
    f"{GENES} | assign --tree species.nwk --by copy": "7eaf9cde9b5d3694",
    f"{SPECIES} | events": "1a6c0310fcbd3da3",
    f"{SPECIES} | draw --to svg": "ce216f1bfa0890e9",
    "sample networks --leaves 25 --reticulations 10 | draw --to svg": "5bc7bea0b9dbcfc8",
    "sample networks --leaves 25 --reticulations 10 | draw --to text": "1757b32fa5d73d57",
}


@pytest.mark.parametrize("pipe", DIGESTS, ids=lambda pipe: pipe.replace(GENES, "genes"))
def test_digest(pipe, tmp_path):
    (tmp_path / "ring.nwk").write_text(RING)
    (tmp_path / "numbers.nwk").write_text(NUMBERS)
    run(*SPECIES.split(), "-o", tmp_path / "species.nwk")
    text = ""
    for command in pipe.split("|"):
        text = run(*command.split(), stdin=text, cwd=tmp_path).stdout
    assert len(text) > 30
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == DIGESTS[pipe]
