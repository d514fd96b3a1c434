"""Arguments that describe a tie-column or a bond beam."""

from typing import Annotated

from calcserver.base import Choice, Label, Text, units
from calcserver.design.concrete.bars import Bars, BarsKind, Spaced, SpacedKind
from calcserver_masonry.common.arguments import number
from calcserver_masonry.common.requirements import BOND_BEAM, TIE_COLUMN

Member = Annotated[
    str,
    Choice(
        Text("Elemento de confinamiento", "Confining member"),
        (Label(TIE_COLUMN, "castillo", "tie-column"), Label(BOND_BEAM, "dala", "bond beam")),
        aliases={"pilar": TIE_COLUMN, "cadena": BOND_BEAM},
    ),
]
MemberDepth = Annotated[
    float,
    number("Lado en el plano del muro, hc", "Side in the wall's plane, hc", 5, 90, units.SIZE),
]
MemberWidth = Annotated[
    float, number("Lado en el espesor del muro, bc", "Side across the wall, bc", 5, 65, units.SIZE)
]
MemberBars = Annotated[Bars, BarsKind(Text("Barras longitudinales", "Longitudinal bars"))]
MemberTies = Annotated[
    Spaced,
    SpacedKind(Text("Estribos, en extremos / al centro", "Ties, at the ends / in the middle")),
]
