"""The checks of each version's building and devices, on the peaks of its histories."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from calcserver.base import (
    FAIL,
    MECHANICS,
    UNCONFIRMED,
    Array,
    Check,
    Label,
    Source,
    Step,
    Text,
    governing,
    joined,
    units,
    warn,
)
from calcserver.solver.motions.scaling import design_value
from calcserver.solver.nonlinear import COLLAPSED
from calcserver_devices.common.bounds import NOMINAL
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.common.torsion import LEAST_TORSION, torsion_factor
from calcserver_devices.comparison.chevrons import COLUMN_CURVE
from calcserver_devices.comparison.choices import DAMPED, ISOLATED
from calcserver_devices.comparison.damping import DamperLayout
from calcserver_devices.comparison.demands import Demands
from calcserver_devices.comparison.isolation import IsolationSystem
from calcserver_devices.comparison.versions import Systems, Version
from calcserver_devices.dampers import plates
from calcserver_devices.isolators import rubber
from calcserver_devices.isolators.system import recentring_check

MEAN_FROM = 7

_TYPED = Source(Text("Límite ingresado", "Limit as entered"), MECHANICS)
_ANALYSIS = Source(Text("Análisis tiempo-historia", "Time-history analysis"), MECHANICS)
_NO_LIMIT = Text("no se ingresó el límite", "no limit was entered")
_UNFINISHED = Text(
    "algún análisis no llegó al final del registro", "some analysis did not reach its record's end"
)
_TENSION = Text(
    "Con 0.8·D − E, un aislador de goma queda con {force:.3g} tf de tracción (límite {bound}); el "
    "modelo la resiste elásticamente, y el fabricante debe aceptarla.",
    "Under 0.8·D − E, a rubber bearing has {force:.3g} tf of tension ({bound} bound); the model "
    "resists it elastically, and the maker must accept it.",
)


class Limits(NamedTuple):
    """The engineer's. None leaves a check undone, but for the rubber's, which have usual limits."""

    drift: float | None
    isolated_drift: float | None
    rotation: float | None
    plate_strain: float
    travel: float | None
    rubber_strain: float | None = None
    rest_strain: float | None = None
    rest_safety: float | None = None


class Runs(NamedTuple):
    """One version under each record pair."""

    version: Version
    demands: Sequence[Demands]

    @property
    def completed(self) -> bool:
        return all(one.completed for one in self.demands)

    def values(self, key: str) -> Array:
        return np.array([getattr(one, key) for one in self.demands], float)

    def design(self, key: str) -> float:
        """The mean of seven or more records, else the largest."""
        return design_value(self.values(key), MEAN_FROM)

    def designs(self, key: str) -> Array:
        return np.array([design_value(peaks, MEAN_FROM) for peaks in self.values(key).T])


def system_checks(
    systems: Systems,
    all_runs: Sequence[Runs],
    spectrum: DampedSpectrum,
    limits: Limits,
    proposed: Label,
) -> list[Check]:
    """The governing bound of each. Only those of the `proposed` system decide a verdict."""
    found: dict[str, list[Check]] = {}
    for runs in all_runs:
        system, bound = runs.version.system, runs.version.bound
        checks = [*_building(runs, limits)]
        if system == DAMPED and systems.dampers:
            checks += _dampers(systems.dampers, runs, limits)
        if system == ISOLATED and systems.isolation:
            checks += _isolators(systems.isolation, runs, spectrum, limits)
        at = [] if bound == NOMINAL else [Text("límite {b}", "{b} bound").format(b=bound)]
        for check in checks:
            undecided = not runs.completed and check.verdict != FAIL
            named = replace(
                check,
                id=f"{system}_{check.id}",
                title=check.title + " (" + system.text + ")",
                place=joined([*([check.place] if check.place else []), *at]),
                reason=_UNFINISHED if undecided else check.reason,
                informative=system != proposed,
            )
            found.setdefault(named.id, []).append(named)
    return [governing(checks) for checks in found.values()]


def _against(
    id: str, title: Text, demand: float, limit: float | None, dimension: units.Dimension, key: str
) -> Check:
    reason, formula = (None, f"{{{key}}}") if limit else (_NO_LIMIT, "")
    return Check(id, title, _TYPED, demand, limit, dimension, reason=reason, limit_formula=formula)


def _building(runs: Runs, limits: Limits) -> Iterator[Check]:
    collapses = sum(one.status == COLLAPSED for one in runs.demands)
    yield Check(
        "collapse", Text("Registros con colapso", "Records with collapse"), _ANALYSIS, collapses, 0
    )
    title, drift = (
        Text("Distorsión en las esquinas", "Drift ratio at the corners"),
        runs.design("corner_drift"),
    )
    if runs.version.system == ISOLATED:
        yield _against(
            "drift", title, drift, limits.isolated_drift, units.FRACTION, "isolated_drift_limit"
        )
    else:
        yield _against("drift", title, drift, limits.drift, units.FRACTION, "drift_limit")
    title, rotation = Text("Giro plástico", "Plastic rotation"), runs.design("hinge_rotation")
    yield _against("rotation", title, rotation, limits.rotation, units.ROTATION, "rotation_limit")
    title = Text("Elementos que agotan su resistencia axial", "Members past their axial strength")
    yield Check("axial", title, _ANALYSIS, float(runs.values("overloaded").max()), 0)


def _dampers(layout: DamperLayout, runs: Runs, limits: Limits) -> Iterator[Check]:
    plate, frame = layout.choice.plate, runs.version.frame.model
    sizes = plate.shape, plate.height, plate.thickness
    peaks = zip(
        layout.dampers, runs.designs("link_deformations"), runs.designs("link_forces"), strict=True
    )
    for damper, deformation, force in peaks:
        storey = frame.storey_label(damper.place.bay.storey)
        strain = plates.strain_check(*sizes, float(deformation), limits.plate_strain)
        yield replace(strain, place=storey, limit_formula="{strain_limit}")
        yield Check(
            "brace",
            Text("Pandeo de las diagonales", "Buckling of the diagonals"),
            Source(COLUMN_CURVE.clause, UNCONFIRMED),
            damper.place.shape.diagonal_force(float(force)),
            damper.tube.design_strength,
            units.FORCE,
            storey,
            "V / (2·cos θ) ≤ φ·Pn",
            [
                Step(
                    "",
                    Text("Fuerza del disipador", "Damper force"),
                    float(force),
                    units.FORCE,
                    symbol="V",
                ),
                Step("", Text("Inclinación", "Slope"), damper.place.shape.cosine, symbol="cos θ"),
            ],
        )


def total_displacements(system: IsolationSystem, runs: Runs) -> Array:
    """Of each bearing: its own peak, or that of the centre with accidental torsion if larger."""
    positions = system.slab.positions
    sizes, reach = np.ptp(positions, axis=0), np.abs(positions - positions.mean(axis=0)).max(axis=0)
    twists = (torsion_factor(reach[axis], 0.0, sizes[axis], sizes[1 - axis]) for axis in (0, 1))
    central = max(LEAST_TORSION, *twists) * runs.design("isolator_displacement")
    return np.maximum(runs.designs("bearing_displacements"), central)


def _isolators(
    system: IsolationSystem, runs: Runs, spectrum: DampedSpectrum, limits: Limits
) -> Iterator[Check]:
    bound, loads, moves = runs.version.bound, system.slab.loads, total_displacements(system, runs)
    estimate = system.simplified(spectrum, bound).converged()
    yield recentring_check(system.weight, system.loop(bound).slope, estimate.D)
    title = Text("Desplazamiento total de los aisladores", "Total displacement of the isolators")
    yield _against("travel", title, float(moves.max()), limits.travel, units.SIZE, "travel")
    lightest = runs.values("least_bearing_loads")
    least = lightest.mean(axis=0) if len(lightest) >= MEAN_FROM else lightest.min(axis=0)
    # Flexible bearings share gravity otherwise than fixed supports do; the worse share is taken.
    shift = loads.seismic - runs.demands[0].resting_bearing_loads
    spare = loads.least(least + np.minimum(shift, 0.0))
    if system.rubber is None:
        worst = int((spare / loads.dead).argmin())
        held = 0.8 * float(loads.dead[worst])
        title = Text("Levantamiento de los péndulos", "Uplift of the pendulums")
        yield Check(
            "uplift",
            title,
            _ANALYSIS,
            held - float(spare[worst]),
            held,
            units.FORCE,
            expression="E ≤ 0.8·D",
        )
        return
    if spare.min() < 0:
        warn(_TENSION.format(force=-spare.min() / units.TF, bound=bound))
    system.rubber.warn_of_proportions(float(moves.max()))
    yield rubber.cavitation_check(system.rubber, -float(spare.min()))
    service = float(loads.service.max())
    yield from rubber.rest_checks(
        system.rubber, service, 1.0, limits.rest_strain, limits.rest_safety
    )
    factored = loads.greatest(runs.designs("greatest_bearing_loads") + np.maximum(shift, 0.0))
    for (x, y), load, moved in zip(
        system.slab.positions, factored.tolist(), moves.tolist(), strict=True
    ):
        for check in rubber.displaced_checks(
            system.rubber, load, moved, strain_limit=limits.rubber_strain
        ):
            yield replace(check, place=f"({x:g}, {y:g})")
