"""Sections of the wide-column model, and the stiffness of one wall."""

from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple

from calcserver.base import (
    MECHANICS,
    SECONDARY,
    Choice,
    Label,
    Number,
    Rows,
    Source,
    Text,
    Unconfirmed,
    cell_function,
    units,
)
from calcserver.design import masonry
from calcserver.design.cross_sections import CONCRETE, MASONRY
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common.arguments import number, value

WIDE_COLUMN = Source(Text("NTCM 2017 apéndice B", "NTCM 2017 Appendix B"), SECONDARY)
WALL_FLANGES = Unconfirmed(
    "NTCM 2017 3.2.3",
    Text(
        "un muro transversal ligado aporta hasta 6 espesores a cada lado",
        "a bonded cross wall adds up to 6 thicknesses on each side",
    ),
    "flange_area",
)
SLAB_FLANGES = Unconfirmed(
    "NTCM 2017 3.2.3",
    Text(
        "el patín de losa es de 4 espesores por lado, o de 3 si la viga no sobresale de la losa",
        "the slab flange is 4 thicknesses a side, or 3 where the beam lies within the slab",
    ),
    "overhang",
)
_SHAPE_FACTOR = 1.2

CANTILEVER = Label("cantilever", "voladizo", "cantilever")
_FIXITY = {CANTILEVER: 3, Label("fixed", "doblemente empotrado", "fixed at both ends"): 12}

_AREA = value("Área transformada", "Transformed area", units.SECTION_AREA)
_SHEAR_AREA = value("Área de cortante en el plano", "In-plane shear area", units.SECTION_AREA)
_INERTIA = value("Inercia en el plano", "In-plane inertia", units.SECTION_INERTIA)
SLAB_THICKNESS = number("Espesor de la losa", "Slab thickness", 3, 60, units.SIZE)
BEAM_DEPTH = number("Peralte total, con la losa", "Whole depth, with the slab", 5, 150, units.SIZE)
OVERHANG = number(
    "Patín a cada lado; vacío: 4 espesores de losa",
    "Flange on each side; blank: 4 slab thicknesses",
    0,
    300,
    units.SIZE,
)


class WallSection(NamedTuple):
    A: float
    Av: float
    I: float  # noqa: E741
    Av_weak: float
    I_weak: float
    J: float
    mod_A: float
    mod_Av: float
    mod_I: float
    shift: float


class TieColumns(NamedTuple):
    """Evenly spaced; `own` holds the places, from 0, of those that the wall counts."""

    depth: float
    width: float
    number: int
    own: Sequence[int]


def transformed_section(
    length: float, thickness: float, columns: TieColumns, ratio: float, flange_area: float = 0.0
) -> WallSection:
    """About its centroid, which lies `shift` from the middle towards the last tie-column."""
    depth, width, count, own = columns
    gross, reach = length * thickness, length - depth
    # Each tie-column takes the place of a piece of masonry as long as itself.
    added = depth * (ratio * width - thickness)
    arms = [reach * (place / (count - 1) - 0.5) for place in own]
    area, plain = gross + len(own) * added, gross * length**2 / 12
    shift = round(added * sum(arms) / (area + 2 * flange_area), 12) + 0.0
    inertia = plain + sum(added * (depth**2 / 12 + arm**2) for arm in arms)
    inertia += 2 * flange_area * (reach / 2) ** 2 - (area + 2 * flange_area) * shift**2
    concrete = len(own) * depth
    weak = ((length - concrete) * thickness**3 + ratio * concrete * width**3) / 12
    torsion = length * thickness**3 / 3
    modifiers = area / gross, _SHAPE_FACTOR, inertia / plain
    return WallSection(area, gross, inertia, area / _SHAPE_FACTOR, weak, torsion, *modifiers, shift)


@cell_function(
    "MA_WALL_SECTION",
    Text(
        "Sección de columna ancha, con los castillos transformados a mampostería",
        "Wide-column section, with the tie-columns transformed to masonry",
    ),
    WIDE_COLUMN,
    {
        "A": _AREA,
        "Av": _SHEAR_AREA,
        "I": _INERTIA,
        "Av_weak": value("Área de cortante transversal", "Cross shear area", units.SECTION_AREA),
        "I_weak": value("Inercia fuera del plano", "Out-of-plane inertia", units.SECTION_INERTIA),
        "J": value("Constante de torsión", "Torsion constant", units.SECTION_INERTIA),
        "mod_A": value("Factor sobre el área de t × L", "Modifier on the area of t × L"),
        "mod_Av": value("Factor sobre su área de cortante", "Modifier on its shear area"),
        "mod_I": value("Factor sobre su inercia", "Modifier on its inertia"),
        "shift": value("Del centro del muro al centroide", "From middle to centroid", units.SIZE),
    },
)
def wall_section(
    length: common.Length,
    thickness: common.Thickness,
    tie_column_depth: common.TieColumnDepth,
    tie_column_width: common.TieColumnWidth,
    em: common.Modulus,
    ec: common.ConcreteModulus,
    tie_columns: Annotated[int, masonry.TIE_COLUMNS] = 2,
    flange_area: Annotated[
        float,
        number(
            "Área del patín en cada extremo; solo para modelos planos",
            "Flange area at each end; for plane models only",
            0,
            5e4,
            units.SECTION_AREA,
        ),
    ] = 0.0,
    shared_ends: Annotated[
        int,
        Number(
            Text(
                "Castillos extremos que se cuentan en otro muro",
                "End tie-columns that are counted in another wall",
            ),
            0,
            2,
            whole=True,
        ),
    ] = 0,
) -> WallSection:
    masonry.refuse_crowded(length, tie_column_depth, tie_columns)
    own = range(shared_ends > 0, tie_columns - (shared_ends > 1))
    columns = TieColumns(tie_column_depth, tie_column_width, tie_columns, own)
    return transformed_section(length, thickness, columns, ec / em, flange_area)


@cell_function(
    "MA_WALL_FLANGE",
    Text(
        "Área de patín que un muro transversal aporta en un modelo plano",
        "Flange area that a cross wall adds in a plane model",
    ),
    WIDE_COLUMN,
    value("Área del patín", "Flange area", units.SECTION_AREA),
)
def wall_flange(
    thickness: common.Thickness,
    left: Annotated[
        float, number("Muro transversal a un lado", "Cross wall on one side", 0, 60, units.LENGTH)
    ],
    right: Annotated[
        float, number("Muro transversal al otro", "Cross wall on the other", 0, 60, units.LENGTH)
    ] = 0.0,
) -> float:
    WALL_FLANGES.flag()
    return thickness * sum(min(side, 6 * thickness) for side in (left, right))


@cell_function(
    "MA_SLAB_FLANGE",
    Text(
        "Ancho de losa que trabaja a cada lado de una viga de acoplamiento",
        "Width of slab that works on each side of a coupling beam",
    ),
    WIDE_COLUMN,
    value("Patín a cada lado", "Flange on each side", units.SIZE),
)
def slab_flange(
    slab_thickness: Annotated[float, SLAB_THICKNESS],
    depth: Annotated[float, BEAM_DEPTH],
    overhang: Annotated[float | None, OVERHANG] = None,
) -> float:
    if overhang is not None:
        return overhang
    SLAB_FLANGES.flag()
    return slab_thickness * (4 if depth > slab_thickness else 3)


class BeamSection(NamedTuple):
    A: float
    centroid: float
    I: float  # noqa: E741
    Av: float


_PARTS = Rows(
    Text(
        "Un rectángulo por fila: material, ancho, alto y altura de su centro",
        "A rectangle to a row: material, width, depth and height of its centre",
    ),
    {
        "material": Choice(
            Text("Material", "Material"),
            (CONCRETE, MASONRY),
            aliases={"hormigón": CONCRETE, "albañilería": MASONRY},
        ),
        "width": number("Ancho", "Width", 1, 600, units.SIZE),
        "depth": number("Alto", "Depth", 1, 400, units.SIZE),
        "centre": number("Altura del centro", "Height of the centre", -500, 500, units.SIZE),
    },
)


@cell_function(
    "MA_COUPLING_BEAM",
    Text(
        "Sección de dala, losa y pretil, transformada a concreto",
        "Section of bond beam, slab and parapet, transformed to concrete",
    ),
    WIDE_COLUMN,
    {
        "A": _AREA,
        "centroid": value("Altura del centroide", "Height of the centroid", units.SIZE),
        "I": _INERTIA,
        "Av": _SHEAR_AREA,
    },
)
def coupling_beam(
    parts: Annotated[list[dict[str, Any]], _PARTS],
    modular_ratio: Annotated[float, number("n = Ec / Em", "n = Ec / Em", 0.2, 250)],
) -> BeamSection:
    areas = [
        part["width"] * part["depth"] / (1 if part["material"] == CONCRETE else modular_ratio)
        for part in parts
    ]
    pieces, area = list(zip(areas, parts, strict=True)), sum(areas)
    centroid = sum(a * part["centre"] for a, part in pieces) / area
    inertia = sum(a * (p["depth"] ** 2 / 12 + (p["centre"] - centroid) ** 2) for a, p in pieces)
    return BeamSection(area, centroid, inertia, area / _SHAPE_FACTOR)


@cell_function(
    "MA_WALL_STIFFNESS",
    Text(
        "Rigidez lateral de un muro de un piso, por flexión y cortante",
        "Lateral stiffness of a one-storey wall, in flexure and shear",
    ),
    Source(Text("Viga de Timoshenko", "Timoshenko beam"), MECHANICS),
    value("Rigidez lateral", "Lateral stiffness", units.STIFFNESS),
)
def wall_stiffness(
    height: common.Height,
    inertia: Annotated[
        float, number("Inercia en el plano", "In-plane inertia", 1e3, 1e13, units.SECTION_INERTIA)
    ],
    shear_area: Annotated[
        float, number("Área de cortante", "Shear area", 100, 4e5, units.SECTION_AREA)
    ],
    em: common.Modulus,
    gm: common.ShearModulus,
    fixity: Annotated[Label, Choice(Text("Condición de apoyo", "End condition"), _FIXITY)],
    flexure_factor: Annotated[float, common.STIFFNESS_FACTOR] = 1.0,
    shear_factor: Annotated[float, common.STIFFNESS_FACTOR] = 1.0,
) -> float:
    bending = height**3 / (_FIXITY[fixity] * flexure_factor * em * inertia)
    return 1 / (bending + height / (shear_factor * gm * shear_area))


@cell_function(
    "MA_EFFECTIVE_AREA",
    Text(
        "Área efectiva de un muro, para estimar el centro de torsión",
        "Effective area of a wall, to estimate the centre of torsion",
    ),
    Source("NTCM 2004", SECONDARY),
    {
        "FAE": value("Factor de área efectiva", "Effective area factor"),
        "area": value("FAE · AT", "FAE · AT", units.SECTION_AREA),
    },
)
def effective_area(
    height: common.Height, length: common.Length, thickness: common.Thickness
) -> dict[str, float]:
    factor = min(1.33 * length / height, 1.0) ** 2
    return {"FAE": factor, "area": factor * length * thickness}
