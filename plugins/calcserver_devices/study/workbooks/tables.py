"""The rows of results, gathered stripe by stripe; the runs themselves are not kept."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from statistics import median
from typing import Any

import numpy as np

from calcserver.base import Label, Passage, Text
from calcserver.sheets.layout import Results
from calcserver.sheets.rows import table_of
from calcserver.solver.nonlinear import COLLAPSED, COMPLETED, NOT_CONVERGED
from calcserver_devices.comparison.demands import COMPARED
from calcserver_devices.comparison.workbooks.outputs import VERSION, version_name
from calcserver_devices.study.cases import REFERENCE_FACTOR, Case, Ready, Variant
from calcserver_devices.study.statistics import median_drift, ratio_spreads, spread_of
from calcserver_devices.study.stripes import FAILED, Run, Stripe
from calcserver_devices.study.workbooks import outputs
from calcserver_devices.study.workbooks.curves import Curves

LISTED_PROBLEMS = 500

Line = dict[str, Any]

_LEAST, _LARGEST = Label("least", "mínimo", "least"), Label("largest", "máximo", "largest")
_SPREAD = (_LEAST, Label("mean", "media", "mean"), _LARGEST)
_OVER_CASES: dict[Label, Callable[[list[float]], float]] = {
    _LEAST: min,
    Label("median", "mediana", "median"): median,
    _LARGEST: max,
}
_EVERY_ONE = Text("todos", "all")
_OVERVIEW = Text(
    "Cocientes medios, sobre todos los edificios y sitios",
    "Mean ratios, over all the buildings and sites",
)


class Tables:
    """`shown` names the building and the site of the curves."""

    def __init__(self, shown: tuple[str, str], listed_runs: int) -> None:
        self._shown, self._listed_runs = shown, listed_runs
        self._curves = Curves()
        self._points: list[Line] = []
        self._means: dict[Variant, list[dict[str, float]]] = defaultdict(list)
        self.statuses = Counter[Label]()
        self.reused = 0
        self.cases: list[Line] = []
        self.demands: list[Line] = []
        self.ratios: list[Line] = []
        self.histories: list[Line] = []
        self.problems: list[Line] = []

    def add(self, stripe: Stripe) -> None:
        case, ready = stripe.case, stripe.case.ready
        where = _names(case) | {"factor": stripe.factor}
        for runs in stripe.runs.values():
            self.statuses.update(run.status for run in runs)
            self.reused += sum(run.was_saved for run in runs)
        if not isinstance(ready, Ready):
            if stripe.factor == REFERENCE_FACTOR:
                whole = {"version": _EVERY_ONE, "motion": _EVERY_ONE}
                self.problems.append(_names(case) | whole | {"status": FAILED, "reason": ready})
            return
        period, motions = np.array([case.building.period]), ready.shaking.suite.motions
        intensities = [stripe.factor * float(motion.spectrum(period)[0]) for motion in motions]
        for variant, runs in stripe.runs.items():
            named = where | _version(variant)
            self.demands.append(named | _statistics(runs))
            for run, intensity in zip(runs, intensities, strict=True):
                self._add_run(named | {"intensity": intensity}, run)
        if stripe.factor == REFERENCE_FACTOR:
            self.cases.append(_case(case, ready))
            self._add_ratios(stripe, self.cases[-1]["period_ratio"])
        if (case.building.name, case.site.name) == self._shown:
            self._curves.add(stripe, intensities)

    def _add_run(self, where: Line, run: Run) -> None:
        line = where | {"motion": run.motion, "status": run.status}
        if run.status in (FAILED, NOT_CONVERGED) and len(self.problems) < LISTED_PROBLEMS:
            self.problems.append(line | {"reason": run.message})
        if len(self.histories) < self._listed_runs:
            # The peaks of a history that stopped short are not its demands.
            keys = [c.key for c in outputs.HISTORIES.columns if run.status == COMPLETED]
            peaks = {key: getattr(run.demands, key) for key in keys if key not in line}
            self.histories.append(line | peaks)

    def _add_ratios(self, stripe: Stripe, period_ratio: float) -> None:
        (_, bare), *others = stripe.runs.items()
        point: Line = {"period_ratio": period_ratio}
        for variant, runs in others:
            count, spreads = ratio_spreads(runs, bare)
            where = _names(stripe.case) | _version(variant) | {"period_ratio": period_ratio}
            for index, statistic in enumerate(_SPREAD):
                values = {key: spread[index] for key, spread in spreads.items()}
                self.ratios.append(where | {"records": count, "statistic": statistic} | values)
            if spreads:
                self._means[variant].append({key: one.mean for key, one in spreads.items()})
            for key, spread in spreads.items():
                column = f"{key}_{variant.system}"
                point[column] = max(point.get(column, 0.0), spread.mean)
        self._points.append(point)

    def over_cases(self, variant: Variant, key: str) -> list[float]:
        """The mean ratio of each case that has one."""
        return [means[key] for means in self._means.get(variant, ())]

    def results(self) -> dict[str, Any]:
        lines = [
            (outputs.CASES, self.cases),
            (outputs.DEMANDS, self.demands),
            (outputs.RATIO_TABLE, sorted(self.ratios, key=lambda line: line["period_ratio"])),
            (outputs.RATIO_POINTS, self._points),
            (outputs.HISTORIES, self.histories),
            (outputs.PROBLEMS, self.problems),
            (outputs.SHOWN, [dict(zip(("building", "site"), self._shown, strict=True))]),
        ]
        tables = {table.key: _by_column(table, rows) for table, rows in lines}
        return {**tables, **self._curves.results(), outputs.OVERVIEW.key: [*self._overview()]}

    def _overview(self) -> Iterator[Passage]:
        rows = [
            [
                version_name(*variant),
                statistic,
                *(reduced(self.over_cases(variant, ratio.key)) for ratio in outputs.RATIOS),
            ]
            for variant in self._means
            for statistic, reduced in _OVER_CASES.items()
        ]
        if rows:
            yield table_of(
                "overall", _OVERVIEW, [VERSION, outputs.STATISTIC, *outputs.RATIOS], rows
            )


def _by_column(table: Results, lines: Sequence[Mapping[str, Any]]) -> dict[str, list[Any]]:
    return {column.key: [line.get(column.key) for line in lines] for column in table.columns}


def _names(case: Case) -> Line:
    return {"building": case.building.name, "site": case.site.name}


def _version(variant: Variant) -> Line:
    return {"version": version_name(*variant), **variant._asdict()}


def _statistics(runs: Sequence[Run]) -> Line:
    spreads = {key: spread_of(runs, key) for key in (*COMPARED, "ductility")}
    drift = spreads["drift"]
    return {key: spread.mean for key, spread in spreads.items() if spread} | {
        "collapses": sum(run.status == COLLAPSED for run in runs),
        "unfinished": sum(run.status in (FAILED, NOT_CONVERGED) for run in runs),
        "median_drift": median_drift(runs),
        "largest_drift": drift.largest if drift else None,
    }


def _case(case: Case, ready: Ready) -> Line:
    systems, suite, dominant = ready.systems, ready.shaking.suite, ready.shaking.dominant_period
    scales = [motion.factor for motion in suite.motions]
    rubber = systems.isolation.rubber if systems.isolation else None
    return _names(case) | {
        "weight": case.building.structure.weight,
        "period": systems.period,
        "dominant_period": dominant,
        "period_ratio": systems.period / dominant,
        "band_from": suite.band.shortest,
        "band_to": suite.band.longest,
        "least_scale": min(scales),
        "largest_scale": max(scales),
        "plates": sum(one.plates for one in systems.dampers.dampers) if systems.dampers else None,
        "diameter": rubber.diameter if rubber else None,
    }
