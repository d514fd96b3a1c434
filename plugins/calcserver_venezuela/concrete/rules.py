"""The concrete standard of Venezuela, for S bars and for weldable W bars."""

from calcserver.base import Label, Text
from calcserver.design.code import Values
from calcserver.design.concrete.bars import numbered_bar
from calcserver.design.concrete.rules import HIGH, LOW, MEDIUM, BarSizes, CellNames, ConcreteRules
from calcserver_venezuela.concrete.fondonorma_2006 import (
    NAME,
    ND1,
    ND2,
    ND2_WELDABLE,
    ND3,
    ND3_WELDABLE,
)

DESIGN_LEVELS = {"ND1": LOW, "ND2": MEDIUM, "ND3": HIGH}

_BARS = BarSizes(
    main=tuple(map(numbered_bar, (4, 5, 6, 7, 8, 11))),
    hoops=tuple(map(numbered_bar, (3, 4, 5))),
    web=tuple(map(numbered_bar, (3, 4, 5, 6))),
)


class _ByDesignLevel(ConcreteRules):
    def ductility_for(self, values: Values) -> Label | None:
        return DESIGN_LEVELS.get(str(values.get("design_level")))


S_BARS = _ByDesignLevel(
    "FONDONORMA-1753-2006",
    NAME + Text(", con acero S (αen = 1.40)", ", with S bars (αen = 1.40)"),
    {LOW: ND1, MEDIUM: ND2, HIGH: ND3},
    _BARS,
    CellNames("VE_RC", "2006"),
    aliases=DESIGN_LEVELS,
)
W_BARS = _ByDesignLevel(
    "FONDONORMA-1753-2006-W",
    NAME + Text(", con acero W (αen = 1.25)", ", with W bars (αen = 1.25)"),
    {LOW: ND1, MEDIUM: ND2_WELDABLE, HIGH: ND3_WELDABLE},
    _BARS,
    CellNames("VE_RC", "2006-W"),
    aliases=DESIGN_LEVELS,
)

MEMBER_RULES = [S_BARS, W_BARS]
