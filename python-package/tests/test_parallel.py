"""Many studies at once, in each of the usual ways, give the results of one at a time."""

import functools
import multiprocessing
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import joblib
import pytest
from distributed import Client

import render


@pytest.fixture
def studies(table):
    return [table.head(n) for n in (25, 30, 35, 40)]


def in_threads(function, items):
    with ThreadPoolExecutor(len(items)) as pool:
        return list(pool.map(function, items))


def in_pool(method, function, items):
    if method not in multiprocessing.get_all_start_methods():
        pytest.skip(f"this system has no {method}")
    with multiprocessing.get_context(method).Pool(2) as pool:
        return pool.map_async(function, items).get(120)


def in_joblib(function, items):
    return joblib.Parallel(n_jobs=2)(map(joblib.delayed(function), items))


def in_dask(function, items):
    cluster = {"n_workers": 2, "threads_per_worker": 2, "host": "127.0.0.1"}
    with Client(dashboard_address="127.0.0.1:0", **cluster) as client:
        return client.gather(client.map(function, items))


WAYS = {
    "threads": in_threads,
    "fork": functools.partial(in_pool, "fork"),
    "spawn": functools.partial(in_pool, "spawn"),
    "joblib": in_joblib,
    "dask": in_dask,
}


@pytest.mark.parametrize("way", WAYS)
def test_each_way_gives_the_serial_results(way, quick, studies, findings):
    expected = [findings(quick(study)) for study in studies]
    assert list(map(findings, WAYS[way](quick, studies))) == expected
    assert findings(quick(studies[0])) == expected[0]


def test_a_workers_input_error_reaches_the_parent(quick, table):
    with pytest.raises(render.InputError, match="absent"):
        in_joblib(functools.partial(quick, id="absent"), [table, table])


@pytest.mark.skipif(not hasattr(os, "fork"), reason="needs fork")
def test_threads_share_one_jvm_and_a_fork_in_their_midst_disturbs_none():
    code = """
import os, sys, psutil
from render import simulate
from concurrent.futures import ThreadPoolExecutor

def work(seed):
    return simulate(n=50, seed=seed).table.to_csv()

pool = ThreadPoolExecutor(4)
jobs = [pool.submit(work, seed % 4) for seed in range(60)]
first = jobs[0].result()
assert len(psutil.Process().children()) == 1
if (child := os.fork()) == 0:
    sys.exit(work(0) != first)
assert os.waitpid(child, 0)[1] == 0
assert [job.result() for job in jobs] == [work(seed) for seed in range(4)] * 15
"""
    subprocess.run([sys.executable, "-c", code], check=True, timeout=120)
