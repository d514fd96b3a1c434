"""The sizes and steel that NCh2123 asks of a wall and of its confining members."""

from calcserver.base import SECONDARY, Source, Text, units
from calcserver.base.units import AREA, CM, LENGTH, MM, SIZE
from calcserver.design.masonry import WIRE_SIZE
from calcserver_masonry.common.factors import Factors
from calcserver_masonry.common.requirements import TIE_COLUMN, Confining, Requirement
from calcserver_masonry.nch2123.factors import (
    HANDMADE_THICKNESS,
    LEAST_THICKNESS,
    MOST_SLENDERNESS,
)

LAYOUT_SOURCE = Source("NCh2123 7.3", SECONDARY)
MEMBER_SOURCE = Source("NCh2123 7.7", SECONDARY)


def layout_requirements(
    thickness: float,
    tie_column_spacing: float,
    bond_beam_spacing: float,
    factors: Factors,
    *,
    handmade: bool,
) -> list[Requirement]:
    least = factors.of(HANDMADE_THICKNESS if handmade else LEAST_THICKNESS)
    return [
        Requirement(
            "thickness", Text("Espesor del muro", "Wall thickness"), least, thickness, SIZE
        ),
        Requirement(
            "slenderness",
            Text("Esbeltez del muro", "Wall slenderness"),
            min(tie_column_spacing, bond_beam_spacing) / thickness,
            factors.of(MOST_SLENDERNESS),
            units.NONE,
        ),
        Requirement(
            "panel_area",
            Text("Área del paño", "Area of the panel"),
            tie_column_spacing * bond_beam_spacing,
            12.5,
            AREA,
        ),
        Requirement(
            "tie_column_spacing",
            Text("Separación de pilares", "Spacing of tie-columns"),
            tie_column_spacing,
            6.0,
            LENGTH,
        ),
    ]


def member_requirements(one: Confining, thickness: float) -> list[Requirement]:
    """A bond beam is taken as cast with its slab, and so has no critical zones."""
    bars, ties = one.bars, one.ties
    found = [
        Requirement("width", Text("ancho", "width"), thickness, one.width, SIZE),
        Requirement("depth", Text("altura de la sección", "depth"), 20 * CM, one.depth, SIZE),
        Requirement(
            "bars", Text("número de barras", "number of bars"), 4, len(bars.each) if bars else None
        ),
        Requirement(
            "bar_size",
            Text("diámetro de barras", "diameter of bars"),
            10 * MM,
            bars.thinnest if bars else None,
            WIRE_SIZE,
        ),
        Requirement(
            "tie_size",
            Text("diámetro de estribos", "diameter of ties"),
            6 * MM,
            ties.bar.diameter if ties else None,
            WIRE_SIZE,
        ),
        Requirement(
            "tie_spacing",
            Text("separación de estribos", "spacing of ties"),
            ties.middle if ties else None,
            20 * CM,
            SIZE,
        ),
    ]
    if one.member == TIE_COLUMN:
        title = Text("estribos en la zona crítica", "ties in the critical zone")
        found.append(Requirement("end_ties", title, ties.spacing if ties else None, 10 * CM, SIZE))
    return [requirement.of_member(one.member) for requirement in found]
