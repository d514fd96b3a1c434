"""DV_NCH2745_ functions: the spectrum, the static procedure and the floors of a dynamic one."""

import math
from typing import Annotated, Any, NamedTuple

from calcserver.base import (
    Array,
    Check,
    Choice,
    Flag,
    Label,
    Text,
    cell_function,
    check_values,
    note,
    units,
    warn,
)
from calcserver.base.common_arguments import Damping, Period, per_storey
from calcserver_devices.common import arguments as shared
from calcserver_devices.common.arguments import (
    Bearings,
    BoundFactors,
    FixedPeriod,
    IsolatedWeight,
    between,
    force,
    one,
    positive,
    several,
)
from calcserver_devices.common.coefficients import NCH2745, coefficient
from calcserver_devices.common.conditions import RESTORING_SHARE, verdicts
from calcserver_devices.common.iteration import trial_displacements
from calcserver_devices.common.loops import Parallel, loop_damping, period_of
from calcserver_devices.common.spectra import (
    REFERENCE_DAMPING,
    DividedSpectrum,
    capped_ordinate,
)
from calcserver_devices.common.torsion import torsion_factor
from calcserver_devices.isolators.system import FIRST_TRIAL, PERIOD_SEPARATION
from calcserver_devices.nch2745_2003 import spectrum
from calcserver_devices.nch2745_2003.spectrum import MAXIMUM_FACTOR, clause, warn_of_edition

DESIGN, MAXIMUM = Label("design", "diseño", "design"), Label("maximum", "máximo", "maximum")
STATIC = Label("static", "estático", "static")
SPECTRAL = Label("spectral", "espectral", "spectral")
HISTORY = Label("history", "tiempo-historia", "time history")

# Tabla 4: RI, and the advised height in m.
_SYSTEMS = {
    Label("frames", "pórticos", "frames"): (2.0, 35),
    Label("walls", "muros", "walls"): (2.0, 50),
    Label("eccentric_bracing", "arriostramiento excéntrico", "eccentric bracing"): (2.0, 50),
    Label("confined_masonry", "albañilería confinada", "confined masonry"): (2.0, 15),
    Label("reinforced_masonry", "albañilería armada", "reinforced masonry"): (1.6, 12),
    Label("concentric_bracing", "arriostramiento concéntrico", "concentric bracing"): (1.6, 35),
    Label("cantilever", "voladizo", "cantilever"): (1.4, 10),
}
_LEVELS = {DESIGN: 1.0, MAXIMUM: MAXIMUM_FACTOR}
_DRIFT_LIMITS = {STATIC: 0.002, SPECTRAL: 0.0025, HISTORY: 0.003}
# §8.3: the least share of the static Vs, for a regular superstructure and for an irregular one.
_SHEAR_FLOORS = {SPECTRAL: (0.8, 1.0), HISTORY: (0.6, 0.8)}
_LEAST_TORSION, _ACTIVATION_FACTOR = 1.1, 1.5

SYSTEM = Choice(Text("Superestructura", "Superstructure"), _SYSTEMS)

Edition = Annotated[
    str,
    Choice(
        Text("Edición de NCh2745", "Edition of NCh2745"),
        ["2003"],
        refused={"2013": Text("esa edición no está disponible", "that edition is not available")},
    ),
]
Zone = Annotated[int, spectrum.ZONE]
Soil = Annotated[str, spectrum.SOIL]
Size = Annotated[float, positive("Desplazamiento estático", "Static displacement", 300, units.SIZE)]
IsolatedPeriod = Annotated[float, positive("Período aislado", "Isolated period", 10, units.PERIOD)]
Shear = Annotated[float, force("Corte estático", "Static shear")]
Torsion = Annotated[
    float, between("Desplazamiento total / del centro", "Total over central displacement", 1.1, 3)
]

_TALL = Text(
    "la altura pasa de los {height} m que la Tabla 4 aconseja: se requiere análisis dinámico",
    "the height is above the {height} m that Table 4 advises: dynamic analysis is required",
)
_SEE_LIMITS = Text(
    "revise con DV_NCH2745_LIMITS que el procedimiento estático sea admisible",
    "check with DV_NCH2745_LIMITS that the static procedure is allowed",
)
_SITE_SPECTRUM = Text(
    "se exige un espectro de sitio, no menor que 80 % del de la norma (§8.4.1)",
    "a site spectrum is required, of no less than 80 % of the standard's (§8.4.1)",
)


class _Level(NamedTuple):
    D: float
    T: float
    damping: float
    B: float
    least_stiffness: float
    greatest_stiffness: float


def _level(
    weight: float, systems: tuple[Parallel, Parallel], zone: int, soil: str, level: Label
) -> _Level:
    """The damping is the lower bound's energy over the upper bound's stiffness (§14.5.2)."""
    lower, upper = systems
    reach = spectrum.SOILS[soil].CD * units.MM * spectrum.ZONE_FACTORS[zone] * _LEVELS[level]

    def at(trial: float) -> _Level:
        least, greatest = lower.stiffness(trial), upper.stiffness(trial)
        damping = loop_damping(lower.energy(trial), greatest, trial)
        divisor = coefficient(NCH2745, damping)
        return _Level(trial, period_of(weight, least), damping, divisor, least, greatest)

    return at(trial_displacements(lambda trial: reach / at(trial).B, FIRST_TRIAL)[-1])


@cell_function(
    "DV_NCH2745_SA",
    Text("Espectro de NCh2745 para edificios aislados", "NCh2745 spectrum for isolated buildings"),
    clause("Tablas 2, 3, 5 y 6"),
    one("Seudoaceleración", "Pseudo-acceleration", units.ORDINATE),
)
def ordinate(
    period: Period,
    edition: Edition,
    zone: Zone,
    soil: Soil,
    damping: Damping = REFERENCE_DAMPING,
    earthquake: Annotated[Label, Choice(Text("Sismo", "Earthquake"), _LEVELS)] = DESIGN,
) -> float:
    damped = DividedSpectrum(spectrum.DesignSpectrum(zone, soil), NCH2745, _LEVELS[earthquake])
    return capped_ordinate(damped, period, damping)


@cell_function(
    "DV_NCH2745_STATIC",
    Text("Procedimiento estático de NCh2745", "Static procedure of NCh2745"),
    clause("§7.3 a §7.5"),
    {
        "DD": one("Desplazamiento de diseño", "Design displacement", units.SIZE),
        "DM": one("Desplazamiento máximo", "Maximum displacement", units.SIZE),
        "TD": one("Período a DD", "Period at DD", units.PERIOD),
        "TM": one("Período a DM", "Period at DM", units.PERIOD),
        "damping_D": one("Amortiguamiento a DD", "Damping at DD", units.FRACTION),
        "damping_M": one("Amortiguamiento a DM", "Damping at DM", units.FRACTION),
        "BD": one("Coeficiente B a DD", "Coefficient B at DD"),
        "BM": one("Coeficiente B a DM", "Coefficient B at DM"),
        "kD_min": one("Rigidez mínima a DD", "Least stiffness at DD", units.STIFFNESS),
        "kD_max": one("Rigidez máxima a DD", "Greatest stiffness at DD", units.STIFFNESS),
        "Vb": one(
            "Corte en aisladores y subestructura", "Shear at and below the isolators", units.FORCE
        ),
        "RI": one("Factor RI", "Factor RI"),
        "Vs_min": one("Corte mínimo de §7.4.3", "Least shear of §7.4.3", units.FORCE),
        "Vs": one("Corte de la superestructura", "Shear of the superstructure", units.FORCE),
        "forces": several("Fuerza en cada nivel", "Force at each level", units.FORCE),
    },
)
def static_procedure(
    weights: Annotated[
        Array,
        per_storey(
            force("Peso de cada nivel, desde el de base", "Weight of each level, from the base one")
        ),
    ],
    bearings: Bearings,
    bounds: BoundFactors,
    edition: Edition,
    zone: Zone,
    soil: Soil,
    system: Annotated[Label, SYSTEM],
    height: shared.Height,
    fixed_base_shear: shared.FixedBaseShear | None = None,
    wind_shear: shared.WindShear = 0.0,
) -> dict[str, Any]:
    warn_of_edition()
    note(_SEE_LIMITS)
    weight, systems = float(weights.sum()), shared.bounded(bearings, bounds)
    design, maximum = (_level(weight, systems, zone, soil, level) for level in _LEVELS)
    reduction, advised = _SYSTEMS[system]
    if height > advised:
        warn(_TALL.format(height=advised))
    base_shear, least, shear = design.greatest_stiffness * design.D, None, None
    if fixed_base_shear is None:
        warn(shared.NEEDS_FIXED_BASE_SHEAR)
    else:
        activation = _ACTIVATION_FACTOR * shared.system_of(bearings).activation_force
        least = max(fixed_base_shear, wind_shear, activation)
        shear = max(base_shear / reduction, least)
    return {
        **dict(zip(("DD", "TD", "damping_D", "BD", "kD_min", "kD_max"), design, strict=True)),
        **dict(zip(("DM", "TM", "damping_M", "BM"), maximum, strict=False)),
        "Vb": base_shear,
        "RI": reduction,
        "Vs_min": least,
        "Vs": shear,
        "forces": None if shear is None else shear * weights / weight,
    }


@cell_function(
    "DV_NCH2745_TORSION",
    Text("Desplazamiento total de un aislador, con torsión", "A bearing's total displacement"),
    clause("§7.3"),
    one("Desplazamiento total", "Total displacement", units.SIZE),
)
def total_displacement(
    displacement: shared.Displacement,
    edition: Edition,
    size_across: shared.SizeAcross,
    size_along: shared.SizeAlong,
    distance: shared.Distance,
    eccentricity: shared.Eccentricity,
) -> float:
    warn_of_edition()
    factor = torsion_factor(distance, eccentricity, size_across, size_along)
    return max(factor, _LEAST_TORSION) * displacement


@cell_function(
    "DV_NCH2745_LIMITS",
    Text("Si se admite el procedimiento estático", "Whether the static procedure is allowed"),
    clause("§6.5.2, §10.2"),
    {
        "verdict": shared.VERDICT,
        "fault": one("A más de 10 km de una falla activa", "Over 10 km from an active fault"),
        "soil": one("Suelo I o II", "Soil I or II"),
        "height": one("Menos de 5 pisos y de 20 m", "Under 5 storeys and 20 m"),
        "period": one("TM ≤ 3 s", "TM ≤ 3 s"),
        "separation": one("TD > 3 veces el de base fija", "TD > 3 times the fixed-base period"),
        "regular": one("Superestructura regular", "Regular superstructure"),
        "stiffness": one("Keff(DD) > Keff(0.2·DD)/3", "Keff(DD) > Keff(0.2·DD)/3"),
        "restoring": one("F(DTD) − F(DTD/2) ≥ 0.025·W", "F(DTD) − F(DTD/2) ≥ 0.025·W"),
        "travel": one("Carrera de al menos DTM y 1.2·DTD", "Travel of at least DTM and 1.2·DTD"),
        "friction": one("Sin aisladores de fricción", "No friction isolators"),
    },
)
def limits_of_use(
    weight: IsolatedWeight,
    bearings: Bearings,
    bounds: BoundFactors,
    edition: Edition,
    zone: Zone,
    soil: Soil,
    fixed_period: FixedPeriod,
    storeys: shared.Storeys,
    height: shared.Height,
    regular: shared.Regular,
    near_fault: Annotated[
        bool, Flag(Text("Hay una falla activa a 10 km o menos", "An active fault is within 10 km"))
    ],
    friction: Annotated[bool, Flag(Text("Hay aisladores de fricción", "Some isolators slide"))],
    torsion: Torsion,
    travel: shared.Travel,
) -> dict[str, Label]:
    warn_of_edition()
    systems = shared.bounded(bearings, bounds)
    design, maximum = (_level(weight, systems, zone, soil, level) for level in _LEVELS)
    met = {
        "fault": not near_fault,
        "soil": soil in ("I", "II"),
        "height": storeys < 5 and height < 20,
        "period": maximum.T <= 3,
        "separation": PERIOD_SEPARATION * fixed_period < design.T,
        "regular": regular,
        "stiffness": all(one.keeps_its_stiffness(design.D) for one in systems),
        "restoring": systems[0].restoring_force(torsion * design.D) >= RESTORING_SHARE * weight,
        "travel": travel >= torsion * max(maximum.D, 1.2 * design.D),
        "friction": not (friction or any(loop.slides for loop in systems[0].loops)),
    }
    if not (met["fault"] and met["period"]):
        warn(_SITE_SPECTRUM)
    return verdicts(met)


@cell_function(
    "DV_NCH2745_FLOORS",
    Text("Mínimos de un análisis dinámico", "Least results of a dynamic analysis"),
    clause("§8.2, §8.3"),
    {
        "DTD": one("Mínimo de DTD", "Least DTD", units.SIZE),
        "DTM": one("Mínimo de DTM", "Least DTM", units.SIZE),
        "Vb": one("Mínimo de Vb", "Least Vb", units.FORCE),
        "Vs": one("Mínimo de Vs", "Least Vs", units.FORCE),
    },
)
def dynamic_floors(
    edition: Edition,
    method: Annotated[Label, Choice(Text("Análisis", "Analysis"), _SHEAR_FLOORS)],
    regular: shared.Regular,
    dtd: Size,
    dtm: Size,
    td: IsolatedPeriod,
    tm: IsolatedPeriod,
    fixed_period: FixedPeriod,
    vb: Shear,
    vs: Shear,
    vs_min: Annotated[float, force("Corte mínimo de §7.4.3", "Least shear of §7.4.3")],
) -> dict[str, float]:
    warn_of_edition()
    return {
        "DTD": 0.9 * dtd / math.hypot(1, fixed_period / td),
        "DTM": 0.8 * dtm / math.hypot(1, fixed_period / tm),
        "Vb": 0.9 * vb,
        "Vs": max(_SHEAR_FLOORS[method][not regular] * vs, vs_min),
    }


@cell_function(
    "DV_NCH2745_DRIFT",
    Text("Revisa la distorsión de la superestructura", "Checks the superstructure's drift ratio"),
    clause("§7.6, §8.8"),
    check_values(),
)
def drift_check(
    drift: Annotated[
        float,
        between(
            "Distorsión en el centro de masa",
            "Drift ratio at the centre of mass",
            0,
            0.1,
            units.FRACTION,
        ),
    ],
    edition: Edition,
    method: Annotated[Label, Choice(Text("Análisis", "Analysis"), _DRIFT_LIMITS)],
) -> Check:
    warn_of_edition()
    title, source = (
        Text("Distorsión", "Drift ratio"),
        clause("§7.6" if method == STATIC else "§8.8"),
    )
    return Check("drift", title, source, drift, _DRIFT_LIMITS[method], units.FRACTION)
