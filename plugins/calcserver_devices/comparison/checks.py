"""The checks of each version's building and devices, on the peaks of its histories."""

from collections.abc import Callable, Iterable, Iterator, Sequence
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
    note,
    units,
    warn,
)
from calcserver.solver.motions.scaling import design_value
from calcserver.solver.nonlinear import COLLAPSED
from calcserver_devices.asce7_2016.functions.dampers import redundancy_factor
from calcserver_devices.common.bounds import NOMINAL
from calcserver_devices.common.spectra import DampedSpectrum
from calcserver_devices.common.torsion import LEAST_TORSION, torsion_factor
from calcserver_devices.comparison.chevrons import COLUMN_CURVE, Place, Tube
from calcserver_devices.comparison.choices import DAMPED, ISOLATED
from calcserver_devices.comparison.damping import DamperLayout
from calcserver_devices.comparison.demands import Demands
from calcserver_devices.comparison.hinges import uprights_interact
from calcserver_devices.comparison.isolation import IsolationSystem
from calcserver_devices.comparison.versions import Systems, Version
from calcserver_devices.comparison.viscous import ViscousLayout
from calcserver_devices.dampers import plates
from calcserver_devices.isolators import rubber
from calcserver_devices.isolators.system import recentring_check, warn_of_angle

MEAN_FROM = 7

_TYPED = Source(Text("Límite ingresado", "Limit as entered"), MECHANICS)
ANALYSIS = Source(Text("Análisis tiempo-historia", "Time-history analysis"), MECHANICS)
_AT_BOUND = Text("límite {bound}", "{bound} bound")
_SCALED = Text(
    "Las historias no alcanzan el desplazamiento mínimo de la norma: los desplazamientos y las "
    "cargas sísmicas de los aisladores se multiplicaron por {factor:.3g}.",
    "The histories fall short of the code's least displacement: the isolators' displacements and "
    "seismic loads were multiplied by {factor:.3g}.",
)
_NO_DIAGRAM = Text(
    "hay columnas o muros sin cuantía, cuya resistencia axial se desconoce",
    "some columns or walls have no steel ratio, and their axial strength is unknown",
)
_NO_LIMIT = Text("no se ingresó el límite", "no limit was entered")
_UNFINISHED = Text(
    "algún análisis no llegó al final del registro", "some analysis did not reach its record's end"
)
_TENSION = Text(
    "Con 0.8·D − E hay aisladores de goma en tracción; el modelo la resiste elásticamente, y el "
    "fabricante debe aceptarla.",
    "Under 0.8·D − E some rubber bearings are in tension; the model resists it elastically, and "
    "the maker must accept it.",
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
    tension: float | None = None
    least_displacement: float = 0.0  # a code's floor on the isolators' total displacement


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
    further: Callable[[Runs], Iterable[Check]] | None = None,
) -> list[Check]:
    """The governing bound of each. Only those of the `proposed` system decide a verdict.

    `further` gives more checks of that system.
    """
    found: dict[str, list[Check]] = {}
    for runs in all_runs:
        system = runs.version.system
        checks = [*_building(runs, limits)]
        if system == DAMPED and systems.dampers:
            checks += _dampers(systems.dampers, runs, limits)
        if system == DAMPED and systems.viscous:
            checks += _viscous(systems.viscous, runs)
        if system == ISOLATED and systems.isolation:
            scale = _scale_to(limits.least_displacement, systems.isolation, all_runs)
            checks += _isolators(systems.isolation, runs, spectrum, limits, scale)
        if system == proposed and further:
            checks += further(runs)
        at = _circumstances(runs.version)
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
    return [governing(_largest_first(checks)) for checks in found.values()]


def _largest_first(checks: Iterable[Check]) -> list[Check]:
    """So that, among checks with no limit, the largest demand is the one shown."""
    return sorted(checks, key=lambda check: check.demand or 0.0, reverse=True)


def _circumstances(version: Version) -> list[Text | str]:
    bound = [] if version.bound == NOMINAL else [_AT_BOUND.format(bound=version.bound)]
    return [*bound, *([version.eccentricity] if version.shift else [])]


def _against(
    id: str, title: Text, demand: float, limit: float | None, dimension: units.Dimension, key: str
) -> Check:
    reason, formula = (None, f"{{{key}}}") if limit else (_NO_LIMIT, "")
    return Check(id, title, _TYPED, demand, limit, dimension, reason=reason, limit_formula=formula)


def _building(runs: Runs, limits: Limits) -> Iterator[Check]:
    collapses = sum(one.status == COLLAPSED for one in runs.demands)
    yield Check(
        "collapse", Text("Registros con colapso", "Records with collapse"), ANALYSIS, collapses, 0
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
    overloaded = float(runs.values("overloaded").max())
    reason = None if overloaded or uprights_interact(runs.version.frame) else _NO_DIAGRAM
    yield Check("axial", title, ANALYSIS, overloaded, 0, reason=reason)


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
        yield _diagonal_check(damper.place, damper.tube, float(force), storey)


def _viscous(layout: ViscousLayout, runs: Runs) -> Iterator[Check]:
    frame, fluid = runs.version.frame.model, layout.choice
    titles = (
        Text("Carrera de los disipadores", "Stroke of the dampers"),
        Text("Fuerza de los disipadores", "Force of the dampers"),
    )
    strokes, forces = (runs.designs(key).tolist() for key in ("link_deformations", "link_forces"))
    for (place, _, tube), stroke, force in zip(layout.dampers, strokes, forces, strict=True):
        storey, margin = frame.storey_label(place.bay.storey), redundancy_factor(place.sharing)
        needs = margin * stroke, margin**fluid.exponent * force
        for check in (
            _against("stroke", titles[0], needs[0], fluid.stroke, units.SIZE, "viscous_stroke"),
            _against("force", titles[1], needs[1], fluid.force, units.FORCE, "viscous_force"),
        ):
            yield replace(check, place=storey)
        yield _diagonal_check(place, tube, needs[1], storey)


def _diagonal_check(place: Place, tube: Tube, force: float, storey: Text) -> Check:
    return Check(
        "brace",
        Text("Pandeo de las diagonales", "Buckling of the diagonals"),
        Source(COLUMN_CURVE.clause, UNCONFIRMED),
        place.shape.diagonal_force(force),
        tube.design_strength,
        units.FORCE,
        storey,
        "V / (2·cos θ) ≤ φ·Pn",
        [
            Step("", Text("Fuerza del disipador", "Damper force"), force, units.FORCE, symbol="V"),
            Step("", Text("Inclinación", "Slope"), place.shape.cosine, symbol="cos θ"),
        ],
    )


def total_displacements(system: IsolationSystem, runs: Runs) -> Array:
    """Of each bearing: its own peak, plus the accidental torsion that its history lacked."""
    own, centre = runs.designs("bearing_displacements"), runs.design("isolator_displacement")
    if runs.version.shift:
        return own
    sizes, reach = system.slab.sizes, system.slab.reach
    twist = max(torsion_factor(reach[axis], 0.0, sizes[axis], sizes[1 - axis]) for axis in (0, 1))
    return np.maximum(own + (twist - 1) * centre, LEAST_TORSION * centre)


def _scale_to(floor: float, system: IsolationSystem, all_runs: Sequence[Runs]) -> float:
    """The factor on histories whose envelope falls short of a code's floor."""
    isolated = (runs for runs in all_runs if runs.version.system == ISOLATED)
    reached = max(float(total_displacements(system, runs).max()) for runs in isolated)
    if not 0 < reached < floor:
        return 1.0
    note(_SCALED.format(factor=floor / reached))
    return floor / reached


def _isolators(
    system: IsolationSystem, runs: Runs, spectrum: DampedSpectrum, limits: Limits, scale: float
) -> Iterator[Check]:
    bound, loads, moves = runs.version.bound, system.slab.loads, total_displacements(system, runs)
    moves, resting = scale * moves, np.array(runs.demands[0].resting_bearing_loads)
    estimate = system.simplified(spectrum, bound).converged()
    yield recentring_check(system.weight, system.loop(bound).slope, estimate.D)
    title = Text("Desplazamiento total de los aisladores", "Total displacement of the isolators")
    yield _against("travel", title, float(moves.max()), limits.travel, units.SIZE, "travel")
    lightest = runs.values("least_bearing_loads")
    least = lightest.mean(axis=0) if len(lightest) >= MEAN_FROM else lightest.min(axis=0)
    # Flexible bearings share gravity otherwise than fixed supports do; the worse share is taken.
    spare = loads.least(np.minimum(loads.seismic, resting) + scale * (least - resting))
    if system.rubber is None:
        warn_of_angle(system.radius, float(moves.max()))
        worst = int((spare / loads.dead).argmin())
        held = 0.8 * float(loads.dead[worst])
        title = Text("Levantamiento de los péndulos", "Uplift of the pendulums")
        yield Check(
            "uplift",
            title,
            ANALYSIS,
            held - float(spare[worst]),
            held,
            units.FORCE,
            expression="E ≤ 0.8·D",
        )
        return
    if spare.min() < 0:
        warn(_TENSION)
    system.rubber.warn_of_proportions(float(moves.max()))
    yield rubber.cavitation_check(system.rubber, -float(spare.min()), limits.tension)
    service = float(loads.service.max())
    yield from rubber.rest_checks(
        system.rubber, service, 1.0, limits.rest_strain, limits.rest_safety
    )
    gained = scale * (runs.designs("greatest_bearing_loads") - resting)
    factored = loads.greatest(np.maximum(loads.seismic, resting) + gained)
    for (x, y), load, moved in zip(
        system.slab.positions, factored.tolist(), moves.tolist(), strict=True
    ):
        for check in rubber.displaced_checks(
            system.rubber, load, moved, strain_limit=limits.rubber_strain
        ):
            yield replace(check, place=f"({x:g}, {y:g})")
