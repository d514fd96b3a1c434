"""The values of NCh2123 that no source confirmed."""

from typing import Annotated

from calcserver.base import Text, units
from calcserver_masonry.common.factors import Factor, Factors, FactorsKind, factor


def _in_formula(name: str, value: float, high: float, clause: str, formula: str) -> Factor:
    return factor(name, value, (0, high), f"NCh2123 {clause}", Text(formula, formula))


SHEAR_STRENGTH = _in_formula("shear_strength", 0.23, 1, "6.2", "Va = ({}·τm + b·σ0)·Am")
SHEAR_FRICTION = _in_formula("shear_friction", 0.12, 1, "6.2", "Va = (a·τm + {}·σ0)·Am")
MOST_SHEAR = _in_formula("most_shear", 0.35, 1, "6.2", "Va ≤ {}·τm·Am")
SHEAR_IN_TENSION = factor(
    "shear_in_tension",
    0,
    (0, 1),
    "NCh2123 6.2",
    Text(
        "en un muro traccionado se adopta {} × la fórmula de Va",
        "in a wall under tension, {} × the formula for Va is adopted",
    ),
)
AXIAL_STRENGTH = _in_formula("axial_strength", 0.4, 1, "6.3", "Na = {}·f'm·φe·Am")
SLENDERNESS = factor(
    "slenderness", 40, (10, 80), "NCh2123 6.3", Text("φe = 1 − (h/{}t)³", "φe = 1 − (h/{}t)³")
)
STEEL_STRESS = _in_formula("steel_stress", 0.5, 1, "6.4", "fs = {}·fy")
LEVER_ARM = _in_formula("lever_arm", 0.9, 1, "6.4", "Moa = {}·As·fs·d'")
AXIAL_MOMENT = _in_formula(
    "axial_moment", 0.2, 0.5, "6.4", "Ma = Moa + k·N·d; (1.5·Moa + k·Na·d/2)·(1 − N/Na); k = {}"
)
TENSION_MOMENT = factor(
    "tension_moment",
    0.5,
    (0.1, 1),
    "NCh2123 6.4",
    Text(
        "en tracción se adopta, por estática, Ma = Moa − {}·|N|·d'",
        "under tension, Ma = Moa − {}·|N|·d' is adopted from statics",
    ),
)
SEISMIC_INCREASE = factor(
    "seismic_increase",
    4 / 3,
    (1, 1.5),
    "NCh2123",
    Text("con sismo, lo admisible se multiplica por {}", "an earthquake raises allowables × {}"),
)
CONCENTRATED_SHARE = factor(
    "concentrated_share",
    0.45,
    (0, 1),
    "NCh2123",
    Text(
        "no hay aumento en un muro que toma {} del corte del piso, o más",
        "there is no increase in a wall that takes {} of the storey shear, or more",
    ),
)
FLEXURE_SHARE = factor(
    "flexure_share",
    0.5,
    (0.1, 1),
    "NCh2123 6.6",
    Text("la flexión se verifica con {} del sismo", "flexure is checked for {} of the earthquake"),
)
CRITICAL_SHEAR = factor(
    "critical_shear",
    1.33,
    (1, 3),
    "NCh2123 7.7",
    Text("la zona crítica resiste min(Va, {}·V)", "a critical zone resists min(Va, {}·V)"),
)
LEAST_THICKNESS = factor(
    "least_thickness",
    14,
    (7, 30),
    "NCh2123 7.3",
    Text("espesor ≥ {}", "thickness ≥ {}"),
    units.SIZE,
)
HANDMADE_THICKNESS = factor(
    "handmade_thickness",
    15,
    (7, 30),
    "NCh2123 7.3",
    Text("con unidades hechas a mano, espesor ≥ {}", "with handmade units, thickness ≥ {}"),
    units.SIZE,
)
MOST_SLENDERNESS = factor(
    "most_slenderness", 25, (10, 40), "NCh2123 7.3", Text("h/t ≤ {}", "h/t ≤ {}")
)
HANDMADE_FM = factor(
    "handmade_fm",
    1.5 * units.MPA / units.KGF_CM2,
    (5, 60),
    "NCh2123 5.7",
    Text("ladrillo hecho a mano: f'm = {}", "handmade brick: f'm = {}"),
    units.STRESS,
)


def _untested_shear(name: str, megapascals: float, es: str, en: str) -> Factor:
    value, subject = megapascals * units.MPA / units.KGF_CM2, Text(es, en) + ": τm = {}"
    return factor(name, value, (1, 20), "NCh2123 5.7", subject, units.STRESS)


SOLID_VM = _untested_shear("solid_vm", 0.6, "ladrillo macizo a máquina", "solid machine brick")
HOLLOW_VM = _untested_shear("hollow_vm", 0.5, "ladrillo perforado o hueco", "perforated brick")
HANDMADE_VM = _untested_shear("handmade_vm", 0.25, "ladrillo hecho a mano", "handmade brick")
BLOCK_VM = _untested_shear("block_vm", 0.2, "bloque de hormigón", "concrete block")

FACTORS = FactorsKind(globals().values())
Overrides = Annotated[Factors, FACTORS]
