"""Sections, beams and shear, in cells."""

import math
from typing import Annotated

import numpy as np

from calcserver.base import (
    Array,
    Choice,
    Flag,
    InputError,
    Label,
    Text,
    Value,
    units,
    warn,
)
from calcserver.base.common_arguments import Fc, Fy
from calcserver.design.concrete import beams, transverse
from calcserver.design.concrete.arguments import (
    Axial,
    ClearLength,
    Depth,
    EffectiveDepth,
    Moment,
    Shear,
    SteelArea,
    TensionSteel,
    Width,
    size,
    strain,
)
from calcserver.design.concrete.factors import HoopSpacing
from calcserver.design.concrete.functions.family import NO_SUCH_RULE, Code, cite, member_function
from calcserver.design.concrete.members import SPIRAL, Grades
from calcserver.design.concrete.rules import Provisions, Web
from calcserver.solver.sections import shapes
from calcserver.solver.sections.roots import first_root
from calcserver.solver.sections.strength import Strength, balanced_ratio, strength

BEAM = Label("beam", "viga", "beam")
COLUMN = Label("column", "columna", "column")

Member = Annotated[str, Choice(Text("Tipo de elemento", "Kind of member"), (BEAM, COLUMN))]

_STEEL_LIMITS = {
    "As_min": Value(Text("Acero mínimo", "Least steel"), units.SECTION_AREA),
    "As_max": Value(Text("Acero máximo", "Largest steel area"), units.SECTION_AREA),
}
_BARS_MAY_GOVERN = Text(
    "en una rótula, el diámetro de las barras y el confinamiento pueden pedir una separación "
    "menor: vea las funciones BEAM_HOOPS y CONFINEMENT",
    "in a hinge, the size of the bars and the confinement may ask for a closer spacing: see the "
    "functions BEAM_HOOPS and CONFINEMENT",
)
_NEEDS_COMPRESSION_STEEL = Text(
    "moment: con el acero máximo en tracción la sección solo resiste el {share:.0%} de ese momento",
    "moment: with the most tension steel the section only resists {share:.0%} of that moment",
)


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _refuse_depths(depth: float, *inside: float) -> None:
    if max(inside) >= depth:
        raise InputError(
            Text(
                "las barras deben quedar dentro de la altura, depth",
                "the bars must lie within the depth",
            )
        )


@member_function(
    "CONSTANTS",
    Text("Bloque de compresión, Es y cuantía balanceada", "Stress block, Es and balanced ratio"),
    {
        "block": Value(Text("Esfuerzo del bloque", "Stress of the block"), units.STRESS),
        "beta1": Value(Text("β1", "β1")),
        "Es": Value(Text("Módulo del acero", "Steel modulus"), units.STRESS),
        "rho_b": Value(Text("Cuantía balanceada", "Balanced ratio")),
    },
)
def constants(code: Code, fc: Fc, fy: Fy) -> dict[str, float]:
    cite(code, "section")
    m = code.nominal(Grades(fc, fy, fy))
    return {"block": m.stress, "beta1": m.beta1, "Es": m.es, "rho_b": balanced_ratio(m)}


@member_function(
    "PHI",
    Text("Factor de resistencia en flexión", "Strength factor in bending"),
    Value(Text("φ o FR", "φ or FR")),
)
def phi(
    code: Code,
    member: Annotated[
        str, Choice(Text("Tipo de elemento", "Kind of member"), (BEAM, COLUMN, SPIRAL))
    ],
    steel_strain: Annotated[
        float,
        strain(
            "Deformación del acero extremo en tracción",
            "Tensile strain of the farthest bar",
            -0.003,
        ),
    ],
    fy: Fy,
) -> float:
    cite(code, "section")
    factors = {"beam": code.beam.flexure, "column": code.column.tied, "spiral": code.column.spiral}
    return float(code.phi(factors[member], fy, np.array(steel_strain)))


def _bent(
    code: Provisions, width: float, layers: dict[float, float], grades: Grades, gain: float = 1.0
) -> Strength:
    """`layers` gives the steel by its depth; the concrete below the lowest does nothing."""
    section = shapes.layered(
        shapes.rectangle(width, 2 * max(layers)), list(layers), list(layers.values())
    )
    return strength(section, code.nominal(grades, gain))


def _design_moment(code: Provisions, nominal: Strength, fy: float) -> float:
    return float(code.phi(code.beam.flexure, fy, np.array(nominal.steel_strain))) * nominal.moment


def _steel_limits(code: Provisions, area: float, grades: Grades) -> dict[str, float]:
    cite(code, "beam.flexure", "beam.least_steel", "beam.most_steel")
    materials, least_strain = code.nominal(grades), beams.least_steel_strain(code, grades)
    by_strain = (materials.strain + materials.yield_strain) / (
        materials.strain + max(least_strain, materials.yield_strain)
    )
    most = min(beams.most_steel_ratio(code, grades), by_strain * balanced_ratio(materials))
    return {"As_min": beams.least_steel_ratio(code, grades) * area, "As_max": most * area}


@member_function(
    "BEAM_FLEXURE",
    Text(
        "Resistencia a flexión de una viga rectangular", "Flexural strength of a rectangular beam"
    ),
    {
        "MR": Value(Text("Resistencia de diseño, φ·Mn", "Design strength, φ·Mn"), units.MOMENT),
        "Mn": Value(Text("Momento nominal", "Nominal moment"), units.MOMENT),
        "Mpr": Value(
            Text("Momento para el diseño por capacidad", "Moment for design by capacity"),
            units.MOMENT,
        ),
        "steel_strain": Value(Text("Deformación del acero", "Strain of the steel")),
        **_STEEL_LIMITS,
    },
)
def beam_flexure(
    code: Code,
    width: Width,
    effective_depth: EffectiveDepth,
    steel_area: TensionSteel,
    fc: Fc,
    fy: Fy,
    compression_area: Annotated[
        float, SteelArea(Text("Acero en compresión", "Compression steel"))
    ] = 0.0,
    compression_depth: Annotated[
        float, size("Profundidad de ese acero, d'", "Depth of that steel, d'", 1)
    ]
    | None = None,
) -> dict[str, float | None]:
    grades, layers, gain = Grades(fc, fy, fy), {effective_depth: steel_area}, code.beam.overstrength
    if compression_area:
        if compression_depth is None or compression_depth >= effective_depth:
            raise InputError(
                Text(
                    "compression_depth falta, o no es menor que d",
                    "compression_depth is missing, or is not less than d",
                )
            )
        layers[compression_depth] = compression_area
    nominal = _bent(code, width, layers, grades)
    return {
        "MR": _design_moment(code, nominal, fy),
        "Mn": nominal.moment,
        "Mpr": _bent(code, width, layers, grades, gain).moment if gain else None,
        "steel_strain": nominal.steel_strain,
        **_steel_limits(code, width * effective_depth, grades),
    }


@member_function(
    "BEAM_STEEL",
    Text(
        "Acero en tracción que requiere una viga rectangular",
        "Tension steel that a rectangular beam needs",
    ),
    {
        "As": Value(
            Text("Acero por colocar, con el mínimo", "Steel to place, the least included"),
            units.SECTION_AREA,
        ),
        "As_required": Value(
            Text("Acero que pide el momento", "Steel that the moment needs"), units.SECTION_AREA
        ),
        **_STEEL_LIMITS,
    },
)
def beam_steel(
    code: Code, width: Width, effective_depth: EffectiveDepth, moment: Moment, fc: Fc, fy: Fy
) -> dict[str, float]:
    grades, demand = Grades(fc, fy, fy), abs(moment)
    limits, m = _steel_limits(code, width * effective_depth, grades), code.nominal(grades)

    def resisted(area: Array) -> Array:
        """Up to the largest area the steel yields, so the block's depth is known."""
        block = np.maximum(area, 1e-12) * fy / (m.stress * width)
        factor = code.phi(code.beam.flexure, fy, m.strain * (m.beta1 * effective_depth / block - 1))
        return factor * area * fy * (effective_depth - block / 2)

    required = float(first_root(lambda area: resisted(area) - demand, 0.0, limits["As_max"])[0])
    if math.isnan(required):
        raise InputError(
            _NEEDS_COMPRESSION_STEEL.format(
                share=float(resisted(np.array(limits["As_max"]))) / demand
            )
        )
    waiver = code.beam.least_steel_waiver
    least = min(limits["As_min"], waiver * required) if math.isfinite(waiver) else limits["As_min"]
    return {"As": max(required, least), "As_required": required, **limits}


def _hinge_spacing(code: Provisions, member: str, effective_depth: float, side: float) -> float:
    """The limits that the section alone sets on the hoops of a hinge."""
    spacing, length = code.beam.hinge_spacing, effective_depth
    if member == COLUMN:
        confinement = code.column.confinement
        spacing, length = confinement.spacing if confinement else HoopSpacing(), side
    most = spacing.limit(length, math.inf, math.inf, 1.0)
    if math.isfinite(most):
        cite(code, f"{member}.end_spacing")
        warn(_BARS_MAY_GOVERN)
    return most


@member_function(
    "SHEAR",
    Text(
        "Cortante del concreto y separación de estribos",
        "Concrete's shear strength and stirrup spacing",
    ),
    {
        "VcR": Value(
            Text("Aporte de diseño del concreto", "Design share of the concrete"), units.FORCE
        ),
        "V_max": Value(
            Text("Mayor cortante que admite la sección", "Largest shear that the section admits"),
            units.FORCE,
        ),
        "s": Value(
            Text(
                "Separación por usar; vacía si la sección no basta",
                "Spacing to use; blank if the section is too small",
            ),
            units.SIZE,
        ),
        "s_strength": Value(
            Text("Separación que pide el cortante", "Spacing that the shear needs"), units.SIZE
        ),
        "s_max": Value(
            Text(
                "Separación máxima, con el estribo mínimo",
                "Largest spacing, with the least stirrups",
            ),
            units.SIZE,
        ),
    },
)
def shear(
    code: Code,
    member: Member,
    width: Width,
    depth: Depth,
    effective_depth: EffectiveDepth,
    steel_area: TensionSteel,
    fc: Fc,
    fyt: Fy,
    shear: Shear,
    stirrup_area: Annotated[
        float,
        SteelArea(
            Text("Área de las ramas; 0 si no hay estribos", "Area of the legs; 0 without stirrups")
        ),
    ],
    axial_load: Axial = 0.0,
    hinge: Annotated[
        bool,
        Flag(
            Text(
                "En una rótula, con cortante sobre todo sísmico",
                "In a hinge, under a mostly seismic shear",
            )
        ),
    ] = False,
) -> dict[str, float | None]:
    _refuse_depths(depth, effective_depth)
    cite(
        code,
        f"{member}.shear.tension" if axial_load < 0 else f"{member}.shear",
        f"{member}.spacing",
    )
    factors = code.beam.shear if member == BEAM else code.column.shear
    web = Web(
        width,
        effective_depth,
        depth,
        width * depth,
        steel_area,
        2 * steel_area,
        Grades(fc, fyt, fyt),
        stirrup_area > 0,
    )
    force = np.array([abs(shear)])
    found = transverse.WebShear(
        member,
        web,
        transverse.ShearDemand(force, force, np.array([axial_load]), np.array([hinge])),
        factors,
        code,
    )
    concrete, most = factors.phi * float(found.at_ends[0]), found.section_limit()
    result: dict[str, float | None] = {
        "VcR": concrete,
        "V_max": most.limit,
        "s": None,
        "s_strength": None,
        "s_max": None,
    }
    if stirrup_area:
        rest = abs(shear) - concrete
        needed = (
            factors.phi * stirrup_area * found.fy * effective_depth / rest if rest > 0 else math.inf
        )
        largest = min(
            found.largest_spacing(found.at_ends), stirrup_area / found.least_area_per_length
        )
        if hinge:
            largest = min(largest, _hinge_spacing(code, member, effective_depth, min(width, depth)))
        result |= {
            "s": min(needed, largest) if most.ratio <= 1 else None,
            "s_strength": _finite(needed),
            "s_max": largest,
        }
    return result


@member_function(
    "BEAM_HOOPS",
    Text(
        "Zona confinada de una viga y separación de sus estribos",
        "A beam's hinge zone and the spacing of its hoops",
    ),
    {
        "length": Value(Text("Largo desde cada cara", "Length from each face"), units.SIZE),
        "s_max": Value(
            Text("Separación máxima en esa zona", "Largest spacing in that zone"), units.SIZE
        ),
    },
)
def beam_hoops(
    code: Code,
    depth: Depth,
    effective_depth: EffectiveDepth,
    clear_span: ClearLength,
    bar_diameter: Annotated[
        float, size("Diámetro de la barra más delgada", "Diameter of the thinnest bar", 0.6, 5.8)
    ],
    hoop_diameter: Annotated[float, size("Diámetro del estribo", "Diameter of the hoop", 0.4, 2.6)],
) -> dict[str, float]:
    _refuse_depths(depth, effective_depth)
    if not code.beam.hinge_depths:
        raise InputError(NO_SUCH_RULE)
    cite(code, "beam.end_spacing")
    spacing = code.beam.hinge_spacing.limit(
        effective_depth, bar_diameter, hoop_diameter, 4200 * units.KGF_CM2
    )
    return {"length": code.hinge_zone(depth, clear_span), "s_max": spacing}
