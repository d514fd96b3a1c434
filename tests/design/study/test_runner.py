import os
import pickle
import tracemalloc

import psutil
import pytest

from calcserver.base import Cancelled, Text
from calcserver.base.provenance import WARNING
from calcserver.design.study.jobs import WORKER_DIED, Job, attempt
from calcserver.design.study.pace import Pace
from calcserver.design.study.runner import SUBMITTED_PER_SLOT, WAITING_PER_SLOT, open_runner
from support.studies import python, saved_count
from support.study_jobs import BEHAVE, job, run

UNGUARDED = """
import pathlib
from support.study_jobs import job, run
here = pathlib.Path(__file__).parent
with (here / "started").open("a") as log:
    log.write("x")
assert [result.value for result in run([job("echo", 1), job("echo", 2)], here)] == [1, 2]
"""


def test_results_come_in_order_and_only_new_jobs_are_computed_again(tmp_path):
    values = [0.1 + 0.2, 5e-324, None, {"a": [1, "ñ"]}]
    first = run([job("echo", value) for value in values], tmp_path)
    again = run([job("echo", value) for value in [*values[:2], 7, *values[2:]]], tmp_path)
    assert [(r.value, r.was_saved) for r in first] == [(value, False) for value in values]
    assert [r.was_saved for r in again] == [True, True, False, True, True]
    assert [r.value for r in again if r.was_saved] == values


def test_other_code_never_takes_a_saved_result(tmp_path):
    run([job("echo", 1)], tmp_path)
    other = BEHAVE._replace(packages=("calcserver.base",))
    assert not run([job("echo", 1)], tmp_path, analysis=other)[0].was_saved


def test_a_worker_with_other_code_refuses_the_job():
    assert "another version" in attempt(pickle.dumps((BEHAVE, "other", ("echo", 1)))).en


def test_each_kind_of_failure_is_reported_and_the_others_go_on(tmp_path):
    bad = [job("refuse"), job("crash"), job("die"), job("echo", float("nan"))]
    bad.append(Job("unprepared", failure=Text("no", "no")))
    results = run([one for n, fault in enumerate(bad) for one in (fault, job("echo", n))], tmp_path)
    refused, crashed, died, not_finite, unprepared = (r.failure for r in results[::2])
    assert (refused.en, died, unprepared.en) == ("refused", WORKER_DIED, "no")
    assert "ZeroDivisionError" in crashed.en
    assert "ValueError" in not_finite.en
    assert [r.value for r in results[1::2]] == [0, 1, 2, 3, 4]
    assert saved_count(tmp_path) == 5


def test_a_job_survives_one_death_of_its_worker(tmp_path):
    mark = str(tmp_path / "died")
    assert run([job("die once", mark)], tmp_path)[0].value == mark


def test_notes_are_saved_with_the_result(tmp_path):
    for was_saved in (False, True):
        (result,) = run([job("warn", 1)], tmp_path)
        assert result.was_saved == was_saved
        assert result.notes == [(WARNING, Text("cuidado", "careful"))]


def test_workers_have_one_thread_and_are_gone_afterwards(tmp_path, monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "8")
    pid, threads = run([job("environment")], tmp_path)[0].value
    assert (pid != os.getpid(), threads, psutil.pid_exists(pid)) == (True, "1", False)


def test_kernels_are_prepared_once_and_only_for_new_work(tmp_path, monkeypatch):
    from support import study_jobs

    monkeypatch.setattr(study_jobs, "PREPARED", [])
    for _ in range(2):
        run([job("echo", 1), job("echo", 2)], tmp_path)
        assert [os.getpid()] == study_jobs.PREPARED


def test_a_script_without_a_main_guard_runs_once(tmp_path):
    (tmp_path / "script.py").write_text(UNGUARDED)
    with python(tmp_path / "script.py") as script:
        assert script.wait() == 0
    assert (tmp_path / "started").read_text() == "x"


def test_cancelling_stops_a_running_job_and_keeps_those_that_ended_behind_it(tmp_path):
    def report(progress):
        if saved_count(tmp_path) == 2:
            raise Cancelled

    jobs = [job("wait for", str(tmp_path / "never")), job("echo", 1), job("echo", 2)]
    with pytest.raises(Cancelled):
        run(jobs, tmp_path, report)
    assert all(result.was_saved for result in run(jobs[1:], tmp_path))


def test_jobs_are_drawn_only_so_far_past_a_slow_one(tmp_path):
    gate, drawn, most = tmp_path / "gate", [], 2 * WAITING_PER_SLOT

    def jobs():
        yield job("wait for", str(gate))
        for n in range(2 * most):
            drawn.append(n)
            assert len(drawn) - saved_count(tmp_path) <= 2 * SUBMITTED_PER_SLOT
            assert gate.exists() or len(drawn) < most
            yield job("echo", n)

    def report(progress):
        if saved_count(tmp_path) == most - 1:
            gate.touch()

    with open_runner(tmp_path, {"workers": 2}, report) as runner:
        assert sum(1 for _ in runner.run(BEHAVE, jobs(), Pace(2 * most + 1))) == 2 * most + 1


def test_memory_does_not_grow_with_the_number_of_jobs():
    def peak(count):
        jobs = (job("echo", str(n).ljust(20_000)) for n in range(count))
        tracemalloc.start()
        with open_runner(None, {"workers": 1}, lambda progress: None) as runner:
            assert sum(1 for _ in runner.run(BEHAVE, jobs, Pace(count))) == count
        bytes_held = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return bytes_held

    assert peak(1000) < peak(50) + 1_000_000  # keeping the results would take 19 MB more


def test_the_time_left_goes_by_weight_and_ignores_what_was_saved():
    now = [0.0]
    pace = Pace(5, 100, lambda: now[0])
    pace.add(30, computed=False, failed=False)
    now[0] = 500
    pace.add(10, computed=True, failed=False)
    assert pace.progress == (0.4, Text("Análisis 2 de 5", "Analysis 2 of 5"))
    now[0] = 540
    pace.add(20, computed=False, failed=True)
    assert pace.progress.stage.en == "Analysis 3 of 5, 1 failed; 0:01:20 left"
