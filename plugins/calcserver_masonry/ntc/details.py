"""The sizes, spacings and amounts of steel that a confined wall must have."""

from calcserver.base import Text, units, warn
from calcserver.base.checks import PASSING_RATIO
from calcserver.base.units import CM, KGF_CM2, LENGTH, SECTION_AREA, SIZE, STRESS
from calcserver.design.masonry import WIRE_SIZE, ConfinedWall
from calcserver_masonry.common.factors import Factors
from calcserver_masonry.common.requirements import TIE_COLUMN, Confining, Requirement
from calcserver_masonry.ntc import horizontal
from calcserver_masonry.ntc.editions import EDITIONS
from calcserver_masonry.ntc.factors import END_ZONES_FROM, LEAST_FC, LEAST_THICKNESS

_LEAST_DEPTH, _LEAST_BARS, _LEAST_TIE, _LEAST_TIE_FY = 15 * CM, 4, 5.5 * units.MM, 2100 * KGF_CM2
_MOST_SLENDERNESS, _MOST_BOND_BEAM_SPACING = 25, 3.0
_THINNEST_WIRE = 3.5 * units.MM
_THINNEST_JOINT, _THICKEST_JOINT = 6 * units.MM, 15 * units.MM
_WEAK_CONCRETE = Text(
    "La edición de 2023 exige f'c ≥ 200 kgf/cm² en castillos y dalas.",
    "The 2023 edition requires f'c ≥ 200 kgf/cm² in tie-columns and bond beams.",
)


def least_bar_area(width: float, depth: float, fc: float, fy: float) -> float:
    return 0.2 * fc / fy * width * depth


def least_tie_area(spacing: float, depth: float, fyt: float) -> float:
    """Both legs. The standard's 1000 is a force, in kgf."""
    return 1000 * units.KGF * spacing / (fyt * depth)


def widest_tie_spacing(thickness: float) -> float:
    return min(1.5 * thickness, 20 * CM)


def _least_fc(edition: str, fc: float | None, factors: Factors) -> float:
    current = EDITIONS["2023"].least_fc
    if fc and current and fc * PASSING_RATIO < current:
        warn(_WEAK_CONCRETE)
    return EDITIONS[edition].least_fc or factors.of(LEAST_FC)


def member_requirements(
    edition: str, one: Confining, thickness: float, vm: float, factors: Factors
) -> list[Requirement]:
    _, depth, width, bars, _, fy, _, fc = one
    needed = least_bar_area(width, depth, fc, fy) if width and depth and fc and fy else None
    found = [
        Requirement("width", Text("ancho", "width"), thickness, width, SIZE, "t ≤ bc"),
        Requirement("depth", Text("peralte", "depth"), _LEAST_DEPTH, depth, SIZE, "15 cm ≤ hc"),
        Requirement("fc", Text("f'c", "f'c"), _least_fc(edition, fc, factors), fc, STRESS),
        Requirement(
            "steel",
            Text("acero longitudinal", "longitudinal steel"),
            needed,
            bars.area if bars else None,
            SECTION_AREA,
            "0.2·(f'c/fy)·bc·hc ≤ As",
            {"f'c": fc, "fy": fy, "bc": width, "hc": depth},
        ),
        Requirement(
            "bars",
            Text("número de barras", "number of bars"),
            _LEAST_BARS,
            len(bars.each) if bars else None,
        ),
        *_tie_requirements(one, thickness, vm, factors),
    ]
    return [requirement.of_member(one.member) for requirement in found]


def _tie_requirements(
    one: Confining, thickness: float, vm: float, factors: Factors
) -> list[Requirement]:
    ties, depth, fyt = one.ties, one.depth, one.fyt
    if not (ties and depth and fyt):
        return [Requirement("ties", Text("estribos", "ties"), None, None)]
    found = [
        Requirement(
            "tie_area",
            Text("área de estribos", "area of ties"),
            least_tie_area(ties.middle, depth, fyt),
            ties.area(),
            SECTION_AREA,
            "1000·s/(fy·hc) ≤ Asc",
            {"s": ties.middle, "fy": fyt, "hc": depth},
        ),
        Requirement(
            "tie_spacing",
            Text("separación de estribos", "spacing of ties"),
            ties.middle,
            widest_tie_spacing(thickness),
            SIZE,
            "s ≤ min(1.5·t, 20 cm)",
            {"t": thickness},
        ),
        Requirement(
            "tie_size",
            Text("diámetro de estribos", "diameter of ties"),
            _LEAST_TIE,
            ties.bar.diameter,
            WIRE_SIZE,
        ),
        Requirement("tie_fy", Text("fy de estribos", "fy of ties"), _LEAST_TIE_FY, fyt, STRESS),
    ]
    if one.member == TIE_COLUMN and vm > factors.of(END_ZONES_FROM) * PASSING_RATIO:
        title = Text("estribos en los extremos", "ties at the ends")
        found.append(
            Requirement("end_ties", title, ties.spacing, depth / 2, SIZE, "s ≤ hc/2", {"hc": depth})
        )
    return found


def layout_requirements(
    height: float,
    thickness: float,
    tie_column_spacing: float,
    bond_beam_spacing: float,
    factors: Factors,
) -> list[Requirement]:
    return [
        Requirement(
            "thickness",
            Text("Espesor del muro", "Wall thickness"),
            factors.of(LEAST_THICKNESS),
            thickness,
            SIZE,
        ),
        Requirement(
            "slenderness",
            Text("Esbeltez del muro", "Wall slenderness"),
            height / thickness,
            _MOST_SLENDERNESS,
            expression="H/t ≤ 25",
            terms={"H": height, "t": thickness},
        ),
        Requirement(
            "tie_column_spacing",
            Text("Separación de castillos", "Spacing of tie-columns"),
            tie_column_spacing,
            min(1.5 * height, 4.0),
            LENGTH,
            "s ≤ min(1.5·H, 4 m)",
            {"H": height},
        ),
        Requirement(
            "bond_beam_spacing",
            Text("Separación de dalas", "Spacing of bond beams"),
            bond_beam_spacing,
            _MOST_BOND_BEAM_SPACING,
            LENGTH,
        ),
    ]


def unit_requirement(net_area_ratio: float, *, solid: bool) -> Requirement:
    if solid:
        title = Text(
            "Pieza maciza, por el sistema o el grupo", "Solid unit, for the system or the group"
        )
        return Requirement("solid_unit", title, 0.75, net_area_ratio, expression="0.75 ≤ fan")
    title = Text("Área neta de la pieza", "Net area of the unit")
    least = horizontal.LEAST_NET_AREA_RATIO
    return Requirement("net_area", title, least, net_area_ratio, expression="0.5 ≤ fan")


def joint_requirements(joint: float | None) -> list[Requirement]:
    if joint is None:
        return []
    thinnest = Text("Espesor mínimo de junta", "Least joint thickness")
    thickest = Text("Espesor máximo de junta", "Largest joint thickness")
    return [
        Requirement("thinnest_joint", thinnest, _THINNEST_JOINT, joint, SIZE, "6 mm ≤ hj"),
        Requirement("thickest_joint", thickest, joint, _THICKEST_JOINT, SIZE, "hj ≤ 15 mm"),
    ]


def horizontal_requirements(
    edition: str, wall: ConfinedWall, steel: float, most: float
) -> list[Requirement]:
    """`steel` is all that the wall has, even if too little to count."""
    least = horizontal.least_steel(edition, with_mesh=bool(wall.mesh))
    smallest = Text("Refuerzo horizontal mínimo", "Least horizontal steel")
    largest = Text("Refuerzo horizontal máximo", "Most horizontal steel")
    found = [
        Requirement("least_steel", smallest, least, steel, STRESS, "q min ≤ ph·fyh"),
        Requirement(
            "most_steel",
            largest,
            steel,
            most,
            STRESS,
            "ph·fyh ≤ max(0.15·fan·f'm, 3 kgf/cm²)",
            {"fan": wall.net_area_ratio, "f'm": wall.fm},
        ),
    ]
    return [*found, *(_wire_requirements(wall) if wall.wires else ())]


def _wire_requirements(wall: ConfinedWall) -> list[Requirement]:
    joint, course = wall.joint_thickness, wall.course_height
    is_known = course or (wall.spacing or 0.0) > horizontal.MOST_SPACING
    return [
        Requirement(
            "wire_spacing",
            Text("Separación de los alambres", "Spacing of the wires"),
            wall.spacing,
            horizontal.widest_spacing(course) if is_known else None,
            SIZE,
            "sh ≤ min(45 cm, 6·h)",
            {"h": course},
        ),
        Requirement(
            "wire_area",
            Text("Acero en una junta", "Steel in one joint"),
            wall.wire_area,
            joint and 0.05 * joint * wall.thickness,
            SECTION_AREA,
            "Ash ≤ 0.05·hj·t",
            {"hj": joint, "t": wall.thickness},
        ),
        Requirement(
            "thinnest_wire",
            Text("Diámetro mínimo del alambre", "Least wire diameter"),
            _THINNEST_WIRE,
            wall.wire_diameter,
            WIRE_SIZE,
        ),
        Requirement(
            "thickest_wire",
            Text("Diámetro máximo del alambre", "Largest wire diameter"),
            wall.wire_diameter,
            joint and 0.75 * joint,
            WIRE_SIZE,
            "db ≤ 0.75·hj",
            {"hj": joint},
        ),
    ]
