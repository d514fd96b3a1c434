"""Running a study, a stripe at a time: one case at one scale factor, in all its versions."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, product
from typing import NamedTuple

from calcserver.base import Label, Note, Text
from calcserver.design.study.fingerprints import fingerprint
from calcserver.design.study.jobs import Job, Result
from calcserver.design.study.pace import Pace
from calcserver.design.study.runner import Runner
from calcserver_devices.comparison.demands import Demands, ground_of
from calcserver_devices.study.analysis import HISTORY, restored_demands
from calcserver_devices.study.cases import Case, Ready, Study, Variant, cases_of

FAILED = Label("failed", "error", "failed")


class _Place(NamedTuple):
    case: Case
    factor: float
    variant: Variant
    motion: str


class Run(NamedTuple):
    """One history. It has no `demands` if it failed; `message` says how it ended."""

    motion: str
    status: Label
    message: Text
    demands: Demands | None
    notes: Sequence[Note]
    was_saved: bool


class Stripe(NamedTuple):
    """Each variant's runs are in the order of the records."""

    case: Case
    factor: float
    runs: dict[Variant, list[Run]]


def stripes_of(study: Study, runner: Runner) -> Iterator[Stripe]:
    """By site, then building, then rising factor."""
    cost = sum(building.cost for building in study.buildings)
    pace = Pace(study.run_count, cost * len(study.sites) * study.runs_per_case)
    cases = cases_of(study, lambda: runner.report(pace.progress))
    results = runner.run(HISTORY, _jobs(study, cases), pace)
    for (case, factor), group in groupby(results, lambda one: (one.tag.case, one.tag.factor)):
        runs: dict[Variant, list[Run]] = {variant: [] for variant in study.variants}
        for result in group:
            runs[result.tag.variant].append(_run(result))
        yield Stripe(case, factor, runs)


def _jobs(study: Study, cases: Iterable[Case]) -> Iterator[Job[_Place]]:
    for case in cases:
        if isinstance(case.ready, Ready):
            yield from _histories(study, case, case.ready)
            continue
        for factor, variant, _ in product(study.factors, study.variants, range(study.motion_count)):
            place = _Place(case, factor, variant, "")
            yield Job(place, weight=case.building.cost, failure=case.ready)


def _histories(study: Study, case: Case, ready: Ready) -> Iterator[Job[_Place]]:
    """The fingerprint is of the model and the samples, so no input can escape it."""
    versions = {variant: ready.systems.version(*variant) for variant in study.variants}
    digests = {variant: fingerprint(version) for variant, version in versions.items()}
    step = min(ready.systems.longest_step, study.longest_step or math.inf)
    for factor, motion in product(study.factors, ready.shaking.suite.motions):
        ground = ground_of([part.scaled(factor) for part in motion.components], step)
        samples = fingerprint(ground)
        for variant, version in versions.items():
            place = _Place(case, factor, variant, motion.name)
            yield Job(place, (version, ground), digests[variant] + samples, case.building.cost)


def _run(result: Result[_Place]) -> Run:
    motion = result.tag.motion
    if result.failure:
        return Run(motion, FAILED, result.failure, None, (), was_saved=False)
    demands = restored_demands(result.value)
    return Run(motion, demands.status, demands.message, demands, result.notes, result.was_saved)
