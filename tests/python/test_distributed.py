"""Real worker processes, on loopback."""

import os
import signal

import mulfold
import numpy as np
import pytest
from distributed import Client, WorkerPlugin
from mulfold import distributed

FAMILY = {"leaves": 4, "binary": True, "classes": "tree-child"}
NETWORKS = mulfold.sample("networks", leaves=4, reticulations=1, count=600)


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "set_as_default": False}
    with Client(n_workers=2, threads_per_worker=1, **options) as connection:
        yield connection


@pytest.fixture
def one_worker_dies(client, tmp_path):
    """The first worker to start its third task is killed, with its earlier results."""
    mark = tmp_path / "killed"

    class Killer(WorkerPlugin):
        started = 0

        def transition(self, key, start, finish, **_):
            self.started += finish == "executing"
            if self.started == 3:
                try:
                    mark.touch(exist_ok=False)
                except FileExistsError:
                    return
                os.kill(os.getpid(), signal.SIGKILL)

    client.wait_for_workers(2)
    client.register_plugin(Killer(), name="killer")
    yield
    assert mark.exists()
    client.wait_for_workers(2)
    client.unregister_worker_plugin("killer")


def test_census(client, one_worker_dies, tmp_path):
    files = [tmp_path / f"{i}.nwk" for i in range(20)]
    for i, file in enumerate(files):
        mulfold.write(NETWORKS[i::20], file)
    expected = mulfold.unique(mulfold.read(files, burnin=2), count=True)
    found = distributed.census(files, client=client, burnin=2)
    assert [(n, str(first)) for n, first in found] == [(n, str(first)) for n, first in expected]


def test_distances(client, one_worker_dies):
    options = {"metric": "mu", "normalize": True}
    records = NETWORKS[:101]
    found = distributed.compare(records, block=25, client=client, **options)
    assert np.array_equal(found, mulfold.compare(records, **options))
    expected = mulfold.compare(records[:30], records)
    assert np.array_equal(
        distributed.compare(records[:30], records, block=20, client=client), expected
    )
    lazy = distributed.distance_array(records[:30], records, block=40)
    assert np.array_equal(client.compute(lazy).result(), expected)


def test_shards(client, one_worker_dies, tmp_path):
    files = distributed.enumerate("networks", tmp_path / "all", shards=12, client=client, **FAMILY)
    expected = sorted(map(str, mulfold.enumerate("networks", **FAMILY)))
    assert sorted(map(str, mulfold.read(files))) == expected
    normal = distributed.map_shards(
        lambda members: len(mulfold.filter(members, "normal")),
        "networks",
        shards=5,
        client=client,
        **FAMILY,
    )
    assert sum(normal) == mulfold.count("networks", **FAMILY | {"classes": "tree-child,normal"})


def test_errors_come_back(client, tmp_path):
    (tmp_path / "bad").write_text("(A,")
    with pytest.raises(mulfold.InputError, match="bad:1:"):
        distributed.census([tmp_path / "bad"], client=client)
    with pytest.raises(mulfold.Error, match="shard"):
        distributed.count("networks", shards=0, client=client, **FAMILY)


def test_it_starts_its_own_cluster():
    assert distributed.count("networks", shards=7, **FAMILY) == 4059
