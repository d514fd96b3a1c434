"""The equivalent static method: period, base shear and level forces."""

from typing import Annotated

from calcserver.base import (
    Array,
    Text,
    Unconfirmed,
    Value,
    cell_function,
    note,
    same_length,
    units,
    warn,
)
from calcserver.base.common_arguments import (
    BuildingPeriod,
    Height,
    Heights,
    LevelDisplacements,
    Shear,
    Storeys,
    Weight,
    Weights,
)
from calcserver.design.statics import triangular_forces
from calcserver.solver import combination
from calcserver_venezuela.common import static
from calcserver_venezuela.common.arguments import Reduction
from calcserver_venezuela.covenin2001 import tables
from calcserver_venezuela.covenin2001.arguments import (
    CONTROL_FACTOR,
    Form,
    Group,
    Material,
    Phi,
    StructuralType,
    Zone,
)
from calcserver_venezuela.covenin2001.functions.spectra import design_ordinate
from calcserver_venezuela.covenin2001.tables import clause

CONTROL_PERIOD = Unconfirmed(
    clause("9.4.6, 9.6.2").clause,
    Text(
        "el cortante dinámico se compara con el estático para T = 1,6·Ta; se escalan fuerzas y "
        "desplazamientos",
        "the dynamic shear is compared with the static one at T = 1.6·Ta; forces and "
        "displacements are scaled",
    ),
    "control_factor",
)

_NOT_ENOUGH = Text(
    "con más de 10 pisos o de 30 m el método estático no basta: se exige análisis dinámico",
    "above 10 storeys or 30 m the static method is not enough: dynamic analysis is required",
)
_CAPPED = Text(
    "el período de Rayleigh, {period:.3f} s, se limita a 1,4·Ta = {cap:.3f} s",
    "Rayleigh's period, {period:.3f} s, is limited to 1.4·Ta = {cap:.3f} s",
)


@cell_function(
    "VE_COVENIN2001_TA",
    Text("Período aproximado y su límite", "Approximate period and its limit"),
    clause("9.3.2"),
    {
        "Ta": Value(Text("Período aproximado", "Approximate period"), units.PERIOD),
        "Tmax": Value(Text("Mayor período estático", "Longest static period"), units.PERIOD),
    },
)
def approximate_period(
    height: Height, structural_type: StructuralType, material: Material
) -> dict[str, float]:
    of_frames = tables.FRAME_PERIOD_COEFFICIENTS[material]
    ct = of_frames if structural_type == "I" else tables.OTHER_PERIOD_COEFFICIENT
    period = ct * height**0.75
    return {"Ta": period, "Tmax": tables.PERIOD_CAP * period}


@cell_function(
    "VE_COVENIN2001_CONTROL_PERIOD",
    Text("Período para el cortante dinámico mínimo", "Period for the least dynamic shear"),
    clause("9.4.6, 9.6.2"),
    Value(Text("Período de control", "Control period"), units.PERIOD),
)
def control_period(
    ta: BuildingPeriod, control_factor: Annotated[float | None, CONTROL_FACTOR] = None
) -> float:
    if control_factor is None:
        CONTROL_PERIOD.flag()
    return (control_factor or tables.CONTROL_PERIOD) * ta


@cell_function(
    "VE_COVENIN2001_RAYLEIGH_LOADS",
    Text("Cargas laterales para el período de Rayleigh", "Lateral loads for Rayleigh's period"),
    clause("9.3.2.1"),
    Value(Text("Carga Qi de cada nivel", "Load Qi at each level"), units.FORCE, many=True),
)
def rayleigh_loads(weights: Weights, heights: Heights) -> Array:
    return triangular_forces(float(weights.sum()), weights, heights)


@cell_function(
    "VE_COVENIN2001_RAYLEIGH_PERIOD",
    Text(
        "Período de Rayleigh, con los desplazamientos bajo las cargas Qi",
        "Rayleigh's period, from the displacements under the loads Qi",
    ),
    clause("9.3.2.1"),
    {
        "rayleigh": Value(Text("Período de Rayleigh", "Rayleigh's period"), units.PERIOD),
        "T": Value(Text("Período, hasta 1,4·Ta", "Period, up to 1.4·Ta"), units.PERIOD),
    },
)
def rayleigh_period(
    weights: Weights,
    heights: Heights,
    displacements: LevelDisplacements,
    structural_type: StructuralType,
    material: Material,
) -> dict[str, float]:
    same_length(weights=weights, heights=heights, displacements=displacements)
    loads = rayleigh_loads(weights, heights)
    period = combination.rayleigh_period(weights / units.GRAVITY, loads, displacements)
    cap = approximate_period(float(heights[-1]), structural_type, material)["Tmax"]
    if period > cap:
        note(_CAPPED.format(period=period, cap=cap))
    return {"rayleigh": period, "T": min(period, cap)}


@cell_function(
    "VE_COVENIN2001_BASE_SHEAR",
    Text("Cortante basal estático, con el peso total", "Static base shear, from the total weight"),
    clause("9.3.1, 7.1"),
    static.BASE_SHEAR,
)
def base_shear(
    weight: Weight,
    storeys: Storeys,
    period: BuildingPeriod,
    zone: Zone,
    group: Group,
    form: Form,
    phi: Phi,
    r: Reduction,
) -> static.BaseShear:
    ordinate = design_ordinate(period, zone, group, form, phi, r)
    least = tables.IMPORTANCE[group] * tables.GROUND_ACCELERATION[zone] / r
    return static.base_shear(weight, storeys, period / tables.FORMS[form].corner, ordinate, least)


@cell_function(
    "VE_COVENIN2001_SHEAR",
    Text("Cortante basal del método estático", "Base shear of the static method"),
    clause("9.3.1, 7.1"),
    static.BASE_SHEAR,
)
def shear(
    weights: Weights,
    heights: Heights,
    period: BuildingPeriod,
    zone: Zone,
    group: Group,
    form: Form,
    phi: Phi,
    r: Reduction,
) -> static.BaseShear:
    same_length(weights=weights, heights=heights)
    if not tables.MID_RISE.admits(len(heights), float(heights[-1])):
        warn(_NOT_ENOUGH)
    return base_shear(float(weights.sum()), len(weights), period, zone, group, form, phi, r)


@cell_function(
    "VE_COVENIN2001_FORCES",
    Text("Fuerzas laterales del método estático", "Lateral forces of the static method"),
    clause("9.3.3"),
    static.FORCES,
)
def forces(
    weights: Weights,
    heights: Heights,
    period: BuildingPeriod,
    zone: Zone,
    group: Group,
    form: Form,
    phi: Phi,
    r: Reduction,
) -> Array:
    found = shear(weights, heights, period, zone, group, form, phi, r)
    return static.distribution(found.V0, found.Ft, weights, heights).F


@cell_function(
    "VE_COVENIN2001_DISTRIBUTION",
    Text("Reparte un cortante basal en la altura", "Distributes a base shear over the height"),
    clause("9.3.3"),
    static.DISTRIBUTION,
)
def distribution(
    weights: Weights, heights: Heights, base_shear: Shear, period: BuildingPeriod, form: Form
) -> static.Distribution:
    top = static.top_force(base_shear, period / tables.FORMS[form].corner)
    return static.distribution(base_shear, top, weights, heights)
