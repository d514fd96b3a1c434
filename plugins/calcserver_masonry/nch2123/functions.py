"""MA_NCH2123_ functions. Loads are unfactored."""

from typing import Annotated, Any

from calcserver.base import (
    SECONDARY,
    UNCONFIRMED,
    Array,
    Choice,
    Flag,
    InputError,
    Label,
    Many,
    Source,
    Text,
    cell_function,
    note,
    units,
)
from calcserver.base.checks import PASSING_RATIO
from calcserver.base.common_arguments import Fy
from calcserver.design import masonry
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common import member_arguments as members
from calcserver_masonry.common.arguments import number, value
from calcserver_masonry.common.factors import NO_FACTORS
from calcserver_masonry.common.requirements import SUMMARY_VALUES, Confining, summary
from calcserver_masonry.nch2123 import details
from calcserver_masonry.nch2123 import factors as recalled
from calcserver_masonry.nch2123.factors import Overrides

SHEAR_SOURCE = Source("NCh2123 6.2", UNCONFIRMED)
AXIAL_SOURCE = Source("NCh2123 6.3", UNCONFIRMED)
FLEXURE_SOURCE = Source("NCh2123 6.4", UNCONFIRMED)

_HANDMADE = Label("handmade_clay", "ladrillo hecho a mano", "handmade brick")
_BLOCK = Label("concrete_block", "bloque de hormigón", "concrete block")
_UNTESTED_VM = {
    Label("solid_clay", "ladrillo macizo a máquina", "solid machine brick"): recalled.SOLID_VM,
    Label("hollow_clay", "ladrillo perforado o hueco", "perforated brick"): recalled.HOLLOW_VM,
    _HANDMADE: recalled.HANDMADE_VM,
    _BLOCK: recalled.BLOCK_VM,
}
# f'm as a share of the unit's strength, and its limit.
_BRICK_FM, _BLOCK_FM = (0.25, 6 * units.MPA), (0.30, 4.5 * units.MPA)

_NEEDS_FP = Text("fp: falta la resistencia de la unidad", "fp: the unit's strength is missing")
_SCATTERED = Text(
    "los resultados son tan dispersos que no dan una resistencia",
    "the results are so scattered that they give no strength",
)
_JOINTS = Text("Vale para juntas de 10 a 15 mm.", "It holds for joints of 10 to 15 mm.")
_FM = value("Resistencia prismática, f'm", "Prism strength, f'm", units.STRESS)


@cell_function(
    "MA_NCH2123_TEST_STRENGTH",
    Text("f'm o τm a partir de cinco probetas", "f'm or τm from five specimens"),
    Source("NCh2123 5.7", SECONDARY),
    value("Resistencia básica", "Basic strength", units.STRESS),
)
def tested_strength(
    results: Annotated[
        Array,
        Many(
            number("Resultado de cada probeta", "Each result", 1, 500, units.STRESS),
            least=5,
            most=5,
        ),
    ],
) -> float:
    strength = float(results.mean() - 0.431 * (results.max() - results.min()))
    if strength <= 0:
        raise InputError(_SCATTERED)
    return strength


@cell_function(
    "MA_NCH2123_UNTESTED",
    Text("f'm y τm sin ensayos de albañilería", "f'm and τm without tests of the masonry"),
    Source("NCh2123 5.7", UNCONFIRMED),
    {"fm": _FM, "vm": value("Resistencia al corte, τm", "Shear strength, τm", units.STRESS)},
)
def untested_strengths(
    unit: Annotated[Label, Choice(Text("Tipo de unidad", "Kind of unit"), _UNTESTED_VM)],
    fp: Annotated[
        float | None,
        number("Resistencia de la unidad, fp", "Unit strength, fp", 35, 1000, units.STRESS),
    ] = None,
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, float]:
    vm = factors.of(_UNTESTED_VM[unit])
    if unit == _HANDMADE:
        return {"fm": factors.of(recalled.HANDMADE_FM), "vm": vm}
    if fp is None:
        raise InputError(_NEEDS_FP)
    note(_JOINTS)
    share, most = _BLOCK_FM if unit == _BLOCK else _BRICK_FM
    return {"fm": min(share * fp, most), "vm": vm}


@cell_function(
    "MA_NCH2123_MODULI",
    Text("Módulos para deformaciones sísmicas", "Moduli for seismic deformations"),
    Source("NCh2123 5.7", SECONDARY),
    {
        "Em": value("Módulo de elasticidad", "Elastic modulus", units.STRESS),
        "Gm": value("Módulo de corte", "Shear modulus", units.STRESS),
    },
)
def moduli(fm: common.Fm) -> dict[str, float]:
    em = 1000 * fm
    return {"Em": em, "Gm": 0.3 * em}


@cell_function(
    "MA_NCH2123_SHEAR",
    Text("Corte admisible, con cargas sin mayorar", "Allowable shear, for unfactored loads"),
    SHEAR_SOURCE,
    value("Corte admisible, Va", "Allowable shear, Va", units.FORCE),
)
def allowable_shear(
    length: common.Length,
    thickness: common.Thickness,
    vm: common.Vm,
    axial_load: common.AxialLoad,
    *,
    factors: Overrides = NO_FACTORS,
) -> float:
    basic = vm * length * thickness
    shear = factors.of(recalled.SHEAR_STRENGTH) * basic
    shear += factors.of(recalled.SHEAR_FRICTION) * axial_load
    if axial_load < 0:
        shear = max(shear, 0.0) * factors.of(recalled.SHEAR_IN_TENSION)
    return min(shear, factors.of(recalled.MOST_SHEAR) * basic)


@cell_function(
    "MA_NCH2123_AXIAL",
    Text("Compresión admisible de un muro confinado", "Allowable compression of a confined wall"),
    AXIAL_SOURCE,
    value("Compresión admisible, Na", "Allowable compression, Na", units.FORCE),
)
def allowable_compression(
    length: common.Length,
    thickness: common.Thickness,
    fm: common.Fm,
    span: Annotated[
        float,
        number(
            "Menor de las separaciones entre pilares y entre cadenas, h",
            "Lesser of the spacings of tie-columns and of bond beams, h",
            0.05,
            15,
            units.LENGTH,
        ),
    ],
    *,
    factors: Overrides = NO_FACTORS,
) -> float:
    reduction = max(1 - (span / (factors.of(recalled.SLENDERNESS) * thickness)) ** 3, 0.0)
    return factors.of(recalled.AXIAL_STRENGTH) * fm * reduction * length * thickness


@cell_function(
    "MA_NCH2123_FLEXURE",
    Text("Momento admisible en el plano del muro", "Allowable moment in the wall's plane"),
    FLEXURE_SOURCE,
    value("Momento admisible, Ma", "Allowable moment, Ma", units.MOMENT),
)
def allowable_moment(
    length: common.Length,
    tie_column_depth: common.TieColumnDepth,
    end_steel_area: common.EndSteelArea,
    fy: Fy,
    axial_resistance: Annotated[
        float, number("Compresión admisible, Na", "Allowable compression, Na", 0, 5e4, units.FORCE)
    ],
    axial_load: common.AxialLoad,
    *,
    factors: Overrides = NO_FACTORS,
) -> float:
    masonry.refuse_crowded(length, tie_column_depth)
    arm, depth = length - tie_column_depth, length - tie_column_depth / 2
    stress = factors.of(recalled.STEEL_STRESS) * fy
    pure = factors.of(recalled.LEVER_ARM) * end_steel_area * stress * arm
    if axial_load < 0:
        return max(pure + factors.of(recalled.TENSION_MOMENT) * axial_load * arm, 0.0)
    gain = factors.of(recalled.AXIAL_MOMENT) * depth
    if axial_load <= axial_resistance / 3:
        return pure + gain * axial_load
    if axial_load >= axial_resistance:
        return 0.0
    return (1.5 * pure + gain * axial_resistance / 2) * (1 - axial_load / axial_resistance)


@cell_function(
    "MA_NCH2123_RELIEFS",
    Text(
        "Alivios con sismo, que ninguna otra función aplica por sí sola",
        "Reliefs under earthquake, which no other function applies by itself",
    ),
    Source("NCh2123 6.6", UNCONFIRMED),
    {
        "increase": value("Factor sobre Va, Na y Ma", "Factor on Va, Na and Ma"),
        "flexure_share": value("Parte del sismo en flexión", "Share of the earthquake in flexure"),
    },
)
def reliefs(
    storey_share: Annotated[
        float,
        number(
            "Parte del corte del piso que toma el muro",
            "Share of the storey shear that the wall takes",
            0,
            1,
            units.FRACTION,
        ),
    ],
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, float]:
    is_concentrated = storey_share * PASSING_RATIO >= factors.of(recalled.CONCENTRATED_SHARE)
    return {
        "increase": 1.0 if is_concentrated else factors.of(recalled.SEISMIC_INCREASE),
        "flexure_share": factors.of(recalled.FLEXURE_SHARE),
    }


@cell_function(
    "MA_NCH2123_LAYOUT",
    Text("Revisión del espesor y del tamaño del paño", "Check of thickness and panel size"),
    details.LAYOUT_SOURCE,
    SUMMARY_VALUES,
)
def layout(
    thickness: common.Thickness,
    tie_column_spacing: common.TieColumnSpacing,
    bond_beam_spacing: common.BondBeamSpacing,
    handmade: Annotated[bool, Flag(Text("¿Unidades hechas a mano?", "Handmade units?"))],
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, Any]:
    spacings = tie_column_spacing, bond_beam_spacing
    found = details.layout_requirements(thickness, *spacings, factors, handmade=handmade)
    return summary(found, details.LAYOUT_SOURCE)


@cell_function(
    "MA_NCH2123_CONFINEMENT",
    Text(
        "Revisión de los mínimos de un pilar, o de una cadena hormigonada con la losa",
        "Check of the minima of a tie-column, or of a bond beam cast with its slab",
    ),
    details.MEMBER_SOURCE,
    SUMMARY_VALUES,
)
def confinement(
    member: members.Member,
    thickness: common.Thickness,
    width: members.MemberWidth,
    depth: members.MemberDepth,
    bars: members.MemberBars,
    ties: members.MemberTies,
) -> dict[str, Any]:
    one = Confining(member, depth, width, bars, ties)
    return summary(details.member_requirements(one, thickness), details.MEMBER_SOURCE)


@cell_function(
    "MA_NCH2123_CRITICAL_ZONE",
    Text(
        "Largo de las zonas críticas de un pilar, y el corte que deben resistir",
        "Length of a tie-column's critical zones, and the shear that they must resist",
    ),
    details.MEMBER_SOURCE,
    {
        "length": value("Largo en cada extremo", "Length at each end", units.SIZE),
        "V": value("Corte de diseño", "Design shear", units.FORCE),
    },
)
def critical_zone(
    depth: members.MemberDepth,
    allowable_shear: Annotated[
        float,
        number(
            "Corte admisible del paño, Va", "Allowable shear of the panel, Va", 0, 3000, units.FORCE
        ),
    ],
    shear: common.Shear,
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, float]:
    return {
        "length": max(60 * units.CM, 2 * depth),
        "V": min(allowable_shear, factors.of(recalled.CRITICAL_SHEAR) * shear),
    }
