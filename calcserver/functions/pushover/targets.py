"""PO_ functions of the coefficient method."""

from typing import Annotated, Any

from calcserver.base import Number, Text, Value, cell_function, units, warn
from calcserver.base.common_arguments import BuildingPeriod, Weight
from calcserver.design.assessment import coefficients
from calcserver.design.assessment import options as o
from calcserver.design.assessment.curve import capacity_curve
from calcserver.design.assessment.demand import Demand
from calcserver.design.assessment.options import Dynamics, Options
from calcserver.design.assessment.performance import doubt_period
from calcserver.functions.pushover import arguments as a

_FEMA, _ASCE = coefficients.SOURCES[o.FEMA_356], coefficients.SOURCES[o.ASCE_41]
_RATIO = Text("Razón de resistencia Rs = Cm·Sa·W / Vy", "Strength ratio Rs = Cm·Sa·W / Vy")
_EXHAUSTED = Text(
    "el desplazamiento objetivo queda más allá del final de la curva: capacidad agotada",
    "the target displacement lies past the end of the curve: capacity exhausted",
)
_UNSTABLE = Text(
    "Rs supera a Rmax: se requiere un análisis dinámico no lineal",
    "Rs exceeds Rmax: a nonlinear dynamic analysis is needed",
)

Ratio = Annotated[float, Number(_RATIO, 0, 1e6, above=True)]


def _coefficient(name: str) -> Value:
    return Value(Text(f"Coeficiente {name}", f"Coefficient {name}"))


_TARGET = {
    "target": Value(Text("Desplazamiento objetivo", "Target displacement"), units.SIZE),
    "Vt": Value(Text("Corte en el objetivo", "Shear at the target"), units.FORCE),
    "status": a.STATUS,
    "Te": a.EFFECTIVE_PERIOD,
    "Sa": Value(a.ORDINATE.help, units.ORDINATE),
    "Rs": Value(_RATIO),
    **a.FIT,
    **{name: _coefficient(name) for name in ("Cm", "C0", "C1", "C2")},
}


@cell_function(
    "PO_C0",
    Text("C0: del oscilador a la azotea, tabla 3-2", "C0: oscillator to roof, Table 3-2"),
    _FEMA,
    _coefficient("C0"),
)
def c0(storeys: a.Storeys, building: a.Building) -> float:
    return coefficients.roof_coefficient(storeys, building)


@cell_function(
    "PO_CM",
    Text("Cm: masa efectiva, tabla 3-1", "Cm: effective mass, Table 3-1"),
    _FEMA,
    _coefficient("Cm"),
)
def cm(storeys: a.Storeys, system: a.System, period: BuildingPeriod) -> float:
    return coefficients.mass_coefficient(storeys, system, period)


@cell_function(
    "PO_FEMA356_C1",
    Text("C1 de FEMA 356: desplazamiento inelástico", "FEMA 356's C1: inelastic displacement"),
    _FEMA,
    _coefficient("C1"),
)
def fema_c1(
    period: BuildingPeriod,
    corner_period: a.Corner,
    strength_ratio: Ratio,
    c1_cap: a.Cap = o.FLAT_CAP,
) -> float:
    return coefficients.fema_c1(period, corner_period, strength_ratio, c1_cap)


@cell_function(
    "PO_FEMA356_C2",
    Text("C2 de FEMA 356: degradación, tabla 3-3", "FEMA 356's C2: degradation, Table 3-3"),
    _FEMA,
    _coefficient("C2"),
)
def fema_c2(
    period: BuildingPeriod, corner_period: a.Corner, level: a.Level, framing: a.Framing
) -> float:
    return coefficients.fema_c2(period, corner_period, level, framing)


@cell_function(
    "PO_FEMA356_C3",
    Text("C3 de FEMA 356: efecto P-Δ dinámico", "FEMA 356's C3: dynamic P-Δ effect"),
    _FEMA,
    _coefficient("C3"),
)
def fema_c3(
    period: BuildingPeriod,
    strength_ratio: Ratio,
    alpha: Annotated[float, Number(a.FIT["alpha"].help, -1e6, 1e3)],
) -> float:
    return coefficients.fema_c3(period, strength_ratio, alpha)


@cell_function(
    "PO_ASCE41_C1",
    Text("C1 de ASCE 41: desplazamiento inelástico", "ASCE 41's C1: inelastic displacement"),
    _ASCE,
    _coefficient("C1"),
)
def asce_c1(period: BuildingPeriod, strength_ratio: Ratio, site_class: a.SiteClass) -> float:
    return coefficients.asce_c1(period, strength_ratio, site_class)


@cell_function(
    "PO_ASCE41_C2",
    Text("C2 de ASCE 41: degradación", "ASCE 41's C2: degradation"),
    _ASCE,
    _coefficient("C2"),
)
def asce_c2(period: BuildingPeriod, strength_ratio: Ratio) -> float:
    return coefficients.asce_c2(period, strength_ratio)


def _target(
    points: tuple[a.Displacements, a.Shears], building: Dynamics, demand: Demand, options: Options
) -> dict[str, Any]:
    curve = capacity_curve(*points)
    doubt_period(curve, building)
    target = coefficients.target_displacement(curve, building, demand, options)
    if target.shear is None:
        warn(_EXHAUSTED)
    if target.Rs and target.Rmax and target.Rs > target.Rmax:
        warn(_UNSTABLE)
    named = {"target": target.displacement, "Vt": target.shear, "status": target.status}
    return target._asdict() | target.fit._asdict() | named


@cell_function(
    "PO_FEMA356_TARGET",
    Text("Desplazamiento objetivo de FEMA 356", "FEMA 356's target displacement"),
    _FEMA,
    {**_TARGET, "C3": _coefficient("C3")},
)
def fema_target(
    displacements: a.Displacements,
    shears: a.Shears,
    weight: Weight,
    period: BuildingPeriod,
    spectrum: a.SpectrumTable,
    storeys: a.Storeys,
    building: a.Building,
    system: a.System,
    level: a.Level,
    framing: a.Framing,
    *,
    corner_period: a.Corner | None = None,
    c1_cap: a.Cap = o.FLAT_CAP,
    c0: Annotated[float | None, o.C0] = None,
    c2: Annotated[float | None, o.C2] = None,
    cm: Annotated[float | None, o.CM] = None,
) -> dict[str, Any]:
    options = Options(
        o.FEMA_356, level, system, building, framing, c1_cap=c1_cap, c0=c0, c2=c2, cm=cm
    )
    demand = a.demand_of(spectrum, corner_period)
    return _target((displacements, shears), Dynamics(weight, period, storeys), demand, options)


@cell_function(
    "PO_ASCE41_TARGET",
    Text("Desplazamiento objetivo de FEMA 440 y ASCE 41", "FEMA 440's and ASCE 41's target"),
    _ASCE,
    {**_TARGET, "Rmax": Value(Text("Mayor Rs estable", "Largest stable Rs"))},
)
def asce_target(
    displacements: a.Displacements,
    shears: a.Shears,
    weight: Weight,
    period: BuildingPeriod,
    spectrum: a.SpectrumTable,
    storeys: a.Storeys,
    building: a.Building,
    system: a.System,
    site_class: a.SiteClass,
    *,
    near_fault: Annotated[bool, o.NEAR_FAULT] = True,
    pdelta: Annotated[
        float | None, Number(Text("Pendiente por P-Δ / Ki", "Slope from P-Δ / Ki"), -1, 0)
    ] = None,
    c0: Annotated[float | None, o.C0] = None,
    cm: Annotated[float | None, o.CM] = None,
) -> dict[str, Any]:
    options = Options(o.ASCE_41, system=system, building=building, site_class=site_class)
    options = options._replace(near_fault=near_fault, c0=c0, cm=cm)
    dynamics = Dynamics(weight, period, storeys, pdelta=pdelta)
    return _target((displacements, shears), dynamics, a.demand_of(spectrum), options)
