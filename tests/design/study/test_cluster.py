import socket
import sys

import pytest

from calcserver.base import CalcError, InputError
from calcserver.design.study import cluster
from support.studies import dask_scheduler, saved_count
from support.study_jobs import job, run

pytest.importorskip("distributed")


def test_without_dask_the_message_says_how_to_get_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"calcserver\[dask\]"):
        run([job("echo", 1)], tmp_path, scheduler="tcp://127.0.0.1:0")


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:{}", "nothing://127.0.0.1:{}", "127.0.0.1:x"])
def test_a_scheduler_that_does_not_answer_is_named(tmp_path, monkeypatch, address):
    monkeypatch.setattr(cluster, "CONNECTION_WAIT", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = address.format(deaf.getsockname()[1])
        with pytest.raises(InputError, match=f"«{address}» no responde"):
            run([job("echo", 1)], tmp_path, scheduler=address)


def test_a_cluster_without_workers_then_with_a_failure_then_without_a_scheduler(
    tmp_path, monkeypatch
):
    with dask_scheduler(tmp_path) as scheduler:
        with monkeypatch.context() as patch, pytest.raises(CalcError, match="sin procesos"):
            patch.setattr(cluster, "WORKER_WAIT", 0.5)
            run([job("echo", 0)], tmp_path, scheduler=scheduler.address)

        with scheduler.worker():
            failed, fine = run(
                [job("refuse"), job("echo", 1)], tmp_path, scheduler=scheduler.address
            )
            assert (failed.failure.en, fine.value) == ("refused", 1)
            stuck = [job("wait for", str(tmp_path / "never"))]
            with pytest.raises(CalcError, match=r"Se perdió la conexión.*quedó guardado"):
                run(
                    stuck, tmp_path, lambda _: scheduler.process.kill(), scheduler=scheduler.address
                )
    assert saved_count(tmp_path) == 1
