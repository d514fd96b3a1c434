"""The pushovers and histories of a JSON frame, and the analyses of a JSON shear building."""

from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from calcserver.base import limits
from calcserver.base.arrays import Array, Indices
from calcserver.base.errors import ModelError
from calcserver.base.messages import Text
from calcserver.formats.json_fields import Field, analysis_field
from calcserver.formats.model_json import read_drift_points, read_frame, read_load_cases
from calcserver.formats.records.ground_json import read_ground
from calcserver.solver import nonlinear
from calcserver.solver.model import LoadCase
from calcserver.solver.nonlinear.static_pushover import MOST_STEPS

Quantities = dict[str, Any]

_SHORTEST_STEP = 1e-9
_FALLEN = 1.0  # the drift ratio at which a history is given up
_HISTORY_KEYS = ("id", "type", "ground", "dt", "duration", "damping")
_FRAME_KEYS = ("gravity", "pdelta", "members")

_SOME_GROUND = Text("al menos una componente", "at least one component")


def run(
    document: dict[str, Any], analyses: list[dict[str, Any]], folder: Path
) -> dict[str, Quantities]:
    """The results of each analysis by id."""
    job = (
        _ShearJob(document, folder) if document["kind"] == "shear" else _FrameJob(document, folder)
    )
    results = {}
    for analysis in map(analysis_field, analyses):
        try:
            results[analysis["id"].text()] = analysis["type"].pick(job.runners)(analysis)
        except ModelError as error:
            raise error.at(analysis.path) from None
    return results


def _law(spring: Field) -> nonlinear.Law:
    name = spring["law"].choice(("elastic", "bilinear", "clough", "viscous"))
    if name == "viscous":
        spring.only("law", "rayleigh", "c", "alpha")
        return nonlinear.Viscous(
            spring["c"].number(above=0), spring["alpha"].number(above=0, most=2)
        )
    if name == "elastic":
        return nonlinear.Elastic(spring.only("law", "rayleigh", "k")["k"].number(above=0))
    spring.only("law", "rayleigh", "k", "fy", "b")
    k, fy = spring["k"].number(above=0), spring["fy"].number(above=0)
    if name == "clough":
        return nonlinear.PeakOriented(k, fy, spring["b"].number(least=0, below=1))
    b = spring["b"].number(above=-1, most=1)
    return nonlinear.Bilinear(k, fy, b) if b < 1 else nonlinear.Elastic(k)


def _flag(flag: Field | None, absent: bool) -> bool:
    return absent if flag is None else flag.flag()


def _storey(storey: Field) -> nonlinear.Storey:
    springs = [
        nonlinear.Spring(_law(spring), _flag(spring.get("rayleigh"), absent=True))
        for spring in storey.only("mass", "springs")["springs"].items(least=1)
    ]
    return nonlinear.Storey(storey["mass"].number(above=0), springs)


def _ground(analysis: Field, axes: str, folder: Path) -> nonlinear.Ground:
    dt = analysis["dt"].number(least=_SHORTEST_STEP)
    steps = round(analysis["duration"].number(least=dt) / dt)
    limits.RECORD_SAMPLES.check(steps + 1)
    components = analysis["ground"].only(*axes).entries()
    if not components:
        raise analysis["ground"].expected(_SOME_GROUND)
    columns = np.zeros((steps + 1, 2))
    for axis, component in components.items():
        columns[:, axes.index(axis)] = read_ground(component, folder).sampled(dt, steps)
    return nonlinear.Ground(columns, dt)


def _checks(outcome: nonlinear.Outcome, **others: float) -> Quantities:
    """How the run went. One that did not converge has no results to give."""
    if outcome.status == nonlinear.NOT_CONVERGED:
        raise ModelError(outcome.message)
    checks = {"status": str(outcome.status), "message": outcome.message.say()}
    return {"checks": {**checks, "subdivided_steps": outcome.subdivided_steps, **others}}


def _history(
    structure: nonlinear.Structure, analysis: Field, folder: Path, points: Array | None
) -> tuple[nonlinear.History, Quantities]:
    """The quantities that all models report; a plane one has no drift `points`."""
    axes = "x" if points is None else "xy"
    coefficients = analysis["damping"].only("a0", "a1")
    damping = nonlinear.Damping(*(coefficients[name].number(least=0) for name in ("a0", "a1")))
    output = nonlinear.Output(storey_forces=False, drift_points=points)
    result = nonlinear.history(structure, _ground(analysis, axes, folder), damping, output, _FALLEN)
    quantities = _checks(result.outcome, energy_error=result.energy_error)
    at = 0 if points is None else slice(None)
    for n, axis in enumerate(axes):
        quantities |= {
            f"peak_floor_u{axis}": result.displacement.peak[:, n],
            f"peak_drift_{axis}": result.drift.peak[at, :, n],
            f"peak_accel_{axis}": result.acceleration.peak[:, n],
            f"peak_base_shear_{axis}": result.storey_shear.peak[0, n],
            f"residual_drift_{axis}": result.drift.last[at, :, n],
        }
    if points is not None:
        quantities["peak_floor_rz"] = result.displacement.peak[:, 2]
    return result, quantities


class _ShearJob:
    def __init__(self, document: dict[str, Any], folder: Path) -> None:
        storeys = Field(document).only("format", "name", "title", "kind", "storeys", "analyses")[
            "storeys"
        ]
        limits.STOREYS.check(storeys.size(least=1))
        self._building = nonlinear.ShearBuilding([_storey(storey) for storey in storeys.items()])
        self._folder = folder
        self.runners: dict[str, Callable[[Field], Quantities]] = {
            "modal": self.modal,
            "history": self.history,
        }

    def modal(self, analysis: Field) -> Quantities:
        count = analysis.only("id", "type", "modes")["modes"]
        most = len(self._building.storeys)
        modes = nonlinear.initial_modes(self._building, count.integer(least=1, most=most))
        return {"period": modes.periods, "mass_ratio_x": modes.mass_ratios[:, 0]}

    def history(self, analysis: Field) -> Quantities:
        return _history(self._building, analysis.only(*_HISTORY_KEYS), self._folder, None)[1]


class _FrameJob:
    def __init__(self, document: dict[str, Any], folder: Path) -> None:
        self._document, self._folder, self._model = document, folder, read_frame(document)
        self.runners: dict[str, Callable[[Field], Quantities]] = {
            "pushover": self.pushover,
            "history": self.history,
        }

    @cached_property
    def _load_cases(self) -> dict[str, LoadCase]:
        return read_load_cases(self._document, self._model)

    def _frame(self, analysis: Field) -> nonlinear.NonlinearFrame:
        gravity = analysis.get("gravity")
        return nonlinear.NonlinearFrame(
            self._model,
            gravity=gravity.pick(self._load_cases) if gravity else None,
            pdelta=_flag(analysis.get("pdelta"), absent=False),
        )

    def _members(self, analysis: Field) -> Indices:
        listed, count = analysis.get("members"), len(self._model.ends)
        return np.arange(count) if listed is None else listed.indices(count)

    def _by_hinge(self, rotations: Array) -> Array:
        return np.abs(rotations).reshape(-1, 4)[:, : 2 if self._model.plane else 4]

    def pushover(self, analysis: Field) -> Quantities:
        analysis.only("id", "type", "pattern", "target", "steps", *_FRAME_KEYS)
        members = self._members(analysis)
        push = nonlinear.Push(
            analysis["pattern"].pick(self._load_cases),
            analysis["target"].number(),
            analysis["steps"].integer(least=1, most=MOST_STEPS),
            stop_below=None,
        )
        result = nonlinear.pushover(
            self._frame(analysis), push, nonlinear.Output(storey_forces=False)
        )
        sense = np.sign(push.target)
        return _checks(result.outcome) | {
            "roof_ux": sense * result.roof_displacement[1:],
            "base_shear": sense * result.base_shear[1:],
            "floor_ux": result.displacement.last[:, 0],
            "hinge_rotation": self._by_hinge(result.hinge_rotation.last[members]),
        }

    def history(self, analysis: Field) -> Quantities:
        members = self._members(analysis.only(*_HISTORY_KEYS, *_FRAME_KEYS))
        points = None if self._model.plane else read_drift_points(self._document)
        result, quantities = _history(self._frame(analysis), analysis, self._folder, points)
        return quantities | {
            "peak_hinge_rotation": self._by_hinge(result.hinge_rotation.peak[members])
        }
