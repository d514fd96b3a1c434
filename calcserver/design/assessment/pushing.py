"""One push of a hinged building, assessed at its performance point."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    FAIL,
    INCOMPLETE,
    MECHANICS,
    NOT_CHECKED,
    PASS,
    UNCONFIRMED,
    Array,
    Check,
    Label,
    ModelError,
    Progress,
    Source,
    Text,
    Unconfirmed,
    collecting_notes,
    joined,
    overall_verdict,
    units,
    warn,
)
from calcserver.design.assessment import options as o
from calcserver.design.assessment import patterns
from calcserver.design.assessment.acceptance import Damage, Extremes, member_checks, unfinished
from calcserver.design.assessment.curve import Curve, capacity_curve
from calcserver.design.assessment.demand import Demand
from calcserver.design.assessment.drift_limits import NO_LEVEL, StoreyDrifts, drift_checks
from calcserver.design.assessment.hinged import OVERLOADED, HingedBuilding
from calcserver.design.assessment.options import Dynamics, Options
from calcserver.design.assessment.performance import Assessment, assess
from calcserver.design.code import Design
from calcserver.design.drift import AXES
from calcserver.design.structure import Structure
from calcserver.solver import nonlinear
from calcserver.solver.linear import storey_shears
from calcserver.solver.nonlinear import Output, Push, Pushover, Trace

_STOP_BELOW = 0.4
_REFINEMENT, _MOST_REFINEMENTS = 4, 2
_FEWEST_STEPS = 0.2  # of those asked for, before the curve ends
_HIGHER_MODES = 1.3

UNDETERMINED = Label("undetermined", "sin determinar", "undetermined")

HIGHER_MODES = Unconfirmed(
    "FEMA 356 §2.4.2.1",
    Text(
        "los modos superiores importan si elevan un corte de piso más del 30 %",
        "higher modes matter if they raise a storey shear by more than 30 %",
    ),
)
_NEEDS_DYNAMIC = Text(
    "los modos superiores son importantes: FEMA 356 pide además un análisis dinámico "
    "lineal, que este libro no evalúa",
    "the higher modes matter: FEMA 356 also asks for a linear dynamic analysis, "
    "which this workbook does not assess",
)
_NOT_REACHED = Text(
    "el análisis no llega al punto de desempeño: {why}",
    "the analysis does not reach the performance point: {why}",
)
_NO_CURVE = Text(
    "{case}: el edificio no resiste ni el primer paso de carga lateral. {why}",
    "{case}: the building does not stand even the first step of lateral load. {why}",
)
_DESIGN_SHEAR = Text("Corte de diseño frente a la capacidad", "Design shear against capacity")
_CURVE = Source(Text("Curva de capacidad", "Capacity curve"), MECHANICS)


class Case(NamedTuple):
    """`sense` is 1 or −1."""

    direction: int
    sense: int
    pattern: Label
    gravity: Label

    @property
    def name(self) -> Text:
        return joined([f"{'+' if self.sense > 0 else '−'}{AXES[self.direction]}", *self[2:]])


class Reach(NamedTuple):
    """How far to push, as the roof's displacement over its height, and in how many steps."""

    roof_drift: float
    steps: int


def _first_mode(structure: Structure, direction: int) -> tuple[float, float, Array]:
    """Its period, its share of the mass, and Γ·φ at each floor."""
    modes, mode = structure.modes, structure.dominant_mode(direction)
    shape = modes.participation[mode, direction] * modes.shapes[mode, :, direction]
    return float(modes.periods[mode]), float(modes.mass_ratios[mode, direction]), shape


def usual_pattern(structure: Structure, direction: int) -> Label:
    period, share, _ = _first_mode(structure, direction)
    return patterns.MODE if patterns.first_mode_suffices(period, share) else patterns.SPECTRAL


def pattern_forces(structure: Structure, case: Case, demand: Demand, design: Design) -> Array:
    levels, direction = structure.levels, case.direction
    period, _, shape = _first_mode(structure, direction)
    if case.pattern == patterns.SPECTRAL:
        response = structure.spectral(direction, demand.ordinates)
    elif case.pattern == patterns.CODE:
        response = design.directions[direction].response
    elif case.pattern == patterns.POWER:
        return patterns.normalised(levels.weights * levels.heights ** patterns.exponent_at(period))
    else:
        return patterns.normalised(levels.weights * (shape if case.pattern == patterns.MODE else 1))
    return patterns.from_storey_shears(np.abs(response.shears[:, direction]))


def higher_modes_check(structure: Structure, direction: int, demand: Demand) -> Check:
    """Past its limit the building has not failed, but a pushover alone does not prove it."""
    period, _, shape = _first_mode(structure, direction)
    first = np.abs(storey_shears(structure.levels.weights * shape * demand.at(period)))
    ratios = structure.spectral(direction, demand.ordinates).shears[:, direction] / first
    HIGHER_MODES.flag()
    return Check(
        f"higher_modes_{AXES[direction].lower()}",
        Text("Efecto de los modos superiores", "Effect of the higher modes"),
        Source(HIGHER_MODES.clause, UNCONFIRMED),
        float(ratios.max()),
        _HIGHER_MODES,
        place=joined([AXES[direction], structure.model.frame.storey_label(int(ratios.argmax()))]),
        expression="V / V1 ≤ 1.3",
        reason=_NEEDS_DYNAMIC if ratios.max() > _HIGHER_MODES else None,
    )


def design_shear_check(curve: Curve, design_shear: float, place: Text | str) -> Check:
    return Check(
        "design_shear",
        _DESIGN_SHEAR,
        _CURVE,
        design_shear,
        curve.peak,
        units.FORCE,
        place,
        "Vd ≤ Vmax",
    )


def _dynamics(building: HingedBuilding, direction: int, forces: Array) -> Dynamics:
    structure, levels = building.elastic, building.structure.levels
    period, share, shape = _first_mode(structure, direction)
    response = structure.lateral(direction, forces)
    drifts, shears = response.drifts[:, direction], response.shears[:, direction]
    softening = (building.storey_loads / levels.storey_heights) @ drifts**2 / (shears @ drifts)
    pdelta = -float(softening) if building.modelling.pdelta else None
    return Dynamics(structure.weight, period, len(shape), float(shape[-1]), share, pdelta)


def _too_coarse(result: Pushover, steps: int) -> bool:
    """The first step sets the initial stiffness, so it must be as stiff as the second."""
    shears = result.base_shear
    if len(shears) < max(_FEWEST_STEPS * steps, 3):
        return True
    return bool(shears[2] < 1.95 * shears[1])


def _finer(push: Push, result: Pushover) -> Push:
    """The same steps over twice what a short curve covered; or else more steps."""
    covered = result.outcome.at / abs(push.target) + 1 / push.steps
    if 2 * covered < 1:
        return replace(push, target=2 * covered * push.target)
    return replace(push, steps=push.steps * _REFINEMENT)


def _pushed(building: HingedBuilding, push: Push, report: Callable[[Progress], None]) -> Pushover:
    frame = building.frame
    output = Output(followed=None, member_forces=True, drift_points=building.drift_points)
    with collecting_notes(pass_on=False):
        result = nonlinear.pushover(frame, push, output, progress=report)
        for _ in range(_MOST_REFINEMENTS):
            if not _too_coarse(result, push.steps):
                break
            push = _finer(push, result)
            result = nonlinear.pushover(frame, push, output, progress=report)
    return result


def _up_to(curve: Curve, trace: Trace, displacement: float) -> Extremes:
    passed = trace.series[: curve.locate(displacement)[0] + 1]
    there = curve.between(trace.series, displacement)
    return Extremes(np.minimum(passed.min(axis=0), there), np.maximum(passed.max(axis=0), there))


@dataclass(frozen=True, eq=False)
class Run:
    """`damage` and `drifts` are at the performance point, or at the end of a curve short of it."""

    case: Case
    forces: Array
    assessment: Assessment
    outcome: nonlinear.Outcome
    first_hinge: float | None
    damage: Damage
    drifts: StoreyDrifts

    def checks(self, level: Label) -> list[Check]:
        building, name = self.damage.building, self.case.name
        of_curve = self.assessment.checks(name)
        at_point = [
            *drift_checks(self.drifts, level, building.structure.levels.names, name),
            *member_checks(building, self.damage.usages(level), level, name),
        ]
        if self.assessment.reached is not None:
            return of_curve + at_point
        reason = _NOT_REACHED.format(why=self.outcome.message)
        if self.outcome.status != nonlinear.COLLAPSED:
            of_curve = [replace(check, reason=reason) for check in of_curve]
        return of_curve + unfinished(at_point, reason)

    def design_check(self, design_shear: float) -> Check:
        """A curve that was still rising when the analysis stopped has not shown its peak."""
        curve = self.assessment.curve
        check = design_shear_check(curve, design_shear, self.case.name)
        if check.verdict != PASS and curve.peak_displacement == curve.end:
            return replace(check, reason=self.outcome.message)
        return check

    @cached_property
    def level(self) -> Label:
        """The best whose every check passes at this point."""
        with collecting_notes(pass_on=False):
            verdicts = {level: overall_verdict(self.checks(level)) for level in o.LEVELS}
        unmet = UNDETERMINED if INCOMPLETE in verdicts.values() else NO_LEVEL
        return next((level for level, verdict in verdicts.items() if verdict == PASS), unmet)


def level_of(levels: Iterable[Label], others: Iterable[Check]) -> Label:
    """The building's: the worst of its pushes, unless one of the `others` takes it away."""
    unmet = {FAIL: NO_LEVEL, NOT_CHECKED: UNDETERMINED}
    lost = (unmet[check.verdict] for check in others if check.verdict != PASS)
    return max([*levels, *lost], key=(*o.LEVELS, UNDETERMINED, NO_LEVEL).index)


def _storey_drifts(
    building: HingedBuilding, result: Pushover, assessment: Assessment, direction: int
) -> StoreyDrifts:
    curve, heights = assessment.curve, building.structure.levels.storey_heights
    at = assessment.reached or curve.end
    drifts = np.abs(result.drift.series[..., direction]).max(axis=1) / heights
    shears = np.abs(curve.between(result.storey_shear.series[..., direction], at))
    return StoreyDrifts(
        curve.between(drifts, at),
        curve.between(drifts, min(assessment.fit.dy or at, at)),
        shears / building.storey_loads,
    )


def push_building(
    building: HingedBuilding,
    case: Case,
    forces: Array,
    reach: Reach,
    assessing: tuple[Demand, Options],
    report: Callable[[Progress], None],
) -> Run:
    demand, options = assessing
    target = case.sense * reach.roof_drift * float(building.structure.levels.heights[-1])
    push = Push(forces, target, reach.steps, case.direction, _STOP_BELOW)
    result = _pushed(building, push, report)
    if result.overloaded.size:
        warn(OVERLOADED)
    if len(result.base_shear) < 2 or result.base_shear[1] <= 0:
        raise ModelError(_NO_CURVE.format(case=case.name, why=result.outcome.message))
    curve = capacity_curve(result.roof_displacement, result.base_shear)
    if options.building in (o.SHEAR_TRIANGULAR, o.SHEAR_UNIFORM):
        is_uniform = case.pattern == patterns.UNIFORM
        options = options._replace(building=o.SHEAR_UNIFORM if is_uniform else o.SHEAR_TRIANGULAR)
    assessment = assess(curve, _dynamics(building, case.direction, forces), demand, options)
    at = assessment.reached or curve.end
    damage = Damage(
        building, _up_to(curve, result.hinge_rotation, at), _up_to(curve, result.member_forces, at)
    )
    yields = result.first_yield[np.isfinite(result.first_yield)]
    first_hinge = float(yields.min()) if yields.size else None
    drifts = _storey_drifts(building, result, assessment, case.direction)
    return Run(case, forces, assessment, result.outcome, first_hinge, damage, drifts)
