"""The concrete standards of Mexico City."""

from calcserver.base import Label, Text
from calcserver.design.code import Values
from calcserver.design.concrete.bars import numbered_bar
from calcserver.design.concrete.rules import (
    HIGH,
    HIGH_BY_ANALYSIS,
    LOW,
    MEDIUM,
    BarSizes,
    CellNames,
    ConcreteRules,
)
from calcserver_mexico.concrete import ntc_2004, ntc_2017, ntc_2023

_BARS = BarSizes(
    main=tuple(map(numbered_bar, (4, 5, 6, 8, 10, 12))),
    hoops=tuple(map(numbered_bar, (3, 4, 5))),
    web=tuple(map(numbered_bar, (3, 4, 5, 6))),
)


class _ByBehaviourFactor(ConcreteRules):
    def ductility_for(self, values: Values) -> Label | None:
        """The higher of the two directions: as stated, or low to Q = 2, medium to 3, then high."""
        stated = {str(values.get(key)) for key in ("ductility", "ductility_y")}
        q = max(float(values.get(key) or 0) for key in ("q", "q_y"))
        if HIGH in stated or q > 3:
            return HIGH
        if MEDIUM in stated or q > 2:
            return MEDIUM if MEDIUM in self.levels else HIGH
        return LOW if LOW in stated or q else None


def _title(year: int) -> Text:
    return Text(f"NTC-Concreto {year}, Ciudad de México", f"NTC-Concreto {year}, Mexico City")


NTC_2023 = _ByBehaviourFactor(
    "NTC-Concreto-2023",
    _title(2023),
    {LOW: ntc_2023.LOW, MEDIUM: ntc_2023.MEDIUM, HIGH: ntc_2023.HIGH},
    _BARS,
    CellNames("MX_RC", "2023"),
)
NTC_2017 = _ByBehaviourFactor(
    "NTC-Concreto-2017",
    _title(2017),
    {LOW: ntc_2017.LOW, MEDIUM: ntc_2017.MEDIUM, HIGH: ntc_2017.HIGH},
    _BARS,
    CellNames("MX_RC", "2017"),
)
NTC_2004 = _ByBehaviourFactor(
    "NTC-Concreto-2004",
    _title(2004),
    {
        LOW: ntc_2004.ORDINARY,
        HIGH: ntc_2004.DUCTILE,
        HIGH_BY_ANALYSIS: ntc_2004.DUCTILE_BY_ANALYSIS,
    },
    _BARS,
    CellNames("MX_RC", "2004"),
)

MEMBER_RULES = [NTC_2023, NTC_2017, NTC_2004]
