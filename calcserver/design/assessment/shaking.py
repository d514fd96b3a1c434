"""Time histories of a hinged building, and what a suite of them proves."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    MECHANICS,
    Array,
    Check,
    Label,
    Progress,
    Source,
    Text,
    collecting_notes,
    joined,
    units,
    warn,
)
from calcserver.design.assessment import acceptance, drift_limits
from calcserver.design.assessment.acceptance import Damage, Usages
from calcserver.design.assessment.hinged import OVERLOADED, HingedBuilding
from calcserver.design.drift import AXES
from calcserver.design.structure import Structure
from calcserver.solver import nonlinear
from calcserver.solver.motions.record import Record
from calcserver.solver.nonlinear import Damping, Ground, History, Output

ENERGY_TOLERANCE = 0.01
_LONGEST_STEP, _STEPS_IN_A_PERIOD = 0.02, 40
_HIGHER_MODE = 0.6  # of the first period: shorter than any of the first modes of a coupled trio

_ANALYSIS = Source(Text("Análisis tiempo-historia", "Time-history analysis"), MECHANICS)
_TYPED = Source(Text("Límite ingresado", "Limit as entered"), MECHANICS)
_STANDS = Text("Sin colapso", "No collapse")
_BALANCE = Text("Balance de energía", "Energy balance")
_DRIFT = Text("Deriva total de piso", "Total storey drift")
_UNBALANCED = Text(
    "el error de energía pasa del 1 %: reduzca el paso de tiempo",
    "the energy error is above 1 %: shorten the time step",
)
_STOPPED = Text(
    "algún análisis se detuvo antes del final del registro",
    "some analysis stopped before the end of its record",
)
_NO_LIMIT = Text(
    "para este nivel hay que dar un límite de deriva", "this level needs a drift limit to be given"
)


class Shaking(NamedTuple):
    """A motion's first component acts along `direction`, and its second across it.

    `step` None suits it to the record and the building.
    """

    direction: int
    damping: Damping
    step: float | None
    collapse_drift: float


def damped_periods(structure: Structure, direction: int) -> tuple[float, float]:
    """The first two modes of that direction; a third of the first where there is no second."""
    modes, first = structure.modes, structure.dominant_period(direction)
    masses = modes.mass_ratios[:, direction] * (modes.periods < _HIGHER_MODE * first)
    return first, float(modes.periods[masses.argmax()]) if masses.max() > 1e-3 else first / 3


def ground_of(components: Sequence[Record], shaking: Shaking, period: float) -> Ground:
    """Each of the record's steps is cut in equal parts, so that no sample is skipped."""
    dt = components[0].dt
    values = np.zeros((components[0].points, 2))
    for number, record in enumerate(components):
        values[:, (shaking.direction + number) % 2] = record.acceleration
    longest = shaking.step or min(_LONGEST_STEP, period / _STEPS_IN_A_PERIOD)
    return Ground(values, dt).resampled(dt / math.ceil(dt / longest - 1e-9))


@dataclass(frozen=True, eq=False)
class Shaken:
    """One motion at one case of strength. Of the members, only those `followed` have series."""

    motion: str
    case: Label
    building: HingedBuilding
    history: History
    followed: Sequence[int]

    @property
    def name(self) -> Text:
        return joined([self.motion, self.case])

    @cached_property
    def damage(self) -> Damage:
        history = self.history
        return acceptance.damage_of(self.building, history.hinge_rotation, history.member_forces)

    @property
    def drift_range(self) -> tuple[Array, Array]:
        """(storeys, 2): the least and the largest ratio anywhere on the plan."""
        drift, heights = self.history.drift, self.building.structure.levels.storey_heights[:, None]
        return drift.minimum.min(axis=0) / heights, drift.maximum.max(axis=0) / heights

    @property
    def drifts(self) -> Array:
        return np.asarray(np.abs(self.drift_range).max(axis=0))


def shake(
    building: HingedBuilding,
    ground: Ground,
    shaking: Shaking,
    followed: Sequence[int],
    report: Callable[[Progress], None],
) -> History:
    output = Output(True, followed, member_forces=True, drift_points=building.drift_points)
    collapse = shaking.collapse_drift if building.strengths else None
    frame = building.frame
    with collecting_notes(pass_on=False):
        history = nonlinear.history(frame, ground, shaking.damping, output, collapse, report)
    if history.overloaded.size:
        warn(OVERLOADED)
    return history


def _ending_check(run: Shaken, collapse_drift: float) -> Check:
    outcome = run.history.outcome
    place = run.name if outcome.completed else joined([run.name, outcome.message], ". ")
    drift = float(run.drifts.max())
    if outcome.status == nonlinear.COLLAPSED and drift <= collapse_drift:
        drift = math.inf  # it passed the limit within a step that was not recorded
    reason = outcome.message if outcome.status == nonlinear.NOT_CONVERGED else None
    return Check(
        "collapse",
        _STANDS,
        _ANALYSIS,
        drift,
        collapse_drift,
        units.FRACTION,
        place,
        f"Δ / h ≤ {collapse_drift:g}",
        reason=reason,
    )


def energy_check(error: float, place: Text | str = "") -> Check:
    """A poor balance says nothing against the building, but leaves it unproven."""
    reason = _UNBALANCED if error > ENERGY_TOLERANCE else None
    return Check(
        "energy",
        _BALANCE,
        _ANALYSIS,
        error,
        ENERGY_TOLERANCE,
        units.FRACTION,
        place,
        reason=reason,
    )


class Criteria(NamedTuple):
    """A suite of `mean_from` motions or more is judged by its mean; a smaller, by its worst."""

    level: Label
    drift_limit: float | None
    mean_from: int


@dataclass(frozen=True, eq=False)
class SuiteResponse:
    """Every motion at one case of strength."""

    runs: Sequence[Shaken]
    criteria: Criteria

    @property
    def completed(self) -> bool:
        return all(run.history.outcome.completed for run in self.runs)

    @property
    def is_averaged(self) -> bool:
        """A run that stopped early has no peak to average."""
        return self.completed and len(self.runs) >= self.criteria.mean_from

    def design_value(self, peaks: Sequence[Array]) -> Array:
        """From a peak for each run."""
        values = np.array(peaks)
        return np.asarray(values.mean(axis=0) if self.is_averaged else values.max(axis=0))

    @cached_property
    def usages(self) -> Usages:
        rule = acceptance.mean_of if self.is_averaged else acceptance.worst_of
        return acceptance.combined((r.damage.usages(self.criteria.level) for r in self.runs), rule)

    def _drift_check(self) -> Check:
        level, typed, _ = self.criteria
        first, drifts = self.runs[0], self.design_value([run.drifts for run in self.runs])
        storey, direction = divmod(int(drifts.argmax()), 2)
        limits = drift_limits.LIMITS.get(level)
        limit = typed or (limits.total if limits else None)
        label = first.building.structure.model.frame.storey_label(storey)
        check = Check(
            "drift_total",
            _DRIFT,
            _TYPED if typed else drift_limits.SOURCE,
            float(drifts.max()),
            limit,
            units.FRACTION,
            joined([first.case, AXES[direction], label]),
        )
        return (
            replace(check, expression=f"Δ / h ≤ {limit:g}")
            if limit
            else replace(check, reason=_NO_LIMIT)
        )

    def checks(self, collapse_drift: float) -> list[Check]:
        first = self.runs[0]
        judged = [
            self._drift_check(),
            *acceptance.member_checks(
                first.building, self.usages, self.criteria.level, first.case.text
            ),
        ]
        endings = [_ending_check(run, collapse_drift) for run in self.runs]
        return endings + (judged if self.completed else acceptance.unfinished(judged, _STOPPED))
