"""The same study, however and wherever it runs, gives the same figures to the last bit."""

import json
import shutil
from contextlib import ExitStack

import psutil
import pytest

from calcserver.frontends.cli import main
from calcserver.host.workbooks import fill_file
from support.studies import (
    dask_scheduler,
    figures,
    python,
    saved_count,
    small_study,
    wait_until,
)
from support.workbooks import Book, Filled

COUNT = 24


@pytest.fixture(scope="module")
def on_the_pool(tmp_path_factory):
    book = small_study(tmp_path_factory.mktemp("pool"), factors=(2,), motions=3)
    filled = book.run(workers=2)
    assert filled.result["analyses"]["completed"] == COUNT
    return book, filled


@pytest.fixture
def book(on_the_pool, tmp_path):
    return Book(shutil.copy(on_the_pool[0].path, tmp_path))


def is_over(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_study_killed_midway_leaves_no_worker_and_resumes(on_the_pool, book, tmp_path):
    with python("-m", "calcserver", "study", book.path, "--workers", 1) as study:
        wait_until(lambda: saved_count(tmp_path) >= 3)
        workers = psutil.Process(study.pid).children()
    assert workers
    wait_until(lambda: all(map(is_over, workers)))
    saved = saved_count(tmp_path)
    resumed = book.run()
    assert 3 <= saved == resumed.result["analyses"]["reused"] < COUNT
    assert figures(resumed) == figures(on_the_pool[1])


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    distributed = pytest.importorskip("distributed")
    with dask_scheduler(tmp_path_factory.mktemp("dask")) as scheduler, ExitStack() as stack:
        workers = [stack.enter_context(scheduler.worker()) for _ in range(2)]
        client = stack.enter_context(distributed.Client(scheduler.address, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        sockets = [
            psutil.Process(one.pid).net_connections() for one in (scheduler.process, *workers)
        ]
        assert {one.laddr.ip for own in sockets for one in own} == {"127.0.0.1"}
        yield scheduler.address, workers, client


def test_dask_gives_the_results_of_the_pool(on_the_pool, book, cluster, capsys):
    assert main(["study", str(book.path), "--scheduler", cluster[0], "--json"]) == 0
    printed, expected = json.loads(capsys.readouterr().out), on_the_pool[1].result
    for key in ("analyses", "checks", "cases", "demands", "ratios"):
        assert printed[key] == expected[key]
    assert figures(book.run()) == figures(on_the_pool[1])


def test_dask_gives_them_also_after_a_worker_is_killed(on_the_pool, book, cluster, tmp_path):
    address, workers, client = cluster
    saved_at_the_kill = []

    def kill_a_busy_worker(progress):
        if not saved_at_the_kill and all(client.processing().values()):
            workers[0].kill()
            saved_at_the_kill.append(saved_count(tmp_path))

    run = fill_file(book.path, None, kill_a_busy_worker, {"scheduler": address})
    assert saved_at_the_kill[0] < COUNT
    assert len(client.nthreads()) == 1
    assert figures(Filled(run, book.registry)) == figures(on_the_pool[1])
