"""Tie-columns, bond beams and their layout."""

from typing import Annotated, Any

from calcserver.base import Text, cell_function, units
from calcserver.base.common_arguments import Fc, Fy
from calcserver_masonry.common import arguments as common
from calcserver_masonry.common.arguments import number, value
from calcserver_masonry.common.factors import NO_FACTORS
from calcserver_masonry.common.member_arguments import (
    Member,
    MemberBars,
    MemberDepth,
    MemberTies,
    MemberWidth,
)
from calcserver_masonry.common.requirements import SUMMARY_VALUES, Confining, Requirement, summary
from calcserver_masonry.ntc import details
from calcserver_masonry.ntc.editions import EditionName, both_editions, source
from calcserver_masonry.ntc.factors import END_ZONE_DEPTHS, LARGEST_OPENING, Overrides

_SOURCE = both_editions("details")


@cell_function(
    "MA_NTC_MIN_BARS",
    Text(
        "Acero longitudinal mínimo de un castillo o una dala",
        "Least longitudinal steel of a tie-column or bond beam",
    ),
    _SOURCE,
    value("Área mínima, As", "Least area, As", units.SECTION_AREA),
)
def least_bars(
    edition: EditionName, width: MemberWidth, depth: MemberDepth, fc: Fc, fy: Fy
) -> float:
    return details.least_bar_area(width, depth, fc, fy)


@cell_function(
    "MA_NTC_MIN_TIES",
    Text(
        "Área mínima de estribos de un castillo o una dala, con sus dos ramas",
        "Least area of ties in a tie-column or bond beam, both legs together",
    ),
    _SOURCE,
    value("Área mínima, Asc", "Least area, Asc", units.SECTION_AREA),
)
def least_ties(
    edition: EditionName,
    depth: MemberDepth,
    spacing: Annotated[float, number("Separación de estribos", "Tie spacing", 2.5, 45, units.SIZE)],
    fyt: Fy,
) -> float:
    return details.least_tie_area(spacing, depth, fyt)


@cell_function(
    "MA_NTC_TIE_SPACING",
    Text(
        "Separación máxima de estribos de un castillo, y sus zonas extremas",
        "Widest spacing of ties in a tie-column, and its end zones",
    ),
    _SOURCE,
    {
        "middle": value("Separación al centro", "Spacing in the middle", units.SIZE),
        "ends": value("Separación en las zonas extremas", "Spacing in the end zones", units.SIZE),
        "Ho": value("Longitud de cada zona extrema", "Length of each end zone", units.SIZE),
    },
)
def tie_spacing(
    edition: EditionName,
    height: common.Height,
    thickness: common.Thickness,
    depth: MemberDepth,
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, float]:
    middle = details.widest_tie_spacing(thickness)
    zone = max(height / 6, factors.of(END_ZONE_DEPTHS) * depth, 40 * units.CM)
    return {"middle": middle, "ends": min(depth / 2, middle), "Ho": zone}


@cell_function(
    "MA_NTC_CONFINEMENT",
    Text(
        "Revisión de dimensiones, barras y estribos de un castillo o una dala",
        "Check of the size, bars and ties of a tie-column or bond beam",
    ),
    _SOURCE,
    SUMMARY_VALUES,
)
def confinement(
    edition: EditionName,
    member: Member,
    thickness: common.Thickness,
    vm: common.Vm,
    width: MemberWidth,
    depth: MemberDepth,
    fc: Fc,
    bars: MemberBars,
    fy: Fy,
    ties: MemberTies,
    fyt: Fy,
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, Any]:
    one = Confining(member, depth, width, bars, ties, fy, fyt, fc)
    found = details.member_requirements(edition, one, thickness, vm, factors)
    return summary(found, source(edition, "details"))


@cell_function(
    "MA_NTC_LAYOUT",
    Text(
        "Revisión de espesor, esbeltez y separación de castillos y dalas",
        "Check of thickness, slenderness and the spacing of tie-columns and bond beams",
    ),
    _SOURCE,
    SUMMARY_VALUES,
)
def layout(
    edition: EditionName,
    height: common.Height,
    thickness: common.Thickness,
    tie_column_spacing: common.TieColumnSpacing,
    bond_beam_spacing: common.BondBeamSpacing,
    opening: Annotated[
        float | None,
        number(
            "Lado mayor de las aberturas sin confinar",
            "Longest side of any unconfined opening",
            5,
            1000,
            units.SIZE,
        ),
    ] = None,
    *,
    factors: Overrides = NO_FACTORS,
) -> dict[str, Any]:
    spacings = tie_column_spacing, bond_beam_spacing
    found = details.layout_requirements(height, thickness, *spacings, factors)
    if opening is not None:
        title = Text("Abertura sin confinar", "Unconfined opening")
        found.append(Requirement("opening", title, opening, factors.of(LARGEST_OPENING)))
    return summary(found, source(edition, "details"))
