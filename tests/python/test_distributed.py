"""Real worker processes, on loopback."""

import os
import signal
import socket
import warnings
from pathlib import Path

import dask.config
import mulfold
import numpy as np
import pytest
from distributed import Client, WorkerPlugin
from mulfold import distributed

from ..cli.harness import lines

FAMILY = {"leaves": 4, "binary": True, "classes": "tree-child"}
NETWORKS = mulfold.sample("networks", leaves=4, reticulations=1, count=600)


@pytest.fixture(scope="module")
def client():
    options = {"host": "127.0.0.1", "dashboard_address": None, "set_as_default": False}
    # A local cluster gives up on a killed worker that a busy machine takes 15 s to start again.
    patience = dask.config.set({"distributed.deploy.lost-worker-timeout": "10 minutes"})
    with patience, Client(n_workers=2, threads_per_worker=1, **options) as connection:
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

    client.wait_for_workers(2, timeout=300)
    client.register_plugin(Killer(), name="killer")
    yield
    assert mark.exists()
    client.wait_for_workers(2, timeout=300)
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


def test_shards_of_forests_have_one_on_each_line(client, tmp_path):
    files = distributed.enumerate("forests", tmp_path, shards=3, client=client, leaves=4, labels=2)
    found = [line for path in files for line in path.read_text().splitlines()]
    assert sorted(found) == sorted(lines("enumerate", "forests", "--leaves", 4, "--labels", 2))


def test_errors_come_back(client, tmp_path):
    (tmp_path / "bad").write_text("(A,")
    with pytest.raises(mulfold.InputError, match="bad:1:"):
        distributed.census([tmp_path / "bad"], client=client)
    with pytest.raises(mulfold.Error, match="shard"):
        distributed.count("networks", shards=0, client=client, **FAMILY)


def test_it_starts_its_own_cluster():
    assert distributed.count("networks", shards=7, **FAMILY) == 4059


@pytest.mark.filterwarnings("ignore::mulfold.MulfoldWarning")
def test_infer(client, one_worker_dies):
    tree = "(((A:1,X:1):1,(B:1,X:1):1):1,O:3);"
    genes = mulfold.sample("genetrees", tree, count=40, coalescent_unit=3, retention=0.5, misroot=1)
    here = mulfold.infer_details(genes, seed=3, replicates=12)
    there = distributed.infer(genes, seed=3, replicates=12, client=client)
    assert there.tree.newick() == here.tree.newick()
    assert [s.support for s in there.species] == [s.support for s in here.species]


def warnings_of(function, *arguments, **keywords):
    with pytest.warns(mulfold.MulfoldWarning) as caught:
        result = function(*arguments, **keywords)
    ours = [each for each in caught if each.category is mulfold.MulfoldWarning]
    assert {each.filename for each in ours} == {__file__}
    return result, [str(each.message) for each in ours]


def test_warnings_reach_the_caller_once(client, tmp_path):
    files = [tmp_path / f"{i}.nwk" for i in range(10)]
    for i, file in enumerate(files):
        file.write_text("((A,B),C);" if i < 3 else f"((A,a),C);\n{'(A,B;' * (i == 9)}")
    here = warnings_of(mulfold.unique, mulfold.read(files, skip_invalid=True), count=True)
    assert len(here[1]) == 2
    assert warnings_of(distributed.census, files, client=client, skip_invalid=True) == here

    records = ["(A,B);", "(A,C);"] * 3
    there = warnings_of(distributed.compare, records, block=2, client=client)
    assert there[1] == warnings_of(mulfold.compare, records)[1]


@pytest.mark.filterwarnings("ignore:unsure of the copies")
@pytest.mark.parametrize("kind", [str, Path])
def test_paths_are_those_of_the_caller(client, tmp_path, monkeypatch, kind):
    monkeypatch.chdir(tmp_path)
    Path("genes").write_text("((a1,b1),c1);")
    Path("map").write_text("a1,A\nb1,B\nc1,C\n")
    Path("copies").write_text("B,0\n")
    ((_, tree),) = distributed.census("genes", map=kind("map"), client=client)
    assert str(tree) == "((A,B),C);"
    genes = ["(((A,B),C),O);"] * 9
    options = {"copies": kind("copies"), "outgroup": "O", "replicates": 2}
    assert "B" not in distributed.infer(genes, client=client, **options).tree.leaf_names


def test_records_travel_beside_the_graph(client):
    records = [f"({'A' * 50000},B);"] * 6
    with dask.config.set({"distributed.admin.large-graph-warning-threshold": "100 kB"}):
        records = [mulfold.parse(record) for record in records]
        with pytest.warns(UserWarning, match="large graph"):
            client.compute(distributed.distance_array(records, block=2)).result()
        with warnings.catch_warnings(action="error", category=UserWarning):
            assert not distributed.compare(records, block=2, client=client).any()
            lazy = distributed.distance_array(records, block=2, client=client)
            assert not client.compute(lazy).result().any()


def test_a_configured_scheduler_is_used(client):
    with dask.config.set({"scheduler-address": client.scheduler.address}):
        used = distributed.map_shards(lambda _: os.getpid(), "networks", shards=2, **FAMILY)
    assert set(used) <= set(client.run(os.getpid).values())


def test_a_configured_scheduler_that_is_gone():
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        settings = {
            "scheduler-address": f"tcp://127.0.0.1:{reserved.getsockname()[1]}",
            "distributed.comm.timeouts.connect": "3s",
        }
        with dask.config.set(settings), pytest.warns(mulfold.MulfoldWarning, match="not answer"):
            assert distributed.count("networks", shards=2, **FAMILY) == 4059


def test_more_dead_workers_than_dask_allows(client, tmp_path):
    def allow(count, dask_scheduler):
        dask_scheduler.allowed_failures = count

    def die_twice(_):
        if (deaths := len(os.listdir(tmp_path))) < 2:
            (tmp_path / str(deaths)).touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return deaths

    options = {"shards": 1, "client": client, **FAMILY}
    client.run_on_scheduler(allow, 0)
    try:
        assert distributed.map_shards(die_twice, "networks", **options) == [2]
        with pytest.raises(mulfold.Error, match="workers keep dying"):
            distributed.map_shards(lambda _: os._exit(1), "networks", **options)
    finally:
        client.run_on_scheduler(allow, 3)
